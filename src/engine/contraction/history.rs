//! The record of a contraction, from which the tree at any moment can be read.
//!
//! A *moment* is a number of steps done: 0 is the start, and the number of steps is the end.

use std::ops::Range;
use std::sync::Arc;

use super::{Attachment, Function, Method, Triple, Vertex, contract, initial};
use crate::bits::Bits;
use crate::engine::Problem;
use crate::error::{Error, ErrorKind, Result};
use crate::formula::{Formula, NodeId, Op};
use crate::progress::Progress;

#[derive(Clone, Debug)]
pub struct Step {
    pub triple: Triple,
    /// The paper's f′: the parent's operator with the leaf's constant filled in.
    pub partial: Function,
    /// The sibling's new attachment.
    pub result: Attachment,
}

/// A vertex that no step has removed yet.
#[derive(Clone, Copy, Debug)]
pub struct Live<'a> {
    pub vertex: Vertex,
    /// The highest node of the parse tree that it stands for.
    pub top: NodeId,
    pub attachment: &'a Attachment,
}

impl Live<'_> {
    /// The node that shows it: an operator keeps its place, and a constant takes that of all it has replaced.
    pub fn place(&self) -> NodeId {
        if self.attachment.constant().is_some() {
            self.top
        } else {
            self.vertex.node()
        }
    }

    /// The subformula that a constant has the values of, or the context that a function evaluates.
    pub fn meaning(&self, formula: &Formula, width: usize) -> String {
        match self.attachment {
            Attachment::Empty => String::new(),
            Attachment::Constant(_) => formula.brief(self.top, width),
            Attachment::Function(_) => formula.context(self.top, Some(self.vertex.node()), width),
        }
    }
}

#[derive(Debug)]
pub struct History {
    pub problem: Arc<Problem>,
    pub method: Method,
    pub steps: Vec<Step>,
    /// The steps of each round.
    pub rounds: Vec<Range<usize>>,
    pub values: Arc<Bits>,
    /// By slot.
    vertices: Vec<Fate>,
}

#[derive(Debug)]
struct Fate {
    initial: Attachment,
    /// The steps that change its attachment.
    changes: Vec<u32>,
    /// The first moment without it.
    gone: usize,
}

/// A record that would take more memory than this is refused, rather than left to exhaust the machine.
const MAX_BYTES: usize = 8 << 30;

impl History {
    /// Refuses a problem whose record would not fit in memory.
    pub fn check_memory(problem: &Problem, method: Method) -> Result<()> {
        let (formula, n) = (&problem.formula, problem.len());

        let tables = if method == Method::Unary {
            formula.untils().count() / 2
        } else {
            0
        };
        if formula.len() * n / 2 + tables * n * size_of::<u32>() <= MAX_BYTES {
            return Ok(());
        }
        let message = format!(
            "a record of {} nodes over {n} positions is past the limit of 8 GiB",
            formula.len()
        );
        Err(Error::new(ErrorKind::Limit, message)
            .help("`pathfold check` keeps no record; or take a part of the trace"))
    }

    pub fn new(problem: Arc<Problem>, method: Method, progress: &Progress) -> Result<Self> {
        Self::check_memory(&problem, method)?;
        let mut steps: Vec<Step> = Vec::new();
        let values = contract(&problem, method, progress, |step| steps.push(step))?;
        let fates = problem.formula.ids().flat_map(|id| {
            let has_fresh = problem.formula[id].op().is_some_and(Op::is_unary);
            [(Vertex::Node(id), true), (Vertex::Fresh(id), has_fresh)].map(|(vertex, exists)| {
                Fate {
                    initial: initial(&problem, vertex),
                    changes: Vec::new(),
                    gone: if exists { usize::MAX } else { 0 },
                }
            })
        });
        let (mut vertices, mut rounds): (Vec<Fate>, Vec<Range<usize>>) =
            (fates.collect(), Vec::new());
        for (index, Step { triple, .. }) in steps.iter().enumerate() {
            vertices[triple.leaf.slot()].gone = index + 1;
            vertices[Vertex::Node(triple.parent).slot()].gone = index + 1;
            vertices[triple.sibling.slot()].changes.push(index as u32);
            rounds.resize(triple.round + 1, index..index);
            rounds[triple.round].end = index + 1;
        }
        Ok(Self {
            problem,
            method,
            steps,
            rounds,
            values,
            vertices,
        })
    }

    pub fn formula(&self) -> &Formula {
        &self.problem.formula
    }

    /// The last step before `moment` that changed the attachment of `vertex`.
    pub fn changed_by(&self, vertex: Vertex, moment: usize) -> Option<usize> {
        let changes = &self.vertices[vertex.slot()].changes;
        changes[..changes.partition_point(|&step| (step as usize) < moment)]
            .last()
            .map(|&step| step as usize)
    }

    /// The step that removes `vertex`.
    pub fn removal(&self, vertex: Vertex) -> Option<usize> {
        self.vertices[vertex.slot()]
            .gone
            .checked_sub(1)
            .filter(|&step| step < self.steps.len())
    }

    /// `vertex` at `moment`, unless it is gone by then.
    pub fn live(&self, vertex: Vertex, moment: usize) -> Option<Live<'_>> {
        let fate = Some(&self.vertices[vertex.slot()]).filter(|fate| moment < fate.gone)?;
        Some(
            match self
                .changed_by(vertex, moment)
                .map(|step| &self.steps[step])
            {
                Some(step) => Live {
                    vertex,
                    top: step.triple.top,
                    attachment: &step.result,
                },
                None => Live {
                    vertex,
                    top: vertex.node(),
                    attachment: &fate.initial,
                },
            },
        )
    }

    /// The live vertices at `moment`, children first and from the left.
    pub fn all_live(&self, moment: usize) -> impl Iterator<Item = Live<'_>> {
        let vertices = self
            .formula()
            .ids()
            .flat_map(|id| [Vertex::Fresh(id), Vertex::Node(id)]);
        vertices.filter_map(move |vertex| self.live(vertex, moment))
    }

    /// The step that evaluates the operator `id` in part.
    pub fn step_of(&self, id: NodeId) -> Option<usize> {
        self.removal(Vertex::Node(id))
            .filter(|&step| self.steps[step].triple.parent == id)
    }

    /// The live vertex that stands for `id` at `moment`: the node itself, or the one that has taken it in.
    pub fn holder(&self, id: NodeId, moment: usize) -> Live<'_> {
        let mut vertex = Vertex::Node(id);
        loop {
            match self.live(vertex, moment) {
                Some(live) => return live,
                None => {
                    vertex = self.steps[self.vertices[vertex.slot()].gone - 1]
                        .triple
                        .sibling
                }
            }
        }
    }

    /// The steps from `moment` to the end of their round.
    pub fn coming(&self, moment: usize) -> Range<usize> {
        moment..self.after_round(self.rounds_done(moment) + 1)
    }

    /// The moment after `rounds` whole rounds.
    pub fn after_round(&self, rounds: usize) -> usize {
        self.rounds
            .get(rounds)
            .map_or(self.steps.len(), |round| round.start)
    }

    /// The whole rounds done at `moment`.
    pub fn rounds_done(&self, moment: usize) -> usize {
        self.rounds.partition_point(|round| round.end <= moment)
    }
}
