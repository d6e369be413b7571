//! Everything there is to say about a formula at one position.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Budget, Claim, Evaluated, Evidence, Proof, Repairs, Verdict};
use crate::engine::Problem;
use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::time::Position;

#[derive(Debug)]
pub struct Explanation {
    pub verdict: Verdict,
    pub proof: Proof,
    pub evidence: Evidence,
    /// None if the formula holds.
    pub repairs: Repairs,
}

impl Explanation {
    /// Explains the position that users call `number`.
    pub fn new(problem: Arc<Problem>, number: usize, progress: &Progress) -> Result<Self> {
        let position = Position::from_number(number, problem.len()).ok_or_else(|| {
            let error =
                Error::trace(format!("there is no position {number}")).in_file(&problem.trace.name);
            error.help(format!("its positions are 1 to {}", problem.len()))
        })?;
        let evaluated = Evaluated::new(problem, progress)?;
        let (verdict, root) = (
            evaluated.verdict(position),
            evaluated.problem.formula.root(),
        );
        let proof = Proof::new(evaluated, root, position, Budget::FULL, progress)?;
        let evidence = proof.evidence(progress)?;
        let repairs = if verdict.holds {
            Repairs::default()
        } else {
            Repairs::find(&proof, &evidence, progress)?
        };
        Ok(Self {
            verdict,
            proof,
            evidence,
            repairs,
        })
    }
}

/// A line of a proof's outline.
#[derive(Clone, Copy, Debug)]
pub struct Line {
    pub claim: Claim,
    pub depth: usize,
    /// Whether it has children that the outline leaves out.
    pub folded: bool,
}

impl Proof {
    /// At most `most` claims in reading order. The shallowest unfold first, and each whole or not at all.
    pub fn outline(&self, most: usize) -> Vec<Line> {
        let mut children: FxHashMap<Claim, (Vec<Claim>, bool)> = FxHashMap::default();
        let (mut queue, mut count) = (VecDeque::from([self.root]), 1);
        while let Some(claim) = queue.pop_front() {
            let (below, shown) = children.entry(claim).or_insert_with(|| {
                let below = self.unfold(claim);
                let fits = count + below.len() <= most;
                (below, fits)
            });
            if *shown && count + below.len() <= most {
                count += below.len();
                queue.extend(&*below);
            }
        }
        let (mut lines, mut pending) = (Vec::new(), vec![(self.root, 0)]);
        while let Some((claim, depth)) = pending.pop() {
            let fits = |(below, shown): &&(Vec<Claim>, bool)| {
                *shown && lines.len() + pending.len() + below.len() < most
            };
            let below = children.get(&claim).filter(fits).map(|entry| &entry.0);
            pending.extend(
                below
                    .into_iter()
                    .flatten()
                    .rev()
                    .map(|&child| (child, depth + 1)),
            );
            lines.push(Line {
                claim,
                depth,
                folded: below.is_none() && !self.unfold(claim).is_empty(),
            });
        }
        lines
    }
}
