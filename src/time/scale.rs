//! Ticks, what they measure, and how they are written.

use std::ops::{Add, Sub};

use jiff::SignedDuration;
use jiff::civil::Date;

use super::{Decimal, Unit};

/// No timestamp is further from zero, so sums of a few never overflow.
pub const MAX_TICKS: i128 = 10i128.pow(34);

/// The decimals of a second that dates and clock times keep.
pub const NANOSECOND_DECIMALS: u32 = 9;
pub const NANOSECONDS_PER_SECOND: i128 = 1_000_000_000;
pub const SECONDS_PER_DAY: i128 = 86_400;

/// The day from which dates are counted.
pub(super) const EPOCH: Date = Date::constant(1970, 1, 1);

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
    /// The second, counted like the ticks, that is shown as second 60. Later ones are shown a
    /// second earlier than they count.
    pub leap_second: Option<i64>,
}

impl Scale {
    /// `ticks` as a number of units.
    pub fn decimal(self, ticks: Ticks) -> Decimal {
        Decimal::new(ticks.0, -(self.decimals as i32))
    }

    /// `ticks` as a number of units, with no exponent and no trailing zeros.
    pub fn plain(self, ticks: Ticks) -> String {
        let sign = if ticks.0 < 0 { "-" } else { "" };
        let decimals = self.decimals as usize;
        let digits = format!("{:0>width$}", ticks.0.unsigned_abs(), width = decimals + 1);
        let (whole, fraction) = digits.split_at(digits.len() - decimals);
        match fraction.trim_end_matches('0') {
            "" => format!("{sign}{whole}"),
            fraction => format!("{sign}{whole}.{fraction}"),
        }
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
        self.spelled(ticks)
            .unwrap_or_else(|| self.decimal(ticks).to_string())
    }

    /// A timestamp as a date or a clock time, if it is one.
    fn spelled(self, ticks: Ticks) -> Option<String> {
        let time = self.time_of_day(ticks)?;
        Some(match self.notation {
            Notation::Number | Notation::Clock => time,
            Notation::LocalDate | Notation::Date { .. } => {
                format!("{}T{time}{}", self.date(ticks)?, self.offset_suffix())
            }
            Notation::DateWithoutYear => format!("{} {time}", self.date(ticks)?.strftime("%b %-d")),
        })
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
        let date = self.date(ticks);
        match self.time_of_day(ticks) {
            Some(time) if date.is_some() && date == self.date(earlier) => {
                time + &self.offset_suffix()
            }
            _ => self.label(ticks),
        }
    }

    /// The date that is shown for `ticks`, if the timestamps are dates.
    pub(super) fn date(self, ticks: Ticks) -> Option<Date> {
        self.notation.date_offset()?;
        let days = self.face(ticks)?.seconds.div_euclid(SECONDS_PER_DAY);
        let since_epoch = SignedDuration::from_secs((days * SECONDS_PER_DAY).try_into().ok()?);
        EPOCH.checked_add(since_epoch).ok()
    }

    /// `10:03:07.25`, unless the timestamps are numbers. Without dates, the hours go on past 24.
    pub(super) fn time_of_day(self, ticks: Ticks) -> Option<String> {
        let face = self.face(ticks)?;
        let seconds = match self.notation {
            Notation::Number => return None,
            Notation::Clock if face.seconds < 0 => return None,
            Notation::Clock => face.seconds,
            _ => face.seconds.rem_euclid(SECONDS_PER_DAY),
        };
        let hour = seconds / 3600;
        let minute = seconds / 60 % 60;
        let second = seconds % 60 + i128::from(face.is_leap_second);
        let whole = format!("{hour:02}:{minute:02}:{second:02}");
        if face.nanosecond == 0 {
            return Some(whole);
        }
        let fraction = format!("{:09}", face.nanosecond);
        Some(format!("{whole}.{}", fraction.trim_end_matches('0')))
    }

    fn face(self, ticks: Ticks) -> Option<ClockFace> {
        let nanoseconds = self.nanoseconds(ticks)?;
        let counted = nanoseconds.div_euclid(NANOSECONDS_PER_SECOND);
        let leap = self.leap_second.map(i128::from);
        let has_leapt = leap.is_some_and(|leap| counted >= leap);
        let offset = self.notation.date_offset().unwrap_or(0);
        Some(ClockFace {
            seconds: counted + i128::from(offset) - i128::from(has_leapt),
            nanosecond: nanoseconds.rem_euclid(NANOSECONDS_PER_SECOND),
            is_leap_second: leap == Some(counted),
        })
    }

    /// `ticks` as nanoseconds, if the unit is the second.
    pub(super) fn nanoseconds(self, ticks: Ticks) -> Option<i128> {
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
}

/// What a wall clock shows. During a leap second, `seconds` stays at the second before it.
struct ClockFace {
    seconds: i128,
    nanosecond: i128,
    is_leap_second: bool,
}
