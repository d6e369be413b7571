//! Notices about the time column and its timestamps.

use super::Level;
use crate::time::written::{FieldOrder, TimeFormat};
use crate::time::{Decimal, Notation, Position, Unit};

/// How the times were found and read, where that was not plain.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum TimeNotice {
    /// No column has a usual name, so the rows are counted.
    NoTimeColumn,
    /// The same, for a formula that has bounds.
    BoundsCountRows,
    /// Several columns have a usual name, and this one was taken.
    OneOfSeveralColumns { name: String },
    /// The first timestamp that was taken for float noise.
    Rounded { written: String, rounded: Decimal },
    /// The numbers look like days since 1900.
    LikeSpreadsheetDates,
    /// Every number spells a date, as `20260301235959` does.
    LikeCompactDates {
        first: i128,
        layout: CompactDate,
        has_fraction: bool,
    },
    /// There is a column of dates, but the times are numbers that could be times of day.
    DatesUnused,
    /// The times are clock times, and a column that was not taken for their dates seems to have some.
    DateColumnNotTaken { date: String, time: String },
    /// The times are those of a column with a name of one letter, and `other` may have been meant.
    OtherColumnLikelier { taken: String, other: String },
    /// The column is named as if `01:02` were minutes and seconds, but that is hours and minutes.
    MinutesAsHours { name: String },
    /// The column's name has a number before its unit, so its times may count `multiple`.
    UnitMayBeMultiple {
        name: String,
        taken: Unit,
        multiple: Unit,
    },
    /// The user chose another unit than the header gives.
    UnitOverridden { labelled: Unit, chosen: Unit },
    /// The year could stand at either end of the dates, and `order` was taken.
    TwoDigitYears { example: String, order: FieldOrder },
    /// A clock time without a date was taken to lie on the next day.
    PassesMidnight { row: FileRow },
    /// A date without a year was taken to lie in the next year.
    PassesNewYear { row: FileRow },
    /// Dates without a year pass the end of February, which was given 28 days.
    LengthOfFebruary { row: FileRow },
    /// A time occurs twice in its zone, and was taken as the first.
    RepeatedHour { row: FileRow },
    /// A leap second was counted.
    LeapSecond { row: FileRow },
}

impl TimeNotice {
    pub fn level(&self) -> Level {
        match self {
            Self::NoTimeColumn
            | Self::OneOfSeveralColumns { .. }
            | Self::Rounded { .. }
            | Self::PassesMidnight { .. }
            | Self::PassesNewYear { .. }
            | Self::LeapSecond { .. } => Level::Note,
            Self::BoundsCountRows
            | Self::DatesUnused
            | Self::DateColumnNotTaken { .. }
            | Self::OtherColumnLikelier { .. }
            | Self::MinutesAsHours { .. }
            | Self::UnitMayBeMultiple { .. }
            | Self::UnitOverridden { .. }
            | Self::LikeSpreadsheetDates
            | Self::LikeCompactDates { .. }
            | Self::TwoDigitYears { .. }
            | Self::LengthOfFebruary { .. }
            | Self::RepeatedHour { .. } => Level::Warning,
        }
    }
}

/// A row of a file: by its line, or where there is none by its position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FileRow {
    Line(u64),
    Position(Position),
}

/// The fields of a date or a time that is written as one run of digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CompactDate {
    Day,
    Hour,
    Minute,
    Second,
    Millisecond,
    Microsecond,
    /// To the second, with a year of two digits.
    ShortYear,
    /// Hours, minutes and seconds, with no date.
    TimeOfDay,
}

impl CompactDate {
    /// Those that start with a year of four digits.
    pub const WITH_FULL_YEAR: [Self; 6] = [
        Self::Day,
        Self::Hour,
        Self::Minute,
        Self::Second,
        Self::Millisecond,
        Self::Microsecond,
    ];

    pub fn digits(self) -> u32 {
        match self {
            Self::TimeOfDay => 6,
            Self::Day => 8,
            Self::Hour => 10,
            Self::Minute | Self::ShortYear => 12,
            Self::Second => 14,
            Self::Millisecond => 17,
            Self::Microsecond => 20,
        }
    }

    /// The format that reads it.
    pub fn format(self) -> &'static str {
        match self {
            Self::TimeOfDay => "%H%M%S",
            Self::ShortYear => "%y%m%d%H%M%S",
            Self::Day => "%Y%m%d",
            Self::Hour => "%Y%m%d%H",
            Self::Minute => "%Y%m%d%H%M",
            Self::Second => "%Y%m%d%H%M%S",
            Self::Millisecond | Self::Microsecond => "%Y%m%d%H%M%S%f",
        }
    }
}

/// Another way of reading that would avoid an error.
#[derive(Clone, Debug, PartialEq)]
pub enum TimeRemedy {
    /// Say which column holds the times.
    ChooseColumn,
    /// The column that was named is not there. `hint` says which ones are.
    NameAnotherColumn { hint: String },
    /// The format has timestamps of its own, so no column or format can be named for them.
    KeepOwnTimestamps,
    /// The file states a unit, and `chosen` contradicts it.
    DropUnit { chosen: Unit },
    /// A row has no time.
    GiveEveryRowATime,
    /// A timestamp is in no common form.
    StateFormat,
    /// A timestamp does not fit the stated format.
    CorrectFormat,
    /// Say whether the day or the month comes first, perhaps by one of these formats.
    StateOrder {
        day_first: Option<TimeFormat>,
        month_first: Option<TimeFormat>,
    },
    /// A date beside a clock time cannot be read.
    MendDateColumn,
    /// Time runs backwards among timestamps in `notation`.
    SortRows { notation: Notation },
}
