//! Pointing at a row in an error or a notice.

use crate::error::Error;
use crate::notice::FileRow;
use crate::time::Position;
use crate::trace::read::lines::Lines;

impl Lines {
    pub fn place(&self, row: usize) -> FileRow {
        match self.of_row(row) {
            Some(line) => FileRow::Line(line),
            None => FileRow::Position(Position::from_index(row)),
        }
    }

    /// An error in the timestamp of `row`.
    pub fn error(&self, row: usize, message: impl Into<String>) -> Error {
        self.locate(row, Error::trace(message))
    }

    /// Gives `error` the place of `row`.
    pub fn locate(&self, row: usize, error: Error) -> Error {
        match self.of_row(row) {
            Some(line) => error.on_line(line),
            None => error.on_line(row as u64 + 1).counted_in(Some("position")),
        }
    }
}
