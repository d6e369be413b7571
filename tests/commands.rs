//! The commands, through the real program.

use std::fs;
use std::process::{Output, Stdio};

use assert_cmd::Command;
use serde_json::{Value, json};

const PATHFOLD: &str = env!("CARGO_BIN_EXE_pathfold");
const ARBITER: [&str; 3] = [
    "assets/examples/arbiter.csv",
    "-s",
    "assets/examples/arbiter.mtl",
];

struct Ran {
    code: i32,
    out: String,
    err: String,
}

impl Ran {
    fn of(
        Output {
            status,
            stdout,
            stderr,
        }: Output,
    ) -> Self {
        Self {
            code: status.code().unwrap(),
            out: String::from_utf8(stdout).unwrap(),
            err: String::from_utf8(stderr).unwrap(),
        }
    }

    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap()
    }
}

fn run(stdin: &str, args: &[&[&str]]) -> Ran {
    Ran::of(
        Command::new(PATHFOLD)
            .args(args.concat())
            .write_stdin(stdin)
            .output()
            .unwrap(),
    )
}

#[test]
fn text_reports() {
    insta::assert_snapshot!("check", run("", &[&["check"], &ARBITER, &["--values"]]).out);
    insta::assert_snapshot!("explain", run("", &[&["explain"], &ARBITER]).out);
    insta::assert_snapshot!(
        "steps",
        run(
            "",
            &[&[
                "steps",
                "assets/lessons/letters.csv",
                "-f",
                "a U (b & X (c S d))"
            ]]
        )
        .out
    );
    insta::assert_snapshot!(
        "reduce",
        run("", &[&["reduce", "assets/lessons/circuit.json"]]).out
    );
}

/// Programs read these, so the snapshots may gain keys but never lose or change one.
#[test]
fn json_reports() {
    let pretty = |args: &[&[&str]]| {
        serde_json::to_string_pretty(
            &run(
                "p,q\n1,0\n0,0\n0,1\n",
                &[&args.concat(), &["--format", "json"]],
            )
            .json(),
        )
        .unwrap()
    };
    insta::assert_snapshot!(
        "check_json",
        pretty(&[&[
            "check",
            "-",
            "missing.csv",
            "-f",
            "G (p -> F[0,1] q)",
            "--values"
        ]])
    );
    insta::assert_snapshot!(
        "explain_json",
        pretty(&[&["explain", "-", "-f", "F[0,1] q"]])
    );
    insta::assert_snapshot!(
        "steps_json",
        pretty(&[&["steps", "-", "-f", "!p U (q & X p)", "--nnf", "--tables"]])
    );
    insta::assert_snapshot!(
        "steps_unary_json",
        pretty(&[&["steps", "-", "-f", "G X F p", "--round", "1", "--tables"]])
    );
    insta::assert_snapshot!(
        "reduce_json",
        pretty(&[&["reduce", "assets/lessons/circuit.json"]])
    );
}

#[test]
fn exit_statuses() {
    for (args, code) in [
        (&["check", "-", "-f", "p"][..], 0),
        (&["check", "-", "-f", "!p"], 1),
        (&["check", "-", "-f", "F !p"], 1),
        (&["check", "-", "-f", "F !p", "--settled-only"], 0),
        (&["check", "-", "-f", "!p", "--settled-only"], 1),
        (&["explain", "-", "-f", "!p"], 1),
        (&["explain", "-", "-f", "p", "--at", "2"], 2),
        (&["steps", "-", "-f", "!p"], 0),
        (&["steps", "-", "-f", "p", "--round", "1"], 2),
        (&["check", "-", "-f", "p &"], 2),
        (&["check", "-"], 2),
        (&["check", "-", "-f", "p", "--name", "x"], 2),
    ] {
        let ran = run("time,p\n0,1\n", &[args]);
        assert_eq!(ran.code, code, "{args:?}: {}", ran.err);
        assert_eq!(ran.out.is_empty(), code == 2, "{args:?}");
    }
}

#[test]
fn many_traces_keep_their_order_and_an_unreadable_one_does_not_stop_the_rest() {
    let folder = tempfile::tempdir().unwrap();
    let paths: Vec<String> = (0..600)
        .map(|k| folder.path().join(format!("{k}.csv")).display().to_string())
        .collect();
    for (k, path) in paths.iter().enumerate().filter(|(k, _)| *k != 7) {
        fs::write(path, format!("p\n{}\n", u8::from(k % 3 > 0))).unwrap();
    }
    let ran = run(
        "",
        &[
            &["check", "-f", "p"],
            &paths.iter().map(String::as_str).collect::<Vec<_>>(),
        ],
    );
    let order: Vec<&str> = ran
        .out
        .lines()
        .filter_map(|line| Some(line.split_once(".csv: ")?.0))
        .collect();
    assert!(
        order
            .iter()
            .map(|stem| format!("{stem}.csv"))
            .eq(paths.iter().filter(|path| **path != paths[7]).cloned())
    );
    assert!(
        ran.out
            .ends_with("399 of 600 traces hold; 1 could not be checked\n")
    );
    assert_eq!(
        (ran.code, ran.err.lines().count()),
        (2, 2),
        "one note and one error: {}",
        ran.err
    );
}

#[test]
fn one_requirement_that_does_not_fit_leaves_the_others() {
    let report = run(
        "p\n1\n",
        &[&["check", "-", "-f", "a: ghost\nb: p", "--format", "json"]],
    )
    .json();
    assert_eq!(
        [&report["errors"][0]["name"], &report["results"][0]["name"]],
        [&json!("a"), &json!("b")]
    );
}

#[test]
fn junit_counts_and_escapes() {
    let ran = run(
        "x\n1\n",
        &[&[
            "check",
            "-",
            "-f",
            "low: x < 0\nopen: F x > 5\nfine: x > 0\nbad: y",
            "--format",
            "junit",
            "--settled-only",
        ]],
    );
    assert!(
        ran.out
            .contains(r#"tests="4" failures="1" errors="1" skipped="1""#)
            && ran.out.contains("x &lt; 0 fails"),
        "{}",
        ran.out
    );
}

#[test]
fn names_stay_text_in_every_format() {
    let name = "a\x1b\u{9b}<&\"\\}%";
    let (trace, formula) = (format!("time,{name}\n0,0\n"), format!("G `{name}`"));
    let output = |command: &str, format: &str| {
        let ran = run(
            &trace,
            &[&[command, "-", "-f", &formula, "--format", format]],
        );
        assert!(
            ran.code < 2 && !(ran.out.clone() + &ran.err).contains(['\x1b', '\u{9b}']),
            "{command} {format}"
        );
        ran.out
    };
    assert!(output("steps", "svg").contains("&lt;&amp;&quot;"));
    assert!(output("steps", "dot").contains(r#"<&amp;\"\\}%"#));
    assert!(
        output("steps", "tikz")
            .contains(r"\symbol{38}\symbol{34}\symbol{92}\symbol{125}\symbol{37}")
    );
    assert_eq!(
        serde_json::from_str::<Value>(&output("explain", "json")).unwrap()["evidence"][0]["atom"],
        name
    );
    for (command, format) in [
        ("check", "text"),
        ("check", "junit"),
        ("explain", "text"),
        ("steps", "text"),
    ] {
        assert!(output(command, format).contains(r"a\u{1b}"));
    }
}

#[test]
fn a_closed_pipe_is_quiet_and_keeps_the_status() {
    let mut command = std::process::Command::new(PATHFOLD);
    let mut child = command
        .args(["check", "-", "-f", "p", "--values"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    std::io::Write::write_all(&mut child.stdin.take().unwrap(), b"time,p\n0,0\n").unwrap();
    let ran = Ran::of(child.wait_with_output().unwrap());
    assert_eq!((ran.code, ran.err.as_str()), (1, ""));
}

#[test]
fn without_a_terminal_the_explorer_points_to_check() {
    let ran = run("", &[&ARBITER]);
    assert!(ran.code == 2 && ran.err.contains("pathfold check"));
}

#[test]
fn the_deepest_formulas_overflow_no_stack() {
    let folder = tempfile::tempdir().unwrap();
    let spec = folder.path().join("deep.mtl");
    for text in [
        "p U ".repeat(19_999) + "!p",
        "X G ".repeat(9_999) + "!p",
        "-".repeat(19_990) + "p > 5",
    ] {
        fs::write(&spec, text).unwrap();
        for (command, code) in [
            (&["check", "--engine", "contraction"][..], 1),
            (&["explain"], 1),
            (&["steps", "--round", "3", "--format", "svg"], 0),
        ] {
            let ran = run(
                "time,p\n0,1\n1,1\n",
                &[command, &["-", "-s", spec.to_str().unwrap()]],
            );
            assert!(
                ran.code == code || ran.err.contains("has 0 rounds"),
                "{command:?}: {}",
                ran.err
            );
        }
    }
}

#[test]
fn the_manual_and_the_completions_know_every_flag() {
    assert!(run("", &[&["man"]]).out.contains(r"settled\-only"));
    assert!(
        run("", &[&["completions", "fish"]])
            .out
            .contains("settled-only")
    );
}

/// A `console` block in the README or the docs is run from the package's root, and must print what it shows.
#[cfg(unix)]
#[test]
fn the_documented_commands_print_what_the_docs_say() {
    let pages = fs::read_dir("docs")
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain(["README.md".into()]);
    let text: String = pages
        .map(|page| fs::read_to_string(page).unwrap())
        .collect();
    let blocks = text
        .split("```console\n")
        .skip(1)
        .map(|block| block.split("```").next().unwrap());
    let examples: Vec<_> = blocks
        .flat_map(|block| block.split("$ ").skip(1))
        .map(|example| example.split_once('\n').unwrap())
        .collect();
    assert!(examples.len() >= 5);
    for (command, expected) in examples {
        let script = format!("pathfold() {{ \"$0\" \"$@\"; }}; {command} 2>&1");
        assert_eq!(
            Ran::of(
                Command::new("sh")
                    .args(["-c", &script, PATHFOLD])
                    .output()
                    .unwrap()
            )
            .out,
            expected,
            "{command}"
        );
    }
}
