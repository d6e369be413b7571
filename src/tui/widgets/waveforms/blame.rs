//! Which cells are violations, and which values lead to one.

use std::ops::Range;

use crate::formula::{Family, Formula, NodeId, Op};
use crate::time::{Axis, Direction};
use crate::tui::analysis::Analysis;
use crate::tui::theme::{BAD, DOUBT, Glyph};

/// A value is followed up through at most this many operators.
const MOST_STEPS: usize = 64;
/// A search among values reads at most this many, so that a frame costs the same on any trace.
const MOST_SEARCHED: usize = 4096;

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
struct BlameStep {
    node: NodeId,
    /// The value that counts against the formula. Under `<->` and `xor`, either may.
    harmful: Option<bool>,
}

/// The way from a subformula up to the root, along which its values can cause violations.
pub struct Blame<'a> {
    analysis: &'a Analysis,
    /// The subformula itself comes first.
    steps: Vec<BlameStep>,
}

impl<'a> Blame<'a> {
    pub fn new(analysis: &'a Analysis, node: NodeId) -> Self {
        let formula = analysis.formula();
        let upward = std::iter::successors(Some(node), |&node| formula[node].parent);
        let mut steps = Vec::new();
        let mut harmful = Some(false);
        for node in upward.collect::<Vec<_>>().into_iter().rev() {
            harmful = harmful_value(formula, node, harmful);
            steps.push(BlameStep { node, harmful });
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

    fn may_harm(&self, step: &BlameStep, indices: &Range<usize>) -> bool {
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
        let mut range = indices.clone();
        for step in &self.steps {
            let Some(harmful) = self.narrowed(step, range) else {
                return false;
            };
            if is_required(self.analysis, step.node) {
                return violation_in(self.analysis, &harmful).is_some();
            }
            range = self.readers_of(step, harmful);
        }
        false
    }

    /// The part of `indices` from the first to the last value that may be harmful, if any may.
    fn narrowed(&self, step: &BlameStep, indices: Range<usize>) -> Option<Range<usize>> {
        if indices.is_empty() || !self.may_harm(step, &indices) {
            return None;
        }
        let values = &self.analysis.truth(step.node).value;
        match step.harmful {
            Some(harmful) if indices.len() <= MOST_SEARCHED => {
                let first = values.find(harmful, indices.clone())?;
                Some(first..values.rfind(harmful, indices)? + 1)
            }
            _ => Some(indices),
        }
    }

    /// The positions at which the parent of `step` reads it at `indices`.
    fn readers_of(&self, step: &BlameStep, indices: Range<usize>) -> Range<usize> {
        let problem = &self.analysis.evaluated.problem;
        let Some(parent) = problem.formula[step.node].parent else {
            return indices;
        };
        let op = problem.formula[parent]
            .op()
            .expect("a parent is an operator");
        let Some(direction) = op.direction() else {
            return indices;
        };
        let backward = direction.pick(Direction::Past, Direction::Future);
        let axis = Axis::new(problem.times(), backward);
        let along = axis.mirror_range(indices);
        if matches!(op.family(), Family::Shift { .. }) {
            return axis.mirror_range(along.start + 1..axis.len().min(along.end + 1));
        }
        let interval = problem.interval(parent);
        let mut start = axis.window(along.start, interval, 0..0).start;
        let mut end = axis.window(along.end - 1, interval, 0..0).end;
        // A left operand is read from the reader's own position on, up to its first lapse.
        if problem.formula[parent].left() == Some(step.node) {
            start = along.start;
            end = end.min(self.next_lapse(step, axis, along.end).unwrap_or(end));
        }
        axis.mirror_range(start..end.max(start))
    }

    /// The start of the next run of harmful values along `axis` after the one that goes on at `from`.
    fn next_lapse(&self, step: &BlameStep, axis: Axis<'_>, from: usize) -> Option<usize> {
        let harmful = step.harmful?;
        let values = &self.analysis.truth(step.node).value;
        let end = axis.len().min(from + MOST_SEARCHED);
        let harmless = axis.find(values, !harmful, from..end)?;
        axis.find(values, harmful, harmless..end)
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
