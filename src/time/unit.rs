//! Units of time.

use std::fmt;
use std::str::FromStr;

use super::Decimal;

/// A unit that has a name. It lasts `digits × 10^exponent` seconds.
struct NamedUnit {
    symbol: &'static str,
    /// What else files call it, in the singular.
    names: &'static [&'static str],
    digits: i128,
    exponent: i32,
}

impl NamedUnit {
    fn is_called(&self, name: &str) -> bool {
        let singular = name.strip_suffix('s').unwrap_or(name);
        self.symbol == name || self.names.contains(&name) || self.names.contains(&singular)
    }
}

const UNITS: [NamedUnit; 9] = [
    NamedUnit {
        symbol: "fs",
        names: &["femtosecond"],
        digits: 1,
        exponent: -15,
    },
    NamedUnit {
        symbol: "ps",
        names: &["picosecond"],
        digits: 1,
        exponent: -12,
    },
    NamedUnit {
        symbol: "ns",
        names: &["nanosecond", "nsec", "nano"],
        digits: 1,
        exponent: -9,
    },
    NamedUnit {
        symbol: "us",
        names: &["microsecond", "usec", "micro", "µs", "μs"],
        digits: 1,
        exponent: -6,
    },
    NamedUnit {
        symbol: "ms",
        names: &["millisecond", "msec", "milli"],
        digits: 1,
        exponent: -3,
    },
    NamedUnit {
        symbol: "s",
        names: &["second", "sec"],
        digits: 1,
        exponent: 0,
    },
    NamedUnit {
        symbol: "min",
        names: &["minute", "min"],
        digits: 60,
        exponent: 0,
    },
    NamedUnit {
        symbol: "h",
        names: &["hour", "hr"],
        digits: 3600,
        exponent: 0,
    },
    NamedUnit {
        symbol: "d",
        names: &["day"],
        digits: 86400,
        exponent: 0,
    },
];

/// A unit such as `ms`, or a multiple of one, such as a waveform's `10ns`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Unit {
    /// An index into [`UNITS`].
    base: usize,
    factor: u32,
}

impl Unit {
    pub const NANOSECOND: Self = Self { base: 2, factor: 1 };
    pub const SECOND: Self = Self { base: 5, factor: 1 };
    pub const SYMBOLS: [&str; 9] = ["fs", "ps", "ns", "us", "ms", "s", "min", "h", "d"];

    /// `factor × 10^exponent` seconds, if a named unit has that exponent.
    pub fn multiple(factor: u32, exponent: i32) -> Option<Self> {
        let base = UNITS
            .iter()
            .position(|unit| unit.digits == 1 && unit.exponent == exponent)?;
        (factor > 0).then_some(Self { base, factor })
    }

    /// Its length in seconds.
    pub fn seconds(self) -> Decimal {
        let base = &UNITS[self.base];
        Decimal::new(base.digits * i128::from(self.factor), base.exponent)
    }

    /// The `10` of `10ns`.
    pub fn factor(self) -> Decimal {
        Decimal::new(self.factor.into(), 0)
    }

    /// The `ns` of `10ns`.
    pub fn symbol(self) -> &'static str {
        UNITS[self.base].symbol
    }
}

impl FromStr for Unit {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let digit_count = text.bytes().take_while(u8::is_ascii_digit).count();
        let (digits, name) = text.split_at(digit_count);
        let factor = if digits.is_empty() {
            Ok(1)
        } else {
            digits.parse()
        };
        let name = name.trim().to_lowercase();
        let base = UNITS.iter().position(|unit| unit.is_called(&name));
        match (base, factor) {
            (Some(base), Ok(factor @ 1..)) => Ok(Self { base, factor }),
            _ => Err(format!("the units are {}", Self::SYMBOLS.join(", "))),
        }
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.factor != 1 {
            write!(f, "{}", self.factor)?;
        }
        f.write_str(self.symbol())
    }
}
