//! Settings in a spec and text logs, through the real program.

use crate::program::run_on;

const TWO_RUNS: &str = "time,id,p\n0,a,1\n1,b,0\n2,a,\n";

#[test]
fn a_flag_wins_over_a_set_line_and_can_undo_it() {
    let spec = "set by = id\nset missing = hold\nset held\nG p";
    let result = |flags: &str| {
        let ran = run_on(TWO_RUNS, spec, &format!("check --format json {flags}"));
        ran.json()["results"][0].clone()
    };
    assert_eq!(result("")["cases"]["holding"], 1);
    assert_eq!(result("--missing false")["cases"]["holding"], 0);
    assert!(result("--unset by")["cases"].is_null());
    assert_eq!(run_on(TWO_RUNS, spec, "check --missing refuse").code, 2);

    let sparse = "time,p\n0,0\n9,1\n";
    let code = |command| run_on(sparse, "set held\nG[2,3] p", command).code;
    assert_eq!(code("check"), 1);
    assert_eq!(code("explain"), 1);
    assert_eq!(code("check --held=false"), 0);
}

#[test]
fn a_wrong_setting_is_refused_at_its_line_even_if_a_flag_replaces_it() {
    let ran = run_on(TWO_RUNS, "G p\nset missing = keep", "check --missing hold");
    assert_eq!(ran.code, 2);
    assert!(ran.err.contains("line 2, column 15"), "{}", ran.err);
}

#[test]
fn a_pattern_goes_with_a_key_and_a_format_of_times() {
    let log = "01|02|2026 a go\n01|02|2026 b go\n03|02|2026 a end\n09|02|2026 b end\n";
    let spec = r#"set pattern = ^(?<time>\S+) (?<job>\w) (?<step>.*)
        set time-format = %d|%m|%Y
        F[0,2d] matches(step, "^e")"#;
    let ran = run_on(log, spec, "check --by job --format json");
    let cases = &ran.json()["results"][0]["cases"];
    assert_eq!(cases["holding"], 1);
    assert_eq!(cases["items"][0]["key"][0], "b");
}

#[test]
fn an_error_names_the_set_line_that_may_have_caused_it() {
    for setting in ["clock", "by", "time"] {
        let spec = format!("# mine\nset {setting} = absent\nG p");
        for command in ["check", "explain"] {
            let ran = run_on(TWO_RUNS, &spec, command);
            let note = format!("sets --{setting} on line 2");
            assert!(ran.err.contains(&note), "{}", ran.err);
        }
    }
    let bad_cell = run_on(TWO_RUNS, "set by = id\nG p", "check");
    assert_eq!(bad_cell.code, 2);
    assert!(!bad_cell.err.contains("--unset"), "{}", bad_cell.err);
}
