//! From a claim to the claims about its operands from which it follows.

use std::ops::Range;

use super::cost::Choices;
use super::operator::Operator;
use super::{Claim, Proof, Rule, Sweep};
use crate::explain::operands::{GateOperands, OperandNodes, Side};
use crate::explain::ranges;
use crate::formula::NodeId;
use crate::time::{Direction, Run};

/// A longer run unfolds into shorter runs first.
const LONGEST_RUN: usize = 50_000;
/// So does a run with more premises.
const MOST_PREMISES: usize = 30;
/// A single position cannot, so it takes as many as there may be.
const ALL_PREMISES: usize = usize::MAX - 1;

/// The indices at which a proof uses each operand of one node, while they are being collected.
struct Uses {
    ranges: OperandNodes<Vec<Range<usize>>>,
    has_left: bool,
    /// How many ranges an operand may have.
    most: usize,
}

impl Uses {
    /// `None` once the operand has too many ranges.
    #[inline]
    fn add(&mut self, side: Side, range: Range<usize>) -> Option<()> {
        if side == Side::Right || self.has_left {
            ranges::add(&mut self.ranges[side], range);
        }
        (self.ranges[side].len() <= self.most).then_some(())
    }

    #[inline]
    fn add_both(&mut self, range: Range<usize>) -> Option<()> {
        self.add(Side::Left, range.clone())?;
        self.add(Side::Right, range)
    }
}

impl Proof {
    /// The children of `claim` in the proof's tree: its premises, or for a long run, shorter runs.
    pub fn unfold(&self, claim: Claim) -> Vec<Claim> {
        let node = &self.formula()[claim.node];
        // `FIRST` and `LAST` are leaves to the user, who never wrote the constant below them.
        if node.op().is_none() || node.boundary.is_some() {
            return Vec::new();
        }
        if claim.run.indices().len() > LONGEST_RUN {
            return shorter_runs(claim);
        }
        let most = if claim.run.is_single() {
            ALL_PREMISES
        } else {
            MOST_PREMISES
        };
        let premises = self.premises(claim, most);
        premises.unwrap_or_else(|| shorter_runs(claim))
    }

    /// The claims about operands from which `claim` follows, by position, unless there are more than `most`.
    pub(in crate::explain) fn premises(&self, claim: Claim, most: usize) -> Option<Vec<Claim>> {
        let used = self.operands_used(claim.node, &[claim.run.indices()], most)?;
        let mut premises: Vec<Claim> = used
            .by_node(self.formula(), claim.node)
            .flat_map(|(operand, ranges)| self.claims(operand, ranges))
            .take(most + 1)
            .collect();
        premises.sort_by_key(|premise| (premise.run.first, premise.node));
        (premises.len() <= most).then_some(premises)
    }

    /// `ranges` of `node`, split where its value changes.
    pub(super) fn claims(
        &self,
        node: NodeId,
        ranges: Vec<Range<usize>>,
    ) -> impl Iterator<Item = Claim> + '_ {
        let values = &self.evaluated.truths[node].value;
        ranges.into_iter().flat_map(move |mut rest| {
            std::iter::from_fn(move || {
                if rest.is_empty() {
                    return None;
                }
                let value = values.get(rest.start);
                let change = values.find(!value, rest.clone()).unwrap_or(rest.end);
                let run = Run::of(rest.start..change)?;
                rest.start = change;
                Some(Claim { node, run, value })
            })
        })
    }

    /// Where each operand is used to prove `id` on the sorted `ranges`, unless that is in more than `most` pieces.
    pub(super) fn operands_used(
        &self,
        id: NodeId,
        ranges: &[Range<usize>],
        most: usize,
    ) -> Option<OperandNodes<Vec<Range<usize>>>> {
        let mut uses = Uses {
            ranges: OperandNodes::default(),
            has_left: self.formula()[id].left().is_some(),
            most,
        };
        let indices = ranges.iter().cloned().flatten();
        match Operator::of(&self.evaluated, id) {
            Operator::Leaf => {}
            Operator::Pointwise => {
                for range in ranges {
                    uses.add_both(range.clone())?;
                }
            }
            Operator::Gate(gate) => self.use_gate(id, gate, indices, &mut uses)?,
            Operator::Shift { axis, interval } => {
                for index in indices {
                    if axis.is_own_neighbour(index, interval) {
                        uses.add(Side::Right, index..index + 1)?;
                    }
                    if let Some(next) = axis.neighbour(index, interval) {
                        uses.add(Side::Right, next..next + 1)?;
                    }
                }
            }
            Operator::Until(sweep) => match sweep.axis.direction {
                Direction::Future => self.use_until(id, sweep, indices, &mut uses)?,
                Direction::Past => self.use_until(id, sweep, indices.rev(), &mut uses)?,
            },
        }
        Some(uses.ranges.map(ranges::merged))
    }

    fn use_gate(
        &self,
        id: NodeId,
        gate: GateOperands,
        indices: impl Iterator<Item = usize>,
        uses: &mut Uses,
    ) -> Option<()> {
        let values = &self.evaluated.truths[id].value;
        let truths = gate.operands.map(|id| &self.evaluated.truths[id]);
        let pinned = self.pinned.sides.get(&id);
        let choices = self.choices_for(id);
        for index in indices {
            if values.get(index) != gate.decided {
                uses.add_both(index..index + 1)?;
                continue;
            }
            let side = match (pinned, choices) {
                (Some(&side), _) => side,
                (None, Some(Choices::Sides { start, by_right })) => {
                    if by_right.get(index - start) {
                        Side::Right
                    } else {
                        Side::Left
                    }
                }
                _ => Side::BOTH
                    .into_iter()
                    .filter(|&side| truths[side].value.get(index) == gate.decisive[side])
                    .min_by_key(|&side| truths[side].is_open(index))?,
            };
            uses.add(side, index..index + 1)?;
        }
        Some(())
    }

    /// `indices` are of the trace, and must come in the order of the operator's axis.
    fn use_until(
        &self,
        id: NodeId,
        mut sweep: Sweep<'_>,
        indices: impl Iterator<Item = usize>,
        uses: &mut Uses,
    ) -> Option<()> {
        let axis = sweep.axis;
        for index in indices.map(|index| axis.mirror(index)) {
            sweep.move_to(index);
            let rule = self.rule(id, &sweep, index);
            let premises = sweep.premises(index, rule);
            uses.add(Side::Left, axis.mirror_range(premises.left))?;
            if matches!(rule, Rule::Witness(_)) && premises.right.len() > 1 {
                for witnesses in sweep.witnesses(premises.right) {
                    uses.add(Side::Right, axis.mirror_range(witnesses))?;
                }
            } else {
                uses.add(Side::Right, axis.mirror_range(premises.right))?;
            }
        }
        Some(())
    }
}

/// `claim` cut at the multiples of a power of ten, into at most eleven parts.
fn shorter_runs(claim: Claim) -> Vec<Claim> {
    let range = claim.run.indices();
    let size = 10usize.pow((range.len() - 1).max(1).ilog10());
    let first_block = range.start / size * size;
    (first_block..range.end)
        .step_by(size)
        .filter_map(|block| Run::of(block.max(range.start)..(block + size).min(range.end)))
        .map(|run| Claim { run, ..claim })
        .collect()
}
