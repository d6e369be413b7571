//! Margins with one for each row.

use std::ops::Range;

use rayon::prelude::*;

use super::grid::{MarginGrid, MarginWindow, Point};
use super::sliding::SlidingMax;
use super::{Margin, SHARE};
use crate::formula::Until;
use crate::time::{Axis, Direction, Position, TickInterval, Times};

/// The rows of a trace as a [`MarginGrid`]. No operator looks from one case into another.
pub struct Rows<'a> {
    pub times: &'a Times,
}

impl Rows<'_> {
    fn point(&self, index: usize) -> Point {
        Point {
            position: Position::from_index(index),
            time: self.times.at(index),
        }
    }

    /// Where along `axis` the case of `index` ends. A trace without cases is one.
    fn case_end(&self, axis: Axis<'_>, index: usize) -> usize {
        let Some(borders) = self.times.borders() else {
            return axis.len();
        };
        let last = axis.find(borders.ends(axis.direction), true, index..axis.len());
        last.map_or(axis.len(), |last| last + 1)
    }

    /// The `margin` of each index and the indices in its window, from the first index on.
    fn map_windows(
        &self,
        window: MarginWindow,
        mut margin: impl FnMut(usize, Range<usize>) -> Margin,
    ) -> Vec<Margin> {
        let axis = Axis::new(self.times, window.direction);
        let len = axis.len();
        // With even steps or no interval, each window is the one before, moved by one.
        let keeps_shape = self.times.even_step().is_some() || window.interval == TickInterval::ALL;
        let first = axis.window(0, window.interval, 0..0);
        let mut indices = first.clone();
        let mut case_end = 0;
        let margins = (0..len).map(|index| {
            if index == case_end {
                case_end = self.case_end(axis, index);
            }
            indices = if keeps_shape {
                len.min(first.start + index)..len.min(first.end + index)
            } else {
                axis.window(index, window.interval, indices.clone())
            };
            margin(
                index,
                indices.start.min(case_end)..indices.end.min(case_end),
            )
        });
        margins.collect()
    }
}

impl MarginGrid for Rows<'_> {
    type Signal = Vec<Margin>;

    fn signal(&self, by_position: Vec<Margin>) -> Vec<Margin> {
        by_position
    }

    fn by_position(&self, signal: &Vec<Margin>) -> Vec<Margin> {
        signal.clone()
    }

    fn margins_mut<'s>(&self, signal: &'s mut Vec<Margin>) -> &'s mut [Margin] {
        signal
    }

    fn mirror(&self, signal: &mut Vec<Margin>) {
        signal.reverse();
    }

    fn zip(
        &self,
        left: &Vec<Margin>,
        right: &Vec<Margin>,
        combine: impl Fn(Margin, Margin) -> Margin + Sync,
    ) -> Vec<Margin> {
        let pairs = left.par_iter().zip(right).with_min_len(SHARE);
        pairs.map(|(&left, &right)| combine(left, right)).collect()
    }

    fn next(&self, b: &Vec<Margin>, window: MarginWindow) -> Vec<Margin> {
        self.map_windows(window, |index, indices| {
            if indices.contains(&(index + 1)) {
                b[index + 1]
            } else {
                Margin::FALSE
            }
        })
    }

    fn eventually(&self, b: &Vec<Margin>, window: MarginWindow) -> Vec<Margin> {
        let mut greatest = SlidingMax::new(|index| b[index]);
        self.map_windows(window, |_, indices| greatest.over(indices))
    }

    fn untimed(&self, a: &Vec<Margin>, b: &Vec<Margin>, op: Until) -> Vec<Margin> {
        let axis = Axis::new(self.times, op.direction);
        let mut margins = b.clone();
        let mut start = 0;
        while start < axis.len() {
            let end = self.case_end(axis, start);
            let mut later = Margin::of_condition(op.weak);
            for index in (start..end).rev() {
                later = later.min(a[index]).max(b[index]);
                margins[index] = later;
            }
            start = end;
        }
        margins
    }

    fn lead_up(&self, a: &Vec<Margin>, then: &Vec<Margin>, window: MarginWindow) -> Vec<Margin> {
        let mut worst = SlidingMax::new(|index| -a[index]);
        self.map_windows(window, |index, indices| match then.get(indices.start) {
            Some(&then) => then.min(-worst.over(index..indices.start)),
            None => Margin::FALSE,
        })
    }

    fn at(&self, signal: &Vec<Margin>, point: Point) -> Margin {
        signal[point.position.index()]
    }

    fn neighbour(&self, point: Point, direction: Direction) -> Point {
        let index = point.position.index();
        self.point(index.saturating_add_signed(direction.pick(1, -1)))
    }

    fn find(
        &self,
        signal: &Vec<Margin>,
        from: Point,
        window: MarginWindow,
        wanted: impl Fn(Margin) -> bool,
    ) -> Option<Point> {
        let axis = Axis::new(self.times, window.direction);
        let mut indices = axis.trace_window(from.position.index(), window.interval);
        let is_wanted = |&index: &usize| wanted(signal[index]);
        let found = match window.direction {
            Direction::Future => indices.find(is_wanted),
            Direction::Past => indices.rfind(is_wanted),
        };
        found.map(|index| self.point(index))
    }
}
