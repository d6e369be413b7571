//! Small changes that remove a violation. The engine verifies each one before it is offered.

mod bounds;
mod cells;

use std::ops::Range;

use super::{Claim, Evidence, Proof};
use crate::engine::{Problem, direct};
use crate::error::Result;
use crate::progress::Progress;
use crate::trace::Edit;

/// The positions times nodes that each of the two searches may evaluate.
const WORK: usize = 1_600_000_000;

#[derive(Clone, Debug, PartialEq)]
pub enum Change {
    Cell(Edit),
    /// A new interval for this place in the spec's text.
    Interval {
        span: Range<usize>,
        text: String,
    },
}

#[derive(Clone, Debug)]
pub struct Repair {
    pub change: Change,
    pub text: String,
    /// Whether the whole requirement holds afterwards.
    pub cures: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Repairs {
    /// A changed bound first, if there is one.
    pub found: Vec<Repair>,
    /// What was not found, or not tried.
    pub remarks: Vec<String>,
}

/// How a repair's text starts.
fn effect(cures: bool) -> &'static str {
    if cures {
        "holds"
    } else {
        "this violation goes"
    }
}

/// What a trial does for the value that should change, and for the requirement.
#[derive(Clone, Copy)]
struct Outcome {
    removes: bool,
    cures: bool,
}

/// Evaluates changed problems, as long as the budget lasts.
struct Trials<'a> {
    target: Claim,
    /// Where the requirement is judged.
    index: usize,
    left: usize,
    progress: &'a Progress,
}

impl Trials<'_> {
    /// The outcome on `problem`, or `None` once the budget is spent.
    fn run(&mut self, problem: &Problem) -> Result<Option<Outcome>> {
        let Some(left) = self.left.checked_sub(1) else {
            return Ok(None);
        };
        self.left = left;
        self.progress.advance(1)?;
        self.judge(problem).map(Some)
    }

    fn judge(&self, problem: &Problem) -> Result<Outcome> {
        let truths = direct::evaluate(problem, [self.target.node], &Progress::default())?;
        let removes = truths[self.target.node]
            .value
            .get(self.target.run.first.index())
            != self.target.value;
        Ok(Outcome {
            removes,
            cures: truths.root().value.get(self.index),
        })
    }
}

impl Repairs {
    /// The repairs for the failure that `proof` explains, whose evidence is `evidence`.
    pub fn find(proof: &Proof, evidence: &Evidence, progress: &Progress) -> Result<Self> {
        let (problem, formula) = (&proof.evaluated.problem, proof.formula());
        let index = if proof.root.node == formula.root() {
            proof.root.run.first.index()
        } else {
            0
        };
        // A comparison costs about as much as thirty operators do.
        let comparisons = formula
            .mentions
            .iter()
            .filter(|mention| mention.usage != crate::formula::Usage::Flag)
            .count();
        let trials = |nodes: usize| {
            let left = (WORK / (problem.len().max(2000) * nodes)).min(2000);
            progress.begin("trying repairs", left as u64);
            Trials {
                target: proof.focus(),
                index,
                left,
                progress,
            }
        };
        let mut repairs = Self::default();
        bounds::search(problem, trials(formula.len()), &mut repairs)?;
        cells::search(
            problem,
            evidence,
            trials(formula.len() + 30 * comparisons),
            &mut repairs,
        )?;
        Ok(repairs)
    }
}

impl std::fmt::Display for Repair {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.text)
    }
}
