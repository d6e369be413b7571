//! What a dump declares: its variables, and the signals that carry their values.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::time::{Decimal, Unit};

/// No real bus is wider. The limit keeps a damaged width from exhausting the memory.
pub const MAX_WIDTH: usize = 1 << 20;

/// A stream of changes in a dump. Several variables may share one, and one may take several.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SignalId(pub usize);

/// Neighbouring bits of a signal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Slice {
    pub signal: SignalId,
    /// How many bits of the signal lie below it.
    pub shift: usize,
    /// 0 for a signal that has no declared bits, such as a real or a string.
    pub width: usize,
}

impl Slice {
    pub fn whole(signal: SignalId, width: usize) -> Self {
        Self {
            signal,
            shift: 0,
            width,
        }
    }
}

/// The numbers of a bus's most and least significant bits, as in `[7:0]` or `[0:7]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BitRange {
    pub left: i64,
    pub right: i64,
}

impl BitRange {
    /// Reads what stands between the brackets: `7:0` or `3`.
    pub fn parse(text: &str) -> Option<Self> {
        let (left, right) = text.split_once(':').unwrap_or((text, text));
        Some(Self {
            left: left.trim().parse().ok()?,
            right: right.trim().parse().ok()?,
        })
    }

    pub fn width(self) -> u64 {
        self.left.abs_diff(self.right).saturating_add(1)
    }

    pub fn low(self) -> i64 {
        self.left.min(self.right)
    }

    pub fn high(self) -> i64 {
        self.left.max(self.right)
    }

    /// How many bits are less significant than the one numbered `bit`, if there is such a one.
    pub fn shift_of(self, bit: i64) -> Option<usize> {
        let is_inside = (self.low()..=self.high()).contains(&bit);
        is_inside.then(|| bit.abs_diff(self.right) as usize)
    }
}

impl std::fmt::Display for BitRange {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if self.left == self.right {
            write!(f, "[{}]", self.left)
        } else {
            write!(f, "[{}:{}]", self.left, self.right)
        }
    }
}

/// What the bits of a variable stand for. A real or a text stands for itself under any of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Meaning {
    Unsigned,
    /// Two's complement.
    Signed,
    /// VHDL's `ufixed`: the bit numbered `k` weighs `2^k`.
    UnsignedFixed,
    /// VHDL's `sfixed`.
    SignedFixed,
    /// A text with one slice for each Latin-1 character.
    Characters,
    /// Nothing: only the times of its changes count.
    Event,
}

impl Meaning {
    /// The meaning of the VHDL type with this name, if the name tells.
    pub fn of_vhdl_type(name: &str) -> Option<Self> {
        let name = name.to_ascii_lowercase();
        let name = name.rsplit('.').next()?;
        let name = name.trim_start_matches("unresolved_");
        match name.trim_start_matches("u_") {
            "signed" | "integer" => Some(Self::Signed),
            "unsigned" => Some(Self::Unsigned),
            "sfixed" => Some(Self::SignedFixed),
            "ufixed" => Some(Self::UnsignedFixed),
            _ => None,
        }
    }

    pub fn is_signed(self) -> bool {
        matches!(self, Self::Signed | Self::SignedFixed)
    }

    pub fn is_fixed(self) -> bool {
        matches!(self, Self::UnsignedFixed | Self::SignedFixed)
    }
}

/// The names of an enumeration's values.
pub type Labels = FxHashMap<i128, String>;

/// Something that a formula can name.
#[derive(Clone, Debug)]
pub struct Variable {
    /// The full path, without the range.
    pub name: String,
    pub range: Option<BitRange>,
    /// Its bits, with the most significant slice first.
    pub slices: Vec<Slice>,
    pub meaning: Meaning,
    pub labels: Option<Arc<Labels>>,
}

impl Variable {
    pub fn width(&self) -> usize {
        self.slices.iter().map(|slice| slice.width).sum()
    }
}

/// All that comes before the changes in a dump.
#[derive(Debug, Default)]
pub struct Hierarchy {
    /// In the order of their declarations.
    pub variables: Vec<Variable>,
    /// The length of a time step.
    pub unit: Option<Unit>,
    /// The steps that `$timezero` adds to every time.
    pub time_zero: i64,
}

/// The unit that lasts `seconds`, if a whole multiple of a named unit does.
pub fn unit_of(seconds: Decimal) -> Option<Unit> {
    let finest_named = 15;
    (0..=finest_named).step_by(3).find_map(|decimals| {
        let factor = seconds.scaled(decimals)?.try_into().ok()?;
        Unit::multiple(factor, -(decimals as i32))
    })
}
