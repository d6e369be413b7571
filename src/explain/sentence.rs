//! A whole proof as one sentence, fit for a bug report.

use std::collections::VecDeque;

use super::rule::Rule;
use super::{Claim, Proof};
use crate::formula::{Kind, Op};
use crate::time::{Position, Run};

/// A sentence with more clauses is no longer read.
const MOST_CLAUSES: usize = 7;
const AND: &str = ", and ";
/// The positions that may be visited to put runs into simpler words.
const MOST_WORK: usize = 30_000_000;

struct Clause {
    /// What joins it to the clause before.
    joiner: &'static str,
    claim: Claim,
    /// What follows it.
    tail: String,
}

/// Why a formula has its value.
#[derive(Clone, Debug)]
pub struct Reason(String);

impl Reason {
    /// In words, with the names and values of `_problem`, which it was found for.
    pub fn sentence(&self, _problem: &crate::engine::Problem) -> String {
        self.0.clone()
    }
}

impl Proof {
    pub fn reason(&self) -> Reason {
        Reason(self.sentence())
    }

    /// [`Self::reasons`], and a word of caution if the trace's end leaves the value open.
    pub fn sentence(&self) -> String {
        let mut sentence = self.reasons();
        if self.is_open(self.root) {
            let times = self.evaluated.problem.times();
            let end = times.when(Run::at(Position::from_index(times.len() - 1)));
            sentence += &format!(
                ". This is open: the trace ends at {end}, and more of it could change the answer"
            );
        }
        sentence + "."
    }

    /// The proof told as far down towards the trace's cells as a few clauses allow, and then any near miss.
    pub fn reasons(&self) -> String {
        let mut pending = VecDeque::from([Clause {
            joiner: "",
            claim: self.root,
            tail: String::new(),
        }]);
        let (mut clauses, mut near_miss, mut work) = (Vec::<Clause>::new(), None, 0);
        while let Some(clause) = pending.pop_front() {
            work += clause.claim.run.indices().len();
            let room = MOST_CLAUSES - clauses.len() - pending.len();
            let repeats = |other: &Clause| {
                other.claim.run == clause.claim.run
                    && self.what(other.claim) == self.what(clause.claim)
            };
            near_miss = near_miss.or_else(|| self.near_miss(clause.claim));
            match (work <= MOST_WORK)
                .then(|| self.refine(&clause, room))
                .flatten()
            {
                Some(parts) => parts
                    .into_iter()
                    .rev()
                    .for_each(|part| pending.push_front(part)),
                None if clauses.iter().any(repeats) => {}
                None => clauses.push(clause),
            }
        }
        let mut sentence = String::new();
        // Neighbours at one place name it once: at the end if `and` joins them, and otherwise as "there".
        let is_placed = |clause: &Clause| self.out_of_reach(clause.claim).is_none();
        let share =
            |a: &Clause, b: &Clause| a.claim.run == b.claim.run && is_placed(a) && is_placed(b);
        let mut previous = None;
        for group in clauses.chunk_by(|a, b| share(a, b) && b.joiner == AND && a.tail.is_empty()) {
            let (first, last) = (&group[0], &group[group.len() - 1]);
            let again = previous
                .replace(last)
                .is_some_and(|previous| share(previous, first));
            let place = if again {
                "there".to_owned()
            } else {
                self.place(first.claim.run)
            };
            let facts = group
                .iter()
                .map(|clause| self.what(clause.claim))
                .collect::<Vec<_>>()
                .join(" and ");
            let words = self
                .out_of_reach(first.claim)
                .unwrap_or_else(|| format!("{facts} {place}"));
            sentence += &format!("{}{words}{}", first.joiner, last.tail);
        }
        if let Some(near_miss) = near_miss {
            sentence += &format!("; {near_miss}");
        }
        sentence
    }

    /// `clause` as at most `room` clauses about the operands.
    fn refine(&self, clause: &Clause, room: usize) -> Option<Vec<Clause>> {
        let (formula, claim) = (self.formula(), clause.claim);
        if self.edge(claim).is_some() {
            return None;
        }
        // A run that the operands explain in many pieces is clearer as it stands.
        let mut premises = self.premises(
            claim,
            if claim.run.is_single() {
                room
            } else {
                room.min(2)
            },
        )?;
        premises.retain(|premise| !matches!(formula[premise.node].kind, Kind::Constant(_)));
        premises.sort_by_key(|premise| premise.node);
        let (mut joiner, mut tail) = (AND, String::new());
        if formula[claim.node].op() == Some(Op::Implies) && !claim.value {
            joiner = ", but ";
        }
        if let Some((sweep, _, rule)) = self.sweep(claim) {
            let direction = sweep.until.direction;
            match rule {
                Rule::Broken(at) if (at as usize) < sweep.window.start => {
                    tail = format!(
                        ", {} the window of {}",
                        direction.pick("before", "after"),
                        formula.label(claim.node)
                    );
                }
                Rule::Broken(_) if !direction.is_future() => joiner = ", and since then ",
                Rule::Broken(_) => {
                    joiner = ", and then ";
                    premises.reverse();
                }
                _ => premises.reverse(),
            }
        }
        let mut parts: Vec<Clause> = premises
            .into_iter()
            .map(|claim| Clause {
                joiner,
                claim,
                tail: String::new(),
            })
            .collect();
        parts.first_mut()?.joiner = clause.joiner;
        parts.last_mut()?.tail = if tail.is_empty() {
            clause.tail.clone()
        } else {
            tail
        };
        Some(parts)
    }
}
