//! The operators on margins, written once for rows and for held values.
//!
//! As with truth values, until is written once, and the others are its dual or its mirror image.
//! Below, `a` and `b` are the operands of `a U b`.

use std::borrow::Cow;

use super::Margin;
use crate::engine::traversal::Operands;
use crate::formula::{Connective, Family, Until};
use crate::time::{Direction, Position, TickInterval, Ticks};

/// A point at which formulas have a value: a row, or a tick of a held trace.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Point {
    pub position: Position,
    /// In a held trace it may lie after the start of its position.
    pub time: Ticks,
}

/// The points that lie in one direction from another, at a distance within an interval.
#[derive(Clone, Copy)]
pub struct MarginWindow {
    pub direction: Direction,
    pub interval: TickInterval,
}

/// The points of a trace, and a way to store a margin for each.
///
/// The operators all look ahead. For the past, they are given mirrored signals.
pub trait MarginGrid {
    /// A margin for every point.
    type Signal: Clone;

    /// The signal that has one margin throughout each position.
    fn signal(&self, by_position: Vec<Margin>) -> Self::Signal;

    /// The margin at the start of each position.
    fn by_position(&self, signal: &Self::Signal) -> Vec<Margin>;

    fn margins_mut<'s>(&self, signal: &'s mut Self::Signal) -> &'s mut [Margin];

    fn mirror(&self, signal: &mut Self::Signal);

    fn zip(
        &self,
        left: &Self::Signal,
        right: &Self::Signal,
        combine: impl Fn(Margin, Margin) -> Margin + Sync,
    ) -> Self::Signal;

    /// `X b`.
    fn next(&self, b: &Self::Signal, window: MarginWindow) -> Self::Signal;

    /// `F b`.
    fn eventually(&self, b: &Self::Signal, window: MarginWindow) -> Self::Signal;

    /// `a U b` with no interval, or `a W b` if `op` is weak.
    fn untimed(&self, a: &Self::Signal, b: &Self::Signal, op: Until) -> Self::Signal;

    /// The least of `a` before the window and of `then` at its first point.
    fn lead_up(&self, a: &Self::Signal, then: &Self::Signal, window: MarginWindow) -> Self::Signal;

    fn at(&self, signal: &Self::Signal, point: Point) -> Margin;

    /// The point next to `point`, which must have one.
    fn neighbour(&self, point: Point, direction: Direction) -> Point;

    /// The nearest point in the window of `from` whose margin is `wanted`. Nothing is mirrored.
    fn find(
        &self,
        signal: &Self::Signal,
        from: Point,
        window: MarginWindow,
        wanted: impl Fn(Margin) -> bool,
    ) -> Option<Point>;
}

/// The margins of an operator of `family`, from those of its operands.
pub fn apply<G: MarginGrid>(
    grid: &G,
    family: Family,
    interval: TickInterval,
    operands: Operands<&G::Signal>,
) -> G::Signal {
    let right = operands.right();
    match family {
        Family::Not => {
            let mut negated = right.clone();
            negate(grid, &mut negated);
            negated
        }
        Family::Boolean(connective) => {
            let left = operands.left().expect("a connective is binary");
            grid.zip(left, right, |left, right| connect(connective, left, right))
        }
        Family::Shift { direction, weak } => {
            let turn = Turn {
                direction,
                negates: weak,
            };
            let window = MarginWindow {
                direction,
                interval,
            };
            let mut shifted = grid.next(&turn.of(grid, right), window);
            turn.apply(grid, &mut shifted);
            shifted
        }
        Family::Until(op) => until(grid, op, interval, operands),
    }
}

#[inline]
fn connect(connective: Connective, left: Margin, right: Margin) -> Margin {
    match connective {
        Connective::Gate { decisive, wins } => {
            let by_left = left.negated_if(!decisive[0]);
            let by_right = right.negated_if(!decisive[1]);
            by_left.max(by_right).negated_if(!wins)
        }
        Connective::Parity { negated } => {
            let agreement = (-left).max(right).min((-right).max(left));
            agreement.negated_if(!negated)
        }
    }
}

/// `a U b` holds if `b` does somewhere in the window, `a` lasts until the window opens, and from
/// there `a U b` holds with no interval. That is so at every threshold, and hence of margins.
fn until<G: MarginGrid>(
    grid: &G,
    op: Until,
    interval: TickInterval,
    operands: Operands<&G::Signal>,
) -> G::Signal {
    let turn = Turn {
        direction: op.direction,
        negates: op.dual,
    };
    let window = MarginWindow {
        direction: op.direction,
        interval,
    };
    let b = turn.of(grid, operands.right());
    let mut result = match operands.left() {
        None => grid.eventually(&b, window),
        Some(left) => {
            let a = turn.of(grid, left);
            let untimed = grid.untimed(&a, &b, op);
            if interval == TickInterval::ALL {
                untimed
            } else {
                let lasting = grid.lead_up(&a, &untimed, window);
                grid.zip(&lasting, &grid.eventually(&b, window), Margin::min)
            }
        }
    };
    turn.apply(grid, &mut result);
    result
}

pub fn negate<G: MarginGrid>(grid: &G, signal: &mut G::Signal) {
    for margin in grid.margins_mut(signal) {
        *margin = -*margin;
    }
}

/// What makes an operator a plain one that looks ahead. Done twice, it changes nothing.
#[derive(Clone, Copy)]
struct Turn {
    direction: Direction,
    negates: bool,
}

impl Turn {
    fn apply<G: MarginGrid>(self, grid: &G, signal: &mut G::Signal) {
        if self.negates {
            negate(grid, signal);
        }
        if self.direction == Direction::Past {
            grid.mirror(signal);
        }
    }

    fn of<'s, G: MarginGrid>(self, grid: &G, signal: &'s G::Signal) -> Cow<'s, G::Signal> {
        if self.direction.is_future() && !self.negates {
            return Cow::Borrowed(signal);
        }
        let mut turned = signal.clone();
        self.apply(grid, &mut turned);
        Cow::Owned(turned)
    }
}
