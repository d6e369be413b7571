//! Turning times of day into times on one axis: by their dates and zones, or past midnight.

use jiff::Timestamp;
use jiff::tz::Offset;

use super::calendar::Calendar;
use super::form::{TimeForm, TimeKind};
use super::stretches::Stretch;
use super::zones::{self, WallTime};
use crate::error::Result;
use crate::ints::Ints;
use crate::notice::{Notice, TimeNotice};
use crate::time::{Notation, SECONDS_PER_DAY, Scale, Unit};
use crate::trace::read::lines::Lines;

const HOUR: i128 = 3600;
/// A clock time that falls by more than this lies on the next day.
const FALL_TO_NEXT_DAY: i128 = 12 * HOUR;
/// After a midnight, one that rises by more than this is a late row from the day before.
const RISE_TO_PREVIOUS_DAY: i128 = 23 * HOUR;
/// Every zone's offset from UTC is a multiple of this, and at most [`MAX_OFFSET`].
const OFFSET_STEP: i128 = HOUR / 4;
const MAX_OFFSET: i128 = 14 * HOUR;

/// The rows of a file whose timestamps are dates or clock times.
pub struct ClockRows<'a> {
    pub kind: TimeKind,
    pub forms: &'a [Stretch<TimeForm>],
    /// Each row's time since its midnight, as a count of `10^-decimals` seconds.
    pub times_of_day: &'a Ints,
    pub decimals: u32,
    pub second_60_rows: &'a [usize],
    pub lines: &'a Lines,
    /// A text whose date is all numbers, if there is one.
    pub numeric_example: &'a str,
}

/// Ticks with what they mean.
pub struct Scaled {
    pub ticks: Ints,
    pub scale: Scale,
}

impl ClockRows<'_> {
    pub fn settle(&self, notices: &mut Vec<Notice>) -> Result<Scaled> {
        let mut scaled = match self.kind {
            TimeKind::Clock => self.without_dates(notices)?,
            _ => self.with_dates(notices)?,
        };
        self.insert_leap_second(&mut scaled, notices)?;
        Ok(scaled)
    }

    fn ticks_per_second(&self) -> i128 {
        10i128.pow(self.decimals)
    }

    fn scaled(&self, ticks: Ints, notation: Notation) -> Scaled {
        let scale = Scale {
            decimals: self.decimals,
            unit: Some(Unit::SECOND),
            notation,
            leap_second: None,
        };
        Scaled { ticks, scale }
    }

    fn with_dates(&self, notices: &mut Vec<Notice>) -> Result<Scaled> {
        let calendar = Calendar {
            forms: self.forms,
            lines: self.lines,
            example: self.numeric_example,
        };
        let midnights = calendar.midnights(notices)?;
        let second = self.ticks_per_second();
        let wall = |stretch: usize, row: usize| {
            let time_of_day = self.times_of_day.get(row);
            WallTime {
                seconds: midnights[stretch] + (time_of_day / second) as i64,
                ticks: time_of_day % second,
            }
        };
        let offsets = zones::offsets(self.forms, wall, self.lines, notices)?;
        let first_offset = offsets.as_ref().map(|offsets| offsets.list()[0].value);
        let notation = match first_offset {
            _ if self.kind == TimeKind::DateWithoutYear => Notation::DateWithoutYear,
            Some(offset) => Notation::Date { offset },
            None => Notation::LocalDate,
        };
        // A date without a year shows no offset, so its ticks stay on the first row's clock.
        let base_offset = match notation {
            Notation::DateWithoutYear => first_offset.unwrap_or(0),
            _ => 0,
        };
        let mut offsets = offsets.unwrap_or_default();
        if offsets.row_count() == 0 {
            offsets.push(0, self.times_of_day.len());
        }
        let mut ticks = Ints::Medium(Vec::with_capacity(self.times_of_day.len()));
        for (stretch, midnight) in self.forms.iter().zip(&midnights) {
            for part in offsets.within(stretch.rows.clone()) {
                let start = i128::from(midnight - i64::from(part.value - base_offset)) * second;
                for row in part.rows {
                    ticks.push(start + self.times_of_day.get(row));
                }
            }
        }
        Ok(self.scaled(ticks, notation))
    }

    fn without_dates(&self, notices: &mut Vec<Notice>) -> Result<Scaled> {
        let first_zone = self.forms[0].value.zone();
        if let Some(other) = self
            .forms
            .iter()
            .find(|stretch| stretch.value.zone() != first_zone)
        {
            let error = self.lines.error(
                other.rows.start,
                "the clock time has another zone than the one before it",
            );
            return Err(error.help("give the times their dates"));
        }
        let ticks = if self.is_elapsed_time() {
            self.times_of_day.clone()
        } else {
            self.past_midnights(notices)
        };
        Ok(self.scaled(ticks, Notation::Clock))
    }

    /// Whether some row counts days, or more hours than a day has.
    fn is_elapsed_time(&self) -> bool {
        let day_with_leap_second = (SECONDS_PER_DAY + 1) * self.ticks_per_second();
        self.forms
            .iter()
            .any(|stretch| stretch.value == TimeForm::Duration)
            || self
                .times_of_day
                .iter()
                .any(|ticks| ticks >= day_with_leap_second)
    }

    /// The times since the first row's midnight.
    fn past_midnights(&self, notices: &mut Vec<Notice>) -> Ints {
        let second = self.ticks_per_second();
        let mut ticks = Ints::default();
        let mut days = 0;
        let mut first_row_after_midnight = None;
        let mut previous = self.times_of_day.get(0);
        for (row, time) in self.times_of_day.iter().enumerate() {
            if previous - time > FALL_TO_NEXT_DAY * second {
                days += 1;
                first_row_after_midnight.get_or_insert(row);
            } else if days > 0 && time - previous > RISE_TO_PREVIOUS_DAY * second {
                days -= 1;
            }
            ticks.push(days * SECONDS_PER_DAY * second + time);
            previous = time;
        }
        if let Some(row) = first_row_after_midnight {
            notices.push(
                TimeNotice::PassesMidnight {
                    row: self.lines.place(row),
                }
                .into(),
            );
        }
        ticks
    }

    /// Makes room for a leap second that the file shows, by moving all later rows a second on.
    ///
    /// Where none can be, second 60 is the start of the next minute, as a program that rounds
    /// writes it.
    fn insert_leap_second(&self, scaled: &mut Scaled, notices: &mut Vec<Notice>) -> Result<()> {
        let second = self.ticks_per_second();
        let second_of = |row: usize| scaled.ticks.get(row).div_euclid(second);
        let mut leap_rows = self.second_60_rows.to_vec();
        leap_rows.retain(|&row| can_be_leap_second(second_of(row), scaled.scale.notation));
        let Some(&first_row) = leap_rows.first() else {
            return Ok(());
        };
        let leap = second_of(first_row);
        if let Some(&row) = leap_rows.iter().find(|&&row| second_of(row) != leap) {
            let error = self
                .lines
                .error(row, "this is another leap second, and a trace can have one");
            return Err(error.help("split the trace between them"));
        }
        let moved = scaled.ticks.iter().enumerate().map(|(row, ticks)| {
            let is_later = ticks >= leap * second && leap_rows.binary_search(&row).is_err();
            if is_later { ticks + second } else { ticks }
        });
        scaled.ticks = moved.collect();
        scaled.scale.leap_second = Some(leap as i64);
        notices.push(
            TimeNotice::LeapSecond {
                row: self.lines.place(first_row),
            }
            .into(),
        );
        Ok(())
    }
}

/// Whether a leap second can come just before `second`. They end June or December in UTC.
fn can_be_leap_second(second: i128, notation: Notation) -> bool {
    match notation {
        Notation::Number => false,
        Notation::Clock => second % SECONDS_PER_DAY == 0,
        Notation::Date { .. } => starts_half_year(second),
        Notation::LocalDate | Notation::DateWithoutYear => {
            let mut offsets = (-MAX_OFFSET..=MAX_OFFSET).step_by(OFFSET_STEP as usize);
            offsets.any(|offset| starts_half_year(second - offset))
        }
    }
}

fn starts_half_year(second: i128) -> bool {
    let Ok(instant) = Timestamp::from_second(second as i64) else {
        return false;
    };
    let date = Offset::UTC.to_datetime(instant).date();
    second % SECONDS_PER_DAY == 0 && date.day() == 1 && matches!(date.month(), 1 | 7)
}
