//! The positions that a temporal operator looks at from the cursor.

use std::ops::Range;

use crate::engine::Problem;
use crate::explain::Evaluated;
use crate::formula::{Connective, Family, NodeId, Op};
use crate::time::{Axis, Direction, Position, Ticks};
use crate::tui::session::Cursor;

/// The search for an operator visits at most this many nodes.
const MOST_VISITED: usize = 64;

/// The window of an operator at one position.
pub struct ShownWindow {
    pub operator: NodeId,
    /// The indices of its positions. There may be none.
    pub indices: Range<usize>,
    /// The times that it spans, unless it is a step to the neighbouring position.
    pub period: Option<Range<Ticks>>,
}

impl ShownWindow {
    /// The window of the selected operator, or else of the first temporal operator below it.
    ///
    /// Operands that decide their connective are searched first, and only those that `is_shown`.
    pub fn near(
        cursor: Cursor,
        evaluated: &Evaluated,
        is_shown: impl Fn(NodeId) -> bool,
    ) -> Option<Self> {
        let formula = &evaluated.problem.formula;
        // The `Y` within a `rise` or a `fall` is not one that the user wrote.
        let is_searched = |&id: &NodeId| is_shown(id) && formula.edge_at(id).is_none();
        let mut pending = vec![cursor.node];
        for _ in 0..MOST_VISITED {
            let node = pending.pop()?;
            if let Some(window) = Self::of(node, cursor.position, &evaluated.problem) {
                return Some(window);
            }
            let operands = deciding_first(node, cursor.position, evaluated);
            pending.extend(operands.into_iter().rev().filter(is_searched));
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

/// The operands of `node`. Of a gate's, the right one is first unless the left decides at `position`.
fn deciding_first(node: NodeId, position: Position, evaluated: &Evaluated) -> Vec<NodeId> {
    let node = &evaluated.problem.formula[node];
    let mut operands: Vec<NodeId> = node.children().collect();
    if let Some(Family::Boolean(Connective::Gate { decisive, .. })) = node.op().map(Op::family)
        && evaluated.value(operands[0], position) != decisive[0]
    {
        operands.reverse();
    }
    operands
}
