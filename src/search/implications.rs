//! Which properties imply which, as far as their shapes tell.
//!
//! A solver is slow to see that an edit deep inside a formula carries through the operators around
//! it. But those are monotone, and so a few rules carry it up at once.

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Graph, Operation, Property, SearchWindow};
use crate::time::{TickInterval, Ticks};

/// The table has four entries for each pair of nodes, so larger graphs get none.
const MOST_NODES: usize = 400;

/// That one property implies another at every row.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Implication {
    pub premise: Property,
    pub conclusion: Property,
}

impl Implication {
    pub fn converse(self) -> Self {
        Self {
            premise: self.conclusion,
            conclusion: self.premise,
        }
    }
}

/// Implications between the nodes under some roots. One that is missing may still be true.
pub struct Implications<'a> {
    graph: &'a Graph,
    /// Each node and then its negation, operands first.
    properties: Vec<Property>,
    /// By node: its place in `properties`.
    places: FxHashMap<usize, usize>,
    /// Those that have been proved otherwise.
    lemmas: FxHashSet<Implication>,
    /// By the places of premise and conclusion.
    table: Vec<bool>,
}

impl<'a> Implications<'a> {
    pub fn new(graph: &'a Graph, roots: &[Property]) -> Option<Self> {
        let nodes = graph.below(roots, |_| false);
        if nodes.len() > MOST_NODES {
            return None;
        }
        let mut properties = Vec::new();
        let mut places = FxHashMap::default();
        for node in nodes {
            places.insert(node, properties.len());
            properties.extend([false, true].map(|negated| Property { node, negated }));
        }
        let mut implications = Self {
            graph,
            table: vec![false; properties.len().pow(2)],
            properties,
            places,
            lemmas: FxHashSet::default(),
        };
        implications.derive();
        Some(implications)
    }

    /// Takes `lemma` as true, with all that follows from it.
    pub fn add(&mut self, lemma: Implication) {
        self.lemmas.insert(lemma);
        self.derive();
    }

    pub fn has(&self, implication: Implication) -> bool {
        self.implies(implication.premise, implication.conclusion)
    }

    fn entry(&self, premise: Property, conclusion: Property) -> Option<usize> {
        let place = |of: Property| Some(self.places.get(&of.node)? + usize::from(of.negated));
        Some(place(premise)? * self.properties.len() + place(conclusion)?)
    }

    fn implies(&self, premise: Property, conclusion: Property) -> bool {
        let is_plain = premise == conclusion || premise == Property::FALSE;
        let entry = self.entry(premise, conclusion);
        is_plain || conclusion == Property::TRUE || entry.is_some_and(|entry| self.table[entry])
    }

    /// Fills the table. Each rule rests on an operand of one side or both, whose entries come first.
    fn derive(&mut self) {
        let count = self.properties.len();
        for entry in 0..self.table.len() {
            let premise = self.properties[entry / count];
            let conclusion = self.properties[entry % count];
            if self.follows(premise, conclusion) || self.follows(!conclusion, !premise) {
                let contrapositive = self.entry(!conclusion, !premise).unwrap_or(entry);
                self.table[entry] = true;
                self.table[contrapositive] = true;
            }
        }
    }

    /// The rules, without their contrapositives.
    fn follows(&self, premise: Property, conclusion: Property) -> bool {
        let lemma = Implication {
            premise,
            conclusion,
        };
        self.lemmas.contains(&lemma)
            || self.follows_from_operands(premise, conclusion)
            || self.follows_by_monotony(premise, conclusion)
    }

    /// Whether the premise implies enough of the conclusion's operands.
    fn follows_from_operands(&self, premise: Property, conclusion: Property) -> bool {
        let gives = |operand| self.implies(premise, operand);
        match (self.graph.nodes[conclusion.node], conclusion.negated) {
            (Operation::And(left, right), false) => gives(left) && gives(right),
            (Operation::And(left, right), true) => gives(!left) || gives(!right),
            (Operation::Until(_, _, right), false) => gives(right),
            (Operation::Within(window, operand), false) => {
                window.interval.min == Ticks(0) && gives(operand)
            }
            _ => false,
        }
    }

    /// Whether the two apply one operator, and the premise's asks no less of stronger operands.
    fn follows_by_monotony(&self, premise: Property, conclusion: Property) -> bool {
        use Operation::{Shift, Until, Within, Xor};
        let strong = self.graph.nodes[premise.node];
        let weak = self.graph.nodes[conclusion.node];
        let is_same = |a, b| self.implies(a, b) && self.implies(b, a);
        if let (Xor(a, b), Xor(c, d)) = (strong, weak) {
            let flips = premise.negated != conclusion.negated;
            let matches = |c: Property, d: Property| {
                let is_straight = is_same(a, c) && is_same(b, d.negated_if(flips));
                is_straight || is_same(a, !c) && is_same(b, d.negated_if(!flips))
            };
            return matches(c, d) || matches(d, c);
        }
        if premise.negated || conclusion.negated {
            return false;
        }
        match (strong, weak) {
            (Shift(inner, a), Shift(outer, b)) | (Within(inner, a), Within(outer, b)) => {
                encloses(outer, inner) && self.implies(a, b)
            }
            (Shift(inner, a) | Within(inner, a), Until(direction, Property::TRUE, _)) => {
                inner.direction == direction && self.implies(a, conclusion)
            }
            (Until(own, a, b), Until(other, c, _)) => {
                own == other && self.implies(a, c) && self.implies(b, conclusion)
            }
            _ => false,
        }
    }
}

fn encloses(outer: SearchWindow, inner: SearchWindow) -> bool {
    let TickInterval { min, max } = inner.interval;
    let interval = outer.interval;
    outer.direction == inner.direction && interval.contains(min) && interval.contains(max)
}
