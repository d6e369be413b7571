//! Notices about a verdict that says less than it seems to.

use super::Level;
use crate::time::{Place, Scale, Ticks};

/// A reason to doubt a verdict. Formulas and operators are given as their text.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum VerdictNotice {
    /// The left side of an implication holds nowhere.
    NeverTriggered {
        condition: String,
        implication: String,
    },
    /// No two positions lie as far apart as an operator's interval asks.
    WindowNeverFilled {
        operator: String,
        /// The time from the first position to the last.
        span: Ticks,
        shortest_step: Ticks,
        longest_step: Ticks,
        scale: Scale,
    },
    /// An operator looks for another position, in a trace that has only one.
    WindowPastOnlyPosition { operator: String },
    /// A formula that seems meant for all positions has the other value at some.
    OnlyFirstPosition {
        /// Its value at position 1.
        holds: bool,
        formula: String,
        /// How many positions have the other value.
        others: usize,
        first: Place,
    },
}

impl VerdictNotice {
    pub fn level(&self) -> Level {
        Level::Warning
    }
}
