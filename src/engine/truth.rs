//! Truth values with their openness: where a longer trace might give another value.
//!
//! Openness follows Kleene's three-valued logic. A subformula *surely* holds where it is true and
//! settled, and *possibly* holds where it is true or open. It is open where the two differ.

use std::borrow::Cow;
use std::sync::Arc;

use super::kernel;
use super::traversal::Operands;
use crate::bits::Bits;
use crate::formula::{Connective, Family, Op, Until};
use crate::time::{Axis, Direction, TickInterval, Times};

/// A subformula's value at every position.
#[derive(Clone, Debug)]
pub struct Truth {
    pub value: Arc<Bits>,
    /// Where more of the trace could change the value, unless that is nowhere.
    pub open: Option<Arc<Bits>>,
}

/// How to read an open value.
#[derive(Clone, Copy, PartialEq)]
enum Certainty {
    /// As false.
    Surely,
    /// As true.
    Possibly,
}

impl Certainty {
    fn opposite(self) -> Self {
        match self {
            Self::Surely => Self::Possibly,
            Self::Possibly => Self::Surely,
        }
    }
}

impl Truth {
    /// The truth of `op` from that of its operands.
    pub fn of(op: Op, interval: TickInterval, times: &Times, operands: Operands<&Self>) -> Self {
        let operand_values = operands.map(|operand| &*operand.value);
        let value = kernel::apply(op.family(), interval, times, operand_values);
        let application = Application {
            op,
            interval,
            times,
            operands,
        };
        Self {
            open: application.open(&value),
            value: Arc::new(value),
        }
    }

    pub fn is_open(&self, index: usize) -> bool {
        self.open.as_ref().is_some_and(|open| open.get(index))
    }

    /// Where the subformula surely, or possibly, holds.
    fn holds(&self, certainty: Certainty) -> Cow<'_, Bits> {
        let Some(open) = &self.open else {
            return Cow::Borrowed(&self.value);
        };
        Cow::Owned(match certainty {
            Certainty::Surely => self.value.without(open),
            Certainty::Possibly => &*self.value | open,
        })
    }
}

/// An operator with the truth of its operands.
struct Application<'a> {
    op: Op,
    interval: TickInterval,
    times: &'a Times,
    operands: Operands<&'a Truth>,
}

impl Application<'_> {
    /// Where the result, which is `value` on the trace as it stands, is open.
    fn open(&self, value: &Bits) -> Option<Arc<Bits>> {
        let family = self.op.family();
        if matches!(
            family,
            Family::Not | Family::Boolean(Connective::Parity { .. })
        ) {
            return self
                .open_operands()
                .cloned()
                .reduce(|a, b| Arc::new(&*a | &*b));
        }
        let looks_ahead = self.op.direction() == Some(Direction::Future);
        if self.operands_are_settled() && !looks_ahead {
            return None;
        }
        let surely = self.holds(Certainty::Surely, value);
        let possibly = self.holds(Certainty::Possibly, value);
        let mut open = &*surely ^ &*possibly;
        if let Some(tail) = self.unfinished_tail() {
            // A witness after the end changes nothing where one within the trace has decided.
            let undecided = if tail.witness_gives {
                tail.positions.without(&surely)
            } else {
                &tail.positions & &*possibly
            };
            open = &open | &undecided;
        }
        open.any().then(|| Arc::new(open))
    }

    fn open_operands(&self) -> impl Iterator<Item = &Arc<Bits>> {
        let operands = self
            .operands
            .left()
            .into_iter()
            .chain([self.operands.right()]);
        operands.filter_map(|operand| operand.open.as_ref())
    }

    fn operands_are_settled(&self) -> bool {
        self.open_operands().next().is_none()
    }

    /// Where the result surely, or possibly, holds, going by the positions within the trace.
    fn holds<'v>(&self, certainty: Certainty, value: &'v Bits) -> Cow<'v, Bits> {
        // A weak until differs from the strong one only in the unfinished tail.
        let strong = match self.op.family() {
            Family::Until(until) => Family::Until(Until {
                weak: false,
                ..until
            }),
            other => other,
        };
        if self.operands_are_settled() && strong == self.op.family() {
            return Cow::Borrowed(value);
        }
        let left_certainty = if self.op == Op::Implies {
            certainty.opposite()
        } else {
            certainty
        };
        let left = self.operands.left().map(|left| left.holds(left_certainty));
        let right = &*self.operands.right().holds(certainty);
        let operands = match left.as_deref() {
            Some(left) => Operands::Binary { left, right },
            None => Operands::Unary(right),
        };
        Cow::Owned(kernel::apply(strong, self.interval, self.times, operands))
    }

    /// The positions from which a future operator could still find its witness after the end.
    fn unfinished_tail(&self) -> Option<Tail> {
        match self.op.family() {
            Family::Shift {
                direction: Direction::Future,
                weak,
            } => Some(Tail {
                positions: self.last_positions(),
                witness_gives: !weak,
            }),
            Family::Until(until) if until.direction == Direction::Future => Some(Tail {
                positions: self.still_waiting(until),
                witness_gives: !until.dual,
            }),
            _ => None,
        }
    }

    /// The last position of the trace, or of each of its cases.
    fn last_positions(&self) -> Bits {
        let len = self.times.len();
        match self.times.borders() {
            Some(borders) => borders.ends(Direction::Future).clone(),
            None => Bits::within(len - 1..len, len),
        }
    }

    /// Where the window has not closed by the horizon, and the left operand possibly lasts to the end.
    fn still_waiting(&self, until: Until) -> Bits {
        let Some(borders) = self.times.borders() else {
            let len = self.times.len();
            let axis = Axis::new(self.times, Direction::Future);
            let window_unclosed = axis.seek(0, self.times.horizon() - self.interval.max);
            let first = window_unclosed.max(self.left_unbroken_from(until));
            return Bits::within(first..len, len);
        };
        let unclosed = borders.near_horizon(self.interval.max);
        match self.operands.left() {
            Some(left) => &unclosed & &self.unbroken_in_case(left, until),
            None => unclosed,
        }
    }

    /// Where `left`, negated for a dual, possibly holds to the end of the case.
    fn unbroken_in_case(&self, left: &Truth, until: Until) -> Bits {
        let unbroken = if until.dual {
            !&*left.holds(Certainty::Surely)
        } else {
            left.holds(Certainty::Possibly).into_owned()
        };
        let operand = Operands::Unary(&unbroken);
        kernel::apply(Op::Always.family(), TickInterval::ALL, self.times, operand)
    }

    /// The first index from which the left operand, negated for a dual, possibly holds to the end.
    fn left_unbroken_from(&self, until: Until) -> usize {
        let Some(left) = self.operands.left() else {
            return 0;
        };
        let all = 0..self.times.len();
        let last_break = if until.dual {
            left.holds(Certainty::Surely).rfind(true, all)
        } else {
            left.holds(Certainty::Possibly).rfind(false, all)
        };
        last_break.map_or(0, |index| index + 1)
    }
}

/// The last positions of a trace, whose value a position after the end could still decide.
struct Tail {
    positions: Bits,
    /// The value that such a witness would give them.
    witness_gives: bool,
}
