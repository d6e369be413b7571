//! Three engines, one answer: the truth value of a formula at every position of a trace.

mod at;
mod atoms;
mod between_rows;
mod cases;
pub mod contraction;
pub mod direct;
mod held;
mod held_cases;
mod kernel;
mod keyless;
pub mod margin;
mod problem;
mod signal;
mod spaced;
pub mod traversal;
mod truth;

pub use at::At;
pub use atoms::{term_decimals, term_value, term_values};
pub use between_rows::{Doubts, SkippedWindow};
pub use cases::{CaseCounts, CaseOutcomes, CaseProblems, Loaded};
pub use direct::Truths;
pub use problem::{Among, Problem};
pub use truth::Truth;

use crate::error::{Error, Result};
use crate::formula::{Formula, NodeId};
use crate::notice::Remedy;
use contraction::Method;

/// The algorithm that computes the truth values. All give the same ones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// [`Self::Direct`] for checking; for contracting, [`Self::Unary`] where it applies.
    #[default]
    Auto,
    /// One vector a subformula, from the leaves up. The fastest.
    Direct,
    /// Tree contraction with filters and transducers.
    Contraction,
    /// Tree contraction with filters and monotone functions, for formulas without binary temporal operators
    /// and upper bounds on `F`, `G`, `O` and `H`.
    Unary,
}

impl Engine {
    /// How this engine would contract `problem`.
    pub(crate) fn method(self, problem: &Problem) -> Result<Method> {
        match (self, problem.formula.first_outside_unary()) {
            (Self::Auto | Self::Unary, None) => Ok(Method::Unary),
            (Self::Unary, Some(id)) => Err(outside_unary(&problem.formula, id)),
            _ => Ok(Method::Transducers),
        }
    }

    /// How this engine contracts for a check, if it does.
    pub(crate) fn checking_method(self, problem: &Problem) -> Result<Option<Method>> {
        match self {
            Self::Auto | Self::Direct => Ok(None),
            Self::Contraction | Self::Unary => self.method(problem).map(Some),
        }
    }
}

/// The error for the operator `id`, which the unary engine does not take.
fn outside_unary(formula: &Formula, id: NodeId) -> Error {
    let label = formula.label(id);
    let why = if formula[id].left().is_some() {
        "is binary"
    } else {
        "has an upper bound"
    };
    let message =
        format!("{label} {why}, so the formula is outside the unary engine's fragment, UTL≥");
    let error = formula
        .source
        .syntax_error(formula[id].span.clone(), message);
    error.with_remedy(Remedy::UseContraction)
}

#[cfg(test)]
mod tests;
