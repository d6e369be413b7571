//! A reason without its positions, times and values.

use super::{Arrival, Claim, Evaluated, NearMiss, Reason};
use crate::formula::{Family, Kind, NodeId, Op};
use crate::time::Direction;

/// What went wrong, whatever the place. Failures with equal shapes went wrong in the same way.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    /// What the clauses say, each thing once and in the order of the formula.
    pub findings: Vec<ShapeFinding>,
    pub arrival: Option<Arrival>,
    pub is_open: bool,
}

/// What a clause says of a subformula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ShapeFinding {
    pub node: NodeId,
    pub state: State,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum State {
    Holds,
    IsFalse,
    /// It is awaited, and false from there to the end of the trace.
    NeverComes,
    /// It is looked back for, and false from the start of the trace to there.
    NeverCame,
}

impl Reason {
    /// `evaluated` is what it was found for.
    pub fn shape(&self, evaluated: &Evaluated) -> Shape {
        let arrival = self.near_miss.as_ref().map(NearMiss::arrival);
        let mut findings = Vec::new();
        for clause in &self.clauses {
            let mut finding = ShapeFinding::of(clause.claim, evaluated);
            let awaited = self.near_miss.map(|near_miss| near_miss.awaited);
            if awaited == Some(finding.node) && finding.state != State::Holds {
                finding.state = State::IsFalse;
            }
            findings.push(finding);
        }
        findings.sort();
        findings.dedup();
        Shape {
            findings,
            arrival,
            is_open: self.is_open,
        }
    }
}

impl ShapeFinding {
    /// A false `F` or `O` counts as its operand, so it is all one whether its window has positions.
    fn of(claim: Claim, evaluated: &Evaluated) -> Self {
        if claim.value {
            return Self {
                node: claim.node,
                state: State::Holds,
            };
        }
        let formula = &evaluated.problem.formula;
        let node = match formula[claim.node].kind {
            Kind::Unary {
                op: Op::Eventually | Op::Once,
                operand,
            } => operand,
            _ => claim.node,
        };
        let values = &evaluated.truths[node].value;
        let run = claim.run.indices();
        let state = match awaited_in(node, evaluated) {
            Some(Direction::Future) if values.find(true, run.start..values.len()).is_none() => {
                State::NeverComes
            }
            Some(Direction::Past) if values.find(true, 0..run.end).is_none() => State::NeverCame,
            _ => State::IsFalse,
        };
        Self { node, state }
    }
}

/// The direction in which the operator above `node` searches for it, if it does.
fn awaited_in(node: NodeId, evaluated: &Evaluated) -> Option<Direction> {
    let formula = &evaluated.problem.formula;
    let parent = formula.ancestry(node).find(|&above| above != node)?;
    let Family::Until(until) = formula[parent].op()?.family() else {
        return None;
    };
    let is_awaited = !until.dual && formula[parent].right() == Some(node);
    is_awaited.then_some(until.direction)
}
