//! Names, encodings, missing values and times, which all formats handle alike.

use super::*;

#[test]
fn windows_1252_is_read_in_every_format() {
    let files: [&[u8]; 5] = [
        b"temp\xe9rature\n1\n",
        b"{\"temp\xe9rature\": 1}\n{\"temp\xe9rature\": 0}",
        b"[{\"temp\xe9rature\": 1}, {\"temp\xe9rature\": 0}]",
        b"{\"temp\xe9rature\": [1, 0]}",
        b"@0 temp\xe9rature @1",
    ];
    let found = files.map(|file| values(file, "température"));
    assert_eq!(found, ["1", "10", "10", "10", "10"]);
}

#[test]
fn a_file_that_is_no_trace_is_named_for_what_it_is() {
    assert_refused(" \n", "the file is empty");
    assert_refused("PK\x03\x04", "save the sheet as CSV");
    assert_refused(b"\x28\xb5\x2f\xfd\0\0", "compressed with zstd");
    assert_refused(b"\x7fELF\x02\0\0\0", "not text");
}

#[test]
fn a_name_must_mean_one_column() {
    assert_refused("time_s,time_ms,req,ack\n0,0,1,0\n", "choose with --time");
    assert_refused("time,Req,REQ,ack\n0,0,1,0\n", "could mean several columns");
    assert_refused("time,request,ack\n0,1,0\n", "did you mean request?");
    assert_refused(
        "id,event\n0,ask\n1,reply\n",
        "its columns are `id` and `event`",
    );
    assert!(values("X\n5\n", "X - 1 > 0").contains("also a column"));
}

#[test]
fn an_exact_name_wins_even_if_it_comes_late() {
    assert_eq!(values("@0 P\n@1 p\n", "p"), "01");
    let records = "{\"P\":1}\n{\"p\":1}\n";
    assert_eq!(
        values_with(records, "p", missing(Missing::False)).unwrap(),
        "01"
    );
}

#[test]
fn missing_values_follow_the_policy() {
    let file = "time,p,x,m\n0,1,2.5,a\n1,,null,\n2,0,1,b\n";
    let under = |policy, formula| values_with(file, formula, missing(policy)).unwrap();
    for formula in ["p", "x != 1", "m != \"b\""] {
        assert_eq!(under(Missing::Hold, formula), "110");
        assert_eq!(under(Missing::False, formula), "100");
    }
    assert_eq!(under(Missing::Hold, "delta(x) <= 0"), "111");
    assert_eq!(under(Missing::False, "delta(x) <= 0"), "100");
    let error = values_with("p,q\n,1\n", "p", missing(Missing::Hold)).unwrap_err();
    assert!(error.message().contains("no earlier one"));
}

#[test]
fn float_noise_is_rounded_with_one_note() {
    let file = "time,p\n0.1,1\n0.30000000000000004,1\n1766188800.1234567891,1\n";
    assert_eq!(times(file, "p"), ["0.1", "0.3", "1766188800.123456789"]);
    assert_eq!(bind(file, "p").trace.notices.len(), 1);
}

#[test]
fn what_a_trace_leaves_in_doubt_is_told() {
    assert_told("time,p\n46082.416667,1\n", "p", "may count days");
    assert_told("id,p\n7,1\n", "F[0,3] p", "the bounds count rows");
    assert_told(
        "t,x\n0,1\n1,NaN\n",
        "x > 0",
        "no value at 1 position, first at 2",
    );
    assert_told("m\nrun\nRun\n", "m == \"run\"", "texts compare exactly");
}

#[test]
fn every_row_knows_its_line() {
    let lines = |file: &str| {
        let problem = bind(file, "p");
        let lines = (0..problem.len()).map(|row| problem.trace.lines.of_row(row).unwrap());
        lines.collect::<Vec<_>>()
    };
    assert_eq!(lines("title\np,m\n1,a\n\n0,\"b\nc\"\n1,d"), [3, 5, 7]);
    assert_eq!(lines("{\"p\":1}\n\n{\"p\":0}\n{\"p\":0}\n"), [1, 3, 4]);
    assert_eq!(lines("[\n{\n\"p\":1},\n{\n\"p\":0}, {\"p\":0}]"), [2, 4, 5]);
    assert_eq!(lines("# log\n@0 p(1,\n2)\n@1 @2\n@3\n"), [2, 4, 4, 5]);
}
