//! What the unit tests share: seeded generators, and the definitions read plainly.

mod damage;
mod formulas;
pub mod held;
pub mod plain;
mod sample;
pub mod table;

use std::sync::Arc;

pub use damage::mutated;
pub use formulas::{Grammar, Operators, formula_text};
use proptest::test_runner::{Config, RngSeed};
pub use sample::{Sample, sample, sample_of};

use crate::engine::Problem;
use crate::error::Result;
use crate::formula::Formula;
use crate::progress::Progress;
use crate::trace::{Loader, ReadOptions, Source};

const DEFAULT_SEED: u64 = 2014;

/// The same `cases` on every run. `PATHFOLD_SEED` picks others, for a longer hunt by hand.
pub fn seeded(cases: u32) -> Config {
    let chosen = std::env::var("PATHFOLD_SEED").ok();
    let seed = chosen.and_then(|seed| seed.parse().ok());
    Config {
        cases,
        rng_seed: RngSeed::Fixed(seed.unwrap_or(DEFAULT_SEED)),
        failure_persistence: None,
        ..Config::default()
    }
}

/// `formula` on the trace in `file`.
pub fn bind_with(
    file: impl AsRef<[u8]>,
    formula: &str,
    options: ReadOptions,
) -> Result<Arc<Problem>> {
    let formula = Formula::parse(formula)?;
    let loader = Loader::new(Source::memory("t", file.as_ref()), options);
    Problem::load(&loader, &formula, &Progress::default()).map(Arc::new)
}

/// Like [`bind_with`], for a file that needs no options and has no fault.
pub fn bind(file: impl AsRef<[u8]>, formula: &str) -> Arc<Problem> {
    bind_with(file, formula, ReadOptions::default()).unwrap_or_else(|error| panic!("{error}"))
}
