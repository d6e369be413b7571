//! The margin of each case.

use std::sync::Arc;

use rayon::prelude::*;

use super::CaseVerdicts;
use crate::engine::margin::{self, Margin};
use crate::engine::{At, Engine, Loaded, Problem};
use crate::error::Result;
use crate::explain::Closeness;
use crate::progress::Progress;

/// For each case, its margin where it is judged. There is at least one.
pub struct CaseMargins(Vec<Margin>);

impl CaseMargins {
    pub fn of(&self, case: usize) -> Margin {
        self.0[case]
    }

    /// The first case with the least margin.
    pub fn least(&self) -> usize {
        (0..self.0.len())
            .min_by_key(|&case| self.of(case))
            .unwrap_or(0)
    }

    /// Up to `count` cases with the least finite margins, the least first.
    pub fn least_finite(&self, count: usize) -> Vec<usize> {
        let is_finite = |&case: &usize| self.of(case).is_finite();
        let mut cases: Vec<usize> = (0..self.0.len()).filter(is_finite).collect();
        let rank = |&case: &usize| (self.of(case), case);
        if cases.len() > count {
            cases.select_nth_unstable_by_key(count, rank);
            cases.truncate(count);
        }
        cases.sort_by_key(rank);
        cases
    }
}

impl CaseVerdicts {
    /// The margins of all cases, in one pass unless their values are held.
    pub fn margins(&self, progress: &Progress) -> Result<CaseMargins> {
        let joined = &self.problems.joined;
        let root = joined.formula.root();
        let cases = 0..self.problems.len();
        if !margin::can_be_finite(&joined.formula, root) {
            let margins = self.outcomes.holds.iter().map(Margin::of_condition);
            return Ok(CaseMargins(margins.collect()));
        }
        if self.problems.held.is_none() {
            let all = margin::margins(joined, root, progress)?;
            let judged = cases.map(|case| all[self.problems.judged_index(case, self.at)]);
            return Ok(CaseMargins(judged.collect()));
        }
        let of_case = |case: usize| {
            let problem = self.judged_case(case)?;
            let position = self.at.position_in(&problem.trace)?;
            let margins = margin::margins(&problem, root, &Progress::default())?;
            Ok(margins[position.index()])
        };
        let margins: Result<Vec<Margin>> = cases.into_par_iter().map(of_case).collect();
        margins.map(CaseMargins)
    }

    /// The margin of one case, with its critical point.
    pub fn closeness(&self, case: usize, progress: &Progress) -> Result<Closeness> {
        Closeness::of_formula(Arc::new(self.problems.case(case)), self.at, progress)
    }
}

impl Loaded {
    /// The problem to explain: among cases, the first that fails when judged `at`, or else the
    /// one that comes closest, or else the first.
    pub fn into_explained(self, at: At, progress: &Progress) -> Result<Problem> {
        let problems = match self {
            Self::One(problem) => return Ok(problem),
            Self::Cases(problems) => problems,
        };
        let verdicts = CaseVerdicts::new(problems, Engine::Direct, at, progress)?;
        let closest = || {
            let margins = verdicts.margins(progress).ok()?;
            margins.least_finite(1).first().copied()
        };
        let case = verdicts.outcomes.failing().next().or_else(closest);
        Ok(verdicts.problems.case(case.unwrap_or(0)))
    }
}
