//! The timestamps of a trace.

use std::ops::{Add, Sub};

use jiff::Timestamp;
use jiff::tz::Offset;

use super::{Decimal, Position, Run, Unit};
use crate::ints::Ints;

/// No timestamp is further from zero, so sums of a few never overflow.
pub const MAX_TICKS: i128 = 10i128.pow(34);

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

/// How a file writes its timestamps, so that we write them the same way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Notation {
    #[default]
    Number,
    /// Seconds since midnight.
    Clock,
    /// Seconds since 1970, shown at the first timestamp's offset from UTC, if it had one.
    Date(Option<i32>),
}

/// What a tick means: `10^-decimals` of the unit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Scale {
    pub decimals: u32,
    pub unit: Option<Unit>,
    pub notation: Notation,
}

impl Scale {
    pub fn decimal(self, ticks: Ticks) -> Decimal {
        Decimal::new(ticks.0, -(self.decimals as i32))
    }

    /// A duration, with its unit if known.
    pub fn duration(self, ticks: Ticks) -> String {
        let named = self
            .unit
            .map(Unit::parts)
            .and_then(|(factor, symbol)| Some((self.decimal(ticks).checked_mul(factor)?, symbol)));
        let (count, symbol) = named.unwrap_or((self.decimal(ticks), ""));
        format!("{count}{symbol}")
    }

    /// A timestamp as its file would write it.
    pub fn format(self, ticks: Ticks) -> String {
        let plain = self.decimal(ticks);
        let instant = || Timestamp::from_nanosecond(plain.scaled(9)?).ok();
        let spelled = match self.notation {
            Notation::Number => None,
            Notation::Clock => plain.scaled(9).map(|nanoseconds| {
                let (seconds, part) = (
                    nanoseconds / 1_000_000_000,
                    Decimal::new(nanoseconds % 1_000_000_000, -9),
                );
                let part = part.to_string();
                format!(
                    "{:02}:{:02}:{:02}{}",
                    seconds / 3600,
                    seconds / 60 % 60,
                    seconds % 60,
                    &part[1..]
                )
            }),
            Notation::Date(None) => instant().map(|at| Offset::UTC.to_datetime(at).to_string()),
            Notation::Date(Some(0)) => instant().map(|at| at.to_string()),
            Notation::Date(Some(seconds)) => instant()
                .zip(Offset::from_seconds(seconds).ok())
                .map(|(at, offset)| at.display_with_offset(offset).to_string()),
        };
        spelled.unwrap_or_else(|| plain.to_string())
    }
}

/// The shortest and the longest step between neighbouring timestamps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gaps {
    pub min: Ticks,
    pub max: Ticks,
}

impl Gaps {
    /// The gaps of at most one timestamp.
    pub const NONE: Self = Self {
        min: Ticks(i128::MAX),
        max: Ticks(0),
    };

    pub fn of(ticks: &Ints) -> Self {
        /// The least and the greatest of `gaps`, which are not empty.
        fn scan<T: Copy + Ord + Into<i128>>(
            gaps: impl Iterator<Item = T>,
            [least, most]: [T; 2],
        ) -> Gaps {
            let (min, max) = gaps.fold((most, least), |(min, max), gap| {
                (min.min(gap), max.max(gap))
            });
            Gaps {
                min: Ticks(min.into()),
                max: Ticks(max.into()),
            }
        }
        match ticks {
            _ if ticks.len() < 2 => Self::NONE,
            Ints::Narrow(ticks) => scan(
                ticks
                    .iter()
                    .zip(&ticks[1..])
                    .map(|(a, b)| b.wrapping_sub(*a) as u32),
                [0, u32::MAX],
            ),
            Ints::Medium(ticks) => scan(
                ticks
                    .iter()
                    .zip(&ticks[1..])
                    .map(|(a, b)| b.wrapping_sub(*a) as u64),
                [0, u64::MAX],
            ),
            Ints::Wide(ticks) => scan(
                ticks.windows(2).map(|pair| pair[1] - pair[0]),
                [0, i128::MAX],
            ),
        }
    }

    pub fn with(self, gap: Ticks) -> Self {
        self.joined(Self { min: gap, max: gap })
    }

    pub fn joined(self, other: Self) -> Self {
        Self {
            min: self.min.min(other.min),
            max: self.max.max(other.max),
        }
    }
}

/// At least one timestamp, never decreasing. Evenly spaced ones take no memory.
#[derive(Clone, Debug)]
pub struct Times {
    listed: Option<Ints>,
    first: Ticks,
    len: usize,
    gaps: Gaps,
    scale: Scale,
    /// See [`Self::horizon`]. `None` stands for the last timestamp.
    horizon: Option<Ticks>,
}

impl Times {
    /// `ticks` must not be empty or decrease, and `gaps` must be theirs.
    pub fn new(ticks: Ints, gaps: Gaps, scale: Scale) -> Self {
        let (first, len) = (Ticks(ticks.get(0)), ticks.len());
        let gaps = if len == 1 {
            Gaps::NONE.with(Ticks(1))
        } else {
            gaps
        };
        Self {
            listed: (gaps.min != gaps.max || gaps.min == Ticks(0)).then_some(ticks),
            first,
            len,
            gaps,
            scale,
            horizon: None,
        }
    }

    /// The times 0, 1, 2, …
    pub fn counting(len: usize, unit: Option<Unit>) -> Self {
        let scale = Scale {
            unit,
            ..Scale::default()
        };
        Self {
            listed: None,
            first: Ticks(0),
            len,
            gaps: Gaps::NONE.with(Ticks(1)),
            scale,
            horizon: None,
        }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn at(&self, index: usize) -> Ticks {
        match &self.listed {
            Some(ticks) => Ticks(ticks.get(index)),
            None => self.first + Ticks(self.gaps.min.0 * index as i128),
        }
    }

    /// The time from the first position to the last.
    pub fn span(&self) -> Ticks {
        self.at(self.len - 1) - self.first
    }

    /// The time before which no further position can come. It is never before the last timestamp.
    pub fn horizon(&self) -> Ticks {
        let last = self.at(self.len - 1);
        self.horizon.map_or(last, |horizon| horizon.max(last))
    }

    /// These times, with the knowledge that no further position can come before `horizon`.
    pub fn with_horizon(self, horizon: Ticks) -> Self {
        Self {
            horizon: Some(horizon),
            ..self
        }
    }

    pub fn gaps(&self) -> Gaps {
        self.gaps
    }

    /// The positive step between all neighbours, if they share one.
    pub fn even_step(&self) -> Option<Ticks> {
        self.listed.is_none().then_some(self.gaps.min)
    }

    pub fn scale(&self) -> Scale {
        self.scale
    }

    /// The timestamp of `position` as its file would write it.
    pub fn format(&self, position: Position) -> String {
        self.scale.format(self.at(position.index()))
    }

    /// The timestamp for a ruler: without its date, if the whole trace lies within one day's length.
    pub fn short(&self, position: Position) -> String {
        let spelled = self.format(position);
        match spelled.split_once('T') {
            Some((_, clock)) if self.scale.decimal(self.span()) < Decimal::new(86_400, 0) => clock
                .split(['Z', '+', '-'])
                .next()
                .unwrap_or(clock)
                .to_owned(),
            _ => spelled,
        }
    }

    /// `t=7` or `t=7 to 10`.
    pub fn when(&self, run: Run) -> String {
        let label = |position: Position| match self.scale.notation {
            Notation::Number => self.scale.duration(self.at(position.index())),
            _ => self.format(position),
        };
        let (first, mut last) = (label(run.first), label(run.last));
        if first != last && last.contains('T') && first.get(..11) == last.get(..11) {
            last.drain(..11);
        }
        if first == last {
            format!("t={first}")
        } else {
            format!("t={first} to {last}")
        }
    }

    /// `7 (t=7)` or `7–9 (t=7 to 10)`.
    pub fn place(&self, run: Run) -> String {
        format!("{run} ({})", self.when(run))
    }
}
