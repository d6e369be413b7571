//! By how much a formula holds or fails.

use std::fmt;

use crate::explain::Closeness;

/// The result of [`margin`](crate::margin()), which has an example.
///
/// It displays as a sentence whose wording may change.
#[derive(Clone, Debug)]
pub struct Margin {
    closeness: Closeness,
}

impl Margin {
    pub(super) fn new(closeness: Closeness) -> Self {
        Self { closeness }
    }

    /// Positive if the formula holds and negative if it fails. Zero can go with either.
    ///
    /// It is infinite if no `<`, `<=`, `>` or `>=` decides the verdict.
    pub fn value(&self) -> f64 {
        self.closeness.to_f64()
    }

    /// Whether the formula holds, which is exact also where [`Self::value`] is zero.
    pub fn holds(&self) -> bool {
        self.closeness.margin.holds()
    }

    /// Where a finite margin comes from.
    pub fn critical(&self) -> Option<CriticalPoint> {
        let critical = self.closeness.critical.as_ref()?;
        Some(CriticalPoint {
            comparison: critical.comparison.clone(),
            position: critical.moment.row.number(),
            time: critical.moment.decimal(),
        })
    }
}

impl fmt::Display for Margin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.closeness.fmt(f)
    }
}

/// The one comparison, at one position, whose margin is that of a whole formula.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CriticalPoint {
    /// As the formula displays it.
    pub comparison: String,
    /// Counted from 1. With held values, it is the row that is in force at `time`.
    pub position: usize,
    /// A plain decimal in the unit of the trace's times.
    pub time: String,
}
