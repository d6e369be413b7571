//! Values that last until the next row.

use serde_json::json;

use crate::program::run_on;

const VALVE: &str = "time,shut\n0,1\n2.5,0\n2.5,0\n40,1\n";

#[test]
fn a_window_between_two_rows_is_checked_only_with_held_values() {
    let plain = run_on(VALVE, "G[5,30] shut", "check");
    assert_eq!(plain.code, 0);
    assert!(plain.err.contains("use --held"), "{}", plain.err);
    for engine in ["direct", "contraction"] {
        let held = run_on(
            VALVE,
            "G[5,30] shut",
            &format!("check --held --engine {engine}"),
        );
        assert_eq!(held.code, 1);
        assert!(
            held.out.contains("shut is false from t=5 to 30"),
            "{}",
            held.out
        );
    }
}

#[test]
fn a_report_gives_values_by_row_and_changes_by_time() {
    let report = run_on(VALVE, "G[5,30] shut", "check --held --values --format json").json();
    let result = &report["results"][0];
    assert_eq!(result["positions"], 4);
    assert_eq!(result["tick"], "0.1");
    assert_eq!(result["values"], "0001");
    let changes = json!([{"time": "0", "value": false}, {"time": "35", "value": true}]);
    assert_eq!(result["changes"], changes);
    let violations = json!({"count": 1, "ranges": [[3, 3]], "spans": [["5", "30"]]});
    assert_eq!(result["violations"]["settled"], violations);
}

#[test]
fn positions_in_an_explanation_are_rows() {
    let report = run_on(VALVE, "H[1,2] shut", "explain --held --at 4 --format json").json();
    assert_eq!(report["position"], 4);
    assert_eq!(report["evidence"][0]["from"], 3);
    assert_eq!(report["evidence"][0]["span"][1], "39");
    let repairs = report["repairs"].as_array().unwrap();
    assert!(
        repairs
            .iter()
            .any(|repair| repair["change"]["position"] == 3)
    );
}

#[test]
fn each_case_holds_its_values_up_to_the_horizon() {
    let file = "time,id,busy\n0,a,1\n1,b,1\n3,b,0\n50,c,0\n";
    let flags = "check --held --by id --values --format json";
    let report = run_on(file, "G !H[0,10] (busy & !FIRST)", flags).json();
    let cases = &report["results"][0]["cases"];
    assert_eq!(cases["holding"], 2);
    assert_eq!(cases["items"][0]["verdict"], false);
    assert_eq!(cases["items"][0]["settled"], true);
    assert_eq!(cases["items"][1]["values"], "11");
    let last = run_on(
        file,
        "O[0,5] busy",
        "check --held --by id --at last --format json",
    )
    .json();
    assert_eq!(last["results"][0]["cases"]["holding"], 1);
}

#[test]
fn reading_the_time_column_gets_a_warning() {
    let trace = "time,p\n0,1\n10,0\n";
    let ran = run_on(trace, "G (time > 5 -> !p)", "check --held");
    assert!(
        ran.err.contains("`time` stays at a row's timestamp"),
        "{}",
        ran.err
    );
    assert_eq!(run_on(trace, "G[6,inf) !p", "check --held").err, "");
}
