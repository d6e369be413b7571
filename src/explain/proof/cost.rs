//! Choosing the proof with the fewest cells, in time linear in the positions that it could reach.
//!
//! The *cost* of a node at a position is the number of cells in its smallest proof, counted with repeats. Costs are
//! worked out from the leaves up, and each is dropped once its parent has used it. Only the choices are kept.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::operator::Operator;
use super::pinned::Pinned;
use super::sums::Costs;
use super::until_cost;
use super::{Budget, Claim, Rule, reach};
use crate::bits::Bits;
use crate::error::Result;
use crate::explain::Evaluated;
use crate::explain::operands::{GateOperands, OperandNodes, Side};
use crate::formula::NodeId;
use crate::progress::Progress;

/// The best reason at each position of a node's range, where there can be several.
#[derive(Debug)]
pub enum Choices {
    /// From index `start` on, where a gate is proved by its right operand rather than its left.
    Sides { start: usize, by_right: Bits },
    /// From index `start` of the operator's axis on.
    Rules { start: usize, rules: Vec<Rule> },
}

/// A node's costs throughout its range, and the choices that achieve them.
struct Priced {
    cells: Vec<u32>,
    choices: Option<Choices>,
}

impl Priced {
    fn without_choice(cells: impl Iterator<Item = u32>) -> Self {
        Self {
            cells: cells.collect(),
            choices: None,
        }
    }
}

/// The choices for every node that a proof of `root` could use, unless that is past the budget.
pub fn choose(
    evaluated: &Evaluated,
    root: Claim,
    pinned: &Pinned,
    budget: Budget,
    progress: &Progress,
) -> Result<Option<FxHashMap<NodeId, Choices>>> {
    let formula = &evaluated.problem.formula;
    let ranges = reach::reachable(evaluated, root, pinned);
    let total: usize = ranges.values().map(Range::len).sum();
    if total > budget.0 {
        return Ok(None);
    }
    progress.begin("proving", total as u64);
    let mut costs: FxHashMap<NodeId, Costs> = FxHashMap::default();
    let mut choices = FxHashMap::default();
    for id in formula.subtree(root.node) {
        let Some(range) = ranges.get(&id) else {
            continue;
        };
        let mut operands: OperandNodes<Costs> = OperandNodes::default();
        for side in Side::BOTH {
            let operand = side.of(formula, id);
            operands[side] = operand.and_then(|id| costs.remove(&id)).unwrap_or_default();
        }
        let priced = match pinned.violations.get(&id) {
            Some(violation) => {
                Priced::without_choice(std::iter::once(operands.right.at(violation.index())))
            }
            None => price(evaluated, id, range.clone(), &operands),
        };
        if let Some(chosen) = priced.choices {
            choices.insert(id, chosen);
        }
        costs.insert(id, Costs::new(range.start, priced.cells));
        progress.advance(range.len() as u64)?;
    }
    Ok(Some(choices))
}

fn price(
    evaluated: &Evaluated,
    id: NodeId,
    range: Range<usize>,
    costs: &OperandNodes<Costs>,
) -> Priced {
    let formula = &evaluated.problem.formula;
    match Operator::of(evaluated, id) {
        Operator::Leaf => {
            let cost = u32::from(formula.atom_at(id).is_some());
            Priced::without_choice(std::iter::repeat_n(cost, range.len()))
        }
        Operator::Pointwise if formula[id].left().is_none() => {
            Priced::without_choice(range.map(|index| costs.right.at(index)))
        }
        Operator::Pointwise => Priced::without_choice(range.map(|index| of_both(costs, index))),
        Operator::Gate(gate) => price_gate(evaluated, gate, range, costs),
        Operator::Shift { axis, interval } => {
            let neighbours = range.map(|index| axis.neighbour(index, interval));
            let cells = neighbours.map(|next| next.map_or(0, |next| costs.right.at(next)));
            Priced::without_choice(cells)
        }
        Operator::Until(sweep) => {
            let start = sweep.axis.mirror_range(range.clone()).start;
            let until_cost::Cheapest { cells, rules } = until_cost::cheapest(sweep, range, costs);
            Priced {
                cells,
                choices: Some(Choices::Rules { start, rules }),
            }
        }
    }
}

#[inline]
fn of_both(costs: &OperandNodes<Costs>, index: usize) -> u32 {
    costs.left.at(index).saturating_add(costs.right.at(index))
}

/// Where both operands decide a gate, the cheaper one is taken; of equals a settled one, and then the left.
fn price_gate(
    evaluated: &Evaluated,
    gate: GateOperands,
    range: Range<usize>,
    costs: &OperandNodes<Costs>,
) -> Priced {
    let truths = gate.operands.map(|id| &evaluated.truths[id]);
    let start = range.start;
    let mut cells = Vec::with_capacity(range.len());
    let by_right = Bits::from_fn(range.len(), |offset| {
        let index = start + offset;
        let decides = |side: Side| truths[side].value.get(index) == gate.decisive[side];
        let rank = |side: Side| (costs[side].at(index), truths[side].is_open(index));
        let best = match (decides(Side::Left), decides(Side::Right)) {
            (true, true) if rank(Side::Right) < rank(Side::Left) => Some(Side::Right),
            (true, _) => Some(Side::Left),
            (false, true) => Some(Side::Right),
            (false, false) => None,
        };
        cells.push(match best {
            Some(side) => costs[side].at(index),
            None => of_both(costs, index),
        });
        best == Some(Side::Right)
    });
    Priced {
        cells,
        choices: Some(Choices::Sides { start, by_right }),
    }
}
