//! Settling which day each date is: the order of its fields, and a year that is not written.

use super::form::TimeForm;
use super::stretches::Stretch;
use crate::error::{Error, Result};
use crate::notice::{FileRow, Notice, TimeNotice, TimeRemedy};
use crate::text::quoted;
use crate::time::written::{DateFields, FieldOrder, TimeFormat};
use crate::trace::read::lines::Lines;

/// Dates without a year are put in or near this leap year.
const A_LEAP_YEAR: i16 = 2004;
const FEBRUARY: i8 = 2;
const DECEMBER: i8 = 12;
/// A date without a year whose month goes back by at least this many lies in the next year.
const MONTHS_BACK_TO_NEXT_YEAR: i8 = 6;

/// The dates of a file. Every one of its forms must have a date.
pub struct Calendar<'a> {
    pub forms: &'a [Stretch<TimeForm>],
    pub lines: &'a Lines,
    /// A text whose date is all numbers, if there is one.
    pub example: &'a str,
}

/// All of a file's dates, read in one order.
struct Reading {
    order: FieldOrder,
    days: Vec<DateFields>,
}

impl Reading {
    /// The seconds from its earliest day to its latest.
    fn span(&self) -> i64 {
        let midnights = || self.days.iter().filter_map(|day| day.midnight(A_LEAP_YEAR));
        midnights().max().unwrap_or(0) - midnights().min().unwrap_or(0)
    }
}

impl Calendar<'_> {
    /// For each stretch, the seconds from 1970 to the start of its day.
    pub fn midnights(&self, notices: &mut Vec<Notice>) -> Result<Vec<i64>> {
        let days = self.days(notices)?;
        let years = self.assumed_years(&days, notices);
        let mut midnights = Vec::new();
        for (index, day) in days.iter().enumerate() {
            midnights.push(day.midnight(years[index]).ok_or_else(|| {
                self.error(
                    index,
                    "this 29 February is not four years after the one before it",
                )
                .help("give the dates their years")
            })?);
        }
        Ok(midnights)
    }

    fn place(&self, stretch: usize) -> FileRow {
        self.lines.place(self.forms[stretch].rows.start)
    }

    fn error(&self, stretch: usize, message: impl Into<String>) -> Error {
        self.lines.error(self.forms[stretch].rows.start, message)
    }

    fn day(&self, stretch: usize, order: FieldOrder) -> Option<DateFields> {
        self.forms[stretch].value.date()?.fields(order)
    }

    fn reading(&self, order: FieldOrder) -> Option<Reading> {
        let days = (0..self.forms.len()).map(|stretch| self.day(stretch, order));
        Some(Reading {
            order,
            days: days.collect::<Option<_>>()?,
        })
    }

    /// The days in the one order that makes a date of every row.
    ///
    /// With a two-digit year, the year could nearly always stand at either end. The wrong end turns
    /// days into years, so the reading that spans less time is taken, with a warning.
    fn days(&self, notices: &mut Vec<Notice>) -> Result<Vec<DateFields>> {
        let day_first = self.reading(FieldOrder::DayMonthYear);
        let month_first = self.reading(FieldOrder::MonthDayYear);
        let year_last = match (day_first, month_first) {
            (Some(one), Some(other)) if one.days != other.days => return Err(self.ambiguous()),
            (one, other) => one.or(other),
        };
        let (year_last, year_first) = match (year_last, self.reading(FieldOrder::YearMonthDay)) {
            (None, None) => return Err(self.conflict()),
            (Some(only), None) | (None, Some(only)) => return Ok(only.days),
            (Some(year_last), Some(year_first)) => (year_last, year_first),
        };
        let changes_distances = year_last.days != year_first.days && year_last.span() > 0;
        let chosen = if year_first.span() < year_last.span() {
            year_first
        } else {
            year_last
        };
        if changes_distances {
            let example = self.example.to_owned();
            notices.push(
                TimeNotice::TwoDigitYears {
                    example,
                    order: chosen.order,
                }
                .into(),
            );
        }
        Ok(chosen.days)
    }

    fn ambiguous(&self) -> Error {
        let is_numeric = |stretch: &Stretch<TimeForm>| {
            stretch.value.date().is_some_and(|date| !date.is_certain())
        };
        let first = self.forms.iter().position(is_numeric).unwrap_or(0);
        let message = format!(
            "no row settles the order of day, month and year in dates such as {}",
            quoted(self.example)
        );
        let suggest = |order| TimeFormat::suggested_for(self.example, order);
        self.error(first, message)
            .with_remedy(TimeRemedy::StateOrder {
                day_first: suggest(FieldOrder::DayMonthYear),
                month_first: suggest(FieldOrder::MonthDayYear),
            })
    }

    /// The error where each order fails somewhere. It names the two rows that rule out the last
    /// ones.
    fn conflict(&self) -> Error {
        let first_misfit =
            |order| (0..self.forms.len()).find(|&stretch| self.day(stretch, order).is_none());
        let mut misfits: Vec<usize> = FieldOrder::ALL
            .into_iter()
            .filter_map(first_misfit)
            .collect();
        misfits.sort_unstable();
        misfits.dedup();
        let last = misfits.pop().unwrap_or(0);
        let earlier = misfits.pop().unwrap_or(0);
        let message = format!(
            "the date has its day, month and year in another order than that at {}",
            self.place(earlier)
        );
        self.error(last, message)
            .help("write all dates the same way, best as 2026-03-01")
    }

    /// A year for each of `days`, in case they have none.
    ///
    /// Only the distances matter, so any years do in which a 29 February exists where one is
    /// written.
    fn assumed_years(&self, days: &[DateFields], notices: &mut Vec<Notice>) -> Vec<i16> {
        if days[0].year.is_some() {
            return vec![A_LEAP_YEAR; days.len()];
        }
        let passed = years_passed(days);
        if let Some(index) = passed.iter().position(|&years| years > 0) {
            notices.push(
                TimeNotice::PassesNewYear {
                    row: self.place(index),
                }
                .into(),
            );
        }
        let leap_day = days
            .iter()
            .position(|day| day.month == FEBRUARY && day.day == 29);
        let leap_year = leap_day.map(|index| passed[index]);
        // Years are counted from 1 March here, so that the count grows where a February ends.
        let februaries = |index: usize| passed[index] + i16::from(days[index].month > FEBRUARY);
        let ends_february =
            (1..days.len()).find(|&index| februaries(index) > februaries(index - 1));
        if leap_year.is_none()
            && let Some(index) = ends_february
        {
            notices.push(
                TimeNotice::LengthOfFebruary {
                    row: self.place(index),
                }
                .into(),
            );
        }
        let first_year = leap_year.map_or(A_LEAP_YEAR + 1, |years| A_LEAP_YEAR - years);
        passed
            .iter()
            .map(|years| first_year.saturating_add(*years))
            .collect()
    }
}

/// For each of `days`, which have no year, how often a year has ended since the first.
///
/// December right after January is a row out of order, not a leap over eleven months.
fn years_passed(days: &[DateFields]) -> Vec<i16> {
    let mut years: i16 = 0;
    let mut passed = vec![years];
    for pair in days.windows(2) {
        let months_back = pair[0].month - pair[1].month;
        if months_back >= MONTHS_BACK_TO_NEXT_YEAR {
            years = (years + 1).min(A_LEAP_YEAR);
        } else if pair[0].month == 1 && pair[1].month == DECEMBER {
            years -= 1;
        }
        passed.push(years);
    }
    passed
}
