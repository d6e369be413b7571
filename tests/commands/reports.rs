//! What the commands print.

use insta::assert_snapshot;

use crate::program::{Ran, run, run_line, run_on};

const ARBITER: &str = "assets/examples/arbiter.csv -s assets/examples/arbiter.mtl";

#[test]
fn text_reports() {
    let check = run_line(&format!("check {ARBITER} --values"));
    assert_snapshot!("check", check.out);
    let explain = run_line(&format!("explain {ARBITER}"));
    assert_snapshot!("explain", explain.out);
    let formula = "a U (b & X (c S d))";
    let steps = run("", &["steps", "assets/lessons/letters.csv", "-f", formula]);
    assert_snapshot!("steps", steps.out);
    let reduce = run_line("reduce assets/lessons/circuit.json");
    assert_snapshot!("reduce", reduce.out);
}

fn pretty(ran: &Ran) -> String {
    serde_json::to_string_pretty(&ran.json()).unwrap()
}

/// Programs read these, so the snapshots may gain keys but never lose or change one.
#[test]
fn json_reports() {
    let report = |formula: &str, command: &str| {
        let command = format!("{command} --format json");
        pretty(&run_on("p,q\n1,0\n0,0\n0,1\n", formula, &command))
    };
    let check = report("G (p -> F[0,1] q)", "check missing.csv --values");
    assert_snapshot!("check_json", check);
    assert_snapshot!("explain_json", report("F[0,1] q", "explain"));
    let steps = report("!p U (q & X p)", "steps --nnf --tables");
    assert_snapshot!("steps_json", steps);
    let unary = report("G X F p", "steps --round 1 --tables");
    assert_snapshot!("steps_unary_json", unary);
    let reduce = run_line("reduce assets/lessons/circuit.json --format json");
    assert_snapshot!("reduce_json", pretty(&reduce));
}

#[test]
fn an_error_is_json_when_json_was_asked_for() {
    for (formula, command, cause) in [
        ("p & (", "check --format json", "expected"),
        ("p", "check --format json --name x", "no requirement named"),
        (
            "p",
            "check --format=json --engine fast",
            "invalid value 'fast'",
        ),
        ("ghost", "explain --format json", "`ghost`"),
        ("p", "steps --format json --round 3", "has 0 rounds"),
    ] {
        let ran = run_on("time,p\n0,1\n", formula, command);
        let report = ran.json();
        let message = report["errors"][0]["message"].as_str().unwrap();
        assert_eq!(ran.code, 2, "{command}");
        assert!(message.contains(cause), "{command}: {message}");
    }
    let reduce = run_line("reduce missing.json --format json").json();
    assert_eq!(reduce["errors"].as_array().unwrap().len(), 1);
}

#[test]
fn junit_counts_and_escapes() {
    let spec = "low: x < 0\nopen: F x > 5\nfine: x > 0\nbad: y";
    let out = run_on("x\n1\n", spec, "check --format junit --settled-only").out;
    let counts = r#"tests="4" failures="1" errors="1" skipped="1""#;
    assert!(out.contains(counts), "{out}");
    assert!(out.contains("x &lt; 0 fails"), "{out}");
}

#[test]
fn junit_has_the_warnings_of_a_test_that_passes() {
    let out = run_on("time,p,q\n0,0,0\n", "G (p -> q)", "check --format junit").out;
    assert!(out.contains(r#"failures="0""#), "{out}");
    assert!(
        out.contains("<system-err>warning: `p` never holds"),
        "{out}"
    );
}

#[test]
fn junit_reports_a_formula_that_does_not_parse() {
    let out = run_on("p\n1\n", "p & (", "check --format junit").out;
    assert!(
        out.contains(r#"tests="1" failures="0" errors="1""#),
        "{out}"
    );
}
