//! Random tables of flags, numbers and texts, with missing values and units, and formulas over them.

use std::sync::Arc;

use proptest::prelude::*;
use proptest::sample::select;

use super::formulas::{Grammar, Operators};
use super::{bind_with, sample};
use crate::engine::Problem;
use crate::error::Result;
use crate::trace::{Missing, ReadOptions};

const FLAGS: &[&str] = &["0", "1"];
const NUMBERS: &[&str] = &["-1", "0", "0.5", "1", "1.5", "2"];
const TEXTS: &[&str] = &["idle", "heat", "off"];

/// A column of every table.
pub struct ColumnKind {
    pub name: &'static str,
    /// What its cells are drawn from.
    usual: &'static [&'static str],
    /// At least one value between any two that cells and atoms have, and one beyond each end.
    pub all_classes: &'static [&'static str],
}

const fn numbers(name: &'static str) -> ColumnKind {
    ColumnKind {
        name,
        usual: NUMBERS,
        all_classes: &[
            "-9", "-1", "-0.5", "0", "0.25", "0.5", "0.75", "1", "1.25", "1.5", "1.75", "2", "9",
        ],
    }
}

const fn texts(name: &'static str) -> ColumnKind {
    ColumnKind {
        name,
        usual: TEXTS,
        all_classes: &["idle", "heat", "off", "unheard"],
    }
}

pub const COLUMNS: [ColumnKind; 5] = [
    ColumnKind {
        name: "p",
        usual: FLAGS,
        all_classes: FLAGS,
    },
    numbers("x"),
    numbers("y"),
    texts("m"),
    texts("n"),
];

const ATOMS: &[&str] = &[
    "p",
    "p",
    "rise(p)",
    "x > 0",
    "x < 1",
    "(x > 0 & x < 1)",
    "1.5 >= x",
    "x != 1",
    "y == 0.5",
    "y >= 1",
    "x <= y",
    "x == y",
    "delta(x) <= 0",
    "x / y >= 1",
    "y < x + 1",
    "m == \"idle\"",
    "m != \"idle\"",
    "m != \"heat\"",
    "n == \"off\"",
    "m == n",
];

/// A unit for the times, and how many of it make the half second in which random times and bounds count.
#[derive(Clone, Copy, Debug)]
pub struct Clock {
    pub unit: &'static str,
    per_half_second: f64,
}

const CLOCKS: &[Clock] = &[
    Clock {
        unit: "s",
        per_half_second: 0.5,
    },
    Clock {
        unit: "ms",
        per_half_second: 500.0,
    },
    Clock {
        unit: "125ms",
        per_half_second: 4.0,
    },
];

/// A file with the [`COLUMNS`], and how to read it.
#[derive(Clone, Debug)]
pub struct Table {
    /// In half seconds.
    pub times: Vec<i64>,
    pub clock: Clock,
    /// By column and then by row. An empty one is missing.
    cells: Vec<Vec<String>>,
    pub missing: Missing,
}

fn rank(column: &str) -> usize {
    let rank = COLUMNS.iter().position(|kind| kind.name == column);
    rank.expect("a table has only its own columns")
}

impl Table {
    pub fn len(&self) -> usize {
        self.times.len()
    }

    /// What a formula should see in a cell.
    pub fn value(&self, column: &str, index: usize) -> Option<&str> {
        let cells = &self.cells[rank(column)];
        let earliest = if self.missing == Missing::Hold {
            0
        } else {
            index
        };
        let written = cells[earliest..=index]
            .iter()
            .rfind(|cell| !cell.is_empty());
        written.map(String::as_str)
    }

    /// The same table with its times written in seconds.
    pub fn in_seconds(self) -> Self {
        Self {
            clock: CLOCKS[0],
            ..self
        }
    }

    pub fn with_cell(&self, column: &str, index: usize, text: &str) -> Self {
        let mut changed = self.clone();
        changed.cells[rank(column)][index] = text.to_owned();
        changed
    }

    pub fn csv(&self) -> String {
        let names = COLUMNS.map(|kind| kind.name);
        let mut text = format!("time,{}\n", names.join(","));
        for (index, &halves) in self.times.iter().enumerate() {
            text += &(halves as f64 * self.clock.per_half_second).to_string();
            for column in &self.cells {
                text += ",";
                text += &column[index];
            }
            text += "\n";
        }
        text
    }

    /// Writes the file and reads it afresh.
    pub fn bind(&self, formula: &str) -> Result<Arc<Problem>> {
        let options = ReadOptions {
            unit: self.clock.unit.parse().ok(),
            missing: self.missing,
            ..ReadOptions::default()
        };
        bind_with(self.csv(), formula, options)
    }
}

/// A table of up to `longest` rows. Its first row has no gap, so that every column shows its kind.
pub fn table(longest: usize) -> impl Strategy<Value = Table> {
    let policies = select(&[Missing::Refuse, Missing::Hold, Missing::False][..]);
    (1..=longest, policies, select(CLOCKS)).prop_flat_map(|(len, missing, clock)| {
        let columns: Vec<_> = COLUMNS
            .iter()
            .map(|kind| cells(kind, len, missing))
            .collect();
        (sample::times(len), columns).prop_map(move |(times, cells)| Table {
            times,
            clock,
            cells,
            missing,
        })
    })
}

fn cells(
    kind: &ColumnKind,
    len: usize,
    missing: Missing,
) -> impl Strategy<Value = Vec<String>> + use<> {
    let gap_chance = if missing == Missing::Refuse {
        0.0
    } else {
        0.35
    };
    let cell = (select(kind.usual), prop::bool::weighted(gap_chance));
    prop::collection::vec(cell, len).prop_map(|drawn| {
        let mut cells = Vec::new();
        for (text, is_gap) in drawn {
            let is_gap = is_gap && !cells.is_empty();
            cells.push(if is_gap {
                String::new()
            } else {
                text.to_owned()
            });
        }
        cells
    })
}

/// A small formula over a [`Table`], with bounds in seconds. Half of them are under a `G`.
pub fn requirement() -> impl Strategy<Value = String> {
    let grammar = Grammar {
        operators: Operators::All,
        leaves: ATOMS.to_vec(),
        depth: 3,
        size: 6,
        unit: "s",
    };
    let prefix = select(&["", "G "][..]);
    (prefix, grammar.formulas()).prop_map(|(prefix, body)| format!("{prefix}({body})"))
}
