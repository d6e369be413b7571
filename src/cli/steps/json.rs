//! `steps --format json`. Its lists are made as they are written, since they can be very large.

use std::io;
use std::ops::RangeInclusive;

use serde::Serialize;
use serde_json::{Value, json};

use crate::bits::Bits;
use crate::cli::json::{self, List, Text};
use crate::cli::output::{MEANING_WIDTH, Output};
use crate::engine::contraction::{
    self, Attachment, Filter, Function, History, Known, Link, Live, Monotone, Stage, Vertex,
};
use crate::formula::{Formula, NodeId};
use crate::time::{Position, Times};

#[derive(Serialize)]
struct StepsJson<'a, Tree, Start, Rounds> {
    formula: Text<&'a Formula>,
    engine: &'static str,
    fragment: String,
    bound: &'static str,
    nodes: usize,
    levels: usize,
    positions: usize,
    /// With held values, the time at which each position starts.
    #[serde(skip_serializing_if = "Option::is_none")]
    pieces: Option<Vec<String>>,
    verdict: bool,
    values: Text<&'a Bits>,
    tree: Tree,
    start: Start,
    rounds: Rounds,
}

#[derive(Serialize)]
struct NodeJson {
    label: String,
    children: Vec<usize>,
}

#[derive(Serialize)]
struct RoundJson<Steps, Lives> {
    round: usize,
    steps: Steps,
    live: Lives,
}

#[derive(Serialize)]
struct StepJson {
    leaf: usize,
    parent: usize,
    sibling: usize,
    text: String,
}

#[derive(Serialize)]
struct LiveJson {
    node: usize,
    top: usize,
    context: String,
    attachment: Value,
}

fn piece_starts(times: &Times) -> Option<Vec<String>> {
    let starts = (0..times.len()).map(|index| times.scale().plain(times.at(index)));
    times.is_held().then(|| starts.collect())
}

pub fn print(
    history: &History,
    rounds: RangeInclusive<usize>,
    with_tables: bool,
    out: &mut Output,
) -> io::Result<()> {
    let formula = history.formula();
    let writer = Writer {
        history,
        with_tables,
    };
    let live_after = |round: usize| {
        let moment = history.after_round(round);
        List(move || history.all_live(moment).map(move |live| writer.live(live)))
    };
    let round = |round: usize| RoundJson {
        round,
        steps: List(move || {
            history.rounds[round - 1]
                .clone()
                .map(move |index| writer.step(index))
        }),
        live: live_after(round),
    };
    let report = StepsJson {
        formula: Text(formula),
        engine: history.method.name(),
        fragment: formula.fragment().to_string(),
        bound: formula.fragment().bound(),
        nodes: formula.len(),
        levels: formula.height(),
        positions: history.problem.len(),
        pieces: piece_starts(history.problem.times()),
        verdict: history.values.get(0),
        values: Text(&history.values),
        tree: List(|| formula.ids().map(|id| writer.node(id))),
        start: live_after(0),
        rounds: List(|| rounds.clone().filter(|&round| round > 0).map(round)),
    };
    json::print(out, &report)
}

/// Turns the parts of a contraction into JSON.
#[derive(Clone, Copy)]
struct Writer<'a> {
    history: &'a History,
    /// Whether to list a stage's windows and a monotone function's cuts.
    with_tables: bool,
}

impl Writer<'_> {
    /// A fresh leaf is numbered after all the nodes of the formula.
    fn number(self, vertex: Vertex) -> usize {
        match vertex {
            Vertex::Node(id) => id.index(),
            Vertex::Fresh(id) => self.history.formula().len() + id.index(),
        }
    }

    fn node(self, id: NodeId) -> NodeJson {
        let formula = self.history.formula();
        NodeJson {
            label: formula.label(id),
            children: formula[id].children().map(NodeId::index).collect(),
        }
    }

    fn step(self, index: usize) -> StepJson {
        let triple = self.history.steps[index].triple;
        StepJson {
            leaf: self.number(triple.leaf),
            parent: triple.parent.index(),
            sibling: self.number(triple.sibling),
            text: self.history.narrate(index),
        }
    }

    fn live(self, live: Live<'_>) -> LiveJson {
        LiveJson {
            node: self.number(live.vertex),
            top: live.top.index(),
            context: live.meaning(self.history.formula(), MEANING_WIDTH),
            attachment: self.attachment(live.attachment),
        }
    }

    fn attachment(self, attachment: &Attachment) -> Value {
        let mut object = match attachment {
            Attachment::Empty | Attachment::Function(Function::Identity) => json!({}),
            Attachment::Constant(values) => json!({"values": values.to_string()}),
            Attachment::Function(Function::Filter(filter)) => filter_json(filter),
            Attachment::Function(Function::Monotone(monotone)) => self.monotone(monotone),
            Attachment::Function(Function::Chain(links)) => {
                let chain: Value = links.iter().map(|link| self.link(link)).collect();
                json!({"chain": chain})
            }
        };
        object["kind"] = attachment.kind().to_string().into();
        object
    }

    fn link(self, link: &Link) -> Value {
        match link {
            Link::Filter(filter) => json!({"filter": filter_json(filter)}),
            Link::Stage(stage) => json!({"stage": self.stage(stage)}),
        }
    }

    fn stage(self, stage: &Stage) -> Value {
        let operator = self.history.formula().label(stage.operator);
        let mut object = json!({"operator": operator, "gate": stage.gate_name()});
        match &stage.known {
            Known::Nothing => {}
            Known::Left(known) => object["left"] = known.to_string().into(),
            Known::Right(known) => object["right"] = known.to_string().into(),
        }
        if self.with_tables {
            let times = self.history.problem.times();
            let outputs = stage.outputs(times, 0..times.len());
            object["windows"] = outputs.into_iter().map(output_json).collect();
        }
        object
    }

    fn monotone(self, monotone: &Monotone) -> Value {
        let mut object = json!({
            "inner": filter_json(&monotone.inner),
            "operator": self.history.formula().label(monotone.operator),
            "outer": filter_json(&monotone.outer),
        });
        if self.with_tables {
            let times = self.history.problem.times();
            let positions = (0..times.len()).map(Position::from_index);
            let witnesses = std::iter::once(None).chain(positions.map(Some));
            object["cuts"] = witnesses
                .map(|witness| monotone.cut_for(times, witness))
                .collect();
        }
        object
    }
}

fn filter_json(filter: &Filter) -> Value {
    json!({"offset": filter.offset, "pattern": filter.format()})
}

fn output_json(output: contraction::StageOutput) -> Value {
    match output {
        contraction::StageOutput::Constant(value) => json!(value),
        contraction::StageOutput::Window(run) => json!(json::run(run)),
    }
}
