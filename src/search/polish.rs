//! Makes a trace easy to read: short, with distinct and round times, few true flags and round numbers.
//!
//! Each preference is one more assumption, which is kept if a trace still exists.

use batsat::Lit;

use super::budget::Halt;
use super::clock::SearchClock;
use super::distances::Separation;
use super::encoding::Encoding;
use super::gates::{Effort, Model, Solved};
use super::graph::Property;
use super::grid::TimeGrid;
use crate::error::Result;
use crate::time::{TickInterval, Ticks};

/// The most timestamps of one roundness that are tried for a row.
const TIMES_TRIED: usize = 12;
/// The most cells that are tried for one row of a column.
const CELLS_TRIED: usize = 12;

/// A trace in the terms of an alphabet.
pub struct Rows {
    pub times: Vec<Ticks>,
    /// By column and then by row, an index into the column's cells.
    pub cells: Vec<Vec<usize>>,
}

/// The best trace for `goals` that there is time to find. `model` is one to start from.
pub fn polish(
    encoding: &mut Encoding,
    goals: &[Property],
    model: Model,
    grid: &TimeGrid,
) -> Result<Rows> {
    let mut polisher = Polisher {
        encoding,
        grid,
        model,
        kept: Vec::new(),
    };
    if let Err(halt) = polisher.improve(goals) {
        // The trace so far is right, if less tidy.
        halt.undecided()?;
    }
    Ok(polisher.rows())
}

struct Polisher<'a, 'b> {
    encoding: &'a mut Encoding<'b>,
    grid: &'a TimeGrid,
    /// It satisfies all that is kept.
    model: Model,
    kept: Vec<Lit>,
}

impl Polisher<'_, '_> {
    fn improve(&mut self, goals: &[Property]) -> Result<(), Halt> {
        self.kept = self.encoding.literals(goals)?;
        self.shorten()?;
        for row in 1..self.length() {
            self.separate(row)?;
        }
        if let Some(listed) = &self.encoding.alphabet.timestamps {
            for row in 0..self.length() {
                self.simplify_cell(listed.column, row)?;
            }
        }
        let columns: Vec<usize> = self.encoding.cells.keys().copied().collect();
        for column in columns {
            for row in (0..self.length()).rev() {
                self.simplify_cell(column, row)?;
            }
        }
        if matches!(self.encoding.clock, SearchClock::Free(_)) {
            for row in 1..self.length() {
                self.round_time(row)?;
            }
        }
        Ok(())
    }

    fn length(&self) -> usize {
        self.encoding.length(&self.model)
    }

    /// Keeps `wishes` if some trace has them all, and tells whether one has.
    fn prefer(&mut self, wishes: &[Lit]) -> Result<bool, Halt> {
        let before = self.kept.len();
        let truth = self.encoding.gates.truth;
        self.kept
            .extend(wishes.iter().filter(|&&wish| wish != truth));
        if wishes.iter().all(|&wish| self.model.is_true(wish)) {
            return Ok(true);
        }
        if let Solved::Satisfied(model) = self.encoding.gates.solve(&self.kept, Effort::BRIEF)? {
            self.model = model;
            return Ok(true);
        }
        self.kept.truncate(before);
        Ok(false)
    }

    fn shorten(&mut self) -> Result<(), Halt> {
        let mut too_few = 0;
        while too_few + 1 < self.length() {
            let rows = too_few.midpoint(self.length());
            if !self.prefer(&[!self.encoding.exists(rows)])? {
                too_few = rows;
            }
        }
        self.kept
            .extend(self.encoding.last.exactly(self.length() - 1));
        Ok(())
    }

    /// The gaps that count as round, from the stride down: 100, 50, 10, 5 and so on.
    fn round_gaps(&self) -> Vec<Ticks> {
        let mut gaps = Vec::new();
        let mut power = self.grid.stride.0;
        while power >= 10 {
            gaps.extend([Ticks(power), Ticks(power / 2)]);
            power /= 10;
        }
        gaps.push(Ticks(1));
        gaps
    }

    /// Gives `row` a later time than the one before, by a gap that is not tiny.
    fn separate(&mut self, row: usize) -> Result<(), Halt> {
        for distance in self.round_gaps() {
            let separation = Separation {
                earlier: row - 1,
                later: row,
                distance,
            };
            let gates = &mut self.encoding.gates;
            let is_apart = self.encoding.clock.apart(gates, separation);
            if self.prefer(&[is_apart])? {
                break;
            }
        }
        Ok(())
    }

    fn simplify_cell(&mut self, column: usize, row: usize) -> Result<(), Halt> {
        let preferred = &self.encoding.alphabet.columns[column].preferred;
        for &cell in preferred.iter().take(CELLS_TRIED) {
            let wishes = self.encoding.cells[&column][row].exactly(cell);
            if self.prefer(&wishes)? {
                break;
            }
        }
        Ok(())
    }

    /// Fixes the time of `row`. Those of the rows before it are fixed already.
    fn round_time(&mut self, row: usize) -> Result<(), Halt> {
        for gap in self.round_gaps() {
            for time in self.candidate_times(row, gap) {
                if self.prefer_time(row, time)? {
                    return Ok(());
                }
            }
        }
        if !self.prefer_time(row, self.model.times[row - 1])? {
            self.prefer_time(row, self.model.times[row])?;
        }
        Ok(())
    }

    /// Multiples of `gap` that follow the last row, or lie at or just after a bound from some row.
    fn candidate_times(&self, row: usize, gap: Ticks) -> Vec<Ticks> {
        let previous = self.model.times[row - 1];
        let round_up = |time: Ticks| Ticks((time.0 + gap.0 - 1) / gap.0 * gap.0);
        let mut times = vec![round_up(previous + Ticks(1))];
        for &start in &self.model.times[..row] {
            for &bound in &self.grid.bounds {
                times.extend([round_up(start + bound), round_up(start + bound + Ticks(1))]);
            }
        }
        times.retain(|&time| time > previous);
        times.sort();
        times.dedup();
        times.truncate(TIMES_TRIED);
        let present = round_up(self.model.times[row]);
        times.extend(
            [present - gap, present]
                .iter()
                .filter(|&&time| time > previous),
        );
        times
    }

    fn prefer_time(&mut self, row: usize, time: Ticks) -> Result<bool, Halt> {
        let point = TickInterval {
            min: time,
            max: time,
        };
        let gates = &mut self.encoding.gates;
        let is_then = self.encoding.clock.within(gates, 0, row, point);
        self.prefer(&[is_then])
    }

    fn rows(&self) -> Rows {
        let rows = 0..self.length();
        let mut cells = Vec::new();
        for (index, column) in self.encoding.alphabet.columns.iter().enumerate() {
            let cell = |row: usize| match self.encoding.cells.get(&index) {
                Some(choices) => choices[row].chosen(&self.model),
                None => column.preferred[0],
            };
            cells.push(rows.clone().map(cell).collect());
        }
        let time = |row| self.encoding.clock.time(&self.model, row);
        Rows {
            times: rows.map(time).collect(),
            cells,
        }
    }
}
