//! The least and the greatest value of any stretch of a numeric column, found quickly.

use std::ops::Range;
use std::sync::Arc;

use crate::trace::Column;

/// How many rows share one stored pair of extremes.
const BLOCK_LEN: usize = 256;

/// The least and the greatest of some finite numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extremes {
    pub least: f64,
    pub greatest: f64,
}

impl Extremes {
    /// The extremes of the numbers of both.
    pub fn union(self, other: Self) -> Self {
        Self {
            least: self.least.min(other.least),
            greatest: self.greatest.max(other.greatest),
        }
    }
}

/// A column with the extremes of each block of rows, so that zooming out need not read it all.
pub struct Envelope {
    pub column: Arc<Column>,
    blocks: Vec<Option<Extremes>>,
}

impl Envelope {
    pub fn new(column: Arc<Column>, len: usize) -> Self {
        let blocks = (0..len)
            .step_by(BLOCK_LEN)
            .map(|start| scan(&column, start..len.min(start + BLOCK_LEN)))
            .collect();
        Self { column, blocks }
    }

    /// The extremes in a cell of a strip, unless it has no finite value.
    ///
    /// Cells start at multiples of their size, so a large one is made of whole blocks.
    pub fn over(&self, indices: Range<usize>) -> Option<Extremes> {
        if indices.len() < BLOCK_LEN {
            return scan(&self.column, indices);
        }
        let blocks = &self.blocks[indices.start / BLOCK_LEN..indices.end.div_ceil(BLOCK_LEN)];
        blocks.iter().flatten().copied().reduce(Extremes::union)
    }
}

fn scan(column: &Column, indices: Range<usize>) -> Option<Extremes> {
    indices
        .map(|index| column.number(index))
        .filter(|value| value.is_finite())
        .map(|value| Extremes {
            least: value,
            greatest: value,
        })
        .reduce(Extremes::union)
}
