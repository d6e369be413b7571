//! Values that rest on a window which lies between two rows, and so holds no position.
//!
//! The value of an operator with such a window is taken to be unknown, and Kleene's logic tells
//! how far up the formula that reaches.

use std::ops::Range;
use std::sync::Arc;

use super::traversal::{Domain, NodeValues, Operands, traverse};
use super::{Problem, Truths, kernel};
use crate::bits::Bits;
use crate::formula::{Connective, Family, NodeId, Op, Until};
use crate::progress::Progress;
use crate::time::{Axis, Direction, Position, TickInterval, Ticks};
use crate::trace::Format;

/// With more truth values than this, the memory is not spent on a warning.
const MOST_VALUES: usize = 1 << 31;

/// An operator at a position from which its window lies between two rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SkippedWindow {
    pub operator: NodeId,
    pub position: Position,
}

/// Where each subformula's value rests on such a window.
pub struct Doubts<'a> {
    problem: &'a Problem,
    values: NodeValues<Doubted>,
}

/// A subformula at one index.
struct Cell {
    node: NodeId,
    index: usize,
}

/// A subformula's values.
struct Doubted {
    value: Arc<Bits>,
    /// Where a position within such a window could change the value, unless that is nowhere.
    unknown: Option<Bits>,
    /// Where that is for the operator's own window.
    own: Option<Bits>,
}

impl Doubted {
    fn assuming(&self, assumed: bool) -> Bits {
        match &self.unknown {
            None => Bits::clone(&self.value),
            Some(unknown) if assumed => &*self.value | unknown,
            Some(unknown) => self.value.without(unknown),
        }
    }
}

impl<'a> Doubts<'a> {
    /// `None` if there can be none, which costs no pass over the trace to see.
    ///
    /// The vectors that `truths` has kept are not worked out again.
    pub fn find(problem: &'a Problem, truths: &Truths) -> Option<Self> {
        let formula = &problem.formula;
        let can_skip = |id: NodeId| can_lie_between(problem, problem.interval(id));
        if problem.trace.held
            || problem.trace.format == Format::Events
            || !formula.untils().any(can_skip)
            || formula.len().saturating_mul(problem.len()) > MOST_VALUES
        {
            return None;
        }
        let mut domain = DoubtDomain { problem, truths };
        let values = traverse(formula, &mut domain, formula.ids(), &Progress::default()).ok()?;
        Some(Self { problem, values })
    }

    /// Where the value of `id` rests on such a window, unless that is nowhere.
    pub fn of(&self, id: NodeId) -> Option<&Bits> {
        self.values[id].unknown.as_ref()
    }

    /// A window that the value of `id` at `index` rests on, if there is one.
    pub fn cause(&self, mut id: NodeId, mut index: usize) -> Option<SkippedWindow> {
        if !self.of(id)?.get(index) {
            return None;
        }
        loop {
            let own = self.values[id].own.as_ref();
            if own.is_some_and(|own| own.get(index)) {
                return Some(SkippedWindow {
                    operator: id,
                    position: Position::from_index(index),
                });
            }
            let operand = self.unknown_operand(id, index)?;
            id = operand.node;
            index = operand.index;
        }
    }

    /// An operand of `id`, and the nearest index that `id` reads from `index` where it is unknown.
    fn unknown_operand(&self, id: NodeId, index: usize) -> Option<Cell> {
        let node = &self.problem.formula[id];
        let op = node.op()?;
        let direction = op.direction().unwrap_or(Direction::Future);
        let axis = Axis::new(self.problem.times(), direction);
        let here = axis.mirror(index);
        let read = match op.family() {
            Family::Not | Family::Boolean(_) => here..here + 1,
            Family::Shift { .. } => here + 1..axis.len().min(here + 2),
            Family::Until(_) => axis.window(here, self.problem.interval(id), 0..0),
        };
        let search = |operand: NodeId, range: Range<usize>| {
            let found = axis.find(self.of(operand)?, true, range)?;
            Some(Cell {
                node: operand,
                index: axis.mirror(found),
            })
        };
        let on_the_way = here..read.end;
        search(node.right()?, read).or_else(|| search(node.left()?, on_the_way))
    }
}

/// The time for which a waveform's last values are known to last.
fn time_after_last_row(problem: &Problem) -> Ticks {
    let times = problem.times();
    if problem.trace.format != Format::Waveform {
        return Ticks(0);
    }
    times.horizon() - times.at(times.len() - 1)
}

/// The shortest step between two rows that has room for a window of `interval`.
fn least_gap(interval: TickInterval) -> Ticks {
    interval.max - interval.min + Ticks(2)
}

fn can_lie_between(problem: &Problem, interval: TickInterval) -> bool {
    let fits_a_gap = least_gap(interval) <= problem.times().gaps().max;
    interval.min > Ticks(0) && (fits_a_gap || time_after_last_row(problem) > Ticks(0))
}

/// The positions from which a window of `interval` lies between two rows.
fn skipping(problem: &Problem, direction: Direction, interval: TickInterval) -> Bits {
    let times = problem.times();
    let rows = Bits::repeat(true, times.len());
    let some_row = direction.pick(Op::Eventually, Op::Once).family();
    let has_row_within =
        |interval: TickInterval| kernel::apply(some_row, interval, times, Operands::Unary(&rows));
    let after_window = TickInterval {
        min: interval.max + Ticks(1),
        max: TickInterval::ENDLESS,
    };
    let mut skipping = has_row_within(after_window).without(&has_row_within(interval));
    if direction.is_future() && time_after_last_row(problem) > Ticks(0) {
        let axis = Axis::new(times, direction);
        let first = axis.seek(0, axis.at(times.len() - 1) - interval.min + Ticks(1));
        let end = axis.seek(first, times.horizon() - interval.min + Ticks(1));
        skipping.fill(first..end);
    }
    skipping
}

/// Truth vectors that are unknown in places.
struct DoubtDomain<'a> {
    problem: &'a Problem,
    truths: &'a Truths,
}

impl DoubtDomain<'_> {
    /// Where what is unknown of the operands leaves the result unknown.
    fn inherited(&self, id: NodeId, op: Op, operands: Operands<&Doubted>) -> Option<Bits> {
        let both = operands.left().into_iter().chain([operands.right()]);
        let unknown = both.filter_map(|operand| operand.unknown.clone());
        let anywhere = unknown.reduce(|left, right| &left | &right)?;
        if matches!(
            op.family(),
            Family::Not | Family::Boolean(Connective::Parity { .. })
        ) {
            return Some(anywhere);
        }
        let assuming = |assumed: bool| {
            let left_assumed = assumed != (op == Op::Implies);
            let left = operands.left().map(|left| left.assuming(left_assumed));
            let right = &operands.right().assuming(assumed);
            let operands = match &left {
                Some(left) => Operands::Binary { left, right },
                None => Operands::Unary(right),
            };
            kernel::apply(
                op.family(),
                self.interval(id),
                self.problem.times(),
                operands,
            )
        };
        Some(&assuming(false) ^ &assuming(true))
    }

    /// Where the window of `until` lies between two rows, and its left operand does not decide.
    fn own(&self, id: NodeId, until: Until, left: Option<&Doubted>) -> Option<Bits> {
        let interval = self.interval(id);
        if !can_lie_between(self.problem, interval) {
            return None;
        }
        let skipping = skipping(self.problem, until.direction, interval);
        let Some(left) = left else {
            return Some(skipping);
        };
        Some(&skipping & &left.assuming(!until.dual).negated_if(until.dual))
    }
}

impl Domain for DoubtDomain<'_> {
    type Value = Doubted;

    fn interval(&self, id: NodeId) -> TickInterval {
        self.problem.interval(id)
    }

    fn leaf(&mut self, id: NodeId) -> Doubted {
        Doubted {
            value: self.problem.leaf(id).expect("a leaf has a vector"),
            unknown: None,
            own: None,
        }
    }

    fn apply(&mut self, id: NodeId, op: Op, operands: Operands<&Doubted>) -> Doubted {
        let value = match self.truths.kept(id) {
            Some(truth) => truth.value.clone(),
            None => {
                let values = operands.map(|operand| &*operand.value);
                let times = self.problem.times();
                Arc::new(kernel::apply(op.family(), self.interval(id), times, values))
            }
        };
        let own = match op.family() {
            Family::Until(until) => self.own(id, until, operands.left()),
            _ => None,
        };
        let parts = self
            .inherited(id, op, operands)
            .into_iter()
            .chain(own.clone());
        let unknown = parts.reduce(|inherited, own| &inherited | &own);
        Doubted {
            value,
            unknown: unknown.filter(Bits::any),
            own,
        }
    }
}
