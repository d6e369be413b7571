//! The SAT solver, fed with Boolean gates. Equal gates are built once.

use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, lbool};
use rustc_hash::FxHashMap;

use super::budget::{Halt, SearchBudget, Undecided};
use super::distances::{Distances, Separation};
use crate::time::Ticks;

/// The most clauses of one solver, which then takes about 200 MB.
pub const MOST_CLAUSES: usize = 2_000_000;
/// The conflicts after which a brief attempt gives up.
pub const BRIEF_CONFLICTS: u64 = 2000;

/// How hard the solver tries.
#[derive(Clone, Copy, PartialEq)]
pub enum Effort {
    /// It gives up after this many conflicts. No clock decides that, so results repeat.
    Conflicts(u64),
    /// It goes on until the time is up.
    Full,
}

impl Effort {
    pub const BRIEF: Self = Self::Conflicts(BRIEF_CONFLICTS);
}

/// What the solver says of some assumptions.
pub enum Solved {
    Satisfied(Model),
    /// These of the assumptions cannot hold together.
    Refuted(Vec<Lit>),
    GaveUp,
}

/// A value for each variable, and the free timestamps that go with them.
#[derive(Clone)]
pub struct Model {
    values: Vec<lbool>,
    pub times: Vec<Ticks>,
}

impl Model {
    /// A literal that is newer than the model is not true in it, and nor is its negation.
    pub fn is_true(&self, literal: Lit) -> bool {
        let value = self.values.get(literal.var().idx() as usize);
        value == Some(&lbool::new(literal.sign()))
    }
}

/// Tells the solver when to stop.
struct Watch<'a> {
    budget: SearchBudget<'a>,
    conflicts_left: u64,
}

impl Callbacks for Watch<'_> {
    fn on_new_clause(&mut self, _: &[Lit], _: ClauseKind) {
        self.conflicts_left = self.conflicts_left.saturating_sub(1);
    }

    fn stop(&self) -> bool {
        self.conflicts_left == 0 || self.budget.check().is_err()
    }
}

/// A solver, and the gates that it has been given.
pub struct Gates<'a> {
    /// The literal that is always true.
    pub truth: Lit,
    solver: Solver<Watch<'a>>,
    distances: Distances,
    ands: FxHashMap<(Lit, Lit), Lit>,
    ors: FxHashMap<Vec<Lit>, Lit>,
    /// The clauses and the inputs so far.
    size: usize,
    /// Room for the clause being added.
    clause: Vec<Lit>,
}

impl<'a> Gates<'a> {
    pub fn new(rows: usize, budget: SearchBudget<'a>) -> Self {
        let watch = Watch {
            budget,
            conflicts_left: 0,
        };
        let mut solver = Solver::new(SolverOpts::default(), watch);
        let truth = Lit::new(solver.new_var_default(), true);
        solver.add_clause_reuse(&mut vec![truth]);
        Self {
            truth,
            solver,
            distances: Distances::new(rows),
            ands: FxHashMap::default(),
            ors: FxHashMap::default(),
            size: 0,
            clause: Vec::new(),
        }
    }

    /// Sets the budget for all that follows.
    pub fn spend(&mut self, budget: SearchBudget<'a>) {
        self.solver.cb_mut().budget = budget;
    }

    /// Fails once the time or the memory is used up.
    pub fn check(&self) -> Result<(), Halt> {
        if self.size > MOST_CLAUSES {
            return Err(Undecided::TooLarge.into());
        }
        self.solver.cb().budget.check()
    }

    pub fn constant(&self, value: bool) -> Lit {
        if value { self.truth } else { !self.truth }
    }

    /// A new variable. The solver tries false first.
    pub fn input(&mut self) -> Lit {
        self.size += 1;
        Lit::new(self.solver.new_var_default(), true)
    }

    /// A new variable that is true just if the free timestamps have this separation.
    pub fn separation(&mut self, meaning: Separation) -> Lit {
        let literal = self.input();
        self.distances.define(literal, meaning);
        literal
    }

    /// Requires one of `literals` to hold.
    pub fn require(&mut self, literals: &[Lit]) {
        self.size += 1;
        self.clause.clear();
        self.clause.extend_from_slice(literals);
        self.solver.add_clause_reuse(&mut self.clause);
    }

    pub fn and(&mut self, left: Lit, right: Lit) -> Lit {
        let first = left.min(right);
        let second = left.max(right);
        if first == !self.truth || first == !second {
            return !self.truth;
        }
        if first == self.truth || first == second {
            return second;
        }
        if let Some(&known) = self.ands.get(&(first, second)) {
            return known;
        }
        let output = self.input();
        self.require(&[!output, first]);
        self.require(&[!output, second]);
        self.require(&[output, !first, !second]);
        self.ands.insert((first, second), output);
        output
    }

    pub fn or(&mut self, left: Lit, right: Lit) -> Lit {
        !self.and(!left, !right)
    }

    pub fn xor(&mut self, left: Lit, right: Lit) -> Lit {
        let only_left = self.and(left, !right);
        let only_right = self.and(!left, right);
        self.or(only_left, only_right)
    }

    pub fn any(&mut self, mut inputs: Vec<Lit>) -> Lit {
        inputs.retain(|&input| input != !self.truth);
        inputs.sort_unstable();
        inputs.dedup();
        match inputs[..] {
            [] => return !self.truth,
            [first, ..] if first == self.truth => return first,
            [only] => return only,
            [left, right] => return self.or(left, right),
            _ => {}
        }
        if let Some(&known) = self.ors.get(&inputs) {
            return known;
        }
        let output = self.input();
        for &input in &inputs {
            self.require(&[output, !input]);
        }
        self.require(&[&inputs[..], &[!output]].concat());
        self.ors.insert(inputs, output);
        output
    }

    pub fn solve(&mut self, assumptions: &[Lit], effort: Effort) -> Result<Solved, Halt> {
        self.solver.cb_mut().conflicts_left = match effort {
            Effort::Conflicts(conflicts) => conflicts,
            Effort::Full => u64::MAX,
        };
        let distances = &mut self.distances;
        let answer = self.solver.solve_limited_th(distances, assumptions);
        if answer == lbool::TRUE {
            return Ok(Solved::Satisfied(Model {
                values: self.solver.get_model().to_vec(),
                times: self.distances.times(),
            }));
        }
        if answer == lbool::FALSE {
            let core = self.solver.unsat_core().iter().map(|&literal| !literal);
            return Ok(Solved::Refuted(core.collect()));
        }
        self.check()?;
        Ok(Solved::GaveUp)
    }
}

/// A choice among several things in a row, by one literal for each "this or a later one".
#[derive(Clone)]
pub struct Choice {
    /// The first is true. One more than there are things ends it, and is false.
    from: Vec<Lit>,
}

impl Choice {
    pub fn new(gates: &mut Gates, count: usize) -> Self {
        let mut from = vec![gates.truth];
        for index in 1..count {
            let literal = gates.input();
            gates.require(&[!literal, from[index - 1]]);
            from.push(literal);
        }
        from.push(!gates.truth);
        Self { from }
    }

    /// That the index chosen is at least `index`.
    pub fn at_least(&self, index: usize) -> Lit {
        self.from[index]
    }

    /// The literals that together say that `index` is chosen.
    pub fn exactly(&self, index: usize) -> Vec<Lit> {
        vec![self.from[index], !self.from[index + 1]]
    }

    pub fn chosen(&self, model: &Model) -> usize {
        self.from[1..].partition_point(|&literal| model.is_true(literal))
    }
}
