//! Whole processes against the project's targets, and against the peers that are given:
//!
//! `cargo bench --bench targets -- --help`
//!
//! The two commands of a row take turns, so that a noisy machine slows both alike.

mod boolean;
mod field;
mod growth;
mod measure;
mod specs;
#[path = "../workload/mod.rs"]
mod workload;

use std::path::PathBuf;

use clap::{Parser, ValueEnum};
use measure::Bench;

#[derive(Parser)]
struct Options {
    /// The tables to measure [default: all]
    tables: Vec<Table>,
    /// Hydra's binary
    #[arg(long, value_parser = absolute)]
    hydra: Option<PathBuf>,
    /// Reelay's ryjson
    #[arg(long, value_parser = absolute)]
    reelay: Option<PathBuf>,
    /// MonPoly's binary
    #[arg(long, value_parser = absolute)]
    monpoly: Option<PathBuf>,
    /// A Python that has polars, pywellen and rtamt
    #[arg(long)]
    python: Option<PathBuf>,
    /// Use the files in this folder in place of generated ones of the same names
    #[arg(long, value_parser = absolute)]
    traces: Option<PathBuf>,
    /// Runs of each command
    #[arg(long, default_value = "11")]
    runs: usize,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Table {
    Field,
    Boolean,
    Growth,
    Specs,
    Memory,
}

fn absolute(path: &str) -> std::io::Result<PathBuf> {
    std::fs::canonicalize(path)
}

fn main() {
    let options = Options::parse();
    let folder = tempfile::tempdir().unwrap();
    std::env::set_current_dir(&folder).unwrap();
    let bench = Bench {
        runs: options.runs,
        given_traces: options.traces.clone(),
    };
    let is_wanted = |table| options.tables.is_empty() || options.tables.contains(&table);

    if is_wanted(Table::Field) {
        measure::heading("Peer / pathfold");
        if let Some(python) = &options.python {
            field::against_python(&bench, python);
        }
        if let Some(monpoly) = &options.monpoly {
            field::against_monpoly(&bench, monpoly);
        }
    }
    if is_wanted(Table::Boolean) {
        measure::heading("Peer / pathfold");
        if let Some(hydra) = &options.hydra {
            boolean::against_hydra(&bench, hydra);
        }
        if let Some(reelay) = &options.reelay {
            boolean::against_reelay(&bench, reelay);
        }
    }
    if is_wanted(Table::Growth) {
        measure::heading("First / second");
        growth::all(&bench);
    }
    if is_wanted(Table::Specs) {
        specs::all(&bench);
    }
    if is_wanted(Table::Memory) {
        boolean::memory(&bench);
    }
}
