//! Choosing the proof with the fewest cells, in time linear in the positions that it could reach.

use std::collections::VecDeque;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::Evaluated;
use super::rule::{Rule, Sweep};
use crate::bits::Bits;
use crate::error::Result;
use crate::formula::{Connective, Family, Kind, NodeId};
use crate::progress::Progress;
use crate::time::{Axis, Position};

/// The best reason at each position of a node's range, where there can be several.
#[derive(Debug)]
pub enum Choices {
    /// Where a Boolean operator should be proved by its right operand rather than its left.
    Sides { start: usize, right: Bits },
    /// Along the operator's axis.
    Rules { start: usize, rules: Vec<Rule> },
}

/// The reasons that are fixed beforehand, at the position being explained.
#[derive(Debug, Default)]
pub struct Fixed {
    /// For an outermost `G` or `H`, its violation.
    pub violations: FxHashMap<NodeId, Position>,
    /// For a Boolean operator above those, the operand to follow: 0 is the left.
    pub sides: FxHashMap<NodeId, usize>,
}

/// The cells of the smallest proof at each position of a range.
#[derive(Default)]
struct Costs {
    start: usize,
    cells: Vec<u32>,
}

impl Costs {
    /// A position outside the range is one that no proof uses.
    #[inline]
    fn at(&self, index: usize) -> u32 {
        self.cells
            .get(index.wrapping_sub(self.start))
            .copied()
            .unwrap_or(u32::MAX)
    }
}

/// The choices for every node under `top`, unless that takes more than `budget` costs.
pub fn choose(
    evaluated: &Evaluated,
    (top, position): (NodeId, Position),
    fixed: &Fixed,
    budget: usize,
    progress: &Progress,
) -> Result<Option<FxHashMap<NodeId, Choices>>> {
    let formula = &evaluated.problem.formula;
    let mut ranges = FxHashMap::from_iter([(top, position.index()..position.number())]);
    for id in formula.subtree(top).rev() {
        let Some(range) = ranges.get(&id).cloned() else {
            continue;
        };
        let reached = formula[id]
            .children()
            .rev()
            .zip(interval(evaluated, id, range, fixed).into_iter().rev());
        ranges.extend(reached.filter(|(_, range)| !range.is_empty()));
    }
    let total: usize = ranges.values().map(Range::len).sum();
    if total > budget {
        return Ok(None);
    }
    progress.begin("proving", total as u64);
    let (mut costs, mut choices) = (FxHashMap::<NodeId, Costs>::default(), FxHashMap::default());
    for id in formula.subtree(top) {
        let Some(range) = ranges.get(&id).cloned() else {
            continue;
        };
        let mut operands = formula[id]
            .children()
            .rev()
            .map(|child| costs.remove(&child).unwrap_or_default());
        let (right, left) = (
            operands.next().unwrap_or_default(),
            operands.next().unwrap_or_default(),
        );
        let (cells, chosen) = match fixed.violations.get(&id) {
            Some(violation) => (vec![right.at(violation.index())], None),
            None => node_costs(evaluated, id, range.clone(), [&left, &right]),
        };
        choices.extend(chosen.map(|chosen| (id, chosen)));
        costs.insert(
            id,
            Costs {
                start: range.start,
                cells,
            },
        );
        progress.advance(range.len() as u64)?;
    }
    Ok(Some(choices))
}

/// The positions of the left and the right operand that a proof of `id` within `range` could use.
fn interval(
    evaluated: &Evaluated,
    id: NodeId,
    range: Range<usize>,
    fixed: &Fixed,
) -> [Range<usize>; 2] {
    let (formula, n) = (&evaluated.problem.formula, evaluated.problem.len());
    let left = formula[id].left();
    let Some((op, right)) = formula[id].op().zip(formula[id].right()) else {
        return [0..0, 0..0];
    };
    if let Some(violation) = fixed.violations.get(&id) {
        return [0..0, violation.index()..violation.number()];
    }
    let occurs = |id: NodeId, value: bool| {
        evaluated.truths[id]
            .value
            .find(value, range.clone())
            .is_some()
    };
    match (op.family(), Sweep::new(evaluated, id)) {
        (Family::Boolean(Connective::Gate { decisive, wins }), _) => {
            [(0, left.unwrap_or(right)), (1, right)].map(|(side, child)| {
                let allowed = fixed.sides.get(&id).is_none_or(|&fixed| fixed == side);
                if allowed && (occurs(id, !wins) || occurs(child, decisive[side])) {
                    range.clone()
                } else {
                    0..0
                }
            })
        }
        (Family::Shift { direction, .. }, _) => {
            let moved = |index: usize| index.saturating_add_signed(direction.pick(1, -1)).min(n);
            [0..0, moved(range.start)..moved(range.end)]
        }
        (_, Some(mut sweep)) => {
            let own = sweep.axis.mirror_range(range);
            sweep.move_to(own.start);
            let first = sweep.window.start;
            sweep.move_to(own.end - 1);
            // A true value needs nothing after `a` fails, and a false one nothing after `b` holds.
            let limits = [(true, sweep.broken + 1), (false, sweep.witness)];
            let furthest = limits
                .into_iter()
                .filter(|(value, _)| sweep.holds_in(*value, own.clone()))
                .map(|limit| limit.1)
                .max();
            let end = sweep.window.end.min(furthest.unwrap_or(0));
            [own.start..end, first..end].map(|range| sweep.axis.mirror_range(range))
        }
        _ => [range.clone(), range],
    }
}

fn node_costs(
    evaluated: &Evaluated,
    id: NodeId,
    range: Range<usize>,
    [left, right]: [&Costs; 2],
) -> (Vec<u32>, Option<Choices>) {
    let problem = &evaluated.problem;
    let (op, operands) = match problem.formula[id].kind {
        Kind::Unary { op, operand } => (op, [&evaluated.truths[operand]; 2]),
        Kind::Binary { op, left, right } => {
            (op, [&evaluated.truths[left], &evaluated.truths[right]])
        }
        leaf => {
            return (
                vec![u32::from(matches!(leaf, Kind::Atom { .. })); range.len()],
                None,
            );
        }
    };
    let both = |i: usize| left.at(i).saturating_add(right.at(i));
    match (op.family(), Sweep::new(evaluated, id)) {
        (Family::Boolean(Connective::Gate { decisive, .. }), _) => {
            let (mut cells, start) = (Vec::with_capacity(range.len()), range.start);
            let by_right = Bits::from_fn(range.len(), |offset| {
                let i = start + offset;
                // Of two equally small reasons, a settled one says more.
                let option = |side: usize, costs: &Costs| {
                    (operands[side].value.get(i) == decisive[side])
                        .then(|| (costs.at(i), operands[side].is_open(i), side))
                };
                let best = option(0, left).into_iter().chain(option(1, right)).min();
                cells.push(best.map_or_else(|| both(i), |best| best.0));
                best.is_some_and(|best| best.2 == 1)
            });
            (
                cells,
                Some(Choices::Sides {
                    start,
                    right: by_right,
                }),
            )
        }
        (Family::Boolean(_), _) => (range.map(both).collect(), None),
        (Family::Shift { direction, .. }, _) => {
            let axis = Axis::new(problem.times(), direction);
            (
                range
                    .map(|i| {
                        axis.neighbour(i, problem.interval(id))
                            .map_or(0, |next| right.at(next))
                    })
                    .collect(),
                None,
            )
        }
        (_, Some(sweep)) => until_costs(sweep, range, left, right),
        _ => (range.map(|i| right.at(i)).collect(), None),
    }
}

/// Running sums of an operand's costs along an axis.
struct Sums {
    start: usize,
    sums: Vec<u64>,
}

impl Sums {
    fn new(costs: &Costs, axis: Axis<'_>) -> Self {
        let range = axis.mirror_range(costs.start..costs.start + costs.cells.len());
        let running = range.clone().scan(0, |sum, index| {
            *sum += u64::from(costs.at(axis.mirror(index)));
            Some(*sum)
        });
        Self {
            start: range.start,
            sums: std::iter::once(0).chain(running).collect(),
        }
    }

    /// The sum of the costs before `index`.
    #[inline]
    fn before(&self, index: usize) -> u64 {
        self.sums[index.saturating_sub(self.start).min(self.sums.len() - 1)]
    }

    #[inline]
    fn over(&self, range: Range<usize>) -> u64 {
        self.before(range.end)
            .saturating_sub(self.before(range.start))
    }
}

/// The least key in a range whose ends only move on; the nearest, if several are least.
#[derive(Default)]
struct SlidingMinimum {
    candidates: VecDeque<(usize, u64)>,
    next: usize,
}

impl SlidingMinimum {
    #[inline]
    fn least(&mut self, range: Range<usize>, key: impl Fn(usize) -> Option<u64>) -> Option<u32> {
        for (index, key) in
            (self.next.max(range.start)..range.end).filter_map(|index| Some((index, key(index)?)))
        {
            while self.candidates.pop_back_if(|last| last.1 > key).is_some() {}
            self.candidates.push_back((index, key));
        }
        self.next = self.next.max(range.end);
        while self
            .candidates
            .pop_front_if(|first| first.0 < range.start)
            .is_some()
        {}
        self.candidates.front().map(|least| least.0 as u32)
    }
}

fn until_costs(
    mut sweep: Sweep<'_>,
    range: Range<usize>,
    left: &Costs,
    right: &Costs,
) -> (Vec<u32>, Option<Choices>) {
    let (axis, range) = (sweep.axis, sweep.axis.mirror_range(range));
    let (a, b) = (Sums::new(left, axis), Sums::new(right, axis));
    let [mut witnesses, mut early_breaks, mut breaks]: [SlidingMinimum; 3] = Default::default();
    let (mut cells, mut rules) = (
        Vec::with_capacity(range.len()),
        Vec::with_capacity(range.len()),
    );
    for i in range.clone() {
        sweep.move_to(i);
        let window = sweep.window.clone();
        let options = if sweep.holds(i) {
            let key = |j: usize| sweep.b(j).then(|| a.before(j) + b.over(j..j + 1));
            let witness = witnesses.least(window.start..window.end.min(sweep.broken + 1), key);
            [
                witness.map(Rule::Witness),
                (sweep.until.weak && sweep.broken == axis.len()).then_some(Rule::Endless),
                None,
            ]
        } else if window.is_empty() {
            [Some(Rule::Unwitnessed), None, None]
        } else {
            let early =
                early_breaks.least(i..window.start, |j| (!sweep.a(j)).then(|| a.over(j..j + 1)));
            let key = |j: usize| (!sweep.a(j)).then(|| a.over(j..j + 1) + b.before(j + 1));
            let inside = breaks.least(window.start..window.end.min(sweep.witness), key);
            let unwitnessed = sweep.witness >= window.end && !sweep.until.weak;
            [
                early.map(Rule::Broken),
                inside.map(Rule::Broken),
                unwitnessed.then_some(Rule::Unwitnessed),
            ]
        };
        let priced = options.into_iter().flatten().map(|rule| {
            let [of_a, of_b] = sweep.premises(i, rule);
            (a.over(of_a) + b.over(of_b), rule)
        });
        let (cost, rule) = priced
            .min_by_key(|option| option.0)
            .unwrap_or((u64::MAX, sweep.nearest(i)));
        cells.push(cost.min(u32::MAX.into()) as u32);
        rules.push(rule);
    }
    if !axis.direction.is_future() {
        cells.reverse();
    }
    (
        cells,
        Some(Choices::Rules {
            start: range.start,
            rules,
        }),
    )
}
