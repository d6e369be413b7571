//! The one search: is there a trace on which these properties hold?

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::alphabet::Alphabet;
use super::budget::{Halt, SearchBudget};
use super::encoding::Encoding;
use super::gates::{Effort, Model, Solved};
use super::graph::{Graph, Property};
use super::schedule::{Attempt, Schedule};
use super::suffixes::from_the_first_row;
use crate::time::Ticks;

/// What a search ends with.
pub enum Answer {
    Found(Found),
    /// No trace within the length has these of the goals.
    None(Vec<Property>),
    /// A brief search did not get far enough.
    GaveUp,
}

/// A trace, as the solver for `rows` rows has it.
#[derive(Clone)]
pub struct Found {
    pub rows: usize,
    pub model: Model,
}

/// Solvers for several lengths, which keep what they learn from one question to the next.
pub struct Searcher<'a> {
    graph: &'a Graph,
    alphabet: &'a Alphabet,
    step: Option<Ticks>,
    by_rows: BTreeMap<usize, Encoding<'a>>,
}

impl<'a> Searcher<'a> {
    pub fn new(graph: &'a Graph, alphabet: &'a Alphabet, step: Option<Ticks>) -> Self {
        Self {
            graph,
            alphabet,
            step,
            by_rows: BTreeMap::new(),
        }
    }

    pub fn encoding(
        &mut self,
        rows: usize,
        budget: SearchBudget<'a>,
    ) -> Result<&mut Encoding<'a>, Halt> {
        let encoding = match self.by_rows.entry(rows) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => {
                let new = Encoding::new(self.graph, self.alphabet, self.step, rows, budget)?;
                entry.insert(new)
            }
        };
        encoding.gates.spend(budget);
        Ok(encoding)
    }

    /// A trace of up to `length` rows with `goals`, or else there is none.
    pub fn decide(
        &mut self,
        goals: &[Property],
        length: usize,
        budget: SearchBudget<'a>,
    ) -> Result<Option<Found>, Halt> {
        if goals.contains(&Property::FALSE) {
            return Ok(None);
        }
        let mut schedule = Schedule::new(length);
        while let Some(attempt) = schedule.next_attempt() {
            match self.attempt(goals, attempt, budget)? {
                Answer::Found(found) => return Ok(Some(found)),
                Answer::None(_) => schedule.rule_out(attempt.rows),
                Answer::GaveUp => {}
            }
        }
        Ok(None)
    }

    /// A trace of up to `length` rows, if one is easy to find.
    pub fn glance(
        &mut self,
        goals: &[Property],
        length: usize,
        budget: SearchBudget<'a>,
    ) -> Result<Option<Found>, Halt> {
        for rows in Schedule::new(length).lengths() {
            let effort = Effort::BRIEF;
            if let Answer::Found(found) = self.attempt(goals, Attempt { rows, effort }, budget)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// Searches all traces of up to some rows at once.
    pub fn attempt(
        &mut self,
        goals: &[Property],
        Attempt { rows, effort }: Attempt,
        budget: SearchBudget<'a>,
    ) -> Result<Answer, Halt> {
        let mut simpler = goals.to_vec();
        if self.alphabet.has_independent_rows() {
            simpler = from_the_first_row(self.graph, goals);
        }
        let encoding = self.encoding(rows, budget)?;
        // A model must have values for the goals as they were given, too.
        encoding.literals(goals)?;
        let literals = encoding.literals(&simpler)?;
        Ok(match encoding.gates.solve(&literals, effort)? {
            Solved::Satisfied(model) => Answer::Found(Found { rows, model }),
            Solved::GaveUp => Answer::GaveUp,
            Solved::Refuted(core) => {
                let pairs = goals.iter().zip(&literals);
                let blamed = pairs.filter(|(_, literal)| core.contains(literal));
                Answer::None(blamed.map(|(&goal, _)| goal).collect())
            }
        })
    }
}
