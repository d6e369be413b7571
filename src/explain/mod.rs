//! From truth values to answers: verdicts, violations, proofs, warnings and repairs.

mod cost;
mod evaluated;
mod explanation;
mod miss;
mod proof;
mod repair;
mod rule;
mod sentence;
mod verdict;
mod violations;
mod warnings;
mod words;

pub use evaluated::Evaluated;
pub use explanation::Explanation;
pub use proof::{Budget, Claim, Evidence, Fact, Proof};
pub use repair::{Change, Repair, Repairs};
pub use sentence::Reason;
pub use verdict::{Outcome, Verdict};
pub use violations::Violations;

#[cfg(test)]
mod checker;
#[cfg(test)]
mod tests;
