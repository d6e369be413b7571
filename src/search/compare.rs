//! How two formulas relate, and the traces that tell them apart.

use super::budget::{Budget, Halt, Undecided};
use super::gates::Effort;
use super::graph::{Graph, Property};
use super::options::{Extent, SearchOptions};
use super::searcher::{Answer, Searcher};
use super::space::{Request, Setting, Space};
use super::witness::Witness;
use crate::error::Result;
use crate::formula::Formula;
use crate::progress::Progress;

/// What one formula is to another, on the traces searched.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strength {
    /// They hold on the same traces.
    Same,
    /// It holds on only some of the traces on which the other does.
    Stronger,
    /// It holds on all the traces on which the other does, and on more.
    Weaker,
    /// Each holds on a trace on which the other fails.
    Neither,
    /// The search ran out of time or memory.
    Undecided,
}

/// Whether one formula holds on some trace on which the other fails.
#[derive(Clone, Debug)]
pub enum Difference {
    /// Its judgements are those of A and of B, in that order.
    Found(Witness),
    None,
    Undecided(Undecided),
}

impl Difference {
    pub fn witness(&self) -> Option<&Witness> {
        match self {
            Self::Found(witness) => Some(witness),
            Self::None | Self::Undecided(_) => None,
        }
    }
}

/// The answer of [`compare`].
#[derive(Clone, Debug)]
pub struct Comparison {
    /// A holds and B fails.
    pub only_a: Difference,
    /// B holds and A fails.
    pub only_b: Difference,
    pub extent: Extent,
}

impl Comparison {
    /// What A is to B.
    pub fn strength(&self) -> Strength {
        match (&self.only_a, &self.only_b) {
            (Difference::None, Difference::None) => Strength::Same,
            (Difference::None, Difference::Found(_)) => Strength::Stronger,
            (Difference::Found(_), Difference::None) => Strength::Weaker,
            (Difference::Found(_), Difference::Found(_)) => Strength::Neither,
            _ => Strength::Undecided,
        }
    }

    pub fn undecided(&self) -> Option<Undecided> {
        match (&self.only_a, &self.only_b) {
            (Difference::Undecided(why), _) | (_, Difference::Undecided(why)) => Some(*why),
            _ => None,
        }
    }
}

/// Searches for a trace on which only `a` holds, and for one on which only `b` does.
pub fn compare(
    a: &Formula,
    b: &Formula,
    options: &SearchOptions,
    progress: &Progress,
) -> Result<Comparison> {
    progress.begin("comparing", 2);
    let budget = Budget::new(options.timeout, progress);
    let setting = Setting::new(&[a, b], options)?;
    let mut graph = Graph::new();
    let translators = setting.translators()?;
    let a = translators[0].root(&mut graph);
    let b = translators[1].root(&mut graph);
    let only_a = graph.and(a, !b);
    let only_b = graph.and(b, !a);
    let length = setting.length(&graph, &[a, b]);
    let extent = setting.extent(length);

    let space = match Space::new(&setting, &graph, budget) {
        Ok(space) => space,
        Err(halt) => {
            let undecided = Difference::Undecided(halt.undecided()?);
            return Ok(Comparison {
                only_a: undecided.clone(),
                only_b: undecided,
                extent,
            });
        }
    };
    let mut sides = Sides {
        space: &space,
        searcher: space.searcher(),
        length,
    };
    let mut first = sides.difference(only_a, 0, budget.half())?;
    progress.advance(1)?;
    let second = sides.difference(only_b, 1, budget)?;
    if matches!(first, Difference::Undecided(Undecided::OutOfTime)) {
        first = sides.difference(only_a, 0, budget)?;
    }
    Ok(Comparison {
        only_a: first,
        only_b: second,
        extent,
    })
}

/// What the two directions of a comparison share.
struct Sides<'a> {
    space: &'a Space<'a>,
    searcher: Searcher<'a>,
    length: usize,
}

impl<'a> Sides<'a> {
    /// `goal` says that only the formula with the index `holder` holds.
    fn difference(
        &mut self,
        goal: Property,
        holder: usize,
        budget: Budget<'a>,
    ) -> Result<Difference> {
        match self.search(goal, holder, budget) {
            Ok(difference) => Ok(difference),
            Err(halt) => halt.undecided().map(Difference::Undecided),
        }
    }

    fn search(
        &mut self,
        goal: Property,
        holder: usize,
        budget: Budget<'a>,
    ) -> Result<Difference, Halt> {
        let goals = &[goal];
        let found = match self
            .searcher
            .find(goals, self.length, Effort::Full, budget)?
        {
            Answer::Found(found) => found,
            Answer::None(_) => return Ok(Difference::None),
            Answer::GaveUp => return Err(Undecided::OutOfTime.into()),
        };
        let is_confirmed = |witness: &Witness| {
            let holds = |index: usize| witness.judgements[index].outcome.holds;
            holds(holder) && !holds(1 - holder)
        };
        let request = Request {
            goals,
            length: self.length,
            is_confirmed: &is_confirmed,
        };
        let witness = self
            .space
            .witness(&mut self.searcher, found, &request, budget)?;
        Ok(Difference::Found(witness))
    }
}
