//! All the cases of a file as one ordinary problem, for an engine that knows of no borders.
//!
//! The cases are moved further apart than the longest lasts, and no interval may be longer than
//! that. Then no window, and no step of `X` or `Y`, reaches from one case into another.

use std::sync::Arc;

use super::{CaseProblems, Problem};
use crate::formula::{Family, Op};
use crate::ints::Ints;
use crate::time::{Gaps, MAX_TICKS, TickInterval, Ticks, Times};

impl CaseProblems {
    /// A problem whose values at the joined trace's positions are those within each case.
    ///
    /// There is none for held values, for a weak until, which looks for the end of its trace, or
    /// if the times would be too long. Which values are open means nothing in it.
    pub fn spaced(&self) -> Option<Problem> {
        let formula = &self.joined.formula;
        let is_weak = |op: Op| matches!(op.family(), Family::Until(until) if until.weak);
        if self.held.is_some()
            || formula
                .ids()
                .any(|id| formula[id].op().is_some_and(is_weak))
        {
            return None;
        }
        let axis = self.joined.times();
        let ranges = || (0..self.len()).map(|case| self.cases.range(case));
        let spans = ranges().map(|range| axis.at(range.end - 1) - axis.at(range.start));
        let longest = spans.max()?;
        if longest.0.checked_mul(self.len() as i128)? > MAX_TICKS - axis.span().0 {
            return None;
        }
        // On the axis, the cases are one tick apart already.
        let mut ticks = Ints::default();
        for (earlier_cases, range) in (0..).zip(ranges()) {
            ticks.extend(range.map(|index| axis.at(index).0 + earlier_cases * longest.0));
        }
        let gaps = Gaps::of(&ticks);
        let times = Arc::new(Times::new(ticks, gaps, axis.scale()));
        Some(
            self.joined
                .retimed(times, |interval| within(interval, longest)),
        )
    }
}

fn within(interval: TickInterval, longest: Ticks) -> TickInterval {
    TickInterval {
        max: interval.max.min(longest),
        ..interval
    }
}
