//! The Boolean trace, against the two monitors that read such traces fastest.

use std::fs;
use std::path::Path;

use crate::measure::{Bench, CommandLine};
use crate::workload::MILLION;
use crate::workload::events::{self, Format};
use crate::workload::formulas::{FUTURE, PAST};

/// Our formulas for Hydra, which has no implication.
const HYDRA_FUTURE: &str = "(NOT req) OR ((NOT close) UNTIL[30,100] ack)";
const HYDRA_PAST: &str = "(NOT (close AND ((NOT open) AND (ONCE open)))) OR \
    ((((NOT ack) OR (ONCE[30,100] req)) AND (NOT ((NOT ack) SINCE[101,INFINITY] req))) SINCE open)";
const REELAY_PAST: &str = "({close} and not {open} and once {open}) -> \
    ((({ack} -> once[30:100] {req}) and not ((not {ack}) since[101:] {req})) since {open})";
/// Hydra leaves out the verdicts that are still open at the end, which are fewer than this.
const MOST_OPEN: usize = 200;

/// A million positions.
pub fn trace(bench: &Bench, format: Format) -> String {
    let name = format!("trace.{}", format.extension());
    bench.file(&name, |out| events::write(format, MILLION, out))
}

/// Ten million positions.
pub fn long_trace(bench: &Bench, format: Format) -> String {
    let name = format!("long.{}", format.extension());
    bench.file(&name, |out| events::write(format, 10 * MILLION, out))
}

pub fn check(trace: &str, formula: &str) -> CommandLine {
    CommandLine::check(trace, formula).with(&["--values"])
}

fn values(check: &CommandLine) -> Vec<bool> {
    let output = check.output();
    let (_, digits) = output.rsplit_once("values: ").unwrap();
    digits.trim().bytes().map(|digit| digit == b'1').collect()
}

pub fn against_hydra(bench: &Bench, hydra: &Path) {
    let trace = trace(bench, Format::Log);
    for (name, formula, translated, target) in [
        ("future", FUTURE, HYDRA_FUTURE, "≥ 15×"),
        ("past", PAST, HYDRA_PAST, "≥ 23×"),
    ] {
        let file = bench.text_file(&format!("{name}.mdl"), translated);
        let theirs = CommandLine::new(hydra, &[&file, &trace]);
        let ours = check(&trace, formula);
        let their_values: Vec<bool> = theirs
            .output()
            .lines()
            .map(|line| line.ends_with("true"))
            .collect();
        let our_values = values(&ours);
        assert!(our_values.starts_with(&their_values), "the verdicts differ");
        assert!(our_values.len() < their_values.len() + MOST_OPEN);
        bench.row(&format!("Hydra, log, {name}"), &theirs, &ours, target);
    }
}

pub fn against_reelay(bench: &Bench, reelay: &Path) {
    let trace = trace(bench, Format::JsonLines);
    let theirs = CommandLine::new(reelay, &["-x", REELAY_PAST, &trace]);
    let ours = check(&trace, PAST);
    theirs.output();
    // With -x its bounds count records, and it writes only the changes of its verdict.
    let mut changes = String::new();
    let mut previous = None;
    for (index, value) in values(&ours.with(&["--time", "none"]))
        .into_iter()
        .enumerate()
    {
        if previous.replace(value) != Some(value) {
            changes += &format!("{{\"time\":{index},\"value\":{value}}}\n");
        }
    }
    let their_changes = fs::read_to_string(format!("{trace}.ryl")).unwrap();
    assert!(their_changes == changes, "the verdicts differ");
    bench.row("Reelay, JSON Lines, past", &theirs, &ours, "≥ 7×");
}

pub fn memory(bench: &Bench) {
    println!("\n| Ten million positions | Time | Peak memory |\n|---|--:|--:|");
    for format in Format::ALL {
        let trace = long_trace(bench, format);
        println!("| {format:?} | {} |", check(&trace, PAST).footprint());
        fs::remove_file(trace).unwrap();
    }
}
