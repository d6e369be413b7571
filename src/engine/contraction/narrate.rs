//! A contraction in plain words.

use super::{Attachment, Function, History, Known, Link, Output, Pattern, Vertex};
use crate::formula::{Family, Kind};
use crate::text::counted;
use crate::time::Position;

/// Columns for a subformula within a sentence.
const NAME: usize = 30;

impl History {
    /// The fragment, its bound, and what contraction gains here.
    pub fn gain(&self) -> String {
        let (formula, rounds) = (self.formula(), counted(self.rounds.len(), "round"));
        let fragment = formula.fragment();
        format!(
            "{fragment}, {}; {rounds}, where bottom-up needs {}",
            fragment.bound(),
            counted(formula.height(), "level")
        )
    }

    /// What `vertex` is called just before step `index`.
    pub fn name(&self, vertex: Vertex, index: usize) -> String {
        match self.live(vertex, index) {
            Some(live) if live.attachment.constant().is_some() => {
                live.meaning(self.formula(), NAME)
            }
            _ if matches!(vertex, Vertex::Fresh(_)) => "∅".to_owned(),
            _ => crate::text::clip(&self.formula().label(vertex.node()), NAME).into_owned(),
        }
    }

    /// The context that f′ evaluates in step `index`.
    pub fn partial_context(&self, index: usize, width: usize) -> String {
        let triple = self.steps[index].triple;
        let hole = match self.formula()[triple.parent].kind {
            Kind::Unary { operand, .. } => operand,
            Kind::Binary { right, .. } if triple.leaf_is_left => right,
            Kind::Binary { left, .. } => left,
            _ => return String::new(),
        };
        self.formula().context(triple.parent, Some(hole), width)
    }

    /// What step `index` does, and why it can.
    pub fn narrate(&self, index: usize) -> String {
        let (step, formula) = (&self.steps[index], self.formula());
        let triple = step.triple;
        let [leaf, op, sibling] =
            [triple.leaf, Vertex::Node(triple.parent), triple.sibling].map(|v| self.name(v, index));
        let attachment = |vertex| self.live(vertex, index).map(|live| live.attachment);
        let carried = |vertex| {
            attachment(vertex)
                .and_then(Attachment::function)
                .filter(|f| !matches!(f, Function::Identity))
        };
        let above = carried(Vertex::Node(triple.parent)).map(Function::kind);
        let applied = above
            .map(|_| format!(", and what `{op}` carries is applied"))
            .unwrap_or_default();
        let becomes = match (
            &step.partial,
            formula[triple.parent].op().map(|op| op.family()),
        ) {
            (Function::Monotone(f), _) => {
                format!(
                    "a monotone function, which looks only at its {} input",
                    f.witness_name()
                )
            }
            (Function::Filter(_), Some(Family::Not)) => {
                "a filter that negates every position".to_owned()
            }
            (Function::Filter(f), Some(Family::Shift { direction, .. })) => {
                format!(
                    "a filter that reads the {} position (offset {:+})",
                    direction.pick("next", "previous"),
                    f.offset
                )
            }
            (Function::Filter(_), _) => {
                "a filter: each output is fixed, or follows the other operand".to_owned()
            }
            (partial, _) => partial.stages().fold(String::new(), |_, stage| {
                let operand = match stage.known {
                    Known::Nothing => "its operand",
                    Known::Left(_) => "its right operand",
                    Known::Right(_) => "its left operand",
                };
                format!(
                    "a transducer: each output is an {} over a window of {operand}",
                    stage.gate_name()
                )
            }),
        };
        let cause = match attachment(triple.leaf) {
            Some(Attachment::Empty) => {
                format!("`{op}` needs nothing from its empty leaf ∅, so it becomes {becomes}")
            }
            _ => format!("`{leaf}` is known, so `{op}` becomes {becomes}"),
        };
        match (attachment(triple.sibling), &step.result) {
            (Some(Attachment::Empty), _) => {
                format!(
                    "`{leaf}` is known and is the only operand, so `{op}` is evaluated on it{applied}. One constant remains."
                )
            }
            (_, Attachment::Function(result)) => {
                let others = [above, carried(triple.sibling).map(Function::kind)];
                match others.iter().flatten().count() {
                    0 => format!("{cause}. It waits on `{sibling}`, which is not known yet."),
                    count => format!(
                        "{cause}. It composes with the {} beside it, and waits on `{sibling}` as one {}.",
                        if count == 1 {
                            "function"
                        } else {
                            "two functions"
                        },
                        result.summary(),
                    ),
                }
            }
            _ => format!(
                "{cause}. `{sibling}` is known too, so the three nodes collapse into one constant{applied}."
            ),
        }
    }

    /// What `function` does at `position`; for a chain, what its last link does.
    pub fn reading(&self, function: &Function, position: Position) -> String {
        let times = self.problem.times();
        let filter = |filter: &super::Filter| {
            let from = position.number().saturating_add_signed(filter.offset);
            match filter.pattern(position.index()) {
                Pattern::Constant(value) => format!("is always {value}"),
                Pattern::Pass => format!("copies input {from}"),
                Pattern::Negate => format!("negates input {from}"),
            }
        };
        let does = match function {
            Function::Identity => format!("copies input {position}"),
            Function::Filter(f) => filter(f),
            Function::Monotone(f) => {
                return format!(
                    "{} input at {position}: cut after {}",
                    f.witness_name(),
                    f.cut_for(times, Some(position))
                );
            }
            Function::Chain(links) => links.last().map_or_else(String::new, |link| match link {
                Link::Filter(f) => filter(f),
                Link::Stage(stage) => match stage.output(times, position) {
                    Output::Constant(value) => format!("is always {value}"),
                    Output::Window(run) if run.is_single() => format!("copies input {run}"),
                    Output::Window(run) => format!("is the {} of inputs {run}", stage.gate_name()),
                },
            }),
        };
        let is_chain = matches!(function, Function::Chain(links) if links.len() > 1);
        format!(
            "{}output {position} {does}",
            if is_chain { "at the chain's end, " } else { "" }
        )
    }
}
