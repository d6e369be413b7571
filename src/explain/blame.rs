//! Which of the outermost `G` and `H` make a formula fail.
//!
//! An operator is outermost if only Boolean operators lie between it and the top.

use super::operands::{GateOperands, Side};
use crate::engine::Truths;
use crate::formula::{Formula, Kind, NodeId, Op};
use crate::time::{Direction, Position};

/// A `G` or an `H`: it requires its body throughout a window.
#[derive(Clone, Copy, Debug)]
pub struct Invariant {
    pub operator: NodeId,
    pub body: NodeId,
    pub direction: Direction,
}

impl Invariant {
    pub fn of(formula: &Formula, operator: NodeId) -> Option<Self> {
        let Kind::Unary { op, operand: body } = formula[operator].kind else {
            return None;
        };
        let direction = match op {
            Op::Always => Direction::Future,
            Op::Historically => Direction::Past,
            _ => return None,
        };
        Some(Self {
            operator,
            body,
            direction,
        })
    }
}

pub fn is_boolean_operator(formula: &Formula, id: NodeId) -> bool {
    formula[id].op().is_some_and(|op| op.direction().is_none())
}

/// `top` and the nodes that it reaches through Boolean operators only, in reading order.
pub fn outermost(formula: &Formula, top: NodeId) -> Vec<NodeId> {
    outermost_where(formula, top, |_, _| true)
}

/// Like [`outermost`], but it enters only the sides of an operator that `follows` accepts.
fn outermost_where(
    formula: &Formula,
    top: NodeId,
    follows: impl Fn(NodeId, Side) -> bool,
) -> Vec<NodeId> {
    let mut nodes = Vec::new();
    let mut pending = vec![top];
    while let Some(id) = pending.pop() {
        nodes.push(id);
        if !is_boolean_operator(formula, id) {
            continue;
        }
        for side in [Side::Right, Side::Left] {
            if follows(id, side) {
                pending.extend(side.of(formula, id));
            }
        }
    }
    nodes
}

/// The subformulas whose truth it takes to find the violations of `formula`.
pub fn needed(formula: &Formula) -> Vec<NodeId> {
    let mut nodes = outermost(formula, formula.root());
    let invariants = nodes.iter().filter_map(|&id| Invariant::of(formula, id));
    let bodies: Vec<NodeId> = invariants.map(|invariant| invariant.body).collect();
    nodes.extend(bodies);
    nodes
}

/// The outermost `G` and `H` under `top` that fail at `position` and have a part in `top`'s value there.
pub fn failing_invariants(
    formula: &Formula,
    truths: &Truths,
    top: NodeId,
    position: Position,
) -> Vec<Invariant> {
    let value = |id: NodeId| truths[id].value.get(position.index());
    let has_part = |id: NodeId, side: Side| match GateOperands::of(formula, id) {
        Some(gate) if value(id) == gate.decided => {
            value(gate.operands[side]) == gate.decisive[side]
        }
        _ => true,
    };
    outermost_where(formula, top, has_part)
        .into_iter()
        .filter_map(|id| Invariant::of(formula, id))
        .filter(|invariant| !value(invariant.operator))
        .collect()
}
