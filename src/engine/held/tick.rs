//! The tick: the largest power of ten, at most 1, that divides all timestamps and bounds.

use crate::error::{Error, ErrorKind, Result};
use crate::formula::Formula;
use crate::time::{Times, Unit};
use crate::trace::Trace;

/// The timestamps of `rows`, counted in the tick that they have with the bounds of `formula`.
pub fn in_ticks(formula: &Formula, rows: &Trace) -> Result<Times> {
    let of_bounds = decimals_of_bounds(formula, rows.times.scale().unit)?;
    let decimals = rows.times.decimals_needed(of_bounds);
    rows.times.with_decimals(decimals).ok_or_else(|| {
        let message = format!(
            "with held values, a bound needs a tick of {decimals} decimals, \
             which is too fine for these timestamps"
        );
        let error = Error::new(ErrorKind::Limit, message).in_file(&rows.name);
        error.help("round the bound")
    })
}

/// The most decimals that a bound has, when it is written in `unit`.
fn decimals_of_bounds(formula: &Formula, unit: Option<Unit>) -> Result<u32> {
    let mut most = 0;
    for timing in formula.ids().filter_map(|id| formula[id].timing.as_ref()) {
        let interval = timing.interval;
        for bound in interval.upper.into_iter().chain([interval.lower]) {
            let Some(decimals) = bound.decimals_in(unit) else {
                let message = format!(
                    "held values need a tick that divides every bound, \
                     but {bound} has too many decimals in the unit of the timestamps"
                );
                let span = timing.span.clone();
                let error = formula.source.error(ErrorKind::Formula, span, message);
                return Err(error.help("round it, in the unit of the timestamps"));
            };
            most = most.max(decimals);
        }
    }
    Ok(most)
}
