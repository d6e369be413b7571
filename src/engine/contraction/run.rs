//! A whole contraction: the steps of each half-round at once, until one constant is left.

use std::sync::Arc;

use rayon::prelude::*;

use super::step::{PendingStep, initial};
use super::{Attachment, Method, Step, Vertex, schedule};
use crate::bits::Bits;
use crate::engine::Problem;
use crate::error::Result;
use crate::progress::Progress;

/// With fewer positions in all its steps, a half-round is over before another thread could start.
const WORTH_THREADS: usize = 1 << 22;

/// The formula's values, with no record of the way there.
pub fn values(problem: &Problem, method: Method, progress: &Progress) -> Result<Arc<Bits>> {
    contract(problem, method, progress, drop)
}

/// Contracts the tree to one node, hands each step to `record`, and gives that node's constant.
pub fn contract(
    problem: &Problem,
    method: Method,
    progress: &Progress,
    mut record: impl FnMut(Step),
) -> Result<Arc<Bits>> {
    let formula = &problem.formula;
    let halves = schedule::halves(formula);
    let step_count: usize = halves.iter().map(Vec::len).sum();
    progress.begin("contracting", step_count as u64);

    // By slot. A vertex has no entry before a step changes it, nor after one removes it.
    let mut attachments: Vec<Option<Attachment>> = vec![None; Vertex::slots(formula)];
    let mut survivor = Vertex::Node(formula.root());
    for half in halves {
        let pending = half.into_iter().map(|triple| PendingStep {
            triple,
            leaf: attachments[triple.leaf.slot()].take(),
            parent: attachments[Vertex::Node(triple.parent).slot()].take(),
            sibling: attachments[triple.sibling.slot()].take(),
        });
        for step in take_all(pending.collect(), problem, method, progress)? {
            survivor = step.triple.sibling;
            attachments[survivor.slot()] = Some(step.result.clone());
            record(step);
        }
    }
    let last = attachments[survivor.slot()].take();
    match last.unwrap_or_else(|| initial(problem, survivor)) {
        Attachment::Constant(values) => Ok(values),
        _ => unreachable!("the last vertex is a leaf that has taken in all the others"),
    }
}

/// Takes the steps of one half-round, on all cores if that pays.
fn take_all(
    steps: Vec<PendingStep>,
    problem: &Problem,
    method: Method,
    progress: &Progress,
) -> Result<Vec<Step>> {
    let take = |step: PendingStep| {
        progress.advance(1)?;
        Ok(step.take(problem, method))
    };
    if steps.len() > 1 && steps.len() * problem.len() >= WORTH_THREADS {
        steps.into_par_iter().map(take).collect()
    } else {
        steps.into_iter().map(take).collect()
    }
}
