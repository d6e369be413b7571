//! Truth values over a stretch of time, kept as the ticks at which they change.
//!
//! Every operation takes time linear in the changes, however many ticks lie between them.

use std::ops::Range;
use std::rc::Rc;

use super::traversal::Operands;
use crate::bits::Bits;
use crate::formula::{Family, Until};
use crate::time::{Axis, Direction, TickInterval, Ticks};

const TICK: Ticks = Ticks(1);

/// A truth value for every tick of its extent. Cloning shares the changes.
#[derive(Clone, Debug)]
pub struct Signal {
    extent: Range<Ticks>,
    starts_true: bool,
    /// The ticks whose value differs from that of the tick before, in rising order.
    changes: Rc<Vec<Ticks>>,
}

impl Signal {
    pub fn constant(value: bool, extent: Range<Ticks>) -> Self {
        Self {
            extent,
            starts_true: value,
            changes: Rc::default(),
        }
    }

    /// True on `span` and false elsewhere.
    pub fn within(span: Range<Ticks>, extent: Range<Ticks>) -> Self {
        let mut builder = Builder::new(extent);
        builder.add(span);
        builder.finish()
    }

    /// The signal that has the value in `bits` throughout each piece. Both run along `axis`.
    pub fn of_pieces(bits: &Bits, axis: Axis<'_>) -> Self {
        let mut differs = bits ^ &bits.shifted(-1);
        differs.set(0, false);
        let mut changes = Vec::with_capacity(differs.count_ones());
        changes.extend(differs.ones().map(|index| axis.at(index)));
        Self {
            extent: axis.extent(),
            starts_true: bits.get(0),
            changes: Rc::new(changes),
        }
    }

    /// The value at the first tick of each piece along `axis`.
    pub fn at_pieces(&self, axis: Axis<'_>) -> Bits {
        let mut bits = Bits::repeat(false, axis.len());
        let mut end = 0;
        for span in self.spans() {
            let start = axis.seek(end, span.start);
            end = axis.seek(start, span.end);
            bits.fill(start..end);
        }
        bits
    }

    pub fn extent(&self) -> Range<Ticks> {
        self.extent.clone()
    }

    pub fn changes(&self) -> &[Ticks] {
        &self.changes
    }

    /// The maximal spans on which it is true, from the left.
    pub fn spans(&self) -> impl DoubleEndedIterator<Item = Range<Ticks>> + '_ {
        // The stretch with the rank `k` lies between the changes `k - 1` and `k`.
        let first_rank = usize::from(!self.starts_true);
        (first_rank..self.changes.len() + 1).step_by(2).map(|rank| {
            let start = self.changes.get(rank.wrapping_sub(1));
            let end = self.changes.get(rank);
            *start.unwrap_or(&self.extent.start)..*end.unwrap_or(&self.extent.end)
        })
    }

    pub fn negated_if(&self, negate: bool) -> Self {
        Self {
            starts_true: self.starts_true != negate,
            ..self.clone()
        }
    }

    /// The part from `start` on, which must lie before the end.
    pub fn since(&self, start: Ticks) -> Self {
        if start <= self.extent.start {
            return self.clone();
        }
        let passed = self.changes.partition_point(|&change| change <= start);
        Self {
            extent: start..self.extent.end,
            starts_true: self.starts_true != (passed % 2 == 1),
            changes: Rc::new(self.changes[passed..].to_vec()),
        }
    }

    /// This signal on a wider `extent`, where it is false.
    pub fn widened(&self, extent: Range<Ticks>) -> Self {
        let mut builder = Builder::new(extent);
        for span in self.spans() {
            builder.add(span);
        }
        builder.finish()
    }

    /// Applies `combine` at each tick. `other` must have the same extent.
    pub fn zip(&self, other: &Self, combine: impl Fn(bool, bool) -> bool) -> Self {
        let end = self.extent.end;
        let starts_true = combine(self.starts_true, other.starts_true);
        let mut value = starts_true;
        let mut changes = Vec::new();
        let mut ours_passed = 0;
        let mut theirs_passed = 0;
        loop {
            let ours = *self.changes.get(ours_passed).unwrap_or(&end);
            let theirs = *other.changes.get(theirs_passed).unwrap_or(&end);
            let tick = ours.min(theirs);
            if tick == end {
                break;
            }
            ours_passed += usize::from(ours == tick);
            theirs_passed += usize::from(theirs == tick);
            let left = self.starts_true != (ours_passed % 2 == 1);
            let right = other.starts_true != (theirs_passed % 2 == 1);
            if combine(left, right) != value {
                value = !value;
                changes.push(tick);
            }
        }
        Self {
            extent: self.extent(),
            starts_true,
            changes: Rc::new(changes),
        }
    }

    /// The signal of an operator of `family`, from those of its operands.
    pub fn of(family: Family, interval: TickInterval, operands: Operands<&Self>) -> Self {
        let right = operands.right();
        match family {
            Family::Not => right.negated_if(true),
            Family::Boolean(connective) => {
                let left = operands.left().expect("a connective is binary");
                let combine = |a: bool, b: bool| connective.apply(a.into(), b.into()) & 1 == 1;
                left.zip(right, combine)
            }
            Family::Shift { direction, weak } => {
                let shifted = right.negated_if(weak).shifted(direction, interval);
                shifted.negated_if(weak)
            }
            Family::Until(op) => {
                let as_until = |signal: &Self| signal.negated_if(op.dual).along(op.direction);
                let b = as_until(right);
                let a = match operands.left() {
                    Some(left) => as_until(left),
                    None => Self::constant(true, b.extent()),
                };
                as_until(&Self::until(&a, &b, interval, op))
            }
        }
    }

    /// Turns a signal into one along `direction`, and back. Towards the past, ticks are negated.
    fn along(self, direction: Direction) -> Self {
        if direction.is_future() {
            return self;
        }
        let changes = self.changes.iter().rev().map(|&change| TICK - change);
        Self {
            extent: TICK - self.extent.end..TICK - self.extent.start,
            starts_true: self.starts_true != (self.changes.len() % 2 == 1),
            changes: Rc::new(changes.collect()),
        }
    }

    /// `X` or `Y`.
    fn shifted(&self, direction: Direction, interval: TickInterval) -> Self {
        let mut builder = Builder::new(self.extent());
        if interval.contains(TICK) {
            let offset = direction.pick(Ticks(-1), TICK);
            for span in self.spans() {
                builder.add(span.start + offset..span.end + offset);
            }
        }
        builder.finish()
    }

    /// `a U b`, or `a W b` if `op` is weak.
    ///
    /// A tick in a stretch of `a` can reach the ticks of `b` up to the one just after the stretch.
    /// Each span of those serves one span of the stretch.
    pub fn until(a: &Self, b: &Self, interval: TickInterval, op: Until) -> Self {
        let mut served = Builder::new(b.extent());
        if interval.max < interval.min {
            return served.finish();
        }
        let mut witnesses = b.spans().peekable();
        for stretch in a.spans() {
            let out_of_reach = stretch.end + TICK;
            while let Some(span) = witnesses.peek() {
                let first = span.start.max(stretch.start);
                let end = span.end.min(out_of_reach);
                if first < end {
                    let earliest = stretch.start.max(first - interval.max);
                    served.add(earliest..stretch.end.min(end - interval.min));
                }
                if span.end > out_of_reach {
                    break;
                }
                witnesses.next();
            }
            if op.weak && stretch.end == a.extent.end {
                served.add(stretch);
            }
        }
        let served = served.finish();
        let always_holds = a.starts_true && a.changes.is_empty();
        if always_holds || !interval.contains(Ticks(0)) {
            return served;
        }
        served.zip(b, |served, is_witness| served || is_witness)
    }
}

/// A signal that is given by its true spans, whose starts must not decrease.
struct Builder {
    extent: Range<Ticks>,
    /// The start and the end of each span.
    edges: Vec<Ticks>,
}

impl Builder {
    fn new(extent: Range<Ticks>) -> Self {
        Self {
            extent,
            edges: Vec::new(),
        }
    }

    #[inline]
    fn add(&mut self, span: Range<Ticks>) {
        let start = span.start.max(self.extent.start);
        let end = span.end.min(self.extent.end);
        if start >= end {
            return;
        }
        match self.edges.last_mut() {
            Some(last) if start <= *last => *last = end.max(*last),
            _ => self.edges.extend([start, end]),
        }
    }

    fn finish(mut self) -> Signal {
        let starts_true = self.edges.first() == Some(&self.extent.start);
        if self.edges.last() == Some(&self.extent.end) {
            self.edges.pop();
        }
        if starts_true {
            self.edges.remove(0);
        }
        Signal {
            extent: self.extent,
            starts_true,
            changes: Rc::new(self.edges),
        }
    }
}
