//! Repairs, and what the search for them did not find.

use std::fmt;

use crate::explain::{BoundChange, CellChange, Remark, Repair, Summary};
use crate::text::{clip, counted, grouped, listed};

/// The columns that a column's name may take.
const NAME_WIDTH: usize = 40;
/// The same for a new value. It is wide, since a value that is cut is another value.
const VALUE_WIDTH: usize = 2000;
/// The other requirements that a change names.
const AFFECTED_SHOWN: usize = 4;

impl fmt::Display for Repair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let effect = if self.cures {
            "holds"
        } else if self.cures_only_its_case {
            "this case holds"
        } else {
            "this violation goes"
        };
        match &self.summary {
            Summary::Bound(change) => write!(f, "{effect} with {change}")?,
            Summary::Cell(change) => write!(f, "{effect} if {change}")?,
            Summary::Number(change) => write!(f, "{effect} with {}", change.told)?,
            Summary::Slack(change) if self.cures_only_its_case => {
                write!(f, "this case still holds with {}", change.told)?;
            }
            Summary::Slack(change) => write!(f, "still holds with {}", change.told)?,
        }
        if self.affected.is_empty() {
            return Ok(());
        }
        let names = listed(self.affected.iter().cloned(), AFFECTED_SHOWN);
        write!(f, ", which also affects {names}")
    }
}

impl fmt::Display for BoundChange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} in place of {}", self.new, self.old)?;
        if self.alike > 1 {
            write!(
                f,
                ", number {} of the {} as written",
                self.number, self.alike
            )?;
        }
        Ok(())
    }
}

impl fmt::Display for CellChange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let column = clip(&self.column, NAME_WIDTH);
        write!(f, "{column} is {} at ", clip(&self.value, VALUE_WIDTH))?;
        if !self.place.run.is_single() {
            f.write_str("any one of ")?;
        }
        self.place.fmt(f)
    }
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoInterval => f.write_str("the formula has no interval to change"),
            Self::BoundsUntried => f.write_str("not every change to a bound was tried"),
            Self::NoBound => f.write_str("moving one bound within the trace does not make it hold"),
            Self::EmptiesWindow(change) => write!(
                f,
                "it would hold with {change}, but that leaves a window with no position"
            ),
            Self::NumbersUntried => f.write_str("not every number of the spec was tried"),
            Self::NoValueToTry => {
                f.write_str("no single new value can be proposed for such a comparison")
            }
            Self::CellsUntried { tried, total } => {
                let tried = grouped(*tried);
                let total = counted(*total, "cell");
                write!(f, "changes to {tried} of the evidence's {total} were tried")
            }
            Self::ValuesUntried => {
                f.write_str("none of the values that were tried for a single cell removes it")
            }
            Self::NoCell => f.write_str("no change to a single cell removes it"),
            Self::NoCellTimesAside => {
                f.write_str("no change to a single cell removes it, timestamps aside")
            }
            Self::MoreCells(count) => {
                write!(f, "{} would do as well", counted(*count, "other cell"))
            }
        }
    }
}
