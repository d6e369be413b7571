//! The forms of dates, clock times and durations that are read with no stated format.

use jiff::{Span, SpanRelativeTo};

use super::date::with_century;
use super::scanner::Scanner;
use super::{DateFields, TimeOfDay, Written, WrittenDate, Zone};
use crate::time::{NANOSECONDS_PER_SECOND, SECONDS_PER_DAY};

const NANOSECONDS_PER_DAY: i128 = SECONDS_PER_DAY * NANOSECONDS_PER_SECOND;
/// The most digits of a count of hours or days.
const COUNT_DIGITS: usize = 12;
/// The digits of `20260301`.
const COMPACT_DATE_DIGITS: usize = 8;
const DATE_SEPARATORS: [char; 3] = ['-', '/', '.'];

pub fn parse(text: &str) -> Option<Written> {
    // Web servers put brackets around their timestamps.
    let bracketed = text
        .strip_prefix('[')
        .and_then(|text| text.strip_suffix(']'));
    let text = bracketed.unwrap_or(text);
    whole(text, date_and_time)
        .or_else(|| whole(text, time_of_day))
        .or_else(|| whole(text, days_and_clock))
        .or_else(|| iso_duration(text))
}

/// `20260301`, which is a date only where a date is expected.
pub fn parse_compact_date(text: &str) -> Option<Written> {
    whole(text, |text| {
        Some(Written {
            date: Some(compact_date(text)?),
            ..Written::default()
        })
    })
}

/// What `read` finds, if that is all of `text`.
fn whole(text: &str, read: impl FnOnce(&mut Scanner<'_>) -> Option<Written>) -> Option<Written> {
    let mut scanner = Scanner::new(text);
    let written = read(&mut scanner)?;
    scanner.is_done().then_some(written)
}

/// `10:00:01.25` or `1:05 PM`, perhaps with a zone.
fn time_of_day(text: &mut Scanner<'_>) -> Option<Written> {
    let clock = clock(text)?;
    Some(Written {
        clock: Some(clock),
        zone: text.zone().unwrap_or_default(),
        ..Written::default()
    })
}

/// pandas' `1 days 02:03:04.5` and Python's `2 days, 2:03:04`.
fn days_and_clock(text: &mut Scanner<'_>) -> Option<Written> {
    let days = text.number(1..=COUNT_DIGITS)?;
    text.word(" day")?;
    text.one_of(&['s']);
    text.one_of(&[',']);
    text.skip_spaces();
    let rest = text.attempt(clock).unwrap_or_default();
    Some(duration(
        i128::from(days) * NANOSECONDS_PER_DAY + rest.nanoseconds,
    ))
}

/// `P1DT2H3M4.5S`. Months and years have no fixed length, so they are refused.
fn iso_duration(text: &str) -> Option<Written> {
    if !text.starts_with('P') {
        return None;
    }
    let span: Span = text.parse().ok()?;
    let length = span.to_duration(SpanRelativeTo::days_are_24_hours()).ok()?;
    Some(duration(length.as_nanos()))
}

fn duration(nanoseconds: i128) -> Written {
    Written {
        clock: Some(TimeOfDay {
            nanoseconds,
            is_second_60: false,
        }),
        is_duration: true,
        ..Written::default()
    }
}

/// A date, and then any of a clock time, a zone and, as in `Sun Mar 1 10:00:00 CET 2026`, a year.
fn date_and_time(text: &mut Scanner<'_>) -> Option<Written> {
    if text.weekday().is_some() {
        text.one_of(&[',', '.']);
        text.skip_spaces();
    }
    let mut date = date(text)?;
    let clock = text.attempt(|text| clock_after(date, text));
    let mut zone = None;
    if clock.is_some() || text.peek() == Some(' ') || text.peek() == Some('Z') {
        zone = text.zone();
    }
    if let WrittenDate::Certain(fields) = date
        && fields.year.is_none()
        && let Some(year) = text.attempt(trailing_year)
    {
        date = WrittenDate::certain(Some(year), fields.month.into(), fields.day.into())?;
        zone = zone.or_else(|| text.zone());
    }
    if let Some(Zone::Offset(_)) = zone {
        text.attempt(remark);
    }
    Some(Written {
        date: Some(date),
        clock,
        zone: zone.unwrap_or_default(),
        is_duration: false,
    })
}

fn trailing_year(text: &mut Scanner<'_>) -> Option<i64> {
    text.skip_spaces();
    text.number(4..=4)
}

/// The zone's name that mail and JavaScript put after an offset: ` (Central European Time)`.
fn remark(text: &mut Scanner<'_>) -> Option<()> {
    text.word(" (")?;
    text.take_while(|letter| letter != ')');
    text.word(")")
}

fn date(text: &mut Scanner<'_>) -> Option<WrittenDate> {
    match text.digit_count() {
        0 => month_name_first(text),
        1 | 2 => text
            .attempt(day_before_month_name)
            .or_else(|| numeric_date(text)),
        4 => year_first(text),
        // Alone, these digits are a number.
        COMPACT_DATE_DIGITS => {
            let date = compact_date(text)?;
            if text.is_done() { None } else { Some(date) }
        }
        _ => None,
    }
}

/// `2026-03-01`, `2026/3/1` or `2026-Mar-01`.
fn year_first(text: &mut Scanner<'_>) -> Option<WrittenDate> {
    let year = text.number(4..=4)?;
    let separator = text
        .one_of(&DATE_SEPARATORS)
        .or_else(|| text.one_of(&[' ']))?;
    let month = text.month().or_else(|| text.number(1..=2))?;
    text.one_of(&[separator])?;
    text.skip_spaces();
    let day = text.number(1..=2)?;
    WrittenDate::certain(Some(year), month, day)
}

fn compact_date(text: &mut Scanner<'_>) -> Option<WrittenDate> {
    let year = text.digits(4..=4)?;
    let month = text.digits(2..=2)?;
    let day = text.number(2..=2)?;
    WrittenDate::certain(Some(year), month, day)
}

/// `March 1st, 2026` or `Mar  1`.
fn month_name_first(text: &mut Scanner<'_>) -> Option<WrittenDate> {
    let month = text.month()?;
    text.one_of(&DATE_SEPARATORS);
    text.skip_spaces();
    let day = day_of_month(text)?;
    let year = text.attempt(year_after_name);
    WrittenDate::certain(year, month, day)
}

/// `1 March 2026`, `01/Mar/2026`, `01-Mar-26` or `01MAR2026`.
fn day_before_month_name(text: &mut Scanner<'_>) -> Option<WrittenDate> {
    let day = day_of_month(text)?;
    text.one_of(&DATE_SEPARATORS);
    text.skip_spaces();
    let month = text.month()?;
    let year = text.attempt(year_after_name);
    WrittenDate::certain(year, month, day)
}

fn day_of_month(text: &mut Scanner<'_>) -> Option<i64> {
    let day = text.number(1..=2)?;
    for suffix in ["st", "nd", "rd", "th"] {
        if text.word(suffix).is_some() {
            break;
        }
    }
    Some(day)
}

/// The year of a date that names its month. Two digits before a colon are an hour instead.
fn year_after_name(text: &mut Scanner<'_>) -> Option<i64> {
    text.one_of(&['-', '/', '.', ',']);
    text.skip_spaces();
    if let Some(year) = text.number(4..=4) {
        return Some(year);
    }
    let year = text.number(2..=2)?;
    if text.peek() == Some(':') {
        None
    } else {
        Some(with_century(year))
    }
}

/// `01/03/2026`, `1-3-26` or `03-17`, in every order in which it is a date.
///
/// Those who separate by dots never put the month first.
fn numeric_date(text: &mut Scanner<'_>) -> Option<WrittenDate> {
    let first_digits = text.digit_count();
    let first = text.number(1..=2)?;
    let separator = text.one_of(&DATE_SEPARATORS)?;
    let second = text.number(1..=2)?;
    let is_dotted = separator == '.';
    let mut year = None;
    let mut year_month_day = None;
    if text.one_of(&[separator]).is_some() {
        if text.digit_count() == 2 {
            let third = text.number(2..=2)?;
            year = Some(with_century(third));
            if first_digits == 2 {
                year_month_day = DateFields::new(Some(with_century(first)), second, third);
            }
        } else {
            year = Some(text.number(4..=4)?);
        }
    } else if is_dotted {
        return None;
    }
    let date = WrittenDate::Numeric {
        day_month_year: DateFields::new(year, second, first),
        month_day_year: if is_dotted {
            None
        } else {
            DateFields::new(year, first, second)
        },
        year_month_day,
    };
    date.readings().next()?;
    Some(date)
}

/// What separates a date from its time of day, and that time.
fn clock_after(date: WrittenDate, text: &mut Scanner<'_>) -> Option<TimeOfDay> {
    let separator = text.take_while(|mark| mark.is_whitespace() || ",:_-@Tt".contains(mark));
    if separator.is_empty() {
        return None;
    }
    if text.word("at ").is_some() {
        text.skip_spaces();
    }
    let clock = text.attempt(clock).or_else(|| {
        // Without colons, fewer than six digits could be a year or an offset.
        let is_iso = date.has_year() && matches!(separator, "T" | "t" | " ");
        let is_certain = is_iso || text.digit_count() == 6;
        if is_certain {
            compact_clock(text)
        } else {
            None
        }
    })?;
    let is_within_day = clock.nanoseconds <= NANOSECONDS_PER_DAY || clock.is_second_60;
    is_within_day.then_some(clock)
}

/// `10:00`, `26:03:07.25`, `10:00:00,250` or `1:05 PM`.
fn clock(text: &mut Scanner<'_>) -> Option<TimeOfDay> {
    let mut hour = text.number(1..=COUNT_DIGITS)?;
    text.one_of(&[':'])?;
    let minute = text.number(2..=2)?;
    let mut second = 0;
    let mut nanosecond = 0;
    if text.one_of(&[':']).is_some() {
        second = text.number(1..=2)?;
        nanosecond = text.fraction().unwrap_or(0);
    }
    if let Some(meridiem) = text.meridiem() {
        hour = meridiem.hour_of_day(hour)?;
    }
    TimeOfDay::new(hour, minute, second, nanosecond)
}

/// ISO's `10`, `1000` or `100000.25`.
fn compact_clock(text: &mut Scanner<'_>) -> Option<TimeOfDay> {
    let hour = text.digits(2..=2)?;
    let minute = text.digits(2..=2).unwrap_or(0);
    let Some(second) = text.digits(2..=2) else {
        return TimeOfDay::new(hour, minute, 0, 0);
    };
    TimeOfDay::new(hour, minute, second, text.fraction().unwrap_or(0))
}
