//! The cells whose change could remove a violation.
//!
//! While the evidence stands, so does the proof. A change must therefore alter one of its atoms: through the atom's own
//! cell, a cell that `delta` or `past` looks back at, or a cell whose value is held up to one of those.

use std::collections::BTreeMap;
use std::ops::Range;

use super::values::ColumnTests;
use crate::engine::Problem;
use crate::explain::{Evidence, ranges};
use crate::formula::{Atom, ColumnUse};
use crate::time::Position;
use crate::trace::{Column, Trace};

/// The cells of one column that the evidence depends on.
pub struct Suspects<'a> {
    /// The column, as one of its atoms reads it.
    pub column: &'a Column,
    pub tests: ColumnTests<'a>,
    /// Rows, sorted and apart from each other.
    pub ranges: Vec<Range<usize>>,
}

/// What is known of a column while the atoms are gone through.
struct Uses<'a> {
    column: &'a Column,
    atoms: Vec<&'a Atom>,
    ranges: Vec<Range<usize>>,
}

impl<'a> Suspects<'a> {
    /// Those of each column, in the order of their names.
    pub fn all(problem: &'a Problem, evidence: &Evidence) -> Vec<Self> {
        let mut by_name: BTreeMap<&str, Uses<'a>> = BTreeMap::new();
        for (index, labelled) in problem.formula.atoms().iter().enumerate() {
            let atom = &labelled.atom;
            let first = evidence.facts.partition_point(|fact| fact.atom < index);
            let end = evidence.facts.partition_point(|fact| fact.atom <= index);
            let lookback = atom.lookback();
            for ColumnUse { name, usage } in atom.columns() {
                let Some(column) = problem.trace.column(name, usage) else {
                    continue;
                };
                let uses = by_name.entry(&column.name).or_insert_with(|| Uses {
                    column,
                    atoms: Vec::new(),
                    ranges: Vec::new(),
                });
                uses.atoms.push(atom);
                for fact in &evidence.facts[first..end] {
                    let range = fact.run.indices();
                    ranges::add(
                        &mut uses.ranges,
                        range.start.saturating_sub(lookback)..range.end,
                    );
                }
            }
        }
        let suspects = |uses: Uses<'a>| Self {
            column: uses.column,
            tests: ColumnTests::new(problem, &uses.column.name, &uses.atoms),
            ranges: as_rows(
                &problem.trace,
                with_sources(uses.column, ranges::merged(uses.ranges)),
            ),
        };
        let used = by_name.into_values().filter(|uses| !uses.ranges.is_empty());
        used.map(suspects).collect()
    }

    pub fn count(&self) -> usize {
        self.ranges.iter().map(Range::len).sum()
    }

    /// The first and the last index of each range.
    pub fn ends(&self) -> impl Iterator<Item = usize> + '_ {
        self.ranges.iter().flat_map(|range| {
            let last = (range.len() > 1).then(|| range.end - 1);
            std::iter::once(range.start).chain(last)
        })
    }

    /// The other indices.
    pub fn insides(&self) -> impl Iterator<Item = usize> + '_ {
        self.ranges
            .iter()
            .flat_map(|range| range.start + 1..range.end - 1)
    }
}

/// The rows that are in force at the positions in `ranges`.
fn as_rows(trace: &Trace, ranges: Vec<Range<usize>>) -> Vec<Range<usize>> {
    let row = |index: usize| trace.row_of(Position::from_index(index)).index();
    let rows = |range: Range<usize>| row(range.start)..row(range.end - 1) + 1;
    ranges::merged(ranges.into_iter().map(rows).collect())
}

/// Extends each of the sorted `ranges` back to the cell whose value its first cell holds.
fn with_sources(column: &Column, mut ranges: Vec<Range<usize>>) -> Vec<Range<usize>> {
    let mut covered = 0;
    for range in &mut ranges {
        while range.start > covered && column.is_held(range.start) {
            range.start -= 1;
        }
        covered = range.end;
    }
    ranges::merged(ranges)
}
