//! From the rows of a file to its cases.

use std::sync::Arc;

use super::cells::{MissingCells, treat_missing};
use super::table::{Table, first_error};
use super::{Format, Lines, Missing, ReadOptions};
use crate::bits::Bits;
use crate::error::{Error, Result};
use crate::formula::Usage;
use crate::notice::{CaseNotice, CaseRemedy, Notice, TimeNotice};
use crate::text::{listed, quoted};
use crate::time::{Direction, Unit};
use crate::trace::cases::{Cases, RowKeys, RowTimes};
use crate::trace::{Column, Keyless, Names, Need};

/// What a file's rows are sorted into cases by.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct KeyPlan {
    /// The key columns as the file spells them, or the places of arguments.
    pub by: Vec<String>,
    /// Whether each event of a row has a key of its own.
    is_by_event: bool,
    /// The columns that are read for the keys alone.
    unasked: Vec<Need>,
}

/// The rows of a file in the order of their cases.
pub struct Joined {
    pub cases: Cases,
    pub columns: Vec<Column>,
}

impl KeyPlan {
    /// Adds the key columns to `columns`. A name that is not among `names` may still come.
    pub fn draft(format: Format, names: &Names, by: &[String], columns: &mut Vec<Need>) -> Self {
        let mut plan = Self {
            is_by_event: format == Format::Events,
            ..Self::default()
        };
        for name in by {
            if plan.is_by_event {
                plan.by.push(name.clone());
                continue;
            }
            let need = Need::new(names.meant_by(name).unwrap_or(name), Usage::Text);
            plan.by.push(need.name.clone());
            if !columns.contains(&need) {
                columns.push(need.clone());
                plan.unasked.push(need);
            }
        }
        plan
    }

    /// Refuses key columns that the file lacks.
    pub fn check(format: Format, names: &Names, by: &[String]) -> Result<()> {
        if format == Format::Events {
            return Ok(());
        }
        for name in by {
            if let Err(why) = names.resolve(name) {
                let problem = names.problem(name, "the trace", &why);
                let message = format!("for the keys: {}", problem.message);
                return Err(Error::trace(message).help(problem.help));
            }
        }
        Ok(())
    }

    /// Sorts the rows of `table` by case. `unit` is what the file says that its times count.
    ///
    /// The keys are those that the reader put into the table, or else those in the key columns.
    pub fn join(
        self,
        mut table: Table,
        unit: Option<Unit>,
        options: &ReadOptions,
        notices: &mut Vec<Notice>,
    ) -> Result<Joined> {
        table.conclude(notices)?;
        let unfilled = table.columns.into_iter();
        let unfilled = unfilled.map(|cells| cells.finish_unfilled(table.rows));
        let mut columns: Vec<Column> = unfilled.collect();
        if table.keys.len() == 0 {
            table.keys = self.keys_in(&columns, table.rows);
        }
        let is_unasked = |column: &Column| {
            let need = Need::new(&column.name, column.usage());
            self.unasked.contains(&need)
        };
        columns.retain(|column| !is_unasked(column));

        let mut grouping = table.keys.group(options.keyless)?;
        if grouping.keys.len() == 0 {
            return Err(self.no_keys());
        }
        let lines = &table.lines;
        if options.keyless == Keyless::Share {
            grouping.keyless_rows.clear();
        }
        let skipped = &grouping.keyless_rows;
        notices.extend(self.note_on(skipped, lines).map(Notice::from));
        let mut row_times: Option<RowTimes> = None;
        if table.stamps.len() > 0 {
            let timeline = table.stamps.settle(unit, options.unit, lines, notices)?;
            let times = timeline.into_row_times();
            if !times.is_ordered() && !grouping.rows.is_sorted() {
                refuse_guessed_days(notices)?;
            }
            row_times = Some(times);
        }
        let sorted = columns.iter();
        let sorted = sorted.map(|column| sort_column(column, &grouping.rows, skipped));
        let sorted: Vec<Column> = sorted.collect();
        let cases = Cases::new(self.by, grouping, row_times, options.unit, lines)?;
        let filled = sorted.into_iter();
        let filled = filled.map(|column| fill_column(column, &cases, options.missing, lines));
        let columns = first_error(filled)?;
        Ok(Joined { cases, columns })
    }

    /// The key of each of the `rows` in `columns`.
    fn keys_in(&self, columns: &[Column], rows: usize) -> RowKeys {
        let mut parts: Vec<&Column> = Vec::new();
        for name in &self.by {
            let is_part = |column: &&Column| column.name == *name && column.is_text();
            parts.extend(columns.iter().find(is_part));
        }
        if let [column] = parts[..]
            && let Some(texts) = column.texts()
        {
            return RowKeys::of_texts(column, texts);
        }
        let mut keys = RowKeys::default();
        for row in 0..rows {
            keys.waiting
                .push_parts(parts.iter().map(|part| part.text(row)));
        }
        keys
    }

    /// The note on the rows that are `skipped` for want of a key, if there are any.
    fn note_on(&self, skipped: &[u32], lines: &Lines) -> Option<CaseNotice> {
        let first = lines.place(*skipped.first()? as usize);
        let count = skipped.len();
        Some(if self.is_by_event {
            CaseNotice::EventsWithoutKey { count, first }
        } else {
            CaseNotice::RowsWithoutKey { count, first }
        })
    }

    fn no_keys(&self) -> Error {
        let names = listed(self.by.iter().map(|name| quoted(name)), usize::MAX);
        let message = format!("no row has a key, since none has a value for {names}");
        Error::trace(message).with_remedy(CaseRemedy::ChooseAnotherKey)
    }
}

/// Refuses timestamps whose day, year or offset was inferred from the row before.
///
/// That is sound in a file that is in time order, and within a case whose rows stand together.
/// In any other, the row before says nothing.
fn refuse_guessed_days(notices: &[Notice]) -> Result<()> {
    for notice in notices {
        let (row, lacking) = match notice {
            Notice::Time(TimeNotice::PassesMidnight { row }) => (row, "dates"),
            Notice::Time(TimeNotice::PassesNewYear { row }) => (row, "years"),
            Notice::Time(TimeNotice::RepeatedHour { row }) => (row, "offsets"),
            _ => continue,
        };
        let message = format!(
            "the time at {row} is ambiguous, since the rows are sorted neither by time nor by case"
        );
        let help = format!("sort them, or give the times their {lacking}");
        return Err(Error::trace(message).help(help));
    }
    Ok(())
}

/// The cells of `column` at `rows`. It keeps those at `skipped` on the side.
fn sort_column(column: &Column, rows: &[u32], skipped: &[u32]) -> Column {
    let mut sorted = column.select(rows);
    if !skipped.is_empty() {
        sorted.skipped = Some(Arc::new(column.select(skipped)));
    }
    sorted
}

/// Treats the missing values of a sorted column as `policy` says, within each case.
fn fill_column(
    mut column: Column,
    cases: &Cases,
    policy: Missing,
    lines: &Lines,
) -> Result<Column> {
    let Some(missing) = column.missing.take().filter(Bits::any) else {
        return Ok(column);
    };
    let rows = cases.all_rows();
    let first_row = |cells: &Bits| {
        let indices = cells.runs().flatten();
        indices.map(|index| rows[index] as usize).min()
    };
    // If no case starts without a value, the value before a gap is always of the gap's own case.
    let unfillable = first_row(&(&missing & cases.borders().ends(Direction::Past)));
    let first = first_row(&missing).unwrap_or(0);
    let at_fault = unfillable.unwrap_or(first);
    let gaps = MissingCells {
        cells: missing,
        first: lines.place(first),
        has_no_earlier_value: unfillable.is_some(),
    };
    treat_missing(&mut column, gaps, policy).map_err(|error| lines.locate(at_fault, error))?;
    Ok(column)
}
