//! The semantics, read off the definitions with no thought for speed. It shares no code with the engines.

use super::Sample;
use crate::formula::{Formula, Kind, NodeId, Op};
use crate::time::{Bound, Interval};

fn halves(bound: Bound) -> i64 {
    (2.0 * bound.value.to_f64()) as i64
}

fn below_upper(interval: Interval, distance: i64) -> bool {
    interval
        .upper
        .is_none_or(|upper| distance < halves(upper) || upper.closed && distance == halves(upper))
}

/// Whether a distance, in the half units of a [`Sample`], lies in `interval`.
pub fn within(interval: Interval, distance: i64) -> bool {
    let lower = interval.lower;
    (distance > halves(lower) || lower.closed && distance == halves(lower))
        && below_upper(interval, distance)
}

/// A value that may be unknown: surely true, and possibly true.
pub type Kleene = (bool, bool);

fn not(values: &[Kleene]) -> Vec<Kleene> {
    values
        .iter()
        .map(|&(surely, possibly)| (!possibly, !surely))
        .collect()
}

fn and(a: &[Kleene], b: &[Kleene]) -> Vec<Kleene> {
    a.iter()
        .zip(b)
        .map(|(a, b)| (a.0 && b.0, a.1 && b.1))
        .collect()
}

/// One operator on its operands. If the trace `may_go_on`, what could still happen after it is possible.
pub fn operator(
    op: Op,
    interval: Interval,
    times: &[i64],
    a: &[Kleene],
    b: &[Kleene],
    may_go_on: bool,
) -> Vec<Kleene> {
    let n = times.len();
    let again = |op, a: &[Kleene], b: &[Kleene]| operator(op, interval, times, a, b, may_go_on);
    let each = |holds: &dyn Fn(usize, fn(&Kleene) -> bool, bool) -> bool| {
        (0..n)
            .map(|i| (holds(i, |v| v.0, false), holds(i, |v| v.1, may_go_on)))
            .collect()
    };
    let truth = vec![(true, true); n];
    match op {
        Op::Not => not(b),
        Op::And => and(a, b),
        Op::Or => not(&and(&not(a), &not(b))),
        Op::Implies => not(&and(a, &not(b))),
        Op::Iff => a
            .iter()
            .zip(b)
            .map(|(a, b)| {
                if a.0 == a.1 && b.0 == b.1 {
                    (a == b, a == b)
                } else {
                    (false, true)
                }
            })
            .collect(),
        Op::Xor => not(&again(Op::Iff, a, b)),
        Op::Next => each(&|i, is, later| {
            if i + 1 < n {
                within(interval, times[i + 1] - times[i]) && is(&b[i + 1])
            } else {
                later
            }
        }),
        Op::Previous => {
            each(&|i, is, _| i > 0 && within(interval, times[i] - times[i - 1]) && is(&b[i - 1]))
        }
        Op::Until => each(&|i, is, later| {
            (i..n).any(|j| {
                within(interval, times[j] - times[i]) && is(&b[j]) && a[i..j].iter().all(is)
            }) || later && a[i..].iter().all(is) && below_upper(interval, times[n - 1] - times[i])
        }),
        Op::Since => each(&|i, is, _| {
            (0..=i).any(|j| {
                within(interval, times[i] - times[j]) && is(&b[j]) && a[j + 1..=i].iter().all(is)
            })
        }),
        Op::WeakNext => not(&again(Op::Next, a, &not(b))),
        Op::WeakPrevious => not(&again(Op::Previous, a, &not(b))),
        Op::Release => not(&again(Op::Until, &not(a), &not(b))),
        Op::Trigger => not(&again(Op::Since, &not(a), &not(b))),
        Op::Eventually => again(Op::Until, &truth, b),
        Op::Once => again(Op::Since, &truth, b),
        Op::Always => not(&again(Op::Eventually, a, &not(b))),
        Op::Historically => not(&again(Op::Once, a, &not(b))),
        Op::WeakUntil => again(Op::Or, &again(Op::Until, a, b), &again(Op::Always, a, a)),
        Op::StrongRelease => not(&again(Op::WeakUntil, &not(a), &not(b))),
    }
}

/// For each node, its three-valued truth at each position.
pub fn kleene(formula: &Formula, sample: &Sample, may_go_on: bool) -> Vec<Vec<Kleene>> {
    let mut table: Vec<Vec<Kleene>> = Vec::new();
    for id in formula.ids() {
        let values = match formula[id].kind {
            Kind::Constant(value) => vec![(value, value); sample.times.len()],
            Kind::Atom { atom, negated } => sample
                .column(&formula.atoms[atom].1)
                .iter()
                .map(|&cell| (cell != negated, cell != negated))
                .collect(),
            Kind::Unary { op, operand: right } | Kind::Binary { op, right, .. } => {
                let left = formula[id].left();
                let of = |id: NodeId| &table[id.index()];
                operator(
                    op,
                    formula[id].interval(),
                    &sample.times,
                    of(left.unwrap_or(right)),
                    of(right),
                    may_go_on,
                )
            }
        };
        table.push(values);
    }
    table
}

/// For each node, its truth at each position.
pub fn plain(formula: &Formula, sample: &Sample) -> Vec<crate::bits::Bits> {
    kleene(formula, sample, false)
        .iter()
        .map(|values| values.iter().map(|value| value.0).collect())
        .collect()
}
