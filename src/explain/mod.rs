//! From truth values to answers: verdicts, violations, proofs, warnings and repairs.

mod cost;
mod explanation;
mod proof;
mod repair;
mod rule;
mod sentence;
mod verdict;
mod violations;
mod warnings;
mod words;

pub use explanation::Explanation;
pub use proof::{Budget, Claim, Evidence, Fact, Proof};
pub use repair::{Change, Repairs};
pub use verdict::{Evaluated, Verdict};
pub use violations::Violations;

#[cfg(test)]
mod checker;
#[cfg(test)]
mod tests;
