//! The timestamps of a file with cases, and the one axis on which all its cases are evaluated.

use crate::ints::Ints;
use crate::time::written::TimeFormat;
use crate::time::{Borders, Decimal, Gaps, MAX_TICKS, Scale, Ticks, Times, Unit};

/// The timestamp of each row of a file. Time may run backwards from one case to another.
#[derive(Clone, Debug)]
pub struct RowTimes {
    ticks: Ints,
    scale: Scale,
    format: Option<TimeFormat>,
    /// The last timestamp, if the whole file is in time order.
    horizon: Option<Ticks>,
}

/// Why the cases of a file have no axis.
pub enum AxisFault {
    /// `row` follows `previous_row` in `case`, but has an earlier time.
    Backwards {
        case: usize,
        previous_row: u32,
        row: u32,
    },
    /// The cases together last more ticks than a time can have.
    TooLong,
}

impl RowTimes {
    pub fn new(ticks: Ints, scale: Scale, format: Option<TimeFormat>) -> Self {
        let last = Ticks(ticks.get(ticks.len() - 1));
        let is_ordered = Gaps::if_ordered(&ticks).is_some();
        Self {
            ticks,
            scale,
            format,
            horizon: is_ordered.then_some(last),
        }
    }

    /// Whether the whole file is in time order.
    pub fn is_ordered(&self) -> bool {
        self.horizon.is_some()
    }

    pub fn scale(&self) -> Scale {
        self.scale
    }

    /// The timestamp of `row` as its file would write it.
    pub fn format(&self, row: u32) -> String {
        self.scale.format(Ticks(self.ticks.get(row as usize)))
    }

    /// The times of the case with `rows`, with its horizon.
    pub fn of_case(&self, rows: &[u32]) -> Times {
        let ticks = self.ticks.select(rows);
        let gaps = Gaps::of(&ticks);
        let times = Times::new(ticks, gaps, self.scale).with_stated_format(self.format.clone());
        match self.horizon {
            Some(horizon) => times.with_horizon(horizon),
            None => times,
        }
    }

    /// These timestamps with `time` in `row`, unless that is past the limit.
    ///
    /// The scale becomes as fine as `time` needs.
    pub fn with_time(&self, row: usize, time: Decimal) -> Option<Self> {
        let decimals = self.scale.decimals.max(time.decimals());
        let factor = 10i128.checked_pow(decimals - self.scale.decimals)?;
        let refined = |ticks: i128| {
            let ticks = ticks.checked_mul(factor)?;
            (ticks.abs() <= MAX_TICKS).then_some(ticks)
        };
        let mut ticks: Ints = self.ticks.iter().map(refined).collect::<Option<_>>()?;
        ticks.set(row, time.scaled(decimals)?);
        let scale = Scale {
            decimals,
            ..self.scale
        };
        Some(Self::new(ticks, scale, self.format.clone()))
    }

    /// Lays the cases end to end: each is moved in time to start one tick after the one before.
    ///
    /// Only distances within a case keep their meaning, and those are all that operators read.
    pub fn axis(&self, rows: &[u32], starts: Vec<u32>) -> Result<Times, AxisFault> {
        let own = self.ticks.select(rows);
        let mut moved = Ints::default();
        let mut to_horizon = Ints::default();
        moved.reserve(rows.len());
        to_horizon.reserve(rows.len());
        let mut next_start = 0;
        for (case, ends) in starts.windows(2).enumerate() {
            let range = ends[0] as usize..ends[1] as usize;
            let mut previous = own.get(range.start);
            let offset = next_start - previous;
            let horizon = self.horizon.unwrap_or(Ticks(own.get(range.end - 1)));
            for index in range {
                let time = own.get(index);
                if time < previous {
                    return Err(AxisFault::Backwards {
                        case,
                        previous_row: rows[index - 1],
                        row: rows[index],
                    });
                }
                moved.push(time + offset);
                to_horizon.push(horizon.0 - time);
                previous = time;
            }
            next_start = previous + offset + 1;
            if next_start > MAX_TICKS {
                return Err(AxisFault::TooLong);
            }
        }
        let gaps = Gaps::of(&moved);
        let times = Times::new(moved, gaps, self.scale);
        Ok(times.with_borders(Borders::new(starts, to_horizon)))
    }
}

/// The axis of cases without timestamps, each of which counts its own rows.
pub fn counting_axis(starts: Vec<u32>, unit: Option<Unit>) -> Times {
    let mut to_horizon = Ints::default();
    for ends in starts.windows(2) {
        let len = ends[1] - ends[0];
        to_horizon.extend((0..len).rev().map(i128::from));
    }
    let times = Times::counting(to_horizon.len(), unit);
    times.with_borders(Borders::new(starts, to_horizon))
}
