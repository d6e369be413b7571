//! Roots, powers, logarithms and angles: exact where the result is rational, and otherwise rounded.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::{Bounds, Number, Value};

/// The significant digits of an irrational square root.
const ROOT_DIGITS: i32 = 40;
/// No higher root is tried for being exact.
const MAX_DEGREE: u32 = 1000;

/// A value that is exact, unless an irrational one was rounded on the way to it.
#[derive(Clone, Debug)]
pub struct Computed {
    pub value: Value,
    /// If something was rounded: what is known of the true value.
    pub rounded: Option<Bounds>,
}

impl Computed {
    pub fn exact(value: Value) -> Self {
        Self {
            value,
            rounded: None,
        }
    }

    /// The result of a float function. At a pole, at infinity or off its domain it is exact.
    fn from_float(float: f64, is_special: bool) -> Self {
        let is_rounded = !is_special && !float.is_nan();
        Self {
            value: Value::from_f64(float),
            rounded: is_rounded.then_some(Bounds::UNKNOWN),
        }
    }

    /// Floats that enclose the true value.
    pub fn bounds(&self) -> Bounds {
        let exact = || self.value.finite().map_or(Bounds::UNKNOWN, Bounds::of);
        self.rounded.unwrap_or_else(exact)
    }

    /// Whether rounding may have changed how this compares with `other`.
    pub fn is_in_doubt(&self, other: &Self) -> bool {
        if self.rounded.is_none() && other.rounded.is_none() {
            return false;
        }
        let is_infinite = |side: &Self| side.rounded.is_none() && side.value.finite().is_none();
        let is_bounded = |side: &Self| side.bounds().is_known();
        if is_infinite(self) && is_bounded(other) || is_infinite(other) && is_bounded(self) {
            return false;
        }
        let order = self.bounds().compare(other.bounds(), f64::MIN_POSITIVE);
        order.is_none()
    }
}

impl From<Number> for Computed {
    fn from(number: Number) -> Self {
        Self::exact(Value::Finite(number))
    }
}

impl Number {
    /// The root of this degree, if it is rational and the number is not negative.
    fn exact_root(&self, degree: u32) -> Option<Self> {
        if degree == 1 {
            return Some(self.clone());
        }
        if self.sign() < 0 || degree > MAX_DEGREE {
            return None;
        }
        let root = |integer: &BigInt| {
            let root = integer.nth_root(degree);
            (root.pow(degree) == *integer).then_some(root)
        };
        let reduced = self.reduced();
        Some(Self::fraction(
            root(reduced.numer())?,
            root(reduced.denom())?,
        ))
    }

    /// The power, if it is rational and of moderate size.
    fn exact_power(&self, exponent: &Self) -> Option<Self> {
        let exponent = exponent.reduced();
        let root = self.exact_root(exponent.denom().to_u32()?)?;
        let times = exponent.numer().to_i32()?;
        let count = times.unsigned_abs();
        let base = root.reduced();
        let bits = base.numer().bits().max(base.denom().bits());
        if bits > 1 && bits * u64::from(count) > Value::MAX_BITS {
            return None;
        }
        let power = Self::fraction(base.numer().pow(count), base.denom().pow(count));
        if times < 0 {
            return Self::ONE.divided_by(&power);
        }
        Some(power)
    }

    /// A number next to the irrational square root of this positive one.
    ///
    /// It lies strictly between the same two decimals of [`ROOT_DIGITS`] digits as the root does,
    /// so it compares rightly with every shorter decimal.
    fn near_square_root(&self) -> Self {
        let decimals = (ROOT_DIGITS - self.magnitude() / 2).max(0);
        let scaled = self.times(&Self::power_of_ten(2 * decimals)).floor();
        let below = Self::from(scaled.as_big().numer().sqrt());
        let inside = below.plus(&Self::small(1, 3));
        inside.times(&Self::power_of_ten(-decimals))
    }

    /// The binary logarithm of a positive number, also beyond the range of floats.
    fn log2(&self) -> f64 {
        let big = self.as_big();
        let shift = big.numer().bits() as i64 - big.denom().bits() as i64;
        let numerator = big.numer() << (-shift).max(0);
        let denominator = big.denom() << shift.max(0);
        shift as f64 + Self::fraction(numerator, denominator).to_f64().log2()
    }
}

impl Value {
    /// Applies a function such as the sine, whose only rational values are at 0 or 1.
    pub fn transcendental(&self, function: fn(f64) -> f64) -> Computed {
        if !self.is_number() {
            return Computed::exact(self.clone());
        }
        let result = function(self.to_f64());
        let is_special = match self.finite() {
            Some(number) => result.fract() == 0.0 && (number.sign() == 0 || *number == Number::ONE),
            None => result.is_infinite() || result == 0.0,
        };
        Computed::from_float(result, is_special)
    }

    pub fn sqrt(&self) -> Computed {
        match self {
            Self::Finite(number) if number.sign() < 0 => Computed::exact(Self::Undefined),
            Self::Finite(number) => match number.exact_root(2) {
                Some(root) => root.into(),
                None => {
                    let root = number.near_square_root();
                    Computed {
                        rounded: Some(Bounds::around(root.to_f64())),
                        value: Self::Finite(root),
                    }
                }
            },
            _ => self.transcendental(f64::sqrt),
        }
    }

    pub fn hypot(&self, other: &Self) -> Computed {
        self.times(self).plus(&other.times(other)).sqrt()
    }

    pub fn ln(&self) -> Computed {
        self.logarithm(f64::ln, None)
    }

    pub fn log2(&self) -> Computed {
        self.logarithm(f64::log2, Some(2))
    }

    pub fn log10(&self) -> Computed {
        self.logarithm(f64::log10, Some(10))
    }

    /// Applies `function`, which is the logarithm to `base` or else the natural one.
    fn logarithm(&self, function: fn(f64) -> f64, base: Option<i128>) -> Computed {
        let Some(number) = self.finite() else {
            return self.transcendental(function);
        };
        if number.sign() <= 0 {
            return Computed::from_float(function(number.sign().into()), true);
        }
        let float = number.to_f64();
        let result = if float.is_normal() {
            function(float)
        } else {
            number.log2() * function(2.0)
        };
        let whole = Number::from(result.round() as i128);
        let power = base.and_then(|base| Number::from(base).exact_power(&whole));
        if *number == Number::ONE || power.as_ref() == Some(number) {
            return whole.into();
        }
        let mut computed = Computed::from_float(result, false);
        if !float.is_normal() {
            // Floats cannot enclose this operand, but they do enclose its logarithm.
            computed.rounded = Some(Bounds::approximately(result));
        }
        computed
    }

    pub fn pow(&self, exponent: &Self) -> Computed {
        if let Some(absence) = self.absence(exponent) {
            return Computed::exact(absence);
        }
        let float = self.to_f64().powf(exponent.to_f64());
        let (Some(base), Some(exponent)) = (self.finite(), exponent.finite()) else {
            return Computed::from_float(float, true);
        };
        if let Some(power) = base.exact_power(exponent) {
            return power.into();
        }
        if base.sign() < 0 && exponent.floor() != *exponent {
            return Computed::exact(Self::Undefined);
        }
        Computed::from_float(float, base.sign() == 0 || *base == Number::ONE)
    }

    /// The angle of the point whose height is this value.
    pub fn atan2(&self, x: &Self) -> Computed {
        if let Some(absence) = self.absence(x) {
            return Computed::exact(absence);
        }
        let angle = self.to_f64().atan2(x.to_f64());
        let is_on_axis = self.finite().is_some_and(|y| y.sign() == 0);
        Computed::from_float(angle, is_on_axis && angle == 0.0)
    }
}
