//! The record of a contraction, from which the tree at any moment can be read.
//!
//! A *moment* is a number of steps done: 0 is the start, and the number of steps is the end.

use std::ops::Range;
use std::sync::Arc;

use super::run::contract;
use super::step::initial;
use super::{Attachment, Method, Monotone, Step, Vertex};
use crate::bits::Bits;
use crate::engine::Problem;
use crate::error::{Error, ErrorKind, Result};
use crate::formula::{Formula, NodeId, Op};
use crate::notice::Remedy;
use crate::progress::Progress;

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

/// Every step of one contraction, with every attachment that it made.
#[derive(Debug)]
pub struct History {
    pub problem: Arc<Problem>,
    pub method: Method,
    pub steps: Vec<Step>,
    /// The steps of each round.
    pub rounds: Vec<Range<usize>>,
    /// The constant that is left at the end.
    pub values: Arc<Bits>,
    /// By slot.
    vertices: Vec<VertexRecord>,
}

/// What the steps do to one vertex.
#[derive(Debug)]
struct VertexRecord {
    initial: Attachment,
    /// The steps that change its attachment.
    changes: Vec<u32>,
    /// The first moment without it.
    gone: usize,
}

/// The moment at which the last vertex goes.
const NEVER: usize = usize::MAX;
/// A larger record is refused, rather than left to exhaust the machine.
const MAX_GIB: usize = 8;
/// A record holds about this many bits for each node and position, apart from tables.
const BITS_A_CELL: usize = 4;

impl History {
    /// Refuses a problem whose record would not fit in memory.
    pub fn check_memory(problem: &Problem, method: Method) -> Result<()> {
        let nodes = problem.formula.len();
        let positions = problem.len();
        // Each table comes from composing two functions that have an operator each.
        let tables = match method {
            Method::Unary => problem.formula.untils().count() / 2,
            Method::Transducers => 0,
        };
        let vector_bytes = nodes * positions * BITS_A_CELL / 8;
        let table_bytes = tables * Monotone::largest_table_bytes(positions);
        if vector_bytes + table_bytes <= MAX_GIB << 30 {
            return Ok(());
        }
        let message = format!(
            "a record of {nodes} nodes over {positions} positions \
             is past the limit of {MAX_GIB} GiB"
        );
        Err(Error::new(ErrorKind::Limit, message).with_remedy(Remedy::KeepNoRecord))
    }

    pub fn new(problem: Arc<Problem>, method: Method, progress: &Progress) -> Result<Self> {
        Self::check_memory(&problem, method)?;
        let mut steps = Vec::new();
        let values = contract(&problem, method, progress, |step| steps.push(step))?;
        Ok(Self {
            rounds: rounds(&steps),
            vertices: vertex_records(&problem, &steps),
            problem,
            method,
            steps,
            values,
        })
    }

    pub fn formula(&self) -> &Formula {
        &self.problem.formula
    }

    /// The last step before `moment` that changed the attachment of `vertex`.
    pub fn changed_by(&self, vertex: Vertex, moment: usize) -> Option<usize> {
        let changes = &self.vertices[vertex.slot()].changes;
        let done = changes.partition_point(|&step| (step as usize) < moment);
        changes[..done].last().map(|&step| step as usize)
    }

    /// The step that removes `vertex`.
    pub fn removal(&self, vertex: Vertex) -> Option<usize> {
        match self.vertices[vertex.slot()].gone {
            0 | NEVER => None,
            moment => Some(moment - 1),
        }
    }

    /// `vertex` at `moment`, unless it is gone by then.
    pub fn live(&self, vertex: Vertex, moment: usize) -> Option<Live<'_>> {
        let record = &self.vertices[vertex.slot()];
        if record.gone <= moment {
            return None;
        }
        let Some(index) = self.changed_by(vertex, moment) else {
            return Some(Live {
                vertex,
                top: vertex.node(),
                attachment: &record.initial,
            });
        };
        let step = &self.steps[index];
        Some(Live {
            vertex,
            top: step.triple.top,
            attachment: &step.result,
        })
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
            if let Some(live) = self.live(vertex, moment) {
                return live;
            }
            let removal = self.vertices[vertex.slot()].gone - 1;
            vertex = self.steps[removal].triple.sibling;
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

/// The range of `steps` that each round has.
fn rounds(steps: &[Step]) -> Vec<Range<usize>> {
    let mut rounds = Vec::new();
    let mut start = 0;
    for round in steps.chunk_by(|a, b| a.triple.round == b.triple.round) {
        rounds.push(start..start + round.len());
        start += round.len();
    }
    rounds
}

fn vertex_records(problem: &Problem, steps: &[Step]) -> Vec<VertexRecord> {
    let record = |vertex: Vertex, gone: usize| VertexRecord {
        initial: initial(problem, vertex),
        changes: Vec::new(),
        gone,
    };
    let mut records = Vec::with_capacity(Vertex::slots(&problem.formula));
    for id in problem.formula.ids() {
        // A fresh leaf that does not exist is gone from the start.
        let has_fresh_leaf = problem.formula[id].op().is_some_and(Op::is_unary);
        records.push(record(Vertex::Node(id), NEVER));
        records.push(record(
            Vertex::Fresh(id),
            if has_fresh_leaf { NEVER } else { 0 },
        ));
    }
    for (index, Step { triple, .. }) in steps.iter().enumerate() {
        records[triple.leaf.slot()].gone = index + 1;
        records[Vertex::Node(triple.parent).slot()].gone = index + 1;
        records[triple.sibling.slot()].changes.push(index as u32);
    }
    records
}
