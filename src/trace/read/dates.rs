//! Timestamps written as dates or clock times.

use jiff::civil::{Date, DateTime, Time};
use jiff::fmt::temporal::Pieces;
use jiff::tz::Offset;

use crate::time::{Decimal, Notation};

pub const EXPECTED: &str =
    "a timestamp is a number, an ISO date such as 2026-03-01T10:00:00Z, or a clock time";
const AMBIGUOUS: &str =
    "the order of day, month and year is not certain; write dates as 2026-03-01";

/// The seconds that `text` stands for, or advice on how to write it.
pub fn parse(text: &str) -> Result<(Decimal, Notation), &'static str> {
    if let Some(seconds) = clock(text) {
        return Ok((seconds, Notation::Clock));
    }
    // pandas writes a duration as `1 days 02:03:04.5`.
    if let Some((days, time)) = text
        .split_once(" days ")
        .or_else(|| text.split_once(" day, "))
    {
        let days = days
            .parse::<u32>()
            .map(|days| Decimal::new(i128::from(days) * 86_400, 0))
            .ok();
        return days
            .zip(clock(time))
            .and_then(|(days, time)| Some((days.checked_add(time)?, Notation::Clock)))
            .ok_or(EXPECTED);
    }
    // jiff would read a run of digits as a date; only one with separators is meant as one.
    let iso = Pieces::parse(text)
        .ok()
        .filter(|_| text.contains(['-', 'T']));
    let (at, offset) = match iso {
        Some(pieces) => (
            pieces.date().to_datetime(pieces.time().unwrap_or_default()),
            pieces.to_numeric_offset(),
        ),
        None => spelled(text)?,
    };
    let instant = offset
        .unwrap_or(Offset::UTC)
        .to_timestamp(at)
        .map_err(|_| EXPECTED)?;
    Ok((
        Decimal::new(instant.as_nanosecond(), -9),
        offset.map_or(Notation::LocalDate, |offset| Notation::Date {
            offset: offset.seconds(),
        }),
    ))
}

/// `10:00`, `26:03:07.25` or `1:05 PM`, as seconds since midnight.
fn clock(text: &str) -> Option<Decimal> {
    let lower = text.to_ascii_lowercase();
    let half = [("am", 0), ("pm", 12)]
        .into_iter()
        .find_map(|(word, hours)| Some((lower.strip_suffix(word)?, hours)));
    let mut parts = half.map_or(&*lower, |half| half.0).trim_end().split(':');
    let whole = |part: &str| super::number::plain_digits(part.as_bytes());
    let (hours, minutes) = (
        whole(parts.next()?)?,
        parts
            .next()
            .filter(|part| part.len() == 2)
            .and_then(whole)?,
    );
    let seconds = parts.next().unwrap_or("00").replace(',', ".");
    let hours = match half {
        Some((_, afternoon)) => (1..=12)
            .contains(&hours)
            .then_some(hours % 12 + afternoon)?,
        None => hours,
    };
    let valid =
        parts.next().is_none() && minutes < 60 && seconds.split('.').next().and_then(whole)? <= 60;
    let seconds = Decimal::parse(&seconds).filter(|seconds| valid && seconds.decimals() <= 9)?;
    seconds.checked_add(Decimal::new(
        i128::from(hours) * 3600 + i128::from(minutes) * 60,
        0,
    ))
}

/// A date that is not ISO, but whose order of day and month is certain, and then an optional time.
fn spelled(text: &str) -> Result<(DateTime, Option<Offset>), &'static str> {
    let (text, offset) = match [" UTC", " GMT", "Z"]
        .iter()
        .find_map(|zone| text.strip_suffix(zone))
    {
        Some(local) => (local, Some(Offset::UTC)),
        None => (text, None),
    };
    let split = text
        .find(':')
        .and_then(|colon| text[..colon].rfind([' ', 'T']));
    let (date, time) = split.map_or((text, "00:00"), |at| {
        (text[..at].trim_end_matches([' ', ',']), &text[at + 1..])
    });
    let year_first = date.bytes().take_while(u8::is_ascii_digit).count() == 4;
    let formats: &[&str] = match year_first {
        true => &["%Y-%m-%d", "%Y/%m/%d", "%Y.%m.%d"],
        false => &[
            "%d.%m.%Y",
            "%d %b %Y",
            "%d-%b-%Y",
            "%d %B %Y",
            "%b %d, %Y",
            "%B %d, %Y",
            "%b %d %Y",
            "%a, %d %b %Y",
        ],
    };
    let numbers = date
        .split(['/', '-', '.'])
        .filter(|part| part.parse::<u16>().is_ok())
        .count();
    let date = formats
        .iter()
        .find_map(|format| Date::strptime(format, date).ok())
        .filter(|date| date.year() >= 100);
    let date = date.ok_or(if numbers == 3 && !year_first {
        AMBIGUOUS
    } else {
        EXPECTED
    })?;
    let nanoseconds = clock(time)
        .and_then(|seconds| i64::try_from(seconds.scaled(9)?).ok())
        .ok_or(EXPECTED)?;
    let time = Time::midnight()
        .checked_add(jiff::SignedDuration::from_nanos(nanoseconds))
        .map_err(|_| EXPECTED)?;
    Ok((date.to_datetime(time), offset))
}
