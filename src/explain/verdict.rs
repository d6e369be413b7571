//! Checking a formula on a trace.

use std::sync::Arc;

use super::evaluated::{self, Evaluated};
use super::{Budget, Proof, Reason, Violations, blame, other_reading, warnings};
use crate::bits::Bits;
use crate::engine::{Engine, Problem, Truth, Truths, contraction, direct};
use crate::error::{Error, ErrorKind, Result};
use crate::formula::NodeId;
use crate::notice::{HeldNotice, Notice};
use crate::progress::Progress;
use crate::time::Position;
use crate::trace::Trace;

/// Up to this many truth values, keeping all of them costs less than a second pass would.
const KEPT_AT_ONCE: usize = 1 << 28;
/// The most truth values that a check keeps. Past it, the verdict comes without a reason.
const MOST_KEPT: usize = 1 << 33;

/// Whether a formula holds, and whether that is final.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Outcome {
    pub holds: bool,
    /// Whether no continuation of the trace can change `holds`.
    pub settled: bool,
}

impl Outcome {
    pub fn at(truth: &Truth, position: Position) -> Self {
        Self {
            holds: truth.value.get(position.index()),
            settled: !truth.is_open(position.index()),
        }
    }
}

/// A formula's value at one position, with what a report says about it.
#[derive(Clone, Debug)]
pub struct Verdict {
    pub holds: bool,
    /// Whether no continuation of the trace can change `holds`.
    pub settled: bool,
    /// The formula's value at every position.
    pub values: Arc<Bits>,
    /// Those of the outermost `G` and `H` that are to blame, if any are.
    pub violations: Option<Violations>,
    /// Reasons to doubt that it means what the user thinks.
    pub warnings: Vec<Notice>,
    /// Why it fails. Only [`Self::check`] works this out.
    pub reason: Option<Reason>,
}

impl Evaluated {
    /// The verdict at `position`, with a note if holding the values would give the other one.
    pub fn verdict(&self, position: Position) -> Verdict {
        let mut verdict = Verdict::new(&self.problem, &self.truths, position);
        verdict.find_violations(&self.problem, &self.truths, position);
        verdict.doubt_windows(&self.problem, &self.truths, position);
        let other = other_reading::other_verdict(&self.problem, position, verdict.holds);
        verdict.warnings.extend(other);
        verdict
    }
}

impl Verdict {
    /// The parts that need no vector but the root's.
    fn new(problem: &Problem, truths: &Truths, position: Position) -> Self {
        let Outcome { holds, settled } = Outcome::at(truths.root(), position);
        Self {
            holds,
            settled,
            values: truths.root().value.clone(),
            violations: None,
            warnings: warnings::find(problem, truths, position),
            reason: None,
        }
    }

    fn find_violations(&mut self, problem: &Problem, truths: &Truths, position: Position) {
        if !self.holds {
            self.violations = Violations::find(problem, truths, position);
        }
    }

    /// Warns if the verdict, or a violation that has been found, rests on a window between rows.
    fn doubt_windows(&mut self, problem: &Problem, truths: &Truths, position: Position) {
        let violations = self.violations.as_ref();
        let warning = other_reading::window_between_rows(problem, truths, position, violations);
        self.warnings.extend(warning);
    }

    /// The verdict at `position`, which the trace must have.
    ///
    /// A failure comes with its violations and its reason, as far as their vectors fit in memory.
    pub fn check(
        problem: &Arc<Problem>,
        engine: Engine,
        position: Position,
        progress: &Progress,
    ) -> Result<Self> {
        let formula = &problem.formula;
        let can_keep = |vectors: usize| evaluated::fits(vectors, problem.len(), MOST_KEPT);
        let keeps_all = formula.len().saturating_mul(problem.len()) <= KEPT_AT_ONCE;
        let mut keep = if keeps_all {
            formula.ids().collect()
        } else {
            blame::needed(formula)
        };
        let has_violations = keeps_all || can_keep(keep.len());
        if !has_violations {
            keep.clear();
        }

        let truths = evaluate(problem, engine, keep, progress)?;
        let mut verdict = Self::new(problem, &truths, position);
        if has_violations {
            verdict.find_violations(problem, &truths, position);
        }
        verdict.doubt_windows(problem, &truths, position);
        if verdict.holds || !(keeps_all || can_keep(formula.len())) {
            return Ok(verdict);
        }

        let evaluated = if keeps_all {
            let problem = problem.clone();
            Arc::new(Evaluated { problem, truths })
        } else {
            drop(truths);
            Evaluated::new(problem.clone(), progress)?
        };
        let proof = Proof::new(evaluated, formula.root(), position, Budget::QUICK, progress)?;
        verdict.reason = Some(proof.reason());
        Ok(verdict)
    }

    /// Adds a note if a short trace of levels would get the other verdict with held values.
    pub fn doubt_reading(&mut self, problem: &Problem, position: Position) {
        let says_so =
            |notice: &Notice| matches!(notice, Notice::Held(HeldNotice::WindowBetweenRows { .. }));
        if !self.warnings.iter().any(says_so) && other_reading::is_worth_trying(problem) {
            let other = other_reading::other_verdict(problem, position, self.holds);
            self.warnings.extend(other);
        }
    }

    pub fn outcome(&self) -> Outcome {
        Outcome {
            holds: self.holds,
            settled: self.settled,
        }
    }

    /// The line of the file with the nearest violation, a settled one before an open one.
    pub fn violation_line(&self, trace: &Trace) -> Option<u64> {
        trace.line(self.violations.as_ref()?.nearest())
    }

    /// The violations, settled or open.
    pub fn violation_count(&self) -> usize {
        let violations = self.violations.as_ref();
        violations.map_or(0, |found| found.counts().total())
    }
}

/// The truth of the formula and of the nodes in `keep`.
///
/// Only the direct engine tells what is settled, so it runs beside any other, and the two must agree.
fn evaluate(
    problem: &Problem,
    engine: Engine,
    keep: Vec<NodeId>,
    progress: &Progress,
) -> Result<Truths> {
    let Some(method) = engine.checking_method(problem)? else {
        return direct::evaluate(problem, keep, progress);
    };
    let (contracted, truths) = rayon::join(
        || contraction::values(problem, method, progress),
        || direct::evaluate(problem, keep, &Progress::default()),
    );
    let truths = truths?;
    require_agreement(&*contracted?, &truths.root().value)?;
    Ok(truths)
}

/// An internal error, unless contraction and the direct engine found the same values.
pub fn require_agreement(contracted: &Bits, direct: &Bits) -> Result<()> {
    let Some(index) = (contracted ^ direct).first(true) else {
        return Ok(());
    };
    let position = Position::from_index(index);
    let message = format!(
        "internal error: contraction and the direct engine disagree at position {position}, \
         so there is no verdict"
    );
    let help = "this is a fault of pathfold; please report it with the formula and the trace";
    Err(Error::new(ErrorKind::Internal, message).help(help))
}
