//! Which traces a search covers.

use std::time::Duration;

use crate::time::{Bound, Decimal, Unit};

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(10);

/// Which traces to search, and for how long.
#[derive(Clone, Debug, PartialEq)]
pub struct SearchOptions {
    /// The most rows, at least 1. Without it, the formulas decide.
    pub length: Option<usize>,
    /// The gap between any two rows. Without it, the search chooses each gap.
    pub step: Option<Bound>,
    /// Whether values last between rows. Without a `step`, there is then a row at every tick.
    pub held: bool,
    /// What the timestamps and the bounds without a unit count.
    pub unit: Option<Unit>,
    pub timeout: Duration,
}

impl Default for SearchOptions {
    fn default() -> Self {
        Self {
            length: None,
            step: None,
            held: false,
            unit: None,
            timeout: DEFAULT_TIMEOUT,
        }
    }
}

/// The traces that a search covered. "There is none" speaks of these alone.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extent {
    /// The most rows.
    pub length: usize,
    /// The gap between rows, if it was fixed.
    pub step: Option<Bound>,
    /// The unit that bare bounds were taken to count, if others have a unit and none was given.
    pub assumed_unit: Option<Unit>,
}

/// Reads a positive duration such as `1`, `0.5` or `10ms`.
pub fn parse_step(text: &str) -> Result<Bound, String> {
    let number = text.trim_end_matches(char::is_alphabetic);
    let value = Decimal::parse(number.trim()).filter(|&value| value > Decimal::ZERO);
    let value = value.ok_or("expected a positive duration, such as 1 or 10ms")?;
    let unit = match &text[number.len()..] {
        "" => None,
        symbol => Some(symbol.parse()?),
    };
    Ok(Bound {
        value,
        unit,
        closed: true,
    })
}
