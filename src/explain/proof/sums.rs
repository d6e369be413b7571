//! Costs by position, with their sums and minima over ranges in constant time.

use std::collections::VecDeque;
use std::ops::Range;

use crate::time::Axis;

/// The cells of a node's smallest proof at each index of a range.
#[derive(Default)]
pub struct Costs {
    start: usize,
    cells: Vec<u32>,
}

impl Costs {
    pub fn new(start: usize, cells: Vec<u32>) -> Self {
        Self { start, cells }
    }

    /// An index outside the range is one that no proof uses, so it costs the most.
    #[inline]
    pub fn at(&self, index: usize) -> u32 {
        let offset = index.wrapping_sub(self.start);
        self.cells.get(offset).copied().unwrap_or(u32::MAX)
    }
}

/// Running sums of a node's costs along an axis.
pub struct PrefixSums {
    start: usize,
    /// The first is zero.
    sums: Vec<u64>,
}

impl PrefixSums {
    pub fn new(costs: &Costs, axis: Axis<'_>) -> Self {
        let range = axis.mirror_range(costs.start..costs.start + costs.cells.len());
        let start = range.start;
        let mut sums = Vec::with_capacity(range.len() + 1);
        let mut sum = 0;
        sums.push(sum);
        for index in range {
            sum += u64::from(costs.at(axis.mirror(index)));
            sums.push(sum);
        }
        Self { start, sums }
    }

    /// The sum of the costs before `index`.
    #[inline]
    pub fn before(&self, index: usize) -> u64 {
        let offset = index.saturating_sub(self.start);
        self.sums[offset.min(self.sums.len() - 1)]
    }

    #[inline]
    pub fn over(&self, range: Range<usize>) -> u64 {
        self.before(range.end)
            .saturating_sub(self.before(range.start))
    }

    #[inline]
    pub fn at(&self, index: usize) -> u64 {
        self.over(index..index + 1)
    }
}

struct Candidate {
    index: usize,
    key: u64,
}

/// Finds the index with the least key in a range whose ends only move on.
///
/// It keeps the indices that could still become the least: those with no smaller key after them.
#[derive(Default)]
pub struct SlidingMinimum {
    /// Their indices rise, and their keys never fall.
    candidates: VecDeque<Candidate>,
    /// The first index that has not been looked at.
    next: usize,
}

impl SlidingMinimum {
    /// The first index of `range` with the least key. An index without a key is passed over.
    #[inline]
    pub fn least(
        &mut self,
        range: Range<usize>,
        key_of: impl Fn(usize) -> Option<u64>,
    ) -> Option<u32> {
        for index in self.next.max(range.start)..range.end {
            let Some(key) = key_of(index) else {
                continue;
            };
            while self.candidates.back().is_some_and(|last| last.key > key) {
                self.candidates.pop_back();
            }
            self.candidates.push_back(Candidate { index, key });
        }
        self.next = self.next.max(range.end);
        while self.candidates.front()?.index < range.start {
            self.candidates.pop_front();
        }
        self.candidates.front().map(|least| least.index as u32)
    }
}
