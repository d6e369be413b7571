//! Intervals as users write them, and as whole ticks of one trace.

use std::cmp::Ordering;
use std::fmt;

use super::{Decimal, MAX_TICKS, Scale, Ticks, Unit};

/// One end of an interval.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Bound {
    pub value: Decimal,
    /// `None` stands for the trace's own unit.
    pub unit: Option<Unit>,
    pub closed: bool,
}

/// The whole ticks that fit in a bound, and whether they fill it.
struct TickCount {
    whole: i128,
    is_exact: bool,
}

/// A bound too large to compute with lasts ten to this many seconds, which no trace does.
const ENDLESS_EXPONENT: i32 = 30_000;

impl Bound {
    pub const ZERO: Self = Self {
        value: Decimal::ZERO,
        unit: None,
        closed: true,
    };

    /// The length in seconds when the trace counts in `own`.
    fn seconds(self, own: Unit) -> Decimal {
        let endless = Decimal::new(1, ENDLESS_EXPONENT);
        self.value
            .checked_mul(self.unit.unwrap_or(own).seconds())
            .unwrap_or(endless)
    }

    fn ticks(self, scale: Scale) -> TickCount {
        let own = scale.unit.unwrap_or(Unit::SECOND);
        let one_tick = Self {
            value: scale.decimal(Ticks(1)),
            ..Self::ZERO
        };
        let (whole, is_exact) = self.seconds(own).floor_div(one_tick.seconds(own));
        TickCount {
            whole: whole.min(TickInterval::ENDLESS.0),
            is_exact,
        }
    }

    /// Its decimals when written in the trace's unit `own`, unless there are more than any tick has.
    pub fn decimals_in(self, own: Option<Unit>) -> Option<u32> {
        (0..=MAX_TICKS.ilog10()).find(|&decimals| {
            let count = self.ticks(Scale {
                decimals,
                unit: own,
                ..Scale::default()
            });
            let is_endless = decimals == 0 && count.whole == TickInterval::ENDLESS.0;
            count.is_exact || is_endless
        })
    }

    /// A closed bound at `ticks`, in this one's unit if that takes no rounding.
    pub fn moved_to(self, ticks: Ticks, scale: Scale) -> Self {
        let bare = Self {
            value: scale.decimal(ticks),
            unit: None,
            closed: true,
        };
        self.in_own_unit(bare, scale).unwrap_or(bare)
    }

    /// The bound `bare`, which has no unit, in this one's unit, if nine decimals of that are
    /// enough.
    fn in_own_unit(self, bare: Self, scale: Scale) -> Option<Self> {
        const EXPONENT: i32 = -9;
        let step = self
            .unit?
            .seconds()
            .checked_mul(Decimal::new(1, EXPONENT))?;
        let (steps, is_exact) = bare.seconds(scale.unit?).floor_div(step);
        is_exact.then(|| Self {
            value: Decimal::new(steps, EXPONENT),
            unit: self.unit,
            closed: true,
        })
    }
}

impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.value)?;
        match self.unit {
            Some(unit) => write!(f, "{unit}"),
            None => Ok(()),
        }
    }
}

/// The time distances that a temporal operator accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Interval {
    pub lower: Bound,
    /// `None` is infinity.
    pub upper: Option<Bound>,
}

impl Interval {
    pub const ALL: Self = Self {
        lower: Bound::ZERO,
        upper: None,
    };

    pub fn has_unit(&self) -> bool {
        self.lower.unit.is_some() || self.upper.is_some_and(|upper| upper.unit.is_some())
    }

    /// Whether no distance lies in it. With one bare bound, that can depend on the trace's unit
    /// `own`.
    pub fn is_empty(&self, own: Option<Unit>) -> bool {
        let Some(upper) = self.upper else {
            return false;
        };
        let has_one_bare_bound = self.lower.unit.is_some() != upper.unit.is_some();
        if has_one_bare_bound && own.is_none() {
            return false;
        }
        let own = own.unwrap_or(Unit::SECOND);
        match self.lower.seconds(own).cmp(&upper.seconds(own)) {
            Ordering::Less => false,
            Ordering::Equal => !(self.lower.closed && upper.closed),
            Ordering::Greater => true,
        }
    }

    /// The interval in ticks. If it has a unit, `scale` must have one too.
    pub fn in_ticks(&self, scale: Scale) -> TickInterval {
        let lower = self.lower.ticks(scale);
        let min = if lower.is_exact && self.lower.closed {
            lower.whole
        } else {
            lower.whole + 1
        };
        let Some(bound) = self.upper else {
            return TickInterval {
                min: Ticks(min),
                max: TickInterval::ENDLESS,
            };
        };
        let upper = bound.ticks(scale);
        let max = if upper.is_exact && !bound.closed {
            upper.whole - 1
        } else {
            upper.whole
        };
        TickInterval {
            min: Ticks(min),
            max: Ticks(max),
        }
    }
}

impl fmt::Display for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let opening = if self.lower.closed { '[' } else { '(' };
        write!(f, "{opening}{},", self.lower)?;
        let Some(upper) = self.upper else {
            return f.write_str("inf)");
        };
        let closing = if upper.closed { ']' } else { ')' };
        write!(f, "{upper}{closing}")
    }
}

/// An interval on one trace's grid, both ends included. It is empty if no tick lies in the
/// interval.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TickInterval {
    pub min: Ticks,
    pub max: Ticks,
}

impl TickInterval {
    /// Longer than any trace.
    pub const ENDLESS: Ticks = Ticks(4 * MAX_TICKS);
    pub const ALL: Self = Self {
        min: Ticks(0),
        max: Self::ENDLESS,
    };

    #[inline]
    pub fn contains(self, distance: Ticks) -> bool {
        self.min <= distance && distance <= self.max
    }
}
