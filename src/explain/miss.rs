//! By how much a distance in time misses a bound, exactly.

use crate::time::{Bound, Decimal, Scale, Ticks, Unit};

/// A quotient that has not ended after this many decimals is taken never to end.
const MOST_DECIMALS: i32 = 30;
/// An amount with more decimals is given in another unit, if that makes it shorter.
const READABLE_DECIMALS: u32 = 6;

/// How far a distance is from a bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Miss {
    /// It is exactly at an open bound.
    Just,
    /// The unit is a named one, or `None` if the trace has none.
    By { amount: Decimal, unit: Option<Unit> },
    /// The difference has too many digits to be worked out.
    Unmeasured,
}

impl Miss {
    /// The difference in the trace's unit, or else in the bound's or in seconds: the first that takes no rounding.
    pub fn of(distance: Ticks, bound: Bound, scale: Scale) -> Self {
        let Some(seconds) = difference_in_seconds(distance, bound, scale) else {
            return Self::Unmeasured;
        };
        if seconds == Decimal::ZERO {
            return Self::Just;
        }
        if scale.unit.is_none() {
            return Self::By {
                amount: seconds,
                unit: None,
            };
        }
        let units = [scale.unit, bound.unit]
            .into_iter()
            .flatten()
            .map(without_factor);
        let exact = units.filter_map(|unit| Some((exact_quotient(seconds, unit.seconds())?, unit)));
        if let Some((amount, unit)) =
            exact.min_by_key(|(amount, _)| amount.decimals() > READABLE_DECIMALS)
        {
            let unit = Some(unit);
            return Self::By { amount, unit };
        }
        Self::By {
            amount: seconds,
            unit: Some(Unit::SECOND),
        }
    }
}

/// A trace without a unit is taken to count in seconds.
fn difference_in_seconds(distance: Ticks, bound: Bound, scale: Scale) -> Option<Decimal> {
    let trace_unit = scale.unit.unwrap_or(Unit::SECOND);
    let bound_unit = bound.unit.unwrap_or(trace_unit);
    let distance = scale.decimal(distance).checked_mul(trace_unit.seconds())?;
    let bound = bound.value.checked_mul(bound_unit.seconds())?;
    let larger = distance.max(bound);
    let smaller = distance.min(bound);
    larger.checked_add(smaller.negated())
}

/// `ns` for `10ns`.
fn without_factor(unit: Unit) -> Unit {
    unit.symbol().parse().unwrap_or(unit)
}

fn exact_quotient(dividend: Decimal, divisor: Decimal) -> Option<Decimal> {
    for decimals in 0..=MOST_DECIMALS {
        let step = divisor.checked_mul(Decimal::new(1, -decimals))?;
        let (steps, is_exact) = dividend.floor_div(step);
        if is_exact {
            return Some(Decimal::new(steps, -decimals));
        }
    }
    None
}
