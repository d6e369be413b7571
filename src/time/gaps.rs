//! The steps between neighbouring timestamps.

use super::Ticks;
use crate::ints::Ints;

/// The shortest and the longest step between neighbouring timestamps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gaps {
    pub min: Ticks,
    pub max: Ticks,
}

impl Gaps {
    /// The gaps of at most one timestamp.
    pub const NONE: Self = Self {
        min: Ticks(i128::MAX),
        max: Ticks(0),
    };

    /// The gaps of timestamps that never decrease.
    pub fn of(ticks: &Ints) -> Self {
        // A gap is not negative, so it fits the unsigned type of the timestamps' own width.
        match ticks {
            Ints::Narrow(ticks) => Self::measure(ticks, |a, b| b.wrapping_sub(a) as u32),
            Ints::Medium(ticks) => Self::measure(ticks, |a, b| b.wrapping_sub(a) as u64),
            Ints::Wide(ticks) => Self::measure(ticks, |a, b| b - a),
        }
    }

    fn measure<T: Copy, Gap>(ticks: &[T], gap_between: impl Fn(T, T) -> Gap) -> Self
    where
        Gap: Copy + Ord + Into<i128>,
    {
        let &[first, second, ..] = ticks else {
            return Self::NONE;
        };
        let mut min = gap_between(first, second);
        let mut max = min;
        for (&earlier, &later) in ticks.iter().zip(&ticks[1..]) {
            let gap = gap_between(earlier, later);
            min = min.min(gap);
            max = max.max(gap);
        }
        Self {
            min: Ticks(min.into()),
            max: Ticks(max.into()),
        }
    }

    /// These gaps and one more.
    pub fn with(self, gap: Ticks) -> Self {
        self.joined(Self { min: gap, max: gap })
    }

    /// These gaps and all of `other`.
    pub fn joined(self, other: Self) -> Self {
        Self {
            min: self.min.min(other.min),
            max: self.max.max(other.max),
        }
    }
}
