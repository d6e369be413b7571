//! Times that a user types, to go to one or to change one.
//!
//! What a typed time leaves out, such as its date or its zone, is taken from the trace.

use std::ops::RangeInclusive;

use super::written::{DateFields, Written, Zone};
use super::{
    Decimal, MAX_TICKS, NANOSECOND_DECIMALS, NANOSECONDS_PER_SECOND, Notation, Position,
    SECONDS_PER_DAY, Times, Unit,
};

/// A number with a unit is converted to this many decimals of the trace's own unit.
const CONVERTED_DECIMALS: i32 = 9;

impl Times {
    /// The first position at the time in `text`, or else the last one before it.
    ///
    /// A number may have a unit.
    pub fn locate(&self, text: &str) -> Option<Position> {
        let text = text.trim();
        let time = self
            .typed_date(text, 0..=self.len() - 1)
            .or_else(|| Decimal::parse(text))
            .or_else(|| self.typed_with_unit(text))?;
        let mut low = 0;
        let mut high = self.len() - 1;
        while low < high {
            let middle = low + (high - low) / 2;
            if self.value_at(middle) < time {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        let is_later = self.value_at(low) > time;
        Some(Position::from_index(if is_later {
            low.saturating_sub(1)
        } else {
            low
        }))
    }

    /// The time in `text`, if it can be that of `position` without putting the times out of order.
    pub fn typed_for(&self, position: Position, text: &str) -> Option<Decimal> {
        let text = text.trim();
        let index = position.index();
        let previous = index.saturating_sub(1);
        let next = (index + 1).min(self.len() - 1);
        let time = match self.scale().notation {
            Notation::Number => Decimal::parse(&text.replace(',', "."))?.without_noise(),
            _ => self.typed_date(text, previous..=next)?,
        };
        let is_too_early = previous < index && time < self.value_at(previous);
        let is_too_late = next > index && time > self.value_at(next);
        if is_too_early || is_too_late || !self.has_room_for(time) {
            return None;
        }
        Some(time)
    }

    /// Whether `time` and all these times stay within the limit on a scale that is fine enough
    /// for both.
    fn has_room_for(&self, time: Decimal) -> bool {
        let decimals = self.scale().decimals.max(time.decimals());
        let fits = |value: Decimal| {
            value
                .scaled(decimals)
                .is_some_and(|ticks| ticks.abs() <= MAX_TICKS)
        };
        fits(time) && fits(self.value_at(0)) && fits(self.value_at(self.len() - 1))
    }

    fn value_at(&self, index: usize) -> Decimal {
        self.scale().decimal(self.at(index))
    }

    /// `250ms`, in the trace's own unit.
    fn typed_with_unit(&self, text: &str) -> Option<Decimal> {
        let digits = text.trim_end_matches(char::is_alphabetic);
        let unit: Unit = text[digits.len()..].parse().ok()?;
        let seconds = Decimal::parse(digits.trim())?.checked_mul(unit.seconds())?;
        let own_unit = self.scale().unit?.seconds();
        let step = own_unit.checked_mul(Decimal::new(1, -CONVERTED_DECIMALS))?;
        let (steps, _) = seconds.floor_div(step);
        Some(Decimal::new(steps, -CONVERTED_DECIMALS))
    }

    /// The seconds of a date or a clock time. Of several readings, it takes the first of those
    /// nearest to the positions with the indices `near`.
    fn typed_date(&self, text: &str, near: RangeInclusive<usize>) -> Option<Decimal> {
        let scale = self.scale();
        let written =
            Written::parse(text, self.stated_format()).or_else(|| Written::parse(text, None))?;
        let earliest = scale.nanoseconds(self.at(*near.start()))?;
        let latest = scale.nanoseconds(self.at(*near.end()))?;
        let nearest = self
            .possible_midnights(&written, earliest..=latest)
            .into_iter()
            .filter_map(|midnight| self.instant(&written, midnight))
            .min_by_key(|&time| (earliest - time).max(time - latest).max(0))?;
        Some(Decimal::new(nearest, -(NANOSECOND_DECIMALS as i32)))
    }

    /// The days that `written` could lie on, as seconds on the wall clock. `near` is in
    /// nanoseconds.
    fn possible_midnights(&self, written: &Written, near: RangeInclusive<i128>) -> Vec<i128> {
        let offset = self.scale().notation.date_offset();
        let day_of = |nanoseconds: i128| {
            let seconds = nanoseconds.div_euclid(NANOSECONDS_PER_SECOND);
            (seconds + i128::from(offset.unwrap_or(0))).div_euclid(SECONDS_PER_DAY)
        };
        let Some(date) = written.date else {
            // A time of day comes round within the first two days.
            let first_days = (day_of(*near.start())..=day_of(*near.end())).take(2);
            let as_typed = offset.is_none().then_some(0);
            let days = as_typed.into_iter().chain(first_days);
            return days.map(|day| day * SECONDS_PER_DAY).collect();
        };
        let year_at = |index| self.scale().date(self.at(index)).map(|date| date.year());
        let first_year = year_at(0).unwrap_or_default();
        let last_year = year_at(self.len() - 1).unwrap_or_default();
        let in_each_year = |fields: DateFields| {
            (first_year..=last_year).filter_map(move |year| fields.midnight(year))
        };
        date.readings()
            .flat_map(in_each_year)
            .map(i128::from)
            .collect()
    }

    /// The nanoseconds of `written` on the day that starts at `midnight`.
    fn instant(&self, written: &Written, midnight: i128) -> Option<i128> {
        let scale = self.scale();
        let clock = written.clock.unwrap_or_default();
        let wall_seconds = midnight + clock.nanoseconds / NANOSECONDS_PER_SECOND;
        let own_offset = match scale.notation {
            Notation::Date { offset } => Some(offset),
            Notation::Number => Some(0),
            // With no offset of the trace's own, a typed one has nothing to refer to.
            _ => None,
        };
        let offset = match (&written.zone, own_offset) {
            (_, None) => 0,
            (Zone::Unstated, Some(own)) => own,
            (Zone::Offset(offset), _) => *offset,
            (Zone::Abbreviation(name), _) => Zone::known_offset(name)?,
            (Zone::Named(zone), _) => Zone::offsets_at(zone, wall_seconds.try_into().ok()?)?.first,
        };
        let mut seconds = wall_seconds - i128::from(offset);
        let is_after_leap = scale.leap_second.is_some_and(|leap| seconds >= leap.into());
        if is_after_leap && !clock.is_second_60 {
            seconds += 1;
        }
        Some(seconds * NANOSECONDS_PER_SECOND + clock.nanoseconds % NANOSECONDS_PER_SECOND)
    }
}
