//! From truth values to answers: verdicts, violations, proofs, reasons, warnings and repairs.
//!
//! All of them are data. The `wording` module puts them into sentences.

mod blame;
mod cases;
mod closeness;
mod evaluated;
mod explanation;
mod ground;
mod miss;
mod near_miss;
mod observation;
mod operands;
mod other_reading;
mod proof;
mod ranges;
mod reason;
mod repair;
mod shape;
mod verdict;
mod violations;
mod warnings;

pub use cases::{CaseMargins, CaseVerdicts, FailureGroup, FailureGroups};
pub use closeness::{Closeness, Critical, Extreme, SideValue};
pub use evaluated::Evaluated;
pub use explanation::Explanation;
pub use ground::{Ground, Unreached};
pub use miss::Miss;
pub use near_miss::{Fault, NearMiss};
pub use observation::{Extent, Observation, ObservedComparison, Reading, TextTest};
pub use proof::{Budget, Claim, Evidence, Fact, Proof};
pub use reason::{Arrival, Clause, Reason, ReasonLink};
pub use repair::{BoundChange, CellChange, Change, Remark, Repair, Repairs, Summary};
pub use shape::{Shape, ShapeFinding, State};
pub use verdict::{Outcome, Verdict};
pub use violations::{ViolationCounts, Violations};

#[cfg(test)]
mod tests;
