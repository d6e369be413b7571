//! Exact decimals of up to 33 digits, for timestamps and bounds.

use std::cmp::Ordering;
use std::fmt;

/// A number is written with an exponent if it ends in more zeros than this.
const MAX_TRAILING_ZEROS: i32 = 18;
/// A number is written with an exponent if more zeros than this follow its point.
const MAX_LEADING_ZEROS: usize = 9;

/// `digits × 10^exponent`, without trailing zeros in `digits`, so equal numbers are equal values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Decimal {
    digits: i128,
    exponent: i32,
}

impl Decimal {
    pub const ZERO: Self = Self {
        digits: 0,
        exponent: 0,
    };
    /// Leaves room in 128 bits to multiply by a unit.
    pub const MAX_DIGITS: u32 = 33;
    const MAX_EXPONENT: i32 = 9999;

    pub fn new(mut digits: i128, mut exponent: i32) -> Self {
        if digits == 0 {
            return Self::ZERO;
        }
        while digits % 10 == 0 {
            digits /= 10;
            exponent += 1;
        }
        Self { digits, exponent }
    }

    /// Reads `-12.5e3` and the like, if that loses nothing.
    pub fn parse(text: &str) -> Option<Self> {
        let (value, is_exact) = Self::parse_leading_digits(text)?;
        is_exact.then_some(value)
    }

    /// Reads the first [`Self::MAX_DIGITS`] significant digits, and tells whether the rest were zeros.
    pub fn parse_leading_digits(text: &str) -> Option<(Self, bool)> {
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (mantissa, power) = match unsigned.split_once(['e', 'E']) {
            Some((mantissa, power)) => (mantissa, power.parse::<i32>().ok()?),
            None => (unsigned, 0),
        };
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        if whole.is_empty() && fraction.is_empty() {
            return None;
        }
        let mut digits = 0i128;
        let mut is_exact = true;
        let mut exponent = i64::from(power) - fraction.len() as i64;
        for byte in whole.bytes().chain(fraction.bytes()) {
            let digit = char::from(byte).to_digit(10)?;
            if digits < 10i128.pow(Self::MAX_DIGITS - 1) {
                digits = digits * 10 + i128::from(digit);
            } else {
                exponent += 1;
                is_exact &= digit == 0;
            }
        }
        if exponent.abs() > Self::MAX_EXPONENT.into() {
            return None;
        }
        if text.starts_with('-') {
            digits = -digits;
        }
        Some((Self::new(digits, exponent as i32), is_exact))
    }

    /// The significant digits, with the number's sign.
    pub fn digits(self) -> i128 {
        self.digits
    }

    /// The power of ten that the last significant digit counts.
    pub fn exponent(self) -> i32 {
        self.exponent
    }

    pub fn is_negative(self) -> bool {
        self.digits < 0
    }

    /// How many digits follow the decimal point.
    pub fn decimals(self) -> u32 {
        self.exponent.min(0).unsigned_abs()
    }

    pub fn significant_digits(self) -> u32 {
        self.digits
            .unsigned_abs()
            .checked_ilog10()
            .map_or(0, |log| log + 1)
    }

    /// This number without its last `count` significant digits, rounded half away from zero.
    pub fn rounded_by(self, count: u32) -> Self {
        let Some(unit) = 10i128.checked_pow(count) else {
            return Self::ZERO;
        };
        let half = self.digits.signum() * (unit / 2);
        Self::new((self.digits + half) / unit, self.exponent + count as i32)
    }

    /// A timestamp without what a float has added to it, as to `0.30000000000000004`.
    pub fn without_noise(self) -> Self {
        // A value with more decimals and more significant digits than these is float noise.
        const CLEAN_DECIMALS: u32 = 9;
        const CLEAN_DIGITS: u32 = 12;
        let excess_decimals = self.decimals().saturating_sub(CLEAN_DECIMALS);
        let excess_digits = self.significant_digits().saturating_sub(CLEAN_DIGITS);
        match excess_decimals.min(excess_digits) {
            0 => self,
            excess => self.rounded_by(excess),
        }
    }

    /// This number times `10^decimals`, if that is an integer that fits.
    pub fn scaled(self, decimals: u32) -> Option<i128> {
        let power = u32::try_from(self.exponent + decimals as i32).ok()?;
        if self.digits == 0 {
            Some(0)
        } else {
            self.digits.checked_mul(10i128.checked_pow(power)?)
        }
    }

    /// `⌊self / divisor⌋` for positive numbers, and whether nothing remains. Saturates when too large.
    pub fn floor_div(self, divisor: Self) -> (i128, bool) {
        if self.digits == 0 {
            return (0, true);
        }
        let power = self.exponent - divisor.exponent;
        let raise =
            |digits: i128, by: i32| digits.checked_mul(10i128.checked_pow(by.max(0) as u32)?);
        match (raise(self.digits, power), raise(divisor.digits, -power)) {
            (Some(above), Some(below)) => (above / below, above % below == 0),
            (None, _) => (i128::MAX, false),
            (_, None) => (0, false),
        }
    }

    pub fn checked_mul(self, other: Self) -> Option<Self> {
        let exponent = self.exponent + other.exponent;
        let digits = self.digits.checked_mul(other.digits)?;
        (exponent.abs() <= 2 * Self::MAX_EXPONENT).then(|| Self::new(digits, exponent))
    }

    pub fn checked_add(self, other: Self) -> Option<Self> {
        let decimals = self.decimals().max(other.decimals());
        let left = self.scaled(decimals)?;
        let right = other.scaled(decimals)?;
        Some(Self::new(left.checked_add(right)?, -(decimals as i32)))
    }

    pub fn negated(self) -> Self {
        Self {
            digits: self.digits.saturating_neg(),
            ..self
        }
    }

    /// The nearest float.
    #[cfg(test)]
    pub fn to_f64(self) -> f64 {
        format!("{}e{}", self.digits, self.exponent)
            .parse()
            .unwrap_or(f64::NAN)
    }

    /// Compares the absolute values of two numbers, which are both zero or neither.
    fn compare_sizes(self, other: Self) -> Ordering {
        let magnitude = |number: Self| number.significant_digits() as i32 + number.exponent;
        // Without trailing zeros, the digits of numbers of one magnitude compare as text.
        let text = |number: Self| number.digits.unsigned_abs().to_string();
        let by_magnitude = magnitude(self).cmp(&magnitude(other));
        by_magnitude.then_with(|| text(self).cmp(&text(other)))
    }

    /// Writes `digits × 10^exponent`, with an exponent only in place of many zeros.
    pub fn write_digits(f: &mut fmt::Formatter<'_>, digits: &str, exponent: i32) -> fmt::Result {
        let places = exponent.unsigned_abs() as usize;
        let is_tiny = exponent < 0 && places > digits.len() + MAX_LEADING_ZEROS;
        if is_tiny || exponent > MAX_TRAILING_ZEROS {
            return write!(f, "{digits}e{exponent}");
        }
        if exponent >= 0 {
            return write!(f, "{digits}{}", "0".repeat(places));
        }
        if places >= digits.len() {
            return write!(f, "0.{}{digits}", "0".repeat(places - digits.len()));
        }
        let (whole, fraction) = digits.split_at(digits.len() - places);
        write!(f, "{whole}.{fraction}")
    }
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_sign = self.digits.signum().cmp(&other.digits.signum());
        if by_sign.is_ne() {
            return by_sign;
        }
        let by_size = self.compare_sizes(*other);
        if self.is_negative() {
            by_size.reverse()
        } else {
            by_size
        }
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_negative() {
            f.write_str("-")?;
        }
        let digits = self.digits.unsigned_abs().to_string();
        Self::write_digits(f, &digits, self.exponent)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decimal(text: &str) -> Decimal {
        Decimal::parse(text).unwrap()
    }

    #[test]
    fn spellings_of_a_number_are_equal_and_print_plainly() {
        for (text, plain) in [
            ("1.50", "1.5"),
            ("+.25", "0.25"),
            ("-3e2", "-300"),
            ("0.0", "0"),
            ("1E-30", "1e-30"),
        ] {
            assert_eq!(decimal(text).to_string(), plain);
            assert_eq!(decimal(text), decimal(plain));
        }
        for text in [
            "",
            ".",
            "1e",
            "1.2.3",
            "--1",
            "1e99999",
            "0x10",
            "1.000000000000000000000000000000000001",
        ] {
            assert_eq!(Decimal::parse(text), None, "{text}");
        }
    }

    #[test]
    fn order_and_division_are_exact() {
        let rising = [
            "-20", "-3", "-2.5", "0", "1e-40", "0.25", "0.3", "3", "20", "1e40",
        ]
        .map(decimal);
        assert!(rising.windows(2).all(|pair| pair[0] < pair[1]));
        assert_eq!(decimal("0.3").floor_div(decimal("0.1")), (3, true));
        assert_eq!(decimal("100").floor_div(decimal("60")), (1, false));
        assert_eq!(decimal("1e90").floor_div(decimal("1")), (i128::MAX, false));
    }
}
