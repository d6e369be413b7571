//! The greatest margin in a window that only moves forwards.

use std::ops::Range;

use super::Margin;

/// Gives the maxima of a series of windows in linear time, however wide they are.
///
/// A window is split in two. Of its older part, the maximum from each index to the split is
/// stored, and of its newer part one running maximum. When the older part is used up, the whole
/// window becomes the older part. So each value is read at most twice.
pub struct SlidingMax<F> {
    read: F,
    /// From the split backwards.
    older: Vec<Margin>,
    split: usize,
    /// The maximum from the split to `end`.
    newer: Margin,
    end: usize,
}

impl<F: Fn(usize) -> Margin> SlidingMax<F> {
    pub fn new(read: F) -> Self {
        Self {
            read,
            older: Vec::new(),
            split: 0,
            newer: Margin::FALSE,
            end: 0,
        }
    }

    /// Neither end of `window` may lie before that of an earlier one.
    #[inline(always)]
    pub fn over(&mut self, window: Range<usize>) -> Margin {
        if window.is_empty() {
            return Margin::FALSE;
        }
        if window.start >= self.split {
            self.restart(window.clone());
        }
        while self.end < window.end {
            self.newer = self.newer.max((self.read)(self.end));
            self.end += 1;
        }
        self.older[self.split - 1 - window.start].max(self.newer)
    }

    fn restart(&mut self, window: Range<usize>) {
        self.split = window.end;
        self.end = window.end;
        self.newer = Margin::FALSE;
        self.older.clear();
        let mut greatest = Margin::FALSE;
        self.older.extend(window.rev().map(|index| {
            greatest = greatest.max((self.read)(index));
            greatest
        }));
    }
}
