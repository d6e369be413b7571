//! Hostile names, closed pipes and extreme formulas.

use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

use crate::program::{PATHFOLD, Ran, run, run_on};

#[test]
fn names_stay_text_in_every_format() {
    let name = "a\x1b\u{9b}<&\"\\}%";
    let trace = format!("time,{name}\n0,0\n");
    let output = |command: &str| {
        let ran = run_on(&trace, &format!("G `{name}`"), command);
        assert!(ran.code < 2, "{command}");
        assert!(!ran.out.contains(['\x1b', '\u{9b}']), "{command}");
        assert!(!ran.err.contains(['\x1b', '\u{9b}']), "{command}");
        ran.out
    };
    assert!(output("steps --format svg").contains("&lt;&amp;&quot;"));
    assert!(output("steps --format dot").contains(r#"<&amp;\"\\}%"#));
    let symbols = r"\symbol{38}\symbol{34}\symbol{92}\symbol{125}\symbol{37}";
    assert!(output("steps --format tikz").contains(symbols));
    let report: Value = serde_json::from_str(&output("explain --format json")).unwrap();
    assert_eq!(report["evidence"][0]["atom"], name);
    for command in ["check", "check --format junit", "explain", "steps"] {
        assert!(output(command).contains(r"a\u{1b}"), "{command}");
    }
}

#[test]
fn a_closed_pipe_is_quiet_and_keeps_the_status() {
    let mut child = Command::new(PATHFOLD)
        .args(["check", "-", "-f", "p", "--values"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let mut stdin = child.stdin.take().unwrap();
    stdin.write_all(b"time,p\n0,0\n").unwrap();
    drop(stdin);
    let ran = Ran::of(child.wait_with_output().unwrap());
    assert_eq!(ran.code, 1);
    assert_eq!(ran.err, "");
}

#[test]
fn the_deepest_formulas_overflow_no_stack() {
    let folder = tempfile::tempdir().unwrap();
    let spec = folder.path().join("deep.mtl");
    let status = |command: &str| {
        let mut args: Vec<&str> = command.split(' ').collect();
        args.extend(["-", "-s", spec.to_str().unwrap()]);
        run("time,p\n0,1\n1,1\n", &args).code
    };
    for (text, round) in [
        ("p U ".repeat(19_999) + "!p", 3),
        ("X G ".repeat(9_999) + "!p", 3),
        ("-".repeat(19_990) + "p > 5", 0),
    ] {
        fs::write(&spec, text).unwrap();
        assert_eq!(status("check --engine contraction"), 1);
        assert_eq!(status("explain"), 1);
        assert_eq!(status(&format!("steps --round {round} --format svg")), 0);
    }
}
