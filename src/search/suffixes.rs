//! Questions that need only look at the first row.
//!
//! If a trace satisfies `G a` and `a` never looks back, then so does every suffix of it. So where all
//! goals are of that kind but for one `F b`, some trace has `b` at its first row, and it is no longer.
//! That spares the solver from refuting `b` at every row in turn.

use rustc_hash::FxHashSet;

use super::graph::{Graph, Operation, Property};
use crate::time::Direction;

/// Goals that have a trace of some length just if `goals` do, each in the place of its original.
pub fn from_the_first_row(graph: &Graph, goals: &[Property]) -> Vec<Property> {
    let mut simpler = goals.to_vec();
    let is_special = |&index: &usize| !holds_on_every_suffix(graph, goals[index]);
    let special: Vec<usize> = (0..goals.len()).filter(is_special).collect();
    if let [index] = special[..]
        && let Some(awaited) = awaited_by(graph, goals[index])
        && !graph.looks(goals, Direction::Past)
    {
        simpler[index] = awaited;
    }
    simpler
}

/// The `b` of `F b`.
fn awaited_by(graph: &Graph, property: Property) -> Option<Property> {
    match graph.nodes[property.node] {
        Operation::Until(Direction::Future, Property::TRUE, awaited) if !property.negated => {
            Some(awaited)
        }
        _ => None,
    }
}

/// Whether `goal` is a conjunction of formulas `G a`.
fn holds_on_every_suffix(graph: &Graph, goal: Property) -> bool {
    let mut seen = FxHashSet::default();
    let mut pending = vec![goal];
    while let Some(part) = pending.pop() {
        if !seen.insert(part) {
            continue;
        }
        match graph.nodes[part.node] {
            Operation::And(left, right) if !part.negated => pending.extend([left, right]),
            _ if awaited_by(graph, !part).is_some() => {}
            _ => return false,
        }
    }
    true
}
