//! The failing cases in groups, with a phrase for each.

use std::sync::Arc;

use crate::error::Result;
use crate::explain::{FailureGroup, FailureGroups, Shape};
use crate::progress::Progress;
use crate::tui::analysis::CaseList;

/// The ways in which the cases of one list fail.
pub struct Reasons {
    pub list: Arc<CaseList>,
    pub failures: FailureGroups,
    /// One for each group.
    pub phrases: Vec<String>,
}

impl Reasons {
    /// Explains the failing cases of `list`, or a sample if they are many.
    pub fn quickly(list: Arc<CaseList>, progress: &Progress) -> Result<Self> {
        let failures = list.verdicts.groups(progress)?;
        Ok(Self::new(list, failures))
    }

    /// Explains every failing case of `list`.
    pub fn of_all(list: Arc<CaseList>, progress: &Progress) -> Result<Self> {
        let failures = list.verdicts.whole_groups(progress)?;
        Ok(Self::new(list, failures))
    }

    fn new(list: Arc<CaseList>, failures: FailureGroups) -> Self {
        let formula = &list.verdicts.problems.joined.formula;
        let mut phrases = Vec::new();
        for FailureGroup { shape, .. } in &failures.groups {
            let so_far = if shape.is_open { "so far, " } else { "" };
            phrases.push(format!("{so_far}{}", shape.phrase(formula)));
        }
        Self {
            list,
            failures,
            phrases,
        }
    }

    pub fn groups(&self) -> &[FailureGroup] {
        &self.failures.groups
    }

    /// The index of the group that has `shape`.
    pub fn index_of(&self, shape: &Shape) -> Option<usize> {
        self.groups().iter().position(|group| group.shape == *shape)
    }

    /// What went wrong in `case`, if it fails and all that do have been examined.
    pub fn phrase_of(&self, case: usize) -> Option<&str> {
        if self.failures.is_sample() {
            return None;
        }
        let has_case = |group: &FailureGroup| group.cases.binary_search(&case).is_ok();
        let index = self.groups().iter().position(has_case)?;
        Some(&self.phrases[index])
    }
}
