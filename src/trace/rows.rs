//! Where the positions of a trace stand in its file.

use super::Trace;
use crate::time::{Place, Position, Run};

impl Trace {
    /// The row of the file, counted from 0, that `position` has its values from.
    ///
    /// An entry of an event log is a row for each key that it mentions.
    pub fn file_row(&self, position: Position) -> usize {
        let index = self.row_of(position).index();
        self.file_rows
            .as_ref()
            .map_or(index, |rows| rows[index] as usize)
    }

    /// The first position that has its values from the file's `row`, if any has.
    pub fn position_of_row(&self, row: usize) -> Option<Position> {
        let index = match &self.file_rows {
            None => (row < self.rows().len()).then_some(row),
            Some(rows) if self.joined_cases().is_some() => {
                rows.iter().position(|&own| own as usize == row)
            }
            Some(rows) => {
                let first = rows.partition_point(|&own| (own as usize) < row);
                (rows.get(first) == Some(&(row as u32))).then_some(first)
            }
        };
        Some(self.piece_of_row(Position::from_index(index?)))
    }

    /// All the positions that have their values from the file's `row`.
    pub(super) fn positions_of_row(&self, row: usize) -> Vec<Position> {
        let Some(rows) = &self.file_rows else {
            return Vec::from_iter(self.position_of_row(row));
        };
        let indices = (0..rows.len()).filter(|&index| rows[index] as usize == row);
        indices.map(Position::from_index).collect()
    }

    /// The line of the file on which `position` starts. A waveform has none.
    pub fn line(&self, position: Position) -> Option<u64> {
        self.lines.of_row(self.file_row(position))
    }

    /// `run` as a sentence places it. Only a case has lines there: its rows are scattered, so
    /// nothing else would lead a reader to them.
    pub fn brief_place(&self, run: Run) -> Place {
        if self.as_case().is_some() {
            return self.place(run);
        }
        self.times.place(run)
    }

    /// `run` with its times and its lines. In a joined trace, it is placed within its case.
    pub fn place(&self, run: Run) -> Place {
        let mut place = match self.joined_cases() {
            None => self.times.place(run),
            Some(cases) => {
                let case = cases.borders().case_at(run.first.index());
                let start = cases.range(case).start;
                let within = |position: Position| Position::from_index(position.index() - start);
                cases.times(case).place(Run {
                    first: within(run.first),
                    last: within(run.last),
                })
            }
        };
        if let Some(first) = self.line(run.first)
            && let Some(last) = self.line(run.last)
        {
            place.lines = Some(first..=last);
        }
        place
    }
}
