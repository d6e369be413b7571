//! Random tables whose values are held, and the same written out with a row at every tick.

use std::sync::Arc;

use proptest::prelude::*;
use proptest::sample::select;

use super::bind_with;
use super::table::{COLUMNS, Table, table};
use crate::engine::Problem;
use crate::error::Result;
use crate::time::{Decimal, Ticks};
use crate::trace::{Missing, ReadOptions};

/// `formula` on the trace in `file`, whose values are held.
pub fn held_with(file: &str, formula: &str, options: ReadOptions) -> Result<Arc<Problem>> {
    let options = ReadOptions {
        held: true,
        ..options
    };
    bind_with(file, formula, options)
}

pub fn bind_held(file: &str, formula: &str) -> Arc<Problem> {
    held_with(file, formula, ReadOptions::default()).unwrap_or_else(|error| panic!("{error}"))
}

/// A table whose times count seconds, and whose last row lasts for a while.
#[derive(Clone, Debug)]
pub struct HeldTable {
    pub table: Table,
    /// The whole seconds from the last row to the horizon.
    pub lasts: i64,
}

pub fn held_table(longest: usize) -> impl Strategy<Value = HeldTable> {
    let parts = (table(longest), select(&[0, 0, 1, 4][..]));
    parts.prop_map(|(table, lasts)| HeldTable {
        table: table.in_seconds(),
        lasts,
    })
}

impl HeldTable {
    /// In tenths of a second.
    fn horizon(&self) -> i64 {
        5 * self.table.times[self.table.len() - 1] + 10 * self.lasts
    }

    pub fn bind(&self, formula: &str) -> Arc<Problem> {
        let rows = self.table.bind(formula).unwrap();
        let horizon = Decimal::new(self.horizon().into(), -1);
        let horizon = horizon.scaled(rows.times().scale().decimals).unwrap();
        let mut trace = rows.trace.clone().with_horizon(Ticks(horizon));
        trace.held = true;
        Arc::new(Problem::new(rows.formula.clone(), trace).unwrap())
    }

    /// `formula`, whose bounds have at most one decimal, on the table with a row at every tick.
    pub fn written_out(&self, formula: &str) -> Arc<Problem> {
        let times = &self.table.times;
        let has_fraction = has_fractional_bound(formula) || times.iter().any(|time| time % 2 != 0);
        let tick = if has_fraction { 1 } else { 10 };
        let names = COLUMNS.map(|kind| kind.name);
        let mut file = format!("time_s,{}\n", names.join(","));
        for tenths in (5 * times[0]..=self.horizon()).step_by(tick) {
            let row = times.iter().rposition(|&halves| 5 * halves <= tenths);
            let cells = names.map(|name| self.table.value(name, row.unwrap()).unwrap_or(""));
            file += &format!("{},{}\n", Decimal::new(tenths.into(), -1), cells.join(","));
        }
        let options = ReadOptions {
            missing: Missing::False,
            ..ReadOptions::default()
        };
        bind_with(file, formula, options).unwrap()
    }
}

/// Whether an interval, which has no blanks, has a decimal point. No other comma lacks a blank.
fn has_fractional_bound(formula: &str) -> bool {
    let mut words = formula.split(' ');
    words.any(|word| word.contains(',') && word.contains('.'))
}
