//! `check --margin`, and the margins and new numbers of `explain`.

use std::fs;

use serde_json::json;

use crate::program::{run, run_on};

const DRIVE: &str = "time,speed,brake\n0,90,0\n41.2,117.7,1\n50,104,0\n";
const RUNS: &str = "run,time,x\na,0,1\nb,0,4.5\nc,0,7\na,1,3\nb,1,2\n";

#[test]
fn every_format_gives_the_margin_only_when_asked() {
    let sentence = "holds by 12.3: closest at t=41.2, where speed is 117.7";
    let output = |command: &str| run_on(DRIVE, "G speed < 130", command);
    assert!(output("check --margin").out.contains(sentence));
    assert!(!output("check").out.contains("holds by"));

    let junit = output("check --margin --format junit").out;
    assert!(junit.contains(r#"<property name="margin" value="12.3"/>"#));
    assert!(junit.contains(sentence));

    let result = &output("check --margin --values --format json").json()["results"][0];
    assert_eq!(result["margin"], 12.3);
    assert_eq!(result["margins"], json!([12.3, 12.3, 26.0]));
    assert_eq!(result["critical"]["position"], 2);
    assert_eq!(result["critical"]["time"], "41.2");
    let plain = output("check --format json").json();
    assert_eq!(plain["results"][0].get("margin"), None);
}

#[test]
fn a_condition_has_an_infinite_margin_and_no_critical_point() {
    let report = run_on(DRIVE, "G brake", "check --margin --format json").json();
    assert_eq!(report["results"][0]["margin"], "-inf");
    assert!(report["results"][0]["critical"].is_null());
}

#[test]
fn a_held_critical_point_lies_in_the_window_and_costs_no_ticks() {
    let day = "time,x\n0,1\n10,4\n86400000000000,2\n";
    let ran = run_on(day, "G[20,90] x < 5", "check --margin --held");
    assert!(
        ran.out
            .contains("holds by 1: closest at t=20, where x is 4")
    );
}

#[test]
fn among_cases_the_margin_is_the_least() {
    for command in ["check --margin --by run", "check --margin --by run --held"] {
        let out = run_on(RUNS, "G x < 5", command).out;
        let lines: Vec<&str> = out.lines().filter(|line| line.contains(" by ")).collect();
        assert_eq!(lines.len(), 3, "{out}");
        assert!(lines[0].contains("fails by 2: worst at t=0, where x is 7"));
        assert!(lines[1].contains("holds by 0.5"));
        assert!(lines[2].contains("holds by 2: closest at t=1"));
    }
    let command = "check --margin --by run --values --format json";
    let result = &run_on(RUNS, "G x < 5", command).json()["results"][0];
    assert_eq!(result["margin"], -2.0);
    assert_eq!(result["closest_cases"][0]["key"], json!(["c"]));
    assert_eq!(result["cases"]["items"][1]["margins"], json!([0.5, 3.0]));
}

#[test]
fn the_closest_of_several_traces_comes_first() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| {
        let path = folder.path().join(name);
        fs::write(&path, text).unwrap();
        path.display().to_string()
    };
    let far = write("far.csv", "x\n1\n");
    let near = write("near.csv", "x\n4\n");
    let out = run("", &["check", &far, &near, "-f", "G x < 5", "--margin"]).out;
    let listed: Vec<&str> = out
        .lines()
        .skip_while(|line| !line.starts_with("closest"))
        .collect();
    assert!(
        listed[1].contains("near.csv") && listed[2].contains("far.csv"),
        "{out}"
    );
}

#[test]
fn explain_offers_a_let_and_names_what_else_it_changes() {
    let spec = "let top = 100\nslow: G speed < top\nfast: F speed > top";
    let report = run_on(DRIVE, spec, "explain --format json").json();
    assert_eq!(report["margin"], -17.7);
    assert_eq!(report["critical"]["violation"], 2);
    let expected = json!({
        "number": "100", "offset": 10, "replacement": "118", "let": "top", "affects": ["fast"]
    });
    assert_eq!(report["repairs"][0]["change"], expected);

    let report = run_on(DRIVE, "G speed < 130", "explain --format json").json();
    assert_eq!(report["repairs"], json!([]));
    assert_eq!(report["slack"][0]["change"]["replacement"], "118");
}

#[test]
fn an_earlier_value_gives_no_margin_where_the_cell_is_missing() {
    let command = "check --missing false --margin --values --format json";
    let report = run_on("time,y\n0,3\n1,\n", "past(y) > 0", command).json();
    assert_eq!(
        report["results"][0]["margins"].to_string(),
        r#"[3.0,"-inf"]"#
    );
}

#[test]
fn a_new_interval_in_a_let_names_the_other_requirements_that_it_affects() {
    let folder = tempfile::tempdir().unwrap();
    let spec = folder.path().join("spec.mtl");
    let text = "let soon = F[0,3] ack\nanswered: G (req -> soon)\nquiet: !soon\napart: F[0,3] req";
    fs::write(&spec, text).unwrap();
    let spec = spec.to_str().unwrap();
    let arguments = [
        "explain", "-", "-s", spec, "--name", "answered", "--format", "json",
    ];
    let report = run("time,req,ack\n0,1,0\n5,0,1\n", &arguments).json();
    let repair = &report["repairs"][0];
    assert_eq!(repair["change"]["affects"], json!(["quiet"]));
    assert_eq!(
        repair["text"],
        "holds with F[0,5] in place of F[0,3], which also affects quiet"
    );
}
