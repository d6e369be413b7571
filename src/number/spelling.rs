//! The quick reading of an everyday decimal, without allocation.

use super::Number;
use super::noise::NumberForm;

/// The powers of ten that floats hold exactly.
pub(super) const POWERS_OF_TEN: [f64; 23] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
];

/// Digits below this survive the trip through a float.
pub(super) const SHORT_DIGITS: u64 = 10u64.pow(f64::DIGITS);

/// Within this exponent, any 64 bits of digits make a normal float.
const MAX_EXPONENT: u32 = 280;
/// Multiplying a byte by this repeats it through a word.
pub(super) const EACH_BYTE: u64 = 0x0101_0101_0101_0101;

/// A number such as `-12`, `123.456` or `1.5e-07` whose digits fit 64 bits: `digits × 10^exponent`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Spelling {
    pub digits: u64,
    pub exponent: i16,
    pub negative: bool,
    /// Whether the text has an exponent.
    pub(super) scientific: bool,
    pub has_point: bool,
    /// Whether its point could as well set thousands apart, as in `1.250`.
    pub could_be_grouped: bool,
}

/// Appends the digits at the start of `text` to `value`. Returns how many, unless they overflow.
#[inline(always)]
fn take_digits(text: &[u8], value: &mut u64) -> Option<usize> {
    let mut count = 0;
    for byte in text {
        let digit = byte.wrapping_sub(b'0');
        if digit > 9 {
            break;
        }
        *value = value.checked_mul(10)?.checked_add(digit.into())?;
        count += 1;
    }
    Some(count)
}

/// The top bit of each byte of `values` that is above 9, and perhaps of bytes after such a one.
#[inline(always)]
pub fn non_digits(values: u64) -> u64 {
    (values.wrapping_add(EACH_BYTE * (0x7f - 9)) | values) & (EACH_BYTE * 0x80)
}

/// The number whose digits are the bytes of `values`, the lowest first.
///
/// Each product joins neighbours: digits into pairs, pairs into fours, and the fours into one.
#[inline(always)]
pub fn eight_digits(values: u64) -> u64 {
    let pairs = (values.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    fours.wrapping_mul(10_000 << 32 | 1) >> 32
}

/// The exponent that makes up all of `text`, as in `e-07`.
fn written_exponent(text: &[u8]) -> Option<i16> {
    let [b'e' | b'E', number @ ..] = text else {
        return None;
    };
    std::str::from_utf8(number).ok()?.parse().ok()
}

impl Spelling {
    /// Reads all of `text`. Where this gives nothing, the text may still be an unusual number.
    #[inline(always)]
    pub fn scan(text: &[u8]) -> Option<Self> {
        let negative = *text.first()? == b'-';
        let unsigned = &text[usize::from(negative)..];
        let mut digits = 0;
        let whole = take_digits(unsigned, &mut digits)?;
        if whole == 0 {
            return None;
        }
        let mut rest = &unsigned[whole..];
        let mut decimals = 0;
        let has_point = rest.first() == Some(&b'.');
        if has_point {
            decimals = take_digits(&rest[1..], &mut digits)?;
            rest = &rest[1 + decimals..];
        }
        let scientific = !rest.is_empty();
        let mut exponent = -i32::try_from(decimals).ok()?;
        if scientific {
            exponent += i32::from(written_exponent(rest)?);
        }
        if exponent.unsigned_abs() > MAX_EXPONENT {
            return None;
        }
        Some(Self {
            digits,
            exponent: exponent as i16,
            negative,
            scientific,
            has_point,
            could_be_grouped: decimals == 3 && whole <= 3 && unsigned[0] != b'0' && !scientific,
        })
    }

    /// Like [`Self::scan`] on the first `len` bytes of `text`.
    ///
    /// Most cells fit a word, and with the bytes after them at hand they are read without a loop.
    #[inline(always)]
    pub fn scan_start(text: &[u8], len: usize) -> Option<Self> {
        let negative = *text.first()? == b'-';
        let sign = usize::from(negative);
        if let Some(bytes) = text[sign..].first_chunk()
            && let Some(length @ 1..=8) = len.checked_sub(sign)
            && let Some(spelling) = Self::of_word(u64::from_le_bytes(*bytes), length as u32)
        {
            return Some(Self {
                negative,
                ..spelling
            });
        }
        Self::scan(&text[..len])
    }

    /// Reads digits with at most one point among them from the first `len` bytes of `word`.
    #[inline(always)]
    fn of_word(word: u64, len: u32) -> Option<Self> {
        // Digits become their values, and move to the top, which leaves leading zeros below.
        let mut values = (word ^ (EACH_BYTE * u64::from(b'0'))) << (8 * (8 - len));
        let non_digits = non_digits(values);
        let mut spelling = Self::default();
        if non_digits != 0 {
            let point = non_digits.trailing_zeros() / 8;
            let decimals = 7 - point;
            let whole = len - decimals - 1;
            let is_point = (values >> (8 * point)) as u8 == b'.' ^ b'0';
            if !is_point || !non_digits.is_power_of_two() || whole == 0 {
                return None;
            }
            let before_point = values & !(!0 << (8 * point));
            let after_point = values & (!0xff << (8 * point));
            values = (before_point << 8) | after_point;
            spelling.exponent = -(decimals as i16);
            spelling.has_point = true;
            spelling.could_be_grouped = decimals == 3 && whole <= 3 && word as u8 != b'0';
        }
        spelling.digits = eight_digits(values);
        Some(spelling)
    }

    /// The number, if it is written with neither a point nor an exponent.
    #[inline(always)]
    pub(super) fn as_integer(self) -> Option<i128> {
        if self.has_point || self.scientific {
            return None;
        }
        let size = i128::from(self.digits);
        Some(if self.negative { -size } else { size })
    }

    /// The nearest float, if the number is its shortest decimal and one division finds it.
    #[inline(always)]
    pub(super) fn as_short_float(self) -> Option<f64> {
        if self.digits >= SHORT_DIGITS || self.exponent > 0 {
            return None;
        }
        // Both operands are exact floats, so their quotient is rounded correctly.
        let power = POWERS_OF_TEN.get(self.decimals() as usize)?;
        let size = self.digits as i64 as f64 / power;
        Some(if self.negative { -size } else { size })
    }

    /// How many digits follow the decimal point, once the exponent is applied.
    #[inline(always)]
    pub fn decimals(self) -> u32 {
        self.exponent.min(0).unsigned_abs().into()
    }

    /// The same number without the zeros that end its digits.
    pub(super) fn trimmed(mut self) -> Self {
        while self.digits != 0 && self.digits.is_multiple_of(10) {
            self.digits /= 10;
            self.exponent += 1;
        }
        self
    }

    pub(super) fn as_written(self) -> Number {
        let size = i128::from(self.digits);
        let digits = if self.negative { -size } else { size };
        Number::scientific(digits, self.exponent.into())
    }

    /// The number that a trimmed spelling means, whose nearest float is `float`.
    pub(super) fn meaning(self, float: f64) -> Number {
        let form = NumberForm {
            length: self.length(),
            exponent: self.exponent.into(),
            scientific: self.scientific,
        };
        let Some(shortest) = Self::scan(format!("{float:e}").as_bytes()) else {
            let sign = if self.negative { "-" } else { "" };
            let text = format!("{sign}{}e{}", self.digits, self.exponent);
            return Number::parse(&text).expect("a spelling is within the limits");
        };
        if shortest.digits == self.digits || !form.may_be_noise(float, shortest.length()) {
            return self.as_written();
        }
        let printed = Self::scan(form.print(float).as_bytes());
        let spells_float = printed.is_some_and(|printed| printed.digits == self.digits);
        let meant = if spells_float { shortest } else { self };
        meant.as_written()
    }

    fn length(self) -> usize {
        self.digits.checked_ilog10().unwrap_or(0) as usize + 1
    }
}
