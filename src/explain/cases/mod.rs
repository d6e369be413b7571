//! Checking a formula in every case of a file.

mod groups;
mod margins;
mod warnings;

use std::sync::Arc;

pub use groups::{FailureGroup, FailureGroups};
pub use margins::CaseMargins;
use rayon::prelude::*;

use super::verdict::require_agreement;
use super::{Outcome, Verdict, Violations, blame};
use crate::bits::Bits;
use crate::engine::{At, CaseOutcomes, CaseProblems, Engine, Problem, Truths, contraction, direct};
use crate::error::Result;
use crate::notice::Notice;
use crate::progress::Progress;
use crate::time::{Axis, Changes, Direction, Position};

/// A formula's outcome in each case. All else about a case is worked out when it is asked for.
#[derive(Debug)]
pub struct CaseVerdicts {
    pub problems: CaseProblems,
    pub outcomes: CaseOutcomes,
    /// Where each case is judged.
    pub at: At,
    /// On the joined trace, with the vectors that it takes to find violations.
    truths: Truths,
}

/// One case as an ordinary problem, with its verdict.
pub struct CheckedCase {
    pub problem: Arc<Problem>,
    /// Where it was judged.
    pub position: Position,
    pub verdict: Verdict,
}

impl CaseVerdicts {
    /// Evaluates all cases in one pass. Any other engine than the direct one then has to agree.
    pub fn new(
        problems: CaseProblems,
        engine: Engine,
        at: At,
        progress: &Progress,
    ) -> Result<Self> {
        let joined = &problems.joined;
        let method = engine.checking_method(joined)?;
        let truths = direct::evaluate(joined, blame::needed(&joined.formula), progress)?;
        let verdicts = Self {
            outcomes: problems.outcomes(truths.root(), at)?,
            problems,
            at,
            truths,
        };
        if let Some(method) = method {
            verdicts.confirm_by(method, progress)?;
        }
        Ok(verdicts)
    }

    /// Contracts all cases at once where that can be done, and otherwise one by one.
    fn confirm_by(&self, method: contraction::Method, progress: &Progress) -> Result<()> {
        if method == contraction::Method::Transducers
            && let Some(spaced) = self.problems.spaced()
        {
            let contracted = contraction::values(&spaced, method, progress)?;
            return require_agreement(&contracted, &self.truths.root().value);
        }
        progress.begin("contracting", self.problems.len() as u64);
        (0..self.problems.len())
            .into_par_iter()
            .try_for_each(|case| {
                let problem = self.problems.case(case);
                let contracted = contraction::values(&problem, method, &Progress::default())?;
                if problem.times().is_held() {
                    let truths = direct::evaluate(&problem, [], &Progress::default())?;
                    require_agreement(&contracted, &truths.root().value)?;
                } else {
                    require_agreement(&contracted, &self.values(case))?;
                }
                progress.advance(1)
            })
    }

    /// The outcome for the file: it holds if every case does, and one settled failure settles it.
    pub fn outcome(&self) -> Outcome {
        let counts = self.outcomes.counts();
        if counts.failing() > 0 {
            return Outcome {
                holds: false,
                settled: counts.settled_failures > 0,
            };
        }
        Outcome {
            holds: true,
            settled: self.outcomes.settled.count_ones() == counts.total,
        }
    }

    pub fn outcome_of(&self, case: usize) -> Outcome {
        Outcome {
            holds: self.outcomes.holds.get(case),
            settled: self.outcomes.settled.get(case),
        }
    }

    /// The formula's value at each row of a case.
    pub fn values(&self, case: usize) -> Bits {
        let range = self.problems.cases.range(case);
        self.problems.by_row(self.truths.root()).value.slice(range)
    }

    /// Where the formula's value changes in a case, if values are held.
    pub fn changes(&self, case: usize) -> Option<Changes> {
        self.problems.held.as_ref()?;
        let problem = self.problems.case(case);
        let truths = direct::evaluate(&problem, [], &Progress::default()).ok()?;
        Some(Changes::of(&truths.root().value, problem.times()))
    }

    /// The row of a case at which it is judged.
    pub fn position(&self, case: usize) -> Position {
        let start = self.problems.cases.range(case).start;
        Position::from_index(self.problems.judged_index(case, self.at) - start)
    }

    /// The violation of a failing case that its reason is about, as a row of the case: the
    /// nearest settled one, or else the nearest open one. Only an outermost `G` or `H` has any.
    pub fn first_violation(&self, case: usize) -> Option<Position> {
        if self.outcomes.holds.get(case) {
            return None;
        }
        if self.problems.held.is_some() {
            return self.first_held_violation(case);
        }
        let joined = &self.problems.joined;
        let formula = &joined.formula;
        let range = self.problems.cases.range(case);
        let judged = self.problems.judged_index(case, self.at);
        let position = Position::from_index(judged);
        let invariants = blame::failing_invariants(formula, &self.truths, formula.root(), position);
        let direction = invariants.first()?.direction;

        let mut all = Bits::repeat(false, range.len());
        let mut settled = all.clone();
        for invariant in invariants {
            let axis = Axis::new(joined.times(), invariant.direction);
            let window = axis.trace_window(judged, joined.interval(invariant.operator));
            let within = |index: usize| index.clamp(range.start, range.end) - range.start;
            let required = Bits::within(within(window.start)..within(window.end), range.len());
            let body = &self.truths[invariant.body];
            let mut failing = required.without(&body.value.slice(range.clone()));
            all = &all | &failing;
            if let Some(open) = &body.open {
                failing = failing.without(&open.slice(range.clone()));
            }
            settled = &settled | &failing;
        }
        let among = if settled.any() { settled } else { all };
        let nearest = match direction {
            Direction::Future => among.first(true),
            Direction::Past => among.rfind(true, 0..among.len()),
        };
        nearest.map(Position::from_index)
    }

    fn first_held_violation(&self, case: usize) -> Option<Position> {
        let problem = self.judged_case(case).ok()?;
        let position = self.at.position_in(&problem.trace).ok()?;
        let needed = blame::needed(&problem.formula);
        let truths = direct::evaluate(&problem, needed, &Progress::default()).ok()?;
        let violations = Violations::find(&problem, &truths, position)?;
        Some(problem.trace.row_of(violations.nearest()))
    }

    /// One case as an ordinary problem, ready for its verdict.
    pub fn judged_case(&self, case: usize) -> Result<Arc<Problem>> {
        Arc::new(self.problems.case(case)).judged_at(self.at)
    }

    /// The line to look at for a case: that of its first violation, or else where it is judged.
    pub fn line(&self, case: usize) -> Option<u64> {
        let position = self
            .first_violation(case)
            .unwrap_or_else(|| self.position(case));
        let index = self.problems.cases.range(case).start + position.index();
        self.problems.joined.trace.line(Position::from_index(index))
    }

    /// Checks one case as an ordinary trace, which gives its violations and its reason.
    pub fn check_case(&self, case: usize, progress: &Progress) -> Result<CheckedCase> {
        let problem = self.judged_case(case)?;
        let position = self.at.position_in(&problem.trace)?;
        let verdict = Verdict::check(&problem, Engine::Direct, position, progress)?;
        Ok(CheckedCase {
            problem,
            position,
            verdict,
        })
    }

    /// Reasons to doubt that the outcomes mean what the user thinks.
    pub fn warnings(&self, progress: &Progress) -> Result<Vec<Notice>> {
        warnings::find(self, progress)
    }

    /// The failing cases, grouped by what went wrong in them.
    pub fn groups(&self, progress: &Progress) -> Result<FailureGroups> {
        groups::find(self, progress)
    }

    /// Like [`Self::groups`], but never of a sample, so it costs a proof for each failing case.
    pub fn whole_groups(&self, progress: &Progress) -> Result<FailureGroups> {
        groups::find_all(self, progress)
    }
}

#[cfg(test)]
mod tests;
