//! Three engines, one answer: the truth value of a formula at every position of a trace.

mod atoms;
pub mod contraction;
pub mod direct;
mod kernel;
mod problem;
mod truth;

pub use atoms::term_at;
pub use direct::Truths;
pub use problem::Problem;
pub use truth::Truth;

use crate::error::Result;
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
                    .syntax_error(formula[id].span.clone(), message)
                    .with_remedy(Remedy::UseContraction))
            }
            _ => Ok(Method::Transducers),
        }
    }

    /// How this engine contracts for a check, if it does.
    pub(crate) fn checking_method(self, problem: &Problem) -> Result<Option<Method>> {
        (!matches!(self, Self::Auto | Self::Direct))
            .then(|| self.method(problem))
            .transpose()
    }
}

#[cfg(test)]
mod tests;
