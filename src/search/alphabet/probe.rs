//! Asks the readers and the direct engine what cells mean, so that the search cannot differ from them.

use super::{SearchedColumn, Slot, Test};
use crate::bits::Bits;
use crate::engine::{Problem, direct, term_value};
use crate::error::Result;
use crate::formula::{Atom, Formula, Term, Usage};
use crate::number::Number;
use crate::progress::Progress;
use crate::search::budget::{Halt, Undecided};
use crate::search::table::csv_field;
use crate::time::{Position, Unit};
use crate::trace::{
    Loader, MemoryColumn, MemoryColumns, MemoryValues, Missing, Need, ReadOptions, Source, Trace,
};

/// The largest truth table of an atom that reads several cells.
const MOST_COMBINATIONS: usize = 20_000;

/// A column that a reader takes for the timestamps, whatever other columns there are.
#[derive(Clone, Debug)]
pub struct ProbedTime {
    /// The unit that its name gives.
    pub unit: Option<Unit>,
}

/// The column `name`, if it would be read as the timestamps.
pub fn time_column(name: &str) -> Option<ProbedTime> {
    if !name.to_lowercase().contains("time") {
        return None;
    }
    // Only `time` and its spellings with a unit come before `timestamp`.
    let file = format!("timestamp,{}\n0,0\n", csv_field(name));
    let loader = Loader::new(Source::memory("", file), ReadOptions::default());
    let trace = loader.trace(&[], &[], &Progress::default()).ok()?;
    let is_chosen = name != "timestamp" && trace.time_column.as_deref() == Some(name);
    is_chosen.then(|| ProbedTime {
        unit: trace.times.scale().unit,
    })
}

fn written(name: &str, cells: Vec<String>) -> MemoryColumn {
    MemoryColumn {
        name: name.to_owned(),
        values: MemoryValues::Written(cells),
    }
}

fn loader(columns: Vec<MemoryColumn>, missing: Missing) -> Loader {
    let given = MemoryColumns {
        columns,
        ..MemoryColumns::default()
    };
    let options = ReadOptions {
        missing,
        ..ReadOptions::default()
    };
    Loader::new(Source::of_columns("the search", given), options)
}

/// A trace of the one cell `text`, if that can be read for `usage`.
fn read_cell(text: &str, usage: Usage) -> Option<Trace> {
    let loader = loader(
        vec![written("cell", vec![text.to_owned()])],
        Missing::Refuse,
    );
    let needs = [Need::new("cell", usage)];
    loader.trace(&[], &needs, &Progress::default()).ok()
}

pub fn is_readable(text: &str, usage: Usage) -> bool {
    read_cell(text, usage).is_some()
}

/// The value of `term`, if it reads no column and is finite.
pub fn constant(term: &Term) -> Option<Number> {
    if let Some(number) = term.as_number() {
        return Some(number.clone());
    }
    if term.columns().next().is_some() {
        return None;
    }
    let trace = read_cell("0", Usage::Number)?;
    term_value(term, &trace, Position::FIRST).finite().cloned()
}

/// The truth table of `atom`, which reads those of `columns` that have the indices `read`.
///
/// The engine evaluates it on a trace in which all combinations of cells follow one another.
pub fn tabulate(atom: &Atom, read: &[usize], columns: &[SearchedColumn]) -> Result<Test, Halt> {
    let rows = atom.lookback() + 1;
    let mut slots = Vec::new();
    let mut combinations: usize = 1;
    for &column in read {
        for rows_back in (0..rows).rev() {
            let base = columns[column].cells.len();
            slots.push(Slot {
                column,
                rows_back,
                base,
                weight: combinations,
            });
            combinations = combinations.saturating_mul(base);
        }
    }
    if slots.len() > 1 && combinations > MOST_COMBINATIONS {
        return Err(Undecided::TooLarge.into());
    }

    let mut given = Vec::new();
    for own_slots in slots.chunks(rows) {
        let column = &columns[own_slots[0].column];
        let mut cells = Vec::with_capacity(combinations * rows);
        for combination in 0..combinations {
            let cell = |slot: &Slot| column.cells[slot.cell_in(combination)].clone();
            cells.extend(own_slots.iter().map(cell));
        }
        given.push(written(&column.name, cells));
    }
    if given.is_empty() {
        given.push(written("cell", vec![String::new(); rows]));
    }
    let values = evaluate(atom, given)?;
    // Among texts, the engine may take an empty cell for the empty text.
    let lacks_a_value = |combination| {
        let is_missing =
            |slot: &Slot| columns[slot.column].missing == Some(slot.cell_in(combination));
        rows == 1 && slots.iter().any(is_missing)
    };
    let holds = |index| values.get((index + 1) * rows - 1) && !lacks_a_value(index);
    let truths = Bits::from_fn(combinations, holds);
    Ok(Test { slots, truths })
}

/// The atom's value in each row. An empty cell among numbers makes it false.
fn evaluate(atom: &Atom, columns: Vec<MemoryColumn>) -> Result<Bits> {
    let progress = Progress::default();
    let formula = Formula::parse(&atom.to_string())?;
    let problem = Problem::load(&loader(columns, Missing::False), &formula, &progress)?;
    let truths = direct::evaluate(&problem, [], &progress)?;
    Ok(Bits::clone(&truths.root().value))
}
