//! The words and numbers that timestamps are made of.

use std::ops::RangeInclusive;

use jiff::tz::TimeZone;

use super::Zone;
use crate::time::NANOSECOND_DECIMALS;

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
const WEEKDAYS: [&str; 7] = [
    "monday",
    "tuesday",
    "wednesday",
    "thursday",
    "friday",
    "saturday",
    "sunday",
];
/// The name of a month or a weekday may be cut down to this many letters.
const SHORTEST_NAME: usize = 3;
const ABBREVIATION_LETTERS: RangeInclusive<usize> = 2..=5;
const MAX_OFFSET_HOURS: i64 = 25;

/// Before or after noon, on a 12-hour clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meridiem {
    Am,
    Pm,
}

impl Meridiem {
    /// The hour from 0 to 23, if `hour` is on a 12-hour clock's face.
    pub fn hour_of_day(self, hour: i64) -> Option<i64> {
        if !(1..=12).contains(&hour) {
            return None;
        }
        Some(match self {
            Self::Am => hour % 12,
            Self::Pm => hour % 12 + 12,
        })
    }
}

/// The unread rest of a text. A method that finds nothing leaves it as it is.
#[derive(Clone, Copy)]
pub struct Scanner<'a> {
    rest: &'a str,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text }
    }

    pub fn is_done(&self) -> bool {
        self.rest.is_empty()
    }

    pub fn peek(&self) -> Option<char> {
        self.rest.chars().next()
    }

    /// Runs `read`, and goes back to here if it finds nothing.
    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        let found = read(&mut ahead)?;
        *self = ahead;
        Some(found)
    }

    /// Takes one of `choices`.
    pub fn one_of(&mut self, choices: &[char]) -> Option<char> {
        let next = self.peek().filter(|next| choices.contains(next))?;
        self.rest = &self.rest[next.len_utf8()..];
        Some(next)
    }

    /// Takes `word` in any letter case.
    pub fn word(&mut self, word: &str) -> Option<()> {
        let (start, rest) = self.rest.split_at_checked(word.len())?;
        if !start.eq_ignore_ascii_case(word) {
            return None;
        }
        self.rest = rest;
        Some(())
    }

    pub fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest.trim_start_matches(belongs);
        let taken = &self.rest[..self.rest.len() - rest.len()];
        self.rest = rest;
        taken
    }

    pub fn skip_spaces(&mut self) {
        self.rest = self.rest.trim_start();
    }

    /// How many digits come next.
    pub fn digit_count(&self) -> usize {
        self.rest.bytes().take_while(u8::is_ascii_digit).count()
    }

    /// Takes as many digits as `length` allows, even if more follow.
    pub fn digits(&mut self, length: RangeInclusive<usize>) -> Option<i64> {
        let count = self.digit_count().min(*length.end());
        if count < *length.start() {
            return None;
        }
        let (digits, rest) = self.rest.split_at(count);
        let value = digits.parse().ok()?;
        self.rest = rest;
        Some(value)
    }

    /// Takes a whole run of digits, if it has that `length`.
    pub fn number(&mut self, length: RangeInclusive<usize>) -> Option<i64> {
        if !length.contains(&self.digit_count()) {
            return None;
        }
        self.digits(length)
    }

    /// Takes the digits of a fraction of a second, and gives nanoseconds.
    pub fn fraction_digits(&mut self) -> Option<i64> {
        let most = NANOSECOND_DECIMALS as usize;
        let count = self.digit_count().min(most);
        let digits = self.digits(1..=most)?;
        self.take_while(|digit| digit == '0');
        Some(digits * 10i64.pow((most - count) as u32))
    }

    /// Takes `.25` or `,25`, and gives nanoseconds.
    pub fn fraction(&mut self) -> Option<i64> {
        self.attempt(|text| {
            text.one_of(&['.', ','])?;
            text.fraction_digits()
        })
    }

    /// Takes one of `names` or its start, and gives its index.
    fn name(&mut self, names: &[&str]) -> Option<usize> {
        self.attempt(|text| {
            let word = text.take_while(|letter| letter.is_ascii_alphabetic());
            if word.len() < SHORTEST_NAME {
                return None;
            }
            names
                .iter()
                .position(|name| Scanner::new(name).word(word).is_some())
        })
    }

    /// Takes a month's English name, and gives its number from 1.
    pub fn month(&mut self) -> Option<i64> {
        self.name(&MONTHS).map(|index| index as i64 + 1)
    }

    pub fn weekday(&mut self) -> Option<()> {
        self.name(&WEEKDAYS).map(drop)
    }

    /// Takes `AM`, `pm` or `p.m.`, with any spaces before it.
    pub fn meridiem(&mut self) -> Option<Meridiem> {
        self.attempt(|text| {
            text.skip_spaces();
            let meridiem = match text.one_of(&['a', 'A', 'p', 'P'])? {
                'a' | 'A' => Meridiem::Am,
                _ => Meridiem::Pm,
            };
            text.word("m").or_else(|| text.word(".m."))?;
            let starts_a_word = text.peek().is_some_and(char::is_alphabetic);
            if starts_a_word { None } else { Some(meridiem) }
        })
    }

    /// Takes a zone, with any spaces before it. Of an offset and a name together, the offset
    /// counts.
    pub fn zone(&mut self) -> Option<Zone> {
        self.attempt(|text| {
            text.skip_spaces();
            let Some(offset) = text.offset() else {
                return text.zone_name();
            };
            text.attempt(|text| {
                text.skip_spaces();
                text.zone_name()
            });
            Some(Zone::Offset(offset))
        })
    }

    /// Takes `Z`, `+01:00`, `-0500` or `GMT+1`, and gives seconds east of UTC.
    fn offset(&mut self) -> Option<i32> {
        let zulu = self.attempt(|text| {
            let word = text.take_while(|letter| letter.is_ascii_alphabetic());
            word.eq_ignore_ascii_case("z").then_some(0)
        });
        zulu.or_else(|| self.attempt(Self::signed_offset))
    }

    fn signed_offset(&mut self) -> Option<i32> {
        let is_after_name = self.word("UTC").or_else(|| self.word("GMT")).is_some();
        let sign = self.one_of(&['+', '-', '−'])?;
        let fewest_digits = if is_after_name { 1 } else { 2 };
        let hours = self.digits(fewest_digits..=2)?;
        let minutes = self.attempt(Self::sixtieths).unwrap_or(0);
        let seconds = self.attempt(Self::sixtieths).unwrap_or(0);
        if hours > MAX_OFFSET_HOURS || self.digit_count() > 0 {
            return None;
        }
        let distance = (hours * 3600 + minutes * 60 + seconds) as i32;
        Some(if sign == '+' { distance } else { -distance })
    }

    /// Takes the minutes or the seconds of an offset.
    fn sixtieths(&mut self) -> Option<i64> {
        self.one_of(&[':']);
        self.digits(2..=2).filter(|&count| count < 60)
    }

    /// Takes `CET`, `Europe/Berlin` or `[Europe/Berlin]`.
    fn zone_name(&mut self) -> Option<Zone> {
        if self.one_of(&['[']).is_some() {
            self.one_of(&['!']);
            let name = self.take_while(|letter| letter != ']');
            self.one_of(&[']'])?;
            return match Scanner::new(name).offset() {
                Some(offset) => Some(Zone::Offset(offset)),
                None => TimeZone::get(name).ok().map(Zone::Named),
            };
        }
        if !self.peek()?.is_ascii_alphabetic() {
            return None;
        }
        let name =
            self.take_while(|letter| letter.is_ascii_alphanumeric() || "/_+-".contains(letter));
        let is_capitals = name.bytes().all(|letter| letter.is_ascii_uppercase());
        if is_capitals && ABBREVIATION_LETTERS.contains(&name.len()) {
            // After a time such as 13:00, these are a mistake rather than a zone.
            let is_meridiem = name == "AM" || name == "PM";
            return if is_meridiem {
                None
            } else {
                Some(Zone::Abbreviation(name.to_owned()))
            };
        }
        TimeZone::get(name).ok().map(Zone::Named)
    }
}
