//! A small trace as text: its cells, and the CSV file of them.

use std::borrow::Cow;

use crate::time::Unit;
use crate::trace::unit_in_name;

/// The rows of a trace that a search found. There is at least one.
#[derive(Clone, Debug, PartialEq)]
pub struct ExampleTable {
    /// The first has the timestamps.
    pub columns: Vec<TableColumn>,
}

/// A column of a [`ExampleTable`].
#[derive(Clone, Debug, PartialEq)]
pub struct TableColumn {
    pub name: String,
    pub cells: Vec<String>,
    /// What its cells count, if they are timestamps and its name does not say so.
    pub unstated_unit: Option<Unit>,
}

impl TableColumn {
    pub fn new(name: impl Into<String>, cells: Vec<String>) -> Self {
        Self {
            name: name.into(),
            cells,
            unstated_unit: None,
        }
    }
}

impl ExampleTable {
    pub fn len(&self) -> usize {
        self.columns[0].cells.len()
    }

    /// Whether the timestamps are 0, 1, 2, …, as in a file that has none.
    pub fn counts_rows(&self) -> bool {
        let mut times = self.columns[0].cells.iter().enumerate();
        times.all(|(row, time)| *time == row.to_string())
    }

    pub fn add_if_absent(&mut self, name: &str, cells: Vec<String>) {
        if self.columns.iter().all(|column| column.name != name) {
            self.columns.push(TableColumn::new(name, cells));
        }
    }

    /// Records that the column `name` has timestamps that count `unit`.
    pub fn state_unit(&mut self, name: &str, unit: Option<Unit>) {
        let column = self.columns.iter_mut().find(|column| column.name == name);
        if let Some(column) = column
            && unit_in_name(name).is_none()
        {
            column.unstated_unit = unit;
        }
    }

    pub fn csv(&self) -> String {
        let mut file = csv_line(self.columns.iter().map(|column| &column.name));
        file += &self.units_line().unwrap_or_default();
        for row in 0..self.len() {
            file += &csv_line(self.columns.iter().map(|column| &column.cells[row]));
        }
        file
    }

    /// The row of units, if a column needs one. A reader looks for it under the times, so the
    /// first column has the unit too.
    fn units_line(&self) -> Option<String> {
        let unit = self
            .columns
            .iter()
            .find_map(|column| column.unstated_unit)?;
        let mut line = unit.to_string();
        for column in &self.columns[1..] {
            line.push(',');
            if column.unstated_unit.is_some() {
                line += &unit.to_string();
            }
        }
        Some(line + "\n")
    }
}

fn csv_line<'a>(cells: impl Iterator<Item = &'a String>) -> String {
    let fields: Vec<Cow<str>> = cells.map(|cell| csv_field(cell)).collect();
    fields.join(",") + "\n"
}

/// `text`, in quotes if a reader could take part of it for a separator of any kind or a comment.
pub fn csv_field(text: &str) -> Cow<'_, str> {
    if text.contains([',', ';', '|', '\t', '"', '#', '\n', '\r']) {
        return format!("\"{}\"", text.replace('"', "\"\"")).into();
    }
    text.into()
}
