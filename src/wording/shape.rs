//! What went wrong in a group of cases, as a phrase.

use super::observation::name;
use crate::explain::{Arrival, FailureGroup, FailureGroups, Shape, ShapeFinding, State};
use crate::formula::Formula;
use crate::text::{grouped, listed};

impl Shape {
    /// `request holds and response comes too late`, and the like. `formula` is the problem's own.
    pub fn phrase(&self, formula: &Formula) -> String {
        let awaited = self.arrival.map(Arrival::awaited);
        let mut parts = Vec::new();
        for finding in &self.findings {
            if Some(finding.node) != awaited || finding.state == State::Holds {
                parts.push(self.finding_phrase(*finding, formula));
            }
        }
        parts.extend(self.arrival.map(|arrival| arrival_phrase(arrival, formula)));
        parts.dedup();
        listed(parts, usize::MAX)
    }

    fn finding_phrase(&self, finding: ShapeFinding, formula: &Formula) -> String {
        let verb = match finding.state {
            State::Holds => "holds",
            State::IsFalse => "is false",
            State::NeverComes if self.is_open => "has not come yet",
            State::NeverComes => "never comes",
            State::NeverCame => "never came before",
        };
        format!("{} {verb}", name(formula, finding.node))
    }
}

fn arrival_phrase(arrival: Arrival, formula: &Formula) -> String {
    let timing = match arrival {
        Arrival::Early(_) => "too early",
        Arrival::Late(_) => "too late",
        Arrival::Interrupted(_) => "only afterwards",
    };
    format!("{} comes {timing}", name(formula, arrival.awaited()))
}

impl FailureGroups {
    /// `940`, or `940 of a sample of 3,000`.
    pub fn size_of(&self, group: &FailureGroup) -> String {
        let size = grouped(group.cases.len());
        if !self.is_sample() {
            return size;
        }
        format!("{size} of a sample of {}", grouped(self.examined))
    }
}
