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
/// A shorter text, such as `1.2.10`, is more likely a version than a date.
const SHORTEST_DATE: usize = 7;

impl Loader {
    /// The warning, if `trace` has times of day, and another column seems to have their dates.
    pub(super) fn unused_dates(&self, trace: &Trace, progress: &Progress) -> Option<TimeNotice> {
        let time = trace.time_column.clone()?;
        let has_times_of_day = trace.times.scale().notation == Notation::Clock;
        let has_chosen_no_dates = match &self.options.time {
            TimeColumn::Named(name) => name.starts_with(','),
            TimeColumn::Find | TimeColumn::None => false,
        };
        if !has_times_of_day || has_chosen_no_dates || trace.interval_error.is_some() {
            return None;
        }
        let sample = self.sample_of_head(progress);
        let has_dates = |name: &&String| {
            let cells = first_cells(sample.as_ref(), name);
            if name.contains("Date") || has_word(name, &DATE_WORDS) {
                return !cells.iter().any(|cell| is_no_day(cell));
            }
            !cells.is_empty() && cells.iter().all(|cell| is_date(cell))
        };
        let mut others = trace.names.list().iter().filter(|name| **name != time);
        let date = others.find(has_dates)?.clone();
        Some(TimeNotice::DateColumnNotTaken { date, time })
    }
}

/// The values that the column `name` has in `sample`.
fn first_cells<'a>(sample: Option<&'a Trace>, name: &str) -> Vec<&'a str> {
    let Some(column) = sample.and_then(|sample| sample.column(name, Usage::Text)) else {
        return Vec::new();
    };
    let indices = 0..sample.map_or(0, Trace::len);
    indices.filter_map(|index| column.text(index)).collect()
}

/// Whether `cell` is a fraction or a truth value, as in columns named `dt` or `up_to_date`.
fn is_no_day(cell: &str) -> bool {
    let is_fraction = cell.contains('.') && cell.parse::<f64>().is_ok();
    is_fraction || cell.to_lowercase().parse::<bool>().is_ok()
}

/// Whether `cell` is a date with no time of day, or with midnight as spreadsheets write one.
fn is_date(cell: &str) -> bool {
    let clock = Written::parse(cell, None).and_then(|written| written.clock);
    let has_time_of_day = clock.is_some_and(|clock| clock.nanoseconds > 0);
    cell.len() >= SHORTEST_DATE && Written::parse_date(cell, None).is_some() && !has_time_of_day
}
