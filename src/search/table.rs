//! A small trace as text: its cells, and the CSV file of them.

use std::borrow::Cow;

use crate::time::Unit;

/// The rows of a trace that a search found. There is at least one.
#[derive(Clone, Debug, PartialEq)]
pub struct ExampleTable {
    /// The first has the timestamps.
    pub columns: Vec<TableColumn>,
    /// What the timestamps count, if their column's name does not say so.
    pub unstated_unit: Option<Unit>,
}

/// A column of a [`ExampleTable`].
#[derive(Clone, Debug, PartialEq)]
pub struct TableColumn {
    pub name: String,
    pub cells: Vec<String>,
}

impl ExampleTable {
    pub fn len(&self) -> usize {
        self.columns[0].cells.len()
    }

    pub fn add_if_absent(&mut self, name: &str, cells: Vec<String>) {
        if self.columns.iter().all(|column| column.name != name) {
            let name = name.to_owned();
            self.columns.push(TableColumn { name, cells });
        }
    }

    pub fn csv(&self) -> String {
        let mut file = csv_line(self.columns.iter().map(|column| &column.name));
        if let Some(unit) = self.unstated_unit {
            file += &format!("{unit}{}\n", ",".repeat(self.columns.len() - 1));
        }
        for row in 0..self.len() {
            file += &csv_line(self.columns.iter().map(|column| &column.cells[row]));
        }
        file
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
