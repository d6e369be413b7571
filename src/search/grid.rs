//! What time means without a trace: a unit, and a tick that is fine enough for every bound.

use super::options::SearchOptions;
use crate::error::{Error, ErrorKind, Result};
use crate::formula::{Formula, NodeId};
use crate::time::{Bound, Decimal, Interval, Scale, TickInterval, Ticks, Unit};

/// Free gaps have this many more decimals than the bounds. Open bounds along a trace of fewer than
/// 10⁴ rows then never add up to one last digit of a bound, so no finer gap could change an answer.
const EXTRA_DECIMALS: u32 = 4;
/// A bound such as 1s has no end of decimals in minutes. It gets this many.
const DECIMALS_OF_A_FRACTION: u32 = 8;
const MOST_DECIMALS: u32 = 20;
/// Sums of very many bounds still fit a timestamp.
const LONGEST_BOUND: Ticks = Ticks(10i128.pow(27));

/// A held trace's tick is a power of ten, so the next finer one is this many times smaller.
const REFINEMENT: i128 = 10;

/// The times that a search can choose from, and how its traces are read.
#[derive(Clone, Debug)]
pub struct TimeGrid {
    pub scale: Scale,
    /// The gap between any two rows, if it is fixed.
    pub step: Option<Ticks>,
    /// The next finer step, if `step` is only a guess at the tick of a held trace.
    pub finer_step: Option<Ticks>,
    /// A round gap that is small beside the bounds: the step, or else a power of ten.
    pub stride: Ticks,
    /// The bounds other than zero, in rising order.
    pub bounds: Vec<Ticks>,
    /// Whether the unit is a guess on which the meaning of the bounds depends.
    pub is_unit_assumed: bool,
    /// The column that the spec names for the timestamps.
    pub time_name: Option<String>,
    /// Whether a cell may have no value.
    pub allows_missing: bool,
    /// The columns that tell cases apart. Every trace is one case.
    pub keys: Vec<String>,
    /// Whether a case also has the rows without a key.
    pub shares_keyless: bool,
}

impl TimeGrid {
    /// `unit` is what the timestamps count, if that is known.
    pub fn new(formulas: &[&Formula], options: &SearchOptions, unit: Option<Unit>) -> Result<Self> {
        let mut written = written_bounds(formulas);
        written.extend(options.step);
        let finest = written.iter().filter_map(|bound| bound.unit);
        let finest = finest.min_by_key(|unit| unit.seconds());
        written.retain(|bound| bound.value != Decimal::ZERO);
        let has_bare = written.iter().any(|bound| bound.unit.is_none());
        let is_unit_assumed = unit.is_none() && finest.is_some() && has_bare;
        let unit = if is_unit_assumed {
            Some(Unit::SECOND)
        } else {
            unit.or(finest)
        };

        let decimals = written.iter().map(|&bound| decimals_of(bound, unit)).max();
        let scale = Scale {
            decimals: decimals.unwrap_or(0) + EXTRA_DECIMALS,
            unit,
            ..Scale::default()
        };
        let mut bounds = Vec::new();
        for &bound in &written {
            bounds.push(checked_ticks(bound, scale)?);
        }
        bounds.sort();
        bounds.dedup();

        let last_digit = Ticks(10i128.pow(EXTRA_DECIMALS));
        let given_step = options.step.map(|step| exactly(step, scale).min);
        let step = options.held.then_some(last_digit).or(given_step);
        let is_step_guessed = options.held && given_step.is_none();
        Ok(Self {
            scale,
            step,
            finer_step: is_step_guessed.then_some(Ticks(last_digit.0 / REFINEMENT)),
            stride: step.unwrap_or_else(|| stride(&bounds, last_digit)),
            bounds,
            is_unit_assumed,
            time_name: options.time_name.clone(),
            allows_missing: options.allows_missing,
            keys: options.keys.clone(),
            shares_keyless: options.shares_keyless,
        })
    }

    /// The interval of the node `id`. Under a fixed step its ends are multiples of the step.
    pub fn interval(&self, formula: &Formula, id: NodeId) -> Result<TickInterval> {
        let Some(timing) = &formula[id].timing else {
            return Ok(TickInterval::ALL);
        };
        if timing.interval.is_empty(self.scale.unit) {
            return Err(formula.source.empty_interval(timing.span.clone()));
        }
        let mut interval = timing.interval.in_ticks(self.scale);
        if let Some(Ticks(step)) = self.step {
            interval.min = Ticks((interval.min.0 + step - 1) / step * step);
            if interval.max < TickInterval::ENDLESS {
                interval.max = Ticks(interval.max.0 / step * step);
            }
        }
        Ok(interval)
    }

    /// `ticks` as a bound in the grid's unit.
    pub fn duration(&self, ticks: Ticks) -> Bound {
        Bound {
            value: self.scale.decimal(ticks),
            unit: self.scale.unit,
            closed: true,
        }
    }
}

fn written_bounds(formulas: &[&Formula]) -> Vec<Bound> {
    let mut bounds = Vec::new();
    for formula in formulas {
        for timing in formula.ids().filter_map(|id| formula[id].timing.as_ref()) {
            bounds.push(timing.interval.lower);
            bounds.extend(timing.interval.upper);
        }
    }
    bounds
}

/// The interval that holds `bound` alone. It is empty if the bound lies between two ticks.
fn exactly(bound: Bound, scale: Scale) -> TickInterval {
    let closed = Bound {
        closed: true,
        ..bound
    };
    let interval = Interval {
        lower: closed,
        upper: Some(closed),
    };
    interval.in_ticks(scale)
}

/// How many decimals `bound` has when it is written in `unit`.
fn decimals_of(bound: Bound, unit: Option<Unit>) -> u32 {
    let is_enough = |&decimals: &u32| {
        let scale = Scale {
            decimals,
            unit,
            ..Scale::default()
        };
        let point = exactly(bound, scale);
        point.min == point.max
    };
    let enough = (0..=MOST_DECIMALS).find(is_enough);
    enough.unwrap_or(DECIMALS_OF_A_FRACTION)
}

fn checked_ticks(bound: Bound, scale: Scale) -> Result<Ticks> {
    let ticks = exactly(bound, scale).max;
    if ticks == Ticks(0) || ticks > LONGEST_BOUND || bound.value.decimals() > MOST_DECIMALS {
        let message = format!("the duration {bound} is outside what a search can count");
        let help = "the longest and the finest bound must fit 20 digits together";
        return Err(Error::new(ErrorKind::Limit, message).help(help));
    }
    Ok(ticks)
}

/// The largest power of ten that divides all `bounds` and is below them, but at least `last_digit`.
fn stride(bounds: &[Ticks], last_digit: Ticks) -> Ticks {
    let divides_all = |power: i128| {
        let is_multiple = |bound: &Ticks| bound.0 > power && bound.0 % power == 0;
        !bounds.is_empty() && bounds.iter().all(is_multiple)
    };
    let mut stride = last_digit.0;
    while divides_all(10 * stride) {
        stride *= 10;
    }
    Ticks(stride)
}
