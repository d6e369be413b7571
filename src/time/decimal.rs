//! Exact decimal numbers.

use std::cmp::Ordering;
use std::fmt;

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
        Self::parse_leading_digits(text).and_then(|(value, exact)| exact.then_some(value))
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
        let (mut digits, mut exact) = (0i128, true);
        let mut exponent = i64::from(power) - fraction.len() as i64;
        for byte in whole.bytes().chain(fraction.bytes()) {
            let digit = char::from(byte).to_digit(10)?;
            if digits < 10i128.pow(Self::MAX_DIGITS - 1) {
                digits = digits * 10 + i128::from(digit);
            } else {
                exponent += 1;
                exact &= digit == 0;
            }
        }
        let exponent = i32::try_from(exponent)
            .ok()
            .filter(|e| e.unsigned_abs() <= Self::MAX_EXPONENT as u32)?;
        Some((
            Self::new(
                if text.starts_with('-') {
                    -digits
                } else {
                    digits
                },
                exponent,
            ),
            exact,
        ))
    }

    pub fn is_negative(self) -> bool {
        self.digits < 0
    }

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
        Self::new(
            (self.digits + self.digits.signum() * (unit / 2)) / unit,
            self.exponent + count as i32,
        )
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
        Some(Self::new(
            self.scaled(decimals)?
                .checked_add(other.scaled(decimals)?)?,
            -(decimals as i32),
        ))
    }

    pub fn negated(self) -> Self {
        Self {
            digits: self.digits.saturating_neg(),
            ..self
        }
    }

    /// The nearest float.
    pub fn to_f64(self) -> f64 {
        format!("{}e{}", self.digits, self.exponent)
            .parse()
            .unwrap_or(f64::NAN)
    }
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        // Without trailing zeros, the digits of numbers of one magnitude compare as text.
        let size = |d: &Self| {
            (
                d.significant_digits() as i32 + d.exponent,
                d.digits.unsigned_abs().to_string(),
            )
        };
        self.digits
            .signum()
            .cmp(&other.digits.signum())
            .then_with(|| match self.is_negative() {
                true => size(other).cmp(&size(self)),
                false => size(self).cmp(&size(other)),
            })
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (sign, digits) = (
            if self.is_negative() { "-" } else { "" },
            self.digits.unsigned_abs(),
        );
        let places = self.exponent.unsigned_abs() as usize;
        if self.exponent > 18
            || places > self.significant_digits() as usize + 9 && self.exponent < 0
        {
            write!(f, "{sign}{digits}e{}", self.exponent)
        } else if self.exponent >= 0 {
            write!(f, "{sign}{digits}{}", "0".repeat(places))
        } else {
            let padded = format!("{digits:0width$}", width = places + 1);
            let (whole, fraction) = padded.split_at(padded.len() - places);
            write!(f, "{sign}{whole}.{fraction}")
        }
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
