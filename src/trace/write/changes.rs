//! The cells that a save writes anew, each spelled as the rest of its column is.

use super::Saving;
use crate::error::Result;
use crate::formula::Usage;
use crate::progress::Progress;
use crate::time::Position;
use crate::trace::read::Cells;
use crate::trace::{DecimalMark, Edit, Format, Need, Trace};

/// How many cells of a column are searched for its way of spelling.
const SEARCHED: usize = 1000;

/// A new text for one cell of the file.
pub(super) struct CellReplacement {
    /// The row of the file, counted from 0.
    pub row: usize,
    /// Its position in the trace, counted from 0.
    pub index: usize,
    /// As the file spells it.
    pub column: String,
    pub text: String,
}

impl Saving<'_> {
    /// The changes to the saved rows, in the order of the rows. Within a row, later ones win.
    pub(super) fn changes(&self, progress: &Progress) -> Result<Vec<CellReplacement>> {
        let mut changes = self.held_in_first_row();
        changes.extend(self.edits.iter().filter_map(|edit| self.change_of(edit)));
        if changes.is_empty() {
            return Ok(changes);
        }
        changes.sort_by_key(|change| change.row);

        let sample = self.loader.sample(usize::MAX, progress)?;
        let mark = self.decimal_mark(&sample);
        for change in &mut changes {
            let cells = sample.first_values(&change.column, SEARCHED);
            change.text = self.spelled(change, &cells, mark);
        }
        Ok(changes)
    }

    fn change_of(&self, edit: &Edit) -> Option<CellReplacement> {
        let row = edit.position.index();
        let index = self.trace.position_of_row(row)?.index();
        let column = edit.column.as_ref().or(self.trace.time_column.as_ref())?;
        self.rows
            .indices()
            .contains(&index)
            .then(|| CellReplacement {
                row,
                index,
                column: column.clone(),
                text: edit.text.trim().to_owned(),
            })
    }

    /// The values that the first saved row holds over from rows that are not saved.
    fn held_in_first_row(&self) -> Vec<CellReplacement> {
        let index = self.rows.first.index();
        let mut changes = Vec::new();
        for Need { name, usage } in self.trace.needs() {
            if let Some(column) = self.trace.column(name, *usage)
                && column.is_held(index)
                && let Some(text) = column.cell(index)
            {
                let column = name.clone();
                changes.push(CellReplacement {
                    row: self.trace.file_row(self.rows.first),
                    index,
                    column,
                    text,
                });
            }
        }
        changes
    }

    /// The time column, and the columns that are in use as numbers.
    fn numeric_columns(&self) -> impl Iterator<Item = &String> {
        let numbers = self
            .trace
            .needs()
            .filter(|need| need.usage == Usage::Number);
        numbers
            .map(|need| &need.name)
            .chain(&self.trace.time_column)
    }

    /// The decimal mark of the file, whose start is in `sample` as text.
    fn decimal_mark(&self, sample: &Trace) -> DecimalMark {
        if self.trace.format != Format::Csv {
            return DecimalMark::Point;
        }
        if let Some(chosen) = self.loader.options.decimal {
            return chosen;
        }
        let columns = self.numeric_columns();
        let cells: Vec<String> = columns
            .flat_map(|name| sample.first_values(name, SEARCHED))
            .collect();
        // Beside `2,345.5`, the comma of `9,000` is no decimal one either.
        let shows_thousands = cells.iter().any(|cell| has_thousands_comma(cell));
        if !shows_thousands && cells.iter().any(|cell| has_decimal_comma(cell)) {
            DecimalMark::Comma
        } else {
            DecimalMark::Point
        }
    }

    /// The text of `change` as it would stand among `cells`, the first of its column.
    fn spelled(&self, change: &CellReplacement, cells: &[String], mark: DecimalMark) -> String {
        let name = &change.column;
        let typed = &change.text;
        let in_use = |usage| self.trace.column(name, usage);
        let numbers = in_use(Usage::Number);
        // A flag that was flipped stays one after the formula has stopped using it.
        let is_flag = in_use(Usage::Flag).is_some() || typed.parse::<bool>().is_ok();
        let is_text = in_use(Usage::Text).is_some() || numbers.is_some_and(|c| c.is_text());

        let text = if self.trace.time_column.as_ref() == Some(name) {
            self.spelled_time(change, cells)
        } else if is_text {
            return typed.clone();
        } else if is_flag && let Some(value) = flag_value(typed) {
            return spell_flag(value, cells);
        } else if let Some(numbers) = numbers
            && !is_plain_number(typed)
        {
            numbers.cell(change.index).unwrap_or_default()
        } else {
            typed.clone()
        };
        if mark == DecimalMark::Comma && is_plain_number(&text) {
            return with_decimal_comma(&text);
        }
        text
    }

    /// A time as it was typed if it looks like one of `cells`, and otherwise in full.
    fn spelled_time(&self, change: &CellReplacement, cells: &[String]) -> String {
        let layout = |text: &str| text.replace(char::is_numeric, "0");
        let typed = layout(&change.text);
        if cells.iter().any(|cell| layout(cell) == typed) {
            return change.text.clone();
        }
        let cases = self.trace.file_cases();
        let own = cases.and_then(|cases| cases.timestamp(change.row));
        own.unwrap_or_else(|| self.trace.times.format(Position::from_index(change.index)))
    }
}

fn is_plain_number(text: &str) -> bool {
    text.parse::<f64>().is_ok()
}

/// Whether `cell` is a number whose last mark is a comma, and its only one.
fn has_decimal_comma(cell: &str) -> bool {
    let Some((whole, fraction)) = cell.split_once(',') else {
        return false;
    };
    !fraction.contains('.') && is_plain_number(&format!("{}.{fraction}", whole.replace('.', "")))
}

/// Whether `cell` is a number with a comma that can only set its thousands apart.
fn has_thousands_comma(cell: &str) -> bool {
    cell.contains(',') && !has_decimal_comma(cell) && is_plain_number(&cell.replace(',', ""))
}

fn with_decimal_comma(number: &str) -> String {
    let Some((whole, fraction)) = number.split_once('.') else {
        return number.to_owned();
    };
    // Exactly three digits could be read as a group of thousands.
    let is_group = fraction.len() == 3 && fraction.bytes().all(|byte| byte.is_ascii_digit());
    let padding = if is_group { "0" } else { "" };
    format!("{whole},{fraction}{padding}")
}

fn flag_value(cell: &str) -> Option<bool> {
    let column = Cells::single("", Usage::Flag, cell).ok()?;
    Some(column.is_true(0))
}

/// `value` as one of `cells` spells it, or else as the opposite of one of them.
fn spell_flag(value: bool, cells: &[String]) -> String {
    if let Some(alike) = cells.iter().find(|cell| flag_value(cell) == Some(value)) {
        return alike.clone();
    }
    let opposite = cells.iter().find_map(|cell| Cells::opposite_flag(cell));
    opposite.unwrap_or_else(|| u8::from(value).to_string())
}
