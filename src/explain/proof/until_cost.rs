//! The cheapest rule for an operator of until's family, at each position of a range.
//!
//! A rule that names an index j costs a sum from the current index, or from its window's start, up to j. Written with
//! prefix sums, that is a key that depends on j alone, less a term that is the same for every j. So the best j is a
//! sliding minimum of keys.

use std::ops::Range;

use super::sums::{Costs, PrefixSums, SlidingMinimum};
use super::{Rule, Sweep};
use crate::explain::operands::OperandNodes;

/// The result for one operator.
pub struct Cheapest {
    /// The costs, in the order of the trace.
    pub cells: Vec<u32>,
    /// The rules, in the order of the operator's axis.
    pub rules: Vec<Rule>,
}

/// `range` holds indices of the trace.
pub fn cheapest(
    mut sweep: Sweep<'_>,
    range: Range<usize>,
    costs: &OperandNodes<Costs>,
) -> Cheapest {
    let axis = sweep.axis;
    let mut search = Search {
        left: PrefixSums::new(&costs.left, axis),
        right: PrefixSums::new(&costs.right, axis),
        witnesses: SlidingMinimum::default(),
        early_breaks: SlidingMinimum::default(),
        breaks: SlidingMinimum::default(),
    };
    let mut cells = Vec::with_capacity(range.len());
    let mut rules = Vec::with_capacity(range.len());
    for index in axis.mirror_range(range) {
        sweep.move_to(index);
        let offers = if sweep.holds(index) {
            search.rules_for_true(&sweep)
        } else {
            search.rules_for_false(&sweep, index)
        };
        let mut best = None;
        let mut least_cost = u64::MAX;
        for rule in offers.into_iter().flatten() {
            let cost = search.cost(sweep.premises(index, rule));
            if cost < least_cost {
                least_cost = cost;
                best = Some(rule);
            }
        }
        cells.push(u32::try_from(least_cost).unwrap_or(u32::MAX));
        rules.push(best.unwrap_or_else(|| sweep.nearest_rule(index)));
    }
    if !axis.direction.is_future() {
        cells.reverse();
    }
    Cheapest { cells, rules }
}

/// The best rule of each kind that applies, the nearest kind first.
type Offers = [Option<Rule>; 3];

struct Search {
    left: PrefixSums,
    right: PrefixSums,
    witnesses: SlidingMinimum,
    /// The breaks before the window, which need no value of the right operand.
    early_breaks: SlidingMinimum,
    breaks: SlidingMinimum,
}

impl Search {
    #[inline]
    fn cost(&self, premises: OperandNodes<Range<usize>>) -> u64 {
        self.left.over(premises.left) + self.right.over(premises.right)
    }

    #[inline]
    fn rules_for_true(&mut self, sweep: &Sweep<'_>) -> Offers {
        let unbroken = sweep.window.start..sweep.first_window.end.min(sweep.next_break + 1);
        let witness = self.witnesses.least(unbroken, |at| {
            let key = || self.left.before(at) + self.right.at(at);
            sweep.is_witness(at).then(key)
        });
        let is_endless = sweep.until.weak && sweep.next_break == sweep.axis.len();
        [
            witness.map(Rule::Witness),
            is_endless.then_some(Rule::Endless),
            None,
        ]
    }

    #[inline]
    fn rules_for_false(&mut self, sweep: &Sweep<'_>, index: usize) -> Offers {
        let window = &sweep.window;
        if window.is_empty() {
            return [Some(Rule::Unwitnessed), None, None];
        }
        let early = self.early_breaks.least(index..sweep.first_inside, |at| {
            sweep.is_break(at).then(|| self.left.at(at))
        });
        let unwitnessed = sweep.first_inside..window.end.min(sweep.next_witness);
        let inside = self.breaks.least(unwitnessed, |at| {
            let key = || self.left.at(at) + self.right.before(at + 1);
            sweep.is_break(at).then(key)
        });
        // A weak until needs no witness, so only a break makes it false.
        let lacks_witness = sweep.next_witness >= window.end && !sweep.until.weak;
        [
            early.map(Rule::Broken),
            inside.map(Rule::Broken),
            lacks_witness.then_some(Rule::Unwitnessed),
        ]
    }
}
