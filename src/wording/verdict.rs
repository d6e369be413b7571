//! Words for a verdict, and sentences about one that says less than it seems to.

use std::fmt;

use crate::explain::{Outcome, Verdict};
use crate::notice::VerdictNotice;
use crate::text::counted;

impl Outcome {
    /// `holds` or `fails`, and `so far` if the trace's end leaves that open.
    pub fn word(self) -> &'static str {
        match (self.holds, self.settled) {
            (true, true) => "holds",
            (true, false) => "holds so far",
            (false, true) => "fails",
            (false, false) => "fails so far",
        }
    }
}

impl Verdict {
    pub fn word(&self) -> &'static str {
        self.outcome().word()
    }
}

impl fmt::Display for VerdictNotice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NeverTriggered {
                condition,
                implication,
            } => write!(
                f,
                "`{condition}` never holds, so `{implication}` is true without being put to the test"
            ),
            Self::WindowNeverFilled {
                operator,
                span,
                shortest_step,
                longest_step,
                scale,
            } => {
                write!(f, "the window of `{operator}` never contains a position: ")?;
                write!(f, "the trace spans {}, ", scale.duration(*span))?;
                write!(f, "in steps of {}", scale.duration(*shortest_step))?;
                if shortest_step != longest_step {
                    write!(f, " to {}", scale.duration(*longest_step))?;
                }
                Ok(())
            }
            Self::WindowPastOnlyPosition { operator } => write!(
                f,
                "the window of `{operator}` never contains a position: the trace has only one"
            ),
            Self::OnlyFirstPosition {
                holds,
                formula,
                others,
                first,
            } => {
                let others = counted(*others, "other position");
                let elsewhere = !holds;
                f.write_str("the verdict is for position 1 only, ")?;
                write!(
                    f,
                    "and the formula is {elsewhere} at {others}, first at {first}; "
                )?;
                if *holds {
                    write!(f, "to require it everywhere, write G ({formula})")
                } else {
                    write!(f, "to forbid it everywhere, write G !({formula}); ")?;
                    f.write_str("to require it somewhere, F (…)")
                }
            }
        }
    }
}
