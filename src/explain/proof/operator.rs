//! The kinds of node, as far as proofs tell them apart.

use super::Sweep;
use crate::explain::Evaluated;
use crate::explain::operands::GateOperands;
use crate::formula::{Family, NodeId};
use crate::time::{Axis, TickInterval};

/// How the value of a node follows from those of its operands.
pub enum Operator<'a> {
    /// An atom or a constant, which has no operands.
    Leaf,
    /// `!`, `xor` and `<->` need every operand at their own position.
    Pointwise,
    Gate(GateOperands),
    /// `X`, `Y` and their weak forms need the operand at the neighbouring position, if that is in the interval.
    Shift {
        axis: Axis<'a>,
        interval: TickInterval,
    },
    Until(Sweep<'a>),
}

impl<'a> Operator<'a> {
    pub fn of(evaluated: &'a Evaluated, id: NodeId) -> Self {
        let problem = &evaluated.problem;
        let Some(op) = problem.formula[id].op() else {
            return Self::Leaf;
        };
        if let Some(gate) = GateOperands::of(&problem.formula, id) {
            return Self::Gate(gate);
        }
        if let Some(sweep) = Sweep::new(evaluated, id) {
            return Self::Until(sweep);
        }
        match op.family() {
            Family::Shift { direction, .. } => Self::Shift {
                axis: Axis::new(problem.times(), direction),
                interval: problem.interval(id),
            },
            _ => Self::Pointwise,
        }
    }
}
