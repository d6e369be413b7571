//! A batch of cells that all have the same count of decimals, as loggers write them.
//!
//! With the point at a known distance from each cell's end, a cell is read with a few operations on
//! one word, and with no branch on what it holds.

use std::ops::Range;

use super::spelling::{EACH_BYTE, POWERS_OF_TEN, eight_digits, non_digits};

/// The most cells in a batch.
pub const BATCH: usize = 64;
/// The most bytes of a cell, apart from its sign.
const WIDTH: usize = 8;

/// Numbers as counts of `10^-decimals`.
pub struct FixedBatch {
    counts: [i32; BATCH],
    len: usize,
    pub decimals: u32,
}

impl FixedBatch {
    /// Reads the `cells` of `text`, if each is short and has digits, a point and `decimals` digits.
    #[inline]
    pub fn scan(
        text: &[u8],
        cells: impl ExactSizeIterator<Item = Range<usize>>,
        decimals: u32,
    ) -> Option<Self> {
        // At least one digit stands before the point.
        let shortest = decimals as usize + 2;
        if decimals == 0 || shortest > WIDTH {
            return None;
        }
        let point_shift = 8 * (7 - decimals);
        let point: u64 = 0xff << point_shift;
        let before_point: u64 = !(!0 << point_shift);
        // With this, a digit becomes its value and the point becomes 0.
        let zeros = (EACH_BYTE * u64::from(b'0')) ^ (u64::from(b'0' ^ b'.') << point_shift);

        let mut batch = Self {
            counts: [0; BATCH],
            len: cells.len(),
            decimals,
        };
        let mut faults = 0;
        for (count, cell) in batch.counts.iter_mut().zip(cells) {
            let word = u64::from_le_bytes(*text.get(..cell.end)?.last_chunk()?);
            let is_negative = *text.get(cell.start)? == b'-';
            let len = cell.len().wrapping_sub(is_negative.into());
            let own_bytes = u64::MAX.wrapping_shl(WIDTH.wrapping_sub(len).wrapping_mul(8) as u32);
            let values = (word ^ zeros) & own_bytes;
            let size =
                eight_digits(((values & before_point) << 8) | (values & !before_point)) as i32;
            *count = if is_negative {
                size.wrapping_neg()
            } else {
                size
            };

            faults |= non_digits(values) | (values & point);
            faults |= u64::from(!(shortest..=WIDTH).contains(&len));
            // A count has no negative zero.
            faults |= u64::from(is_negative & (size == 0));
        }
        (faults == 0).then_some(batch)
    }

    pub fn counts(&self) -> &[i32] {
        &self.counts[..self.len]
    }

    /// The nearest floats. Both operands are exact, so each quotient is rounded correctly.
    #[inline]
    pub fn floats(&self) -> impl Iterator<Item = f64> {
        let power = POWERS_OF_TEN[self.decimals as usize];
        self.counts()
            .iter()
            .map(move |&count| f64::from(count) / power)
    }
}
