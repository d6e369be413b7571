//! Sentences about a verdict that says less than it seems to.

use std::fmt;

use crate::explain::{Outcome, Verdict};
use crate::notice::VerdictNotice;

impl fmt::Display for VerdictNotice {
    fn fmt(&self, _f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {}
    }
}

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

    pub fn word_for(holds: bool, settled: bool) -> &'static str {
        Outcome { holds, settled }.word()
    }
}
