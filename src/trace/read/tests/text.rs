//! Text logs, and files that are no tables.

use proptest::prelude::*;

use super::{values, values_with};
use crate::notice::{Remedy, TableRemedy};
use crate::testing::{bind_with, seeded};
use crate::time::Position;
use crate::trace::{Missing, ReadOptions};

const JOBS: &str =
    "starting up\n\n10 INFO job=7 begin\r\n11 WARN job=8\n  at line 3\n15 INFO job=7 end\n";
const JOB: &str = r"^(?<time>\d+) (?<level>\w+) job=(?<job>\d+)(?: (?<message>.*))?$";

fn by(pattern: &str) -> ReadOptions {
    ReadOptions {
        pattern: Some(pattern.parse().unwrap()),
        missing: Missing::False,
        ..ReadOptions::default()
    }
}

#[test]
fn named_groups_are_columns_and_other_lines_are_counted() {
    let problem = bind_with(JOBS, r#"message != "end""#, by(JOB)).unwrap();
    let notices: Vec<String> = problem.all_notices().map(|notice| notice.text()).collect();
    let skipped = "the pattern skips 2 lines, first on line 1: `starting up`";
    assert!(notices.iter().any(|text| text == skipped), "{notices:?}");
    assert_eq!(problem.trace.line(Position::from_index(2)), Some(6));
    let of = |formula| values_with(JOBS, formula, by(JOB)).unwrap();
    assert_eq!(of(r#"message != "end""#), "100");
    assert_eq!(of("job == 7 & F[5,5] true"), "100");
}

#[test]
fn a_group_that_takes_no_part_is_missing_and_an_empty_one_is_not() {
    let strict = |pattern| ReadOptions {
        missing: Missing::Refuse,
        ..by(pattern)
    };
    let error = values_with(JOBS, r#"message == """#, strict(JOB)).unwrap_err();
    assert_eq!(error.line(), Some(4));
    let options = strict(r"job=\d ?(?<message>.*)");
    assert_eq!(
        values_with(JOBS, r#"message == """#, options).unwrap(),
        "010"
    );
}

#[test]
fn a_byte_of_windows_1252_does_not_cut_a_cell_short() {
    let options = by("^(?<message>.*)");
    let found = values_with(b"caf\xe9 open\n", r#"message == "café open""#, options);
    assert_eq!(found.unwrap(), "1");
}

#[test]
fn groups_may_share_a_name() {
    let options = by(r#"m=(?:"(?<m>[^"]*)"|(?<m>\S+))"#);
    let found = values_with("m=\"a b\"\nm=c d\n", r#"m in {"a b", "c"}"#, options);
    assert_eq!(found.unwrap(), "11");
}

#[test]
fn a_pattern_that_cannot_serve_is_refused() {
    let fault = |pattern: &str| pattern.parse::<crate::trace::LinePattern>().unwrap_err();
    assert!(fault("ab(?<x>c").contains("character 3: unclosed group"));
    assert!(fault(r"(\d+)").contains("name a group"));
    let error = values_with(JOBS, "true", by("(?<x>zzz)")).unwrap_err();
    assert!(
        error.to_string().contains("neither `starting up`"),
        "{error}"
    );
}

/// Asserts that `file` is refused, and that `formula` has `expected` under the proposed pattern.
#[track_caller]
fn assert_proposal(file: &str, formula: &str, expected: &str) {
    for tried in ["true", formula] {
        let error = values_with(file, tried, ReadOptions::default()).unwrap_err();
        let Some(Remedy::Table(TableRemedy::GivePattern { example })) = error.remedy() else {
            panic!("{error}");
        };
        let found = values_with(file, formula, by(example));
        assert_eq!(found.unwrap(), expected, "{example}");
    }
}

#[test]
fn a_log_is_refused_with_a_pattern_that_reads_it() {
    let syslog = "Mar  1 10:00:00 web sshd[41]: hello, you\nMar  1 10:00:04 web kernel: bye\n";
    assert_proposal(syslog, "pid == 41 & X[4s,4s] true", "10");
    let iso = "2026-03-01T10:00:00+01:00 web cron[2]: a\n2026-03-01T10:00:01+01:00 web init: b\n";
    assert_proposal(iso, r#"program == "cron" & X[1s,1s] true"#, "10");
    let protocol =
        "<34>1 2026-03-01T10:00:00Z web su 7 - - a\n<34>1 2026-03-01T10:00:02Z web su 8 - - b\n";
    assert_proposal(protocol, "pid == 7 & X[2s,2s] true", "10");
    let logfmt = "ts=1 level=info msg=\"a \\\" level=x\"\nmsg=done ts=3 level=warn\n";
    assert_proposal(logfmt, r#"level == "info" & X[2,2] msg == "done""#, "10");
    let candump = "(100.5) vcan1 1A0#00FF\n(101.0) vcan1 200#\n";
    assert_proposal(candump, r#"id == "1A0" & X[0.5,0.5] true"#, "10");
    let screen = "  can0  1A0   [2]  00 FF\n  can0  200   [1]  01\n";
    assert_proposal(screen, "length == 2", "10");
    let web = "::1 - - [01/Mar/2026:10:00:00 +0100] \"GET /a HTTP/1.1\" 200 5 \"-\" \"x (a; b, c)\"\n\
               ::1 - - [01/Mar/2026:10:00:03 +0100] \"GET /b HTTP/1.1\" 404 - \"-\" \"x (a; b, c)\"\n";
    assert_proposal(web, "X[3s,3s] status == 404", "10");
    let python = "2026-03-01 10:00:00,000 INFO up\n2026-03-01 10:00:00,250 ERROR down\n";
    assert_proposal(python, r#"X[250ms,250ms] level == "ERROR""#, "10");
    let kernel = "[    0.000000] booting\n[    1.500000] ready\n";
    assert_proposal(kernel, r#"X[1.5,1.5] message == "ready""#, "10");
    let xml = "<?xml version=\"1.0\"?>\n<log>\n<event time=\"1\" v=\"2\"/>\n<event time=\"4\" v=\"5\"/>\n</log>\n";
    assert_proposal(xml, "X[3,3] v == 5", "10");
}

#[test]
fn a_table_that_resembles_a_log_still_opens() {
    let tables = [
        "p\n1\n0\n",
        "what the user did\nopened the first door\nshut it again now\n",
        "Speed of the left wheel in km/h\n1.5\n2\n",
        "last event\nuser 7 logged in\nuser 7 logged out\n",
        "message\nMar  1 10:00:00 web a: b\nMar  1 10:00:01 web a: c\n",
        "<DATE>,<OPEN>\n20260301,5\n20260302,6\n",
        "Exported 2026-03-01 10:00:00 by rig=4 run=2\nwhen,p\n10:00:00,1\n10:00:01,0\n",
        "a (k=1),b (k=2)\n1,2\n3,4\n",
    ];
    for table in tables {
        assert_eq!(values(table, "true"), "11", "{table}");
        assert_eq!(values(table, "last"), "01", "{table}");
    }
    let wordy = "what the user did\nopened the first door\nshut it again now\n";
    assert_eq!(
        values(wordy, r#"`what the user did` == "shut it again now""#),
        "01"
    );
}

#[test]
fn a_pattern_in_a_formula_takes_backslashes_single_or_double() {
    let file = "m,matches\nerror 17,1\na.b,0\n,1\n";
    let of = |formula| values_with(file, formula, super::missing(Missing::False)).unwrap();
    assert_eq!(of(r#"matches(m, "^error \d+$")"#), "100");
    assert_eq!(of(r#"matches(m, "^error \\d+$")"#), "100");
    assert_eq!(of(r#"matches(m, '\.') | matches(m, "^$")"#), "010");
    assert_eq!(of(r#"matches & !matches(matches, "0")"#), "101");
    super::assert_told(file, r#"matches(m, "x")"#, "`m` never matches `x`");
    assert!(values(file, r#"matches(m, "(")"#).contains("unclosed group"));
    assert!(values(file, "matches(m)").contains("a column and a pattern"));
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn blocks_of_any_size_give_each_line_its_value(
        lines in prop::collection::vec(prop::option::of(0u8..3), 1..30),
        block in 1usize..40,
    ) {
        let spelled = |line: &Option<u8>| line.map_or("noise\n".to_owned(), |x| format!("x={x}\r\n"));
        let file: String = lines.iter().map(spelled).collect();
        let digit = |&x: &u8| if x > 0 { '1' } else { '0' };
        let expected: String = lines.iter().flatten().map(digit).collect();
        let options = ReadOptions { block, ..by("^x=(?<x>[0-9])$") };
        let found = values_with(file, r#"matches(x, "[12]")"#, options);
        prop_assert_eq!(found.unwrap_or_default(), expected);
    }
}
