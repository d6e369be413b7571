//! The two sides of an operator, and Boolean operators that one side can decide.

use std::ops::{Index, IndexMut};

use crate::formula::{Connective, Family, Formula, Kind, NodeId};

/// One operand of an operator. A unary operator has only the right one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Left, Self::Right];

    /// The operand of `id` on this side, if it has one.
    pub fn of(self, formula: &Formula, id: NodeId) -> Option<NodeId> {
        match self {
            Self::Left => formula[id].left(),
            Self::Right => formula[id].right(),
        }
    }
}

/// A value for each operand of an operator.
#[derive(Clone, Copy, Debug, Default)]
pub struct OperandNodes<T> {
    pub left: T,
    pub right: T,
}

impl<T> OperandNodes<T> {
    #[inline]
    pub fn map<U>(self, mut change: impl FnMut(T) -> U) -> OperandNodes<U> {
        OperandNodes {
            left: change(self.left),
            right: change(self.right),
        }
    }

    /// Each operand that `id` has, with its value.
    pub fn by_node(
        self,
        formula: &Formula,
        id: NodeId,
    ) -> impl Iterator<Item = (NodeId, T)> + use<T> {
        let left = formula[id].left().zip(Some(self.left));
        let right = formula[id].right().zip(Some(self.right));
        left.into_iter().chain(right)
    }
}

impl<T> Index<Side> for OperandNodes<T> {
    type Output = T;

    #[inline]
    fn index(&self, side: Side) -> &T {
        match side {
            Side::Left => &self.left,
            Side::Right => &self.right,
        }
    }
}

impl<T> IndexMut<Side> for OperandNodes<T> {
    #[inline]
    fn index_mut(&mut self, side: Side) -> &mut T {
        match side {
            Side::Left => &mut self.left,
            Side::Right => &mut self.right,
        }
    }
}

/// An `&`, `|` or `->`: one operand with its decisive value fixes the result.
#[derive(Clone, Copy, Debug)]
pub struct GateOperands {
    pub operands: OperandNodes<NodeId>,
    pub decisive: OperandNodes<bool>,
    /// The result where an operand decides it. Elsewhere it is the opposite, and rests on both.
    pub decided: bool,
}

impl GateOperands {
    pub fn of(formula: &Formula, id: NodeId) -> Option<Self> {
        let Kind::Binary { op, left, right } = formula[id].kind else {
            return None;
        };
        let Family::Boolean(Connective::Gate { decisive, wins }) = op.family() else {
            return None;
        };
        Some(Self {
            operands: OperandNodes { left, right },
            decisive: OperandNodes {
                left: decisive[0],
                right: decisive[1],
            },
            decided: wins,
        })
    }
}
