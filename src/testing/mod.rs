//! What the unit tests share: seeded generators, and the definitions read plainly.

mod generate;
pub mod plain;

use std::sync::Arc;

pub use generate::*;

use crate::engine::Problem;
use crate::error::Result;
use crate::formula::Formula;
use crate::progress::Progress;
use crate::trace::{Loader, ReadOptions, Source};

/// `formula` on the trace in `file`.
pub fn bind_with(
    file: impl AsRef<[u8]>,
    formula: &str,
    options: ReadOptions,
) -> Result<Arc<Problem>> {
    let formula = Formula::parse(formula)?;
    let trace = Loader::new(Source::memory("t", file.as_ref()), options).trace(
        &[&formula],
        &[],
        &Progress::default(),
    )?;
    Problem::new(formula, trace).map(Arc::new)
}

pub fn bind(file: impl AsRef<[u8]>, formula: &str) -> Arc<Problem> {
    bind_with(file, formula, ReadOptions::default()).unwrap_or_else(|error| panic!("{error}"))
}
