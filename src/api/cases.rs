//! What checking every case of a file gives.

use super::{Explanation, Verdict};
use crate::error::Result;
use crate::explain::{self, CaseVerdicts};
use crate::progress::Progress;

/// The result of [`check_cases`](crate::check_cases), which has an example.
#[derive(Debug)]
pub struct Cases {
    pub(super) verdicts: CaseVerdicts,
}

impl Cases {
    /// Whether the formula holds in every case.
    pub fn holds(&self) -> bool {
        self.verdicts.outcome().holds
    }

    /// All cases, in the order of their first rows. There is at least one.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Case<'_>> {
        (0..self.verdicts.problems.len()).map(|index| self.case(index))
    }

    /// The cases that fail: those that are settled, and then those that are open.
    pub fn failing(&self) -> impl Iterator<Item = Case<'_>> {
        let indices = self.verdicts.outcomes.failing();
        indices.map(|index| self.case(index))
    }

    /// The failing cases, grouped by what went wrong. The largest settled group is first.
    ///
    /// If thousands fail, the groups have only a sample of them, taken evenly from all.
    ///
    /// # Errors
    ///
    /// If the values of a case's subformulas would not fit in memory.
    pub fn groups(&self) -> Result<Vec<CaseGroup<'_>>> {
        let found = self.verdicts.groups(&Progress::default())?;
        let formula = &self.verdicts.problems.joined.formula;
        let groups = found.groups.iter().map(|group| CaseGroup {
            reason: group.shape.phrase(formula),
            cases: group.cases.iter().map(|&index| self.case(index)).collect(),
        });
        Ok(groups.collect())
    }

    fn case(&self, index: usize) -> Case<'_> {
        Case {
            verdicts: &self.verdicts,
            index,
        }
    }
}

/// The rows that share a key, with a formula's outcome on them.
#[derive(Clone, Copy, Debug)]
pub struct Case<'a> {
    verdicts: &'a CaseVerdicts,
    index: usize,
}

impl<'a> Case<'a> {
    /// A text for each key column.
    pub fn key(self) -> Vec<&'a str> {
        self.verdicts
            .problems
            .cases
            .key(self.index)
            .parts()
            .collect()
    }

    /// How many positions it has.
    pub fn positions(self) -> usize {
        self.verdicts.problems.cases.range(self.index).len()
    }

    /// Whether the formula is true at the position judged.
    pub fn holds(self) -> bool {
        self.verdicts.outcome_of(self.index).holds
    }

    /// Whether no continuation of the file can change [`Self::holds`].
    pub fn is_settled(self) -> bool {
        self.verdicts.outcome_of(self.index).settled
    }

    /// Its values, violations and reason, as for a trace of its own.
    ///
    /// # Errors
    ///
    /// As for [`check`](crate::check).
    pub fn verdict(self) -> Result<Verdict> {
        let checked = self.verdicts.check_case(self.index, &Progress::default())?;
        Ok(Verdict::new(&checked.problem, checked.verdict))
    }

    /// Its evidence and repairs, at the position judged.
    ///
    /// # Errors
    ///
    /// As for [`explain`](crate::explain()).
    pub fn explain(self) -> Result<Explanation> {
        let problem = self.verdicts.judged_case(self.index)?;
        let number = self.verdicts.at.position_in(&problem.trace)?.number();
        explain::Explanation::new(problem, number, &Progress::default()).map(Explanation::new)
    }
}

/// Failing cases that went wrong in the same way.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CaseGroup<'a> {
    /// What went wrong, in a phrase whose wording may change.
    pub reason: String,
    /// There is at least one.
    pub cases: Vec<Case<'a>>,
}
