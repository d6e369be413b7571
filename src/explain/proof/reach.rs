//! The positions that any proof of a claim could use. Only they need a cost.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::operator::Operator;
use super::pinned::Pinned;
use super::{Claim, Rule, Sweep};
use crate::explain::Evaluated;
use crate::explain::operands::{OperandNodes, Side};
use crate::formula::NodeId;
use crate::time::Direction;

/// For each node that a proof of `root` could use, one range that covers all such uses.
pub fn reachable(
    evaluated: &Evaluated,
    root: Claim,
    pinned: &Pinned,
) -> FxHashMap<NodeId, Range<usize>> {
    let formula = &evaluated.problem.formula;
    let mut ranges = FxHashMap::default();
    ranges.insert(root.node, root.run.indices());
    for id in formula.subtree(root.node).rev() {
        let Some(range) = ranges.get(&id).cloned() else {
            continue;
        };
        let below = operand_ranges(evaluated, id, range, pinned);
        for (operand, range) in below.by_node(formula, id) {
            if !range.is_empty() {
                ranges.insert(operand, range);
            }
        }
    }
    ranges
}

/// The indices of each operand that a proof of `id` within `range` could use.
fn operand_ranges(
    evaluated: &Evaluated,
    id: NodeId,
    range: Range<usize>,
    pinned: &Pinned,
) -> OperandNodes<Range<usize>> {
    let mut ranges = OperandNodes::default();
    if let Some(violation) = pinned.violations.get(&id)
        && let Some(mut sweep) = Sweep::new(evaluated, id)
    {
        let axis = sweep.axis;
        let index = axis.mirror(range.start);
        sweep.move_to(index);
        let rule = Rule::Witness(axis.mirror(violation.index()) as u32);
        ranges.right = axis.mirror_range(sweep.premises(index, rule).right);
        return ranges;
    }
    match Operator::of(evaluated, id) {
        Operator::Leaf => {}
        Operator::Pointwise => {
            ranges.left = range.clone();
            ranges.right = range;
        }
        Operator::Gate(gate) => {
            let occurs = |id: NodeId, value: bool| {
                let values = &evaluated.truths[id].value;
                values.find(value, range.clone()).is_some()
            };
            let needs_both = occurs(id, !gate.decided);
            for side in Side::BOTH {
                let is_allowed = pinned.sides.get(&id).is_none_or(|&only| only == side);
                if is_allowed && (needs_both || occurs(gate.operands[side], gate.decisive[side])) {
                    ranges[side] = range.clone();
                }
            }
        }
        Operator::Shift { axis, .. } => {
            ranges.right = match axis.direction {
                Direction::Future => range.start + 1..axis.len().min(range.end + 1),
                Direction::Past => range.start.saturating_sub(1)..range.end - 1,
            };
            if axis.times.has_long_pieces() {
                ranges.right.start = ranges.right.start.min(range.start);
                ranges.right.end = ranges.right.end.max(range.end);
            }
        }
        Operator::Until(sweep) => ranges = until_ranges(sweep, range),
    }
    ranges
}

/// A true value needs nothing after the next break, and a false one nothing from the next witness on.
///
/// Neither of those moves back, and nor does the window, so the last index of `range` bounds them all.
fn until_ranges(mut sweep: Sweep<'_>, range: Range<usize>) -> OperandNodes<Range<usize>> {
    let own = sweep.axis.mirror_range(range);
    sweep.move_to(own.start);
    let window_start = sweep.window.start;
    sweep.move_to(own.end - 1);

    let mut end = 0;
    if sweep.takes_value(true, own.clone()) {
        end = sweep.next_break + 1;
    }
    if sweep.takes_value(false, own.clone()) {
        end = end.max(sweep.next_witness).max(sweep.first_inside);
    }
    end = end.min(sweep.window.end);
    OperandNodes {
        left: sweep.axis.mirror_range(own.start..end),
        right: sweep.axis.mirror_range(window_start..end),
    }
}
