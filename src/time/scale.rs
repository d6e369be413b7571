//! Ticks, what they measure, and how they are written.

use std::ops::{Add, Sub};

use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::Offset;

use super::{Decimal, Unit};

/// No timestamp is further from zero, so sums of a few never overflow.
pub const MAX_TICKS: i128 = 10i128.pow(34);

/// The decimals of a second that dates and clock times keep.
pub const NANOSECOND_DECIMALS: u32 = 9;
pub const NANOSECONDS_PER_SECOND: i128 = 1_000_000_000;
pub const SECONDS_PER_DAY: i128 = 86_400;

/// A time or a duration, counted in the smallest step that a trace's timestamps use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Ticks(pub i128);

impl Add for Ticks {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sub for Ticks {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

/// What kind of timestamps a file has, so that we write them the same way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Notation {
    #[default]
    Number,
    /// Seconds since the first midnight. The hours go on past 24.
    Clock,
    /// Seconds since 1970 on a clock whose offset from UTC is not known.
    LocalDate,
    /// Seconds since 1970 in UTC, shown at the first timestamp's `offset`, in seconds east of UTC.
    Date { offset: i32 },
    /// Like `LocalDate`, in a year that the file does not give, and that is not shown.
    DateWithoutYear,
}

impl Notation {
    /// The seconds by which the dates shown are ahead of the ticks, if there are dates.
    pub fn date_offset(self) -> Option<i32> {
        match self {
            Self::Number | Self::Clock => None,
            Self::LocalDate | Self::DateWithoutYear => Some(0),
            Self::Date { offset } => Some(offset),
        }
    }
}

/// What a tick means: `10^-decimals` of the unit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Scale {
    pub decimals: u32,
    pub unit: Option<Unit>,
    pub notation: Notation,
}

impl Scale {
    /// `ticks` as a number of units.
    pub fn decimal(self, ticks: Ticks) -> Decimal {
        Decimal::new(ticks.0, -(self.decimals as i32))
    }

    /// A duration, with its unit if known.
    pub fn duration(self, ticks: Ticks) -> String {
        let count = self.decimal(ticks);
        if let Some(unit) = self.unit
            && let Some(count) = count.checked_mul(unit.factor())
        {
            return format!("{count}{}", unit.symbol());
        }
        count.to_string()
    }

    /// A timestamp in full, in a form that is read back as the same time.
    pub fn format(self, ticks: Ticks) -> String {
        let spelled = match self.notation {
            Notation::Number => None,
            Notation::Clock => self.clock_time(ticks),
            Notation::LocalDate | Notation::Date { .. } => {
                let local = self.date_time(ticks);
                local.map(|local| format!("{local}{}", self.offset_suffix()))
            }
            Notation::DateWithoutYear => {
                let local = self.date_time(ticks);
                local.map(|local| format!("{} {}", local.strftime("%b %-d"), local.time()))
            }
        };
        spelled.unwrap_or_else(|| self.decimal(ticks).to_string())
    }

    /// A timestamp for a sentence, in which a number has its unit.
    pub fn label(self, ticks: Ticks) -> String {
        match self.notation {
            Notation::Number => self.duration(ticks),
            _ => self.format(ticks),
        }
    }

    /// Like [`Self::label`], without the date if `earlier`, which was just named, has the same.
    pub(super) fn label_after(self, ticks: Ticks, earlier: Ticks) -> String {
        match (self.date_time(earlier), self.date_time(ticks)) {
            (Some(earlier), Some(later)) if earlier.date() == later.date() => {
                format!("{}{}", later.time(), self.offset_suffix())
            }
            _ => self.label(ticks),
        }
    }

    /// The date and time of day that are shown for `ticks`, if the timestamps are dates.
    pub fn date_time(self, ticks: Ticks) -> Option<DateTime> {
        let offset = Offset::from_seconds(self.notation.date_offset()?).ok()?;
        let instant = Timestamp::from_nanosecond(self.nanoseconds(ticks)?).ok()?;
        Some(offset.to_datetime(instant))
    }

    fn nanoseconds(self, ticks: Ticks) -> Option<i128> {
        self.decimal(ticks).scaled(NANOSECOND_DECIMALS)
    }

    /// `Z`, `+01:00`, or nothing if no offset is known.
    fn offset_suffix(self) -> String {
        let Notation::Date { offset } = self.notation else {
            return String::new();
        };
        if offset == 0 {
            return "Z".to_owned();
        }
        let sign = if offset < 0 { '-' } else { '+' };
        let minutes = offset.abs() / 60;
        let suffix = format!("{sign}{:02}:{:02}", minutes / 60, minutes % 60);
        match offset.abs() % 60 {
            0 => suffix,
            seconds => format!("{suffix}:{seconds:02}"),
        }
    }

    /// `26:03:07.25`.
    fn clock_time(self, ticks: Ticks) -> Option<String> {
        let nanoseconds = self.nanoseconds(ticks)?;
        if nanoseconds < 0 {
            return None;
        }
        let seconds = nanoseconds / NANOSECONDS_PER_SECOND;
        let minutes = seconds / 60;
        let whole = format!(
            "{:02}:{:02}:{:02}",
            minutes / 60,
            minutes % 60,
            seconds % 60
        );
        match nanoseconds % NANOSECONDS_PER_SECOND {
            0 => Some(whole),
            fraction => {
                let digits = format!("{fraction:09}");
                Some(format!("{whole}.{}", digits.trim_end_matches('0')))
            }
        }
    }
}
