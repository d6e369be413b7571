//! Tree contraction: partial evaluation, in rounds of simultaneous steps.

mod attachment;
mod filter;
mod history;
mod lattice;
mod monotone;
mod narrate;
mod schedule;
mod transducer;

use std::sync::Arc;

pub use attachment::{Attachment, AttachmentKind, Function, Link};
pub use filter::{Filter, Pattern};
pub use history::{History, Live, Step};
pub use lattice::{Gate, Lattice};
pub use monotone::Monotone;
use rayon::prelude::*;
pub use schedule::{Triple, Vertex};
pub use transducer::{Known, Output, Stage};

use super::Problem;
use crate::bits::Bits;
use crate::error::Result;
use crate::formula::Family;
use crate::progress::Progress;

/// With fewer positions than this in all its steps, a half-round is over before another thread could start.
const WORTH_THREADS: usize = 1 << 22;

/// What `F`, `G`, `O` and `H` become.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Transducers,
    /// Monotone functions. The formula must be in UTL≥.
    Unary,
}

impl Method {
    /// The engine's name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Transducers => "contraction",
            Self::Unary => "unary",
        }
    }
}

/// The formula's values, with no record of the way there.
pub fn values(problem: &Problem, method: Method, progress: &Progress) -> Result<Arc<Bits>> {
    contract(problem, method, progress, |_| {})
}

/// The attachment that `vertex` starts with.
fn initial(problem: &Problem, vertex: Vertex) -> Attachment {
    match vertex {
        Vertex::Fresh(_) => Attachment::Empty,
        Vertex::Node(id) => problem.leaf(id).map_or(
            Attachment::Function(Function::Identity),
            Attachment::Constant,
        ),
    }
}

/// Contracts the tree to one node, hands each step to `record`, and gives that node's constant.
fn contract(
    problem: &Problem,
    method: Method,
    progress: &Progress,
    mut record: impl FnMut(Step),
) -> Result<Arc<Bits>> {
    let formula = &problem.formula;
    let halves = schedule::halves(formula);
    progress.begin(
        "contracting",
        halves.iter().map(|half| half.len() as u64).sum(),
    );
    // A vertex has no entry before a step changes it, nor after one removes it.
    let mut changed: Vec<Option<Attachment>> = vec![None; 2 * formula.len()];
    let mut last = Vertex::Node(formula.root());
    for half in halves {
        let mut take = |vertex: Vertex| changed[vertex.slot()].take();
        let work: Vec<_> = half
            .iter()
            .map(|t| {
                (
                    *t,
                    [t.leaf, Vertex::Node(t.parent), t.sibling].map(|v| (v, take(v))),
                )
            })
            .collect();
        let run = |(triple, inputs): (Triple, [(Vertex, Option<Attachment>); 3])| {
            let inputs = inputs
                .map(|(vertex, attachment)| attachment.unwrap_or_else(|| initial(problem, vertex)));
            progress
                .advance(1)
                .map(|()| step(problem, method, triple, inputs))
        };
        let steps: Result<Vec<Step>> =
            match half.len() > 1 && half.len() * problem.len() >= WORTH_THREADS {
                true => work.into_par_iter().map(run).collect(),
                false => work.into_iter().map(run).collect(),
            };
        for step in steps? {
            last = step.triple.sibling;
            changed[last.slot()] = Some(step.result.clone());
            record(step);
        }
    }
    match changed[last.slot()]
        .take()
        .unwrap_or_else(|| initial(problem, last))
    {
        Attachment::Constant(values) => Ok(values),
        _ => unreachable!("the last vertex is a leaf that has taken in all the others"),
    }
}

/// Folds a leaf and its parent into its sibling.
fn step(
    problem: &Problem,
    method: Method,
    triple: Triple,
    [leaf, parent, sibling]: [Attachment; 3],
) -> Step {
    let (times, id) = (problem.times(), triple.parent);
    let (Attachment::Function(above), Some(op)) = (parent, problem.formula[id].op()) else {
        unreachable!("a parent is an operator, and has a function")
    };
    let constant = leaf.constant().cloned();
    let known = match constant.clone() {
        Some(values) if !op.is_unary() && triple.leaf_is_left => Known::Left(values),
        Some(values) if !op.is_unary() => Known::Right(values),
        _ => Known::Nothing,
    };
    let interval = problem.interval(id);
    let partial = match op.family() {
        Family::Not => Filter::negation(times.len()).into(),
        Family::Boolean(connective) => Filter::boolean(
            connective,
            &constant.clone().unwrap_or_default(),
            triple.leaf_is_left,
        )
        .into(),
        Family::Shift { direction, weak } => Filter::shift(times, direction, interval, weak).into(),
        Family::Until(until) if method == Method::Unary => {
            Function::Monotone(Arc::new(Monotone::new(id, until, interval, times.len())))
        }
        Family::Until(until) => Function::Chain(vec![Link::Stage(Arc::new(Stage {
            operator: id,
            until,
            interval,
            known,
        }))]),
    };
    let evaluate = |operand: &Bits| {
        Attachment::Constant(Arc::new(
            above.apply(times, partial.apply(times, operand.clone())),
        ))
    };
    let result = match &sibling {
        Attachment::Function(below) => {
            Attachment::Function(above.after(&partial.after(below, times), times))
        }
        Attachment::Constant(operand) => evaluate(operand),
        Attachment::Empty => evaluate(&constant.unwrap_or_default()),
    };
    Step {
        triple,
        partial,
        result,
    }
}
