//! A whole proof as a few clauses, fit for a bug report.
//!
//! A reason holds only nodes and positions. Finding one reads no cell and builds no text, so it is cheap to find many
//! and to word few.

use std::collections::VecDeque;

use super::blame::Invariant;
use super::near_miss::{Fault, NearMiss};
use super::proof::{Application, Rule, Sweep};
use super::{Claim, Observation, Proof};
use crate::formula::{Kind, NodeId, Op};
use crate::time::{Direction, Position, Ticks};

/// A sentence with more clauses is no longer read.
const MOST_CLAUSES: usize = 7;
/// A run that its operands explain in more pieces is clearer as it stands.
const MOST_PIECES: usize = 2;
/// The positions that may be visited to replace claims by their premises.
const MOST_WORK: usize = 30_000_000;

/// Why a formula has its value: the proof, told as far down towards the trace's cells as a few clauses allow.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reason {
    /// There is at least one.
    pub clauses: Vec<Clause>,
    pub near_miss: Option<NearMiss>,
    /// Whether it counts that no position comes between the last one and the horizon.
    pub rests_on_horizon: bool,
    /// Whether a continuation of the trace may change the value.
    pub is_open: bool,
}

/// One claim of a reason.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Clause {
    /// What joins it to the clause before. That of the first clause means nothing.
    pub link: ReasonLink,
    pub claim: Claim,
    /// The window that it comes too soon for, if that is why it matters.
    pub short_of: Option<WindowStart>,
    /// The operator that finds no witness in its window, if this is that window's only position.
    pub whole_window_of: Option<NodeId>,
}

/// How a clause relates to the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ReasonLink {
    And,
    /// The one before led to expect otherwise.
    But,
    /// It starts where the one before ends, or later.
    Then,
    /// It lies between the one before and the position being explained.
    SinceThen,
}

/// The position of an operator's window that is closest to the operator's own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WindowStart {
    pub operator: NodeId,
    pub direction: Direction,
    pub position: Position,
}

/// When an awaited subformula came, if it came at all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Arrival {
    Early(NodeId),
    Late(NodeId),
    /// After the left side of its operator had failed.
    Interrupted(NodeId),
}

impl NearMiss {
    pub fn arrival(&self) -> Arrival {
        match (self.fault, self.direction) {
            (Fault::Interrupted, _) => Arrival::Interrupted(self.awaited),
            (Fault::TooClose(_), Direction::Future) | (Fault::TooFar(_), Direction::Past) => {
                Arrival::Early(self.awaited)
            }
            (Fault::TooFar(_), Direction::Future) | (Fault::TooClose(_), Direction::Past) => {
                Arrival::Late(self.awaited)
            }
        }
    }
}

impl Arrival {
    pub fn awaited(self) -> NodeId {
        let (Self::Early(node) | Self::Late(node) | Self::Interrupted(node)) = self;
        node
    }
}

impl Clause {
    fn new(link: ReasonLink, claim: Claim) -> Self {
        Self {
            link,
            claim,
            short_of: None,
            whole_window_of: None,
        }
    }

    /// Drops what no longer holds of the order of events.
    ///
    /// A clause takes over the link and the window of the claim that it replaces, but it can be about other positions.
    fn check_order(&mut self, previous: Option<&Self>) {
        let run = self.claim.run;
        let is_in_order = previous.is_some_and(|previous| previous.claim.run.last <= run.first);
        if matches!(self.link, ReasonLink::Then | ReasonLink::SinceThen) && !is_in_order {
            self.link = ReasonLink::And;
        }
        self.short_of = self.short_of.filter(|window| match window.direction {
            Direction::Future => run.last < window.position,
            Direction::Past => run.first > window.position,
        });
    }
}

impl Proof {
    /// Starts from what is proved, and replaces each claim by its premises, from left to right, while there is room.
    pub fn reason(&self) -> Reason {
        let mut reason = Reason {
            clauses: Vec::new(),
            near_miss: None,
            rests_on_horizon: false,
            is_open: self.is_open(self.root),
        };
        let mut pending = VecDeque::from([Clause::new(ReasonLink::And, self.root)]);
        let mut work = 0;
        while let Some(mut clause) = pending.pop_front() {
            if reason.near_miss.is_none() {
                reason.near_miss = self.near_miss(clause.claim);
            }
            reason.rests_on_horizon |= self.rests_on_horizon(clause.claim);

            work += clause.claim.run.indices().len();
            let room = MOST_CLAUSES - reason.clauses.len() - pending.len();
            if work <= MOST_WORK
                && let Some(parts) = self.replacements(clause, room)
            {
                for part in parts.into_iter().rev() {
                    pending.push_front(part);
                }
                continue;
            }
            let repeats = |told: &Clause| self.say_the_same(told.claim, clause.claim);
            if !reason.clauses.iter().any(repeats) {
                clause.check_order(reason.clauses.last());
                reason.clauses.push(clause);
            }
        }
        if self.evaluated.problem.times().is_held() {
            self.widen_to_span(&mut reason.clauses);
        }
        reason
    }

    /// If `clauses` tell of atoms at the first piece of a violation, makes them tell of its span.
    ///
    /// The cuts within that span belong to other subformulas, and mean nothing to the reader.
    fn widen_to_span(&self, clauses: &mut [Clause]) {
        let focus = self.focus();
        let is_of_focus = |clause: &Clause| {
            clause.claim.run == focus.run && self.formula().atom_at(clause.claim.node).is_some()
        };
        if !clauses.iter().all(is_of_focus) {
            return;
        }
        let mut span = self.whole_focus().run;
        for clause in &*clauses {
            span = self.widened(clause.claim, span.indices()).run;
        }
        for clause in clauses {
            clause.claim.run = span;
        }
    }

    /// Whether `claim` is of a `G` or an `H` over an atom, with held values.
    fn is_held_invariant(&self, claim: Claim) -> bool {
        let formula = self.formula();
        let invariant = Invariant::of(formula, claim.node);
        self.evaluated.problem.times().is_held()
            && invariant.is_some_and(|invariant| formula.atom_at(invariant.body).is_some())
    }

    /// Whether `claim` is that a bounded operator fails, and its window has only its own position.
    ///
    /// Its premise alone would then read as if the witness were due at once. At the trace's end,
    /// the reason tells of that instead.
    fn hides_its_window(&self, claim: Claim, sweep: &Sweep<'_>) -> bool {
        let problem = &self.evaluated.problem;
        let has_width = problem.interval(claim.node).max > Ticks(0);
        let window = sweep.axis.mirror_range(sweep.window.clone());
        let is_own_position = claim.run.is_single() && window == claim.run.indices();
        let is_at_end = sweep.window.end == problem.len();
        let is_held = problem.times().is_held();
        !claim.value && has_width && is_own_position && !is_at_end && !is_held
    }

    /// Equal subformulas share one truth.
    fn say_the_same(&self, one: Claim, other: Claim) -> bool {
        let truths = &self.evaluated.truths;
        one.run == other.run && std::ptr::eq(&truths[one.node], &truths[other.node])
    }

    /// `clause` as at most `room` clauses about the operands, unless it is clearer as it stands.
    fn replacements(&self, clause: Clause, room: usize) -> Option<Vec<Clause>> {
        let formula = self.formula();
        let claim = clause.claim;
        if Observation::of_edge(&self.evaluated.problem, claim).is_some() {
            return None;
        }
        let most = if claim.run.is_single() {
            room
        } else {
            room.min(MOST_PIECES)
        };
        let mut premises = self.premises(claim, most)?;
        premises.retain(|premise| !matches!(formula[premise.node].kind, Kind::Constant(_)));
        premises.sort_by_key(|premise| premise.node);

        let mut link = ReasonLink::And;
        let mut short_of = clause.short_of;
        let stays_in_place = premises.iter().all(|premise| premise.run == claim.run);
        let mut whole_window_of = None;
        if stays_in_place {
            whole_window_of = clause.whole_window_of;
        }
        if formula[claim.node].op() == Some(Op::Implies) && !claim.value {
            link = ReasonLink::But;
        }
        if let Some(Application { sweep, rule, .. }) = self.application(claim) {
            let direction = sweep.until.direction;
            match rule {
                Rule::Broken(at) if (at as usize) < sweep.first_inside => {
                    short_of = Some(WindowStart {
                        operator: claim.node,
                        direction,
                        position: sweep.position(sweep.window.start),
                    });
                }
                Rule::Broken(_) if direction == Direction::Past => link = ReasonLink::SinceThen,
                Rule::Broken(_) => {
                    link = ReasonLink::Then;
                    premises.reverse();
                }
                Rule::Unwitnessed if self.hides_its_window(claim, &sweep) => {
                    whole_window_of = Some(claim.node);
                }
                Rule::Witness(_) if self.is_held_invariant(claim) => {
                    let window = sweep.axis.mirror_range(sweep.window);
                    for premise in &mut premises {
                        *premise = self.widened(*premise, window.clone());
                    }
                }
                _ => premises.reverse(),
            }
        }
        let clauses = premises.into_iter().map(|claim| Clause::new(link, claim));
        let mut parts: Vec<Clause> = clauses.collect();
        parts.first_mut()?.link = clause.link;
        let last = parts.last_mut()?;
        last.short_of = short_of;
        last.whole_window_of = whole_window_of;
        Some(parts)
    }
}
