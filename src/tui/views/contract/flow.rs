//! A function laid out link by link, with the vector that goes into and comes out of each.
//!
//! The links and the constants are the contraction's own. No link is applied here: by the
//! contraction's invariant, a vector between two links is the truth of a subformula, which the
//! analysis has already.

use std::ops::Range;

use crate::bits::Bits;
use crate::engine::contraction::{
    Filter, Function, History, Known, Link, Live, Monotone, Stage, Vertex,
};
use crate::explain::Evaluated;
use crate::formula::{Formula, NodeId};
use crate::time::Position;

/// Of a longer chain, only this many links nearest the output are laid out.
const MOST_LINKS: usize = 64;

/// The values that go into a link or come out of it.
#[derive(Clone, Copy)]
pub enum Vector<'a> {
    Of {
        node: NodeId,
        values: &'a Bits,
    },
    /// What a monotone function's table gives: true at this many positions, and false after them.
    UpTo(usize),
}

impl Vector<'_> {
    pub fn node(self) -> Option<NodeId> {
        match self {
            Self::Of { node, .. } => Some(node),
            Self::UpTo(_) => None,
        }
    }

    /// The true positions among `indices`.
    pub fn count_in(self, indices: Range<usize>) -> usize {
        match self {
            Self::Of { values, .. } => values.count_in(indices),
            Self::UpTo(cut) => indices.end.min(cut).saturating_sub(indices.start),
        }
    }

    pub fn get(self, index: usize) -> bool {
        self.count_in(index..index + 1) == 1
    }
}

/// One link. A monotone function counts as three: its two filters and its table.
#[derive(Clone, Copy)]
pub enum Part<'a> {
    Filter(&'a Filter),
    Stage(&'a Stage),
    Table(&'a Monotone),
}

/// A link with its two vectors.
#[derive(Clone, Copy)]
pub struct Layer<'a> {
    pub output: Vector<'a>,
    pub part: Part<'a>,
    pub input: Vector<'a>,
    /// Whether it is of a step's f′.
    pub is_partial: bool,
}

/// The links of a function from its output down. Each one's input is the next one's output.
pub struct Flow<'a> {
    history: &'a History,
    evaluated: &'a Evaluated,
    pub output: Vector<'a>,
    pub layers: Vec<Layer<'a>>,
    /// The links under the last layer that are not laid out.
    pub omitted: usize,
    /// Whether the contraction has the input. If not, the vectors are what they turn out to be.
    pub is_input_known: bool,
}

impl<'a> Flow<'a> {
    /// What `live` carries: a function on the values that it waits for, or just a constant.
    pub fn of_node(live: Live<'a>, history: &'a History, evaluated: &'a Evaluated) -> Self {
        let mut flow = Self::ending_in(live.top, history, evaluated);
        if let Some(values) = live.attachment.constant() {
            flow.set_output(live.top, values);
            flow.is_input_known = true;
        }
        flow.add_attachment(live);
        flow
    }

    /// What step `index` composes: the sibling's function, then f′, and then the parent's function.
    pub fn of_step(index: usize, history: &'a History, evaluated: &'a Evaluated) -> Self {
        let step = &history.steps[index];
        let triple = step.triple;
        let before = |vertex| {
            history
                .live(vertex, index)
                .expect("a step's vertex is live")
        };
        let mut flow = Self::ending_in(triple.top, history, evaluated);
        if let Some(values) = step.result.constant() {
            flow.set_output(triple.top, values);
        }
        flow.add_attachment(before(Vertex::Node(triple.parent)));

        // Beside an empty sibling, the leaf is the only operand.
        let mut operand = before(triple.sibling);
        if operand.attachment.constant().is_none() && operand.attachment.function().is_none() {
            operand = before(triple.leaf);
        }
        let first_partial = flow.layers.len();
        flow.add_function(&step.partial, operand.top);
        for layer in &mut flow.layers[first_partial..] {
            layer.is_partial = true;
        }
        flow.add_attachment(operand);

        if let Some(values) = operand.attachment.constant() {
            flow.set_input(operand.top, values);
        }
        flow
    }

    /// The lowest vector that is laid out.
    pub fn input(&self) -> Vector<'a> {
        self.layers.last().map_or(self.output, |layer| layer.input)
    }

    fn ending_in(node: NodeId, history: &'a History, evaluated: &'a Evaluated) -> Self {
        Self {
            history,
            evaluated,
            output: truth(evaluated, node),
            layers: Vec::new(),
            omitted: 0,
            is_input_known: false,
        }
    }

    fn set_output(&mut self, node: NodeId, values: &'a Bits) {
        self.output = Vector::Of { node, values };
    }

    fn set_input(&mut self, node: NodeId, values: &'a Bits) {
        self.is_input_known = true;
        if self.omitted == 0
            && let Some(layer) = self.layers.last_mut()
        {
            layer.input = Vector::Of { node, values };
        }
    }

    fn add_attachment(&mut self, live: Live<'a>) {
        if let Some(function) = live.attachment.function() {
            self.add_function(function, live.place());
        }
    }

    /// Adds the links of `function`, which takes the values of `hole`, under those there are.
    fn add_function(&mut self, function: &'a Function, hole: NodeId) {
        match function {
            Function::Identity => {}
            Function::Filter(filter) => self.add_on_node(Part::Filter(filter), hole),
            Function::Monotone(monotone) => self.add_monotone(monotone, hole),
            Function::Chain(links) => self.add_chain(links, hole),
        }
    }

    /// No two filters are neighbours, so a filter reads a stage's output or the hole.
    fn add_chain(&mut self, links: &'a [Link], hole: NodeId) {
        let first = links.len().saturating_sub(MOST_LINKS);
        for index in (first..links.len()).rev() {
            match (&links[index], links[..index].last()) {
                (Link::Stage(stage), _) => {
                    let operand = stage_operand(stage, self.history.formula());
                    self.add_on_node(Part::Stage(stage), operand);
                }
                (Link::Filter(filter), Some(Link::Stage(below))) => {
                    self.add_on_node(Part::Filter(filter), below.operator);
                }
                (Link::Filter(filter), _) => self.add_on_node(Part::Filter(filter), hole),
            }
        }
        self.omitted += first;
    }

    /// A filter of its that changes nothing is left out.
    fn add_monotone(&mut self, monotone: &'a Monotone, hole: NodeId) {
        let operator = &self.history.formula()[monotone.operator];
        let operand = operator.children().next().unwrap_or(hole);
        if !changes_nothing(&monotone.outer) {
            let witness = furthest_witness(monotone, &self.evaluated.truths[operand].value);
            let position = witness.map(Position::from_index);
            let cut = monotone.cut_for(self.history.problem.times(), position);
            self.add(Part::Filter(&monotone.outer), Vector::UpTo(cut));
        }
        if changes_nothing(&monotone.inner) {
            self.add_on_node(Part::Table(monotone), hole);
        } else {
            self.add_on_node(Part::Table(monotone), operand);
            self.add_on_node(Part::Filter(&monotone.inner), hole);
        }
    }

    fn add_on_node(&mut self, part: Part<'a>, input: NodeId) {
        self.add(part, truth(self.evaluated, input));
    }

    fn add(&mut self, part: Part<'a>, input: Vector<'a>) {
        if self.layers.len() == MOST_LINKS {
            self.omitted += 1;
            return;
        }
        self.layers.push(Layer {
            output: self.input(),
            part,
            input,
            is_partial: false,
        });
    }
}

fn truth(evaluated: &Evaluated, node: NodeId) -> Vector<'_> {
    let values = &evaluated.truths[node].value;
    Vector::Of { node, values }
}

/// The operand whose values `stage` takes in.
fn stage_operand(stage: &Stage, formula: &Formula) -> NodeId {
    let mut operands = formula[stage.operator].children();
    let operand = match stage.known {
        Known::Right(_) => operands.next(),
        Known::Left(_) | Known::Nothing => operands.next_back(),
    };
    operand.expect("a stage's operator has an operand")
}

fn changes_nothing(filter: &Filter) -> bool {
    let len = filter.reads.len();
    filter.offset == 0 && filter.reads.count_in(0..len) == len && filter.flips.count_in(0..len) == 0
}

/// The index of the one input that the table of `monotone` looks at.
pub fn furthest_witness(monotone: &Monotone, input: &Bits) -> Option<usize> {
    let witness = !monotone.until.dual;
    if monotone.until.direction.is_future() {
        input.rfind(witness, 0..input.len())
    } else {
        input.first(witness)
    }
}
