//! The warning for clock times that are read without the dates in another column.

use super::read::has_word;
use super::{Loader, TimeColumn, Trace};
use crate::formula::Usage;
use crate::notice::TimeNotice;
use crate::progress::Progress;
use crate::time::Notation;
use crate::time::written::Written;

/// A name with one of these words may be that of a column of dates.
const DATE_WORDS: [&str; 6] = ["date", "datum", "day", "dt", "fecha", "jour"];
/// The columns in which dates are looked for.
const MOST_COLUMNS: usize = 100;

impl Loader {
    /// The warning, if `trace` has times of day, and a column has the name or the cells of dates.
    pub(super) fn unused_dates(&self, trace: &Trace, progress: &Progress) -> Option<TimeNotice> {
        let time = trace.time_column.clone()?;
        let has_chosen_no_dates = matches!(&self.options.time, TimeColumn::Named(name) if *name != time && name.contains(','));
        let has_failed_on_dates = trace.interval_error.is_some();
        if trace.times.scale().notation != Notation::Clock
            || has_chosen_no_dates
            || has_failed_on_dates
        {
            return None;
        }
        let mut others = trace.names.list().iter().filter(|name| **name != time);
        let by_name = others.find(|name| name.contains("Date") || has_word(name, &DATE_WORDS));
        let date = by_name
            .cloned()
            .or_else(|| self.column_of_dates(progress))?;
        Some(TimeNotice::DateColumnNotTaken { date, time })
    }

    /// The first column that has nothing but dates near the file's start.
    fn column_of_dates(&self, progress: &Progress) -> Option<String> {
        let head = Self::new(self.source.head().ok()?, self.options.clone());
        let sample = head.sample(MOST_COLUMNS, progress).ok()?;
        let has_dates = |name: &&String| {
            let Some(column) = sample.column(name, Usage::Text) else {
                return false;
            };
            let cells = (0..sample.len()).filter_map(|index| column.text(index));
            let mut cells = cells.peekable();
            cells.peek().is_some() && cells.all(is_date)
        };
        sample.names.list().iter().find(has_dates).cloned()
    }
}

/// Whether `cell` is a date without a time of day.
fn is_date(cell: &str) -> bool {
    let written = Written::parse(cell, None);
    written.is_some_and(|written| written.date.is_some() && written.clock.is_none())
}
