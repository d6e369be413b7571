//! Interval arithmetic: two floats that enclose an exact value.

use std::cmp::Ordering;

use super::Number;
use super::exact::MAX_FLOAT_INTEGER;

/// The relative error allowed for one correctly rounded operation.
const ROUNDING: f64 = f64::EPSILON;
/// The relative error allowed for a function of the maths library.
const LIBRARY_ERROR: f64 = 16.0 * f64::EPSILON;
/// The absolute error allowed for underflow. Its square is still normal, and so quick to work with.
const UNDERFLOW: f64 = 1e-140;

/// Two floats between which a value lies.
///
/// Either both are finite, and the value is a finite number, or both are NaN, and nothing is known:
/// the value may be huge, infinite or undefined. Every operation keeps this promise.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    low: f64,
    high: f64,
}

impl Bounds {
    pub const UNKNOWN: Self = Self::exactly(f64::NAN);

    const fn exactly(float: f64) -> Self {
        Self {
            low: float,
            high: float,
        }
    }

    /// The bounds of any value whose nearest float is `float`.
    #[inline]
    pub fn around(float: f64) -> Self {
        Self::widened(float, float, ROUNDING)
    }

    /// The bounds of a value that a few functions of the maths library computed as `float`.
    pub(super) fn approximately(float: f64) -> Self {
        Self::widened(float, float, LIBRARY_ERROR)
    }

    #[inline]
    pub fn of_integer(integer: i128) -> Self {
        if integer.unsigned_abs() <= MAX_FLOAT_INTEGER {
            Self::exactly(integer as i64 as f64)
        } else {
            Self::around(integer as f64)
        }
    }

    pub fn of(number: &Number) -> Self {
        match number.to_i128() {
            Some(integer) => Self::of_integer(integer),
            None => Self::around(number.to_f64()),
        }
    }

    /// Moves two computed ends outwards by the relative `error` that they may have.
    #[inline]
    fn widened(low: f64, high: f64, error: f64) -> Self {
        let low = low - (low.abs() * error + UNDERFLOW);
        let high = high + (high.abs() * error + UNDERFLOW);
        if (high - low).is_finite() {
            Self { low, high }
        } else {
            Self::UNKNOWN
        }
    }

    #[inline]
    pub fn is_known(self) -> bool {
        !self.low.is_nan()
    }

    /// The float halfway between the two.
    #[inline]
    pub fn middle(self) -> f64 {
        self.low + self.width() / 2.0
    }

    #[inline]
    pub fn width(self) -> f64 {
        self.high - self.low
    }

    #[inline]
    fn excludes_zero(self) -> bool {
        self.low > 0.0 || self.high < 0.0
    }

    /// The order of the two values, if the bounds settle it.
    ///
    /// `spacing` is the least that the values can differ by if they differ at all, or 0 if that is
    /// not known. It lets floats prove a tie: two prices within a tenth of a cent are equal.
    #[inline]
    pub fn compare(self, other: Self, spacing: f64) -> Option<Ordering> {
        if self.high < other.low {
            return Some(Ordering::Less);
        }
        if self.low > other.high {
            return Some(Ordering::Greater);
        }
        let greatest_difference = (self.high - self.low) + (other.high - other.low);
        (greatest_difference < spacing / 2.0).then_some(Ordering::Equal)
    }

    #[inline]
    pub fn negated(self) -> Self {
        Self {
            low: -self.high,
            high: -self.low,
        }
    }

    #[inline]
    pub fn abs(self) -> Self {
        if !self.is_known() {
            return self;
        }
        Self {
            low: self.low.max(-self.high).max(0.0),
            high: self.high.max(-self.low),
        }
    }

    #[inline]
    pub fn plus(self, other: Self) -> Self {
        Self::widened(self.low + other.low, self.high + other.high, ROUNDING)
    }

    #[inline]
    pub fn minus(self, other: Self) -> Self {
        self.plus(other.negated())
    }

    #[inline]
    pub fn times(self, other: Self) -> Self {
        self.at_corners(other, |a, b| a * b, ROUNDING)
    }

    #[inline]
    pub fn divided_by(self, divisor: Self) -> Self {
        if !divisor.excludes_zero() {
            return Self::UNKNOWN;
        }
        self.at_corners(divisor, |a, b| a / b, ROUNDING)
    }

    /// Applies a function that is defined, and monotone in each operand, within these bounds.
    #[inline]
    fn at_corners(self, other: Self, function: impl Fn(f64, f64) -> f64, error: f64) -> Self {
        if !self.is_known() || !other.is_known() {
            return Self::UNKNOWN;
        }
        let a = function(self.low, other.low);
        let b = function(self.low, other.high);
        let c = function(self.high, other.low);
        let d = function(self.high, other.high);
        Self::widened(a.min(b).min(c.min(d)), a.max(b).max(c.max(d)), error)
    }

    #[inline]
    pub fn min(self, other: Self) -> Self {
        if !self.is_known() || !other.is_known() {
            return Self::UNKNOWN;
        }
        Self {
            low: self.low.min(other.low),
            high: self.high.min(other.high),
        }
    }

    #[inline]
    pub fn max(self, other: Self) -> Self {
        self.negated().min(other.negated()).negated()
    }

    /// Applies a function such as `floor`, which never falls and which floats compute exactly.
    pub fn stepped(self, function: fn(f64) -> f64) -> Self {
        Self {
            low: function(self.low),
            high: function(self.high),
        }
    }

    pub fn sign(self) -> Self {
        self.stepped(|end| if end == 0.0 { 0.0 } else { end.signum() })
    }

    pub fn modulo(self, divisor: Self) -> Self {
        let quotient = self.divided_by(divisor).stepped(f64::floor);
        self.minus(quotient.times(divisor))
    }

    /// Applies a function that rises throughout its domain, and is NaN outside it.
    pub fn rising(self, function: fn(f64) -> f64) -> Self {
        Self::widened(function(self.low), function(self.high), LIBRARY_ERROR)
    }

    pub fn acos(self) -> Self {
        Self::widened(self.high.acos(), self.low.acos(), LIBRARY_ERROR)
    }

    /// Applies the sine or the cosine, which change no faster than their operand.
    pub fn wave(self, function: fn(f64) -> f64) -> Self {
        let start = function(self.low);
        let reach = 2.0 * (self.high - self.low) + LIBRARY_ERROR;
        Self::widened(start - reach, start + reach, LIBRARY_ERROR)
    }

    pub fn tan(self) -> Self {
        if !self.wave(f64::cos).excludes_zero() {
            return Self::UNKNOWN;
        }
        self.rising(f64::tan)
    }

    pub fn hypot(self, other: Self) -> Self {
        self.abs()
            .at_corners(other.abs(), f64::hypot, LIBRARY_ERROR)
    }

    /// The angle of the point whose height is this value.
    pub fn atan2(self, x: Self) -> Self {
        // The angle jumps on the negative half of the x axis.
        let avoids_jump = self.excludes_zero() || x.low > 0.0;
        if !avoids_jump {
            return Self::UNKNOWN;
        }
        self.at_corners(x, f64::atan2, LIBRARY_ERROR)
    }

    pub fn pow(self, exponent: Self) -> Self {
        let is_whole = exponent.low == exponent.high && exponent.low.fract() == 0.0;
        if self.low > 0.0 || is_whole && self.excludes_zero() {
            return self.at_corners(exponent, f64::powf, LIBRARY_ERROR);
        }
        if is_whole && exponent.low > 0.0 && self.is_known() {
            let reach = self.abs().high.powf(exponent.low);
            return Self::widened(-reach, reach, LIBRARY_ERROR);
        }
        Self::UNKNOWN
    }
}
