//! What a timestamp says besides its number or its time of day.

use super::stretches::Stretches;
use crate::error::Result;
use crate::time::written::{Written, WrittenDate, Zone};
use crate::trace::read::lines::Lines;

/// The part of a timestamp that neighbouring rows mostly share.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TimeForm {
    Number,
    /// Elapsed time, such as `1 days 02:03:04`.
    Duration,
    /// A time of day alone.
    Clock(Zone),
    Date(WrittenDate, Zone),
}

impl TimeForm {
    pub fn of(written: Written) -> Self {
        match written.date {
            Some(date) => Self::Date(date, written.zone),
            None if written.is_duration => Self::Duration,
            None => Self::Clock(written.zone),
        }
    }

    pub fn date(&self) -> Option<WrittenDate> {
        match self {
            Self::Date(date, _) => Some(*date),
            _ => None,
        }
    }

    pub fn zone(&self) -> &Zone {
        match self {
            Self::Clock(zone) | Self::Date(_, zone) => zone,
            Self::Number | Self::Duration => &Zone::Unstated,
        }
    }

    fn kind(&self) -> TimeKind {
        match self {
            Self::Number => TimeKind::Number,
            Self::Duration | Self::Clock(_) => TimeKind::Clock,
            Self::Date(date, _) if !date.has_year() => TimeKind::DateWithoutYear,
            Self::Date(_, Zone::Unstated) => TimeKind::LocalDate,
            Self::Date(..) => TimeKind::DateWithOffset,
        }
    }
}

/// Timestamps can be compared only with others of their kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TimeKind {
    Number,
    Clock,
    DateWithoutYear,
    LocalDate,
    DateWithOffset,
}

impl TimeKind {
    /// The kind of all of `forms`, which are not empty.
    pub fn shared_by(forms: &Stretches<TimeForm>, lines: &Lines) -> Result<Self> {
        let first = forms.list()[0].value.kind();
        for stretch in forms.list() {
            let kind = stretch.value.kind();
            if kind != first {
                let message = format!(
                    "the time is {}, but the one before it is {}",
                    kind.noun(),
                    first.noun()
                );
                let error = lines.error(stretch.rows.start, message);
                return Err(error.help("write all timestamps the same way"));
            }
        }
        Ok(first)
    }

    fn noun(self) -> &'static str {
        match self {
            Self::Number => "a number",
            Self::Clock => "a clock time",
            Self::DateWithoutYear => "a date without a year",
            Self::LocalDate => "a date without an offset",
            Self::DateWithOffset => "a date with an offset",
        }
    }
}
