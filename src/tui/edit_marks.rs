//! What the user's edits have done to one subformula.

use std::ops::Range;

use crate::bits::Bits;
use crate::time::Position;

/// Where a subformula's cells have been edited, and where its values have just changed.
#[derive(Default)]
pub struct EditMarks<'a> {
    pub edited: Vec<Position>,
    pub changed: Option<&'a Bits>,
}

impl EditMarks<'_> {
    pub fn is_edited_in(&self, indices: &Range<usize>) -> bool {
        let mut edited = self.edited.iter();
        edited.any(|position| indices.contains(&position.index()))
    }

    pub fn has_changed_in(&self, indices: &Range<usize>) -> bool {
        self.changed
            .is_some_and(|changed| changed.count_in(indices.clone()) > 0)
    }
}
