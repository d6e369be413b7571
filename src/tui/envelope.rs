//! The least and the greatest value of any stretch of a series of numbers, found quickly.

use std::ops::Range;

/// How many values, or blocks of the level below, share one stored pair of extremes.
const BLOCK_LEN: usize = 128;

/// The least and the greatest of some finite numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extremes {
    pub least: f64,
    pub greatest: f64,
}

impl Extremes {
    /// The extremes of `value` alone, if it is finite.
    pub fn of(value: f64) -> Option<Self> {
        value.is_finite().then_some(Self {
            least: value,
            greatest: value,
        })
    }

    /// The extremes of the numbers of both.
    pub fn union(self, other: Self) -> Self {
        Self {
            least: self.least.min(other.least),
            greatest: self.greatest.max(other.greatest),
        }
    }
}

/// A number for each position, with the extremes of blocks of them and of blocks of blocks, so
/// that zooming out need not read them all.
pub struct Envelope {
    value: Box<dyn Fn(usize) -> f64 + Send + Sync>,
    levels: Vec<Vec<Option<Extremes>>>,
}

impl Envelope {
    /// `value` gives the number at each index below `len`, or NaN where there is none.
    pub fn new(len: usize, value: impl Fn(usize) -> f64 + Send + Sync + 'static) -> Self {
        let block = |start: usize| {
            let indices = start..len.min(start + BLOCK_LEN);
            union(indices.map(|index| Extremes::of(value(index))))
        };
        let mut levels: Vec<Vec<_>> = vec![(0..len).step_by(BLOCK_LEN).map(block).collect()];
        while let Some(top) = levels.last()
            && top.len() > BLOCK_LEN
        {
            let blocks = top.chunks(BLOCK_LEN);
            levels.push(blocks.map(|block| union(block.iter().copied())).collect());
        }
        Self {
            value: Box::new(value),
            levels,
        }
    }

    pub fn value(&self, index: usize) -> f64 {
        (self.value)(index)
    }

    /// The extremes at `indices`, unless there is no finite value.
    ///
    /// Each level reads the two ragged ends, and leaves the whole blocks between to the next.
    pub fn over(&self, indices: Range<usize>) -> Option<Extremes> {
        let mut found = None;
        let mut rest = indices;
        let mut level = 0;
        loop {
            let blocks = rest.start.div_ceil(BLOCK_LEN)..rest.end / BLOCK_LEN;
            if blocks.is_empty() || level == self.levels.len() {
                return union([found, self.scan(level, rest)]);
            }
            let before = self.scan(level, rest.start..blocks.start * BLOCK_LEN);
            let after = self.scan(level, blocks.end * BLOCK_LEN..rest.end);
            found = union([found, before, after]);
            rest = blocks;
            level += 1;
        }
    }

    /// The extremes of some entries of a level. Those of level 0 are the values themselves.
    fn scan(&self, level: usize, entries: Range<usize>) -> Option<Extremes> {
        match level {
            0 => union(entries.map(|index| Extremes::of(self.value(index)))),
            _ => union(self.levels[level - 1][entries].iter().copied()),
        }
    }
}

fn union(parts: impl IntoIterator<Item = Option<Extremes>>) -> Option<Extremes> {
    parts.into_iter().flatten().reduce(Extremes::union)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_stretch_has_the_extremes_of_its_values() {
        let len = 40_000;
        let value = |index: usize| match index % 97 {
            0 => f64::NAN,
            _ => (index * 7919 % 40_009) as f64,
        };
        let envelope = Envelope::new(len, value);
        for start in [0, 1, 127, 128, 300, 16_383, 16_384] {
            for count in [0, 1, 128, 257, 16_384, 23_616] {
                let indices = start..start + count;
                let plain = union(indices.clone().map(|index| Extremes::of(value(index))));
                assert_eq!(envelope.over(indices), plain, "{count} from {start}");
            }
        }
    }
}
