//! Three engines, one answer: the truth value of a formula at every position of a trace.

mod atoms;
pub mod contraction;
pub mod direct;
mod kernel;
mod problem;
mod truth;

use std::sync::Arc;

pub use atoms::term_at;
pub use direct::Truths;
pub use problem::Problem;
pub use truth::Truth;

use crate::bits::Bits;
use crate::error::Result;
use crate::progress::Progress;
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
        let formula = &problem.formula;
        match (self, formula.first_outside_unary()) {
            (Self::Auto | Self::Unary, None) => Ok(Method::Unary),
            (Self::Unary, Some(id)) => {
                let why = if formula[id].op().is_some_and(|op| op.is_unary()) {
                    "has an upper bound"
                } else {
                    "is binary"
                };
                let message = format!(
                    "{} {why}, so the formula is outside the unary engine's fragment, UTL≥",
                    formula.label(id)
                );
                Err(formula
                    .source
                    .mistake(formula[id].span.clone(), message)
                    .help("use --engine contraction"))
            }
            _ => Ok(Method::Transducers),
        }
    }

    /// The formula's values by contraction, if that is what this engine checks by.
    pub(crate) fn contract(self, problem: &Problem, progress: &Progress) -> Result<Option<Arc<Bits>>> {
        match self {
            Self::Auto | Self::Direct => Ok(None),
            _ => contraction::values(problem, self.method(problem)?, progress).map(Some),
        }
    }
}

#[cfg(test)]
mod tests;
