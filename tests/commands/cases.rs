//! Files with keys.

use serde_json::json;

use crate::program::run_on;

const LOG: &str = "time,id,event\n0,a,ask\n1,b,ask\n2,a,tell\n8,c,ask\n9,,tick\n";
const ANSWERED: &str = r#"G (event == "ask" -> F[0,5] event == "tell")"#;

#[test]
fn the_json_report_lists_the_failing_cases_with_their_lines() {
    let ran = run_on(LOG, ANSWERED, "check --by id --format json");
    let result = &ran.json()["results"][0];
    let items = json!([
        {"key": ["b"], "verdict": false, "settled": true, "positions": 1, "line": 3},
        {"key": ["c"], "verdict": false, "settled": false, "positions": 1, "line": 5},
    ]);
    assert_eq!(result["cases"]["items"], items);
    assert_eq!(result["cases"]["holding"], 1);
    assert_eq!(result["case"], json!(["b"]));
    assert_eq!(result["settled"], true);
    assert_eq!(ran.code, 1);
}

#[test]
fn explain_takes_a_settled_failure_before_an_open_one() {
    let log = "time,id,p,q\n0,open,1,0\n0,lost,1,0\n9,lost,0,0\n";
    let report = run_on(log, "G (p -> X q)", "explain --by id --format json").json();
    assert_eq!(report["case"], json!(["lost"]));
    assert_eq!(report["line"], 3);
    let at_end = run_on(log, "H[0,0] p", "explain --by id --at last");
    assert!(at_end.out.contains("in case `lost`"), "{}", at_end.out);
}

#[test]
fn junit_has_one_test_for_all_cases() {
    let out = run_on(LOG, ANSWERED, "check --by id --format junit").out;
    assert_eq!(out.matches("<testcase").count(), 1);
    assert!(out.contains("3 cases: 1 holds, 1 fails for good, 1 fails so far"));
}

#[test]
fn the_flag_is_named_where_a_file_has_a_key() {
    for (file, expected) in [
        (LOG, "--by id "),
        ("time,traceId\n0,x\n1,y\n2,x\n", "--by traceId "),
        ("time,x,lap\n0,1,a\n5,2,a\n0,3,b\n5,4,b\n", "--by lap "),
        ("@0 open(1)\n", "--by 1 "),
        ("@5 open(1)\n@6 shut(1)\n@0 open(2)\n", "--by 1 "),
    ] {
        let err = run_on(file, "true", "check").err;
        assert!(err.contains(expected), "{file}{err}");
    }
    for file in [
        "time,id\n0,1\n1,2\n",
        "time,x\n5,1\n0,2\n0,3\n5,4\n",
        "time,valid\n0,1\n1,0\n2,1\n",
    ] {
        assert!(
            !run_on(file, "true", "check").err.contains("--by"),
            "{file}"
        );
    }
}

#[test]
fn a_fault_in_the_keys_is_told_with_its_cause() {
    for (file, flags, expected) in [
        (LOG, "--by idd", "did you mean id?"),
        (LOG, "--by id --case zz", "its cases are `a`, `b` and `c`"),
        (LOG, "--case a", "with --by"),
        (LOG, "--by id --at 2", "no position 2 in case `b`"),
        ("time,id\n0,\n1,\n", "--by id", "no row has a key"),
        (
            "time,id\n5,a\n0,b\n4,a\n",
            "--by id",
            "line 4: time runs backwards in case `a`",
        ),
        ("@0 open(1)\n", "--by id", "as in --by 1"),
        ("@0 open(1)\n", "--by 2", "no row has a key"),
    ] {
        let ran = run_on(file, "true", &format!("check {flags}"));
        assert!(ran.err.contains(expected), "{flags}: {}", ran.err);
        assert_eq!(ran.code, 2);
    }
}

#[test]
fn a_sharing_that_would_fill_the_memory_is_refused() {
    let log: String = (0..15_000)
        .map(|key| format!("@0 a({key})\n@0 b\n"))
        .collect();
    let ran = run_on(&log, "true", "check --by 1 --keyless share");
    assert!(ran.err.contains("sharing 15,000 rows among 15,000 cases"));
}

#[test]
fn a_false_flag_on_a_row_without_a_key_gets_a_warning() {
    let ran = run_on("time,id,ok\n0,A,1\n1,,0\n", "G ok", "check --by id");
    assert!(
        ran.err.contains("`ok` is false on a row without a key"),
        "{}",
        ran.err
    );
    let unset = run_on("time,id,ok\n0,A,1\n1,,\n", "G ok", "check --by id");
    assert!(!unset.err.contains("warning"), "{}", unset.err);
}

#[test]
fn an_event_without_a_key_leaves_the_others_of_its_line_in_their_cases() {
    let ran = run_on("@0 open(1) crash\n@5 close(1)\n", "open", "check --by 1");
    assert_eq!(ran.code, 0);
    assert!(
        ran.err.contains("what has no key on line 1 is in no case"),
        "{}",
        ran.err
    );
}
