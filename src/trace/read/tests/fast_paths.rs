//! Each fast path, and each size of block, gives the careful path's results and errors.

use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::formula::Usage;
use crate::testing::{mutated, seeded};

/// Files with the flag `p`, the number `x` and the text `m`.
const SAMPLES: [&str; 13] = [
    "time,p,x,m\n0,True,1,é\n1,False,2,b\n\n2.5,1,3.5,温\n# c\n7,0,-4,\n12345678901,1,5,é\n",
    "t;m;p;x\r\n0;\"é\r\n;\"\"\";1;1,5\r\n1; \"b\" ;no;2\r\n1;温度;on;1e3\r\n4;\"\n\n\";0;\r\n",
    "#p,x,m\n@0 1,2,3\n\n@4 0,#,5\n",
    concat!(
        "{\"time\": 0, \"p\": true, \"x\": 1, \"m\": \"a\"}\r\n",
        "{\"time\": 1, \"p\": false, \"x\": -2.5e1, \"m\": \"é\"}\r\n",
        "{\"time\": 10, \"p\": null, \"x\": 0, \"m\": \"\\n\"}\n",
        "{\"time\": 11, \"p\": 1, \"x\": NaN, \"m\": \"a longer text\"}\n",
        "{\"time\": 12, \"p\": 0, \"o\": {\"y\": [1]}}\n",
        "{\"time\": 13, \"p\": 0, \"o\": {\"y\": [2, {}]}}\n",
    ),
    concat!(
        "[{\"t\": 0, \"p\": true, \"x\": 1, \"m\": \"a\"},\n",
        "{\"t\": 1, \"p\": false, \"x\": 2, \"m\": \"b\"} ,",
        "{\"t\": 2, \"p\": 1, \"x\": NaN, \"m\": \"c\"},\n\n",
        "{\"t\": 4,\n\"p\": 1}, {\"t\": 5,\n\"p\": 0},{\"t\": 6,\n\"p\": 1}]",
    ),
    "{\"rows\": [{\"p\":1,\"x\":1,\"m\":\"a\"},\n{\"p\":0,\"x\":2,\"m\":\"b\"}]}",
    "{\"t\": [0, 1], \"p\": [true, null],\n\"x\": [1, NaN], \"m\": [\"é\", \"b\"]}",
    r#"{"p":{"10":1,"2":0},"x":{"2":1.5,"3":2},"m":{"10":"é","2":"b"}}"#,
    r#"{"1":{"p":1,"x":2,"m":"a"},"0":{"p":0,"x":3,"m":"b"}}"#,
    r#"{"columns":["p","x","m"],"index":[0.5,1],"data":[[1,2,"é"],[0,null,"b"]]}"#,
    "@0 p x\n@1\n@2\r\n@12345678 é(1, \"a\")\n  m;\n@123456789 p()\n@123456789.5\n@1234567890\n@1234567891 x\n",
    "@0 p(1,\n \"a\n\") #c\n> get_pos <\n@1 x\n@2\n@3\n@4 m(#1)\n@5\n@6\n@7\n@8\n@9\n@10 p\n",
    concat!(
        "$timescale 1ns $end\n$var wire 1 ! p $end\n$var wire 4 # x $end\n$var string 1 % m $end\n",
        "$enddefinitions $end\n#0\n1!\nb10 #\nsa %\n#5\n0!\nbx #\n",
    ),
];

const RECORD_ENDS: &[&str] = &[
    r#""p":true,"m":"é"}"#,
    r#""p":false,"m":null}"#,
    r#""p":null,"m":"b"} "#,
    r#""m":"b"}"#,
];

/// What follows the timestamp of an entry.
const LINE_ENDS: &[&str] = &[
    "", "", "", " p", " x", " other", " p\r", "\r", " ", " p p", " x m", " p\np", " p()", " p #c",
];

/// Everything that reading `file` gives, or its error.
fn outcome(file: &[u8], block: usize, fast: bool) -> Result<Vec<String>> {
    let options = ReadOptions {
        block,
        fast,
        ..missing(Missing::False)
    };
    let problem = bind_with(file, "p & x > 0 & m == \"é\"", options)?;
    let trace = &problem.trace;
    let needs = [("p", Usage::Flag), ("x", Usage::Number), ("m", Usage::Text)];
    let columns = needs.map(|(name, usage)| trace.column(name, usage).unwrap());
    let mut facts = trace.names.list().to_vec();
    facts.extend(trace.notices.iter().map(Notice::to_string));
    for row in 0..problem.len() {
        let line = trace.lines.of_row(row);
        let time = problem.times().format(Position::from_index(row));
        let cells = columns.map(|column| column.cell(row));
        facts.push(format!("{line:?} {time} {cells:?}"));
    }
    Ok(facts)
}

#[track_caller]
fn assert_paths_agree(file: &[u8], block: usize) {
    let careful = outcome(file, 1 << 20, false);
    let fast = outcome(file, block, true);
    assert_eq!(fast, careful, "{}", String::from_utf8_lossy(file));
}

#[test]
fn every_sample_reads() {
    for sample in SAMPLES {
        outcome(sample.as_bytes(), 4096, true).unwrap();
        assert_paths_agree(sample.as_bytes(), 4096);
    }
}

#[test]
fn an_odd_line_may_stand_anywhere_in_a_batch() {
    let rows = |times: std::ops::Range<u32>| {
        let row = |time: u32| format!("{time},{},{time},a\n", time % 3 % 2);
        times.map(row).collect::<String>()
    };
    let odd_lines = [
        "",
        "\n",
        ",,,\n",
        "# c\n",
        "150,yes,1,a\n",
        "150.5,1,1,a\n",
        "150,1\n",
        "150,1\n150,0\n",
        "3,1,1,a\n",
        "150,1,?,a\n3,?,1,a\n",
    ];
    for odd in odd_lines {
        for at in [127, 128, 129, 150] {
            let file = format!("t,p,x,m\n{}{odd}{}", rows(0..at), rows(151..300));
            assert_paths_agree(file.as_bytes(), 4096);
        }
    }
}

/// A record with any keys in any order, some nested, whose dotted names may collide.
fn any_record() -> impl Strategy<Value = String> {
    let value = select(&["0", "1", "1", "null", "NaN", "\"1\"", "\"\\u0031\""][..]);
    let member = (
        select(&["p", "x", "m", "a", "a.b", "b", "a long key beyond a word"][..]),
        value,
    );
    let member = member.prop_map(|(key, value)| format!("\"{key}\":{value}"));
    let object = |member: BoxedStrategy<String>| {
        prop::collection::vec(member, 0..3).prop_map(|members| format!("{{{}}}", members.join(",")))
    };
    let nested = (select(&["a", "a.b"][..]), object(member.clone().boxed()));
    let nested = nested.prop_map(|(key, object)| format!("\"{key}\":{object}"));
    object(prop_oneof![3 => member, 1 => nested].boxed())
}

proptest! {
    #![proptest_config(seeded(3000))]

    /// Small blocks put borders inside quotes, CRLF pairs and multi-byte characters.
    #[test]
    fn damaged_files_read_alike(
        file in mutated(&SAMPLES.map(str::as_bytes)),
        block in prop_oneof![1usize..60, Just(4096)],
    ) {
        assert_paths_agree(&file, block);
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn records_with_varying_keys_read_alike(records in prop::collection::vec(any_record(), 1..30)) {
        let first = r#"{"p":1,"x":1,"m":1}"#;
        let lines = format!("{first}\n{}", records.join("\n"));
        assert_paths_agree(lines.as_bytes(), 4096);
        let array = format!("[{first},{}]", records.join(",\n"));
        assert_paths_agree(array.as_bytes(), 4096);
    }

    #[test]
    fn records_that_repeat_but_for_their_first_value_read_alike(
        first_key in select(&["t", "x", "unused"][..]),
        stretches in prop::collection::vec((select(RECORD_ENDS), 1..80usize), 1..6),
        odd in prop::option::of((0..200usize, select(&["0.5", "null", "\"a\"", "07"][..]))),
        block in prop_oneof![1usize..200, Just(1 << 16)],
    ) {
        let ends = stretches.iter().flat_map(|&(end, count)| std::iter::repeat_n(end, count));
        let mut file = "{\"t\":0,\"p\":1,\"x\":1,\"m\":\"a\"}\n".to_owned();
        for (row, end) in ends.enumerate() {
            let odd_value = odd.filter(|&(odd_row, _)| odd_row == row);
            let value = odd_value.map_or(row.to_string(), |(_, value)| value.to_owned());
            let others = match first_key {
                "t" => "\"x\":2.50,",
                "x" => "\"t\":3,",
                _ => "\"t\":3,\"x\":null,",
            };
            file += &format!("{{\"{first_key}\":{value},{others}{end}\n");
        }
        assert_paths_agree(file.as_bytes(), block);
        assert_paths_agree(file.replace("\"t\"", "\"n\"").as_bytes(), block);
    }

    #[test]
    fn logs_of_plain_and_odd_lines_read_alike(
        ends in prop::collection::vec(select(LINE_ENDS), 1..60),
        start in select(&[0u64, 99_999_980, 2_147_483_630][..]),
        block in prop_oneof![1usize..200, Just(4096)],
    ) {
        let lines = (start..).zip(ends).map(|(time, end)| format!("@{time}{end}\n"));
        assert_paths_agree(lines.collect::<String>().as_bytes(), block);
    }

    #[test]
    fn tables_with_odd_lines_read_alike(
        lines in prop::collection::vec(
            prop_oneof![4 => "[01], ?[0-9]\\.[0-9]{1,2},[ab]\r?", 1 => "[01#, ]{0,5}"],
            0..40,
        ),
        block in 1usize..200,
    ) {
        let file = format!("p,x,m\n1,1,a\n{}", lines.join("\n"));
        assert_paths_agree(file.as_bytes(), block);
    }
}
