//! The smallest change to one bound of one interval that makes a requirement hold.

use std::collections::{BTreeMap, BTreeSet};

use super::{Change, Outcome, Repair, Repairs, Trials};
use crate::engine::Problem;
use crate::error::Result;
use crate::formula::{Formula, Kind, NodeId, Op, Spec};
use crate::time::{TickInterval, Ticks};

/// Where a wider move need not do what a narrower one does, this many are tried one by one.
const ONE_BY_ONE: i128 = 64;

/// One bound moving one way, by up to `room` ticks.
#[derive(Clone, Copy)]
struct Move<'a> {
    /// The operators that have this interval: `let` can copy one.
    nodes: &'a [NodeId],
    upper: bool,
    sign: i128,
    room: i128,
}

impl Move<'_> {
    fn by(self, interval: TickInterval, ticks: i128) -> TickInterval {
        let moved = |bound: Ticks| bound + Ticks(self.sign * ticks);
        if self.upper {
            TickInterval {
                max: moved(interval.max),
                ..interval
            }
        } else {
            TickInterval {
                min: moved(interval.min),
                ..interval
            }
        }
    }
}

/// Whether the formula follows the operators `nodes` in one sense only.
fn is_monotone(formula: &Formula, nodes: &[NodeId]) -> bool {
    let sense = |&node: &NodeId| {
        formula.ancestry(node).try_fold(false, |negated, child| {
            match formula[child].parent.map(|id| formula[id].kind) {
                Some(Kind::Binary {
                    op: Op::Xor | Op::Iff,
                    ..
                }) => None,
                Some(Kind::Unary { op: Op::Not, .. }) => Some(!negated),
                Some(Kind::Binary {
                    op: Op::Implies,
                    left,
                    ..
                }) if left == child => Some(!negated),
                _ => Some(negated),
            }
        })
    };
    nodes.len() <= 16
        && nodes
            .iter()
            .map(sense)
            .reduce(|a, b| a.filter(|_| a == b))
            .flatten()
            .is_some()
}

/// The fewest ticks, up to `room`, by which `step` reaches `goal`.
fn fewest(
    problem: &mut Problem,
    step: Move<'_>,
    goal: fn(Outcome) -> bool,
    trials: &mut Trials<'_>,
) -> Result<Option<i128>> {
    let (interval, monotone) = (
        problem.interval(step.nodes[0]),
        is_monotone(&problem.formula, step.nodes),
    );
    let mut works = |ticks: i128| {
        step.nodes
            .iter()
            .for_each(|&id| problem.set_interval(id, step.by(interval, ticks)));
        let outcome = trials.run(problem);
        step.nodes
            .iter()
            .for_each(|&id| problem.set_interval(id, interval));
        outcome.map(|outcome| outcome.is_some_and(goal))
    };
    if monotone && !works(step.room)? {
        return Ok(None);
    }
    let (mut failed, mut enough) = (0, 1);
    while !works(enough)? {
        if enough == step.room {
            return Ok(None);
        }
        (failed, enough) = (
            enough,
            if monotone || enough >= ONE_BY_ONE {
                2 * enough
            } else {
                enough + 1
            }
            .min(step.room),
        );
    }
    while enough - failed > 1 {
        let middle = failed + (enough - failed) / 2;
        if works(middle)? {
            enough = middle
        } else {
            failed = middle
        }
    }
    Ok(Some(enough))
}

pub fn search(original: &Problem, mut trials: Trials<'_>, repairs: &mut Repairs) -> Result<()> {
    let (formula, span) = (&original.formula, original.times().span());
    let mut written: BTreeMap<usize, Vec<NodeId>> = BTreeMap::new();
    for id in formula.ids() {
        formula[id]
            .timing
            .iter()
            .for_each(|timing| written.entry(timing.span.start).or_default().push(id));
    }
    let mut problem = original.clone();
    let goals: [fn(Outcome) -> bool; 2] = [|outcome| outcome.cures, |outcome| outcome.removes];
    for goal in goals {
        let mut best: Option<(Move<'_>, i128)> = None;
        for nodes in written.values() {
            let (TickInterval { min, max }, bounded) = (
                original.interval(nodes[0]),
                formula[nodes[0]].interval().upper.is_some(),
            );
            let moves = [
                (true, 1, span - max),
                (false, -1, min),
                (true, -1, max - min),
                (false, 1, max.min(span) - min),
            ];
            for (upper, sign, Ticks(room)) in moves {
                let room = best.map_or(room, |(_, ticks)| room.min(ticks - 1));
                let step = Move {
                    nodes,
                    upper,
                    sign,
                    room,
                };
                if room > 0 && (bounded || !upper) && trials.left > 0 {
                    best = fewest(&mut problem, step, goal, &mut trials)?
                        .map(|ticks| (step, ticks))
                        .or(best);
                }
            }
        }
        if let Some(repair) = best
            .map(|(step, ticks)| verified(original, step, ticks, &trials))
            .transpose()?
            .flatten()
        {
            repairs.found.push(repair);
            break;
        }
    }
    let cured = repairs.found.iter().any(|repair| repair.cures);
    repairs.remarks.extend(match () {
        _ if written.is_empty() => Some("the formula has no interval to change".to_owned()),
        _ if trials.left == 0 => Some("not every change to a bound was tried".to_owned()),
        _ => (!cured).then(|| "moving one bound within the trace does not make it hold".to_owned()),
    });
    Ok(())
}

/// The repair, if the spec with the new interval written into its text does what the search found.
fn verified(
    problem: &Problem,
    step: Move<'_>,
    ticks: i128,
    trials: &Trials<'_>,
) -> Result<Option<Repair>> {
    let (formula, id, scale) = (&problem.formula, step.nodes[0], problem.times().scale());
    let Some(timing) = &formula[id].timing else {
        return Ok(None);
    };
    let moved = step.by(problem.interval(id), ticks);
    let mut interval = timing.interval;
    match &mut interval.upper {
        Some(upper) if step.upper => *upper = upper.moved_to(moved.max, scale),
        _ => interval.lower = interval.lower.moved_to(moved.min, scale),
    }
    let mut text = formula.source.text.clone();
    text.replace_range(timing.span.clone(), &interval.to_string());
    let bind = |spec: Spec| {
        Problem::new(
            spec.requirements[formula.requirement].formula.clone(),
            problem.trace.clone(),
        )
    };
    let Ok(changed) = Spec::parse(&text, None).and_then(bind) else {
        return Ok(None);
    };
    let Outcome { removes, cures } = trials.judge(&changed)?;
    let label = formula.label(id);
    let alike = formula
        .ids()
        .filter(|&other| formula[other].op() == formula[id].op() && formula.label(other) == label);
    let places: BTreeSet<usize> = alike
        .filter_map(|other| Some(formula[other].timing.as_ref()?.span.start))
        .collect();
    let which = match places.len() {
        1 => String::new(),
        count => format!(
            ", number {} of the {count} as written",
            places.range(..=timing.span.start).count()
        ),
    };
    let effect = super::effect(cures);
    Ok((cures || removes).then(|| Repair {
        change: Change::Interval {
            span: timing.span.clone(),
            text: interval.to_string(),
        },
        text: format!(
            "{effect} with {} in place of {label}{which}",
            changed.formula.label(id)
        ),
        cures,
    }))
}
