//! From timestamps to the pieces of time in which held values do not change.

use std::ops::Range;

use super::{Decimal, Gaps, MAX_TICKS, Period, Scale, Ticks, Times};
use crate::ints::Ints;

/// Some times cut into pieces.
pub struct Pieces {
    /// A position for each piece, at its first tick.
    pub times: Times,
    /// For each piece, the index of the old position that is in force. `None` if they are the same.
    pub sources: Option<Vec<u32>>,
}

impl Times {
    /// The fewest decimals, `least` or more, in which the timestamps and the horizon can be written.
    pub fn decimals_needed(&self, least: u32) -> u32 {
        let own = self.scale().decimals;
        // With even steps, whatever divides two timestamps divides all.
        let telling = match self.even_step() {
            Some(_) => self.len().min(2),
            None => self.len(),
        };
        let mut spare = own.saturating_sub(least).min(MAX_TICKS.ilog10());
        let mut divisor = 10i128.pow(spare);
        let timestamps = (0..telling).map(|index| self.at(index));
        for Ticks(time) in timestamps.chain([self.horizon()]) {
            while time % divisor != 0 {
                spare -= 1;
                divisor /= 10;
            }
            if spare == 0 {
                break;
            }
        }
        least.max(own - spare)
    }

    /// The same times in ticks of `decimals`, which must be enough, unless that is past the limit.
    pub fn with_decimals(&self, decimals: u32) -> Option<Self> {
        let own = self.scale().decimals;
        if decimals == own {
            return Some(self.clone());
        }
        let factor = 10i128.checked_pow(decimals.abs_diff(own))?;
        let furthest = self.at(0).0.abs().max(self.horizon().0.abs());
        if decimals > own && furthest.checked_mul(factor)? > MAX_TICKS {
            return None;
        }
        let rescaled = |Ticks(time): Ticks| {
            if decimals > own {
                time * factor
            } else {
                time / factor
            }
        };
        let scale = Scale {
            decimals,
            ..self.scale()
        };
        let times = match self.even_step() {
            Some(step) if self.len() > 1 => {
                let first = Ticks(rescaled(self.at(0)));
                let times = Self::even(first, Ticks(rescaled(step)), self.len(), scale);
                times.with_stated_format(self.stated_format().cloned())
            }
            _ => {
                let ticks = (0..self.len()).map(|index| rescaled(self.at(index)));
                self.like(ticks.collect(), scale)
            }
        };
        Some(times.with_horizon(Ticks(rescaled(self.horizon()))))
    }

    /// Other timestamps of the same file.
    fn like(&self, ticks: Ints, scale: Scale) -> Self {
        let gaps = Gaps::of(&ticks);
        Self::new(ticks, gaps, scale).with_stated_format(self.stated_format().cloned())
    }

    /// Like [`Self::pieces`], without a copy if the positions are the pieces already.
    pub fn into_pieces(self, cuts: &[Ticks]) -> Pieces {
        if !cuts.is_empty() || self.gaps().min == Ticks(0) {
            return self.pieces(cuts);
        }
        Pieces {
            times: self.held(),
            sources: None,
        }
    }

    /// The time up to the horizon, cut at each timestamp and at each of the rising `cuts`.
    ///
    /// Of the positions that share a timestamp, the last is in force.
    pub fn pieces(&self, cuts: &[Ticks]) -> Pieces {
        let most = self.len() + cuts.len();
        let mut starts = Ints::default();
        starts.reserve(most);
        let mut sources = Vec::with_capacity(most);
        let mut cuts = cuts.iter().copied().peekable();
        let mut start = self.at(0);
        for index in 0..self.len() {
            let end = if index + 1 < self.len() {
                self.at(index + 1)
            } else {
                self.horizon() + Ticks(1)
            };
            if start == end {
                continue;
            }
            starts.push(start.0);
            sources.push(index as u32);
            while let Some(cut) = cuts.next_if(|&cut| cut < end) {
                if cut > start {
                    starts.push(cut.0);
                    sources.push(index as u32);
                }
            }
            start = end;
        }
        let times = self.like(starts, self.scale());
        Pieces {
            times: times.with_horizon(self.horizon()).held(),
            sources: Some(sources),
        }
    }

    /// The pieces that overlap `period`, which is of the same trace but may count in another tick.
    pub fn overlapping(&self, period: Period) -> Range<usize> {
        let first = self.in_force_at(period.scale.decimal(period.first));
        let last = self.in_force_at(period.scale.decimal(period.last));
        first..last + 1
    }

    /// For each piece, the pieces of `other` that it overlaps. The two may count in different ticks.
    pub fn overlaps_in(&self, other: &Self) -> Vec<Range<usize>> {
        let decimals = self.scale().decimals.max(other.scale().decimals);
        let start = |times: &Self, index: usize| {
            let factor = 10i128.saturating_pow(decimals - times.scale().decimals);
            let exists = index < times.len();
            exists.then(|| times.at(index).0.saturating_mul(factor))
        };
        let mut overlaps = Vec::with_capacity(self.len());
        let mut first = 0;
        for index in 0..self.len() {
            while start(other, first + 1).is_some_and(|next| Some(next) <= start(self, index)) {
                first += 1;
            }
            let next_start = start(self, index + 1).unwrap_or(i128::MAX);
            let mut end = first + 1;
            while start(other, end).is_some_and(|time| time < next_start) {
                end += 1;
            }
            overlaps.push(first..end);
            first = end - 1;
        }
        overlaps
    }

    /// The index of the last position at or before `time`, or else of the first.
    pub fn in_force_at(&self, time: Decimal) -> usize {
        let mut low = 0;
        let mut high = self.len();
        while high - low > 1 {
            let middle = low + (high - low) / 2;
            if self.scale().decimal(self.at(middle)) <= time {
                low = middle;
            } else {
                high = middle;
            }
        }
        low
    }
}
