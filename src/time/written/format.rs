//! Timestamps in a format that the user states, in the notation of `strptime`.
//!
//! jiff has such a parser too, but it reads second 60 as 59 and cannot read `%Z`.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use jiff::Timestamp;
use jiff::civil::Date;
use jiff::tz::Offset;

use super::date::with_century;
use super::scanner::{Meridiem, Scanner};
use super::{TimeOfDay, Written, WrittenDate, Zone, common};

/// The most digits of the seconds since 1970.
const EPOCH_DIGITS: usize = 12;

/// A format such as `%d/%m/%Y %H:%M:%S`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TimeFormat {
    text: Arc<str>,
    items: Arc<[Item]>,
}

/// One step of a format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Item {
    Literal(char),
    /// Any amount of white space.
    Space,
    Year,
    YearOfCentury,
    Month,
    MonthName,
    Day,
    DayOfYear,
    Weekday,
    Hour,
    /// An hour from 1 to 12.
    HourOfHalfDay,
    Meridiem,
    Minute,
    Second,
    /// The digits after the decimal mark.
    FractionDigits,
    /// A decimal mark and digits, or nothing.
    Fraction,
    Zone,
    EpochSeconds,
}

impl Item {
    /// The items that a `%` and `letter` stand for.
    fn of_directive(letter: char) -> Option<&'static [Self]> {
        use Item::*;
        Some(match letter {
            'Y' => &[Year],
            'y' => &[YearOfCentury],
            'm' => &[Month],
            'b' | 'B' | 'h' => &[MonthName],
            'd' | 'e' => &[Day],
            'j' => &[DayOfYear],
            'a' | 'A' => &[Weekday],
            'H' | 'k' => &[Hour],
            'I' | 'l' => &[HourOfHalfDay],
            'p' | 'P' => &[Meridiem],
            'M' => &[Minute],
            'S' => &[Second],
            'f' | 'N' | 'L' => &[FractionDigits],
            'z' | 'Z' => &[Zone],
            's' => &[EpochSeconds],
            'F' => &[Year, Literal('-'), Month, Literal('-'), Day],
            'D' => &[Month, Literal('/'), Day, Literal('/'), YearOfCentury],
            'T' => &[Hour, Literal(':'), Minute, Literal(':'), Second],
            'R' => &[Hour, Literal(':'), Minute],
            'n' | 't' => &[Space],
            '%' => &[Literal('%')],
            _ => return None,
        })
    }

    fn is_of_date(self) -> bool {
        use Item::*;
        matches!(
            self,
            Year | YearOfCentury | Month | MonthName | Day | DayOfYear
        )
    }

    fn is_of_clock(self) -> bool {
        use Item::*;
        matches!(self, Hour | HourOfHalfDay | Minute | Second | EpochSeconds)
    }

    fn is_separator(self) -> bool {
        matches!(self, Self::Literal(_) | Self::Space)
    }

    /// Whether it reads digits.
    fn is_numeric(self) -> bool {
        let is_field = self.is_of_date() || self.is_of_clock() || self == Self::FractionDigits;
        is_field && self != Self::MonthName
    }
}

impl FromStr for TimeFormat {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let items = items_of(text)?;
        let has = |item| items.contains(&item);
        if !items
            .iter()
            .any(|item| item.is_of_date() || item.is_of_clock())
        {
            return Err("a format names its fields with %, as in %d/%m/%Y %H:%M:%S".to_owned());
        }
        if has(Item::HourOfHalfDay) != has(Item::Meridiem) {
            return Err("%I and %p go together; %H is the hour of a 24-hour clock".to_owned());
        }
        let has_month = has(Item::Month) || has(Item::MonthName);
        let has_year = has(Item::Year) || has(Item::YearOfCentury);
        if has(Item::Day) && !has_month {
            return Err("a day needs its month, %m or %b; %M is the minute".to_owned());
        }
        if has(Item::Weekday) && !has(Item::Day) && !has(Item::DayOfYear) {
            return Err("a weekday alone does not tell the day; %a needs %d or %j".to_owned());
        }
        if has(Item::DayOfYear) && !has_year {
            return Err("%j needs a year, %Y or %y".to_owned());
        }
        for (index, item) in items.iter().enumerate() {
            if item.is_numeric() && items[..index].contains(item) {
                return Err("a field occurs twice; %m is the month, and %M the minute".to_owned());
            }
        }
        Ok(Self {
            text: text.into(),
            items: items.into(),
        })
    }
}

fn items_of(format: &str) -> Result<Vec<Item>, String> {
    let mut items = Vec::new();
    let mut text = Scanner::new(format);
    while let Some(next) = text.peek() {
        text.one_of(&[next]);
        if next != '%' {
            items.push(if next.is_whitespace() {
                Item::Space
            } else {
                Item::Literal(next)
            });
            continue;
        }
        // Padding and widths, as in `%-d` and `%3f`, matter only for writing.
        let flags = text.take_while(|flag| flag.is_ascii_digit() || "-_:.".contains(flag));
        let letter = text.peek().ok_or("the format ends with a lone %")?;
        text.one_of(&[letter]);
        match Item::of_directive(letter) {
            Some([Item::FractionDigits]) if flags.contains('.') => items.push(Item::Fraction),
            Some(found) => items.extend(found),
            None => {
                let known = "%Y %y %m %b %d %j %a %H %I %p %M %S %f %z %Z %s %F %T";
                return Err(format!("%{letter} is not known; the fields are {known}"));
            }
        }
    }
    Ok(items)
}

impl fmt::Display for TimeFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl TimeFormat {
    pub(super) fn parse(&self, text: &str) -> Option<Written> {
        let mut text = Scanner::new(text);
        let mut fields = Fields::default();
        // Where no separator stands between numbers, only their widths tell them apart.
        let is_packed = |pair: &[Item]| pair.iter().all(|item| item.is_numeric());
        let fewest_digits = if self.items.windows(2).any(is_packed) {
            2
        } else {
            1
        };
        for &item in self.items.iter() {
            fields.read(item, &mut text, fewest_digits)?;
        }
        if !text.is_done() {
            return None;
        }
        fields.written()
    }

    /// Reads `2026-03-01T10:00:00`, unless this format gives such a text a meaning of its own.
    pub(super) fn parse_iso(&self, text: &str) -> Option<Written> {
        let is_iso = matches!(
            text.as_bytes(),
            [_, _, _, _, b'-', _, _, b'-', _, _, b'T', ..]
        );
        if !is_iso || self.items.contains(&Item::Literal('T')) {
            return None;
        }
        common::parse(text)
    }

    /// The part of this format that reads a date, for a file with a column of dates.
    pub fn date_part(&self) -> Option<Self> {
        self.part(Item::is_of_date, Item::is_of_clock)
    }

    /// The part of this format that reads a time of day, for a file with a column of dates.
    pub fn clock_part(&self) -> Option<Self> {
        self.part(Item::is_of_clock, Item::is_of_date)
    }

    /// The stretch around the first `wanted` item that has no `other`, without separators at
    /// its ends.
    fn part(&self, wanted: fn(Item) -> bool, other: fn(Item) -> bool) -> Option<Self> {
        let mut stretches = self.items.split(|&item| other(item));
        let stretch = stretches.find(|stretch| stretch.iter().any(|&item| wanted(item)))?;
        let first = stretch.iter().position(|item| !item.is_separator())?;
        let last = stretch.iter().rposition(|item| !item.is_separator())?;
        Some(Self {
            text: Arc::clone(&self.text),
            items: stretch[first..=last].into(),
        })
    }
}

/// What the items of a format have found so far.
#[derive(Default)]
struct Fields {
    year: Option<i64>,
    month: Option<i64>,
    day: Option<i64>,
    day_of_year: Option<i64>,
    hour: Option<i64>,
    meridiem: Option<Meridiem>,
    minute: Option<i64>,
    second: Option<i64>,
    nanosecond: i64,
    zone: Zone,
    epoch_seconds: Option<i64>,
}

impl Fields {
    fn read(&mut self, item: Item, text: &mut Scanner<'_>, fewest_digits: usize) -> Option<()> {
        let two_digits = |text: &mut Scanner<'_>| {
            text.skip_spaces();
            text.digits(fewest_digits..=2)
        };
        match item {
            Item::Literal(letter) => text.one_of(&[letter]).map(drop)?,
            Item::Space => text.skip_spaces(),
            Item::Year => self.year = Some(text.digits(4..=4)?),
            Item::YearOfCentury => self.year = Some(with_century(text.digits(2..=2)?)),
            Item::Month => self.month = Some(two_digits(text)?),
            Item::MonthName => self.month = Some(text.month()?),
            Item::Day => self.day = Some(two_digits(text)?),
            Item::DayOfYear => self.day_of_year = Some(text.digits(fewest_digits..=3)?),
            Item::Weekday => text.weekday()?,
            Item::Hour | Item::HourOfHalfDay => self.hour = Some(two_digits(text)?),
            Item::Meridiem => self.meridiem = Some(text.meridiem()?),
            Item::Minute => self.minute = Some(two_digits(text)?),
            Item::Second => self.second = Some(two_digits(text)?),
            Item::FractionDigits => self.nanosecond = text.fraction_digits()?,
            Item::Fraction => self.nanosecond = text.fraction().unwrap_or(0),
            Item::Zone => self.zone = text.zone()?,
            Item::EpochSeconds => self.epoch_seconds = Some(text.digits(1..=EPOCH_DIGITS)?),
        }
        Some(())
    }

    fn written(self) -> Option<Written> {
        if let Some(seconds) = self.epoch_seconds {
            return since_epoch(seconds, self.nanosecond);
        }
        let has_date = self.year.is_some() || self.month.is_some();
        let date = if has_date { Some(self.date()?) } else { None };
        let mut hour = self.hour.unwrap_or(0);
        if let Some(meridiem) = self.meridiem {
            hour = meridiem.hour_of_day(hour)?;
        }
        if has_date && hour > 24 {
            return None;
        }
        let minute = self.minute.unwrap_or(0);
        let clock = TimeOfDay::new(hour, minute, self.second.unwrap_or(0), self.nanosecond)?;
        Some(Written {
            date,
            clock: Some(clock),
            zone: self.zone,
            is_duration: false,
        })
    }

    fn date(&self) -> Option<WrittenDate> {
        let Some(day_of_year) = self.day_of_year else {
            return WrittenDate::certain(self.year, self.month.unwrap_or(1), self.day.unwrap_or(1));
        };
        let new_year = Date::new(self.year?.try_into().ok()?, 1, 1).ok()?;
        let date = new_year
            .with()
            .day_of_year(day_of_year as i16)
            .build()
            .ok()?;
        Some(WrittenDate::Certain(date.into()))
    }
}

fn since_epoch(seconds: i64, nanosecond: i64) -> Option<Written> {
    let utc = Offset::UTC.to_datetime(Timestamp::from_second(seconds).ok()?);
    Some(Written {
        date: Some(WrittenDate::Certain(utc.date().into())),
        clock: TimeOfDay::new(
            utc.hour().into(),
            utc.minute().into(),
            utc.second().into(),
            nanosecond,
        ),
        zone: Zone::Offset(0),
        is_duration: false,
    })
}
