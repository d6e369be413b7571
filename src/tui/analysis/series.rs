//! The numbers that are plotted under each comparison.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::engine::{term_value, term_values};
use crate::formula::{Arithmetic, Atom, Formula, Term, TermStep, Usage};
use crate::time::Position;
use crate::trace::{Column, Trace};
use crate::tui::envelope::Envelope;

/// How many values of terms are worked out for one formula. Past it, their columns are plotted.
const MOST_COMPUTED: usize = 500_000;
/// More plots than this under one comparison would push everything else away.
const MOST_PLOTS: usize = 3;
/// A set of more numbers than this gets no lines.
const MOST_THRESHOLDS: usize = 4;

/// A number for each position, with the limits that it is compared with.
#[derive(Clone)]
pub struct Series {
    pub name: String,
    pub envelope: Arc<Envelope>,
    pub thresholds: Vec<f64>,
    /// The column that it is, which can give its values exactly.
    pub column: Option<Arc<Column>>,
}

impl Series {
    /// `len` values of a numeric column, with no thresholds.
    pub fn of_column(name: &str, column: &Arc<Column>, len: usize) -> Self {
        let shared = column.clone();
        Self {
            name: name.to_owned(),
            envelope: Arc::new(Envelope::new(len, move |index| shared.number(index))),
            thresholds: Vec::new(),
            column: Some(column.clone()),
        }
    }
}

/// The series of each atom of `formula`, in the order of its atoms.
pub fn of_atoms(formula: &Formula, trace: &Trace) -> Vec<Vec<Series>> {
    let mut maker = Maker {
        trace,
        columns: FxHashMap::default(),
        room: MOST_COMPUTED,
    };
    let atoms = formula.atoms().iter();
    atoms
        .map(|labelled| maker.of_atom(&labelled.atom))
        .collect()
}

/// Makes the series of one formula, which share the envelopes of their columns.
struct Maker<'a> {
    trace: &'a Trace,
    columns: FxHashMap<String, Series>,
    /// How many more values of terms may be worked out.
    room: usize,
}

impl Maker<'_> {
    fn of_atom(&mut self, atom: &Atom) -> Vec<Series> {
        let uses = atom.columns();
        let names: Vec<&str> = uses.iter().map(|used| used.name).collect();
        let is_numeric = |name: &&str| self.numeric_column(name).is_some();
        if names.is_empty() || !names.iter().all(is_numeric) {
            return Vec::new();
        }
        let compared = match atom {
            Atom::Compare { left, right, .. } => self.of_comparison(left, right),
            Atom::InNumbers { term, numbers } if numbers.len() <= MOST_THRESHOLDS => {
                self.of_term(term, numbers.iter().map(|each| each.to_f64()).collect())
            }
            Atom::InNumbers { term, .. } => self.of_term(term, Vec::new()),
            _ => return Vec::new(),
        };
        match compared {
            Some(series) => vec![series],
            None => {
                let first_names = names.iter().take(MOST_PLOTS);
                first_names
                    .filter_map(|name| self.of_column(name))
                    .collect()
            }
        }
    }

    /// The side that varies against the other. If both vary, their difference against zero.
    fn of_comparison(&mut self, left: &Term, right: &Term) -> Option<Series> {
        if let Some(limit) = self.constant(right) {
            return self.of_term(left, vec![limit]);
        }
        if let Some(limit) = self.constant(left) {
            return self.of_term(right, vec![limit]);
        }
        let mut steps = left.0.clone();
        steps.extend_from_slice(&right.0);
        steps.push(TermStep::Apply(Arithmetic::Subtract));
        self.of_term(&Term(steps), vec![0.0])
    }

    fn constant(&self, term: &Term) -> Option<f64> {
        let is_constant = term.columns().next().is_none();
        is_constant.then(|| term_value(term, self.trace, Position::FIRST).to_f64())
    }

    fn of_term(&mut self, term: &Term, mut thresholds: Vec<f64>) -> Option<Series> {
        thresholds.retain(|threshold| threshold.is_finite());
        if let Some(name) = term.as_column() {
            let series = self.of_column(name)?;
            return Some(Series {
                thresholds,
                ..series
            });
        }
        let len = self.trace.len();
        self.room = self.room.checked_sub(len)?;
        let values = term_values(term, self.trace, 0..len);
        let floats: Vec<f64> = values.iter().map(|value| value.to_f64()).collect();
        Some(Series {
            name: term.to_string(),
            envelope: Arc::new(Envelope::new(len, move |index| floats[index])),
            thresholds,
            column: None,
        })
    }

    fn of_column(&mut self, name: &str) -> Option<Series> {
        if !self.columns.contains_key(name) {
            let series = Series::of_column(name, self.numeric_column(name)?, self.trace.len());
            self.columns.insert(name.to_owned(), series);
        }
        self.columns.get(name).cloned()
    }

    /// The column `name`, unless it has turned out to hold texts, as those of `a == b` may.
    fn numeric_column(&self, name: &str) -> Option<&Arc<Column>> {
        let column = self.trace.column(name, Usage::Number)?;
        column.numbers().is_some().then_some(column)
    }
}
