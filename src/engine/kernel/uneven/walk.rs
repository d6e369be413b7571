//! A walk along the witnesses that marks the positions that they serve.

use crate::bits::Bits;
use crate::time::{Axis, TickInterval, Ticks};

/// A step of the walk costs about as much as comparing the times of this many pairs of positions.
const POSITIONS_A_STEP: usize = 128;

/// It leaps over witnesses that serve nothing new, so a wide window takes few steps. Each of its
/// indices only moves on, so it is linear at worst.
pub struct Walk<'a> {
    a: &'a Bits,
    b: &'a Bits,
    /// The positions of `b` that can serve earlier ones, since `a` holds just before them.
    witnesses: Bits,
    /// Witnesses that serve one range together with the next position.
    joined: Bits,
    interval: TickInterval,
    axis: Axis<'a>,
    /// No witness still to come serves an unmarked position before this.
    earliest: usize,
    /// The first failure of `a` from the current witness on.
    a_holds_to: usize,
}

impl<'a> Walk<'a> {
    pub fn new(a: &'a Bits, b: &'a Bits, interval: TickInterval, axis: Axis<'a>) -> Self {
        let witnesses = b & &a.shifted(-1);
        Self {
            a,
            b,
            joined: joined_to_next(&witnesses, interval, axis),
            witnesses,
            interval,
            axis,
            earliest: 0,
            a_holds_to: 0,
        }
    }

    /// About how many passes over all timestamps take as long as the walk.
    ///
    /// A step takes a run of joined witnesses, or a window's width unless `a` fails sooner.
    pub fn cost_in_passes(&self) -> usize {
        let len = self.axis.len();
        let runs = self.witnesses.count_ones() - self.joined.count_ones();
        if runs * POSITIONS_A_STEP < len {
            return 0;
        }
        let widths = self.axis.times.span().0 / width(self.interval).0;
        let failures = self.a.without(&self.a.shifted(1)).count_ones();
        let leaps = widths.min(len as i128) as usize + failures;
        runs.min(leaps) * POSITIONS_A_STEP / len
    }

    pub fn values(mut self) -> Bits {
        let axis = self.axis;
        let starts_now = self.interval.contains(Ticks(0));
        let mut values = if starts_now {
            self.b.clone()
        } else {
            Bits::repeat(false, axis.len())
        };
        let mut next = 0;
        while let Some(first) = self.witnesses.find(true, next..axis.len()) {
            self.move_to(first);
            let last = self.last_serving_earliest(first);
            let end = if starts_now {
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
        let len = self.axis.len();
        let mut last = first;
        let reached = first + 1..len.min(self.a_holds_to + 1);
        let deadline = self.axis.at(self.earliest) + self.interval.max;
        // Most often no other witness is both reached and in time, and no search is needed.
        if let Some(second) = self.witnesses.find(true, reached.clone())
            && self.axis.at(second) <= deadline
        {
            let too_late = if self.axis.at(reached.end - 1) <= deadline {
                reached.end
            } else {
                self.axis.seek(second, deadline + Ticks(1))
            };
            last = self
                .witnesses
                .rfind(true, second..too_late)
                .unwrap_or(second);
        }
        self.joined.find(false, last..len).unwrap_or(last)
    }
}

/// The number of ticks in `interval`.
fn width(interval: TickInterval) -> Ticks {
    interval.max - interval.min + Ticks(1)
}

/// Neighbouring witnesses serve one range, unless the gap between them is wider than `interval`.
fn joined_to_next(witnesses: &Bits, interval: TickInterval, axis: Axis<'_>) -> Bits {
    let neighbours = witnesses & &witnesses.shifted(1);
    if interval.contains(Ticks(0)) || axis.times.gaps().max <= width(interval) {
        return neighbours;
    }
    // Joining only saves steps, so for a few the gaps are not worth measuring.
    if neighbours.count_ones() * POSITIONS_A_STEP < axis.len() {
        return Bits::repeat(false, axis.len());
    }
    let narrow = TickInterval {
        min: Ticks(0),
        max: width(interval),
    };
    &neighbours & &axis.distance_within(1, narrow)
}
