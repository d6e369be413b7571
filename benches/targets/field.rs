//! Traces like users', against the fastest readers and against monitors that do the same job.

use std::collections::BTreeSet;
use std::path::Path;

use serde_json::Value;

use crate::measure::{Bench, CommandLine};
use crate::workload::MILLION;
use crate::workload::field::{self, BUS_RULE, JSON_RULE, LOG_RULE, SENSOR_RULE};

const PEERS_SCRIPT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/peers.py");
const MONPOLY_SIGNATURE: &str = "request(int)\nresponse(int)\n";
const MONPOLY_VIOLATION: &str = "request(id) AND NOT EVENTUALLY[0,500] response(id)";

pub fn sensors(bench: &Bench) -> String {
    bench.file("sensors.csv", |out| field::sensors(MILLION, out))
}

pub fn request_log(bench: &Bench) -> String {
    bench.file("requests.log", |out| field::requests_as_log(MILLION, out))
}

pub fn against_python(bench: &Bench, python: &Path) {
    let peer = |name: &str, trace: &str| {
        CommandLine::new(python, &[PEERS_SCRIPT, name, trace]).timing_itself()
    };

    let sensors = sensors(bench);
    let ours = CommandLine::check(&sensors, SENSOR_RULE);
    bench.row("Polars, numeric CSV", &peer("csv", &sensors), &ours, "≥ 1×");
    let margin = ours.with(&["--margin"]);
    bench.row(
        "RTAMT, margins",
        &peer("rtamt", &sensors),
        &margin,
        "≥ 100×",
    );

    let json = bench.file("requests.jsonl", |out| {
        field::requests_as_json(MILLION, out)
    });
    let ours = CommandLine::check(&json, JSON_RULE);
    bench.row("Polars, JSON Lines", &peer("json", &json), &ours, "≥ 1×");

    let vcd = bench.file("bus.vcd", |out| field::bus(MILLION, out));
    let ours = CommandLine::check(&vcd, BUS_RULE).with(&["--clock", "clk", "--time", "none"]);
    bench.row("wellen, VCD", &peer("vcd", &vcd), &ours, "≥ 1×");
}

pub fn against_monpoly(bench: &Bench, monpoly: &Path) {
    let log = request_log(bench);
    let signature = bench.text_file("requests.sig", MONPOLY_SIGNATURE);
    let formula = bench.text_file("requests.mfotl", MONPOLY_VIOLATION);
    let theirs = CommandLine::new(
        monpoly,
        &["-sig", &signature, "-formula", &formula, "-log", &log],
    );
    let ours = CommandLine::check(&log, LOG_RULE).with(&["--by", "1"]);
    let keys = failing_keys(&ours);
    assert!(!keys.is_empty());
    assert_eq!(keys, monpoly_keys(&theirs.output()));
    bench.row("MonPoly, 500,000 cases", &theirs, &ours, "≥ 10×");
}

fn failing_keys(check: &CommandLine) -> BTreeSet<String> {
    let output = check.with(&["--format", "json"]).output();
    let report: Value = serde_json::from_str(&output).unwrap();
    let cases = report["results"][0]["cases"]["items"].as_array().unwrap();
    let keys = cases.iter().map(|case| case["key"][0].as_str().unwrap());
    keys.map(str::to_owned).collect()
}

/// The keys in lines such as `@12 (time point 3): (17) (18)`.
fn monpoly_keys(output: &str) -> BTreeSet<String> {
    let mut keys = BTreeSet::new();
    for (_, tuples) in output.lines().filter_map(|line| line.split_once(": ")) {
        for tuple in tuples.split_whitespace() {
            keys.insert(tuple.trim_matches(['(', ')']).to_owned());
        }
    }
    keys
}
