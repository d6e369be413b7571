//! Which cells are violations, and which values lead to one.

use std::ops::Range;

use crate::formula::{Family, Formula, NodeId, Op};
use crate::time::{Axis, Direction};
use crate::tui::analysis::Analysis;
use crate::tui::theme::{BAD, DOUBT, Glyph};

/// A value is followed up through at most this many operators.
const MOST_STEPS: usize = 64;

/// Whether a violation is final.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Violation {
    Settled,
    Open,
}

impl Violation {
    pub fn glyph(self) -> Glyph {
        match self {
            Self::Settled => Glyph::new("✗", BAD),
            Self::Open => Glyph::new("?", DOUBT),
        }
    }
}

/// The worst violation at `indices`. A failure with no `G` to blame has one, where it is judged.
pub fn violation_in(analysis: &Analysis, indices: &Range<usize>) -> Option<Violation> {
    let verdict = &analysis.verdict;
    let is_settled = match &verdict.violations {
        Some(found) if found.settled.count_in(indices.clone()) > 0 => true,
        Some(found) if found.open.count_in(indices.clone()) > 0 => false,
        None if !verdict.holds && indices.contains(&analysis.judged_at.index()) => verdict.settled,
        _ => return None,
    };
    Some(if is_settled {
        Violation::Settled
    } else {
        Violation::Open
    })
}

/// Whether violations are false values of the subformula at `node`.
pub fn is_required(analysis: &Analysis, node: NodeId) -> bool {
    match &analysis.verdict.violations {
        Some(violations) => violations.has_body(node),
        None => node == analysis.formula().root(),
    }
}

/// A subformula on the way from some node up to the root.
struct Step {
    node: NodeId,
    /// The value that counts against the formula. Under `<->` and `xor`, either may.
    harmful: Option<bool>,
}

/// The way from a subformula up to the root, along which its values can cause violations.
pub struct Blame<'a> {
    analysis: &'a Analysis,
    /// The subformula itself comes first.
    steps: Vec<Step>,
}

impl<'a> Blame<'a> {
    pub fn new(analysis: &'a Analysis, node: NodeId) -> Self {
        let formula = analysis.formula();
        let upward = std::iter::successors(Some(node), |&node| formula[node].parent);
        let mut steps = Vec::new();
        let mut harmful = Some(false);
        for node in upward.collect::<Vec<_>>().into_iter().rev() {
            harmful = harmful_value(formula, node, harmful);
            steps.push(Step { node, harmful });
        }
        steps.reverse();
        steps.truncate(MOST_STEPS);
        Self { analysis, steps }
    }

    /// The subformula's value that counts against the formula, unless either may.
    pub fn harmful(&self) -> Option<bool> {
        self.steps[0].harmful
    }

    /// Whether the subformula counts against the formula anywhere in `indices`.
    pub fn is_harmful(&self, indices: &Range<usize>) -> bool {
        self.harmful().is_some() && self.may_harm(&self.steps[0], indices)
    }

    fn may_harm(&self, step: &Step, indices: &Range<usize>) -> bool {
        let trues = self
            .analysis
            .truth(step.node)
            .value
            .count_in(indices.clone());
        match step.harmful {
            Some(true) => trues > 0,
            Some(false) => trues < indices.len(),
            None => true,
        }
    }

    /// Whether a violation reads `indices`, through operators that all count against the formula.
    pub fn leads_to_violation(&self, indices: &Range<usize>) -> bool {
        let mut readers = indices.clone();
        for step in &self.steps {
            readers = self.readers_of(step.node, readers);
            if readers.is_empty() || !self.may_harm(step, &readers) {
                return false;
            }
            if is_required(self.analysis, step.node) {
                return violation_in(self.analysis, &readers).is_some();
            }
        }
        false
    }

    /// The positions at which the operator at `node` reads its operands at `indices`.
    fn readers_of(&self, node: NodeId, indices: Range<usize>) -> Range<usize> {
        let problem = &self.analysis.evaluated.problem;
        let Some(op) = problem.formula[node].op() else {
            return indices;
        };
        let Some(direction) = op.direction() else {
            return indices;
        };
        let backward = direction.pick(Direction::Past, Direction::Future);
        let axis = Axis::new(problem.times(), backward);
        let along = axis.mirror_range(indices);
        let interval = problem.interval(node);
        let mut readers = along.start + 1..axis.len().min(along.end + 1);
        if !matches!(op.family(), Family::Shift { .. }) {
            let first = axis.window(along.start, interval, 0..0);
            let last = axis.window(along.end - 1, interval, 0..0);
            readers = first.start..last.end;
        }
        axis.mirror_range(readers)
    }
}

/// The harmful value of `node`, given that of its parent.
fn harmful_value(formula: &Formula, node: NodeId, of_parent: Option<bool>) -> Option<bool> {
    let Some(parent) = formula[node].parent else {
        return of_parent;
    };
    let is_left = formula[parent].left() == Some(node);
    match formula[parent].op()? {
        Op::Iff | Op::Xor => None,
        Op::Not => of_parent.map(|value| !value),
        Op::Implies if is_left => of_parent.map(|value| !value),
        _ => of_parent,
    }
}
