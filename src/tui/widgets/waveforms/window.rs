//! The positions that a temporal operator looks at from the cursor.

use std::collections::VecDeque;
use std::ops::Range;

use crate::engine::Problem;
use crate::formula::{Family, NodeId};
use crate::time::{Axis, Direction, Position, Ticks};
use crate::tui::session::Cursor;

/// The search for an operator visits at most this many nodes.
const MOST_VISITED: usize = 32;

/// The window of an operator at one position.
pub struct ShownWindow {
    pub operator: NodeId,
    /// The indices of its positions. There may be none.
    pub indices: Range<usize>,
    /// The times that it spans, unless it is a step to the neighbouring position.
    pub period: Option<Range<Ticks>>,
}

impl ShownWindow {
    /// The window of the selected operator, or else of the nearest temporal operator below it.
    pub fn near(cursor: Cursor, problem: &Problem) -> Option<Self> {
        let mut queue = VecDeque::from([cursor.node]);
        for _ in 0..MOST_VISITED {
            let node = queue.pop_front()?;
            if let Some(window) = Self::of(node, cursor.position, problem) {
                return Some(window);
            }
            queue.extend(problem.formula[node].children());
        }
        None
    }

    fn of(operator: NodeId, position: Position, problem: &Problem) -> Option<Self> {
        let op = problem.formula[operator].op()?;
        let axis = Axis::new(problem.times(), op.direction()?);
        let interval = problem.interval(operator);
        let indices = match op.family() {
            Family::Shift { .. } => match axis.neighbour(position.index(), interval) {
                Some(neighbour) => neighbour..neighbour + 1,
                None => 0..0,
            },
            _ => axis.trace_window(position.index(), interval),
        };
        let now = problem.times().at(position.index());
        let last = problem.times().last_tick(position.index());
        let period = match axis.direction {
            Direction::Future => now + interval.min..last + interval.max + Ticks(1),
            Direction::Past => now - interval.max..last - interval.min + Ticks(1),
        };
        let is_step = matches!(op.family(), Family::Shift { .. });
        Some(Self {
            operator,
            indices,
            period: (!is_step).then_some(period),
        })
    }
}
