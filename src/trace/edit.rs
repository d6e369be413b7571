//! What-if changes to a trace. The file is not touched.

use std::sync::Arc;

use super::Trace;
use super::read::Cells;
use crate::error::{Error, Result};
use crate::formula::Usage;
use crate::text::quoted;
use crate::time::{Position, Times};
use crate::trace::Need;

const USAGES: [Usage; 3] = [Usage::Flag, Usage::Number, Usage::Text];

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
        if self.origin.is_some() {
            return self.rows().check_edit(&self.on_row(edit)?);
        }
        self.index_of(edit)?;
        self.protect_keys(edit)?;
        if self.changes_time(edit) && self.times.typed_for(edit.position, &edit.text).is_none() {
            return Err(impossible_time(&self.times, edit));
        }
        let Some(name) = edit.column.as_ref().or(self.time_column.as_ref()) else {
            return Ok(());
        };
        for usage in USAGES {
            if let Some(column) = self.columns.get(&Need::new(name, usage)) {
                Cells::single(name, column.usage(), &edit.text)?;
            }
        }
        Ok(())
    }

    /// This trace after `edits`, of which the later ones win.
    ///
    /// It is the trace of a file with those cells rewritten, so held cells follow an edited one.
    /// An edit of a piece goes to the row in force there, and the result has no pieces.
    pub fn edited(&self, edits: &[Edit]) -> Result<Self> {
        let mut trace = self.rows().clone();
        for edit in edits {
            trace.apply(&self.on_row(edit)?)?;
        }
        Ok(trace)
    }

    /// `edit` for the row that is in force at its position.
    fn on_row(&self, edit: &Edit) -> Result<Edit> {
        self.index_of(edit)?;
        Ok(Edit {
            position: self.row_of(edit.position),
            ..edit.clone()
        })
    }

    /// A trace as it was read, after `edits` whose positions stand for rows of the file.
    ///
    /// An edit of a row that is in no case changes nothing.
    pub fn with_file_edits(&self, edits: &[Edit]) -> Result<Self> {
        if self.joined_cases().is_none() {
            return self.edited(edits);
        }
        let mut trace = self.clone();
        for edit in edits {
            trace.protect_keys(edit)?;
            let positions = trace.positions_of_row(edit.position.index());
            if let Some(&first) = positions.first()
                && trace.changes_time(edit)
            {
                trace.retime_case(first, &edit.text)?;
            }
            for position in positions {
                trace.replace_cells(position.index(), edit)?;
            }
        }
        Ok(trace)
    }

    /// Gives `position` of a joined trace the timestamp `text`.
    fn retime_case(&mut self, position: Position, text: &str) -> Result<()> {
        let cases = self.joined_cases().expect("the trace is joined");
        let case = cases.borders().case_at(position.index());
        let edit = Edit {
            column: None,
            position: Position::from_index(position.index() - cases.range(case).start),
            text: text.to_owned(),
        };
        let times = retimed(&cases.times(case), &edit)?;
        let time = times.scale().decimal(times.at(edit.position.index()));
        let cases = cases.with_time(self.file_row(position), time, &self.lines)?;
        self.join(cases);
        Ok(())
    }

    /// Refuses an edit that would move a row to another case.
    fn protect_keys(&self, edit: &Edit) -> Result<()> {
        if let Some(cases) = self.file_cases()
            && let Some(name) = &edit.column
            && cases.by.contains(name)
        {
            return Err(Error::trace(format!(
                "{} is the key, which cannot be edited",
                quoted(name)
            )));
        }
        Ok(())
    }

    fn apply(&mut self, edit: &Edit) -> Result<()> {
        let index = self.index_of(edit)?;
        self.protect_keys(edit)?;
        if self.changes_time(edit) {
            self.times = Arc::new(retimed(&self.times, edit)?);
        }
        self.replace_cells(index, edit)
    }

    fn replace_cells(&mut self, index: usize, edit: &Edit) -> Result<()> {
        let Some(name) = edit.column.as_ref().or(self.time_column.as_ref()) else {
            return Ok(());
        };
        for usage in USAGES {
            if let Some(column) = Arc::make_mut(&mut self.columns).get_mut(&Need::new(name, usage))
            {
                let cell = Cells::single(name, column.usage(), &edit.text)?;
                Arc::make_mut(column).replace(index, &cell);
            }
        }
        Ok(())
    }

    fn index_of(&self, edit: &Edit) -> Result<usize> {
        let position = edit.position;
        if position.index() >= self.len() {
            let message = format!("an edit is at position {position}, past the end");
            return Err(Error::trace(message));
        }
        Ok(position.index())
    }

    fn changes_time(&self, edit: &Edit) -> bool {
        edit.column.is_none() || edit.column == self.time_column
    }
}

/// `times` after the edit of a timestamp.
fn retimed(times: &Times, edit: &Edit) -> Result<Times> {
    times
        .typed_for(edit.position, &edit.text)
        .and_then(|time| times.with_time_at(edit.position, time))
        .ok_or_else(|| impossible_time(times, edit))
}

fn impossible_time(times: &Times, edit: &Edit) -> Error {
    let position = edit.position;
    let message = format!(
        "{} cannot be the time of position {position}",
        quoted(&edit.text)
    );
    let help = format!("it can be {}", allowed_times(times, position.index()));
    Error::trace(message).help(help)
}

/// The times that the position at `index` can have without passing a neighbour.
fn allowed_times(times: &Times, index: usize) -> String {
    let time = |index: usize| times.format(Position::from_index(index));
    let before = index.checked_sub(1).map(time);
    let after = (index + 1 < times.len()).then(|| time(index + 1));
    match (before, after) {
        (Some(before), Some(after)) => format!("from {before} to {after}"),
        (Some(before), None) => format!("{before} or later"),
        (None, Some(after)) => format!("{after} or earlier"),
        (None, None) => "any timestamp".to_owned(),
    }
}
