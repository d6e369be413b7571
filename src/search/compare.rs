//! How two formulas relate, and the traces that tell them apart.

use super::budget::{Halt, SearchBudget, Undecided};
use super::edits::{Prover, Translated, edits};
use super::graph::Graph;
use super::implications::{Implication, Implications};
use super::options::{Extent, SearchOptions};
use super::searcher::{Found, Searcher};
use super::space::{Request, SearchScene, Space};
use super::witness::Witness;
use crate::error::Result;
use crate::formula::Formula;
use crate::progress::Progress;

/// Traces of this many rows are searched before anything is proved.
const SHORT: usize = 6;
/// Finding the edits takes quadratic time, so formulas with more nodes go without.
const LARGEST_EDITED: usize = 1000;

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
    /// The search ran out of time or memory, or found no cells for a difference.
    Undecided,
}

/// Whether one formula holds on some trace on which the other fails.
#[derive(Clone, Debug)]
pub enum Difference {
    /// Its judgements are those of A and of B, in that order.
    Found(Witness),
    /// Like `Found`, but perhaps no real trace is like it, so the question stays open.
    Sketch(Witness),
    None,
    Undecided(Undecided),
}

impl Difference {
    /// The trace that proves it.
    pub fn witness(&self) -> Option<&Witness> {
        match self {
            Self::Found(witness) => Some(witness),
            Self::Sketch(_) | Self::None | Self::Undecided(_) => None,
        }
    }

    pub fn witness_or_sketch(&self) -> Option<&Witness> {
        match self {
            Self::Found(witness) | Self::Sketch(witness) => Some(witness),
            Self::None | Self::Undecided(_) => None,
        }
    }

    fn undecided(&self) -> Option<Undecided> {
        match self {
            Self::Sketch(_) => Some(Undecided::NoCells),
            Self::Undecided(why) => Some(*why),
            Self::Found(_) | Self::None => None,
        }
    }

    fn is_none(&self) -> bool {
        matches!(self, Self::None)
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
        self.only_a.undecided().or(self.only_b.undecided())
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
    let budget = SearchBudget::new(options.timeout, progress);
    let scene = SearchScene::new(&[a, b], options)?;
    let mut comparison = Comparison {
        only_a: Difference::None,
        only_b: Difference::None,
        extent: scene.extent(usize::MAX),
    };
    search_scene(&scene, &mut comparison, budget)?;
    let has_none = comparison.only_a.is_none() || comparison.only_b.is_none();
    if has_none && let Some(finer) = scene.finer(options)? {
        progress.begin("comparing at a finer step", 2);
        search_scene(&finer, &mut comparison, budget)?;
    }
    Ok(comparison)
}

/// Searches `scene` for the differences of which `comparison` has none so far.
fn search_scene(
    scene: &SearchScene,
    comparison: &mut Comparison,
    budget: SearchBudget,
) -> Result<()> {
    let mut graph = Graph::new();
    let mut translated = Vec::new();
    for translator in scene.translators()? {
        translated.push(Translated {
            formula: translator.formula,
            properties: translator.nodes(&mut graph),
        });
    }
    let a = translated[0].root();
    let b = translated[1].root();
    let length = scene
        .length(&graph, &[a, !b])
        .max(scene.length(&graph, &[b, !a]));
    comparison.extent.length = comparison.extent.length.min(length);

    let space = match Space::new(scene, &graph, budget) {
        Ok(space) => space,
        Err(halt) => {
            let why = halt.undecided()?;
            for difference in [&mut comparison.only_a, &mut comparison.only_b] {
                if difference.is_none() {
                    *difference = Difference::Undecided(why);
                }
            }
            return Ok(());
        }
    };
    let is_small = translated
        .iter()
        .all(|each| each.formula.len() <= LARGEST_EDITED);
    let mut known = None;
    if is_small {
        known = Implications::new(&graph, &[a, b]);
    }
    let prover = known.map(|known| Prover {
        graph: &graph,
        grid: &scene.grid,
        length,
        known,
        edits: edits(&translated[0], &translated[1]).into_iter(),
    });
    let mut sides = Sides {
        space: &space,
        searcher: space.searcher(),
        prover,
        length,
    };
    let a_gives_b = Implication {
        premise: a,
        conclusion: b,
    };
    let seeks_a = comparison.only_a.is_none();
    if seeks_a {
        comparison.only_a = sides.difference(a_gives_b, 0, budget.half())?;
    }
    budget.progress.advance(1)?;
    if comparison.only_b.is_none() {
        comparison.only_b = sides.difference(a_gives_b.converse(), 1, budget)?;
    }
    if seeks_a && comparison.only_a.undecided() == Some(Undecided::OutOfTime) {
        comparison.only_a = sides.difference(a_gives_b, 0, budget)?;
    }
    Ok(())
}

/// What the two directions of a comparison share.
struct Sides<'a> {
    space: &'a Space<'a>,
    searcher: Searcher<'a>,
    /// Large formulas have none.
    prover: Option<Prover<'a>>,
    length: usize,
}

impl<'a> Sides<'a> {
    /// A trace that refutes `claim`, whose premise is the formula with the index `holder`.
    fn difference(
        &mut self,
        claim: Implication,
        holder: usize,
        budget: SearchBudget<'a>,
    ) -> Result<Difference> {
        match self.witness(claim, holder, budget) {
            Ok(Some(witness)) if witness.is_sketch => Ok(Difference::Sketch(witness)),
            Ok(Some(witness)) => Ok(Difference::Found(witness)),
            Ok(None) => Ok(Difference::None),
            Err(halt) => halt.undecided().map(Difference::Undecided),
        }
    }

    fn witness(
        &mut self,
        claim: Implication,
        holder: usize,
        budget: SearchBudget<'a>,
    ) -> Result<Option<Witness>, Halt> {
        let Some(found) = self.counterexample(claim, budget)? else {
            return Ok(None);
        };
        let is_confirmed = |witness: &Witness| {
            let holds = |index: usize| witness.judgements[index].outcome.holds;
            holds(holder) && !holds(1 - holder)
        };
        let request = Request {
            goals: &[claim.premise, !claim.conclusion],
            length: self.length,
            is_confirmed: &is_confirmed,
        };
        self.space
            .witness(&mut self.searcher, found, &request, budget)
            .map(Some)
    }

    /// Tries the cheap ways to an answer first: the shapes, short traces, and the edits alone.
    fn counterexample(
        &mut self,
        claim: Implication,
        budget: SearchBudget<'a>,
    ) -> Result<Option<Found>, Halt> {
        let goals = &[claim.premise, !claim.conclusion];
        if let Some(prover) = &mut self.prover {
            if prover.known.has(claim) {
                return Ok(None);
            }
            if let Some(found) = self
                .searcher
                .glance(goals, self.length.min(SHORT), budget)?
            {
                return Ok(Some(found));
            }
            if prover.proves(claim, budget.half()).unwrap_or(false) {
                return Ok(None);
            }
        }
        self.searcher.decide(goals, self.length, budget)
    }
}
