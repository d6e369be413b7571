//! The questions of practice. Each is read off the record of the contraction.

mod filter;
mod kind;
mod leaves;
mod window;

use super::scene::{is_constant, label};
use crate::engine::contraction::{AttachmentKind, Function, History, StageOutput, Step, Vertex};
use crate::text::clip;
use crate::time::Position;
use crate::tui::analysis::Contracted;

/// The keys of the options, in order.
pub const OPTION_KEYS: [char; 4] = ['a', 'b', 'c', 'd'];
/// The columns for a subformula, so that a question and its options fit the smallest pane.
const NAME_WIDTH: usize = 22;
/// Knuth's constant for multiplicative hashing.
const HASH_FACTOR: usize = 2_654_435_761;
/// The search for a cell to ask about starts less than this far after the cursor.
const MAX_JUMP: usize = 7;
/// The search for a window of several inputs tries this many outputs.
const MOST_TRIED: usize = 32;

/// What a question is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    /// The leaves that each half of the round takes.
    Leaves,
    /// The kind of the sibling's new attachment.
    Kind,
    /// One output of f′, which is a filter.
    Filter,
    /// One output of f′, which is a transducer.
    Window,
    /// One cell of the constant that the step makes.
    Constant,
}

impl Topic {
    /// The questions before step `index`, in an order in which none gives a later one away.
    pub fn all_about(index: usize, history: &History) -> Vec<Self> {
        let mut topics = Vec::new();
        let Some(step) = history.steps.get(index) else {
            return topics;
        };
        if history.after_round(step.triple.round) == index {
            topics.push(Self::Leaves);
        }
        topics.push(Self::Kind);
        let makes_constant = step.result.constant().is_some();
        match step.partial.kind() {
            AttachmentKind::Filter if !makes_constant => topics.push(Self::Filter),
            AttachmentKind::Transducer => topics.push(Self::Window),
            _ => {}
        }
        if makes_constant {
            topics.push(Self::Constant);
        }
        topics
    }
}

/// A question that is answered by picking an option.
pub struct Choices {
    pub question: String,
    /// All different, and no more than there are keys.
    pub options: Vec<String>,
    /// The one option that is right.
    pub right: String,
    /// The right answer, as a clause.
    pub answer: String,
    /// Why it is right, as a clause.
    pub reasons: String,
}

/// The step and the cell that a question is about.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub contracted: &'a Contracted,
    pub index: usize,
    pub position: Position,
}

impl<'a> Subject<'a> {
    /// The question on `topic`. That on a constant has no options: it is true or false.
    pub fn choices(self, topic: Topic) -> Option<Choices> {
        let partial = &self.history().steps.get(self.index)?.partial;
        match (topic, partial) {
            (Topic::Leaves, _) => Some(leaves::choices(self)),
            (Topic::Kind, _) => Some(kind::choices(self)),
            (Topic::Filter, Function::Filter(filter)) => Some(filter::choices(self, filter)),
            (Topic::Window, _) => Some(window::choices(self, partial.stages().next()?)),
            (Topic::Filter | Topic::Constant, _) => None,
        }
    }

    /// The cell to ask about, after `answered` questions.
    ///
    /// A hash scatters the cells and the answers, so that neither follows from the last question.
    pub fn choose_cell(self, topic: Topic, answered: usize) -> Position {
        let step = self.step();
        let len = self.history().problem.len();
        let hash = scatter(self.index + MAX_JUMP * answered);
        let start = (self.position.index() + hash % MAX_JUMP) % len;
        let bits = match (topic, &step.partial) {
            (Topic::Leaves | Topic::Kind, _) => return self.position,
            (Topic::Window, _) => return Position::from_index(self.wide_window_near(start)),
            (Topic::Filter, Function::Filter(filter)) => Some(&filter.reads),
            _ => step.result.constant().map(|values| &**values),
        };
        let wanted = (hash >> 5) & 1 == 1;
        let found = bits.and_then(|bits| {
            let later = bits.find(wanted, start..len);
            later.or_else(|| bits.rfind(wanted, 0..start))
        });
        Position::from_index(found.unwrap_or(start))
    }

    /// The output of f′ nearest to `start` that reads several inputs, or else `start`.
    fn wide_window_near(self, start: usize) -> usize {
        let Some(stage) = self.step().partial.stages().next() else {
            return start;
        };
        let times = self.history().problem.times();
        let first = start.saturating_sub(MOST_TRIED / 2);
        let indices = first..times.len().min(first + MOST_TRIED);
        let outputs = stage.outputs(times, indices.clone());
        let is_wide = |index: &usize| match outputs[index - first] {
            StageOutput::Window(run) => !run.is_single(),
            StageOutput::Constant(_) => false,
        };
        let wide = indices.filter(is_wide);
        let nearest = wide.min_by_key(|index| index.abs_diff(start));
        nearest.unwrap_or(start)
    }

    fn history(self) -> &'a History {
        &self.contracted.history
    }

    fn step(self) -> &'a Step {
        &self.history().steps[self.index]
    }

    /// What the tree calls `vertex` before the step.
    fn name(self, vertex: Vertex) -> String {
        let formula = self.history().formula();
        match self.history().live(vertex, self.index) {
            Some(live) if is_constant(live) => live.meaning(formula, NAME_WIDTH),
            _ => clip(&label(formula, vertex), NAME_WIDTH).into_owned(),
        }
    }

    fn leaf_name(self) -> String {
        self.name(self.step().triple.leaf)
    }

    fn operator_name(self) -> String {
        self.name(Vertex::Node(self.step().triple.parent))
    }

    /// Asks for the output of f′ at the position.
    fn output_question(self) -> String {
        let kind = self.step().partial.kind();
        let context = self.history().partial_context(self.index, NAME_WIDTH);
        let position = self.position;
        format!("The step makes the {kind}\n`{context}`.\nWhat is its output {position}?")
    }

    /// What f′ does at the position.
    fn output_answer(self) -> String {
        self.history().reading(&self.step().partial, self.position)
    }

    /// A number that looks random, and is the same whenever this question is drawn.
    fn hash(self) -> usize {
        let nodes = self.history().formula().len();
        scatter(nodes + self.index + MAX_JUMP * self.position.index())
    }

    /// `right` among the first different ones of `wrong`, in a place that cannot be foreseen.
    fn mixed(self, right: &str, wrong: impl IntoIterator<Item = String>) -> Vec<String> {
        let mut options = vec![right.to_owned()];
        for option in wrong {
            if options.len() < OPTION_KEYS.len() && !options.contains(&option) {
                options.push(option);
            }
        }
        options.sort();
        let turn = self.hash() % options.len();
        options.rotate_left(turn);
        options
    }
}

fn scatter(seed: usize) -> usize {
    (seed + 3).wrapping_mul(HASH_FACTOR) >> 9
}

/// The option for an output that does not depend on the input.
fn fixed_option(value: bool) -> String {
    format!("always {value}")
}
