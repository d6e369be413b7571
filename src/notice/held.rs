//! Notices about the held reading, for those who use it and those who may want to.

use super::{Level, Occurrences};
use crate::time::{Place, Scale, Ticks};

/// Something about values that last until the next row. Formulas are given as their text.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum HeldNotice {
    /// These rows never come into force, since the next has the same timestamp.
    RowsReplaced { rows: Occurrences },
    /// An `X` or a `Y` without an interval, which was probably meant for the next row.
    LooksOneTick { subformula: String, scale: Scale },
    /// The formula reads the column of timestamps, whose value lasts like any other.
    TimeStandsStill { column: String },
    /// The trace is a log of events, which are now taken to last.
    EventsLast,
    /// A formula that seems meant for all times has the other value at some.
    OnlyFirstTick {
        /// Its value at the first tick.
        holds: bool,
        formula: String,
        /// The first span with the other value.
        first: Place,
    },
    /// An operator finds no tick at a distance in its interval.
    WindowWithoutTick {
        operator: String,
        /// The time from the first tick to the last.
        span: Ticks,
        scale: Scale,
    },
    /// Without held values, the verdict or a violation rests on a window between two rows.
    WindowBetweenRows {
        operator: String,
        /// Where the operator has that window.
        place: Place,
    },
    /// With held values the verdict would be the opposite.
    OtherVerdict {
        /// The verdict with held values.
        holds: bool,
        /// Whether that is the verdict of one case, and says nothing of the others.
        is_of_case: bool,
    },
}

impl HeldNotice {
    pub fn level(&self) -> Level {
        match self {
            Self::RowsReplaced { .. } | Self::OtherVerdict { .. } => Level::Note,
            _ => Level::Warning,
        }
    }
}
