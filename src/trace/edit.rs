//! What-if changes to a trace. The file is not touched.

use std::sync::Arc;

use super::read::{Cells, TimestampCells};
use super::{Column, Trace};
use crate::error::{Error, Result};
use crate::formula::Usage;
use crate::text::quoted;
use crate::time::{Position, Times};

/// A new text for one cell.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    /// The column as the file spells it, or `None` for the timestamp.
    pub column: Option<String>,
    pub position: Position,
    pub text: String,
}

impl Trace {
    /// Whether `edit` can be made, found out without the cost of making it.
    pub fn check_edit(&self, edit: &Edit) -> Result<()> {
        let Some(name) = edit
            .column
            .as_ref()
            .filter(|&name| Some(name) != self.time_column.as_ref())
        else {
            let index = edit.position.index();
            return retimed(
                &self.times,
                index.saturating_sub(1)..self.len().min(index + 2),
                index,
                &edit.text,
            )
            .map(drop);
        };
        self.needs()
            .filter(|need| need.0 == *name)
            .try_for_each(|need| Cells::single(name, need.1, &edit.text).map(drop))
    }

    /// This trace after `edits`, of which the later ones win.
    pub fn edited(&self, edits: &[Edit]) -> Result<Self> {
        let mut trace = self.clone();
        for edit in edits {
            let index = edit.position.index();
            if index >= trace.len() {
                return Err(Error::trace(format!(
                    "an edit is at position {}, past the end",
                    edit.position
                )));
            }
            let column = edit.column.as_ref().or(self.time_column.as_ref());
            if edit.column.is_none() || column == self.time_column.as_ref() {
                trace.times = Arc::new(retimed(&trace.times, 0..trace.len(), index, &edit.text)?);
            }
            for usage in [Usage::Flag, Usage::Number, Usage::Text] {
                if let Some(column) =
                    column.and_then(|name| trace.columns.get_mut(&(name.clone(), usage)))
                {
                    let cell = Cells::single(&column.name, usage, &edit.text)?;
                    Arc::make_mut(column).replace(index, &cell);
                }
            }
        }
        Ok(trace)
    }
}

/// The times of `range`, with a new one at `index`.
fn retimed(
    times: &Times,
    range: std::ops::Range<usize>,
    index: usize,
    text: &str,
) -> Result<Times> {
    TimestampCells::replacing(times, range, index, text).map_err(|error| {
        let neighbour = |index: Option<usize>| {
            index
                .filter(|&i| i < times.len())
                .map(|i| times.format(Position::from_index(i)))
        };
        let range = match (neighbour(index.checked_sub(1)), neighbour(Some(index + 1))) {
            (Some(before), Some(after)) => format!("from {before} to {after}"),
            (Some(before), None) => format!("{before} or later"),
            (None, Some(after)) => format!("{after} or earlier"),
            (None, None) => "any timestamp".to_owned(),
        };
        Error::new(
            error.kind(),
            format!(
                "{} cannot be the time of position {}",
                quoted(text),
                index + 1
            ),
        )
        .help(format!("it can be {range}"))
    })
}

impl Column {
    /// Puts the one value of `cell`, which was read for the same usage, at `index`.
    fn replace(&mut self, index: usize, cell: &Self) {
        use super::Values::{Flags, Floats, Integers, Texts};
        match (&mut self.values, &cell.values) {
            (Flags(flags), Flags(new)) => Arc::make_mut(flags).set(index, new.get(0)),
            (Integers(values), Integers(new)) => values.set(index, new.get(0)),
            (Integers(values), _) => {
                self.values = Floats(values.iter().map(|value| value as f64).collect());
                return self.replace(index, cell);
            }
            (Floats(values), _) => values[index] = cell.number(0),
            (Texts { words, codes }, _) => {
                codes[index] = words.len() as u32;
                words.push(cell.cell(0).unwrap_or_default());
            }
            (Flags(_), _) => {}
        }
        if let Some(missing) = &mut self.missing {
            missing.set(index, false);
        }
    }
}
