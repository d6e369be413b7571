//! Verdicts and exit statuses, for one trace and for many.

use std::fs;

use crate::program::{run, run_line, run_on};

#[test]
fn exit_statuses() {
    for (formula, command, code) in [
        ("p", "check", 0),
        ("!p", "check", 1),
        ("F !p", "check", 1),
        ("F !p", "check --settled-only", 0),
        ("!p", "check --settled-only", 1),
        ("p", "check --at 2", 2),
        ("!p", "explain", 1),
        ("p", "explain --at 2", 2),
        ("!p", "steps", 0),
        ("p", "steps --round 1", 2),
        ("p &", "check", 2),
        ("p", "check --name x", 2),
    ] {
        let ran = run_on("time,p\n0,1\n", formula, command);
        assert_eq!(ran.code, code, "{command} {formula}: {}", ran.err);
        assert_eq!(ran.out.is_empty(), code == 2, "{command} {formula}");
    }
    assert_eq!(run_line("check -").code, 2);
    assert_eq!(run_line("--help").code, 0);
}

#[test]
fn a_formula_that_looks_back_can_be_judged_at_the_last_position() {
    let trace = "time,ok\n0,1\n3,0\n5,1\n";
    assert_eq!(run_on(trace, "H ok", "check").code, 0);
    let last = run_on(trace, "H ok", "check --at last");
    assert_eq!(last.code, 1);
    assert!(last.out.contains("fails (3 positions, judged at 3)"));
    assert!(last.out.contains("why: ok is false at 2"), "{}", last.out);
    let report = run_on(trace, "H ok", "explain --at last --format json").json();
    assert_eq!(report["position"], 3);
}

#[test]
fn many_traces_keep_their_order_and_an_unreadable_one_does_not_stop_the_rest() {
    const ABSENT: usize = 7;
    let folder = tempfile::tempdir().unwrap();
    let mut paths = Vec::new();
    for number in 0..600 {
        let path = folder.path().join(format!("{number}.csv"));
        if number != ABSENT {
            fs::write(&path, format!("p\n{}\n", u8::from(number % 3 > 0))).unwrap();
        }
        paths.push(path.display().to_string());
    }
    let mut args = vec!["check", "-f", "p"];
    args.extend(paths.iter().map(String::as_str));
    let ran = run("", &args);

    let headings = ran.out.lines().filter(|line| line.contains(".csv: "));
    let reported: Vec<&str> = headings
        .filter_map(|line| line.split(": ").next())
        .collect();
    paths.remove(ABSENT);
    assert_eq!(reported, paths);
    let tally = "399 of 600 traces hold; 1 could not be checked\n";
    assert!(ran.out.ends_with(tally));
    assert_eq!(ran.code, 2);
    assert_eq!(
        ran.err.lines().count(),
        2,
        "a note and an error: {}",
        ran.err
    );
}

#[test]
fn one_requirement_that_does_not_fit_leaves_the_others() {
    let report = run_on("p\n1\n", "a: ghost\nb: p", "check --format json").json();
    assert_eq!(report["errors"][0]["name"], "a");
    assert_eq!(report["results"][0]["name"], "b");
}

#[test]
fn without_a_terminal_the_explorer_points_to_check() {
    let ran = run_line("assets/examples/arbiter.csv");
    assert_eq!(ran.code, 2);
    assert!(ran.err.contains("pathfold check"));
}
