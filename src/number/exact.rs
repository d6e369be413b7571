//! Fractions of any size, and their arithmetic.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// Every integer up to this size is a float.
pub(super) const MAX_FLOAT_INTEGER: u128 = 1 << f64::MANTISSA_DIGITS;

/// Larger fractions are not reduced as they are computed, since that takes quadratic time.
const MAX_REDUCED_BITS: u64 = 512;

/// An exact rational number. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Number(Fraction);

/// The denominator is positive. The fraction need not be in lowest terms.
#[derive(Clone, Debug)]
enum Fraction {
    Small(Small),
    Big(Arc<BigRational>),
}

/// A fraction that needs no allocation. Its operations give `None` on overflow.
#[derive(Clone, Copy, Debug)]
struct Small {
    numerator: i128,
    denominator: i128,
}

impl Small {
    fn plus(self, other: Self) -> Option<Self> {
        if self.denominator == other.denominator {
            return Some(Self {
                numerator: self.numerator.checked_add(other.numerator)?,
                denominator: self.denominator,
            });
        }
        let left = self.numerator.checked_mul(other.denominator)?;
        let right = other.numerator.checked_mul(self.denominator)?;
        Some(Self {
            numerator: left.checked_add(right)?,
            denominator: self.denominator.checked_mul(other.denominator)?,
        })
    }

    fn times(self, other: Self) -> Option<Self> {
        Some(Self {
            numerator: self.numerator.checked_mul(other.numerator)?,
            denominator: self.denominator.checked_mul(other.denominator)?,
        })
    }

    fn inverse(self) -> Option<Self> {
        Some(Self {
            numerator: self.denominator * self.numerator.signum(),
            denominator: self.numerator.checked_abs()?,
        })
    }

    fn compare(self, other: Self) -> Option<Ordering> {
        let left = self.numerator.checked_mul(other.denominator)?;
        let right = other.numerator.checked_mul(self.denominator)?;
        Some(left.cmp(&right))
    }
}

impl Number {
    pub const ZERO: Self = Self::small(0, 1);
    pub const ONE: Self = Self::small(1, 1);

    /// `denominator` must be positive.
    pub(super) const fn small(numerator: i128, denominator: i128) -> Self {
        Self(Fraction::Small(Small {
            numerator,
            denominator,
        }))
    }

    /// `denominator` must be positive.
    pub(super) fn fraction(mut numerator: BigInt, mut denominator: BigInt) -> Self {
        let bits = numerator.bits().max(denominator.bits());
        if !denominator.is_one() && bits <= MAX_REDUCED_BITS || numerator.is_zero() {
            let common = numerator.gcd(&denominator);
            numerator /= &common;
            denominator /= &common;
        }
        if let Some(numerator) = numerator.to_i128()
            && let Some(denominator) = denominator.to_i128()
        {
            return Self::small(numerator, denominator);
        }
        let big = BigRational::new_raw(numerator, denominator);
        Self(Fraction::Big(Arc::new(big)))
    }

    /// `digits × 10^exponent`.
    pub(super) fn scientific(digits: i128, exponent: i32) -> Self {
        match 10i128.checked_pow(exponent.unsigned_abs()) {
            Some(power) if exponent <= 0 => Self::small(digits, power),
            _ => Self::from(digits).times(&Self::power_of_ten(exponent)),
        }
    }

    pub fn power_of_ten(exponent: i32) -> Self {
        let power = BigInt::from(10).pow(exponent.unsigned_abs());
        if exponent < 0 {
            Self::fraction(BigInt::one(), power)
        } else {
            Self::from(power)
        }
    }

    fn as_small(&self) -> Option<Small> {
        match self.0 {
            Fraction::Small(small) => Some(small),
            Fraction::Big(_) => None,
        }
    }

    /// The fraction as it is stored, which need not be in lowest terms.
    pub(super) fn as_big(&self) -> Cow<'_, BigRational> {
        match &self.0 {
            Fraction::Small(small) => Cow::Owned(BigRational::new_raw(
                small.numerator.into(),
                small.denominator.into(),
            )),
            Fraction::Big(big) => Cow::Borrowed(big),
        }
    }

    /// The fraction in lowest terms.
    pub(super) fn reduced(&self) -> BigRational {
        let big = self.as_big();
        if big.denom().is_one() {
            return big.into_owned();
        }
        big.reduced()
    }

    /// The size of the larger of the numerator and the denominator.
    pub(super) fn bits(&self) -> u64 {
        match &self.0 {
            Fraction::Small(small) => {
                let both = small.numerator.unsigned_abs() | small.denominator.unsigned_abs();
                u64::from(both.ilog2()) + 1
            }
            Fraction::Big(big) => big.numer().bits().max(big.denom().bits()),
        }
    }

    /// -1, 0 or 1.
    pub fn sign(&self) -> i8 {
        match &self.0 {
            Fraction::Small(small) => small.numerator.signum() as i8,
            Fraction::Big(big) => i8::from(big.is_positive()) - i8::from(big.is_negative()),
        }
    }

    pub fn negated(&self) -> Self {
        if let Some(small) = self.as_small()
            && let Some(numerator) = small.numerator.checked_neg()
        {
            return Self::small(numerator, small.denominator);
        }
        let big = self.as_big();
        Self::fraction(-big.numer(), big.denom().clone())
    }

    pub fn abs(&self) -> Self {
        if self.sign() < 0 {
            self.negated()
        } else {
            self.clone()
        }
    }

    pub fn plus(&self, other: &Self) -> Self {
        if let Some(sum) = self.with_small(other, Small::plus) {
            return Self(Fraction::Small(sum));
        }
        let mut coarse = self.as_big();
        let mut fine = other.as_big();
        if coarse.denom() > fine.denom() {
            std::mem::swap(&mut coarse, &mut fine);
        }
        // Of two decimals, one denominator divides the other. Using that keeps long sums small.
        let (factor, rest) = fine.denom().div_rem(coarse.denom());
        if rest.is_zero() {
            let numerator = coarse.numer() * factor + fine.numer();
            return Self::fraction(numerator, fine.denom().clone());
        }
        let numerator = coarse.numer() * fine.denom() + fine.numer() * coarse.denom();
        Self::fraction(numerator, coarse.denom() * fine.denom())
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    pub fn times(&self, other: &Self) -> Self {
        if let Some(product) = self.with_small(other, Small::times) {
            return Self(Fraction::Small(product));
        }
        let left = self.as_big();
        let right = other.as_big();
        Self::fraction(left.numer() * right.numer(), left.denom() * right.denom())
    }

    /// The quotient, unless `divisor` is zero.
    pub fn divided_by(&self, divisor: &Self) -> Option<Self> {
        if divisor.sign() == 0 {
            return None;
        }
        if let Some(inverse) = divisor.as_small().and_then(Small::inverse) {
            return Some(self.times(&Self(Fraction::Small(inverse))));
        }
        let big = divisor.as_big();
        let inverse = Self::fraction(big.denom() * divisor.sign(), big.numer().abs());
        Some(self.times(&inverse))
    }

    fn with_small<T>(&self, other: &Self, op: impl Fn(Small, Small) -> Option<T>) -> Option<T> {
        op(self.as_small()?, other.as_small()?)
    }

    pub fn floor(&self) -> Self {
        match &self.0 {
            Fraction::Small(small) => small.numerator.div_euclid(small.denominator).into(),
            Fraction::Big(big) => big.numer().div_floor(big.denom()).into(),
        }
    }

    pub fn ceil(&self) -> Self {
        self.negated().floor().negated()
    }

    /// The nearest integer. Halves go away from zero.
    pub fn round(&self) -> Self {
        let half = Self::small(1, 2);
        if self.sign() < 0 {
            self.minus(&half).ceil()
        } else {
            self.plus(&half).floor()
        }
    }

    /// The number as an integer, if it is one that fits.
    pub fn to_i128(&self) -> Option<i128> {
        let floor = self.floor();
        if floor != *self {
            return None;
        }
        Some(floor.as_small()?.numerator)
    }

    /// The nearest float, which is infinite if the number is too large.
    pub fn to_f64(&self) -> f64 {
        if let Some(small) = self.as_small()
            && small.numerator.unsigned_abs() <= MAX_FLOAT_INTEGER
            && small.denominator.unsigned_abs() <= MAX_FLOAT_INTEGER
        {
            return small.numerator as f64 / small.denominator as f64;
        }
        self.as_big().to_f64().unwrap_or(f64::NAN)
    }
}

impl From<i128> for Number {
    fn from(integer: i128) -> Self {
        Self::small(integer, 1)
    }
}

impl From<BigInt> for Number {
    fn from(integer: BigInt) -> Self {
        Self::fraction(integer, BigInt::one())
    }
}

impl Ord for Number {
    fn cmp(&self, other: &Self) -> Ordering {
        if let Some(order) = self.with_small(other, Small::compare) {
            return order;
        }
        let left = self.as_big();
        let right = other.as_big();
        if left.denom() == right.denom() {
            return left.numer().cmp(right.numer());
        }
        (left.numer() * right.denom()).cmp(&(right.numer() * left.denom()))
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Number {}

impl Hash for Number {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // Equal fractions round to the same float, in lowest terms or not.
        self.to_f64().to_bits().hash(state);
    }
}
