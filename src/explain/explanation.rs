//! Everything there is to say about a formula at one position.

use std::sync::Arc;

use super::{Budget, Closeness, Evaluated, Evidence, Proof, Repairs, Verdict};
use crate::engine::Problem;
use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::time::Position;

/// A verdict with its proof, the cells that the proof rests on, and the ways to change it.
#[derive(Debug)]
pub struct Explanation {
    pub verdict: Verdict,
    pub proof: Proof,
    pub evidence: Evidence,
    /// Only if the margin is finite.
    pub closeness: Option<Closeness>,
    /// If the formula holds, there is only its slack.
    pub repairs: Repairs,
}

impl Explanation {
    /// Explains the position that users call `number`.
    pub fn new(problem: Arc<Problem>, number: usize, progress: &Progress) -> Result<Self> {
        let Some(position) = Position::from_number(number, problem.len()) else {
            return Err(Error::trace(format!("there is no position {number}"))
                .in_file(&problem.trace.name)
                .help(format!("its positions are 1 to {}", problem.len())));
        };
        let root = problem.formula.root();
        let evaluated = Evaluated::new(problem, progress)?;
        let verdict = evaluated.verdict(position);
        let proof = Proof::new(evaluated, root, position, Budget::FULL, progress)?;
        let evidence = proof.evidence(progress)?;
        let repairs = if verdict.holds {
            Repairs::slack(&proof, progress)?
        } else {
            Repairs::find(&proof, &evidence, progress)?
        };
        Ok(Self {
            closeness: Closeness::beside(&proof, progress)?,
            verdict,
            proof,
            evidence,
            repairs,
        })
    }
}
