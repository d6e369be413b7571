//! Undo and redo.

use std::sync::Arc;

use crate::trace::Edit;
use crate::tui::action::Way;

/// All that the user can change in a document.
#[derive(Clone)]
pub struct Revision {
    pub(super) spec: Arc<str>,
    pub(super) edits: Vec<Edit>,
    pub(super) requirement: Option<usize>,
}

/// The revisions before and after the current one. The nearest is last in each list.
#[derive(Default)]
pub struct Revisions {
    earlier: Vec<Revision>,
    later: Vec<Revision>,
}

impl Revisions {
    /// Records that an edit has replaced `old`.
    pub fn record(&mut self, old: Revision) {
        self.earlier.push(old);
        self.later.clear();
    }

    pub fn clear(&mut self) {
        *self = Self::default();
    }

    pub fn can_undo(&self) -> bool {
        !self.earlier.is_empty()
    }

    /// What undo, or redo, would go to.
    pub fn nearest(&self, way: Way) -> Option<&Revision> {
        match way {
            Way::Back => self.earlier.last(),
            Way::Forward => self.later.last(),
        }
    }

    /// Records that undo, or redo, has left `old` for the nearest revision.
    pub fn step(&mut self, way: Way, old: Revision) {
        match way {
            Way::Back => {
                self.earlier.pop();
                self.later.push(old);
            }
            Way::Forward => {
                self.later.pop();
                self.earlier.push(old);
            }
        }
    }

    /// Keeps only the changes to cells, after another spec has taken the place of the edited one.
    pub fn forget_spec_changes(&mut self, current: &Revision) {
        self.rewrite(current, |revision| {
            revision.spec = current.spec.clone();
            revision.requirement = current.requirement;
        });
    }

    /// Keeps only the changes to the spec, after another trace has taken the edited one's place.
    pub fn forget_cell_changes(&mut self, current: &Revision) {
        self.rewrite(current, |revision| revision.edits = current.edits.clone());
    }

    /// Applies `change` to every revision, and drops the steps that then change nothing.
    fn rewrite(&mut self, current: &Revision, change: impl Fn(&mut Revision)) {
        let is_same = |a: &Revision, b: &Revision| a.spec == b.spec && a.edits == b.edits;
        for revisions in [&mut self.earlier, &mut self.later] {
            revisions.iter_mut().for_each(&change);
            revisions.dedup_by(|a, b| is_same(a, b));
            revisions.pop_if(|nearest| is_same(nearest, current));
        }
    }
}
