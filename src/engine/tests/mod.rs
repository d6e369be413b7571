//! The engines against a plain reading of the definitions, and against the paper.

mod contraction;
mod direct;
mod held;
mod lattice;
mod paper;

use std::sync::Arc;

use super::contraction::{History, Method};
use super::{Problem, Truths};
use crate::progress::Progress;
use crate::testing::bind;

fn history(problem: &Arc<Problem>, method: Method) -> History {
    History::new(problem.clone(), method, &Progress::default()).unwrap()
}

fn truths(problem: &Problem) -> Truths {
    super::direct::evaluate_all(problem, &Progress::default()).unwrap()
}

/// The digits of `formula` on the trace in `file`.
fn values(file: &str, formula: &str) -> String {
    truths(&bind(file, formula)).root().value.to_string()
}
