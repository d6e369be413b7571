//! Proofs of a subformula's value, expanded on demand.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::cost::{Choices, Fixed, choose};
use super::rule::{Rule, Sweep};
use super::{Evaluated, Violations, violations};
use crate::error::Result;
use crate::formula::{Atom, Connective, Family, Formula, Kind, NodeId};
use crate::progress::Progress;
use crate::time::{Axis, Position, Run};

/// A run that is longer, or that has more premises, unfolds into shorter runs first.
const LONGEST_RUN: usize = 50_000;
const MOST_PREMISES: usize = 30;

/// How many costs, one a subformula and position, the search for the smallest proof may work out.
#[derive(Clone, Copy, Debug)]
pub struct Budget(pub usize);

impl Budget {
    pub const FULL: Self = Self(32_000_000);
    /// For a sentence in passing.
    pub const QUICK: Self = Self(500_000);
}

/// That a subformula has one value throughout a run of positions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Claim {
    pub node: NodeId,
    pub run: Run,
    pub value: bool,
}

/// A run of cells of the trace.
#[derive(Clone, Debug, PartialEq)]
pub struct Fact {
    /// An index into the formula's atoms.
    pub atom: usize,
    pub run: Run,
    pub value: bool,
}

impl Fact {
    /// The column's name, or the comparison.
    pub fn name<'a>(&self, formula: &'a Formula) -> &'a str {
        match &formula.atoms[self.atom] {
            (Atom::Flag(name), _) => name,
            (_, text) => text,
        }
    }
}

/// Everything that a proof rests on.
#[derive(Debug, Default)]
pub struct Evidence {
    /// For each subformula that takes part, the sorted ranges where its value is used.
    pub used: FxHashMap<NodeId, Vec<Range<usize>>>,
    /// The cells, by atom and then by position. Any trace with these and the same times gets the same value.
    pub facts: Vec<Fact>,
}

impl Evidence {
    pub fn uses(&self, node: NodeId, range: Range<usize>) -> bool {
        let ranges = self.used.get(&node).map_or(&[][..], Vec::as_slice);
        ranges
            .get(ranges.partition_point(|used| used.end <= range.start))
            .is_some_and(|used| used.start < range.end)
    }
}

#[derive(Debug)]
pub struct Proof {
    pub evaluated: Arc<Evaluated>,
    pub root: Claim,
    fixed: Fixed,
    /// `None` past the budget, where the nearest reason is taken instead.
    choices: Option<FxHashMap<NodeId, Choices>>,
}

impl Proof {
    pub fn new(
        evaluated: Arc<Evaluated>,
        node: NodeId,
        position: Position,
        budget: Budget,
        progress: &Progress,
    ) -> Result<Self> {
        let fixed = fix(&evaluated, node, position);
        let choices = choose(&evaluated, (node, position), &fixed, budget.0, progress)?;
        Ok(Self {
            root: Claim {
                node,
                run: Run::at(position),
                value: evaluated.value(node, position),
            },
            evaluated,
            fixed,
            choices,
        })
    }

    pub fn formula(&self) -> &Formula {
        &self.evaluated.problem.formula
    }

    /// Whether no proof has fewer cells, given the violation that explains an outermost `G` or `H`.
    pub fn is_smallest(&self) -> bool {
        self.choices.is_some()
    }

    /// Whether a continuation of the trace may change the value somewhere in `claim`.
    pub fn is_open(&self, claim: Claim) -> bool {
        let open = self.evaluated.truths[claim.node].open.as_ref();
        open.is_some_and(|open| open.find(true, claim.run.indices()).is_some())
    }

    /// The violation that the proof turns on, or else what it proves.
    pub fn focus(&self) -> Claim {
        let mut pending = vec![self.root];
        while let Some(claim) = pending.pop().filter(|_| !self.fixed.violations.is_empty()) {
            if self.fixed.violations.contains_key(&claim.node) {
                return self.unfold(claim).first().copied().unwrap_or(claim);
            }
            if self.formula()[claim.node]
                .op()
                .is_some_and(|op| op.direction().is_none())
            {
                pending.extend(self.unfold(claim).iter().rev());
            }
        }
        self.root
    }

    /// The rule for `id` at `index` of its axis, where `sweep` stands.
    pub(super) fn rule(&self, id: NodeId, sweep: &Sweep<'_>, index: usize) -> Rule {
        match (
            self.fixed.violations.get(&id),
            self.choices.as_ref().and_then(|choices| choices.get(&id)),
        ) {
            (Some(violation), _) => Rule::Witness(sweep.axis.mirror(violation.index()) as u32),
            (_, Some(Choices::Rules { start, rules })) => rules[index - start],
            _ => sweep.nearest(index),
        }
    }

    /// Where the left and the right operand are used to prove `id` on `ranges`, unless in more than `most` pieces.
    fn operands_used(
        &self,
        id: NodeId,
        ranges: &[Range<usize>],
        most: usize,
    ) -> Option<[Vec<Range<usize>>; 2]> {
        let (problem, truths) = (&self.evaluated.problem, &self.evaluated.truths);
        let node = &problem.formula[id];
        let Some((op, right)) = node.op().zip(node.right()) else {
            return Some(Default::default());
        };
        let left = node.left();
        let mut used: [Vec<Range<usize>>; 2] = Default::default();
        let mut add = |side: usize, range: Range<usize>| {
            match used[side].last_mut() {
                _ if range.is_empty() || side == 0 && left.is_none() => {}
                Some(last) if range.start <= last.end && last.start <= range.end => {
                    *last = last.start.min(range.start)..last.end.max(range.end);
                }
                _ => used[side].push(range),
            }
            (used[side].len() <= most).then_some(())
        };
        let mut indices = ranges.iter().cloned().flatten();
        match (op.family(), Sweep::new(&self.evaluated, id)) {
            (Family::Boolean(Connective::Gate { decisive, wins }), _) => {
                let (own, operands) = (
                    &truths[id].value,
                    [left.unwrap_or(right), right].map(|id| &truths[id]),
                );
                let (fixed, chosen) = (
                    self.fixed.sides.get(&id),
                    self.choices.as_ref().and_then(|choices| choices.get(&id)),
                );
                indices.try_for_each(|i| match (fixed, chosen) {
                    _ if own.get(i) != wins => add(0, i..i + 1).and(add(1, i..i + 1)),
                    (Some(&side), _) => add(side, i..i + 1),
                    (_, Some(Choices::Sides { start, right })) => {
                        add(right.get(i - start).into(), i..i + 1)
                    }
                    _ => {
                        let sides = [0, 1]
                            .into_iter()
                            .filter(|&side| operands[side].value.get(i) == decisive[side]);
                        add(
                            sides.min_by_key(|&side| operands[side].is_open(i))?,
                            i..i + 1,
                        )
                    }
                })?;
            }
            (Family::Shift { direction, .. }, _) => {
                let axis = Axis::new(problem.times(), direction);
                indices
                    .filter_map(|i| axis.neighbour(i, problem.interval(id)))
                    .try_for_each(|next| add(1, next..next + 1))?;
            }
            (_, Some(mut sweep)) => {
                let axis = sweep.axis;
                while let Some(index) = if axis.direction.is_future() {
                    indices.next()
                } else {
                    indices.next_back()
                } {
                    let i = axis.mirror(index);
                    sweep.move_to(i);
                    let [of_a, of_b] = sweep
                        .premises(i, self.rule(id, &sweep, i))
                        .map(|range| axis.mirror_range(range));
                    add(0, of_a).and(add(1, of_b))?;
                }
            }
            _ => ranges
                .iter()
                .try_for_each(|range| add(0, range.clone()).and(add(1, range.clone())))?,
        }
        Some(used.map(merged))
    }

    /// `ranges` of `node`, split where its value changes.
    fn claims(&self, node: NodeId, ranges: Vec<Range<usize>>) -> impl Iterator<Item = Claim> + '_ {
        let values = &self.evaluated.truths[node].value;
        ranges
            .into_iter()
            .flat_map(move |Range { mut start, end }| {
                std::iter::from_fn(move || {
                    let value = (start < end).then(|| values.get(start))?;
                    let change = values.find(!value, start..end).unwrap_or(end);
                    Run::of(std::mem::replace(&mut start, change)..change).map(|run| Claim {
                        node,
                        run,
                        value,
                    })
                })
            })
    }

    /// The claims about operands from which `claim` follows, unless there are more than `most`.
    pub(super) fn premises(&self, claim: Claim, most: usize) -> Option<Vec<Claim>> {
        let used = self.operands_used(claim.node, &[claim.run.indices()], most)?;
        let operands = self.formula()[claim.node]
            .children()
            .rev()
            .zip(used.into_iter().rev());
        let mut premises: Vec<Claim> = operands
            .flat_map(|(node, ranges)| self.claims(node, ranges))
            .take(most + 1)
            .collect();
        premises.sort_by_key(|premise| (premise.run.first, premise.node));
        (premises.len() <= most).then_some(premises)
    }

    /// The children of `claim` in the proof's tree: its premises, or for a long run, shorter runs.
    pub fn unfold(&self, claim: Claim) -> Vec<Claim> {
        let range = claim.run.indices();
        let short = range.len() <= LONGEST_RUN || self.formula()[claim.node].op().is_none();
        short
            .then(|| self.premises(claim, MOST_PREMISES))
            .flatten()
            .unwrap_or_else(|| {
                let size = 10usize.pow((range.len() - 1).max(1).ilog10());
                let blocks = (range.start / size * size..range.end).step_by(size);
                let runs = blocks.filter_map(|start| {
                    Run::of(start.max(range.start)..(start + size).min(range.end))
                });
                runs.map(|run| Claim { run, ..claim }).collect()
            })
    }

    pub fn evidence(&self, progress: &Progress) -> Result<Evidence> {
        let formula = self.formula();
        let mut used = FxHashMap::from_iter([(self.root.node, vec![self.root.run.indices()])]);
        let mut by_atom: FxHashMap<usize, (NodeId, Vec<Range<usize>>)> = FxHashMap::default();
        progress.begin("collecting evidence", formula[self.root.node].size.into());
        for id in formula.subtree(self.root.node).rev() {
            progress.advance(1)?;
            let Some(ranges) = used.get(&id) else {
                continue;
            };
            if let Kind::Atom { atom, .. } = formula[id].kind {
                by_atom
                    .entry(atom)
                    .or_insert((id, Vec::new()))
                    .1
                    .extend_from_slice(ranges);
            }
            let operands = self
                .operands_used(id, ranges, usize::MAX)
                .unwrap_or_default();
            used.extend(
                formula[id]
                    .children()
                    .rev()
                    .zip(operands.into_iter().rev())
                    .filter(|(_, ranges)| !ranges.is_empty()),
            );
        }
        let facts = by_atom.into_iter().flat_map(|(atom, (node, ranges))| {
            self.claims(node, merged(ranges))
                .map(move |Claim { run, value, .. }| Fact { atom, run, value })
        });
        let mut facts: Vec<Fact> = facts.collect();
        facts.sort_by_key(|fact| (fact.atom, fact.run));
        Ok(Evidence { used, facts })
    }
}

fn merged(mut ranges: Vec<Range<usize>>) -> Vec<Range<usize>> {
    ranges.sort_by_key(|range| range.start);
    ranges.dedup_by(|next, last| {
        let touches = next.start <= last.end;
        last.end = if touches {
            last.end.max(next.end)
        } else {
            last.end
        };
        touches
    });
    ranges
}

/// Picks a violation for each outermost `G` and `H` that fails, and steers past open ones to settled ones.
fn fix(evaluated: &Evaluated, top: NodeId, position: Position) -> Fixed {
    let (formula, truths) = (&evaluated.problem.formula, &evaluated.truths);
    let mut fixed = Fixed::default();
    for operator in violations::to_blame(formula, truths, top, position) {
        let found = Violations::of(&evaluated.problem, truths, &[operator], position);
        fixed
            .violations
            .extend(found.map(|found| (operator, found.nearest())));
    }
    if fixed.violations.values().len() > 1 {
        for id in violations::spine(formula, top, |_, _, _| true) {
            let Some(Family::Boolean(Connective::Gate { decisive, .. })) =
                formula[id].op().map(|op| op.family())
            else {
                continue;
            };
            let deciding = formula[id]
                .children()
                .enumerate()
                .filter(|&(side, child)| evaluated.value(child, position) == decisive[side]);
            let settled: Vec<_> = deciding
                .filter(|&(_, child)| !truths[child].is_open(position.index()))
                .collect();
            if let [(side, _)] = settled[..] {
                fixed.sides.insert(id, side);
            }
        }
    }
    fixed
}
