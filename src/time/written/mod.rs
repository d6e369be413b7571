//! Dates and clock times as people and programs write them.
//!
//! One text often leaves something open: the order of day and month, the year, the day itself, or
//! which offset a zone has. This module only takes a text apart. Its callers settle the rest, from
//! the other rows of a file or from the trace at hand.

mod common;
mod date;
mod format;
mod scanner;
mod suggest;
mod zone;

pub use date::{DateFields, FieldOrder, WrittenDate};
pub use format::TimeFormat;
pub use zone::Zone;

use super::{Decimal, NANOSECOND_DECIMALS, NANOSECONDS_PER_SECOND};

/// The parts of a timestamp that is not a number. It has a date, a clock time, or both.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Written {
    pub date: Option<WrittenDate>,
    pub clock: Option<TimeOfDay>,
    pub zone: Zone,
    /// Whether the clock counts elapsed time, so that it never starts again at midnight.
    pub is_duration: bool,
}

impl Written {
    /// Reads a timestamp in the `stated` format, or without one in any common form.
    ///
    /// A full ISO timestamp is read whatever is stated, since that is how we write one ourselves.
    pub fn parse(text: &str, stated: Option<&TimeFormat>) -> Option<Self> {
        match stated {
            Some(format) => format.parse(text).or_else(|| format.parse_iso(text)),
            None => common::parse(text).filter(Self::is_more_than_a_day_and_month),
        }
    }

    /// Reads the date in a cell of a column of dates.
    pub fn parse_date(text: &str, stated: Option<&TimeFormat>) -> Option<WrittenDate> {
        match stated {
            Some(format) => format.parse(text)?.date,
            None => {
                common::parse(text)
                    .or_else(|| common::parse_compact_date(text))?
                    .date
            }
        }
    }

    /// `3/4` and `May 5` are more likely anything else than a timestamp.
    fn is_more_than_a_day_and_month(&self) -> bool {
        self.clock.is_some() || self.date.is_some_and(WrittenDate::has_year)
    }
}

/// Whether `text` is a date or a clock time in a common form.
pub fn is_timestamp(text: &str) -> bool {
    Written::parse(text, None).is_some()
}

/// A time since midnight. It may be longer than a day.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TimeOfDay {
    pub nanoseconds: i128,
    /// Whether its seconds are written as 60. `nanoseconds` then lies in the following minute.
    pub is_second_60: bool,
}

impl TimeOfDay {
    /// The time with these fields, if its minute and second exist.
    fn new(hour: i64, minute: i64, second: i64, nanosecond: i64) -> Option<Self> {
        if minute > 59 || second > 60 {
            return None;
        }
        let seconds = i128::from(hour * 3600 + minute * 60 + second);
        Some(Self {
            nanoseconds: seconds * NANOSECONDS_PER_SECOND + i128::from(nanosecond),
            is_second_60: second == 60,
        })
    }

    pub fn seconds(self) -> Decimal {
        Decimal::new(self.nanoseconds, -(NANOSECOND_DECIMALS as i32))
    }
}
