//! The wires behind a column of a waveform, which limit the values that it can have.

use std::ops::Range;

use crate::number::Number;

/// Bits that are read as one integer.
#[derive(Debug)]
pub struct Bus {
    pub parts: Vec<BusPart>,
    pub is_signed: bool,
}

/// Neighbouring bits of one signal.
#[derive(Debug)]
pub struct BusPart {
    pub signal: usize,
    pub bits: Range<usize>,
}

impl Bus {
    pub fn can_hold(&self, number: &Number) -> bool {
        let width: usize = self.parts.iter().map(|part| part.bits.len()).sum();
        let value_bits = width - usize::from(self.is_signed);
        let limit = Number::from_digits(&format!("1{}", "0".repeat(value_bits)), 2);
        let Some(limit) = limit else {
            return false;
        };
        let least = if self.is_signed {
            limit.negated()
        } else {
            Number::ZERO
        };
        *number == number.floor() && least <= *number && *number < limit
    }

    /// Whether changing one of the two can change the other.
    pub fn overlaps(&self, other: &Self) -> bool {
        let overlaps_other =
            |part: &BusPart| other.parts.iter().any(|theirs| part.overlaps(theirs));
        self.parts.iter().any(overlaps_other)
    }
}

impl BusPart {
    fn overlaps(&self, other: &Self) -> bool {
        self.signal == other.signal
            && self.bits.start < other.bits.end
            && other.bits.start < self.bits.end
    }
}
