//! The direct engine: the paper's dynamic programme, one vector a subformula.

use std::ops::Index;

use super::traversal::{Domain, NodeValues, Operands, traverse};
use super::{Problem, Truth};
use crate::error::Result;
use crate::formula::{NodeId, Op};
use crate::progress::Progress;
use crate::time::TickInterval;

/// The truth of the subformulas that were asked for.
#[derive(Debug)]
pub struct Truths {
    values: NodeValues<Truth>,
    /// By representative.
    holds_somewhere: Vec<bool>,
}

impl Truths {
    pub fn root(&self) -> &Truth {
        self.values.root()
    }

    /// The truth of `id`, if it was asked for.
    pub fn kept(&self, id: NodeId) -> Option<&Truth> {
        self.values.get(id)
    }

    /// This is known of every subformula, kept or not.
    pub fn holds_somewhere(&self, id: NodeId) -> bool {
        self.holds_somewhere[self.values.representative(id).index()]
    }
}

impl Index<NodeId> for Truths {
    type Output = Truth;

    fn index(&self, id: NodeId) -> &Truth {
        &self.values[id]
    }
}

/// The truth of every subformula.
pub fn evaluate_all(problem: &Problem, progress: &Progress) -> Result<Truths> {
    evaluate(problem, problem.formula.ids(), progress)
}

/// The truth of the formula and of the subformulas in `keep`.
pub fn evaluate(
    problem: &Problem,
    keep: impl IntoIterator<Item = NodeId>,
    progress: &Progress,
) -> Result<Truths> {
    let mut domain = TruthDomain {
        problem,
        holds_somewhere: vec![false; problem.formula.len()],
    };
    let values = traverse(&problem.formula, &mut domain, keep, progress)?;
    Ok(Truths {
        values,
        holds_somewhere: domain.holds_somewhere,
    })
}

/// Truth vectors over the positions of one trace.
struct TruthDomain<'a> {
    problem: &'a Problem,
    holds_somewhere: Vec<bool>,
}

impl Domain for TruthDomain<'_> {
    type Value = Truth;

    fn interval(&self, id: NodeId) -> TickInterval {
        self.problem.interval(id)
    }

    fn leaf(&mut self, id: NodeId) -> Truth {
        let value = self.problem.leaf(id).expect("a leaf has a vector");
        self.holds_somewhere[id.index()] = value.any();
        Truth { value, open: None }
    }

    fn apply(&mut self, id: NodeId, op: Op, operands: Operands<&Truth>) -> Truth {
        let truth = Truth::of(op, self.interval(id), self.problem.times(), operands);
        self.holds_somewhere[id.index()] = truth.value.any();
        truth
    }
}
