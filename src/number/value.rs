//! What a term can be worth: a number, an infinity, or nothing.

use std::cmp::Ordering;
use std::fmt;

use super::Number;
use super::text::SHOWN_DIGITS;

/// A number with this few significant digits is shown whole.
const WHOLE_DIGITS: u32 = 20;
/// Past this many, the digits that tell two numbers apart are sought by doubling.
const SINGLY_TRIED_DIGITS: u32 = 60;

/// The exact value of a cell or a term at one position.
///
/// The infinities follow the rules of floats, except that zero has no sign.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    Finite(Number),
    Infinite {
        negative: bool,
    },
    /// As 0/0 is.
    Undefined,
    /// A cell that it depends on has no value.
    Missing,
    /// It is past [`Value::MAX_BITS`].
    TooLarge,
}

impl Value {
    /// The most bits that a computed numerator or denominator may have.
    pub const MAX_BITS: u64 = 1 << 18;

    /// A finite float stands for its shortest decimal.
    pub fn from_f64(float: f64) -> Self {
        if float.is_infinite() {
            return Self::Infinite {
                negative: float < 0.0,
            };
        }
        Number::from_f64(float).map_or(Self::Undefined, Self::Finite)
    }

    /// The nearest float, which is NaN where there is no number.
    pub fn to_f64(&self) -> f64 {
        match self {
            Self::Finite(number) => number.to_f64(),
            Self::Infinite { negative: true } => f64::NEG_INFINITY,
            Self::Infinite { negative: false } => f64::INFINITY,
            Self::Undefined | Self::Missing | Self::TooLarge => f64::NAN,
        }
    }

    pub fn finite(&self) -> Option<&Number> {
        match self {
            Self::Finite(number) => Some(number),
            _ => None,
        }
    }

    /// Whether it is finite or infinite, and so can be compared.
    pub fn is_number(&self) -> bool {
        matches!(self, Self::Finite(_) | Self::Infinite { .. })
    }

    /// The order of two values, if both are numbers.
    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Finite(left), Self::Finite(right)) => Some(left.cmp(right)),
            _ => self.stand_in().partial_cmp(&other.stand_in()),
        }
    }

    /// Why an operation on these two has no result, if one of them is no number.
    pub fn absence(&self, other: &Self) -> Option<Self> {
        if self.is_number() && other.is_number() {
            return None;
        }
        let reasons = [Self::Missing, Self::Undefined, Self::TooLarge];
        reasons
            .into_iter()
            .find(|reason| reason == self || reason == other)
    }

    /// A float that behaves like this value beside an infinity or a zero divisor, where only the
    /// sign of a finite number matters.
    fn stand_in(&self) -> f64 {
        match self {
            Self::Finite(number) => number.sign().into(),
            _ => self.to_f64(),
        }
    }

    /// Applies `exact` to finite numbers. Where that gives nothing, `float` decides.
    fn combine(
        &self,
        other: &Self,
        exact: impl Fn(&Number, &Number) -> Option<Number>,
        float: impl Fn(f64, f64) -> f64,
    ) -> Self {
        if let (Self::Finite(left), Self::Finite(right)) = (self, other)
            && let Some(result) = exact(left, right)
        {
            if result.bits() > Self::MAX_BITS {
                return Self::TooLarge;
            }
            return Self::Finite(result);
        }
        self.absence(other)
            .unwrap_or_else(|| Self::from_f64(float(self.stand_in(), other.stand_in())))
    }

    pub fn plus(&self, other: &Self) -> Self {
        self.combine(other, |a, b| Some(a.plus(b)), |a, b| a + b)
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.combine(other, |a, b| Some(a.minus(b)), |a, b| a - b)
    }

    pub fn times(&self, other: &Self) -> Self {
        self.combine(other, |a, b| Some(a.times(b)), |a, b| a * b)
    }

    pub fn divided_by(&self, other: &Self) -> Self {
        self.combine(other, Number::divided_by, |a, b| a / b)
    }

    /// The remainder that has the sign of `divisor`. It needs finite numbers.
    pub fn modulo(&self, divisor: &Self) -> Self {
        let exact = |dividend: &Number, divisor: &Number| {
            let quotient = dividend.divided_by(divisor)?.floor();
            Some(dividend.minus(&quotient.times(divisor)))
        };
        self.combine(divisor, exact, |_, _| f64::NAN)
    }

    pub fn min(&self, other: &Self) -> Self {
        match self.compare(other) {
            Some(Ordering::Greater) => other.clone(),
            Some(_) => self.clone(),
            None => self.absence(other).unwrap_or(Self::Undefined),
        }
    }

    pub fn max(&self, other: &Self) -> Self {
        self.negated().min(&other.negated()).negated()
    }

    pub fn negated(&self) -> Self {
        match self {
            Self::Infinite { negative } => Self::Infinite {
                negative: !negative,
            },
            _ => self.map_finite(Number::negated),
        }
    }

    pub fn abs(&self) -> Self {
        match self {
            Self::Infinite { .. } => Self::Infinite { negative: false },
            _ => self.map_finite(Number::abs),
        }
    }

    pub fn sign(&self) -> Self {
        match self.compare(&Self::Finite(Number::ZERO)) {
            Some(order) => Self::Finite(Number::from(order as i128)),
            None => self.clone(),
        }
    }

    /// Applies `change` to a finite number, and leaves any other value as it is.
    pub fn map_finite(&self, change: impl Fn(&Number) -> Number) -> Self {
        match self {
            Self::Finite(number) => Self::Finite(change(number)),
            _ => self.clone(),
        }
    }

    /// A text that is short, but has the digits that decide how this compares with `other`.
    pub fn text_against(&self, other: &Self) -> String {
        let (Self::Finite(own), Self::Finite(theirs)) = (self, other) else {
            return self.to_string();
        };
        if own == theirs || own.rounded_to(WHOLE_DIGITS) == *own {
            return own.to_string();
        }
        let mut digits = SHOWN_DIGITS;
        while own.rounded_to(digits) == theirs.rounded_to(digits) {
            let is_few = digits < SINGLY_TRIED_DIGITS;
            digits = if is_few { digits + 1 } else { 2 * digits };
        }
        own.rounded_to(digits).to_string()
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(number) => number.fmt(f),
            Self::Infinite { negative: true } => f.write_str("-inf"),
            Self::Infinite { negative: false } => f.write_str("inf"),
            Self::Undefined => f.write_str("undefined"),
            Self::Missing => f.write_str("missing"),
            Self::TooLarge => f.write_str("too large"),
        }
    }
}
