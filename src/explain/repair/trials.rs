//! Evaluating changed problems, as long as a budget lasts.

use std::ops::Range;
use std::sync::Arc;

use crate::engine::{Problem, direct};
use crate::error::Result;
use crate::explain::{Claim, Proof};
use crate::progress::Progress;
use crate::time::{Position, Run, Times};

/// The truth values that one search may work out.
const WORK: usize = 1_600_000_000;
/// A trial has a fixed cost, so a shorter trace counts as this long.
pub const SHORTEST_TRACE: usize = 2000;
const MOST_TRIALS: usize = 2000;
/// Cutting time into pieces anew costs about as much as this many evaluations.
const CUTTING_COST: usize = 5;

/// What a change does.
#[derive(Clone, Copy)]
pub struct Effect {
    /// The violation being explained is gone.
    pub removes: bool,
    /// The whole requirement holds.
    pub cures: bool,
}

/// What a change should achieve.
#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    Cure,
    Removal,
}

impl Goal {
    pub fn is_met(self, effect: Effect) -> bool {
        match self {
            Self::Cure => effect.cures,
            Self::Removal => effect.removes,
        }
    }
}

/// The judge of one search.
pub struct Trials<'a> {
    /// The value that should change.
    violation: Claim,
    /// Where the requirement is judged.
    pub position: Position,
    /// Those of the problem being explained.
    times: Arc<Times>,
    remaining: usize,
    /// Whether a trial was refused because the budget was spent.
    pub ran_out: bool,
    progress: &'a Progress,
}

impl<'a> Trials<'a> {
    /// Each trial is taken to cost as much as evaluating `operators` over the trace.
    pub fn new(proof: &Proof, operators: usize, progress: &'a Progress) -> Self {
        let times = proof.evaluated.problem.trace.times.clone();
        let mut work = times.len();
        if times.has_long_pieces() {
            work *= CUTTING_COST;
        }
        let positions = work.max(SHORTEST_TRACE);
        let remaining = (WORK / positions / operators).min(MOST_TRIALS);
        progress.begin("trying repairs", remaining as u64);
        Self {
            violation: proof.whole_focus(),
            position: judged_position(proof),
            times,
            remaining,
            ran_out: false,
            progress,
        }
    }

    /// Takes one trial from the budget, if one is left.
    pub fn take(&mut self) -> Result<bool> {
        if self.remaining == 0 {
            self.ran_out = true;
            return Ok(false);
        }
        self.remaining -= 1;
        self.progress.advance(1)?;
        Ok(true)
    }

    /// `changed` must have the nodes and the rows of the problem being explained.
    pub fn judge(&self, changed: &Problem) -> Result<Effect> {
        let Claim { node, run, value } = self.violation;
        let truths = direct::evaluate(changed, [node], &Progress::default())?;
        let violation = self.indices_in(changed, run);
        let judged = self.indices_in(changed, Run::at(self.position));
        Ok(Effect {
            removes: truths[node].value.find(value, violation).is_none(),
            cures: truths.root().value.get(judged.start),
        })
    }

    /// Where `run` lies in `changed`. With held values, that has other pieces and may have another tick.
    fn indices_in(&self, changed: &Problem, run: Run) -> Range<usize> {
        if self.times.is_held() {
            changed.times().overlapping(self.times.period(run))
        } else {
            run.indices()
        }
    }
}

/// Where the requirement has to hold after a change to what `proof` explains.
pub fn judged_position(proof: &Proof) -> Position {
    if proof.root.node == proof.formula().root() {
        proof.root.run.first
    } else {
        Position::FIRST
    }
}
