//! The timestamps of a trace.

use std::sync::Arc;

use super::written::TimeFormat;
use super::{
    Borders, Decimal, Gaps, MAX_TICKS, Period, Place, Position, Run, SECONDS_PER_DAY, Scale, Ticks,
    Unit,
};
use crate::ints::Ints;

/// At least one timestamp, never decreasing. Evenly spaced ones take no memory.
#[derive(Clone, Debug)]
pub struct Times {
    /// Every timestamp, unless they are evenly spaced.
    listed: Option<Ints>,
    first: Ticks,
    len: usize,
    gaps: Gaps,
    scale: Scale,
    /// See [`Self::horizon`]. `None` stands for the last timestamp.
    horizon: Option<Ticks>,
    /// The format that the user stated for the file, in which a time may also be typed.
    stated_format: Option<TimeFormat>,
    /// Only if these are the times of several cases, end to end.
    borders: Option<Arc<Borders>>,
    /// See [`Self::is_held`].
    is_held: bool,
    /// See [`Self::has_long_pieces`].
    has_long_pieces: bool,
}

impl Times {
    /// `ticks` must not be empty or decrease, and `gaps` must be theirs.
    pub fn new(ticks: Ints, gaps: Gaps, scale: Scale) -> Self {
        let first = Ticks(ticks.get(0));
        let len = ticks.len();
        let gaps = if len == 1 {
            Gaps::NONE.with(Ticks(1))
        } else {
            gaps
        };
        let is_even = gaps.min == gaps.max && gaps.min > Ticks(0);
        Self {
            listed: if is_even { None } else { Some(ticks) },
            first,
            len,
            gaps,
            scale,
            horizon: None,
            stated_format: None,
            is_held: false,
            has_long_pieces: false,
            borders: None,
        }
    }

    /// The times 0, 1, 2, …
    pub fn counting(len: usize, unit: Option<Unit>) -> Self {
        let scale = Scale {
            unit,
            ..Scale::default()
        };
        Self::even(Ticks(0), Ticks(1), len, scale)
    }

    /// `len` times from `first` on, each a positive `step` after the one before.
    pub(super) fn even(first: Ticks, step: Ticks, len: usize, scale: Scale) -> Self {
        Self {
            listed: None,
            first,
            len,
            gaps: Gaps::NONE.with(step),
            scale,
            horizon: None,
            stated_format: None,
            is_held: false,
            has_long_pieces: false,
            borders: None,
        }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// Every timestamp, if they are listed and no position lasts beyond its own.
    #[inline(always)]
    pub(super) fn instants(&self) -> Option<&Ints> {
        if self.has_long_pieces {
            return None;
        }
        self.listed.as_ref()
    }

    /// The timestamp at `index`, counted from 0.
    #[inline(always)]
    pub fn at(&self, index: usize) -> Ticks {
        match &self.listed {
            Some(ticks) => Ticks(ticks.get(index)),
            None => self.first + Ticks(self.gaps.min.0 * index as i128),
        }
    }

    /// These times, which must all differ, with each position lasting until the next.
    pub(super) fn held(self) -> Self {
        let ticks = self.horizon() - self.first + Ticks(1);
        Self {
            is_held: true,
            has_long_pieces: ticks.0 > self.len as i128,
            ..self
        }
    }

    /// Whether each position is a piece of time, which lasts until the next or to the horizon.
    pub fn is_held(&self) -> bool {
        self.is_held
    }

    /// Whether some position lasts for more than one tick.
    #[inline]
    pub fn has_long_pieces(&self) -> bool {
        self.has_long_pieces
    }

    /// The last tick of the position at `index`. Unless that is a piece, it is its timestamp.
    #[inline(always)]
    pub fn last_tick(&self, index: usize) -> Ticks {
        if !self.has_long_pieces {
            self.at(index)
        } else if index + 1 < self.len {
            self.at(index + 1) - Ticks(1)
        } else {
            self.horizon()
        }
    }

    /// The time from the first position to the end of the last.
    pub fn span(&self) -> Ticks {
        self.last_tick(self.len - 1) - self.first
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

    pub fn with_borders(self, borders: Borders) -> Self {
        Self {
            borders: Some(Arc::new(borders)),
            ..self
        }
    }

    /// Where one case ends and the next starts, if these are the times of several.
    pub fn borders(&self) -> Option<&Borders> {
        self.borders.as_deref()
    }

    pub fn with_stated_format(self, stated_format: Option<TimeFormat>) -> Self {
        Self {
            stated_format,
            ..self
        }
    }

    pub(super) fn stated_format(&self) -> Option<&TimeFormat> {
        self.stated_format.as_ref()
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

    /// The timestamp for a ruler: without its date, if the trace is shorter than a day.
    pub fn short(&self, position: Position) -> String {
        self.short_time(self.at(position.index()))
    }

    /// Like [`Self::short`], for any time.
    pub fn short_time(&self, ticks: Ticks) -> String {
        let is_brief = self.scale.decimal(self.span()) < Decimal::new(SECONDS_PER_DAY, 0);
        match self.scale.time_of_day(ticks) {
            Some(time) if is_brief => time,
            _ => self.scale.format(ticks),
        }
    }

    /// The times at which `run` starts and ends.
    pub fn period(&self, run: Run) -> Period {
        Period {
            first: self.at(run.first.index()),
            last: self.last_tick(run.last.index()),
            scale: self.scale,
        }
    }

    /// The period that is only the tick `time`.
    pub fn only(&self, time: Ticks) -> Period {
        Period {
            first: time,
            last: time,
            scale: self.scale,
        }
    }

    /// The period of `run` as text: `t=7` or `t=7 to 10`.
    pub fn when(&self, run: Run) -> String {
        self.period(run).to_string()
    }

    /// `run` as users know it: by its numbers, or if it is of pieces, by its times.
    pub fn label(&self, run: Run) -> String {
        if self.is_held {
            self.when(run)
        } else {
            run.to_string()
        }
    }

    /// What a position is called.
    pub fn noun(&self) -> &'static str {
        if self.is_held { "piece" } else { "position" }
    }

    /// `run` with its times.
    pub fn place(&self, run: Run) -> Place {
        Place {
            run,
            when: self.period(run),
            is_span: self.is_held,
            lines: None,
        }
    }

    /// The times at the indices `rows`, which must not be empty or decrease.
    ///
    /// Their horizon is their own last timestamp.
    pub fn select(&self, rows: &[u32]) -> Self {
        let ticks: Ints = rows.iter().map(|&row| self.at(row as usize).0).collect();
        let gaps = Gaps::of(&ticks);
        Self::new(ticks, gaps, self.scale).with_stated_format(self.stated_format.clone())
    }

    /// These times with `time` at `position`, unless that puts them out of order or past the limit.
    ///
    /// The scale becomes as fine as `time` needs.
    pub fn with_time_at(&self, position: Position, time: Decimal) -> Option<Self> {
        let decimals = self.scale.decimals.max(time.decimals());
        let factor = 10i128.checked_pow(decimals - self.scale.decimals)?;
        let mut ticks = Ints::default();
        for index in 0..self.len {
            let refined = if index == position.index() {
                time.scaled(decimals)?
            } else {
                self.at(index).0.checked_mul(factor)?
            };
            if refined.abs() > MAX_TICKS {
                return None;
            }
            ticks.push(refined);
        }
        let gaps = Gaps::if_ordered(&ticks)?;
        let mut times = Self::new(
            ticks,
            gaps,
            Scale {
                decimals,
                ..self.scale
            },
        );
        if let Some(horizon) = self.horizon {
            times.horizon = Some(Ticks(horizon.0.saturating_mul(factor).min(MAX_TICKS)));
        }
        Some(times.with_stated_format(self.stated_format.clone()))
    }
}
