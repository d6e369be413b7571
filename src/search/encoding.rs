//! The definitions of the operators as gates, over all traces of up to some number of rows.

use std::collections::BTreeMap;

use batsat::Lit;
use rustc_hash::FxHashMap;

use super::alphabet::{Alphabet, Test};
use super::budget::{Halt, SearchBudget, Undecided};
use super::clock::SearchClock;
use super::gates::{Choice, Gates, MOST_CLAUSES, Model};
use super::graph::{Graph, Operation, Property, SearchWindow};
use crate::time::{Direction, TickInterval, Ticks};

/// A solver that knows the traces of 1 to `rows` rows. Nodes are added as questions need them.
///
/// Rows past the end of the trace have values too, but no row of the trace depends on them.
pub struct Encoding<'a> {
    pub gates: Gates<'a>,
    pub clock: SearchClock,
    pub alphabet: &'a Alphabet,
    pub rows: usize,
    /// The index of the last row.
    pub last: Choice,
    /// For each column in use, its cell in each row.
    pub cells: BTreeMap<usize, Vec<Choice>>,
    graph: &'a Graph,
    /// For each node in use, its value at each row.
    values: FxHashMap<usize, Vec<Lit>>,
}

impl<'a> Encoding<'a> {
    pub fn new(
        graph: &'a Graph,
        alphabet: &'a Alphabet,
        step: Option<Ticks>,
        rows: usize,
        budget: SearchBudget<'a>,
    ) -> Result<Self, Halt> {
        if rows > MOST_CLAUSES / 4 {
            return Err(Undecided::TooLarge.into());
        }
        let mut gates = Gates::new(rows, budget);
        let mut encoding = Self {
            last: Choice::new(&mut gates, rows),
            gates,
            clock: step.map_or(SearchClock::Free(BTreeMap::new()), SearchClock::Fixed),
            alphabet,
            rows,
            cells: BTreeMap::new(),
            graph,
            values: FxHashMap::default(),
        };
        encoding.take_times_from_their_column(step)?;
        Ok(encoding)
    }

    fn take_times_from_their_column(&mut self, step: Option<Ticks>) -> Result<(), Halt> {
        let Some(listed) = &self.alphabet.timestamps else {
            return Ok(());
        };
        self.add_column(listed.column)?;
        let choices = &self.cells[&listed.column];
        self.clock = SearchClock::Listed {
            times: listed.times.clone(),
            choices: choices.clone(),
        };
        let gap = step.map_or(TickInterval::ALL, |step| TickInterval {
            min: step,
            max: step,
        });
        for row in 1..self.rows {
            self.gates.check()?;
            for index in 1..listed.times.len() {
                let was_reached = choices[row - 1].at_least(index);
                let stays_reached = choices[row].at_least(index);
                self.gates.require(&[!was_reached, stays_reached]);
            }
            let fits = self.clock.within(&mut self.gates, row - 1, row, gap);
            self.gates.require(&[!self.exists(row), fits]);
        }
        Ok(())
    }

    pub fn exists(&self, row: usize) -> Lit {
        self.last.at_least(row)
    }

    pub fn length(&self, model: &Model) -> usize {
        self.last.chosen(model) + 1
    }

    /// For each of `goals`, that it holds at the first row.
    pub fn literals(&mut self, goals: &[Property]) -> Result<Vec<Lit>, Halt> {
        let is_known = |node| self.values.contains_key(&node);
        for node in self.graph.below(goals, is_known) {
            self.gates.check()?;
            let values = self.encode(self.graph.nodes[node])?;
            self.values.insert(node, values);
        }
        Ok(goals.iter().map(|&goal| self.value(goal, 0)).collect())
    }

    fn value(&self, property: Property, row: usize) -> Lit {
        let literal = self.values[&property.node][row];
        if property.negated { !literal } else { literal }
    }

    /// That there is such a row, and `property` holds there.
    fn seen(&mut self, property: Property, row: usize, direction: Direction) -> Lit {
        let value = self.value(property, row);
        match direction {
            Direction::Future => self.gates.and(value, self.exists(row)),
            Direction::Past => value,
        }
    }

    /// The row that lies `count` rows from `row`.
    fn away(&self, row: usize, count: usize, direction: Direction) -> Option<usize> {
        match direction {
            Direction::Future => row.checked_add(count).filter(|&other| other < self.rows),
            Direction::Past => row.checked_sub(count),
        }
    }

    fn each_row(&mut self, gate: impl Fn(&mut Self, usize) -> Lit) -> Result<Vec<Lit>, Halt> {
        let mut values = Vec::with_capacity(self.rows);
        for row in 0..self.rows {
            self.gates.check()?;
            values.push(gate(self, row));
        }
        Ok(values)
    }

    fn encode(&mut self, operation: Operation) -> Result<Vec<Lit>, Halt> {
        match operation {
            Operation::True => Ok(vec![self.gates.truth; self.rows]),
            Operation::Atom(atom) => self.atom(&self.alphabet.tests[atom]),
            Operation::And(left, right) => self.each_row(|this, row| {
                let left = this.value(left, row);
                this.gates.and(left, this.value(right, row))
            }),
            Operation::Xor(left, right) => self.each_row(|this, row| {
                let left = this.value(left, row);
                this.gates.xor(left, this.value(right, row))
            }),
            Operation::Until(direction, left, right) => self.until(direction, left, right),
            Operation::Shift(window, operand) => {
                self.prepare_clock(window)?;
                self.each_row(|this, row| this.hit(window, operand, row, 1))
            }
            Operation::Within(window, operand) => match self.clock {
                SearchClock::Fixed(step) => self.within_steps(window, operand, step),
                _ => self.within(window, operand),
            },
        }
    }

    fn prepare_clock(&mut self, window: SearchWindow) -> Result<(), Halt> {
        let gates = &mut self.gates;
        self.clock.prepare(gates, self.rows, window.interval)
    }

    /// That the row `count` rows from `row` lies in its window, and `operand` holds there.
    fn hit(&mut self, window: SearchWindow, operand: Property, row: usize, count: usize) -> Lit {
        let Some(other) = self.away(row, count, window.direction) else {
            return !self.gates.truth;
        };
        let holds = self.seen(operand, other, window.direction);
        let gates = &mut self.gates;
        let is_inside = self.clock.within(gates, row, other, window.interval);
        gates.and(holds, is_inside)
    }

    fn within(&mut self, window: SearchWindow, operand: Property) -> Result<Vec<Lit>, Halt> {
        self.prepare_clock(window)?;
        self.each_row(|this, row| {
            let hits = (0..this.rows).map(|count| this.hit(window, operand, row, count));
            let hits = hits.collect();
            this.gates.any(hits)
        })
    }

    /// With fixed gaps a window is a number of rows. Its width doubles with each layer of gates.
    fn within_steps(
        &mut self,
        window: SearchWindow,
        operand: Property,
        step: Ticks,
    ) -> Result<Vec<Lit>, Halt> {
        let direction = window.direction;
        let capped = |count: i128| count.min(self.rows as i128) as usize;
        let start = capped((window.interval.min.0 + step.0 - 1) / step.0);
        let end = capped(window.interval.max.0 / step.0 + 1);
        let never = !self.gates.truth;
        if start >= end {
            return Ok(vec![never; self.rows]);
        }
        let mut layer = self.each_row(|this, row| this.seen(operand, row, direction))?;
        let mut width = 1;
        while width < end - start {
            let growth = width.min(end - start - width);
            layer = self.each_row(|this, row| match this.away(row, growth, direction) {
                Some(other) => this.gates.or(layer[row], layer[other]),
                None => layer[row],
            })?;
            width += growth;
        }
        self.each_row(|this, row| match this.away(row, start, direction) {
            Some(first) => layer[first],
            None => never,
        })
    }

    fn until(
        &mut self,
        direction: Direction,
        left: Property,
        right: Property,
    ) -> Result<Vec<Lit>, Halt> {
        let mut beyond = !self.gates.truth;
        let mut values = vec![beyond; self.rows];
        for count in 0..self.rows {
            self.gates.check()?;
            let row = match direction {
                Direction::Future => self.rows - 1 - count,
                Direction::Past => count,
            };
            let arrives = self.seen(right, row, direction);
            let waits = self.gates.and(self.value(left, row), beyond);
            beyond = self.gates.or(arrives, waits);
            values[row] = beyond;
        }
        Ok(values)
    }

    fn add_column(&mut self, column: usize) -> Result<(), Halt> {
        if self.cells.contains_key(&column) {
            return Ok(());
        }
        let count = self.alphabet.columns[column].cells.len();
        if self.alphabet.columns[column].is_constant {
            let choice = Choice::new(&mut self.gates, count);
            self.cells.insert(column, vec![choice; self.rows]);
            return Ok(());
        }
        let mut choices = Vec::with_capacity(self.rows);
        for _ in 0..self.rows {
            self.gates.check()?;
            choices.push(Choice::new(&mut self.gates, count));
        }
        self.cells.insert(column, choices);
        Ok(())
    }

    fn atom(&mut self, test: &Test) -> Result<Vec<Lit>, Halt> {
        for slot in &test.slots {
            self.add_column(slot.column)?;
        }
        self.each_row(|this, row| match test.slots[..] {
            [slot] => this.test_of_one_cell(test, slot.column, row),
            _ => this.test_of_many_cells(test, row),
        })
    }

    fn test_of_one_cell(&mut self, test: &Test, column: usize, row: usize) -> Lit {
        let choice = &self.cells[&column][row];
        let mut ways = Vec::new();
        for run in test.truths.runs() {
            let is_past_it = choice.at_least(run.end);
            ways.push(self.gates.and(choice.at_least(run.start), !is_past_it));
        }
        self.gates.any(ways)
    }

    /// One clause for each combination of cells. Before the first row lie copies of it.
    fn test_of_many_cells(&mut self, test: &Test, row: usize) -> Lit {
        let output = self.gates.input();
        for (combination, holds) in test.truths.iter().enumerate() {
            let mut clause = vec![if holds { output } else { !output }];
            for slot in &test.slots {
                let choice = &self.cells[&slot.column][row.saturating_sub(slot.rows_back)];
                let chosen = choice.exactly(slot.cell_in(combination));
                clause.extend(chosen.into_iter().map(|literal| !literal));
            }
            self.gates.require(&clause);
        }
        output
    }
}
