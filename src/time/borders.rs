//! Where the cases of a file meet, when they lie end to end on one axis.

use std::ops::Range;

use super::{Direction, Ticks};
use crate::bits::Bits;
use crate::ints::Ints;

/// The extent of each case among the positions of all. No operator looks across a border.
#[derive(Debug)]
pub struct Borders {
    /// The first index of each case, and then the number of positions. They increase strictly.
    starts: Vec<u32>,
    firsts: Bits,
    lasts: Bits,
    /// For each position, the time from it to its case's horizon.
    to_horizon: Ints,
}

impl Borders {
    pub fn new(starts: Vec<u32>, to_horizon: Ints) -> Self {
        let len = to_horizon.len();
        let mut firsts = Bits::repeat(false, len);
        for &start in &starts[..starts.len() - 1] {
            firsts.fill(start as usize..start as usize + 1);
        }
        let mut lasts = firsts.shifted(1);
        lasts.set(len - 1, true);
        Self {
            starts,
            firsts,
            lasts,
            to_horizon,
        }
    }

    pub fn starts(&self) -> &[u32] {
        &self.starts
    }

    /// The indices of a case's positions.
    #[inline]
    pub fn range(&self, case: usize) -> Range<usize> {
        self.starts[case] as usize..self.starts[case + 1] as usize
    }

    /// The case that the position at `index` belongs to.
    pub fn case_at(&self, index: usize) -> usize {
        self.starts
            .partition_point(|&start| start as usize <= index)
            - 1
    }

    /// The positions that have no neighbour in `direction` within their case.
    pub fn ends(&self, direction: Direction) -> &Bits {
        direction.pick(&self.lasts, &self.firsts)
    }

    /// The positions that are at most `distance` before their case's horizon.
    pub fn near_horizon(&self, distance: Ticks) -> Bits {
        let is_near = |index: usize| self.to_horizon.get(index) <= distance.0;
        Bits::from_fn(self.to_horizon.len(), is_near)
    }
}
