//! The few cells that are worth trying in each column, and what the atoms make of them.
//!
//! The `loose` alphabet misses no trace, so "there is none" can rest on it. It may allow more than
//! real numbers do. In the `real` one every choice is a file that can be written.

mod cells;
mod loose;
mod probe;
mod real;
mod samples;

pub use loose::loose;
pub use probe::time_column;
pub use real::real;

use super::grid::TimeGrid;
use crate::bits::Bits;
use crate::time::Ticks;

/// The cells to choose from in every row.
#[derive(Debug)]
pub struct Alphabet {
    pub columns: Vec<SearchedColumn>,
    /// By atom of the graph.
    pub tests: Vec<Test>,
    /// The column that holds the timestamps, if a formula reads it.
    pub timestamps: Option<Timestamps>,
    /// Whether every choice of cells can be written as a file in which the atoms have these values.
    pub is_real: bool,
}

impl Alphabet {
    /// Whether a row's cells alone decide its atoms, and any row could be the first.
    pub fn has_independent_rows(&self) -> bool {
        let mut slots = self.tests.iter().flat_map(|test| &test.slots);
        self.timestamps.is_none() && slots.all(|slot| slot.rows_back == 0)
    }
}

/// A column of a trace, or something that is searched as if it were one.
#[derive(Debug)]
pub struct SearchedColumn {
    pub name: String,
    /// Numbers are in rising order.
    pub cells: Vec<String>,
    /// The indices of the cells, the plainest first.
    pub preferred: Vec<usize>,
    /// The index of the cell that has no value, if there is one.
    missing: Option<usize>,
    /// Whether all rows have the same cell, as the key of a case does.
    pub is_constant: bool,
}

/// An atom as a truth table.
#[derive(Debug)]
pub struct Test {
    pub slots: Vec<Slot>,
    /// By combination of the slots' cells.
    pub truths: Bits,
}

/// One cell that an atom reads. It is one digit of a combination's index.
#[derive(Clone, Copy, Debug)]
pub struct Slot {
    pub column: usize,
    pub rows_back: usize,
    /// How many cells the column has.
    base: usize,
    /// What the digit is worth.
    weight: usize,
}

impl Slot {
    pub fn cell_in(self, combination: usize) -> usize {
        combination / self.weight % self.base
    }
}

impl Test {
    /// The atom's value at `row`, given the cells by column and then by row.
    pub fn holds(&self, cells: &[Vec<usize>], row: usize) -> bool {
        let part =
            |slot: &Slot| slot.weight * cells[slot.column][row.saturating_sub(slot.rows_back)];
        self.truths.get(self.slots.iter().map(part).sum())
    }
}

/// A column whose cells are the timestamps.
#[derive(Debug)]
pub struct Timestamps {
    pub column: usize,
    /// By cell.
    pub times: Vec<Ticks>,
}

/// Whether a formula that reads the column `name` reads the timestamps.
fn is_time_column(name: &str, grid: &TimeGrid) -> bool {
    grid.time_name.as_deref() == Some(name) || time_column(name).is_some()
}

/// Whether the column `name` tells cases apart.
fn is_key(name: &str, grid: &TimeGrid) -> bool {
    grid.keys
        .iter()
        .any(|key| key.to_lowercase() == name.to_lowercase())
}
