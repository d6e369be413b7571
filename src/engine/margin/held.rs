//! Margins of a held trace, stored by their changes.
//!
//! A margin can change where no truth value does, so these steps are not the trace's pieces.

use super::Margin;
use super::grid::{MarginGrid, MarginWindow, Point, negate};
use super::sliding::SlidingMax;
use crate::formula::Until;
use crate::time::{Axis, Direction, Position, TickInterval, Ticks, Times};

const TICK: Ticks = Ticks(1);

/// A margin for every tick. Each step lasts until the next one starts.
#[derive(Clone, Default)]
pub struct StepFunction {
    /// They rise from the trace's first tick.
    starts: Vec<Ticks>,
    margins: Vec<Margin>,
}

impl StepFunction {
    fn len(&self) -> usize {
        self.starts.len()
    }

    /// Adds a step, unless the last one has the same margin.
    #[inline]
    fn push(&mut self, start: Ticks, margin: Margin) {
        if self.margins.last() != Some(&margin) {
            self.starts.push(start);
            self.margins.push(margin);
        }
    }

    /// The step that covers `time`.
    fn index_at(&self, time: Ticks) -> usize {
        self.starts.partition_point(|&start| start <= time) - 1
    }
}

/// The ticks of a held trace as a [`MarginGrid`].
pub struct Held<'a> {
    times: &'a Times,
    first: Ticks,
    /// The tick after the last.
    end: Ticks,
}

impl<'a> Held<'a> {
    pub fn new(times: &'a Times) -> Self {
        Self {
            times,
            first: times.at(0),
            end: times.horizon() + TICK,
        }
    }

    fn point(&self, time: Ticks) -> Point {
        let next = Axis::new(self.times, Direction::Future).seek(0, time + TICK);
        Point {
            position: Position::from_index(next - 1),
            time,
        }
    }

    /// The tick after the step at `index`.
    #[inline]
    fn end_of(&self, steps: &StepFunction, index: usize) -> Ticks {
        steps.starts.get(index + 1).copied().unwrap_or(self.end)
    }

    fn constant(&self, margin: Margin) -> StepFunction {
        StepFunction {
            starts: vec![self.first],
            margins: vec![margin],
        }
    }

    /// The greatest margin of `b` from `min` to `max` ticks ahead.
    ///
    /// It can change only where a step enters the window or leaves it.
    fn greatest(&self, b: &StepFunction, min: Ticks, max: Ticks) -> StepFunction {
        if max < min {
            return self.constant(Margin::FALSE);
        }
        let mut greatest = SlidingMax::new(|index| b.margins[index]);
        let mut result = StepFunction::default();
        let mut inside = 0..0;
        let mut now = self.first;
        while now < self.end {
            while inside.end < b.len() && b.starts[inside.end] <= now + max {
                inside.end += 1;
            }
            while inside.start < b.len() && self.end_of(b, inside.start) <= now + min {
                inside.start += 1;
            }
            result.push(now, greatest.over(inside.clone()));
            if inside.start == b.len() {
                break;
            }
            now = self.end_of(b, inside.start) - min;
            if let Some(&entering) = b.starts.get(inside.end) {
                now = now.min(entering - max);
            }
        }
        result
    }

    /// Calls `visit` with the start and the two margins of each span on which neither changes.
    fn for_each_pair(
        &self,
        left: &StepFunction,
        right: &StepFunction,
        mut visit: impl FnMut(Ticks, Margin, Margin),
    ) {
        let mut left_index = 0;
        let mut right_index = 0;
        let mut now = self.first;
        while now < self.end {
            visit(now, left.margins[left_index], right.margins[right_index]);
            let left_end = self.end_of(left, left_index);
            let right_end = self.end_of(right, right_index);
            now = left_end.min(right_end);
            left_index += usize::from(left_end == now);
            right_index += usize::from(right_end == now);
        }
    }
}

impl MarginGrid for Held<'_> {
    type Signal = StepFunction;

    fn signal(&self, by_position: Vec<Margin>) -> StepFunction {
        let mut steps = StepFunction::default();
        for (index, margin) in by_position.into_iter().enumerate() {
            steps.push(self.times.at(index), margin);
        }
        steps
    }

    fn by_position(&self, signal: &StepFunction) -> Vec<Margin> {
        let mut margins = Vec::with_capacity(self.times.len());
        let mut step = 0;
        for index in 0..self.times.len() {
            while self.end_of(signal, step) <= self.times.at(index) {
                step += 1;
            }
            margins.push(signal.margins[step]);
        }
        margins
    }

    fn margins_mut<'s>(&self, signal: &'s mut StepFunction) -> &'s mut [Margin] {
        &mut signal.margins
    }

    fn mirror(&self, signal: &mut StepFunction) {
        for index in 0..signal.len() {
            signal.starts[index] = self.first + (self.end - self.end_of(signal, index));
        }
        signal.starts.reverse();
        signal.margins.reverse();
    }

    fn zip(
        &self,
        left: &StepFunction,
        right: &StepFunction,
        combine: impl Fn(Margin, Margin) -> Margin + Sync,
    ) -> StepFunction {
        let mut result = StepFunction::default();
        self.for_each_pair(left, right, |start, left, right| {
            result.push(start, combine(left, right));
        });
        result
    }

    fn next(&self, b: &StepFunction, window: MarginWindow) -> StepFunction {
        if window.interval.contains(TICK) {
            self.greatest(b, TICK, TICK)
        } else {
            self.constant(Margin::FALSE)
        }
    }

    fn eventually(&self, b: &StepFunction, window: MarginWindow) -> StepFunction {
        self.greatest(b, window.interval.min, window.interval.max)
    }

    /// Where neither operand changes, the result does not.
    fn untimed(&self, a: &StepFunction, b: &StepFunction, op: Until) -> StepFunction {
        let mut spans = Vec::new();
        self.for_each_pair(a, b, |start, a, b| spans.push(Span { start, a, b }));
        let mut later = Margin::of_condition(op.weak);
        for span in spans.iter_mut().rev() {
            later = later.min(span.a).max(span.b);
            span.b = later;
        }
        let mut result = StepFunction::default();
        for span in spans {
            result.push(span.start, span.b);
        }
        result
    }

    fn lead_up(&self, a: &StepFunction, then: &StepFunction, window: MarginWindow) -> StepFunction {
        let opening = window.interval.min;
        let mut broken = a.clone();
        negate(self, &mut broken);
        let worst = self.greatest(&broken, Ticks(0), opening - TICK);
        let shifted = self.greatest(then, opening, opening);
        self.zip(&worst, &shifted, |worst, then| then.min(-worst))
    }

    fn at(&self, signal: &StepFunction, point: Point) -> Margin {
        signal.margins[signal.index_at(point.time)]
    }

    fn neighbour(&self, point: Point, direction: Direction) -> Point {
        self.point(direction.pick(point.time + TICK, point.time - TICK))
    }

    fn find(
        &self,
        signal: &StepFunction,
        from: Point,
        window: MarginWindow,
        wanted: impl Fn(Margin) -> bool,
    ) -> Option<Point> {
        let TickInterval { min, max } = window.interval;
        let earliest = window.direction.pick(from.time + min, from.time - max);
        let latest = window.direction.pick(from.time + max, from.time - min);
        let earliest = earliest.max(self.first);
        let latest = latest.min(self.end - TICK);
        if latest < earliest {
            return None;
        }
        let mut steps = signal.index_at(earliest)..=signal.index_at(latest);
        let is_wanted = |&step: &usize| wanted(signal.margins[step]);
        let time = match window.direction {
            Direction::Future => earliest.max(signal.starts[steps.find(is_wanted)?]),
            Direction::Past => latest.min(self.end_of(signal, steps.rfind(is_wanted)?) - TICK),
        };
        Some(self.point(time))
    }
}

/// Ticks on which neither operand of an until changes.
struct Span {
    start: Ticks,
    a: Margin,
    b: Margin,
}
