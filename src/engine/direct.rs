//! The direct engine: the paper's dynamic programme, one vector a subformula.

use std::ops::Index;

use rustc_hash::FxHashMap;

use super::{Problem, Truth};
use crate::error::Result;
use crate::formula::{Kind, NodeId};
use crate::progress::Progress;

/// The truth of the subformulas that were asked for.
#[derive(Debug)]
pub struct Truths {
    /// For each node, the first one with an equal subformula, which stands for it.
    first: Vec<NodeId>,
    kept: Vec<Option<Truth>>,
    holds_somewhere: Vec<bool>,
}

impl Truths {
    pub fn root(&self) -> &Truth {
        &self[NodeId::new(self.first.len() - 1)]
    }

    /// This is known of every subformula, kept or not.
    pub fn holds_somewhere(&self, id: NodeId) -> bool {
        self.holds_somewhere[self.first[id.index()].index()]
    }
}

impl Index<NodeId> for Truths {
    type Output = Truth;
    fn index(&self, id: NodeId) -> &Truth {
        self.kept[self.first[id.index()].index()]
            .as_ref()
            .expect("only subformulas that were kept are asked for")
    }
}

/// The truth of every subformula.
pub fn evaluate_all(problem: &Problem, progress: &Progress) -> Result<Truths> {
    evaluate(problem, problem.formula.ids(), progress)
}

/// The truth of the formula and of the subformulas in `keep`. Any other is freed after its last use.
pub fn evaluate(
    problem: &Problem,
    keep: impl IntoIterator<Item = NodeId>,
    progress: &Progress,
) -> Result<Truths> {
    let formula = &problem.formula;
    let (mut seen, mut first) = (
        FxHashMap::default(),
        Vec::<NodeId>::with_capacity(formula.len()),
    );
    let mut uses = vec![0u32; formula.len()];
    for id in formula.ids() {
        let kind = match formula[id].kind {
            Kind::Unary { op, operand } => Kind::Unary {
                op,
                operand: first[operand.index()],
            },
            Kind::Binary { op, left, right } => Kind::Binary {
                op,
                left: first[left.index()],
                right: first[right.index()],
            },
            leaf => leaf,
        };
        first.push(*seen.entry((kind, problem.interval(id))).or_insert(id));
        if first[id.index()] == id {
            formula[id]
                .children()
                .for_each(|child| uses[first[child.index()].index()] += 1);
        }
    }
    keep.into_iter()
        .chain([formula.root()])
        .for_each(|id| uses[first[id.index()].index()] += 1);

    progress.begin("evaluating", seen.len() as u64);
    let mut truths = Truths {
        first,
        kept: vec![None; formula.len()],
        holds_somewhere: vec![false; formula.len()],
    };
    let mut pending = vec![formula.root()];
    while let Some(&id) = pending.last() {
        let children = || {
            formula[id]
                .children()
                .map(|child| truths.first[child.index()])
        };
        // The larger operand goes first, so that few finished vectors wait at any time.
        let unknown = children().filter(|child| truths.kept[child.index()].is_none());
        if let Some(child) = unknown.max_by_key(|&child| formula[child].size) {
            pending.push(child);
            continue;
        }
        let truth = match formula[id].kind {
            Kind::Unary { op, operand: right } | Kind::Binary { op, right, .. } => Truth::of(
                op,
                problem.interval(id),
                problem.times(),
                formula[id].left().map(|left| &truths[left]),
                &truths[right],
            ),
            _ => Truth {
                value: problem.leaf(id).unwrap_or_default(),
                open: None,
            },
        };
        for child in formula[id]
            .children()
            .map(|child| truths.first[child.index()].index())
        {
            uses[child] -= 1;
            truths.kept[child].take_if(|_| uses[child] == 0);
        }
        truths.holds_somewhere[id.index()] = truth.value.any();
        truths.kept[id.index()] = Some(truth);
        pending.pop();
        progress.advance(1)?;
    }
    Ok(truths)
}
