//! Telling a float that was printed with too many digits from a number that has them.
//!
//! Programs print 0.1 as `0.10000000000000001` or `1.000000000000000056e-01`. Such a text is a float
//! rounded to its own length, and means that float's shortest decimal. But by chance many
//! timestamps in nanoseconds are rounded floats too, so they need stronger evidence.

/// Every decimal of this many significant digits survives the trip through a float.
const FLOAT_DIGITS: usize = f64::DIGITS as usize;
/// No float has more significant digits than this.
const MAX_FLOAT_DIGITS: usize = 767;
/// A timestamp in seconds has at most this many decimals.
const CLOCK_DECIMALS: i64 = 9;
/// The significant digits that C's `%.17g` writes.
const PRINTF_DIGITS: usize = 17;
/// That 17 digits spell a float of this few is hardly a coincidence.
const UNMISTAKABLE_DIGITS: usize = 13;
/// A float with no more significant bits than this is taken to come from a fixed-point value.
const FIXED_POINT_BITS: u32 = 32;

/// The form in which a number is written.
pub struct NumberForm {
    /// The count of its significant digits, without zeros at the end.
    pub length: usize,
    /// The power of ten that the last of them counts.
    pub exponent: i64,
    /// Whether the text has an exponent.
    pub scientific: bool,
}

impl NumberForm {
    /// Whether a text of this form, if it is `float` rounded, means that float's shortest decimal,
    /// which has `shortest_length` digits.
    pub fn may_be_noise(&self, float: f64, shortest_length: usize) -> bool {
        if self.length <= FLOAT_DIGITS || self.length > MAX_FLOAT_DIGITS {
            return false;
        }
        // Fixed-point values and large integers are written in full, and have no short meaning.
        if shortest_length > FLOAT_DIGITS && self.is_in_full(float) {
            return false;
        }
        if self.scientific || -self.exponent > CLOCK_DECIMALS {
            return true;
        }
        self.exponent < 0 && self.length <= PRINTF_DIGITS && shortest_length <= UNMISTAKABLE_DIGITS
    }

    /// Whether `float` is an integer or a fixed-point value, and this form has all its decimals.
    fn is_in_full(&self, float: f64) -> bool {
        if self.exponent >= 0 {
            return true;
        }
        let significant_bits =
            f64::MANTISSA_DIGITS.saturating_sub(float.to_bits().trailing_zeros());
        // A float has as many decimals as it has binary places.
        let decimals = (-self.exponent).min(f64::MAX_EXP.into()) as i32;
        significant_bits <= FIXED_POINT_BITS && (float * 2f64.powi(decimals)).fract() == 0.0
    }

    /// `float` rounded to this form's length.
    pub fn print(&self, float: f64) -> String {
        format!("{float:.*e}", self.length - 1)
    }
}
