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

impl Bound {
    pub const ZERO: Self = Self {
        value: Decimal::ZERO,
        unit: None,
        closed: true,
    };

    /// The length in seconds when the trace counts in `own`.
    fn seconds(self, own: Unit) -> Decimal {
        let endless = Decimal::new(1, 30_000);
        self.value
            .checked_mul(self.unit.unwrap_or(own).seconds())
            .unwrap_or(endless)
    }

    /// The whole ticks that fit in this bound, and whether they fill it.
    fn ticks(self, scale: Scale) -> (i128, bool) {
        let own = scale.unit.unwrap_or(Unit::SECOND);
        let tick = Self {
            value: Decimal::new(1, -(scale.decimals as i32)),
            ..Self::ZERO
        };
        let (ticks, exact) = self.seconds(own).floor_div(tick.seconds(own));
        (ticks.min(TickInterval::ENDLESS.0), exact)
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

    /// The bound `bare`, which has no unit, in this one's unit, if nine decimals of that are enough.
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
        self.unit.map_or(Ok(()), |unit| write!(f, "{unit}"))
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

    /// Whether no distance lies in it. With one bare bound, that can depend on the trace's unit `own`.
    pub fn is_empty(&self, own: Option<Unit>) -> bool {
        let Some(upper) = self.upper else {
            return false;
        };
        let alike = self.lower.unit.is_some() == upper.unit.is_some();
        let Some(own) = own.or(alike.then_some(Unit::SECOND)) else {
            return false;
        };
        match self.lower.seconds(own).cmp(&upper.seconds(own)) {
            Ordering::Less => false,
            Ordering::Equal => !(self.lower.closed && upper.closed),
            Ordering::Greater => true,
        }
    }

    /// The interval in ticks. If it has a unit, `scale` must have one too.
    pub fn in_ticks(&self, scale: Scale) -> TickInterval {
        let (lower, exact) = self.lower.ticks(scale);
        let max = self.upper.map_or(TickInterval::ENDLESS, |upper| {
            let (ticks, exact) = upper.ticks(scale);
            Ticks(ticks - i128::from(exact && !upper.closed))
        });
        TickInterval {
            min: Ticks(lower + i128::from(!(exact && self.lower.closed))),
            max,
        }
    }
}

impl fmt::Display for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}{},",
            if self.lower.closed { '[' } else { '(' },
            self.lower
        )?;
        match self.upper {
            Some(upper) => write!(f, "{upper}{}", if upper.closed { ']' } else { ')' }),
            None => f.write_str("inf)"),
        }
    }
}

/// An interval on one trace's grid, both ends included. It is empty if no tick lies in the interval.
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
