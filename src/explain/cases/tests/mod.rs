//! What the tests of cases share.

mod definition;
mod examples;

use super::CaseVerdicts;
use crate::engine::{At, Engine, Loaded};
use crate::error::Result;
use crate::formula::Formula;
use crate::progress::Progress;
use crate::trace::{Edit, Loader, ReadOptions, Source};

fn by(key: &str) -> ReadOptions {
    ReadOptions {
        by: vec![key.to_owned()],
        ..ReadOptions::default()
    }
}

fn load(file: &str, formula: &str, options: ReadOptions, edits: &[Edit]) -> Result<Loaded> {
    let loader = Loader::new(Source::memory("t", file), options);
    let formula = Formula::parse(formula)?;
    Loaded::edited(&loader, &formula, &[], edits, &Progress::default())
}

fn check_loaded(loaded: Loaded, engine: Engine, at: At) -> CaseVerdicts {
    let Loaded::Cases(problems) = loaded else {
        panic!("the file has cases");
    };
    CaseVerdicts::new(problems, engine, at, &Progress::default()).unwrap()
}

fn check(file: &str, formula: &str, options: ReadOptions) -> CaseVerdicts {
    let loaded = load(file, formula, options, &[]).unwrap();
    check_loaded(loaded, Engine::Direct, At::default())
}

/// `a 10 b 1`: each key with its values.
fn values(verdicts: &CaseVerdicts) -> String {
    let cases = &verdicts.problems.cases;
    let each =
        (0..cases.len()).map(|case| format!("{} {}", cases.key(case), verdicts.values(case)));
    each.collect::<Vec<_>>().join(" ")
}
