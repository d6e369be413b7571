//! A contraction in plain words.

use std::fmt;

use crate::engine::contraction::{
    Attachment, AttachmentKind, Filter, Function, History, Known, Link, Method, Monotone, Pattern,
    Stage, StageOutput, Step, Vertex,
};
use crate::formula::{Family, Kind, Op};
use crate::text::{clip, counted};
use crate::time::Position;

/// Columns for a subformula within a sentence.
const NAME_WIDTH: usize = 30;

impl fmt::Display for AttachmentKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Empty => "empty",
            Self::Constant => "constant",
            Self::Identity => "identity",
            Self::Filter => "filter",
            Self::Transducer => "transducer",
            Self::Monotone => "monotone",
        })
    }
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

impl Stage {
    pub fn gate_name(&self) -> &'static str {
        if self.is_or() { "OR" } else { "AND" }
    }
}

impl Monotone {
    /// The one input that it looks at, as in "last true".
    pub fn witness_name(&self) -> String {
        let end = self.until.direction.pick("last", "first");
        format!("{end} {}", !self.until.dual)
    }
}

impl Function {
    /// Its kind, with a filter's offset or a transducer's length.
    pub fn summary(&self) -> String {
        match self {
            Self::Filter(filter) if filter.offset != 0 => {
                format!("filter, offset {:+}", filter.offset)
            }
            Self::Chain(_) => format!("transducer, {}", counted(self.stages().count(), "stage")),
            Self::Monotone(_) => "monotone function".to_owned(),
            Self::Identity | Self::Filter(_) => self.kind().to_string(),
        }
    }
}

impl History {
    /// The fragment, its bound, and what contraction gains here.
    pub fn gain(&self) -> String {
        let fragment = self.formula().fragment();
        let bound = fragment.bound();
        let rounds = counted(self.rounds.len(), "round");
        let levels = counted(self.formula().height(), "level");
        format!("{fragment}, {bound}; {rounds}, where bottom-up needs {levels}")
    }

    /// What `vertex` is called just before step `index`.
    pub fn name(&self, vertex: Vertex, index: usize) -> String {
        if let Some(live) = self.live(vertex, index)
            && live.attachment.constant().is_some()
        {
            return live.meaning(self.formula(), NAME_WIDTH);
        }
        match vertex {
            Vertex::Fresh(_) => "∅".to_owned(),
            Vertex::Node(id) => clip(&self.formula().label(id), NAME_WIDTH).into_owned(),
        }
    }

    /// The context that f′ evaluates in step `index`.
    pub fn partial_context(&self, index: usize, width: usize) -> String {
        let triple = self.steps[index].triple;
        let hole = match self.formula()[triple.parent].kind {
            Kind::Unary { operand, .. } => operand,
            Kind::Binary { right, .. } if triple.leaf_is_left => right,
            Kind::Binary { left, .. } => left,
            Kind::Constant(_) | Kind::Atom { .. } => return String::new(),
        };
        self.formula().context(triple.parent, Some(hole), width)
    }

    /// What step `index` does, and why it can.
    pub fn narrate(&self, index: usize) -> String {
        let step = &self.steps[index];
        let triple = step.triple;
        let parent = Vertex::Node(triple.parent);
        let leaf = self.name(triple.leaf, index);
        let op = self.name(parent, index);
        let sibling = self.name(triple.sibling, index);

        let applied = if self.carries_function(parent, index) {
            format!(", and what `{op}` carries is applied")
        } else {
            String::new()
        };
        if self.is_empty_leaf(triple.sibling, index) {
            return format!(
                "`{leaf}` is known and is the only operand, so `{op}` is evaluated on it{applied}. \
                 One constant remains."
            );
        }
        let becomes = self.describe_partial(step);
        let cause = if self.is_empty_leaf(triple.leaf, index) {
            format!("`{op}` needs nothing from its empty leaf ∅, so it becomes {becomes}")
        } else {
            format!("`{leaf}` is known, so `{op}` becomes {becomes}")
        };
        let Some(result) = step.result.function() else {
            return format!(
                "{cause}. `{sibling}` is known too, \
                 so the three nodes collapse into one constant{applied}."
            );
        };
        let carriers = [parent, triple.sibling].into_iter();
        let carriers = carriers.filter(|&vertex| self.carries_function(vertex, index));
        let neighbours = match carriers.count() {
            0 => return format!("{cause}. It waits on `{sibling}`, which is not known yet."),
            1 => "function",
            _ => "two functions",
        };
        let result = result.summary();
        format!(
            "{cause}. It composes with the {neighbours} beside it, \
             and waits on `{sibling}` as one {result}."
        )
    }

    fn is_empty_leaf(&self, vertex: Vertex, moment: usize) -> bool {
        let live = self.live(vertex, moment);
        live.is_some_and(|live| matches!(live.attachment, Attachment::Empty))
    }

    /// Whether `vertex` has a function other than the identity.
    fn carries_function(&self, vertex: Vertex, moment: usize) -> bool {
        let live = self.live(vertex, moment);
        let function = live.and_then(|live| live.attachment.function());
        function.is_some_and(|function| function.kind() != AttachmentKind::Identity)
    }

    /// What kind of function the f′ of `step` is, and what it does.
    fn describe_partial(&self, step: &Step) -> String {
        let family = self.formula()[step.triple.parent].op().map(Op::family);
        if let Function::Monotone(monotone) = &step.partial {
            let witness = monotone.witness_name();
            return format!("a monotone function, which looks only at its {witness} input");
        }
        if let Some(stage) = step.partial.stages().next() {
            let gate = stage.gate_name();
            let operand = match stage.known {
                Known::Nothing => "its operand",
                Known::Left(_) => "its right operand",
                Known::Right(_) => "its left operand",
            };
            return format!("a transducer: each output is an {gate} over a window of {operand}");
        }
        match family {
            Some(Family::Not) => "a filter that negates every position".to_owned(),
            Some(Family::Shift { direction, .. }) => {
                let neighbour =
                    direction.pick("next position (offset +1)", "previous position (offset -1)");
                format!("a filter that reads the {neighbour}")
            }
            _ => "a filter: each output is fixed, or follows the other operand".to_owned(),
        }
    }

    /// What `function` does at `position`; for a chain, what its last link does.
    pub fn reading(&self, function: &Function, position: Position) -> String {
        let times = self.problem.times();
        match function {
            Function::Identity => format!("output {position} copies input {position}"),
            Function::Filter(filter) => filter_reading(filter, position),
            Function::Monotone(monotone) => {
                let witness = monotone.witness_name();
                let cut = monotone.cut_for(times, Some(position));
                format!("{witness} input at {position}: cut after {cut}")
            }
            Function::Chain(links) => {
                let reading = match links.last() {
                    Some(Link::Filter(filter)) => filter_reading(filter, position),
                    Some(Link::Stage(stage)) => {
                        stage_reading(stage, stage.output(times, position), position)
                    }
                    None => String::new(),
                };
                if links.len() > 1 {
                    format!("at the chain's end, {reading}")
                } else {
                    reading
                }
            }
        }
    }
}

fn filter_reading(filter: &Filter, position: Position) -> String {
    let input = position.number().saturating_add_signed(filter.offset);
    match filter.pattern(position.index()) {
        Pattern::Constant(value) => format!("output {position} is always {value}"),
        Pattern::Pass => format!("output {position} copies input {input}"),
        Pattern::Negate => format!("output {position} negates input {input}"),
    }
}

fn stage_reading(stage: &Stage, output: StageOutput, position: Position) -> String {
    let gate = stage.gate_name();
    match output {
        StageOutput::Constant(value) => format!("output {position} is always {value}"),
        StageOutput::Window(run) if run.is_single() => {
            format!("output {position} copies input {run}")
        }
        StageOutput::Window(run) => format!("output {position} is the {gate} of inputs {run}"),
    }
}
