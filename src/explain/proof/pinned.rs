//! The reasons that a proof takes whatever they cost, because a user expects them.

use rustc_hash::FxHashMap;

use crate::explain::operands::{GateOperands, Side};
use crate::explain::{Evaluated, Violations, blame};
use crate::formula::NodeId;
use crate::time::Position;

/// Reasons for outermost operators, at the position being explained.
#[derive(Debug, Default)]
pub struct Pinned {
    /// For a `G` or `H` that fails, its nearest violation, a settled one before an open one.
    pub violations: FxHashMap<NodeId, Position>,
    /// Where several of those fail: for a gate above them, the only operand that decides it for good.
    pub sides: FxHashMap<NodeId, Side>,
}

impl Pinned {
    pub fn new(evaluated: &Evaluated, top: NodeId, position: Position) -> Self {
        let Evaluated { problem, truths } = evaluated;
        let formula = &problem.formula;
        let mut pinned = Self::default();
        for invariant in blame::failing_invariants(formula, truths, top, position) {
            if let Some(found) = Violations::of(problem, truths, &[invariant], position) {
                pinned
                    .violations
                    .insert(invariant.operator, found.nearest());
            }
        }
        if pinned.violations.len() > 1 {
            for id in blame::outermost(formula, top) {
                let gate = GateOperands::of(formula, id);
                if let Some(side) = gate.and_then(|gate| settling_side(evaluated, gate, position)) {
                    pinned.sides.insert(id, side);
                }
            }
        }
        pinned
    }
}

/// The operand that decides `gate` with a settled value, if exactly one does.
fn settling_side(evaluated: &Evaluated, gate: GateOperands, position: Position) -> Option<Side> {
    let index = position.index();
    let settles = |side: Side| {
        let truth = &evaluated.truths[gate.operands[side]];
        truth.value.get(index) == gate.decisive[side] && !truth.is_open(index)
    };
    match (settles(Side::Left), settles(Side::Right)) {
        (true, false) => Some(Side::Left),
        (false, true) => Some(Side::Right),
        _ => None,
    }
}
