//! How many violations there are, and where.

use crate::bits::Bits;
use crate::explain::{ViolationCounts, Violations};
use crate::text::{counted, grouped, listed};
use crate::time::Run;
use crate::trace::Trace;

impl Violations {
    /// `3 violations`, or `1 settled violation and 2 open`.
    pub fn tally(&self) -> String {
        let ViolationCounts { settled, open } = self.counts();
        if open == 0 {
            counted(settled, "violation")
        } else if settled == 0 {
            counted(open, "open violation")
        } else {
            let settled = counted(settled, "settled violation");
            format!("{settled} and {} open", grouped(open))
        }
    }

    /// A line each for the settled and the open ones, with the first `most` ranges.
    pub fn places(&self, trace: &Trace, most: usize) -> Vec<String> {
        let ViolationCounts { settled, open } = self.counts();
        let mut lines = Vec::new();
        if settled > 0 {
            let count = counted(settled, "settled violation");
            let places = ranges(&self.settled, trace, most);
            lines.push(format!("{count} at {places}"));
        }
        if open > 0 {
            let count = counted(open, "open violation");
            let places = ranges(&self.open, trace, most);
            lines.push(format!(
                "{count} at {places}; the trace ends too soon to tell"
            ));
        }
        lines
    }
}

/// The first `most` runs of `positions`, and a count of the rest.
fn ranges(positions: &Bits, trace: &Trace, most: usize) -> String {
    let mut runs = positions.runs().filter_map(Run::of);
    let shown = runs.by_ref().take(most);
    let mut items: Vec<String> = shown.map(|run| trace.place(run).to_string()).collect();
    let more = runs.count();
    if more > 0 {
        let noun = if trace.times.is_held() {
            "more span"
        } else {
            "more range"
        };
        items.push(counted(more, noun));
    }
    listed(items, usize::MAX)
}
