//! The rows read so far, from one block or from a whole file.

use rustc_hash::FxHashMap;

use super::number::{DecimalMarks, plain_digits};
use super::plan::{Plan, Route};
use super::{Cells, ReadOptions, TimestampCells};
use crate::error::{Error, ErrorKind, Result};
use crate::notice::Notice;
use crate::text::grouped;
use crate::time::{Times, Unit};
use crate::trace::Column;

const MAX_POSITIONS: usize = u32::MAX as usize;

/// The most cells of a column that go in at once: a word of flags.
pub const BATCH: usize = 64;

#[derive(Clone)]
pub struct Table {
    pub rows: usize,
    /// Empty if the rows are only counted.
    pub stamps: TimestampCells,
    /// In the order of the plan.
    pub columns: Vec<Cells>,
    pub marks: DecimalMarks,
    /// Whether semicolons separate the cells.
    pub semicolons: bool,
    /// The names met on the way, each with its rank by first appearance.
    names: FxHashMap<String, usize>,
    /// Notes on how the file was understood, each once.
    remarks: Vec<String>,
}

impl Table {
    pub fn new(plan: &Plan, options: &ReadOptions) -> Self {
        Self {
            rows: 0,
            stamps: TimestampCells::default(),
            columns: plan
                .columns
                .iter()
                .map(|(name, usage)| Cells::new(name, *usage))
                .collect(),
            marks: DecimalMarks::new(options.decimal),
            semicolons: false,
            names: FxHashMap::default(),
            remarks: Vec::new(),
        }
    }

    /// Adds a cell wherever `route` leads.
    #[inline(always)]
    pub fn put(&mut self, route: &Route, cell: &[u8], line: u64) -> Result<()> {
        if route.time {
            self.stamps.push(cell, &mut self.marks, line)?;
        }
        for column in &mut self.columns[route.columns.clone()] {
            column.push(cell, &mut self.marks, line)?;
        }
        Ok(())
    }

    /// Adds up to [`BATCH`] cells if all are flags, or times, of the commonest spelling. Tells whether it did.
    #[inline]
    pub fn put_if_plain<'a>(
        &mut self,
        route: &Route,
        cells: impl ExactSizeIterator<Item = &'a [u8]>,
    ) -> bool {
        let (mut values, count) = ([0; BATCH], cells.len());
        match (route.time, &mut self.columns[route.columns.clone()]) {
            (true, []) => {
                values.iter_mut().zip(cells).all(|(slot, cell)| {
                    plain_digits(cell)
                        .map(|value| *slot = value as u64)
                        .is_some()
                }) && self.stamps.push_if_in_order(&values[..count])
            }
            (false, [column]) => column.push_if_flags(cells),
            _ => false,
        }
    }

    pub fn meet(&mut self, name: &str) {
        if !self.names.contains_key(name) {
            self.names.insert(name.to_owned(), self.names.len());
        }
    }

    /// The names met, in the order of their first appearance.
    pub fn names(&self) -> Vec<String> {
        let mut names: Vec<_> = self.names.iter().collect();
        names.sort_by_key(|(_, rank)| **rank);
        names.into_iter().map(|(name, _)| name.clone()).collect()
    }

    pub fn remark(&mut self, remark: &str) {
        if !self.remarks.iter().any(|known| known == remark) {
            self.remarks.push(remark.to_owned());
        }
    }

    /// Adds the rows of a later block, whose first line follows line `after`. An error has the block's line.
    pub fn append(&mut self, later: Self, after: u64) -> Result<()> {
        later.names().iter().for_each(|name| self.meet(name));
        later.remarks.iter().for_each(|remark| self.remark(remark));
        self.stamps.append(later.stamps)?;
        self.marks.append(later.marks, after);
        self.columns
            .iter_mut()
            .zip(later.columns)
            .for_each(|(column, more)| column.append(more, after));
        self.rows += later.rows;
        self.check_size()
    }

    pub fn check_size(&self) -> Result<()> {
        if self.rows <= MAX_POSITIONS {
            return Ok(());
        }
        Err(Error::new(
            ErrorKind::Limit,
            format!(
                "the trace is past the limit of {} positions",
                grouped(MAX_POSITIONS)
            ),
        ))
    }

    pub fn expect_rows(&self) -> Result<()> {
        match self.rows {
            0 => Err(Error::trace("the trace is empty: it has no rows of data")
                .help("a trace needs at least one position")),
            _ => self.check_size(),
        }
    }

    pub fn finish(
        self,
        unit: Option<Unit>,
        options: &ReadOptions,
        notices: &mut Vec<Notice>,
    ) -> Result<(Times, Vec<Column>)> {
        self.expect_rows()?;
        self.marks.check(self.semicolons)?;
        notices.extend(self.remarks.into_iter().map(Notice::Note));
        let times = match self.stamps.len() {
            0 => Times::counting(self.rows, options.unit),
            _ => self.stamps.finish(unit, options.unit, notices)?,
        };
        let (mut columns, mut errors) = (Vec::new(), Vec::new());
        for column in self.columns {
            match column.finish(self.rows, options.missing) {
                Ok(column) => columns.push(column),
                Err(error) => errors.push(error),
            }
        }
        errors
            .into_iter()
            .min_by_key(Error::line)
            .map_or(Ok((times, columns)), Err)
    }
}
