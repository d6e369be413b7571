//! The traces over some formulas, and the way from a solver's model to a confirmed trace.

use std::cell::OnceCell;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::alphabet::{self, Alphabet};
use super::budget::{Halt, SearchBudget, Undecided};

use super::graph::{Graph, Property};
use super::grid::TimeGrid;
use super::options::{Extent, SearchOptions};
use super::polish::polish;
use super::searcher::{Found, Searcher};
use super::translate::Translator;
use super::witness::Witness;
use crate::error::Result;
use crate::formula::{Formula, Mention};

/// No default length is less.
const LEAST_LENGTH: usize = 24;
/// A trace with real numbers may need this many rows more than one with truth values.
const ROWS_FOR_NUMBERS: usize = 6;

/// The formulas of a question, with their names and their time settled as a trace would settle them.
pub struct SearchScene {
    /// `FIRST` and `LAST` are operators here, unless a formula has such a column.
    pub formulas: Vec<Arc<Formula>>,
    pub grid: TimeGrid,
    given_length: Option<usize>,
}

impl SearchScene {
    pub fn new(formulas: &[&Formula], options: &SearchOptions) -> Result<Self> {
        let mentions = formulas.iter().flat_map(|formula| &formula.mentions);
        let columns = mentions.clone().filter(|each| each.boundary.is_none());
        let columns: FxHashSet<String> = columns.map(|each| each.name.to_lowercase()).collect();
        let is_absent = |mention: &Mention| !columns.contains(&mention.name.to_lowercase());
        let bind = |formula: &&Formula| Arc::new(formula.with_boundaries(is_absent));
        let mut time_columns = mentions.filter_map(|each| alphabet::time_column(&each.name));
        let named_unit = time_columns.next().and_then(|column| column.unit);
        Ok(Self {
            formulas: formulas.iter().map(bind).collect(),
            grid: TimeGrid::new(formulas, options, options.unit.or(named_unit))?,
            given_length: options.length,
        })
    }

    /// The same formulas at the finer step, if "none" needs a second search. `options` are those
    /// that made this scene.
    pub fn finer(&self, options: &SearchOptions) -> Result<Option<Self>> {
        let Some(step) = self.grid.finer_step else {
            return Ok(None);
        };
        let options = SearchOptions {
            step: Some(self.grid.duration(step)),
            ..options.clone()
        };
        let formulas: Vec<&Formula> = self.formulas.iter().map(|each| &**each).collect();
        Self::new(&formulas, &options).map(Some)
    }

    pub fn translators(&self) -> Result<Vec<Translator<'_>>> {
        let formulas = self.formulas.iter();
        formulas
            .map(|formula| Translator::new(formula, &self.grid))
            .collect()
    }

    /// The most rows to search for a trace with any of `goals`.
    pub fn length(&self, graph: &Graph, goals: &[Property]) -> usize {
        let looked_at = graph.rows_looked_at(goals, self.grid.step);
        self.given_length.unwrap_or(looked_at.max(LEAST_LENGTH))
    }

    pub fn extent(&self, length: usize) -> Extent {
        let grid = &self.grid;
        Extent {
            length,
            step: grid.step.map(|step| grid.duration(step)),
            finer_step: grid.finer_step.map(|step| grid.duration(step)),
            assumed_unit: grid.is_unit_assumed.then_some(grid.scale.unit).flatten(),
        }
    }
}

/// A scene with all the properties that will be asked about.
pub struct Space<'a> {
    pub scene: &'a SearchScene,
    pub graph: &'a Graph,
    loose: Alphabet,
    /// It is made when the loose one first turns out not to be enough.
    real: OnceCell<Option<Alphabet>>,
}

/// What to turn into a trace.
pub struct Request<'a> {
    pub goals: &'a [Property],
    /// The most rows.
    pub length: usize,
    /// Whether the direct engine's verdicts are those that the goals ask for.
    pub is_confirmed: &'a dyn Fn(&Witness) -> bool,
}

impl<'a> Space<'a> {
    pub fn new(
        scene: &'a SearchScene,
        graph: &'a Graph,
        budget: SearchBudget,
    ) -> Result<Self, Halt> {
        Ok(Self {
            scene,
            graph,
            loose: alphabet::loose(&graph.atoms, &scene.grid, budget)?,
            real: OnceCell::new(),
        })
    }

    /// A searcher that misses no trace.
    pub fn searcher(&self) -> Searcher<'_> {
        Searcher::new(self.graph, &self.loose, self.scene.grid.step)
    }

    /// A searcher whose traces can all be written, if there is one.
    pub fn real_searcher(&self, budget: SearchBudget) -> Option<Searcher<'_>> {
        if self.loose.is_real {
            return Some(self.searcher());
        }
        let grid = &self.scene.grid;
        let build = || alphabet::real(&self.graph.atoms, grid, budget).ok();
        let real = self.real.get_or_init(build).as_ref()?;
        Some(Searcher::new(self.graph, real, grid.step))
    }

    /// A tidy trace for `request`, for which `searcher` has `found` one. It has real cells if
    /// some can be found.
    pub fn witness<'s>(
        &'s self,
        searcher: &mut Searcher<'s>,
        found: Found,
        request: &Request,
        budget: SearchBudget<'s>,
    ) -> Result<Witness, Halt> {
        let SearchScene { formulas, grid, .. } = self.scene;
        let encoding = searcher.encoding(found.rows, budget.half())?;
        let alphabet = encoding.alphabet;
        let rows = polish(encoding, request.goals, found.model, grid)?;
        let real = if alphabet.is_real {
            Witness::real(&rows, alphabet, grid, formulas).ok()
        } else {
            self.with_real_cells(request, rows.times.len(), budget)
        };
        budget.progress.advance(0)?;
        let sketch = || Witness::sketch(&rows, alphabet, &self.graph.atoms, grid.scale, formulas);
        let witness = real.filter(request.is_confirmed).or_else(|| sketch().ok());
        let confirmed = witness.filter(request.is_confirmed);
        confirmed.ok_or(Undecided::Unwritable.into())
    }

    /// Searches again with real cells. With truth values, `rows` were enough.
    fn with_real_cells(
        &self,
        request: &Request,
        rows: usize,
        budget: SearchBudget,
    ) -> Option<Witness> {
        let budget = budget.half();
        let mut searcher = self.real_searcher(budget)?;
        let length = request.length.min(rows + ROWS_FOR_NUMBERS);
        let found = searcher.glance(request.goals, length, budget).ok()??;
        self.witness(&mut searcher, found, request, budget).ok()
    }
}
