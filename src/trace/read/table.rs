//! The rows read so far, from one block or from a whole file.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::cells::Cells;
use super::lines::Lines;
use super::number::{DecimalMarks, plain_digits};
use super::options::{DecimalMark, ReadOptions};
use super::skipped::Skipped;
use super::time::TimestampCells;
use crate::error::{Error, ErrorKind, Result};
use crate::notice::{Notice, TableNotice};
use crate::number::{BATCH, FixedBatch, Spelling};
use crate::text::grouped;
use crate::time::{Times, Unit};
use crate::trace::cases::RowKeys;
use crate::trace::{Column, Need};

const MAX_POSITIONS: usize = u32::MAX as usize;

/// Where the values of one field go.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Route {
    pub time: bool,
    /// Whether it has the dates that go with the times.
    pub date: bool,
    /// A field has a column for each way in which formulas use it.
    pub columns: Range<usize>,
}

impl Route {
    /// A row's fields are put in the order of this key.
    ///
    /// The time goes first, so that a row's errors come in the same order at the start of a block.
    pub fn order(&self) -> impl Ord + use<> {
        (!self.time, self.columns.start)
    }
}

/// Columns while they are read. A reader puts each cell of a row, and then ends the row.
#[derive(Clone)]
pub struct Table {
    pub rows: usize,
    /// Empty if the rows are only counted.
    pub stamps: TimestampCells,
    /// In the order of the plan.
    pub columns: Vec<Cells>,
    /// Empty unless the reader finds the keys itself, as it does where they are no column.
    pub keys: RowKeys,
    pub marks: DecimalMarks,
    /// The marks for numbers whose format always has a decimal point.
    point_marks: DecimalMarks,
    /// Whether semicolons separate the cells.
    pub semicolons: bool,
    /// Whether some cell may have a comma in it. Only such a cell can cast doubt on a decimal point.
    pub may_have_commas: bool,
    /// Empty if the file has no useful lines.
    pub lines: Lines,
    /// Rows without any content.
    pub blank_rows: Skipped,
    /// Comments, and the lines of a text log that its pattern does not match.
    pub comments: Skipped,
    /// Rows whose quotes enclose lines that look like further rows.
    pub merged_rows: Skipped,
    /// The start of the first line that does not match.
    pub first_unmatched: Option<String>,
    /// The names met on the way, each with its rank by first appearance.
    names: FxHashMap<String, usize>,
    /// How the file was understood, each notice once.
    notices: Vec<TableNotice>,
}

impl Table {
    /// A table without rows, with a column for each of `needs`.
    pub fn new(needs: &[Need], options: &ReadOptions) -> Self {
        let columns = needs.iter().map(|need| Cells::new(&need.name, need.usage));
        Self {
            rows: 0,
            stamps: TimestampCells::new(options),
            columns: columns.collect(),
            keys: RowKeys::default(),
            marks: DecimalMarks::new(options.decimal),
            point_marks: DecimalMarks::new(Some(DecimalMark::Point)),
            semicolons: false,
            may_have_commas: false,
            lines: Lines::default(),
            blank_rows: Skipped::default(),
            comments: Skipped::default(),
            merged_rows: Skipped::default(),
            first_unmatched: None,
            names: FxHashMap::default(),
            notices: Vec::new(),
        }
    }

    /// Adds a cell wherever `route` leads.
    #[inline(always)]
    pub fn put(&mut self, route: &Route, cell: &[u8], line: u64) -> Result<()> {
        if route.time || route.date {
            self.put_time(route, cell, line)?;
        }
        for column in &mut self.columns[route.columns.clone()] {
            column.push(cell, &mut self.marks, line)?;
        }
        Ok(())
    }

    /// Adds a JSON string wherever `route` leads. As a text it counts whatever it says, blanks included.
    #[inline(always)]
    pub fn put_string(&mut self, route: &Route, string: &[u8], line: u64) -> Result<()> {
        if route.time || route.date {
            self.put_time(route, string.trim_ascii(), line)?;
        }
        for column in &mut self.columns[route.columns.clone()] {
            column.push_string(string, &mut self.marks, line)?;
        }
        Ok(())
    }

    /// Adds a JSON number or truth value wherever `route` leads. Its decimal mark is always a point.
    #[inline(always)]
    pub fn put_literal(&mut self, route: &Route, literal: &[u8], line: u64) -> Result<()> {
        if route.date {
            self.stamps.push_date(literal);
        }
        if route.time {
            self.stamps.push(literal, &mut self.point_marks, line)?;
        }
        for column in &mut self.columns[route.columns.clone()] {
            column.push(literal, &mut self.point_marks, line)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn put_time(&mut self, route: &Route, cell: &[u8], line: u64) -> Result<()> {
        if route.date {
            self.stamps.push_date(cell);
        }
        if route.time {
            self.stamps.push(cell, &mut self.marks, line)?;
        }
        Ok(())
    }

    /// Adds up to [`BATCH`] cells of one field if none can be at fault, and tells whether it did.
    #[inline]
    pub fn put_if_plain<'a>(
        &mut self,
        route: &Route,
        cells: impl ExactSizeIterator<Item = &'a [u8]> + Clone,
    ) -> bool {
        match &mut self.columns[route.columns.clone()] {
            _ if route.date => false,
            [] if route.time => self.put_times_if_plain(cells),
            [column] if !route.time => column.push_if_flags(cells),
            _ => false,
        }
    }

    /// Adds up to [`BATCH`] `cells` of `text` if they are everyday numbers, and tells whether it did.
    #[inline]
    pub fn put_if_numbers(
        &mut self,
        route: &Route,
        text: &[u8],
        cells: impl ExactSizeIterator<Item = Range<usize>> + Clone,
    ) -> bool {
        let is_wanted = match &self.columns[route.columns.clone()] {
            [] => route.time && self.stamps.takes_numbers(),
            [column] => !route.time && column.holds_numbers(),
            _ => false,
        };
        if !is_wanted || route.date {
            return false;
        }
        self.put_if_fixed(route, text, cells.clone()) || self.put_if_spelled(route, text, cells)
    }

    /// The case in which all the cells have as many decimals as the first.
    #[inline]
    fn put_if_fixed(
        &mut self,
        route: &Route,
        text: &[u8],
        cells: impl ExactSizeIterator<Item = Range<usize>> + Clone,
    ) -> bool {
        let Some(first) = cells
            .clone()
            .next()
            .and_then(|cell| Spelling::scan(&text[cell]))
        else {
            return false;
        };
        let decimals = first.decimals();
        // With three decimals, each cell would have to be looked at for a thousands separator.
        let is_accepted =
            self.marks.accepts(&first) && (decimals != 3 || self.marks.takes_any_point());
        if is_accepted && let Some(batch) = FixedBatch::scan(text, cells, decimals) {
            return match &mut self.columns[route.columns.clone()] {
                [column] => column.push_if_fixed(&batch),
                _ => self.stamps.push_if_fixed(&batch),
            };
        }
        false
    }

    #[inline]
    fn put_if_spelled(
        &mut self,
        route: &Route,
        text: &[u8],
        cells: impl ExactSizeIterator<Item = Range<usize>>,
    ) -> bool {
        let mut numbers = [Spelling::default(); BATCH];
        let numbers = &mut numbers[..cells.len()];
        for (slot, cell) in numbers.iter_mut().zip(cells) {
            match Spelling::scan_start(&text[cell.start..], cell.len()) {
                Some(number) if self.marks.accepts(&number) => *slot = number,
                _ => return false,
            }
        }
        match &mut self.columns[route.columns.clone()] {
            [column] => column.push_if_usual(numbers),
            _ => self.stamps.push_if_usual(numbers),
        }
    }

    /// Makes room for `factor` times the rows so far.
    pub fn reserve(&mut self, factor: usize) {
        self.stamps.reserve(factor);
        for column in &mut self.columns {
            column.reserve(factor);
        }
    }

    /// Adds up to [`BATCH`] times if they are whole numbers, and tells whether it did.
    #[inline]
    fn put_times_if_plain<'a>(&mut self, cells: impl ExactSizeIterator<Item = &'a [u8]>) -> bool {
        let mut values = [0; BATCH];
        let values = &mut values[..cells.len()];
        for (slot, cell) in values.iter_mut().zip(cells) {
            let Some(value) = plain_digits(cell) else {
                return false;
            };
            *slot = value as u64;
        }
        self.stamps.push_if_plain(values)
    }

    /// Counts a row that starts on `line`.
    #[inline]
    pub fn end_row(&mut self, line: u64) {
        self.rows += 1;
        self.lines.push(line);
    }

    /// Counts `count` rows of one line each, from `first_line` on.
    #[inline]
    pub fn end_rows(&mut self, first_line: u64, count: usize) {
        self.rows += count;
        self.lines.push_run(first_line, 1, count);
    }

    /// Records that the file has a field or an event of this name.
    pub fn meet(&mut self, name: &str) {
        if !self.names.contains_key(name) {
            self.names.insert(name.to_owned(), self.names.len());
        }
    }

    /// The names met, in the order of their first appearance.
    pub fn names(&self) -> Vec<String> {
        let mut names = vec![String::new(); self.names.len()];
        for (name, &rank) in &self.names {
            names[rank].clone_from(name);
        }
        names
    }

    pub fn notice(&mut self, notice: TableNotice) {
        if !self.notices.contains(&notice) {
            self.notices.push(notice);
        }
    }

    /// Adds the rows of a later block, whose first line follows line `after`. An error has the block's line.
    pub fn append(&mut self, later: Self, after: u64) -> Result<()> {
        for name in later.names() {
            self.meet(&name);
        }
        for notice in later.notices {
            self.notice(notice);
        }
        self.stamps.append(later.stamps)?;
        self.marks.append(later.marks, after);
        self.may_have_commas |= later.may_have_commas;
        for (column, more) in self.columns.iter_mut().zip(later.columns) {
            column.append(more, after);
        }
        self.keys.append(&later.keys);
        self.lines.append(&later.lines, after);
        self.blank_rows.append(later.blank_rows, self.rows, after);
        self.comments.append(later.comments, self.rows, after);
        self.merged_rows.append(later.merged_rows, self.rows, after);
        self.first_unmatched = self.first_unmatched.take().or(later.first_unmatched);
        self.rows += later.rows;
        self.check_size()
    }

    pub fn check_size(&self) -> Result<()> {
        if self.rows <= MAX_POSITIONS {
            return Ok(());
        }
        let limit = grouped(MAX_POSITIONS);
        let message = format!("the trace is past the limit of {limit} positions");
        Err(Error::new(ErrorKind::Limit, message))
    }

    pub fn expect_rows(&self) -> Result<()> {
        if self.rows == 0 {
            let error = Error::trace("the trace is empty: it has no rows of data");
            return Err(error.help("a trace needs at least one position"));
        }
        self.check_size()
    }

    /// Makes the checks that need the whole file, and hands over its notices.
    pub fn conclude(&mut self, notices: &mut Vec<Notice>) -> Result<()> {
        self.expect_rows()?;
        let numeric = self.columns.iter().filter(|cells| cells.holds_numbers());
        self.marks.check(self.semicolons, numeric.count() <= 1)?;
        notices.extend(self.notices.drain(..).map(Notice::from));
        Ok(())
    }

    /// The times and the columns. `unit` is what the file says that its times count.
    pub fn finish(
        mut self,
        unit: Option<Unit>,
        options: &ReadOptions,
        notices: &mut Vec<Notice>,
    ) -> Result<(Times, Vec<Column>)> {
        self.conclude(notices)?;
        let times = if self.stamps.len() == 0 {
            Times::counting(self.rows, options.unit)
        } else {
            self.stamps
                .finish(unit, options.unit, &self.lines, notices)?
        };
        let columns = self.columns.into_iter();
        let columns = first_error(columns.map(|cells| cells.finish(self.rows, options.missing)))?;
        Ok((times, columns))
    }
}

/// The finished columns, or the error that comes first in the file.
pub fn first_error(finished: impl Iterator<Item = Result<Column>>) -> Result<Vec<Column>> {
    let mut columns = Vec::new();
    let mut errors = Vec::new();
    for column in finished {
        match column {
            Ok(column) => columns.push(column),
            Err(error) => errors.push(error),
        }
    }
    match errors.into_iter().min_by_key(Error::line) {
        Some(error) => Err(error),
        None => Ok(columns),
    }
}
