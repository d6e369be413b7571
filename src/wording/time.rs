//! Sentences about the time column and its timestamps.

use std::fmt;

use super::options::shell_word;
use crate::notice::{CompactDate, FileRow, TimeNotice, TimeRemedy};
use crate::text::quoted;
use crate::time::Notation;
use crate::time::written::FieldOrder;

impl fmt::Display for TimeNotice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoTimeColumn => f.write_str(
                "there is no time column, so the times are 0, 1, 2, …; --time COLUMN names one",
            ),
            Self::BoundsCountRows => f.write_str(
                "no time column was found, so the bounds count rows; \
                 name one with --time COLUMN, or confirm with --time none",
            ),
            Self::OneOfSeveralColumns { name } => {
                let name = quoted(name);
                write!(
                    f,
                    "the times are those of {name}; --time COLUMN picks another"
                )
            }
            Self::Rounded { written, rounded } => write!(
                f,
                "timestamps such as {written} carry float noise, and were rounded: {rounded}"
            ),
            Self::LikeSpreadsheetDates => f.write_str(
                "the times look like a spreadsheet's dates, so a bare bound may count days; \
                 --time-unit names their unit",
            ),
            Self::LikeCompactDates {
                first,
                layout,
                has_fraction,
            } => {
                let format = layout.format();
                let has_decimals = *has_fraction
                    && matches!(
                        layout,
                        CompactDate::Second | CompactDate::ShortYear | CompactDate::TimeOfDay
                    );
                let fraction = if has_decimals { "%.f" } else { "" };
                write!(
                    f,
                    "times such as {first} look like dates, but are read as numbers; \
                     --time-format '{format}{fraction}' reads them as dates, \
                     and --time-unit confirms numbers"
                )
            }
            Self::DatesUnused => f.write_str(
                "the times are numbers, so the column of dates is not used; \
                 if they are times of day, state them with --time-format, as in '%H%M%S'",
            ),
            Self::DateColumnNotTaken { date, time } => write!(
                f,
                "the times have no dates; if {} has those, say so with --time '{date},{time}', and if not, with --time ',{time}'",
                quoted(date)
            ),
            Self::OtherColumnLikelier { taken, other } => write!(
                f,
                "the times are those of {}; if {} has them, say so with --time {}",
                quoted(taken),
                quoted(other),
                shell_word(other)
            ),
            Self::MinutesAsHours { name } => write!(
                f,
                "{} is read as hours and minutes; for minutes and seconds, use --time-format %M:%S",
                quoted(name)
            ),
            Self::UnitMayBeMultiple {
                name,
                taken,
                multiple,
            } => write!(
                f,
                "{} is taken to count {taken}; if it counts steps of {multiple}, use --time-unit {multiple}",
                quoted(name)
            ),
            Self::UnitOverridden { labelled, chosen } => write!(
                f,
                "the header gives the times in {labelled}, but they are read in {chosen}, as --time-unit or `set time-unit` says"
            ),
            Self::TwoDigitYears { example, order } => {
                let example = quoted(example);
                write!(
                    f,
                    "dates such as {example} are read as {order}, \
                     although the year could be at the other end; --time-format settles that"
                )
            }
            Self::PassesMidnight { row } => write!(
                f,
                "the times have no dates, and that at {row} is taken to be on the next day"
            ),
            Self::PassesNewYear { row } => write!(
                f,
                "the dates have no year, and that at {row} is taken to be in the next one"
            ),
            Self::LengthOfFebruary { row } => write!(
                f,
                "the dates have no year, so the February that ends before {row} \
                 is given 28 days; in a leap year, that is one too few"
            ),
            Self::RepeatedHour { row } => write!(
                f,
                "the time at {row} occurs twice, as the clocks go back, \
                 and is taken as the first; an offset such as +01:00 would settle it"
            ),
            Self::LeapSecond { row } => {
                write!(f, "{row} lies in a leap second, which counts as a second")
            }
        }
    }
}

impl fmt::Display for FileRow {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(line) => write!(f, "line {line}"),
            Self::Position(position) => write!(f, "position {position}"),
        }
    }
}

impl fmt::Display for FieldOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::DayMonthYear => "day, month, year",
            Self::MonthDayYear => "month, day, year",
            Self::YearMonthDay => "year, month, day",
        })
    }
}

impl fmt::Display for TimeRemedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ChooseColumn => f.write_str("choose with --time COLUMN, or --time none"),
            Self::NameAnotherColumn { hint } => write!(f, "correct --time: {hint}"),
            Self::KeepOwnTimestamps => {
                f.write_str("drop --time and --time-format, or count positions with --time none")
            }
            Self::DropUnit { chosen } => write!(
                f,
                "drop --time-unit, and give the bounds a unit instead, as in F[0,5{chosen}]"
            ),
            Self::GiveEveryRowATime => f.write_str(
                "give every row a time; --time picks another column, and --time none counts rows",
            ),
            Self::StateFormat => f.write_str(
                "a timestamp is a number, a date such as 2026-03-01T10:00:00Z, or a clock time; \
                 --time-format reads other forms, as in '%Y%m%d-%H%M%S', \
                 and --time picks another column",
            ),
            Self::CorrectFormat => f.write_str(
                "correct --time-format: %Y is the year, %m the month, %d the day, \
                 %H:%M:%S the time, %f the digits of a fraction and %z a zone",
            ),
            Self::StateOrder {
                day_first: Some(day_first),
                month_first: Some(month_first),
            } => write!(
                f,
                "say --time-format '{day_first}' if the day comes first, \
                 or --time-format '{month_first}' if the month does"
            ),
            Self::StateOrder { .. } => {
                f.write_str("state it with --time-format, in which %d is the day and %m the month")
            }
            Self::MendDateColumn => f.write_str(
                "give every row a date, or state its form with --time-format; \
                 --time DATE,TIME names both columns, and --time ,TIME uses no dates",
            ),
            Self::SortRows { notation } => {
                f.write_str("sort the rows by time, or count rows instead with --time none")?;
                f.write_str(other_cause_of_disorder(*notation))
            }
        }
    }
}

pub(super) fn other_cause_of_disorder(notation: Notation) -> &'static str {
    match notation {
        Notation::Number | Notation::Date { .. } => "",
        Notation::Clock => "; if the log spans days, its times need dates",
        Notation::LocalDate => "; if the clocks went back, the times need offsets",
        Notation::DateWithoutYear => "; if the log skips months, its dates need years",
    }
}
