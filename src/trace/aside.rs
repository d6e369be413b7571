//! Columns that are read only to be looked at. Reading them never changes the trace being checked.

use std::sync::Arc;

use super::{Column, Loader, Missing, Need, ReadOptions, Trace};
use crate::error::Result;
use crate::formula::Usage;
use crate::progress::Progress;
use crate::time::{Position, Times};

/// A further reading of a trace's file, with other columns, in which any cell may be missing.
pub struct Aside {
    trace: Trace,
    /// Whether it has positions of its own, as a waveform without a clock has.
    has_own_times: bool,
    /// The index in `trace` of each row of the file, if the two differ.
    indices_of_rows: Option<Vec<u32>>,
}

/// A column to show beside a trace.
pub struct AsideColumn {
    pub column: Arc<Column>,
    /// The times at which it changes, if it does so between the trace's positions.
    pub own_times: Option<Arc<Times>>,
}

impl Aside {
    /// Reads `needs` from the file of `loader`.
    pub fn read(loader: &Loader, needs: &[Need], progress: &Progress) -> Result<Self> {
        let mut options = ReadOptions {
            held: false,
            ..loader.options.clone()
        };
        if options.missing == Missing::Refuse {
            options.missing = Missing::False;
        }
        let trace = Loader::new(loader.source.clone(), options).trace(&[], needs, progress)?;
        Ok(Self {
            has_own_times: loader.follows_signals()?,
            indices_of_rows: trace.file_rows.as_deref().map(|rows| inverse(rows)),
            trace,
        })
    }

    /// Reads the column `name` as the first of flags, numbers and texts that suits all its cells.
    pub fn read_column(loader: &Loader, name: &str, progress: &Progress) -> Result<Self> {
        let read = |usage| Self::read(loader, &[Need::new(name, usage)], progress);
        read(Usage::Flag)
            .or_else(|_| read(Usage::Number))
            .or_else(|_| read(Usage::Text))
    }

    /// The column `name` with a cell for each position of `beside`, unless it has times of its own.
    pub fn column(&self, name: &str, beside: &Trace) -> Option<AsideColumn> {
        let mut column = self.trace.any_column(name)?.clone();
        if self.has_own_times {
            let own_times = Some(self.trace.times.clone());
            return Some(AsideColumn { column, own_times });
        }
        let is_in_file_order = self.indices_of_rows.is_none() && beside.file_rows.is_none();
        if !is_in_file_order || beside.len() != self.trace.len() {
            let positions = (0..beside.len()).map(Position::from_index);
            let indices = positions.map(|position| Some(self.index_of(position, beside)? as u32));
            column = Arc::new(column.select(&indices.collect::<Option<Vec<u32>>>()?));
        }
        Some(AsideColumn {
            column,
            own_times: None,
        })
    }

    /// The text of the column `name` at a position of `beside`, unless it is missing there.
    pub fn cell(&self, name: &str, position: Position, beside: &Trace) -> Option<String> {
        let column = self.trace.any_column(name)?;
        column.cell(self.index_of(position, beside)?)
    }

    /// The index here that has the values of a position of `beside`.
    fn index_of(&self, position: Position, beside: &Trace) -> Option<usize> {
        if self.has_own_times {
            let time = beside.times.at(position.index());
            let count = self.trace.times.count_until(time, beside.times.scale());
            return count.checked_sub(1);
        }
        let row = beside.file_row(position);
        let index = match &self.indices_of_rows {
            Some(indices) => *indices.get(row)? as usize,
            None => row,
        };
        (index < self.trace.len()).then_some(index)
    }
}

/// For each row of the file, an index at which `rows` has it. It is past them all if there is none.
fn inverse(rows: &[u32]) -> Vec<u32> {
    let len = rows.iter().max().map_or(0, |&last| last as usize + 1);
    let mut indices = vec![u32::MAX; len];
    for (index, &row) in rows.iter().enumerate() {
        indices[row as usize] = index as u32;
    }
    indices
}

impl Trace {
    /// The column `name`, for whichever use it has been read.
    pub fn any_column(&self, name: &str) -> Option<&Arc<Column>> {
        let usages = [Usage::Number, Usage::Flag, Usage::Text];
        usages.iter().find_map(|&usage| self.column(name, usage))
    }
}
