//! Traces: timestamps, and packed columns for the names that formulas use.

mod aside;
mod cases;
mod column;
mod edit;
mod key_values;
mod likely_keys;
mod loader;
mod names;
mod paired;
mod pieces;
mod read;
mod rows;
mod unused_dates;
mod value_help;
mod whole_row;
mod write;

use std::sync::Arc;

pub use aside::{Aside, AsideColumn};
pub use cases::{Cases, Key, Keyless, Part};
pub use column::{Bus, BusPart, Column, Texts, Values};
pub use edit::Edit;
pub use loader::Loader;
pub use names::Names;
pub use read::{
    DecimalMark, Format, InputLimit, LinePattern, Lines, MemoryColumn, MemoryColumns, MemoryValues,
    Mirror, MirrorState, Missing, ReadOptions, Source, TimeColumn, panic_is_expected,
    times_from_texts, unit_in_name,
};
use rustc_hash::FxHashMap;
pub use whole_row::{Field, RowContent, RowReader, WholeRow};
pub use write::Saving;

use crate::error::{Error, Result};
use crate::formula::{Formula, Usage};
use crate::notice::Notice;
use crate::time::{Position, Ticks, Times};

/// A column to read: a name as a formula or a user gives it, and how it is used.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Need {
    pub name: String,
    pub usage: Usage,
}

impl Need {
    pub fn new(name: &str, usage: Usage) -> Self {
        Self {
            name: name.to_owned(),
            usage,
        }
    }
}

/// What `formula` needs of a trace.
pub fn needs(formula: &Formula) -> impl Iterator<Item = Need> + '_ {
    formula
        .mentions
        .iter()
        .map(|mention| Need::new(&mention.name, mention.usage))
}

/// A trace with the columns read so far. Cloning shares them.
#[derive(Clone, Debug)]
pub struct Trace {
    /// The file, as messages call it.
    pub name: String,
    pub format: Format,
    pub times: Arc<Times>,
    /// The column that the times came from.
    pub time_column: Option<String>,
    /// The line on which each row of the file starts. See [`Self::line`].
    lines: Arc<Lines>,
    /// The file's row for each position, unless the two are the same. See [`Self::file_row`].
    pub file_rows: Option<Arc<Vec<u32>>>,
    pub part: Part,
    /// Every column of the file, read or not.
    pub names: Arc<Names>,
    columns: Arc<FxHashMap<Need, Arc<Column>>>,
    pub notices: Vec<Notice>,
    /// Why an interval may not mean on this trace what its user thinks.
    pub doubt: Option<Notice>,
    /// Why no interval can be measured on it, although its rows are in order.
    pub interval_error: Option<Error>,
    /// Whether a row's values last until the next row.
    pub held: bool,
    /// If the positions are pieces of time, what they were cut from.
    origin: Option<Arc<pieces::Origin>>,
}

impl Trace {
    /// A trace of `columns`, each as long as `times`. `names` has theirs, and may have more.
    pub fn from_columns(format: Format, names: Names, times: Times, columns: Vec<Column>) -> Self {
        let keyed = columns.into_iter().map(|column| {
            let need = Need::new(&column.name, column.usage());
            (need, Arc::new(column))
        });
        Self {
            name: String::new(),
            format,
            times: Arc::new(times),
            time_column: None,
            lines: Arc::default(),
            file_rows: None,
            part: Part::Whole,
            names: Arc::new(names),
            columns: Arc::new(keyed.collect()),
            notices: Vec::new(),
            doubt: None,
            interval_error: None,
            held: false,
            origin: None,
        }
    }

    /// The trace of the positions with the indices `rows`, at `times`. An index may come twice.
    pub fn select_with_times(&self, rows: &[u32], times: Times) -> Self {
        let file_row = |&row: &u32| self.file_row(Position::from_index(row as usize)) as u32;
        let mut selected = self.clone();
        selected.times = Arc::new(times);
        selected.file_rows = Some(Arc::new(rows.iter().map(file_row).collect()));
        for column in selected.columns_mut().values_mut() {
            *column = Arc::new(column.select(rows));
        }
        selected
    }

    /// This trace, with the knowledge that no further position can come before `horizon`.
    pub fn with_horizon(mut self, horizon: Ticks) -> Self {
        let times = Arc::unwrap_or_clone(self.times);
        self.times = Arc::new(times.with_horizon(horizon));
        self
    }

    pub fn len(&self) -> usize {
        self.times.len()
    }

    /// The first `count` values of a column, if it has been read, with `?` for a missing one.
    pub fn first_values(&self, name: &str, count: usize) -> Vec<String> {
        let usages = [Usage::Text, Usage::Number, Usage::Flag];
        let Some(column) = usages.iter().find_map(|&usage| self.column(name, usage)) else {
            return Vec::new();
        };
        let cell = |index: usize| column.cell(index).unwrap_or_else(|| "?".to_owned());
        (0..count.min(self.len())).map(cell).collect()
    }

    fn columns_mut(&mut self) -> &mut FxHashMap<Need, Arc<Column>> {
        Arc::make_mut(&mut self.columns)
    }

    /// What has been read.
    pub fn needs(&self) -> impl Iterator<Item = &Need> {
        self.columns.keys()
    }

    /// The position whose values are in force at a time, as a user types it.
    pub fn position_at(&self, time: &str) -> Option<Position> {
        self.times.locate(time)
    }

    /// The column that a formula means by `name`, if it has been read for `usage`.
    pub fn column(&self, name: &str, usage: Usage) -> Option<&Arc<Column>> {
        let spelled = self.names.meant_by(name).ok()?;
        let need = Need::new(spelled, usage);
        match &self.origin {
            Some(origin) => origin.column(&need),
            None => self.columns.get(&need),
        }
    }

    /// Like [`Self::column`], where the column must be there.
    pub fn required(&self, name: &str, usage: Usage) -> Result<&Arc<Column>> {
        self.column(name, usage)
            .ok_or_else(|| Error::trace(format!("{name} was not read")).in_file(&self.name))
    }
}
