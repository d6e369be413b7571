//! `steps` as text.

use std::io::{self, Write};
use std::ops::RangeInclusive;

use crate::bits::Bits;
use crate::cli::output::{self, MEANING_WIDTH, Output, Tone};
use crate::engine::contraction::{Attachment, Function, History, Live};
use crate::text::{clip, counted, printable};
use crate::time::{Position, Times};

/// The report shows this many positions of a vector.
const POSITIONS: usize = 64;

pub fn print(history: &History, rounds: RangeInclusive<usize>, out: &mut Output) -> io::Result<()> {
    out.line(0, &output::formula_line(history.formula()))?;
    let nodes = counted(history.formula().len(), "node");
    let times = history.problem.times();
    let noun = times.noun();
    let positions = counted(times.len(), noun);
    writeln!(
        out,
        "{nodes}, {positions}, {} engine",
        history.method.name()
    )?;
    if times.is_held() {
        writeln!(out, "the pieces start at t={}", piece_starts(times))?;
    }
    writeln!(out, "{}", history.gain())?;
    for round in rounds {
        print_round(history, round, out)?;
    }
    let verdict = if history.values.get(0) {
        out.paint(Tone::Good, "holds")
    } else {
        out.paint(Tone::Bad, "fails")
    };
    let values = vector_start(&history.values);
    writeln!(out, "\n{verdict} at {noun} 1; values: {values}")
}

fn piece_starts(times: &Times) -> String {
    let shown = (0..times.len().min(POSITIONS)).map(Position::from_index);
    let mut starts: Vec<String> = shown.map(|piece| times.short(piece)).collect();
    if times.len() > POSITIONS {
        starts.push("…".to_owned());
    }
    starts.join(", ")
}

fn print_round(history: &History, round: usize, out: &mut Output) -> io::Result<()> {
    if round == 0 {
        out.heading("Start")?;
    } else {
        out.heading(&format!("Round {round} of {}", history.rounds.len()))?;
        for (number, index) in (1..).zip(history.rounds[round - 1].clone()) {
            out.line(2, &format!("{number}. {}", history.narrate(index)))?;
        }
    }
    for live in history.all_live(history.after_round(round)) {
        if let Some(line) = describe(history, live) {
            writeln!(
                out,
                "    {:<10}  {}",
                live.attachment.kind(),
                printable(&line)
            )?;
        }
    }
    Ok(())
}

/// What `live` carries, unless that is nothing or the identity.
fn describe(history: &History, live: Live<'_>) -> Option<String> {
    let formula = history.formula();
    let meaning = live.meaning(formula, MEANING_WIDTH);
    let function = match live.attachment {
        Attachment::Empty | Attachment::Function(Function::Identity) => return None,
        Attachment::Constant(values) => {
            return Some(format!("{}  {meaning}", vector_start(values)));
        }
        Attachment::Function(function) => function,
    };
    let label = formula.label(live.place());
    let line = format!(
        "{meaning}  ({} on {})",
        function.summary(),
        clip(&label, MEANING_WIDTH)
    );
    let Function::Filter(filter) = function else {
        return Some(line);
    };
    let pattern = first_letters(history.problem.len(), |index| {
        filter.pattern(index).letter()
    });
    Some(format!("{pattern}  {line}"))
}

fn vector_start(values: &Bits) -> String {
    first_letters(
        values.len(),
        |index| if values.get(index) { '1' } else { '0' },
    )
}

/// A letter for each of the first positions, and an ellipsis if `len` has more.
fn first_letters(len: usize, letter: impl Fn(usize) -> char) -> String {
    let mut letters: String = (0..len.min(POSITIONS)).map(letter).collect();
    if len > POSITIONS {
        letters.push('…');
    }
    letters
}
