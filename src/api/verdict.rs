//! What checking gives.

use std::ops::RangeInclusive;
use std::sync::Arc;

use crate::bits::Bits;
use crate::engine::Problem;
use crate::error::Result;
use crate::explain::{self, CaseVerdicts};
use crate::progress::Progress;
use crate::time::{Changes, Run};
use crate::trace::Trace;

/// The rows that are in force during `run`, as users count them.
pub(super) fn numbers(trace: &Trace, run: Run) -> RangeInclusive<usize> {
    let rows = trace.rows_of(run);
    rows.first.number()..=rows.last.number()
}

fn ranges(trace: &Trace, positions: &Bits) -> Vec<RangeInclusive<usize>> {
    let runs = positions.runs().filter_map(Run::of);
    runs.map(|run| numbers(trace, run)).collect()
}

/// A value that a formula takes from some time on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Turn {
    /// An exact decimal in the unit of the timestamps. For dates it counts the seconds since 1970.
    pub time: String,
    /// The value from then on.
    pub value: bool,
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
    /// By row.
    values: Arc<Bits>,
    changes: Changes,
    settled_violations: Vec<RangeInclusive<usize>>,
    open_violations: Vec<RangeInclusive<usize>>,
    reason: Option<String>,
    notices: Vec<String>,
    case: Option<Vec<String>>,
    line: Option<u64>,
}

impl Verdict {
    pub(super) fn new(problem: &Problem, verdict: explain::Verdict) -> Self {
        let notices = problem.all_notices().chain(&verdict.warnings);
        let reason = verdict.reason.as_ref();
        let trace = &problem.trace;
        let violations = verdict.violations.as_ref();
        let settled = violations.map(|found| ranges(trace, &found.settled));
        let open = violations.map(|found| ranges(trace, &found.open));
        Self {
            values: trace.by_row(&verdict.values),
            changes: Changes::of(&verdict.values, &trace.times),
            settled_violations: settled.unwrap_or_default(),
            open_violations: open.unwrap_or_default(),
            notices: notices.map(ToString::to_string).collect(),
            reason: reason.map(|reason| reason.sentence(problem)),
            case: problem
                .trace
                .as_case()
                .map(|case| case.key().parts().map(str::to_owned).collect()),
            line: verdict.violation_line(&problem.trace),
            verdict,
        }
    }

    /// The verdict for all cases, with the details of the first that fails or else the first.
    pub(super) fn of_cases(verdicts: &CaseVerdicts) -> Result<Self> {
        let progress = &Progress::default();
        let shown = verdicts.outcomes.failing().next().unwrap_or(0);
        let mut checked = verdicts.check_case(shown, progress)?;
        checked.verdict.settled = verdicts.outcome().settled;
        checked.verdict.warnings = verdicts.warnings(progress)?;
        Ok(Self::new(&checked.problem, checked.verdict))
    }

    /// The key of the case that the values, violations and reason are of, if the trace has cases.
    pub fn case(&self) -> Option<&[String]> {
        self.case.as_deref()
    }

    /// The line of the file with the violation that the reason is about, if there is one.
    pub fn line(&self) -> Option<u64> {
        self.line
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
        self.values.iter()
    }

    /// The formula's value at the first timestamp, and then each change of it.
    ///
    /// With [held](crate::ReadOptions::held) values, it can also change between two rows.
    ///
    /// ```
    /// let trace = pathfold::Trace::builder().times([0, 9]).flags("on", [false, true]).held();
    /// let verdict = pathfold::check(&trace.build(), &"F[0,2.5] on".parse()?, Default::default())?;
    /// let turn = verdict.turns().last().unwrap();
    /// assert_eq!((turn.time.as_str(), turn.value), ("6.5", true));
    /// # Ok::<(), pathfold::Error>(())
    /// ```
    pub fn turns(&self) -> impl Iterator<Item = Turn> + '_ {
        self.changes.turns().map(|turn| Turn {
            time: self.changes.scale.plain(turn.time),
            value: turn.value,
        })
    }

    /// Where an outermost `G` or `H` is violated, whatever follows the trace.
    ///
    /// With held values, each range has the rows that are in force during one span of time.
    pub fn settled_violations(&self) -> impl Iterator<Item = RangeInclusive<usize>> + '_ {
        self.settled_violations.iter().cloned()
    }

    /// Where it is violated as the trace stands, but more of the trace may yet undo that.
    pub fn open_violations(&self) -> impl Iterator<Item = RangeInclusive<usize>> + '_ {
        self.open_violations.iter().cloned()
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
