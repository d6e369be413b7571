//! Numbers to and from text.

use std::fmt;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed, Zero};

use super::noise::NumberForm;
use super::{Number, Spelling};
use crate::time::Decimal;

/// The significant digits shown of a number whose decimals never end.
pub(super) const SHOWN_DIGITS: u32 = 12;

/// A decimal as it is written: `digits × 10^exponent`.
struct Written {
    negative: bool,
    /// Without zeros at either end, so empty for zero.
    digits: String,
    exponent: i64,
    /// Whether the text has an exponent.
    scientific: bool,
}

impl Written {
    fn parse(text: &str) -> Option<Self> {
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (mantissa, power) = match unsigned.split_once(['e', 'E']) {
            Some((mantissa, power)) => (mantissa, Some(power.parse::<i32>().ok()?)),
            None => (unsigned, None),
        };
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let all = [whole, fraction].concat();
        if all.is_empty() || !all.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let trimmed = all.trim_end_matches('0');
        let zeros = (all.len() - trimmed.len()) as i64;
        Some(Self {
            negative: text.starts_with('-'),
            digits: trimmed.trim_start_matches('0').to_owned(),
            exponent: i64::from(power.unwrap_or(0)) + zeros - fraction.len() as i64,
            scientific: power.is_some(),
        })
    }

    /// The shortest decimal of `float`, if this is only a longer way of writing that float.
    fn shortened(&self, float: f64) -> Option<Self> {
        let form = NumberForm {
            length: self.digits.len(),
            exponent: self.exponent,
            scientific: self.scientific,
        };
        let shortest = Self::parse(&format!("{float:e}"))?;
        if !form.may_be_noise(float, shortest.digits.len()) {
            return None;
        }
        let printed = Self::parse(&form.print(float))?;
        let spells_float = printed.digits == self.digits && printed.exponent == self.exponent;
        spells_float.then_some(shortest)
    }

    /// The number, unless it is past the limits.
    fn number(&self) -> Option<Number> {
        if self.digits.is_empty() {
            return Some(Number::ZERO);
        }
        let length = self.digits.len() as i64;
        let magnitude = self.exponent + length - 1;
        let is_moderate = magnitude.abs().min(self.exponent.abs()) <= Number::MAX_EXPONENT;
        if length > Number::MAX_DIGITS as i64 || !is_moderate {
            return None;
        }
        let exponent = self.exponent as i32;
        let size = match self.digits.parse::<i128>() {
            Ok(digits) => Number::scientific(digits, exponent),
            Err(_) => Number::from_digits(&self.digits, 10)?.times(&Number::power_of_ten(exponent)),
        };
        Some(if self.negative { size.negated() } else { size })
    }
}

impl Number {
    /// The most significant digits that a text may have.
    pub const MAX_DIGITS: usize = 20_000;
    /// The largest exponent that a text may have, of either sign.
    pub const MAX_EXPONENT: i64 = 9999;

    /// Reads `-12.5e3` and the like, unless it is past the limits.
    ///
    /// A long fraction that only spells a float, such as `0.10000000000000001`, is that float's
    /// shortest decimal.
    pub fn parse(text: &str) -> Option<Self> {
        let written = Written::parse(text)?;
        let float = text.parse().ok()?;
        written.shortened(float).unwrap_or(written).number()
    }

    /// Reads an integer without sign or prefix, in a radix from 2 to 36.
    pub fn from_digits(digits: &str, radix: u32) -> Option<Self> {
        if !digits.chars().all(|digit| digit.is_digit(radix)) {
            return None;
        }
        BigInt::parse_bytes(digits.as_bytes(), radix).map(Self::from)
    }

    /// Like [`Self::from_digits`], unless the integer has more than [`Self::MAX_DIGITS`] as a decimal.
    pub fn from_limited_digits(digits: &str, radix: u32) -> Option<Self> {
        let decimal_digits = digits.len() as f64 * f64::from(radix).log10();
        if decimal_digits > Self::MAX_DIGITS as f64 {
            return None;
        }
        Self::from_digits(digits, radix)
    }

    /// The shortest decimal that rounds to `float`, if that is finite.
    pub fn from_f64(float: f64) -> Option<Self> {
        let text = format!("{float:e}");
        match Spelling::scan(text.as_bytes()) {
            Some(spelling) => Some(spelling.as_written()),
            None => Written::parse(&text)?.number(),
        }
    }

    /// The same number as a [`Decimal`], if it has few enough digits.
    pub fn to_decimal(&self) -> Option<Decimal> {
        self.decimals()?;
        Decimal::parse(&self.to_string())
    }

    /// How many digits follow the decimal point, unless they never end.
    pub fn decimals(&self) -> Option<u32> {
        let reduced = self.reduced();
        let denominator = reduced.denom().magnitude();
        let twos = denominator.trailing_zeros().unwrap_or(0);
        let mut rest: BigUint = denominator >> twos;
        let mut fives = 0;
        while (&rest % 5u32).is_zero() {
            rest /= 5u32;
            fives += 1;
        }
        rest.is_one().then_some(twos.max(fives) as u32)
    }

    /// The exponent of the leading digit: 2 for 345, and -1 for 0.5. It is 0 for zero.
    pub fn magnitude(&self) -> i32 {
        if self.sign() == 0 {
            return 0;
        }
        let big = self.as_big();
        let bits = big.numer().bits() as f64 - big.denom().bits() as f64;
        let mut exponent = ((bits + 1.0) * std::f64::consts::LOG10_2).ceil() as i32;
        let size = self.abs();
        while Self::power_of_ten(exponent) > size {
            exponent -= 1;
        }
        exponent
    }

    /// The number whole if it is short, and otherwise its first few digits.
    pub fn brief(&self) -> String {
        const BRIEF_DIGITS: u32 = 6;
        /// Every integer of 128 bits has fewer digits than this.
        const LONGEST_INTEGER: i32 = 40;
        let magnitude = self.magnitude();
        if magnitude >= LONGEST_INTEGER {
            let dropped = magnitude + 1 - BRIEF_DIGITS as i32;
            let leading = self.times(&Self::power_of_ten(-dropped)).round();
            return leading.times(&Self::power_of_ten(dropped)).to_string();
        }
        if self.rounded_to(SHOWN_DIGITS) == *self {
            return self.to_string();
        }
        self.rounded_to(BRIEF_DIGITS).to_string()
    }

    /// The nearest number with `digits` significant digits, or the nearest integer if that is finer.
    pub(super) fn rounded_to(&self, digits: u32) -> Self {
        let decimals = (digits as i32 - 1 - self.magnitude()).max(0);
        let scaled = self.times(&Self::power_of_ten(decimals));
        scaled.round().times(&Self::power_of_ten(-decimals))
    }
}

impl From<Decimal> for Number {
    fn from(decimal: Decimal) -> Self {
        Self::scientific(decimal.digits(), decimal.exponent())
    }
}

/// All the digits if they end, and otherwise the first twelve.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(decimals) = self.decimals() else {
            return self.rounded_to(SHOWN_DIGITS).fmt(f);
        };
        let scaled = self.times(&Self::power_of_ten(decimals as i32)).floor();
        let all = scaled.as_big().numer().abs().to_string();
        let digits = all.trim_end_matches('0');
        if digits.is_empty() {
            return f.write_str("0");
        }
        let zeros = (all.len() - digits.len()) as i32;
        if self.sign() < 0 {
            f.write_str("-")?;
        }
        Decimal::write_digits(f, digits, zeros - decimals as i32)
    }
}

/// The shortest text that reads back as `float`.
pub fn format_float(float: f64) -> String {
    if float == 0.0 || (1e-6..1e16).contains(&float.abs()) {
        float.to_string()
    } else {
        format!("{float:e}")
    }
}
