//! From the names of events to the columns in which they hold.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::encoding::decode;
use crate::error::{Error, Result};
use crate::text::quoted;
use crate::trace::read::plan::Plan;
use crate::trace::read::table::Table;

/// The events that a block has had so far.
pub struct Events<'a> {
    plan: &'a Plan,
    /// The table's columns for each name, which are none if it is not in use.
    columns: FxHashMap<&'a [u8], Range<usize>>,
}

impl<'a> Events<'a> {
    pub fn new(plan: &'a Plan) -> Self {
        Self {
            plan,
            columns: FxHashMap::default(),
        }
    }

    /// The table's columns for the event `name`, which is refused unless it follows a timestamp.
    #[inline(always)]
    pub fn columns(
        &mut self,
        name: &'a [u8],
        follows_stamp: bool,
        line: u64,
        table: &mut Table,
    ) -> Result<Range<usize>> {
        if let Some(columns) = self.columns.get(name) {
            return Ok(columns.clone());
        }
        self.meet(name, follows_stamp, line, table)
    }

    /// Takes in a name on its first appearance in the block, and gives its columns.
    #[cold]
    fn meet(
        &mut self,
        name: &'a [u8],
        follows_stamp: bool,
        line: u64,
        table: &mut Table,
    ) -> Result<Range<usize>> {
        let text = decode(name);
        let is_foreign = |c: char| c.is_control() || matches!(c, ')' | '=' | '"');
        if text.is_empty() || text.contains(is_foreign) || !follows_stamp {
            return Err(no_event(&text, line));
        }
        table.meet(&text);
        let route = self.plan.route(&text);
        let columns = route.map_or(0..0, |route| route.columns.clone());
        self.columns.insert(name, columns.clone());
        Ok(columns)
    }
}

fn no_event(text: &str, line: u64) -> Error {
    let found = quoted(text);
    let message = format!("expected a timestamp or an event's name, but found {found}");
    let error = Error::trace(message).on_line(line);
    error.help("an entry reads `@17 req ack()`; values need CSV or JSON")
}

/// Makes the event with `columns` true in the last row.
#[inline]
pub fn mark(columns: Range<usize>, table: &mut Table) {
    mark_in_row(table.rows - 1, columns, table);
}

/// Makes the event with `columns` true in `row`. It must not have occurred in a later one.
#[inline(always)]
pub fn mark_in_row(row: usize, columns: Range<usize>, table: &mut Table) {
    for column in &mut table.columns[columns] {
        // An entry may name an event more than once.
        if column.len() <= row {
            column.pad_false(row);
            column.push_flag(true);
        }
    }
}
