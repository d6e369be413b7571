//! The format to offer for a timestamp whose order of day and month is in doubt.

use super::scanner::Scanner;
use super::{FieldOrder, TimeFormat};

impl TimeFormat {
    /// A format that reads `example`, whose date is all numbers and has its year last, in `order`.
    pub fn suggested_for(example: &str, order: FieldOrder) -> Option<Self> {
        let mut text = Scanner::new(example);
        let mut format = text.take_while(|mark| mark == '[').to_owned();
        if text.weekday().is_some() {
            format += "%a";
            format += text.take_while(|mark| !mark.is_ascii_digit());
        }
        format += &date_format(&mut text, order)?;
        format += text.take_while(|mark| !mark.is_ascii_digit());
        if let Some(clock) = text.attempt(clock_format) {
            format += &clock;
        }
        format += text.take_while(|_| true);
        let format: Self = format.parse().ok()?;
        format.parse(example)?;
        Some(format)
    }
}

fn date_format(text: &mut Scanner<'_>, order: FieldOrder) -> Option<String> {
    text.number(1..=2)?;
    let separator = text.one_of(&['/', '-', '.'])?;
    text.number(1..=2)?;
    let mut format = match order {
        FieldOrder::DayMonthYear => format!("%d{separator}%m"),
        FieldOrder::MonthDayYear => format!("%m{separator}%d"),
        FieldOrder::YearMonthDay => return None,
    };
    if text.one_of(&[separator]).is_some() {
        format.push(separator);
        format += if text.digit_count() == 2 { "%y" } else { "%Y" };
        text.number(2..=4)?;
    }
    Some(format)
}

fn clock_format(text: &mut Scanner<'_>) -> Option<String> {
    text.number(1..=2)?;
    text.one_of(&[':'])?;
    text.number(2..=2)?;
    let mut after_hour = ":%M".to_owned();
    if text.one_of(&[':']).is_some() {
        text.number(1..=2)?;
        after_hour += ":%S";
    }
    if text.fraction().is_some() {
        after_hour += "%.f";
    }
    let mut format = match text.meridiem() {
        Some(_) => format!("%I{after_hour} %p"),
        None => format!("%H{after_hour}"),
    };
    if text.zone().is_some() {
        format += " %z";
    }
    Some(format)
}
