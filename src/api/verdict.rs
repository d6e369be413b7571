//! What checking gives.

use std::ops::RangeInclusive;

use crate::bits::Bits;
use crate::engine::Problem;
use crate::explain;
use crate::time::Run;

/// `run` as users count positions.
pub(super) fn numbers(run: Run) -> RangeInclusive<usize> {
    run.first.number()..=run.last.number()
}

fn ranges(positions: &Bits) -> impl Iterator<Item = RangeInclusive<usize>> + '_ {
    positions.runs().filter_map(Run::of).map(numbers)
}

/// The result of [`check`](crate::check). Positions count from 1.
///
/// ```
/// let trace = pathfold::Trace::builder().flags("ok", [true, false, false, true]).build();
/// let verdict = pathfold::check(&trace, &"G ok".parse()?, pathfold::Engine::Auto)?;
/// assert_eq!(verdict.settled_violations().collect::<Vec<_>>(), [2..=3]);
/// assert_eq!(verdict.reason(), Some("ok is false at 2 (t=1)."));
/// # Ok::<(), pathfold::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Verdict {
    verdict: explain::Verdict,
    reason: Option<String>,
    notices: Vec<String>,
}

impl Verdict {
    pub(super) fn new(problem: &Problem, verdict: explain::Verdict) -> Self {
        let notices = problem.all_notices().chain(&verdict.warnings);
        let reason = verdict.reason.as_ref();
        Self {
            notices: notices.map(ToString::to_string).collect(),
            reason: reason.map(|reason| reason.sentence(problem)),
            verdict,
        }
    }

    /// Whether the formula is true at the position judged, which is 1 unless another was chosen.
    pub fn holds(&self) -> bool {
        self.verdict.holds
    }

    /// Whether no continuation of the trace can change [`Self::holds`]. If this is false, one may.
    pub fn is_settled(&self) -> bool {
        self.verdict.settled
    }

    /// The formula's truth value at every position, in order.
    pub fn values(&self) -> impl Iterator<Item = bool> + '_ {
        self.verdict.values.iter()
    }

    /// Where an outermost `G` or `H` is violated, whatever follows the trace.
    pub fn settled_violations(&self) -> impl Iterator<Item = RangeInclusive<usize>> + '_ {
        let violations = self.verdict.violations.iter();
        violations.flat_map(|found| ranges(&found.settled))
    }

    /// Where it is violated as the trace stands, but more of the trace may yet undo that.
    pub fn open_violations(&self) -> impl Iterator<Item = RangeInclusive<usize>> + '_ {
        let violations = self.verdict.violations.iter();
        violations.flat_map(|found| ranges(&found.open))
    }

    /// Why the formula fails, in a sentence whose wording may change.
    pub fn reason(&self) -> Option<&str> {
        self.reason.as_deref()
    }

    /// Notes on how the trace was read, and warnings that the result may mislead.
    pub fn notices(&self) -> impl Iterator<Item = &str> {
        self.notices.iter().map(String::as_str)
    }
}
