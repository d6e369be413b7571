//! From a finite margin down to the comparison that it comes from.

use super::Margin;
use super::grid::{MarginGrid, MarginWindow, Point};
use crate::engine::Problem;
use crate::engine::traversal::NodeValues;
use crate::formula::{Family, NodeId, Op, Until};
use crate::time::TickInterval;

/// A subformula's margin at one point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Visit {
    pub node: NodeId,
    pub point: Point,
    pub margin: Margin,
}

/// Follows a margin through the margins of subformulas.
pub struct Descent<'a, G: MarginGrid> {
    pub problem: &'a Problem,
    pub grid: &'a G,
    pub signals: &'a NodeValues<G::Signal>,
}

impl<G: MarginGrid> Descent<'_, G> {
    pub fn visit(&self, node: NodeId, point: Point) -> Visit {
        Visit {
            node,
            point,
            margin: self.grid.at(&self.signals[node], point),
        }
    }

    /// The operand and the point that give an operator its finite margin. The nearest wins a tie.
    pub fn source(&self, of: Visit) -> Option<Visit> {
        let node = &self.problem.formula[of.node];
        let right = node.right()?;
        match node.op()?.family() {
            Family::Not => Some(self.visit(right, of.point)),
            Family::Boolean(_) => self.deciding_operand(of),
            Family::Shift { direction, .. } => {
                Some(self.visit(right, self.grid.neighbour(of.point, direction)))
            }
            Family::Until(op) => self.until_source(of, op),
        }
    }

    /// If both operands have the size of the result, it is one whose truth value has a part in it.
    fn deciding_operand(&self, of: Visit) -> Option<Visit> {
        let node = &self.problem.formula[of.node];
        let left = self.visit(node.left()?, of.point);
        let right = self.visit(node.right()?, of.point);
        let is_left = match node.op()? {
            Op::And | Op::Or => left.margin == of.margin,
            Op::Implies => -left.margin == of.margin,
            _ => left.margin.size() == of.margin.size(),
        };
        Some(if is_left { left } else { right })
    }

    /// The first witness that is good enough is the best. Either it has the margin itself, or the
    /// left operand has it on the way there.
    fn until_source(&self, of: Visit, op: Until) -> Option<Visit> {
        let node = &self.problem.formula[of.node];
        let right = node.right()?;
        let window = MarginWindow {
            direction: op.direction,
            interval: self.problem.interval(of.node),
        };
        let needed = of.margin.negated_if(op.dual);
        let is_enough = |margin: Margin| margin.negated_if(op.dual) >= needed;
        let witness = self
            .grid
            .find(&self.signals[right], of.point, window, is_enough);
        if let Some(point) = witness
            && self.visit(right, point).margin == of.margin
        {
            return Some(self.visit(right, point));
        }
        let left = node.left()?;
        let onwards = MarginWindow {
            interval: TickInterval::ALL,
            ..window
        };
        let is_same = |margin: Margin| margin == of.margin;
        let point = self
            .grid
            .find(&self.signals[left], of.point, onwards, is_same)?;
        Some(self.visit(left, point))
    }
}
