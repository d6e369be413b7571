//! The lines of a proof's tree.

use super::observation::phrase;
use crate::engine::Problem;
use crate::explain::{Claim, Ground, Observation, Proof, Unreached};
use crate::time::{Position, Run};

impl Proof {
    /// One line of the proof's tree: the claim, and the rule where its children do not make that plain.
    pub fn statement(&self, claim: Claim) -> String {
        let problem = &self.evaluated.problem;
        let what = phrase(&problem.formula, &Observation::of(problem, claim));
        let mut statement = format!("{what} {}", location(problem, claim.run));
        if let Some(ground) = self.ground(claim) {
            statement += ": ";
            statement += &ground_phrase(problem, claim, ground);
        }
        if self.is_open(claim) {
            statement += " (open)";
        }
        statement
    }
}

/// `at 7 (t=7)` or `throughout 7–9 (t=7 to 10)`, and for pieces `at t=7` or `from t=7 to 10`.
pub fn location(problem: &Problem, run: Run) -> String {
    let times = problem.times();
    let period = times.period(run);
    let preposition = if times.is_held() && period.first < period.last {
        "from"
    } else if run.is_single() {
        "at"
    } else {
        "throughout"
    };
    format!("{preposition} {}", problem.trace.brief_place(run))
}

fn ground_phrase(problem: &Problem, claim: Claim, ground: Ground) -> String {
    let times = problem.times();
    let at = |position: Position| times.label(Run::at(position));
    match ground {
        Ground::Unreached(unreached) => unreached_phrase(problem, claim, unreached),
        Ground::MetAt(position) => format!("it is met at {}", at(position)),
        Ground::ViolatedAt(position) => format!("it is violated at {}", at(position)),
        Ground::LeftFailsAt(position) => format!("its left side gives out at {}", at(position)),
        Ground::ReleasedAt(position) => format!("it is released at {}", at(position)),
        Ground::WholeWindow(run) if times.is_held() => {
            format!("its window lies within {}", times.when(run))
        }
        Ground::WholeWindow(run) if run.is_single() => format!("its window is position {run}"),
        Ground::WholeWindow(run) => format!("its window is positions {run}"),
        Ground::TraceEnds => "the trace ends first".to_owned(),
    }
}

pub fn unreached_phrase(problem: &Problem, claim: Claim, unreached: Unreached) -> String {
    let place = problem.trace.brief_place(claim.run);
    let interval = problem.formula[claim.node].interval();
    let noun = if problem.times().is_held() {
        "tick"
    } else {
        "position"
    };
    match unreached {
        Unreached::NoNeighbour(direction) => {
            let side = direction.pick("after", "before");
            format!("there is no {noun} {side} {place}")
        }
        Unreached::NeighbourOutside { direction, gap } => {
            let side = direction.pick("after", "before");
            let gap = problem.times().scale().duration(gap);
            format!("the {noun} {side} {place} is {gap} away, outside {interval}")
        }
        Unreached::EmptyWindow(direction) => {
            let side = direction.pick("after", "before");
            format!("the window {interval} {side} {place} holds no {noun}")
        }
    }
}
