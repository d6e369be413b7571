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

    /// The gaps of timestamps that are known not to decrease.
    pub fn of(ticks: &Ints) -> Self {
        Self::if_ordered(ticks).expect("the timestamps do not decrease")
    }

    /// The gaps of timestamps, unless they decrease somewhere.
    pub fn if_ordered(ticks: &Ints) -> Option<Self> {
        // A gap that is not negative fits the unsigned type of the timestamps' own width.
        match ticks {
            Ints::Narrow(ticks) => Self::measure(ticks, |a, b| b.wrapping_sub(a) as u32),
            Ints::Medium(ticks) => Self::measure(ticks, |a, b| b.wrapping_sub(a) as u64),
            Ints::Wide(ticks) => Self::measure(ticks, |a, b| b - a),
        }
    }

    fn measure<T, Gap>(ticks: &[T], gap_between: impl Fn(T, T) -> Gap) -> Option<Self>
    where
        T: Copy + Ord,
        Gap: Copy + Ord + Into<i128>,
    {
        let &[first, second, ..] = ticks else {
            return Some(Self::NONE);
        };
        let mut min = gap_between(first, second);
        let mut max = min;
        let mut is_ordered = true;
        for (&earlier, &later) in ticks.iter().zip(&ticks[1..]) {
            let gap = gap_between(earlier, later);
            min = min.min(gap);
            max = max.max(gap);
            is_ordered &= earlier <= later;
        }
        is_ordered.then(|| Self {
            min: Ticks(min.into()),
            max: Ticks(max.into()),
        })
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
