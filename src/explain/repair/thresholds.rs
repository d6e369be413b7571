//! One plain number for each way in which some comparisons can come out.

use rustc_hash::FxHashSet;

use crate::formula::Relation;
use crate::number::Number;

/// A number with more decimals is no guide to how many a value beside it should have.
const MOST_DECIMALS: u32 = 12;

/// The test `cell relation value`.
pub struct Threshold {
    pub relation: Relation,
    pub value: Number,
}

/// A decimal for each outcome of the tests but that of `current`, the nearest to `current` first.
///
/// Outcomes change only at the thresholds. So it is enough to take each threshold, and a number in the gap beyond it.
pub fn representatives<'a>(
    thresholds: &'a [Threshold],
    current: Option<&Number>,
) -> impl Iterator<Item = Number> + use<'a> {
    let mut edges: Vec<&Number> = thresholds
        .iter()
        .map(|threshold| &threshold.value)
        .collect();
    edges.sort();
    edges.dedup();
    let origin = current
        .or(edges.first().copied())
        .cloned()
        .unwrap_or(Number::ZERO);

    let mut numbers = Vec::new();
    for (rank, &edge) in edges.iter().enumerate() {
        if edge.decimals().is_some() {
            numbers.push(edge.clone());
        }
        let decimals = few_decimals(edge)
            .or_else(|| few_decimals(&origin))
            .unwrap_or(0);
        if *edge >= origin {
            numbers.push(just_above(edge, edges.get(rank + 1).copied(), decimals));
        }
        if *edge <= origin {
            let lower = rank.checked_sub(1).map(|lower| edges[lower].negated());
            numbers.push(just_above(&edge.negated(), lower.as_ref(), decimals).negated());
        }
    }
    numbers.sort_by_cached_key(|number| (number.minus(&origin).abs(), number.clone()));

    let outcome = |number: &Number| -> Vec<bool> {
        let passes = |test: &Threshold| test.relation.accepts(number.cmp(&test.value));
        thresholds.iter().map(passes).collect()
    };
    let mut seen: FxHashSet<Vec<bool>> = current.map(outcome).into_iter().collect();
    numbers
        .into_iter()
        .filter(move |number| seen.insert(outcome(number)))
}

fn few_decimals(number: &Number) -> Option<u32> {
    number
        .decimals()
        .filter(|&decimals| decimals <= MOST_DECIMALS)
}

/// The next number after `edge` that has `decimals` decimals, or as many more as it takes to stay below `limit`.
fn just_above(edge: &Number, limit: Option<&Number>, decimals: u32) -> Number {
    let mut decimals = decimals as i32;
    loop {
        let step = Number::power_of_ten(-decimals);
        let steps = edge.times(&Number::power_of_ten(decimals)).floor();
        let above = steps.times(&step).plus(&step);
        if limit.is_none_or(|limit| above < *limit) {
            return above;
        }
        decimals += 1;
    }
}
