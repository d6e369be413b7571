//! `pathfold steps`.

use std::io::{self, Write};
use std::ops::RangeInclusive;
use std::sync::Arc;

use serde::Serialize;
use serde_json::{Value, json};

use super::args::{Steps, StepsFormat};
use super::json::{self, List};
use super::output::{self, Output, Stop, Tone};
use super::{Status, input};
use crate::bits::Bits;
use crate::engine::contraction::{
    self, Attachment, Filter, Function, History, Known, Link, Live, Vertex,
};
use crate::error::{Error, ErrorKind, Result};
use crate::export;
use crate::text::{clip, counted, printable};
use crate::time::Position;

/// The text report shows this many positions of a vector.
const POSITIONS: usize = 64;
const MEANING: usize = 60;

pub fn run(args: &Steps, out: &mut Output) -> Result<Status, Stop> {
    let (history, notices) = output::with_progress(|progress| -> Result<_> {
        let (_, mut problem, notices) = input::choose_one(
            (&args.trace, &args.spec, &args.read),
            |_| Ok(true),
            progress,
        )?;
        let method = args.contraction.engine.engine().method(&problem)?;
        if args.contraction.nnf {
            problem = Arc::new(problem.in_normal_form()?.0);
        }
        Ok((History::new(problem, method, progress)?, notices))
    })?;
    notices
        .iter()
        .for_each(|notice| output::notify(notice, None));
    let last = history.rounds.len();
    if args.round.is_some_and(|round| round > last) {
        let error = Error::new(
            ErrorKind::Formula,
            format!("this contraction has {}", counted(last, "round")),
        );
        return Err(error.help(format!("--round takes 0 to {last}")).into());
    }
    let rounds = args.round.map_or(0..=last, |round| round..=round);
    let draw = match args.format {
        StepsFormat::Text => return Ok(print_text(&history, rounds, out).map(|()| Status::Holds)?),
        StepsFormat::Json => {
            return Ok(print_json(&history, rounds, args.tables, out).map(|()| Status::Holds)?);
        }
        StepsFormat::Dot => export::dot,
        StepsFormat::Tikz => export::tikz,
        StepsFormat::Svg => export::svg,
    };
    let mut picture = String::new();
    draw(&history, rounds, &mut picture).map_err(io::Error::other)?;
    out.write_all(picture.as_bytes())?;
    Ok(Status::Holds)
}

/// The start of a vector or pattern.
fn start(len: usize, letter: impl Fn(usize) -> char) -> String {
    (0..len.min(POSITIONS))
        .map(letter)
        .chain((len > POSITIONS).then_some('…'))
        .collect()
}

fn print_text(
    history: &History,
    rounds: RangeInclusive<usize>,
    out: &mut Output,
) -> io::Result<()> {
    let (formula, n) = (history.formula(), history.problem.len());
    let vector = |values: &Bits| start(n, |index| if values.get(index) { '1' } else { '0' });
    out.line(0, &formula.brief(formula.root(), 200))?;
    let size = format!(
        "{}, {}",
        counted(formula.len(), "node"),
        counted(n, "position")
    );
    writeln!(
        out,
        "{size}, {} engine\n{}",
        history.method.name(),
        history.gain()
    )?;
    for round in rounds {
        let heading = if round == 0 {
            "Start".to_owned()
        } else {
            format!("Round {round} of {}", history.rounds.len())
        };
        writeln!(out, "\n{}", out.paint(Tone::Strong, heading))?;
        for (number, index) in round
            .checked_sub(1)
            .into_iter()
            .flat_map(|round| history.rounds[round].clone())
            .enumerate()
        {
            out.line(2, &format!("{}. {}", number + 1, history.narrate(index)))?;
        }
        for live in history.all_live(history.after_round(round)) {
            let (meaning, on) = (
                live.meaning(formula, MEANING),
                clip(&formula.label(live.place()), MEANING).into_owned(),
            );
            let line = match live.attachment {
                Attachment::Empty | Attachment::Function(Function::Identity) => continue,
                Attachment::Constant(values) => format!("{}  {meaning}", vector(values)),
                Attachment::Function(function @ Function::Filter(filter)) => {
                    format!(
                        "{}  {meaning}  ({} on {on})",
                        start(n, |index| filter.pattern(index).letter()),
                        function.summary()
                    )
                }
                Attachment::Function(function) => {
                    format!("{meaning}  ({} on {on})", function.summary())
                }
            };
            writeln!(
                out,
                "    {:<10}  {}",
                live.attachment.kind(),
                printable(&line)
            )?;
        }
    }
    let verdict = if history.values.get(0) {
        out.paint(Tone::Good, "holds")
    } else {
        out.paint(Tone::Bad, "fails")
    };
    writeln!(
        out,
        "\n{verdict} at position 1; values: {}",
        vector(&history.values)
    )
}

fn print_json(
    history: &History,
    rounds: RangeInclusive<usize>,
    tables: bool,
    out: &mut Output,
) -> io::Result<()> {
    #[derive(Serialize)]
    struct Report<T, S, R> {
        #[serde(flatten)]
        rest: Value,
        tree: T,
        start: S,
        rounds: R,
    }
    #[derive(Serialize)]
    struct Round<S, L> {
        round: usize,
        steps: S,
        live: L,
    }
    let formula = history.formula();
    // A fresh leaf is numbered after all the nodes of the formula.
    let id = |vertex: Vertex| {
        vertex.node().index()
            + if let Vertex::Fresh(_) = vertex {
                formula.len()
            } else {
                0
            }
    };
    let describe = |live: Live<'_>| {
        let mut attachment = contents(history, live.attachment, tables);
        attachment["kind"] = live.attachment.kind().to_string().into();
        json!({"node": id(live.vertex), "top": live.top.index(), "context": live.meaning(formula, MEANING), "attachment": attachment})
    };
    let live_after =
        |round: usize| List(move || history.all_live(history.after_round(round)).map(describe));
    let step = |index: usize| {
        let triple = history.steps[index].triple;
        json!({"leaf": id(triple.leaf), "parent": triple.parent.index(), "sibling": id(triple.sibling), "text": history.narrate(index)})
    };
    let round = |round: usize| Round {
        round,
        steps: List(move || history.rounds[round - 1].clone().map(step)),
        live: live_after(round),
    };
    let node = |id| json!({"label": formula.label(id), "children": formula[id].children().map(|child| child.index()).collect::<Vec<_>>()});
    let rest = json!({
        "formula": formula.to_string(),
        "engine": history.method.name(),
        "fragment": formula.fragment().to_string(),
        "bound": formula.fragment().bound(),
        "nodes": formula.len(),
        "levels": formula.height(),
        "positions": history.problem.len(),
        "verdict": history.values.get(0),
        "values": history.values.to_string(),
    });
    let rounds = List(|| rounds.clone().filter(|&round| round > 0).map(round));
    json::print(
        out,
        &Report {
            rest,
            tree: List(|| formula.ids().map(node)),
            start: live_after(0),
            rounds,
        },
    )
}

/// What an attachment holds for each position.
fn contents(history: &History, attachment: &Attachment, tables: bool) -> Value {
    let (times, formula) = (history.problem.times(), history.formula());
    let filter = |filter: &Filter| json!({"offset": filter.offset, "pattern": filter.format()});
    let link = |link: &Link| match link {
        Link::Filter(pattern) => json!({"filter": filter(pattern)}),
        Link::Stage(stage) => {
            let mut item =
                json!({"operator": formula.label(stage.operator), "gate": stage.gate_name()});
            match &stage.known {
                Known::Nothing => {}
                Known::Left(known) => item["left"] = known.to_string().into(),
                Known::Right(known) => item["right"] = known.to_string().into(),
            }
            if tables {
                let window = |output| match output {
                    contraction::Output::Constant(value) => json!(value),
                    contraction::Output::Window(run) => json!(json::run(run)),
                };
                item["windows"] = stage
                    .outputs(times, 0..times.len())
                    .into_iter()
                    .map(window)
                    .collect();
            }
            json!({"stage": item})
        }
    };
    match attachment {
        Attachment::Empty | Attachment::Function(Function::Identity) => json!({}),
        Attachment::Constant(values) => json!({"values": values.to_string()}),
        Attachment::Function(Function::Filter(pattern)) => filter(pattern),
        Attachment::Function(Function::Chain(links)) => {
            json!({"chain": links.iter().map(link).collect::<Vec<_>>()})
        }
        Attachment::Function(Function::Monotone(f)) => {
            let mut item = json!({"inner": filter(&f.inner), "operator": formula.label(f.operator), "outer": filter(&f.outer)});
            if tables {
                let witnesses = std::iter::once(None)
                    .chain((0..times.len()).map(|index| Some(Position::from_index(index))));
                item["cuts"] = witnesses.map(|witness| f.cut_for(times, witness)).collect();
            }
            item
        }
    }
}
