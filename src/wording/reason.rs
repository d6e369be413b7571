//! A reason as a sentence.

use std::fmt;

use super::observation::{name, phrase};
use super::proof::{location, unreached_phrase};
use crate::engine::Problem;
use crate::explain::{
    Arrival, Clause, Fault, Miss, NearMiss, Observation, Proof, Reason, ReasonLink, Unreached,
};
use crate::formula::Op;
use crate::time::{Direction, Period, Position, Run, Times};

impl Proof {
    /// See [`Reason::sentence`].
    pub fn sentence(&self) -> String {
        self.reason().sentence(&self.evaluated.problem)
    }

    /// See [`Reason::account`].
    pub fn reasons(&self) -> String {
        self.reason().account(&self.evaluated.problem)
    }
}

impl Reason {
    /// [`Self::account`], and a word of caution if the value is open. `problem` is the one that it was found for.
    pub fn sentence(&self, problem: &Problem) -> String {
        let account = self.account(problem);
        if !self.is_open {
            return account + ".";
        }
        let end = horizon(problem.times());
        format!(
            "{account}. This is open: the trace ends at {end}, \
             and more of it could change the answer."
        )
    }

    /// The clauses and then any near miss, without a full stop.
    pub fn account(&self, problem: &Problem) -> String {
        let mut account = clauses_phrase(problem, &self.clauses);
        if let Some(near_miss) = &self.near_miss {
            account += "; ";
            account += &near_miss_phrase(problem, near_miss);
        }
        if self.rests_on_horizon {
            let times = problem.times();
            let last = times.period(Run::at(Position::from_index(times.len() - 1)));
            let end = horizon(times);
            account += &match problem.trace.as_case() {
                Some(_) => format!("; the case ends at {last}, and the file at {end}"),
                None => format!("; no position comes between {last} and {end}"),
            };
        }
        account
    }
}

/// The time up to which the trace is known.
fn horizon(times: &Times) -> Period {
    times.only(times.horizon())
}

/// A clause with what there is to say about it.
struct Told<'a> {
    clause: Clause,
    observation: Observation<'a>,
    /// If the timestamps alone give its value, that is said in place of the observation.
    unreached: Option<Unreached>,
}

impl Told<'_> {
    fn shares_place_with(&self, other: &Self) -> bool {
        self.clause.claim.run == other.clause.claim.run
            && self.unreached.is_none()
            && other.unreached.is_none()
    }

    /// Whether this is a text that an `F` awaits in vain, since `trigger` is on the last row.
    fn is_lost_after(&self, trigger: &Self, problem: &Problem) -> bool {
        let claim = self.clause.claim;
        let formula = &problem.formula;
        let is_awaited = formula.ids().any(|id| {
            let is_eventually = formula[id].op() == Some(Op::Eventually);
            is_eventually && formula[id].children().any(|child| child == claim.node)
        });
        let is_absent_text = !claim.value && matches!(self.observation, Observation::Text(_));
        let is_last_row = claim.run.first.number() == problem.len() && !problem.times().is_held();
        is_awaited && is_absent_text && is_last_row && trigger.shares_place_with(self)
    }

    /// Whether a bare "and" can join `next` to this, with their place said once after both.
    fn runs_into(&self, next: &Self) -> bool {
        self.shares_place_with(next)
            && next.clause.link == ReasonLink::And
            && self.clause.short_of.is_none()
            && self.clause.whole_window_of.is_none()
    }
}

/// Different atoms can show the same thing, such as a missing value, and that is told once.
fn observe<'a>(problem: &'a Problem, clauses: &[Clause]) -> Vec<Told<'a>> {
    let mut all: Vec<Told<'a>> = Vec::new();
    for &clause in clauses {
        let told = Told {
            clause,
            observation: Observation::of(problem, clause.claim),
            unreached: Unreached::of(problem, clause.claim),
        };
        let repeats = |earlier: &Told<'_>| {
            earlier.shares_place_with(&told) && implies(&earlier.observation, &told.observation)
        };
        if !all.iter().any(repeats) {
            all.push(told);
        }
    }
    all
}

/// Whether the words for `earlier` say all that those for `later` would.
fn implies(earlier: &Observation<'_>, later: &Observation<'_>) -> bool {
    if let (Observation::Text(earlier), Observation::Text(later)) = (earlier, later)
        && later.is_equal
        && earlier.column == later.column
        && earlier.found.as_deref() == Some(later.text)
    {
        return true;
    }
    earlier == later
}

fn clauses_phrase(problem: &Problem, clauses: &[Clause]) -> String {
    let mut text = String::new();
    let all = observe(problem, clauses);
    let mut previous: Option<&Told<'_>> = None;
    for group in all.chunk_by(Told::runs_into) {
        let first = &group[0];
        let last = &group[group.len() - 1];
        if previous.is_some() {
            text += joiner(first.clause.link);
        }
        if let Some(unreached) = first.unreached {
            text += &unreached_phrase(problem, first.clause.claim, unreached);
        } else if group.len() == 1
            && previous.is_some_and(|trigger| first.is_lost_after(trigger, problem))
        {
            let awaited = name(&problem.formula, first.clause.claim.node);
            text += &format!("no row with {awaited} follows");
        } else {
            let phrases = group
                .iter()
                .map(|told| phrase(&problem.formula, &told.observation));
            text += &phrases.collect::<Vec<_>>().join(" and ");
            text += " ";
            if previous.is_some_and(|previous| previous.shares_place_with(first)) {
                text += "there";
            } else {
                text += &location(problem, first.clause.claim.run);
            }
            if let Some(operator) = last.clause.whole_window_of {
                let operator = problem.formula.label(operator);
                text += &format!(", the only position in the window of {operator}");
            }
        }
        if let Some(window) = last.clause.short_of {
            let side = window.direction.pick("before", "after");
            let operator = problem.formula.label(window.operator);
            text += &format!(", {side} the window of {operator}");
        }
        previous = Some(last);
    }
    text
}

fn joiner(link: ReasonLink) -> &'static str {
    match link {
        ReasonLink::And => ", and ",
        ReasonLink::But => ", but ",
        ReasonLink::Then => ", and then ",
        ReasonLink::SinceThen => ", and since then ",
    }
}

/// `the next ack is at t=11, 1 too late` and the like.
fn near_miss_phrase(problem: &Problem, near_miss: &NearMiss) -> String {
    let awaited = name(&problem.formula, near_miss.awaited);
    let when = problem.times().only(near_miss.time(problem.times()));
    let which = match (near_miss.direction, near_miss.follows_another) {
        (Direction::Future, false) => format!("the next {awaited}"),
        (Direction::Past, false) => format!("the last {awaited}"),
        (Direction::Future, true) if near_miss.fault == Fault::Interrupted => {
            format!("the first {awaited} from the window's start on")
        }
        (Direction::Future, true) => format!("the first {awaited} after the window"),
        (Direction::Past, true) => format!("the last {awaited} before the window"),
    };
    let timing = match near_miss.arrival() {
        Arrival::Early(_) => "early",
        Arrival::Late(_) | Arrival::Interrupted(_) => "late",
    };
    match near_miss.fault {
        Fault::TooClose(miss) => format!("{awaited} holds at {when}, {miss}too {timing}"),
        Fault::TooFar(miss) => format!("{which} is at {when}, {miss}too {timing}"),
        Fault::Interrupted => format!("{which} is at {when}"),
    }
}

/// What comes before "too late", with its space.
impl fmt::Display for Miss {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Just => f.write_str("just "),
            Self::By { amount, unit: None } => write!(f, "{amount} "),
            Self::By {
                amount,
                unit: Some(unit),
            } => write!(f, "{amount}{unit} "),
            Self::Unmeasured => Ok(()),
        }
    }
}
