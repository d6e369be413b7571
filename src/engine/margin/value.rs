//! One margin.

use std::fmt;
use std::ops::Neg;

/// By how much something holds or fails: a float that also knows the truth value at zero.
///
/// Margins are ordered as their floats are, and a failure by 0 comes before a success by 0. So
/// minima and maxima of margins carry the exact truth value along, however the sizes were rounded.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Margin(
    /// The bits of the size, all inverted for a failure.
    i64,
);

impl Margin {
    pub const TRUE: Self = Self::new(true, f64::INFINITY);
    pub const FALSE: Self = Self::new(false, f64::INFINITY);

    /// `size` must not be NaN. Its sign is ignored.
    #[inline]
    pub const fn new(holds: bool, size: f64) -> Self {
        let bits = size.abs().to_bits() as i64;
        Self(if holds { bits } else { !bits })
    }

    /// The margin of a condition, which is infinite.
    #[inline]
    pub fn of_condition(holds: bool) -> Self {
        Self::new(holds, f64::INFINITY)
    }

    pub fn holds(self) -> bool {
        self.0 >= 0
    }

    pub fn is_finite(self) -> bool {
        self != Self::TRUE && self != Self::FALSE
    }

    /// How far it is from zero.
    pub fn size(self) -> f64 {
        f64::from_bits(self.max(-self).0 as u64)
    }

    /// The size, negated for a failure. Zero has no sign.
    pub fn to_f64(self) -> f64 {
        if self.holds() {
            self.size()
        } else {
            0.0 - self.size()
        }
    }

    #[inline]
    pub fn negated_if(self, negate: bool) -> Self {
        if negate { -self } else { self }
    }
}

impl Neg for Margin {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self(!self.0)
    }
}

impl fmt::Debug for Margin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.holds() { '+' } else { '-' };
        write!(f, "{sign}{}", self.size())
    }
}
