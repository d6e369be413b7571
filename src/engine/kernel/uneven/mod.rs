//! `a U b` with an interval, on timestamps that are not evenly spaced.
//!
//! A walk along the witnesses suits any interval, and is quick if they are few or the window is
//! wide. Where it would take many steps, a few passes over all positions cost less.

mod walk;

use std::ops::RangeInclusive;

use walk::Walk;

use super::untimed;
use crate::bits::Bits;
use crate::time::{Axis, TickInterval, Ticks};

/// Windows that end this many positions away, or fewer, can be tried offset by offset.
const MOST_OFFSETS: i128 = 32;
/// [`by_first_witness`] costs about as much as trying this many offsets.
const FIRST_WITNESS_PASSES: usize = 3;

/// `a` and `b` run along `axis`, and so does the result.
pub fn until(a: &Bits, b: &Bits, interval: TickInterval, axis: Axis<'_>) -> Bits {
    let walk = Walk::new(a, b, interval, axis);
    let passes = walk.cost_in_passes();
    if interval.contains(Ticks(0)) && FIRST_WITNESS_PASSES < passes {
        return by_first_witness(a, b, interval.max, axis);
    }
    if let Some(offsets) = possible_offsets(interval, axis)
        && offsets.clone().count() < passes
    {
        return by_offsets(a, b, interval, axis, offsets);
    }
    walk.values()
}

/// For a window that starts now. The first witness is then the best, so only it must be in time.
fn by_first_witness(a: &Bits, b: &Bits, limit: Ticks, axis: Axis<'_>) -> Bits {
    let reaches_witness = untimed(a, b, false);
    let in_time = axis.next_mark_within(b, limit);
    &reaches_witness & &in_time
}

/// How many positions away a window can lie, if that is never far.
fn possible_offsets(interval: TickInterval, axis: Axis<'_>) -> Option<RangeInclusive<usize>> {
    let gaps = axis.times.gaps();
    let last = interval.max.0.checked_div(gaps.min.0)?;
    let first = (interval.min.0 + gaps.max.0 - 1) / gaps.max.0;
    (last <= MOST_OFFSETS).then_some(first as usize..=last as usize)
}

/// For each offset, finds the positions that have a witness exactly so far away, a word at a time.
fn by_offsets(
    a: &Bits,
    b: &Bits,
    interval: TickInterval,
    axis: Axis<'_>,
    offsets: RangeInclusive<usize>,
) -> Bits {
    let mut values = Bits::repeat(false, b.len());
    // Where `b` holds `offset` positions on, and `a` all the way there.
    let mut reached = b.clone();
    for offset in 0..=*offsets.end() {
        if offsets.contains(&offset) {
            let in_time = axis.distance_within(offset, interval);
            values = &values | &(&reached & &in_time);
        }
        reached = a & &reached.shifted(1);
    }
    values
}

#[cfg(test)]
mod tests;
