//! A file whose rows belong to cases, one for each key.
//!
//! Such a file is read as one *joined* trace, in which the cases lie end to end. Its times have
//! [`Borders`], at which atoms and the direct engine stop, so one pass evaluates all cases. Only
//! a case that is shown becomes an ordinary trace, by [`Trace::case`].

mod grouping;
mod keys;
mod row_times;

use std::ops::Range;
use std::sync::Arc;

pub use grouping::{Grouping, RowKeys};
pub use keys::{Key, KeyList};
use row_times::AxisFault;
pub use row_times::RowTimes;

use super::{Column, Format, Lines, Names, Trace};
use crate::error::{Error, ErrorKind, Result};
use crate::notice::CaseRemedy;
use crate::text::{listed, nearest, quoted};
use crate::time::{Borders, Decimal, Times, Unit};

/// How many keys an error lists.
const LISTED_KEYS: usize = 6;
/// How many keys are searched for one that the user may have meant.
const SUGGESTED_FROM: usize = 1000;

/// What becomes of the rows that have no key.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Keyless {
    /// They belong to no case.
    #[default]
    Skip,
    /// Every case has them, in the order of the file.
    Share,
}

/// All the cases of a file, numbered from 0 in the order of their first rows. There is at least
/// one. Cloning shares the lists.
#[derive(Clone, Debug)]
pub struct Cases {
    /// The key columns as the file spells them, or the places of an event's arguments.
    pub by: Arc<[String]>,
    /// The rows of the file.
    pub file_len: usize,
    /// The rows that are in no case.
    pub skipped_rows: usize,
    keys: Arc<KeyList>,
    /// The file's row for each position of the joined trace.
    rows: Arc<Vec<u32>>,
    /// `None` if each case counts its rows.
    row_times: Option<Arc<RowTimes>>,
    /// The times of the joined trace.
    axis: Arc<Times>,
}

/// One of the cases of a file.
#[derive(Clone, Debug)]
pub struct Case {
    pub among: Arc<Cases>,
    pub index: usize,
}

impl Case {
    pub fn key(&self) -> Key<'_> {
        self.among.key(self.index)
    }
}

/// What a trace is of its file.
#[derive(Clone, Debug, Default)]
pub enum Part {
    /// The file has no cases.
    #[default]
    Whole,
    /// All cases, end to end. Its positions and times are not for showing.
    Joined(Arc<Cases>),
    Case(Case),
}

impl Cases {
    /// Refuses a case in which time runs backwards. `unit` serves cases without timestamps.
    pub(super) fn new(
        by: Vec<String>,
        grouping: Grouping,
        row_times: Option<RowTimes>,
        unit: Option<Unit>,
        lines: &Lines,
    ) -> Result<Self> {
        let axis = match &row_times {
            Some(times) => {
                let axis = times.axis(&grouping.rows, grouping.starts);
                axis.map_err(|fault| axis_error(&fault, times, &grouping.keys, lines))?
            }
            None => row_times::counting_axis(grouping.starts, unit),
        };
        Ok(Self {
            by: by.into(),
            file_len: grouping.file_len,
            skipped_rows: grouping.keyless_rows.len(),
            keys: Arc::new(grouping.keys),
            rows: Arc::new(grouping.rows),
            row_times: row_times.map(Arc::new),
            axis: Arc::new(axis),
        })
    }

    pub fn len(&self) -> usize {
        self.keys.len()
    }

    pub fn key(&self, case: usize) -> Key<'_> {
        self.keys.get(case)
    }

    pub fn borders(&self) -> &Borders {
        self.axis.borders().expect("the axis of cases has borders")
    }

    /// The indices of a case's positions in the joined trace. Their number is its length.
    #[inline]
    pub fn range(&self, case: usize) -> Range<usize> {
        self.borders().range(case)
    }

    /// The file's rows that are a case's positions, counted from 0.
    pub fn rows(&self, case: usize) -> &[u32] {
        &self.rows[self.range(case)]
    }

    /// The file's row for each position of the joined trace.
    pub fn all_rows(&self) -> &[u32] {
        &self.rows
    }

    /// The timestamps of a case, with its horizon.
    pub fn times(&self, case: usize) -> Times {
        let rows = self.rows(case);
        match &self.row_times {
            Some(times) => times.of_case(rows),
            None => Times::counting(rows.len(), self.axis.scale().unit),
        }
    }

    pub fn has_timestamps(&self) -> bool {
        self.row_times.is_some()
    }

    /// The timestamp of the file's `row` in full, if the file has any.
    pub fn timestamp(&self, row: usize) -> Option<String> {
        Some(self.row_times.as_ref()?.format(row as u32))
    }

    /// The case whose key is written as `text`.
    pub fn find(&self, text: &str) -> Result<usize> {
        if let Some(case) = self.keys.iter().position(|key| key.is_written(text)) {
            return Ok(case);
        }
        let first_keys = self.keys.iter().take(SUGGESTED_FROM);
        let first_keys: Vec<String> = first_keys.map(|key| key.to_string()).collect();
        let help = match nearest(text, first_keys.iter().map(String::as_str)) {
            Some(near) => format!("did you mean {}?", quoted(near)),
            None => {
                let keys = self.keys.iter().map(|key| quoted(&key.to_string()));
                format!("its cases are {}", listed(keys, LISTED_KEYS))
            }
        };
        Err(Error::trace(format!("there is no case {}", quoted(text))).help(help))
    }

    /// These cases with `time` in the file's `row`.
    pub(super) fn with_time(&self, row: usize, time: Decimal, lines: &Lines) -> Result<Self> {
        let Some(times) = &self.row_times else {
            return Err(Error::trace("the cases have no timestamps to change"));
        };
        let times = times.with_time(row, time).ok_or_else(too_many_digits)?;
        let axis = times.axis(&self.rows, self.borders().starts().to_vec());
        let axis = axis.map_err(|fault| axis_error(&fault, &times, &self.keys, lines))?;
        Ok(Self {
            row_times: Some(Arc::new(times)),
            axis: Arc::new(axis),
            ..self.clone()
        })
    }
}

fn axis_error(fault: &AxisFault, times: &RowTimes, keys: &KeyList, lines: &Lines) -> Error {
    let &AxisFault::Backwards {
        case,
        previous_row,
        row,
    } = fault
    else {
        return too_many_digits();
    };
    let message = format!(
        "time runs backwards in case {}: {} comes after {}",
        quoted(&keys.get(case).to_string()),
        times.format(row),
        times.format(previous_row)
    );
    let notation = times.scale().notation;
    let error = lines.error(row as usize, message);
    error.with_remedy(CaseRemedy::SortRows { notation })
}

fn too_many_digits() -> Error {
    let message = "the times of all cases together are past the limit of 34 digits";
    Error::new(ErrorKind::Limit, message).help("round them")
}

impl Trace {
    /// The joined trace of `cases`, whose order `columns` must have.
    pub(super) fn of_cases(
        format: Format,
        names: Names,
        cases: Cases,
        columns: Vec<Column>,
    ) -> Self {
        let mut trace = Self::from_columns(format, names, Times::counting(1, None), columns);
        trace.join(cases);
        trace
    }

    /// Makes this the joined trace of `cases`, whose order its columns must have.
    pub(super) fn join(&mut self, cases: Cases) {
        self.times = cases.axis.clone();
        self.file_rows = Some(cases.rows.clone());
        self.part = Part::Joined(Arc::new(cases));
    }

    /// The cases that lie end to end in it, if it is a joined trace.
    pub fn joined_cases(&self) -> Option<&Arc<Cases>> {
        match &self.part {
            Part::Joined(cases) => Some(cases),
            Part::Whole | Part::Case(_) => None,
        }
    }

    /// The case that it is, if it is one.
    pub fn as_case(&self) -> Option<&Case> {
        match &self.part {
            Part::Case(case) => Some(case),
            Part::Whole | Part::Joined(_) => None,
        }
    }

    /// All the cases of its file, if that has any.
    pub fn file_cases(&self) -> Option<&Arc<Cases>> {
        let own = self.as_case().map(|case| &case.among);
        own.or(self.joined_cases())
    }

    /// One case of a joined trace, as an ordinary trace. It costs only that case's length.
    pub fn case(&self, index: usize) -> Self {
        let cases = self.joined_cases().expect("only a joined trace has cases");
        let positions: Vec<u32> = cases.range(index).map(|at| at as u32).collect();
        let mut case = self.select_with_times(&positions, cases.times(index));
        case.part = Part::Case(Case {
            among: cases.clone(),
            index,
        });
        case
    }

    /// The rows that are in no case of a joined trace, with counted times, unless there are none.
    pub fn skipped_rows(&self) -> Option<Self> {
        let count = self.joined_cases()?.skipped_rows;
        if count == 0 {
            return None;
        }
        let mut skipped = Self {
            times: Arc::new(Times::counting(count, None)),
            lines: Arc::default(),
            file_rows: None,
            part: Part::Whole,
            ..self.clone()
        };
        for column in skipped.columns_mut().values_mut() {
            *column = column.skipped.clone()?;
        }
        Some(skipped)
    }
}
