//! Keeps the solver's claims about distances in time consistent with some timestamps.
//!
//! To the solver, "rows i and j are at least d apart" is a variable like any other, so an hour's
//! bound costs no more than a second's. Each claim that it makes is an edge between two rows. The
//! timestamps move later until they respect all edges, and a cycle that would move them for ever
//! goes back to the solver as a conflict.

use std::collections::VecDeque;

use batsat::{Lit, Theory, TheoryArg};

use crate::time::Ticks;

/// What a variable stands for: the row `later` comes at least `distance` after `earlier`.
#[derive(Clone, Copy)]
pub struct Separation {
    pub earlier: usize,
    pub later: usize,
    pub distance: Ticks,
}

/// The time of `to` is at least that of `from` plus `weight`, which may be negative.
#[derive(Clone, Copy)]
struct Edge {
    from: usize,
    to: usize,
    weight: Ticks,
    /// The claim behind it. That time never decreases needs none.
    claim: Option<Lit>,
}

/// The state at the start of one of the solver's decision levels.
#[derive(Clone, Copy)]
struct Level {
    claims_read: usize,
    edges: usize,
}

/// The claims in force, and timestamps that respect them.
pub struct Distances {
    /// By variable.
    meanings: Vec<Option<Separation>>,
    times: Vec<Ticks>,
    /// By the row that they leave.
    edges: Vec<Vec<Edge>>,
    /// The row that each claimed edge leaves, oldest first.
    added: Vec<usize>,
    claims_read: usize,
    levels: Vec<Level>,
    /// By row: the edge that last moved it.
    causes: Vec<Option<Edge>>,
}

impl Distances {
    pub fn new(rows: usize) -> Self {
        let mut edges = vec![Vec::new(); rows];
        for row in 1..rows {
            edges[row - 1].push(Edge {
                from: row - 1,
                to: row,
                weight: Ticks(0),
                claim: None,
            });
        }
        Self {
            meanings: Vec::new(),
            times: vec![Ticks(0); rows],
            edges,
            added: Vec::new(),
            claims_read: 0,
            levels: Vec::new(),
            causes: vec![None; rows],
        }
    }

    /// Gives a new, positive literal its meaning.
    pub fn define(&mut self, literal: Lit, meaning: Separation) {
        self.meanings.resize(literal.var().idx() as usize, None);
        self.meanings.push(Some(meaning));
    }

    /// Timestamps from 0 on that fit the solver's last model.
    pub fn times(&self) -> Vec<Ticks> {
        self.times.iter().map(|&at| at - self.times[0]).collect()
    }

    fn edge(&self, claim: Lit) -> Option<Edge> {
        let meaning = (*self.meanings.get(claim.var().idx() as usize)?)?;
        Some(if claim.sign() {
            Edge {
                from: meaning.earlier,
                to: meaning.later,
                weight: meaning.distance,
                claim: Some(claim),
            }
        } else {
            Edge {
                from: meaning.later,
                to: meaning.earlier,
                weight: Ticks(1) - meaning.distance,
                claim: Some(claim),
            }
        })
    }

    fn is_broken(&self, edge: &Edge) -> bool {
        self.times[edge.to] < self.times[edge.from] + edge.weight
    }

    /// Moves rows later until `new` is respected too. If its own start would have to move, nothing
    /// moves, and the error is the clause that forbids the cycle.
    fn make_room(&mut self, new: Edge) -> Result<(), Vec<Lit>> {
        if !self.is_broken(&new) {
            return Ok(());
        }
        let before = self.times.clone();
        let mut pending = VecDeque::from([new]);
        while let Some(edge) = pending.pop_front() {
            if !self.is_broken(&edge) {
                continue;
            }
            self.causes[edge.to] = Some(edge);
            if edge.to == new.from {
                self.times = before;
                return Err(self.clause_against_cycle(new.from));
            }
            self.times[edge.to] = self.times[edge.from] + edge.weight;
            let onward = self.edges[edge.to].iter();
            pending.extend(onward.filter(|next| self.is_broken(next)));
        }
        Ok(())
    }

    fn clause_against_cycle(&self, start: usize) -> Vec<Lit> {
        let mut clause = Vec::new();
        let mut row = start;
        loop {
            let edge = self.causes[row].expect("each row on the cycle was moved");
            clause.extend(edge.claim.map(|claim| !claim));
            row = edge.from;
            if row == start {
                return clause;
            }
        }
    }
}

impl Theory for Distances {
    fn partial_check(&mut self, solver: &mut TheoryArg) {
        while let Some(&claim) = solver.model().get(self.claims_read) {
            if let Some(edge) = self.edge(claim) {
                if let Err(clause) = self.make_room(edge) {
                    solver.raise_conflict(&clause, false);
                    return;
                }
                self.edges[edge.from].push(edge);
                self.added.push(edge.from);
            }
            self.claims_read += 1;
        }
    }

    fn final_check(&mut self, solver: &mut TheoryArg) {
        self.partial_check(solver);
    }

    fn create_level(&mut self) {
        self.levels.push(Level {
            claims_read: self.claims_read,
            edges: self.added.len(),
        });
    }

    fn pop_levels(&mut self, count: usize) {
        let kept = self.levels.len() - count;
        let level = self.levels[kept];
        self.levels.truncate(kept);
        self.claims_read = level.claims_read;
        for row in self.added.drain(level.edges..) {
            self.edges[row].pop();
        }
    }

    fn n_levels(&self) -> usize {
        self.levels.len()
    }

    fn explain_propagation(&mut self, _: Lit) -> &[Lit] {
        unreachable!("distances raise conflicts, and propagate nothing")
    }
}
