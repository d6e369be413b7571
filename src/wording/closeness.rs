//! By how much a formula holds or fails, and where.

use std::fmt;

use crate::explain::{Closeness, Critical, Extreme, SideValue};
use crate::text::clip;

/// The columns that a term may take.
const TERM_WIDTH: usize = 48;

/// `holds by 12.3: closest at t=41.2, where speed is 117.7`.
impl fmt::Display for Closeness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let verb = if self.margin.holds() {
            "holds"
        } else {
            "fails"
        };
        match &self.critical {
            Some(critical) => write!(f, "{verb} by {}: {critical}", critical.distance.brief()),
            None => write!(f, "{verb} by an infinite margin: no threshold decides it"),
        }
    }
}

impl fmt::Display for Critical {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let when = self.moment.when;
        if let Some(violation) = self.violation
            && violation != self.moment
        {
            write!(f, "worst at {}, decided at {when}", violation.when)?;
        } else if let Some(extreme) = self.extreme {
            write!(f, "{extreme} at {when}")?;
        } else {
            write!(f, "decided at {when}")?;
        }
        for (rank, side) in self.sides.iter().enumerate() {
            let link = if rank == 0 { ", where" } else { " and" };
            write!(f, "{link} {side}")?;
        }
        Ok(())
    }
}

impl fmt::Display for Extreme {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Closest => "closest",
            Self::Worst => "worst",
            Self::Best => "best",
        })
    }
}

impl fmt::Display for SideValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} is {}", clip(&self.term, TERM_WIDTH), self.value)
    }
}
