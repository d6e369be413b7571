//! Proofs of a subformula's value.
//!
//! A proof is a tree of [`Claim`]s that ends in atoms. It is never built whole. A [`Proof`] records which reason to
//! take wherever there are several, and works out a claim's children when they are asked for.

mod cost;
mod evidence;
mod operator;
mod outline;
mod pinned;
mod premises;
mod reach;
mod sums;
mod sweep;
mod until_cost;

use std::ops::Range;
use std::sync::Arc;

pub use evidence::{Evidence, Fact};
use rustc_hash::FxHashMap;
pub(super) use sweep::{Rule, Sweep};

use super::{Evaluated, blame};
use crate::error::Result;
use crate::formula::{Formula, NodeId};
use crate::progress::Progress;
use crate::time::{Position, Run};
use cost::Choices;
use pinned::Pinned;

/// How many costs, one a subformula and position, the search for the smallest proof may work out.
#[derive(Clone, Copy, Debug)]
pub struct Budget(pub usize);

impl Budget {
    pub const FULL: Self = Self(32_000_000);
    /// For a sentence in passing.
    pub const QUICK: Self = Self(500_000);
}

/// That a subformula has one value throughout a run of positions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Claim {
    pub node: NodeId,
    pub run: Run,
    pub value: bool,
}

/// Why one subformula has its value at one position.
#[derive(Debug)]
pub struct Proof {
    pub evaluated: Arc<Evaluated>,
    /// What it proves.
    pub root: Claim,
    pinned: Pinned,
    /// The reasons of the smallest proof. `None` past the budget, where the nearest reason is taken instead.
    choices: Option<FxHashMap<NodeId, Choices>>,
}

/// An operator of until's family at one position, with the rule that proves its value there.
pub(super) struct Application<'a> {
    /// It stands at `index`.
    pub sweep: Sweep<'a>,
    /// The position, along the operator's axis.
    pub index: usize,
    pub rule: Rule,
}

impl Proof {
    pub fn new(
        evaluated: Arc<Evaluated>,
        node: NodeId,
        position: Position,
        budget: Budget,
        progress: &Progress,
    ) -> Result<Self> {
        let root = Claim {
            node,
            run: Run::at(position),
            value: evaluated.value(node, position),
        };
        let pinned = Pinned::new(&evaluated, node, position);
        let choices = cost::choose(&evaluated, root, &pinned, budget, progress)?;
        Ok(Self {
            evaluated,
            root,
            pinned,
            choices,
        })
    }

    pub fn formula(&self) -> &Formula {
        &self.evaluated.problem.formula
    }

    /// Whether no proof has fewer cells, given the violation that explains an outermost `G` or `H`.
    pub fn is_smallest(&self) -> bool {
        self.choices.is_some()
    }

    /// Whether a continuation of the trace may change the value somewhere in `claim`.
    pub fn is_open(&self, claim: Claim) -> bool {
        let open = self.evaluated.truths[claim.node].open.as_ref();
        open.is_some_and(|open| open.find(true, claim.run.indices()).is_some())
    }

    /// The violation that the proof turns on, or else what it proves.
    pub fn focus(&self) -> Claim {
        if self.pinned.violations.is_empty() {
            return self.root;
        }
        let mut pending = vec![self.root];
        while let Some(claim) = pending.pop() {
            if self.pinned.violations.contains_key(&claim.node) {
                return self.unfold(claim).first().copied().unwrap_or(claim);
            }
            if blame::is_boolean_operator(self.formula(), claim.node) {
                pending.extend(self.unfold(claim).iter().rev());
            }
        }
        self.root
    }

    /// Like [`Self::focus`], but with held values a violation is a whole span of time.
    pub(super) fn whole_focus(&self) -> Claim {
        let focus = self.focus();
        if focus == self.root || !self.evaluated.problem.times().is_held() {
            return focus;
        }
        let operator = self.formula()[focus.node].parent;
        let Some(mut sweep) = operator.and_then(|id| Sweep::new(&self.evaluated, id)) else {
            return focus;
        };
        sweep.move_to(sweep.axis.mirror(self.root.run.first.index()));
        self.widened(focus, sweep.axis.mirror_range(sweep.window))
    }

    /// `claim` for as long as its subformula keeps its value, within `limits`.
    pub(super) fn widened(&self, claim: Claim, limits: Range<usize>) -> Claim {
        let values = &self.evaluated.truths[claim.node].value;
        let before = values.rfind(!claim.value, limits.start..claim.run.first.index());
        let after = values.find(!claim.value, claim.run.last.index()..limits.end);
        let start = before.map_or(limits.start, |index| index + 1);
        let run = Run::of(start..after.unwrap_or(limits.end));
        Claim {
            run: run.unwrap_or(claim.run),
            ..claim
        }
    }

    /// How `claim` is proved, if it is about an operator of until's family at one position.
    pub(super) fn application(&self, claim: Claim) -> Option<Application<'_>> {
        if !claim.run.is_single() {
            return None;
        }
        let mut sweep = Sweep::new(&self.evaluated, claim.node)?;
        let index = sweep.axis.mirror(claim.run.first.index());
        sweep.move_to(index);
        let rule = self.rule(claim.node, &sweep, index);
        Some(Application { sweep, index, rule })
    }

    /// The rule for `id` at `index` of its axis, where `sweep` stands.
    fn rule(&self, id: NodeId, sweep: &Sweep<'_>, index: usize) -> Rule {
        if let Some(violation) = self.pinned.violations.get(&id) {
            return Rule::Witness(sweep.axis.mirror(violation.index()) as u32);
        }
        match self.choices_for(id) {
            Some(Choices::Rules { start, rules }) => rules[index - start],
            _ => sweep.nearest_rule(index),
        }
    }

    fn choices_for(&self, id: NodeId) -> Option<&Choices> {
        self.choices.as_ref()?.get(&id)
    }
}
