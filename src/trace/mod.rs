//! Traces: timestamps, and packed columns for the names that formulas use.

mod column;
mod edit;
mod loader;
mod names;
mod paired;
mod read;
mod write;

use std::sync::Arc;

pub use column::{Column, Texts, Values};
pub use edit::Edit;
pub use loader::Loader;
pub use names::Names;
pub use read::{
    DecimalMark, Format, InputLimit, Missing, ReadOptions, Source, TimeColumn, panic_is_expected,
    times_from_texts,
};
use rustc_hash::FxHashMap;
pub use write::write_csv;

use crate::error::{Error, Result};
use crate::formula::{Formula, Usage};
use crate::notice::Notice;
use crate::time::{Position, Times};

/// A column to read: a name as a formula or a user gives it, and how it is used.
pub type Need = (String, Usage);

/// What `formula` needs of a trace.
pub fn needs(formula: &Formula) -> impl Iterator<Item = Need> + '_ {
    formula
        .mentions
        .iter()
        .map(|mention| (mention.name.to_string(), mention.usage))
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
    /// Every column of the file, read or not.
    pub names: Arc<Names>,
    columns: FxHashMap<Need, Arc<Column>>,
    pub notices: Vec<Notice>,
    /// Why an interval may not mean on this trace what its user thinks.
    pub doubt: Option<Notice>,
}

impl Trace {
    pub fn len(&self) -> usize {
        self.times.len()
    }

    /// The first `count` values of a column, if it has been read, with `?` for a missing one.
    pub fn first_values(&self, name: &str, count: usize) -> Vec<String> {
        let column = [Usage::Text, Usage::Number, Usage::Flag]
            .into_iter()
            .find_map(|usage| self.column(name, usage));
        let cells = column
            .iter()
            .flat_map(|column| (0..count.min(self.len())).map(|index| column.cell(index)));
        cells
            .map(|cell| cell.unwrap_or_else(|| "?".to_owned()))
            .collect()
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
        self.columns
            .get(&(self.names.meant_by(name).ok()?.to_owned(), usage))
    }

    /// Like [`Self::column`], where the column must be there.
    pub fn required(&self, name: &str, usage: Usage) -> Result<&Arc<Column>> {
        self.column(name, usage)
            .ok_or_else(|| Error::trace(format!("{name} was not read")).in_file(&self.name))
    }
}
