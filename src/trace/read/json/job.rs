//! What all forms of JSON share: planning by the names seen, scanning, and taking row keys as times.

use super::cursor::{Bookmark, JsonCursor};
use super::keys::{FrameTimes, KeyKind};
use super::slots::Slots;
use crate::error::Result;
use crate::notice::TableNotice;
use crate::trace::names::Matching;
use crate::trace::read::plan::{Plan, StatedUnit};
use crate::trace::read::table::Table;
use crate::trace::read::time::time_rank;
use crate::trace::read::{Format, ReadRequest, Source, TimeColumn};
use crate::trace::{Names, Trace};

/// What formulas call a data frame's row keys, as pandas does when it makes a column of them.
pub const INDEX: &str = "index";

/// One reading of a JSON file.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub source: &'a Source,
    pub request: &'a ReadRequest<'a>,
}

/// The names that are known before the rows are read. More may show on the way.
pub struct Heading {
    pub names: Vec<String>,
    /// The name of the row keys and the kind of the first, if the rows have keys.
    index: Option<(String, KeyKind)>,
}

impl Heading {
    pub fn new(names: Vec<String>) -> Self {
        Self { names, index: None }
    }

    /// Adds the row keys as the column [`INDEX`] unless that name is taken, and tells whether it did.
    pub fn add_index(&mut self, first_key: &str) -> bool {
        if self
            .names
            .iter()
            .any(|name| name.eq_ignore_ascii_case(INDEX))
        {
            return false;
        }
        self.names.push(INDEX.to_owned());
        self.set_index(INDEX, first_key);
        true
    }

    /// Says that the column `name` has the row keys.
    pub fn set_index(&mut self, name: &str, first_key: &str) {
        self.index = KeyKind::of(first_key).map(|kind| (name.to_owned(), kind));
    }

    /// The keys are the times if the user says so, or if they look like times and no column does.
    pub fn times(&self, choice: &TimeColumn) -> FrameTimes {
        let has_time_column = self.names.iter().any(|name| time_rank(name).is_some());
        match (choice, &self.index) {
            (TimeColumn::None, _) => FrameTimes::Counted,
            (TimeColumn::Named(chosen), Some((index, _))) if chosen == index => FrameTimes::Keys,
            (TimeColumn::Named(_), _) => FrameTimes::Column,
            (TimeColumn::Find, _) if has_time_column => FrameTimes::Column,
            (TimeColumn::Find, Some((_, kind))) if kind.is_time() => FrameTimes::Keys,
            (TimeColumn::Find, _) => FrameTimes::Counted,
        }
    }
}

impl<'a> Job<'a> {
    pub fn cursor(self, place: Bookmark) -> Result<JsonCursor<'a>> {
        JsonCursor::new(self.source, place, self.request.progress)
    }

    /// The trace whose rows `scan` adds to an empty table. It scans again if later names change the plan.
    pub fn run(
        self,
        heading: Heading,
        scan: impl Fn(&Slots<'_>, Table) -> Result<Table>,
    ) -> Result<Trace> {
        let mut options = self.request.options.clone();
        let mut notice = None;
        let mut unit = None;
        if heading.times(&options.time) == FrameTimes::Keys
            && let Some((name, kind)) = heading.index
        {
            let epoch_unit = match kind {
                KeyKind::Epoch(unit) if options.unit.is_none() => Some(unit),
                _ => None,
            };
            if options.time == TimeColumn::Find || epoch_unit.is_some() {
                notice = Some(TableNotice::KeysAreTimes { epoch_unit });
            }
            unit = epoch_unit.and_then(|unit| unit.parse().ok());
            options.time = TimeColumn::Named(name);
        }
        let request = ReadRequest {
            options: &options,
            ..*self.request
        };
        let scan_by = |plan: &Plan| {
            request.progress.begin("reading", self.source.len());
            let table = scan(&Slots::new(plan), Table::new(&plan.columns, &options))?;
            let names = Names::new(table.names(), Matching::Columns);
            Ok((table, names))
        };
        let seen = Names::new(heading.names, Matching::Columns);
        let (plan, mut table, names) = Plan::discover(Format::Json, &seen, &request, scan_by)?;
        if let Some(notice) = notice {
            table.notice(notice);
        }
        plan.finish(table, names, StatedUnit::certain(unit), &request)
    }
}
