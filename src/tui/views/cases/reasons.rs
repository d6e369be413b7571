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
    /// Explains the failing cases of `list`. This can be slow.
    pub fn new(list: Arc<CaseList>, progress: &Progress) -> Result<Self> {
        let failures = list.verdicts.groups(progress)?;
        let formula = &list.verdicts.problems.joined.formula;
        let mut phrases = Vec::new();
        for FailureGroup { shape, .. } in &failures.groups {
            let so_far = if shape.is_open { "so far, " } else { "" };
            phrases.push(format!("{so_far}{}", shape.phrase(formula)));
        }
        Ok(Self {
            list,
            failures,
            phrases,
        })
    }

    pub fn groups(&self) -> &[FailureGroup] {
        &self.failures.groups
    }

    /// The index of the group that has `shape`.
    pub fn index_of(&self, shape: &Shape) -> Option<usize> {
        self.groups().iter().position(|group| group.shape == *shape)
    }

    /// What went wrong in `case`, if it fails and has been examined.
    pub fn phrase_of(&self, case: usize) -> Option<&str> {
        let has_case = |group: &FailureGroup| group.cases.binary_search(&case).is_ok();
        let index = self.groups().iter().position(has_case)?;
        Some(&self.phrases[index])
    }
}
