//! The one search: is there a trace on which these properties hold?

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::alphabet::Alphabet;
use super::budget::{Budget, Halt};
use super::encoding::Encoding;
use super::gates::{Effort, Model, Solved};
use super::graph::{Graph, Property};
use crate::time::Ticks;

/// The rows of the first attempt.
const FIRST_ROWS: usize = 3;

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

    pub fn encoding(&mut self, rows: usize, budget: Budget<'a>) -> Result<&mut Encoding<'a>, Halt> {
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

    /// Searches the traces of up to `length` rows, the short ones first.
    pub fn find(
        &mut self,
        goals: &[Property],
        length: usize,
        effort: Effort,
        budget: Budget<'a>,
    ) -> Result<Answer, Halt> {
        if goals.contains(&Property::FALSE) {
            return Ok(Answer::None(vec![Property::FALSE]));
        }
        for rows in shorter_lengths(length) {
            if let Answer::Found(found) = self.attempt(goals, rows, Effort::Brief, budget)? {
                return Ok(Answer::Found(found));
            }
        }
        self.attempt(goals, length, effort, budget)
    }

    /// Searches all traces of up to `rows` rows at once.
    pub fn attempt(
        &mut self,
        goals: &[Property],
        rows: usize,
        effort: Effort,
        budget: Budget<'a>,
    ) -> Result<Answer, Halt> {
        let encoding = self.encoding(rows, budget)?;
        let literals = encoding.literals(goals)?;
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

/// The lengths to try before `length`. Most questions have a short answer, which is cheap to find.
pub fn shorter_lengths(length: usize) -> impl Iterator<Item = usize> {
    let doubling = std::iter::successors(Some(FIRST_ROWS), |rows| rows.checked_mul(2));
    doubling.take_while(move |&rows| rows <= length / 2)
}
