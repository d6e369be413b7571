//! `a U b` with an interval, on timestamps that are not evenly spaced.

use std::ops::RangeInclusive;

use crate::bits::Bits;
use crate::time::{Axis, Direction, TickInterval, Ticks};

/// Windows that end this many positions away, or fewer, can be tried offset by offset.
const MOST_OFFSETS: i128 = 16;
/// A step of the walk costs about as much as trying one offset on this many positions.
const POSITIONS_A_WALK_STEP: usize = 128;

/// `a` and `b` run along `axis`, and so does the result.
pub fn until(a: &Bits, b: &Bits, interval: TickInterval, axis: Axis<'_>) -> Bits {
    // A witness serves earlier positions only if `a` holds just before it.
    let witnesses = b & &a.shifted(-1);
    if let Some(offsets) = possible_offsets(interval, axis) {
        let runs = witnesses.without(&witnesses.shifted(-1)).count_ones();
        if offsets.clone().count() * b.len() < runs * POSITIONS_A_WALK_STEP {
            return by_offsets(a, b, interval, axis, offsets);
        }
    }
    let values = if interval.contains(Ticks(0)) {
        b.clone()
    } else {
        Bits::repeat(false, b.len())
    };
    let walk = Walk {
        a,
        witnesses: &witnesses,
        interval,
        axis,
        earliest: 0,
        a_holds_to: 0,
    };
    walk.mark(values)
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
            let forward = axis.times.distance_within(offset, interval);
            let in_time = match axis.direction {
                Direction::Future => forward,
                Direction::Past => forward.shifted(-(offset as isize)).reversed(),
            };
            values = &values | &(&reached & &in_time);
        }
        reached = a & &reached.shifted(1);
    }
    values
}

/// A walk along the witnesses that marks the positions that they serve.
///
/// It leaps over witnesses that serve nothing new, so a wide window takes few steps. Each of its
/// indices only moves on, so it is linear at worst.
struct Walk<'a> {
    a: &'a Bits,
    witnesses: &'a Bits,
    interval: TickInterval,
    axis: Axis<'a>,
    /// No witness still to come serves an unmarked position before this.
    earliest: usize,
    /// The first failure of `a` from the current witness on.
    a_holds_to: usize,
}

impl Walk<'_> {
    fn mark(mut self, mut values: Bits) -> Bits {
        let axis = self.axis;
        let mut next = 0;
        while let Some(first) = self.witnesses.find(true, next..axis.len()) {
            self.move_to(first);
            let last = self.last_serving_earliest(first);
            let end = if self.interval.contains(Ticks(0)) {
                last
            } else {
                axis.seek(self.earliest, axis.at(last) - self.interval.min + Ticks(1))
            };
            values.fill(self.earliest..end);
            self.earliest = end;
            next = last + 1;
        }
        values
    }

    /// Passes the positions that `witness` is too late for, or that `a` cuts off from it.
    #[inline]
    fn move_to(&mut self, witness: usize) {
        let len = self.axis.len();
        if witness > self.a_holds_to {
            if let Some(broken) = self.a.rfind(false, self.a_holds_to..witness) {
                self.earliest = self.earliest.max(broken + 1);
            }
            self.a_holds_to = self.a.find(false, witness..len).unwrap_or(len);
        }
        let time = self.axis.at(witness) - self.interval.max;
        self.earliest = self.axis.seek(self.earliest, time);
    }

    /// The last witness such that those from `first` to it serve one range, from `self.earliest`.
    #[inline]
    fn last_serving_earliest(&self, first: usize) -> usize {
        let axis = self.axis;
        let too_late = axis.seek(first, axis.at(self.earliest) + self.interval.max + Ticks(1));
        let in_reach = first..too_late.min(self.a_holds_to + 1);
        let last = self.witnesses.rfind(true, in_reach).unwrap_or(first);
        // Neighbouring witnesses serve one range too, unless a gap is wider than the interval.
        let width = self.interval.max - self.interval.min + Ticks(1);
        if !self.interval.contains(Ticks(0)) && axis.times.gaps().max > width {
            return last;
        }
        let run_end = self.witnesses.find(false, last..axis.len());
        run_end.unwrap_or(axis.len()) - 1
    }
}
