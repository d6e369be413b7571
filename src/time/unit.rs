//! Units of time.

use std::fmt;
use std::str::FromStr;

use super::Decimal;

/// A symbol, the other names that files use, and the length in seconds as digits and an exponent.
const UNITS: [(&str, &[&str], i128, i32); 9] = [
    ("fs", &["femtosecond"], 1, -15),
    ("ps", &["picosecond"], 1, -12),
    ("ns", &["nanosecond", "nsec", "nano"], 1, -9),
    ("us", &["microsecond", "usec", "micro", "µs", "μs"], 1, -6),
    ("ms", &["millisecond", "msec", "milli"], 1, -3),
    ("s", &["second", "sec"], 1, 0),
    ("min", &["minute", "min"], 60, 0),
    ("h", &["hour", "hr"], 3600, 0),
    ("d", &["day"], 86400, 0),
];

/// A unit such as `ms`, or a multiple of one, such as a waveform's `10ns`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Unit {
    base: usize,
    factor: u32,
}

impl Unit {
    pub const SECOND: Self = Self { base: 5, factor: 1 };
    pub const SYMBOLS: [&str; 9] = ["fs", "ps", "ns", "us", "ms", "s", "min", "h", "d"];

    /// `factor × 10^exponent` seconds, if a named unit has that exponent.
    pub fn multiple(factor: u32, exponent: i32) -> Option<Self> {
        let base = UNITS
            .iter()
            .position(|unit| (unit.2, unit.3) == (1, exponent))?;
        (factor > 0).then_some(Self { base, factor })
    }

    pub fn seconds(self) -> Decimal {
        let (_, _, digits, exponent) = UNITS[self.base];
        Decimal::new(digits * i128::from(self.factor), exponent)
    }

    /// How many of which named unit it is.
    pub fn parts(self) -> (Decimal, &'static str) {
        (Decimal::new(self.factor.into(), 0), UNITS[self.base].0)
    }
}

impl FromStr for Unit {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let name = text.trim_start_matches(|c: char| c.is_ascii_digit());
        let factor = if name.len() == text.len() {
            Some(1)
        } else {
            text[..text.len() - name.len()].parse().ok()
        };
        let name = name.trim().to_lowercase();
        let singular = name.strip_suffix('s').unwrap_or(&name);
        let base = UNITS.iter().position(|(symbol, names, ..)| {
            *symbol == name || names.contains(&name.as_str()) || names.contains(&singular)
        });
        match (base, factor) {
            (Some(base), Some(factor @ 1..)) => Ok(Self { base, factor }),
            _ => Err(format!("the units are {}", Self::SYMBOLS.join(", "))),
        }
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.factor != 1 {
            write!(f, "{}", self.factor)?;
        }
        f.write_str(UNITS[self.base].0)
    }
}
