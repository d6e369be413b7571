use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::engine::direct;
use crate::error::ErrorKind;
use crate::formula::Usage;
use crate::testing::{bind, bind_with, mutated, seeded};
use crate::time::{Position, Run};
use crate::trace::{Edit, Loader, needs, write_csv};

const RESPONSE: &str = "req -> F[0,3] ack";
const PLAIN: &str = "time,req,ack\n0,1,0\n1,0,0\n3,0,1\n4,1,0\n8,0,1\n";
const VCD: &str = "$timescale 10 ns $end\n$scope module tb $end\n$var wire 1 ! clk $end\n$var wire 4 # n [3:0] $end\n\
    $scope module dut $end\n$var wire 1 ! clk $end\n$var integer 4 % n $end\n$var real 64 & volts $end\n$upscope $end\n\
    $upscope $end\n$enddefinitions $end\n#0\n1!\nbx #\nb1111 %\nr0.5 &\n#1\n0!\n#2\n1!\nb10 #\n#3\n0!\nr1.5 &\n#4\n1!\nb11 #\n#5\n0!\n#6\n1!\n";

fn values_with(file: impl AsRef<[u8]>, formula: &str, options: ReadOptions) -> Result<String> {
    let problem = bind_with(file, formula, options)?;
    Ok(direct::evaluate(&problem, [], &Progress::default())?
        .root()
        .value
        .to_string())
}

fn values(file: impl AsRef<[u8]>, formula: &str) -> String {
    values_with(file, formula, ReadOptions::default()).unwrap_or_else(|error| error.to_string())
}

fn missing(missing: Missing) -> ReadOptions {
    ReadOptions {
        missing,
        ..ReadOptions::default()
    }
}

#[test]
fn one_trace_in_many_spellings() {
    let rows = [
        (0, true, false),
        (1, false, false),
        (3, false, true),
        (4, true, false),
        (8, false, true),
    ];
    let each = |row: &dyn Fn(u8, bool, bool) -> String, between: &str| {
        rows.map(|(t, a, b)| row(t, a, b)).join(between)
    };
    let timed = |time: &dyn Fn(u8) -> String| {
        "Timestamp;req;ack\n".to_owned() + &each(&|t, a, b| format!("{};{a};{b}", time(t)), "\n")
    };
    let record = |t, a, b| format!("{{\"time\": {t}, \"req\": {a}, \"ack\": {b}}}");
    let files = [
        PLAIN.to_owned(),
        PLAIN.replace('\n', "\r"),
        PLAIN.replace('\n', "\r\r\n").replace(',', "\t"),
        PLAIN.replace(',', " | ").to_uppercase(),
        "\u{feff}sep=;\n\"Run, 4\";;\n\n# rig B, 2026\n".to_owned()
            + &PLAIN.replace(',', ";").replace('\n', ";\n;;;\n"),
        "Model,DPO2024\nRecord Length,5,\nx,y,z\n".to_owned() + PLAIN,
        "# a note, with, commas\n# ".to_owned() + &PLAIN.replace("\n3,", "\n# paused \"here\n3,"),
        PLAIN.replace("ack\n", "ack\ns,V,V\n"),
        ",note,t (s),req,ack\n".to_owned()
            + &each(
                &|t, a, b| format!("{t}, \"a,\n\"\"b\" ,\"{t}.0\", {a} ,\"{b}\""),
                "\r\n",
            ),
        timed(&|t| format!("1.00{t},5")),
        timed(&|t| format!("2026-03-01 23:59:5{t}.25+01:00")),
        timed(&|t| format!("2026/3/1 1:00:0{t} PM")),
        timed(&|t| format!("01.03.2026 10:00:0{t},5")),
        timed(&|t| format!("Mar 1, 2026 10:00:0{t}")),
        timed(&|t| format!("9:59:0{t}")),
        timed(&|t| format!("1 days 00:00:0{t}.5")),
        PLAIN.replace("ack\n", "ack\n#0,1,1\n"),
        format!("{{\"tags\": [\"a\"], \"rows\": [{}]}}", each(&record, ",")),
        each(&record, "\r\n\r\n"),
        each(&record, "\n")
            .replace(", ", ",\n ")
            .replace("req", "REQ"),
        format!("[{}]", each(&record, ",")),
        format!("{{\"rig\": \"B\", \"rows\": [{}]}}", each(&record, ",\n")),
        each(
            &|t, a, b| {
                format!(
                    "{{\"x\": NaN, \"ack\": \"{b}\", \"req\": {}, \"ts\": \"{t}\", \"y\": [{{}}]}}",
                    u8::from(a)
                )
            },
            "\n",
        ),
        format!(
            "{{\"t\": [{}], \"req\": [{}], \"ack\": [{}]}}",
            each(&|t, _, _| t.to_string(), ","),
            each(&|_, a, _| a.to_string(), ","),
            each(&|_, _, b| b.to_string(), ",")
        ),
        format!(
            "{{\"t\": {{{}}}, \"req\": {{{}}}, \"ack\": {{{}}}}}",
            each(&|t, _, _| format!("\"{t}\":{t}"), ","),
            each(&|t, a, _| format!("\"{t}\":{a}"), ","),
            each(&|t, _, b| format!("\"{t}\":{b}"), ",")
        ),
        "# a log\n@0 Req(\"a)@\")(2) @1\n@3\n  ack ();\n@4 Req Req\r\n@8.0 ack # done".to_owned(),
    ];
    for file in files {
        assert_eq!(values(&file, RESPONSE), "11101", "{file}");
        let utf16: Vec<u8> = file.encode_utf16().flat_map(u16::to_be_bytes).collect();
        assert_eq!(values(utf16, RESPONSE), "11101", "in UTF-16: {file}");
    }
    for file in [
        &b"temp\xe9rature\n1\n"[..],
        b"{\"temp\xe9rature\": 1}\n{\"temp\xe9rature\": 1}",
        b"[{\"temp\xe9rature\": 1}]",
        b"@0 temp\xe9rature",
    ] {
        assert!(values(file, "température").starts_with('1'));
    }
}

#[test]
fn errors_name_the_place_the_finding_and_the_remedy() {
    for (file, words) in [
        (
            "time,req,ack\n0,1,0\n\n1,maybe,0\n",
            "t, line 4: `req` is `maybe`, which is not true or false",
        ),
        ("time,req,ack\n0,7,0\n", "a number needs a comparison"),
        (
            "time,req,ack\n5,1,0\n4.5,1,0\n",
            "line 3: time runs backwards: 4.5 comes after 5",
        ),
        ("time,req,ack\n0,1,0\n,1,0\n", "line 3: the time is missing"),
        (
            "time,req,ack\n0,1,0\n1,1,0,1\n",
            "line 3: the row has 4 cells, but the header has 3",
        ),
        ("time,req,ack\n0,1,0\n1,1", "line 3: the row has 2 cells"),
        (
            "time,req,ack\n0,1,0\n1,\"1,0\n2,1,0\n",
            "line 3: a quote opens a cell and is never closed",
        ),
        (
            "time,req,ack\n0,1,1\n0,1,NaN\n",
            "line 3: `ack` has no value\n  help: --missing hold",
        ),
        (
            "time,req,ack\n01/02/2026,1,0\n",
            "order of day, month and year",
        ),
        (
            "time,req,ack\n2026-01-01,1,0\n5,1,0\n",
            "line 3: the time is a number, but the one before it is a date",
        ),
        (
            "time\treq\tack\n1,250\t1\t0\n",
            "`1,250` could be 1.250 or 1250",
        ),
        (
            "time;req;ack\n0,5;1;0\n1.250;1;0\n",
            "line 3: `1.250` could be",
        ),
        ("time_s,time_ms,req,ack\n0,0,1,0\n", "choose with --time"),
        ("time,Req,REQ,ack\n0,0,1,0\n", "could mean several columns"),
        ("time,request,ack\n0,1,0\n", "did you mean request?"),
        (
            "id,event\n0,req\n1,ack\n",
            "its columns are `id` and `event`",
        ),
        (
            "// exported\n{\"req\": 1}\n",
            "the JSON is preceded by `// exported`",
        ),
        ("0,1,0\n1,1,0\n", "line 1: expected a header row"),
        (" \n", "the file is empty"),
        ("time,req,ack\n", "no rows of data"),
        ("PK\x03\x04", "save the sheet as CSV"),
        (
            "{\"time\":0,\"req\":1,\"ack\":1}\n{\"time\":1,\"req\":1,\"a",
            "line 2: malformed JSON",
        ),
        (
            "{\"req\":1,\"ack\":1}\n{\"time\":1,\"req\":1,\"ack\":1}",
            "line 1: the record has no `time`",
        ),
        ("{\"req\":1,\"ack\":1,\"req\":0}\n{}", "`req` occurs twice"),
        (
            "[{\"req\":1,\"ack\":1},\n{\"req\":1}]",
            "line 2: `ack` has no value",
        ),
        (
            "{\"req\":[1,0],\"ack\":[1]}",
            "`req` has 2 values, but `ack` has 1",
        ),
        (
            "@0 req\n@1 ack(1\n",
            "line 2: an event's arguments have no closing",
        ),
        ("@0 req=1\n", "found `req=1`"),
    ] {
        assert!(
            values(file, RESPONSE).contains(words),
            "{file}: {}",
            values(file, RESPONSE)
        );
    }
    assert!(values("X\n5\n", "X - 1 > 0").contains("also a column"));
}

#[test]
fn missing_values_follow_the_policy() {
    let file = "time,p,x,m\n0,1,2.5,a\n1,,null,\n2,0,1,b\n";
    for (formula, held, made_false) in [
        ("p", "110", "100"),
        ("x != 1", "110", "100"),
        ("m != \"b\"", "110", "100"),
        ("delta(x) <= 0", "111", "100"),
    ] {
        assert_eq!(
            values_with(file, formula, missing(Missing::Hold)).unwrap(),
            held
        );
        assert_eq!(
            values_with(file, formula, missing(Missing::False)).unwrap(),
            made_false
        );
    }
    assert!(
        values_with("p,q\n,1\n", "p", missing(Missing::Hold))
            .unwrap_err()
            .message()
            .contains("no earlier one")
    );
}

#[test]
fn an_exact_name_wins_even_if_it_comes_late() {
    assert_eq!(values("@0 P\n@1 p\n", "p"), "01");
    assert_eq!(
        values_with("{\"P\":1}\n{\"p\":1}\n", "p", missing(Missing::False)).unwrap(),
        "01"
    );
}

#[test]
fn decimal_marks_can_be_chosen() {
    let with = |decimal| {
        values_with(
            "x\ty\n1,250\t0\n",
            "x == 1250",
            ReadOptions {
                decimal: Some(decimal),
                ..Default::default()
            },
        )
    };
    assert_eq!(
        [
            with(DecimalMark::Point).unwrap(),
            with(DecimalMark::Comma).unwrap()
        ],
        ["1", "0"]
    );
    assert_eq!(
        values("x;y\n\"1,234.5\";0\n1 234,5;0\n", "x == 1234.5"),
        "11"
    );
}

#[test]
fn float_noise_is_rounded_with_one_note() {
    let problem = bind(
        "time,p\n0.1,1\n0.30000000000000004,1\n1766188800.1234567891,1\n",
        "p",
    );
    let times: Vec<_> = (0..3)
        .map(|i| problem.times().format(Position::from_index(i)))
        .collect();
    assert_eq!(times, ["0.1", "0.3", "1766188800.123456789"]);
    assert_eq!(problem.trace.notices.len(), 1);
}

#[test]
fn a_spreadsheets_day_numbers_get_a_warning() {
    assert!(
        bind("time,p\n46082.416667,1\n", "p").trace.notices[0]
            .to_string()
            .contains("may count days")
    );
}

#[test]
fn a_line_may_be_as_long_as_the_limit_and_no_longer() {
    let file = |length: usize| format!("p,note\n1,{}\n0,x\n", "x".repeat(length - 2));
    assert_eq!(values(file(blocks::MAX_LINE), "p"), "10");
    let error = values_with(file(blocks::MAX_LINE + 2), "p", ReadOptions::default()).unwrap_err();
    assert_eq!((error.kind(), error.line()), (ErrorKind::Limit, Some(2)));
}

#[test]
fn waveforms_are_sampled_on_changes_or_just_before_rising_edges() {
    let clocked = || ReadOptions {
        clock: Some("clk".into()),
        ..missing(Missing::False)
    };
    assert_eq!(values_with(VCD, "tb.n == 2", clocked()).unwrap(), "010");
    assert_eq!(
        values_with(VCD, "dut.n == -1 & X[20ns,2] volts > 1", clocked()).unwrap(),
        "110"
    );
    assert_eq!(values(VCD, "volts > 1"), "01");
    assert!(values(VCD, "n > 1").contains("could mean several signals"));
    assert!(values(VCD, "tb.n > 1").contains("time 0: `tb.n` has no value"));
    assert!(values(VCD.replace("#5", "#1"), "clk").contains("line 28: time runs backwards"));
}

#[test]
fn bits_arrays_events_and_falling_edges_can_be_named() {
    let vcd = "$timescale 10ps $end\n$var wire 1 ! clk $end\n$var wire 4 # up [0:3] $end\n$var wire 4 % mem[1] [7:4] $end\n\
        $var wire 1 a s [0] $end\n$var wire 1 b s [2] $end\n$var event 1 e ev $end\n$enddefinitions $end\n\
        #0\n1! b10x0 # b0110 % 0a 1b\n#1\n1e\n#2\n0!\n#3\n1!\n#4\n0!\n";
    let falling = || ReadOptions {
        clock: Some("!clk".into()),
        ..ReadOptions::default()
    };
    assert_eq!(
        values_with(
            vcd,
            "up[0] & !up[1] & mem[1][6:5] == 3 & mem[1] == 6 & s[2] & !s[0] & ev",
            falling()
        )
        .unwrap(),
        "10"
    );
    assert!(values(vcd, "up[4]").contains("the bits are [0:3]"));
    assert_eq!(
        bind_with(vcd, "ev", falling())
            .unwrap()
            .times()
            .when(Run::of(0..2).unwrap()),
        "t=20ps to 40ps"
    );
}

#[test]
fn an_event_on_a_clock_edge_is_sampled_with_the_wires_that_change_there() {
    let vcd = "$var wire 1 ! clk $end\n$var wire 1 a a $end\n$var event 1 e ev $end\n$enddefinitions $end\n\
        #0\n0! 0a\n#1\n1! 1e 1a\n#2\n0!\n#3\n1! 0a\n#4\n0!\n#5\n1!\n";
    let clocked = || ReadOptions {
        clock: Some("clk".into()),
        ..ReadOptions::default()
    };
    assert_eq!(
        ["ev", "a"].map(|name| values_with(vcd, name, clocked()).unwrap()),
        ["010", "010"]
    );
}

#[test]
fn what_a_trace_leaves_in_doubt_is_told() {
    let told = |file: &str, formula: &str| {
        let problem = bind_with(file, formula, missing(Missing::False)).unwrap();
        format!("{:?}", [&problem.notices, &problem.trace.notices])
    };
    assert!(told(",p\n2024-01-01,1\n", "F[0,3] p").contains("the bounds count rows"));
    assert!(told("id,p\n#1,1\n", "p").contains("start with # are read as data"));
    assert!(told(VCD, "F[0,3] clk").contains("not a value held through it"));
    assert!(told("t,x\n0,1\n1,NaN\n", "x > 0").contains("no value at 1 position, first at 2"));
    assert!(told("m\nrun\nRun\n", "m == \"run\"").contains("texts compare exactly"));
}

#[test]
fn fst_gives_what_its_vcd_gives() {
    let options = || ReadOptions {
        clock: Some("clk".into()),
        ..missing(Missing::False)
    };
    let fst = include_bytes!("../../../tests/data/counter.fst");
    assert_eq!(
        values_with(fst, "tb.n == 2 | X[20ns,2] volts > 1", options()).unwrap(),
        "110"
    );
    assert!(values(&fst[..fst.len() - 9], "clk").contains("damaged"));
}

#[test]
fn a_saved_trace_keeps_every_column_and_reads_back() {
    let file = "Time (ms);x;note;p\n0,5;1,5;=1+1;on\n2;;\"a;b\";off\n3;4;c;on\n";
    let problem = bind_with(file, "p & x > 1", missing(Missing::Hold)).unwrap();
    let edit = |column: Option<&str>, text: &str| Edit {
        column: column.map(Into::into),
        position: Position::from_index(1),
        text: text.into(),
    };
    let edits = [edit(Some("p"), "1"), edit(None, "2.25")];
    let (loader, mut out) = (
        Loader::new(Source::memory("t", file), missing(Missing::Hold)),
        Vec::new(),
    );
    let inputs = (
        &loader,
        &needs(&problem.formula).collect::<Vec<_>>()[..],
        &edits[..],
    );
    write_csv(
        inputs,
        &problem.trace.edited(&edits).unwrap(),
        Run::of(0..2).unwrap(),
        &mut out,
        &Progress::default(),
    )
    .unwrap();
    assert_eq!(
        String::from_utf8_lossy(&out),
        "time (ms),x,note,p\n0.5,1.5, =1+1,1\n2.25,1.5,a;b,1\n"
    );
    assert_eq!(values(&out, "note == \"=1+1\" & F[1.75ms,1.75ms] p"), "10");
    assert!(
        problem
            .trace
            .edited(&[edit(None, "9")])
            .unwrap_err()
            .to_string()
            .contains("from 0.5 to 3")
    );
}

/// Everything that reading `file` gives, or its error.
fn outcome(file: &[u8], block: usize, fast: bool) -> Result<String> {
    let options = ReadOptions {
        block,
        fast,
        ..missing(Missing::False)
    };
    let problem = bind_with(file, "p & x > 0 & m == \"é\"", options)?;
    let cells = [("p", Usage::Flag), ("x", Usage::Number), ("m", Usage::Text)]
        .map(|(name, usage)| problem.trace.column(name, usage).unwrap());
    let row = |i| {
        (
            problem.times().format(Position::from_index(i)),
            cells.map(|column| column.cell(i)),
        )
    };
    Ok(format!(
        "{:?}",
        (
            (0..problem.len()).map(row).collect::<Vec<_>>(),
            problem.trace.names.list(),
            &problem.trace.notices
        )
    ))
}

const SAMPLES: [&str; 7] = [
    "time,p,x,m\n0,True,1,é\n1,False,2,b\n\n2.5,1,3.5,温\n# c\n7,0,-4,\n12345678901,1,5,é\n",
    "t;m;p;x\r\n0;\"é\r\n;\"\"\";1;1,5\r\n1; \"b\" ;no;2\r\n1;温度;on;1e3\r\n4;\"\n\n\";0;\r\n",
    "{\"time\": 0, \"p\": true, \"x\": 1, \"m\": \"a\"}\r\n{\"time\": 1, \"p\": false, \"x\": -2.5e1, \"m\": \"é\"}\r\n{\"time\": 10, \"p\": null, \"x\": 0, \"m\": \"\\n\"}\n{\"time\": 11, \"p\": 1, \"x\": 3, \"m\": \"b\"}\n{\"time\": 12, \"p\": 0, \"o\": {\"y\": 1}}\n",
    "[{\"t\": 0, \"p\": true, \"x\": 1, \"m\": \"a\"},\n{\"t\": 1, \"p\": false, \"x\": 2, \"m\": \"b\"} ,{\"t\": 2, \"p\": 1, \"x\": NaN, \"m\": \"c\"},\n\n{\"t\": 3, \"p\": 0, \"x\": 4, \"m\": \"d\"},\n{\"t\": 4,\n\"p\": 1}, {\"t\": 5,\n\"p\": 0},{\"t\": 6,\n\"p\": 1}]",
    "{\"t\": [0, 1], \"p\": [true, null],\n\"x\": [1, NaN], \"m\": [\"é\", \"b\"]}",
    "@0 p x\n@1\n@2\r\n@12345678 é(1, \"a\")\n  m;\n@123456789 p()\n@123456789.5\n@1234567890\n@1234567891\n@1234567892 x\n",
    "$timescale 1ns $end\n$var wire 1 ! p $end\n$var wire 4 # x $end\n$var string 1 % m $end\n$enddefinitions $end\n#0\n1!\nb10 #\nsa %\n#5\n0!\nbx #\n",
];

proptest! {
    #![proptest_config(seeded(3000))]

    /// Small blocks put borders inside quotes, CRLF pairs and multi-byte characters.
    #[test]
    fn fast_paths_and_blocks_change_nothing_even_in_damaged_files(
        file in prop_oneof![1 => select(&SAMPLES[..]).prop_map(|s| s.as_bytes().to_vec()), 6 => mutated(&SAMPLES.map(str::as_bytes))],
        block in prop_oneof![1usize..60, Just(4096)],
    ) {
        prop_assert_eq!(outcome(&file, block, true), outcome(&file, 1 << 20, false), "{}", String::from_utf8_lossy(&file));
    }

    #[test]
    fn cells_come_back_as_the_csv_crate_wrote_them(cells in prop::collection::vec("a[a,;\"\n #é]{0,6}b", 1..6), block in 1usize..40) {
        let mut writer = ::csv::Writer::from_writer(b"time,m\n".to_vec());
        cells.iter().for_each(|cell| writer.write_record(["1", cell]).unwrap());
        let problem = bind_with(writer.into_inner().unwrap(), "m == \"a\"", ReadOptions { block, ..Default::default() }).unwrap();
        let column = problem.trace.column("m", Usage::Text).unwrap();
        prop_assert_eq!((0..problem.len()).map(|i| column.cell(i).unwrap()).collect::<Vec<_>>(), cells);
    }
}

#[test]
fn long_tables_give_the_same_rows_and_errors_in_batches() {
    let rows = |range: std::ops::Range<u32>| {
        range
            .map(|t| format!("{t},{},{t},a\n", t % 3 % 2))
            .collect::<String>()
    };
    for odd in [
        "",
        "\n",
        "# c\n",
        "150,yes,1,a\n",
        "150.5,1,1,a\n",
        "150,1\n",
        "3,1,1,a\n",
        "150,1,?,a\n3,?,1,a\n",
    ] {
        for at in [127, 128, 129, 150] {
            let file = format!("t,p,x,m\n{}{odd}{}", rows(0..at), rows(151..300));
            assert_eq!(
                outcome(file.as_bytes(), 4096, true),
                outcome(file.as_bytes(), 4096, false),
                "{odd}"
            );
        }
    }
}

#[test]
fn every_sample_reads() {
    for sample in SAMPLES {
        outcome(sample.as_bytes(), 4096, true).unwrap();
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn a_damaged_fst_reads_or_gives_an_error(changes in prop::collection::vec(any::<(prop::sample::Index, u8)>(), 1..4)) {
        let mut file = include_bytes!("../../../tests/data/counter.fst").to_vec();
        changes.iter().for_each(|(at, byte)| *at.get_mut(&mut file) = *byte);
        match values_with(file, "clk & tb.n > 1", missing(Missing::False)) {
            Ok(values) => prop_assert!(!values.is_empty()),
            Err(error) => prop_assert!(error.to_string().starts_with("t") || error.kind() == ErrorKind::Formula),
        }
    }
}
