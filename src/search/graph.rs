//! Formulas in one graph of a few operators, in which equal subformulas are one node.

use std::ops::Not;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::formula::Atom;
use crate::time::{Direction, TickInterval, Ticks};

/// A node of a [`Graph`] or its negation. It is true or false at each row of a trace.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Property {
    /// Operands have smaller indices than their operator.
    pub node: usize,
    pub negated: bool,
}

impl Property {
    pub const TRUE: Self = Self {
        node: 0,
        negated: false,
    };
    pub const FALSE: Self = Self {
        node: 0,
        negated: true,
    };

    pub fn negated_if(self, condition: bool) -> Self {
        if condition { !self } else { self }
    }

    fn plain(self) -> Self {
        self.negated_if(self.negated)
    }
}

impl Not for Property {
    type Output = Self;

    fn not(self) -> Self {
        Self {
            negated: !self.negated,
            ..self
        }
    }
}

/// The rows that an operator reads, as seen from its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SearchWindow {
    pub direction: Direction,
    pub interval: TickInterval,
}

impl SearchWindow {
    pub fn endless(direction: Direction) -> Self {
        Self {
            direction,
            interval: TickInterval::ALL,
        }
    }

    pub fn between(self, min: Ticks, max: Ticks) -> Self {
        Self {
            interval: TickInterval { min, max },
            ..self
        }
    }

    pub fn has_end(self) -> bool {
        self.interval.max < TickInterval::ENDLESS
    }
}

/// What a node computes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    True,
    /// An index into [`Graph::atoms`].
    Atom(usize),
    And(Property, Property),
    Xor(Property, Property),
    /// `X` or `Y`.
    Shift(SearchWindow, Property),
    /// `U` or `S` without an interval.
    Until(Direction, Property, Property),
    /// `F` or `O` with an interval.
    Within(SearchWindow, Property),
}

impl Operation {
    pub fn operands(self) -> Vec<Property> {
        match self {
            Self::True | Self::Atom(_) => Vec::new(),
            Self::Shift(_, operand) | Self::Within(_, operand) => vec![operand],
            Self::And(left, right) | Self::Xor(left, right) | Self::Until(_, left, right) => {
                vec![left, right]
            }
        }
    }

    /// Where it looks, unless it is Boolean.
    pub fn direction(self) -> Option<Direction> {
        match self {
            Self::Shift(window, _) | Self::Within(window, _) => Some(window.direction),
            Self::Until(direction, ..) => Some(direction),
            Self::True | Self::Atom(_) | Self::And(..) | Self::Xor(..) => None,
        }
    }

    /// The same operation, looking in `direction`.
    pub fn facing(mut self, direction: Direction) -> Self {
        match &mut self {
            Self::Shift(window, _) | Self::Within(window, _) => window.direction = direction,
            Self::Until(own, ..) => *own = direction,
            Self::True | Self::Atom(_) | Self::And(..) | Self::Xor(..) => {}
        }
        self
    }
}

/// All the formulas of a question.
#[derive(Debug)]
pub struct Graph {
    pub nodes: Vec<Operation>,
    pub atoms: Vec<Atom>,
    node_indices: FxHashMap<Operation, usize>,
    atom_indices: FxHashMap<Atom, usize>,
}

impl Graph {
    pub fn new() -> Self {
        Self {
            nodes: vec![Operation::True],
            atoms: Vec::new(),
            node_indices: FxHashMap::default(),
            atom_indices: FxHashMap::default(),
        }
    }

    fn add(&mut self, operation: Operation) -> Property {
        let node = *self.node_indices.entry(operation).or_insert_with(|| {
            self.nodes.push(operation);
            self.nodes.len() - 1
        });
        Property {
            node,
            negated: false,
        }
    }

    pub fn atom(&mut self, atom: &Atom) -> Property {
        let index = *self.atom_indices.entry(atom.clone()).or_insert_with(|| {
            self.atoms.push(atom.clone());
            self.atoms.len() - 1
        });
        self.add(Operation::Atom(index))
    }

    pub fn and(&mut self, left: Property, right: Property) -> Property {
        let first = left.min(right);
        let second = left.max(right);
        if first == Property::FALSE || first == !second {
            return Property::FALSE;
        }
        if first == Property::TRUE || first == second {
            return second;
        }
        self.add(Operation::And(first, second))
    }

    pub fn or(&mut self, left: Property, right: Property) -> Property {
        !self.and(!left, !right)
    }

    pub fn xor(&mut self, left: Property, right: Property) -> Property {
        let first = left.min(right).plain();
        let second = left.max(right).plain();
        let plain = if first == second {
            Property::FALSE
        } else if first == Property::TRUE {
            !second
        } else {
            self.add(Operation::Xor(first, second))
        };
        plain.negated_if(left.negated != right.negated)
    }

    pub fn shift(&mut self, window: SearchWindow, operand: Property) -> Property {
        if operand == Property::FALSE || window.interval.min > window.interval.max {
            return Property::FALSE;
        }
        self.add(Operation::Shift(window, operand))
    }

    /// `F` or `O`.
    pub fn within(&mut self, window: SearchWindow, operand: Property) -> Property {
        let TickInterval { min, max } = window.interval;
        if operand == Property::FALSE || min > max {
            return Property::FALSE;
        }
        if operand == Property::TRUE && min == Ticks(0) {
            return Property::TRUE;
        }
        if window.interval == TickInterval::ALL {
            return self.untimed_until(window.direction, Property::TRUE, operand);
        }
        self.add(Operation::Within(window, operand))
    }

    /// That `operand` holds at this row or a later one.
    pub fn somewhere(&mut self, operand: Property) -> Property {
        self.within(SearchWindow::endless(Direction::Future), operand)
    }

    pub fn untimed_until(
        &mut self,
        direction: Direction,
        left: Property,
        right: Property,
    ) -> Property {
        if right.node == Property::TRUE.node || left == Property::FALSE || left == right {
            return right;
        }
        self.add(Operation::Until(direction, left, right))
    }

    /// `U` or `S`.
    ///
    /// The nearest row of the window at which `right` holds is the best one. So it is enough that
    /// there is such a row, and that `left` lasts up to the window and from there until `right`.
    pub fn until(&mut self, window: SearchWindow, left: Property, right: Property) -> Property {
        if left == Property::TRUE {
            return self.within(window, right);
        }
        let min = window.interval.min;
        let mut lasts = self.untimed_until(window.direction, left, right);
        if min > Ticks(0) {
            let goes_on = self.shift(SearchWindow::endless(window.direction), lasts);
            let carries = self.and(left, goes_on);
            let before = window.between(Ticks(0), min - Ticks(1));
            lasts = !self.within(before, !carries);
        }
        if !window.has_end() {
            return lasts;
        }
        let arrives = self.within(window, right);
        self.and(lasts, arrives)
    }

    /// The nodes that `roots` depend on, operands first, without those that are `known`.
    pub fn below(&self, roots: &[Property], known: impl Fn(usize) -> bool) -> Vec<usize> {
        let mut seen = FxHashSet::default();
        let mut pending = roots.to_vec();
        while let Some(Property { node, .. }) = pending.pop() {
            if !known(node) && seen.insert(node) {
                pending.extend(self.nodes[node].operands());
            }
        }
        let mut nodes = Vec::from_iter(seen);
        nodes.sort_unstable();
        nodes
    }

    /// Whether an operator under `roots` looks in `direction`.
    pub fn looks(&self, roots: &[Property], direction: Direction) -> bool {
        let mut nodes = self.below(roots, |_| false).into_iter();
        nodes.any(|node| self.nodes[node].direction() == Some(direction))
    }

    /// The nodes under `goals` whose being true can help them hold.
    fn wanted(&self, goals: &[Property]) -> FxHashSet<usize> {
        let mut seen = FxHashSet::default();
        let mut pending = goals.to_vec();
        while let Some(property) = pending.pop() {
            if !seen.insert(property) {
                continue;
            }
            let operation = self.nodes[property.node];
            for operand in operation.operands() {
                pending.push(operand.negated_if(property.negated));
                if matches!(operation, Operation::Xor(..)) {
                    pending.push(operand.negated_if(!property.negated));
                }
            }
        }
        seen.retain(|property| !property.negated);
        seen.iter().map(|property| property.node).collect()
    }

    /// The rows that `goals` take if each operator that asks for a row gets its own.
    ///
    /// Under a fixed `step`, every window takes all the rows that it spans.
    pub fn rows_looked_at(&self, goals: &[Property], step: Option<Ticks>) -> usize {
        let wanted = self.wanted(goals);
        let mut rows: usize = 1;
        for node in self.below(goals, |_| false) {
            let own = match (self.nodes[node], step) {
                (Operation::Within(window, _), Some(step)) => {
                    let TickInterval { min, max } = window.interval;
                    let farthest = if window.has_end() { max } else { min };
                    usize::try_from(farthest.0 / step.0 + 1).unwrap_or(usize::MAX)
                }
                (operation, _) => {
                    usize::from(operation.direction().is_some() && wanted.contains(&node))
                }
            };
            rows = rows.saturating_add(own);
        }
        rows
    }
}
