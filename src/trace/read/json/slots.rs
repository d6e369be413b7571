//! The fields in use, numbered, so that a row's values can be gathered in any order and put in one.

use rustc_hash::FxHashMap;

use super::value::JsonValue;
use crate::error::{Error, Result};
use crate::notice::TableRemedy;
use crate::text::quoted;
use crate::trace::read::plan::Plan;
use crate::trace::read::table::{Route, Table};

/// A field in use.
pub struct Slot<'a> {
    pub name: &'a str,
    pub route: &'a Route,
}

/// A slot for each field in use, in the order in which a row's values go into a table.
pub struct Slots<'a> {
    pub plan: &'a Plan,
    pub list: Vec<Slot<'a>>,
    by_name: FxHashMap<&'a str, usize>,
    /// The slots with the times and the dates.
    of_times: Vec<usize>,
}

impl<'a> Slots<'a> {
    pub fn new(plan: &'a Plan) -> Self {
        let mut list = Vec::new();
        for (name, route) in plan.routes() {
            list.push(Slot { name, route });
        }
        list.sort_by_key(|slot| slot.route.order());
        let mut by_name = FxHashMap::default();
        let mut of_times = Vec::new();
        for (index, slot) in list.iter().enumerate() {
            by_name.insert(slot.name, index);
            if slot.route.time || slot.route.date {
                of_times.push(index);
            }
        }
        Self {
            plan,
            list,
            by_name,
            of_times,
        }
    }

    pub fn index_of(&self, name: &str) -> Option<usize> {
        self.by_name.get(name).copied()
    }

    /// Whether no other slot than `slot` has times or dates.
    #[inline(always)]
    pub fn has_times_only_in(&self, slot: Option<usize>) -> bool {
        self.of_times.iter().all(|&index| Some(index) == slot)
    }

    /// Repeats the last cell `count` times in the columns of all slots but `varying`.
    pub fn repeat_all_but(&self, varying: Option<usize>, count: usize, table: &mut Table) {
        for (index, slot) in self.list.iter().enumerate() {
            if Some(index) == varying {
                continue;
            }
            for column in &mut table.columns[slot.route.columns.clone()] {
                column.repeat_last(count);
            }
        }
    }

    /// Adds a row, for which `value_of` gives each slot's value if there is one.
    #[inline(always)]
    pub fn add_row<'v>(
        &self,
        value_of: impl Fn(usize) -> Option<JsonValue<'v>>,
        line: u64,
        table: &mut Table,
    ) -> Result<()> {
        for (index, slot) in self.list.iter().enumerate() {
            slot.put(value_of(index), line, table)?;
        }
        table.end_row(line);
        Ok(())
    }
}

impl Slot<'_> {
    /// Adds a row's value for this field. Only the time may not be absent.
    #[inline(always)]
    pub fn put(&self, value: Option<JsonValue<'_>>, line: u64, table: &mut Table) -> Result<()> {
        match value {
            Some(value) => value.put(self.route, line, table),
            None => self.put_absent(line, table),
        }
    }

    fn put_absent(&self, line: u64, table: &mut Table) -> Result<()> {
        if self.route.time {
            let error = Error::trace(format!("the record has no {}", quoted(self.name)));
            return Err(error.on_line(line).with_remedy(TableRemedy::CountRecords));
        }
        table.put(self.route, b"", line)
    }
}
