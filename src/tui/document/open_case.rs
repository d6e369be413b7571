//! Which of a file's cases is open.

use crate::trace::Cases;

/// A case by its key, so that it is found again when the file has changed.
#[derive(Clone, Debug)]
pub struct OpenCase {
    key: Vec<String>,
    /// Where it was last seen, which saves a search.
    last_index: usize,
}

impl OpenCase {
    pub fn new(cases: &Cases, index: usize) -> Self {
        Self {
            key: cases.key(index).parts().map(str::to_owned).collect(),
            last_index: index,
        }
    }

    /// Its index among `cases`, if it is still there.
    pub fn find(&self, cases: &Cases) -> Option<usize> {
        let has_key = |index: usize| cases.key(index).parts().eq(&self.key);
        if self.last_index < cases.len() && has_key(self.last_index) {
            return Some(self.last_index);
        }
        (0..cases.len()).find(|&index| has_key(index))
    }
}

impl PartialEq for OpenCase {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}
