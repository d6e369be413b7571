//! Which traces a search covers.

use std::time::Duration;

use crate::error::Result;
use crate::formula::Spec;
use crate::time::{Bound, Decimal, Unit};
use crate::trace::{Keyless, Missing, ReadOptions, TimeColumn, unit_in_name};

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(10);

/// Which traces to search, and for how long.
#[derive(Clone, Debug, PartialEq)]
pub struct SearchOptions {
    /// The most rows, at least 1. Without it, the formulas decide.
    pub length: Option<usize>,
    /// The gap between any two rows. Without it, the search chooses each gap.
    pub step: Option<Bound>,
    /// Whether values last between rows. There is then a row at every tick, which `step` can refine.
    pub held: bool,
    /// Whether a cell may have no value, which makes every atom on its column false.
    pub allows_missing: bool,
    /// What the timestamps and the bounds without a unit count.
    pub unit: Option<Unit>,
    /// A column that must have the timestamps, beside the one that is found without options.
    pub time_name: Option<String>,
    /// Columns that must be there to tell cases apart. Every trace is one case.
    pub keys: Vec<String>,
    /// Whether a case also has the rows without a key.
    pub shares_keyless: bool,
    pub timeout: Duration,
}

impl Default for SearchOptions {
    fn default() -> Self {
        Self {
            length: None,
            step: None,
            held: false,
            allows_missing: false,
            unit: None,
            time_name: None,
            keys: Vec::new(),
            shares_keyless: false,
            timeout: DEFAULT_TIMEOUT,
        }
    }
}

impl SearchOptions {
    /// These options, with what the `set` lines of `spec` add to them.
    pub fn for_spec(self, spec: &Spec) -> Result<Self> {
        Ok(self.for_reading(&ReadOptions::of_spec(spec)?))
    }

    /// These options, for traces that will be read as `reading` says.
    pub fn for_reading(mut self, reading: &ReadOptions) -> Self {
        self.held |= reading.held;
        self.allows_missing |= reading.missing == Missing::False;
        self.unit = self.unit.or(reading.unit);
        self.keys.clone_from(&reading.by);
        self.shares_keyless = reading.keyless == Keyless::Share;
        match &reading.time {
            TimeColumn::Find => {}
            TimeColumn::Named(name) => {
                self.unit = self.unit.or(unit_in_name(name));
                self.time_name = Some(name.clone());
            }
            TimeColumn::None => {
                self.step = Some(Bound {
                    value: Decimal::new(1, 0),
                    ..Bound::ZERO
                });
            }
        }
        self
    }
}

/// The traces that a search covered. "There is none" speaks of these alone.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extent {
    /// The most rows.
    pub length: usize,
    /// The gap between rows, if it was fixed.
    pub step: Option<Bound>,
    /// A second gap that was searched, because values are held and no step was given. The ticks of
    /// a real trace may be finer still.
    pub finer_step: Option<Bound>,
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
