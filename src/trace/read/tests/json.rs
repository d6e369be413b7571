use super::*;
use crate::trace::read::DecimalMark;

fn record(Row { time, req, ack }: Row) -> String {
    format!(r#"{{"time": {time}, "req": {req}, "ack": {ack}}}"#)
}

#[test]
fn records_stand_on_lines_in_arrays_or_under_a_key() {
    assert_is_plain(&each_row(record, "\r\n\r\n"));
    assert_is_plain(
        &each_row(record, "\n")
            .replace(", ", ",\n ")
            .replace("req", "REQ"),
    );
    let records = each_row(record, ",\n");
    assert_is_plain(&format!("[{records}]"));
    assert_is_plain(&format!("[{}]", each_row(record, "]\n[")));
    assert_is_plain(&format!(
        r#"{{"rig": "B", "log": {{"rows": [{records}]}}}}"#
    ));
    assert_is_plain(&format!(
        r#"{{"tags": ["a"], "rows": [{records}], "req": [1]}}"#
    ));
}

#[test]
fn values_may_be_strings_and_pythons_words() {
    let row = |Row { time, req, ack }| {
        let req = u8::from(req);
        format!(r#"{{"x": NaN, "ack": "{ack}", "req": {req}, "ts": "{time}", "y": [{{}}]}}"#)
    };
    assert_is_plain(&each_row(row, "\n"));
    assert_eq!(values(r#"{"x": [Infinity, -Infinity, 1]}"#, "x > 5"), "100");
    let words = r#"[{"m": "NaN \" NaN", "x": NaN}, {"m": "null", "x": 1}]"#;
    assert_eq!(values(words, r#"m == "null""#), "01");
}

#[test]
fn columns_are_arrays_of_one_length() {
    let times = each_row(|row| row.time.to_string(), ",");
    let requests = each_row(|row| row.req.to_string(), ",");
    let answers = each_row(|row| row.ack.to_string(), ",");
    assert_is_plain(&format!(
        r#"{{"req": [{requests}], "t": [{times}], "ack": [{answers}]}}"#
    ));
    assert_refused(
        r#"{"req":[1,0],"ack":[1]}"#,
        "`req` has 2 values, but `ack` has 1",
    );
    assert_refused(r#"{"req":[1],"ack":[1],"req":[0]}"#, "`req` occurs twice");
}

#[test]
fn a_document_may_be_longer_than_any_buffer() {
    let numbers: Vec<String> = (0..30_000).map(|number| number.to_string()).collect();
    let numbers = numbers.join(",");
    let note = "é".repeat(70_000);
    let file = format!(r#"{{"t": [{numbers}], "note": "{note}", "x": [{numbers}]}}"#);
    assert_eq!(values(file, "x == t"), "1".repeat(30_000));
}

#[test]
fn a_number_has_a_decimal_point_whatever_is_chosen() {
    let options = ReadOptions {
        decimal: Some(DecimalMark::Comma),
        ..ReadOptions::default()
    };
    let file = "{\"t\": 1.500, \"x\": 1.250}\n{\"t\": 2, \"x\": \"1.250\"}";
    assert_eq!(
        values_with(file, "x < 2 & X[0.5,0.5] x > 2", options).unwrap(),
        "10"
    );
}

#[test]
fn errors_name_the_place_the_finding_and_the_remedy() {
    let first = r#"{"time":0,"req":1,"ack":1}"#;
    assert_refused(
        format!("// exported\n{first}\n"),
        "the JSON is preceded by `// exported`",
    );
    assert_refused(
        format!("{first}\n{{\"time\":1,\"a"),
        "line 2: malformed JSON",
    );
    assert_refused(
        format!("{{\"req\":1,\"ack\":1}}\n{first}"),
        "line 1: the record has no `time`",
    );
    assert_refused("{\"req\":1,\"ack\":1,\"req\":0}\n{}", "`req` occurs twice");
    assert_refused(
        "[{\"req\":1,\"ack\":1},\n{\"req\":1}]",
        "line 2: `ack` has no value",
    );
    assert_refused(
        format!("{{\"a\": [{first}],\n\"b\": [{first}]}}"),
        "line 2: `b` is a second list",
    );
    assert_refused(
        "[[0,1],[1,0]]",
        "the rows are arrays, so their values have no names",
    );
    assert_refused("[]", "no rows of data");
    assert_refused(
        format!("{}1{}", "{\"a\":".repeat(70), "}".repeat(70)),
        "past the limit of 64",
    );
}

#[test]
fn a_fault_in_a_document_has_the_line_and_column_that_serde_json_finds() {
    let first = r#"{"req":1,"ack":1}"#;
    let files = [
        format!("[{first},\n  {first} {first}]"),
        format!("[{first},\n  {{\"req\":1,\"ack\" 1}}]"),
        format!("[{first}, {{\"req\":1,\n \"ack\":01}}]"),
        format!("[{first},\n]"),
        format!("[{first}]\n x"),
        "{\"req\": [1,\n 0 1]}".to_owned(),
        "{\"req\": [1],\n  ack: [1]}".to_owned(),
    ];
    for file in files {
        let expected = serde_json::from_str::<serde_json::Value>(&file).unwrap_err();
        let place = format!(
            "line {}: malformed JSON at column {}",
            expected.line(),
            expected.column()
        );
        assert_refused(&file, &place);
    }
    assert_refused(format!("[{first},\n{first}"), "the text stops early");
}
