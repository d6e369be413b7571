//! A trace seen forwards or backwards, so that past operators are future ones in a mirror.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::{Scale, TickInterval, Ticks, Times};
use crate::bits::Bits;
use crate::ints::Ints;

/// Which way a temporal operator looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    Future,
    Past,
}

impl Direction {
    pub fn is_future(self) -> bool {
        self == Self::Future
    }

    /// The one of two values that belongs to this direction.
    pub fn pick<T>(self, future: T, past: T) -> T {
        match self {
            Self::Future => future,
            Self::Past => past,
        }
    }
}

impl Times {
    /// How many positions are no later than `time`, which is in ticks of `scale`.
    pub fn count_until(&self, time: Ticks, scale: Scale) -> usize {
        let decimals = self.scale().decimals;
        let factor = 10i128.saturating_pow(decimals.abs_diff(scale.decimals));
        let own_time = if decimals >= scale.decimals {
            time.0.saturating_mul(factor)
        } else {
            time.0.div_euclid(factor)
        };
        Axis::new(self, Direction::Future).seek(0, Ticks(own_time.saturating_add(1)))
    }
}

/// The positions of a trace numbered along a direction. Its indices grow in that direction, as
/// do its times.
#[derive(Clone, Copy)]
pub struct Axis<'a> {
    pub times: &'a Times,
    pub direction: Direction,
}

impl<'a> Axis<'a> {
    pub fn new(times: &'a Times, direction: Direction) -> Self {
        Self { times, direction }
    }

    pub fn len(self) -> usize {
        self.times.len()
    }

    /// Turns an index of the trace into one of this axis, and back.
    #[inline]
    pub fn mirror(self, index: usize) -> usize {
        self.direction
            .pick(index, self.len().wrapping_sub(index + 1))
    }

    /// Turns a range of the trace into one of this axis, and back. An empty range stays empty.
    #[inline]
    pub fn mirror_range(self, range: Range<usize>) -> Range<usize> {
        match self.direction {
            Direction::Future => range,
            Direction::Past => self.len() - range.end..self.len() - range.start,
        }
    }

    /// Turns a vector of the trace into one of this axis, and back.
    pub fn mirror_bits(self, bits: Bits) -> Bits {
        if self.direction == Direction::Future {
            bits
        } else {
            bits.reversed()
        }
    }

    /// The time at an index of this axis. Towards the past it is negated, so that it grows.
    ///
    /// For a piece it is the first tick along the axis.
    #[inline(always)]
    pub fn at(self, index: usize) -> Ticks {
        match self.direction {
            Direction::Future => self.times.at(index),
            Direction::Past => Ticks(-self.times.last_tick(self.len() - 1 - index).0),
        }
    }

    /// Like [`Self::at`], but for a piece it is the last tick along the axis.
    #[inline]
    pub fn last_tick(self, index: usize) -> Ticks {
        match self.direction {
            Direction::Future => self.times.last_tick(index),
            Direction::Past => Ticks(-self.times.at(self.len() - 1 - index).0),
        }
    }

    /// The ticks from the first position to the end of the last.
    pub fn extent(self) -> Range<Ticks> {
        self.at(0)..self.last_tick(self.len() - 1) + Ticks(1)
    }

    /// The first index from `from` on whose time is at least `time`, or the length.
    ///
    /// It costs the logarithm of the distance moved, so a sweep that feeds each result back is
    /// linear.
    #[inline]
    pub fn seek(self, from: usize, time: Ticks) -> usize {
        let len = self.len();
        // Most traces have 32-bit times, which need no wider arithmetic.
        let narrowed = time.0.clamp(-i128::from(i64::MAX), i64::MAX.into()) as i64;
        match (self.times.instants(), self.direction) {
            (Some(Ints::Narrow(ticks)), Direction::Future) => {
                first_not(from..len, |index| i64::from(ticks[index]) < narrowed)
            }
            (Some(Ints::Narrow(ticks)), Direction::Past) => first_not(from..len, |index| {
                -i64::from(ticks[len - 1 - index]) < narrowed
            }),
            _ => first_not(from..len, |index| self.at(index) < time),
        }
    }

    /// The indices from `index` on whose distance from it lies in `interval`.
    ///
    /// Of pieces, it takes those that overlap the window of the first tick at `index`.
    /// `earlier` is the window of an index before this one, or `0..0`. Neither end ever moves back.
    #[inline]
    pub fn window(
        self,
        index: usize,
        interval: TickInterval,
        earlier: Range<usize>,
    ) -> Range<usize> {
        let now = self.at(index);
        let opens = now + interval.min;
        let mut start = self.seek(earlier.start.max(index), opens);
        let end = self.seek(earlier.end.max(start), now + interval.max + Ticks(1));
        let may_overlap = self.times.has_long_pieces() && interval.min <= interval.max;
        if may_overlap && start > index && self.last_tick(start - 1) >= opens {
            start -= 1;
        }
        start..end
    }

    /// The first index from which no tick comes before `window`, which is that of `index`.
    ///
    /// It is the window's start, unless the window opens in the middle of that piece. Until then
    /// needs its left operand on that piece, even if the piece is its witness.
    #[inline]
    pub fn first_inside(
        self,
        index: usize,
        interval: TickInterval,
        window: &Range<usize>,
    ) -> usize {
        let opens_in_a_piece = self.times.has_long_pieces()
            && !window.is_empty()
            && self.at(window.start) < self.at(index) + interval.min;
        window.start + usize::from(opens_in_a_piece)
    }

    /// The window of one index of the trace, as indices of the trace.
    pub fn trace_window(self, index: usize, interval: TickInterval) -> Range<usize> {
        self.mirror_range(self.window(self.mirror(index), interval, 0..0))
    }

    /// The next position along this axis from an index of the trace, if its distance lies in
    /// `interval`.
    pub fn neighbour(self, index: usize, interval: TickInterval) -> Option<usize> {
        let here = self.mirror(index);
        let next = here + 1;
        if next < self.len() && interval.contains(self.at(next) - self.last_tick(here)) {
            Some(self.mirror(next))
        } else {
            None
        }
    }

    /// Whether `X` or `Y` with `interval` also reads the piece at an index of the trace itself.
    pub fn is_own_neighbour(self, index: usize, interval: TickInterval) -> bool {
        interval.contains(Ticks(1)) && self.times.last_tick(index) > self.times.at(index)
    }

    /// The first index of `range` where `bits`, a vector of the trace, has `value`.
    #[inline]
    pub fn find(self, bits: &Bits, value: bool, range: Range<usize>) -> Option<usize> {
        match self.direction {
            Direction::Future => bits.find(value, range),
            Direction::Past => bits
                .rfind(value, self.mirror_range(range))
                .map(|found| self.mirror(found)),
        }
    }
}

/// The first index of `range` that is not early, or its end. All early ones must come first.
///
/// Strides that double find a range that holds the answer, and bisection finds it there.
#[inline(always)]
fn first_not(range: Range<usize>, is_early: impl Fn(usize) -> bool) -> usize {
    let mut low = range.start;
    let mut high = range.start;
    let mut stride = 1;
    while high < range.end && is_early(high) {
        low = high + 1;
        high += stride;
        stride *= 2;
    }
    high = high.min(range.end);
    while low < high {
        let middle = low + (high - low) / 2;
        let early = is_early(middle);
        low = select_unpredictable(early, middle + 1, low);
        high = select_unpredictable(early, high, middle);
    }
    low
}
