//! Passes over all timestamps that test the distances between positions.
//!
//! Times that fit 32 or 64 bits are compared at that width, with no branch that depends on them.

use std::hint::select_unpredictable;

use super::{Axis, Direction, TickInterval, Ticks, Times};
use crate::bits::{Bits, WORD};
use crate::ints::Ints;

impl Times {
    /// The positions from which the one `steps` later exists, at a distance in `interval`.
    pub fn distance_within(&self, steps: usize, interval: TickInterval) -> Bits {
        let len = self.len();
        let starts = len.saturating_sub(steps);
        let min = interval.min.max(Ticks(0));
        let max = interval.max.min(self.span());
        if starts == 0 || max < min {
            return Bits::repeat(false, len);
        }
        // A distance fits the unsigned type of the times' width, and one below `min` wraps round.
        let width = max - min;
        match self.instants() {
            Some(Ints::Narrow(ticks)) => {
                let min = min.0 as u32;
                let width = width.0 as u32;
                let is_within = move |from: i32, to: i32| {
                    let distance = to.wrapping_sub(from) as u32;
                    distance.wrapping_sub(min) <= width
                };
                Bits::from_pairs(&ticks[..starts], &ticks[steps..], len, is_within)
            }
            Some(Ints::Medium(ticks)) => {
                let min = min.0 as u64;
                let width = width.0 as u64;
                let is_within = move |from: i64, to: i64| {
                    let distance = to.wrapping_sub(from) as u64;
                    distance.wrapping_sub(min) <= width
                };
                Bits::from_pairs(&ticks[..starts], &ticks[steps..], len, is_within)
            }
            _ => Bits::from_fn(len, |index| {
                index < starts && interval.contains(self.at(index + steps) - self.at(index))
            }),
        }
    }
}

impl Axis<'_> {
    /// Like [`Times::distance_within`], along this axis.
    pub fn distance_within(self, steps: usize, interval: TickInterval) -> Bits {
        let forward = self.times.distance_within(steps, interval);
        match self.direction {
            Direction::Future => forward,
            Direction::Past => forward.shifted(-(steps as isize)).reversed(),
        }
    }

    /// The indices from which the next one of `marks`, which may be the same, is at most `limit`
    /// away. Past the last mark the result means nothing.
    pub fn next_mark_within(self, marks: &Bits, limit: Ticks) -> Bits {
        match self.times.instants() {
            Some(Ints::Narrow(ticks)) => next_mark_within(ticks, self.direction, marks, limit),
            Some(Ints::Medium(ticks)) => next_mark_within(ticks, self.direction, marks, limit),
            _ => {
                let mut marked = marks.ones().peekable();
                Bits::from_fn(self.len(), |index| {
                    marked.next_if(|&mark| mark < index);
                    let is_near = |&mark: &usize| self.at(mark) - self.at(index) <= limit;
                    marked.peek().is_some_and(is_near)
                })
            }
        }
    }
}

fn next_mark_within<T>(ticks: &[T], direction: Direction, marks: &Bits, limit: Ticks) -> Bits
where
    T: Copy + Into<i64>,
{
    let limit = limit.0.clamp(0, u64::MAX.into()) as u64;
    match direction {
        Direction::Future => {
            let groups = ticks.chunks(WORD);
            let falling = groups.map(|group| group.iter().rev().map(|&tick| tick.into()));
            scan_back(falling, marks, limit)
        }
        Direction::Past => {
            let negated = |&tick: &T| tick.into().wrapping_neg();
            let falling = ticks.rchunks(WORD).map(|group| group.iter().map(negated));
            scan_back(falling, marks, limit)
        }
    }
}

/// Goes from the end to the start, with the time of the last mark that it has passed.
///
/// `groups` has the times for each word of `marks`, the latest first within the word.
fn scan_back<Group>(
    groups: impl DoubleEndedIterator<Item = Group> + ExactSizeIterator,
    marks: &Bits,
    limit: u64,
) -> Bits
where
    Group: ExactSizeIterator<Item = i64>,
{
    const TOP_BIT: u64 = 1 << (WORD - 1);
    let mut words = vec![0; marks.words().len()];
    let mut marked_time = 0;
    for (index, group) in groups.enumerate().rev() {
        let mut unread = marks.words()[index] << (WORD - group.len());
        let mut word = 0;
        for time in group {
            marked_time = select_unpredictable(unread & TOP_BIT != 0, time, marked_time);
            unread <<= 1;
            let distance = marked_time.wrapping_sub(time) as u64;
            word = word << 1 | u64::from(distance <= limit);
        }
        words[index] = word;
    }
    Bits::from_words(words, marks.len())
}
