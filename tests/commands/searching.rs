//! `examples`, `compare` and `lint`.

use std::fs;

use serde_json::json;

use crate::program::{run, run_line};

const LIFT: &str = "assets/examples/lift.mtl";

#[test]
fn check_gives_each_written_example_its_verdict() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().to_str().unwrap();
    let ran = run("", &["examples", LIFT, "--out", out, "--format", "json"]);
    assert_eq!(ran.code, 0);
    let report = ran.json();
    let examples = report["examples"].as_array().unwrap();
    assert!(examples.len() > 5);
    for example in examples {
        let file = example["trace"]["file"].as_str().unwrap();
        assert_eq!(example["trace"]["csv"], fs::read_to_string(file).unwrap());
        let checked = run("", &["check", file, "-s", LIFT]);
        assert_eq!(example["holds"], checked.code == 0, "{example}");
    }
}

#[test]
fn the_exit_status_of_compare_tells_same_from_different_and_undecided() {
    for (arguments, code, relation) in [
        ("p p&p", 0, "same"),
        ("p p|q", 1, "stronger"),
        ("-s assets/examples/lift.mtl rests still", 1, "neither"),
        ("p q --timeout 0", 2, "undecided"),
    ] {
        let ran = run_line(&format!("compare {arguments} --format json"));
        assert_eq!(ran.json()["relation"], relation);
        assert_eq!(ran.code, code);
    }
}

#[test]
fn lint_names_the_requirements_of_a_finding() {
    let ran = run("", &["lint", "-s", LIFT, "--format", "json"]);
    assert_eq!(ran.code, 1);
    let finding = &ran.json()["findings"][0];
    assert_eq!(finding["kind"], "vacuous");
    assert_eq!(finding["names"], json!(["reopens", "rests"]));
    assert_eq!(finding["length"], 24);
    assert_eq!(run("", &["lint", LIFT, "--name", "still"]).code, 0);
    assert_eq!(run("", &["lint", LIFT, "--timeout", "0"]).code, 2);
}

#[test]
fn out_replaces_earlier_examples_and_names_the_settings_to_unset() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    let stale = ["holds-7.csv", "holds-9.csv", "fails-8.csv"];
    let spec = path("spec.mtl");
    fs::write(&spec, "set clock = clk\nset decimal = comma\nlow: x < 0.5").unwrap();
    for name in stale.into_iter().chain(["holds-mine.csv"]) {
        fs::write(path(name), "").unwrap();
    }
    let ran = run("", &["examples", &spec, "--out", &path("")]);
    for name in stale {
        assert!(ran.err.contains(name));
        assert!(!fs::exists(path(name)).unwrap());
    }
    assert!(fs::exists(path("holds-mine.csv")).unwrap());
    assert!(ran.err.contains("--unset clock,decimal"));
    let example = path("holds-1.csv");
    let checked = run(
        "",
        &["check", &example, "-s", &spec, "--unset", "clock,decimal"],
    );
    assert_eq!(checked.code, 0);
}

#[test]
fn the_name_of_the_time_column_gives_bare_bounds_their_unit() {
    let spec = "set time = elapsed_ms\na: F[0,5s] ack\nb: F[0,5] ack\nc: F[0,5000] ack\n";
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("spec.mtl");
    fs::write(&path, spec).unwrap();
    let relation = |other: &str| {
        let args = [
            "compare",
            "a",
            other,
            "--format=json",
            "-s",
            path.to_str().unwrap(),
        ];
        run("", &args).json()["relation"].clone()
    };
    assert_eq!(relation("b"), "weaker");
    assert_eq!(relation("c"), "same");
}

#[test]
fn examples_keep_their_verdicts_under_any_name_for_the_times() {
    for name in ["stamp", "time_ms", "elapsed_us", "time"] {
        let folder = tempfile::tempdir().unwrap();
        let in_folder = |file: &str| folder.path().join(file).display().to_string();
        let spec = in_folder("spec.mtl");
        std::fs::write(
            &spec,
            format!("set time = {name}\nG (req -> F[0,5s] ack)\n"),
        )
        .unwrap();
        run("", &["examples", &spec, "--out", &in_folder("")]);
        for (file, code) in [("holds-2.csv", 0), ("fails-1.csv", 1), ("fails-2.csv", 1)] {
            let ran = run("", &["check", &in_folder(file), "-s", &spec]);
            assert_eq!(ran.code, code, "{name}, {file}: {}", ran.err);
        }
    }
}

#[test]
fn an_example_is_one_case_even_if_the_formula_reads_the_key() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().to_str().unwrap();
    let spec = format!("{out}/spec.mtl");
    for settings in ["", "set missing = false", "set keyless = share"] {
        for formula in ["G (job > 100 -> F[0,3] done)", "G (job == 'a' -> F done)"] {
            fs::write(&spec, format!("set by = job\n{settings}\nr: {formula}")).unwrap();
            let report = run("", &["examples", &spec, "--out", out, "--format", "json"]).json();
            let mut checked = 0;
            for example in report["examples"].as_array().unwrap() {
                let Some(file) = example["trace"]["file"].as_str() else {
                    continue;
                };
                let ran = run("", &["check", file, "-s", &spec]);
                assert!(ran.out.contains("(1 case"), "{example}: {}", ran.out);
                assert_eq!(example["holds"], ran.code == 0, "{example}");
                checked += 1;
            }
            assert!(checked >= 2, "{settings}: {formula}");
        }
    }
    fs::write(&spec, "set by = JOB\nr: F job == 1 & F job == 2").unwrap();
    assert!(run("", &["lint", &spec]).out.contains("impossible"));
}

#[test]
fn examples_between_counted_rows_name_the_setting_to_unset() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().to_str().unwrap();
    let spec = format!("{out}/spec.mtl");
    for (bound, needs_times) in [("0.5", true), ("2", false)] {
        let text = format!("set held\nset time = none\nr: G (req -> F[0,{bound}] ack)");
        fs::write(&spec, text).unwrap();
        let err = run("", &["examples", &spec, "--out", out]).err;
        assert_eq!(err.contains("--unset time"), needs_times, "{err}");
    }
}
