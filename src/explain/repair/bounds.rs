//! The smallest move of one bound of one interval that makes a requirement hold, or else removes the violation.

use std::collections::BTreeSet;

use super::changed_spec::ChangedSpec;
use super::moves::{BoundMove, WrittenInterval};
use super::trials::{Goal, Trials};
use super::{BoundChange, Change, Remark, Repair, Repairs, Summary};
use crate::engine::Problem;
use crate::error::Result;
use crate::explain::{Evidence, Proof};
use crate::formula::{Family, Formula, NodeId};
use crate::progress::Progress;
use crate::time::{Axis, TickInterval, Ticks};

/// Where a longer move need not achieve what a shorter one does, this many ticks are tried one by one.
const ONE_BY_ONE: i128 = 64;

/// One bound of one interval, going one way.
#[derive(Clone, Copy)]
struct Attempt<'a> {
    interval: &'a WrittenInterval,
    movement: BoundMove,
    goal: Goal,
}

/// An attempt that meets its goal, and the least distance at which it does.
#[derive(Clone, Copy)]
struct Success<'a> {
    attempt: Attempt<'a>,
    distance: Ticks,
}

/// The shortest successes for one goal.
#[derive(Default)]
struct Shortest<'a> {
    useful: Option<Success<'a>>,
    /// Of those that leave an operator nothing to look at, which is no repair that anybody wants.
    emptying: Option<Success<'a>>,
}

struct Search<'a> {
    original: &'a Problem,
    evidence: &'a Evidence,
    trials: Trials<'a>,
    /// Whether a move that might cure was passed over.
    has_skipped: bool,
}

pub fn search(proof: &Proof, evidence: &Evidence, progress: &Progress) -> Result<Repairs> {
    let problem = &*proof.evaluated.problem;
    let mut repairs = Repairs::default();
    let intervals = WrittenInterval::all(&problem.formula);
    if intervals.is_empty() {
        repairs.remarks.push(Remark::NoInterval);
        return Ok(repairs);
    }
    let mut search = Search {
        original: problem,
        evidence,
        trials: Trials::new(proof, problem.formula.len(), progress),
        has_skipped: false,
    };

    let cures = search.shortest(&intervals, Goal::Cure)?;
    if let Some(repair) = search.verified(cures.useful)? {
        repairs.found.push(repair);
        if search.trials.ran_out {
            repairs.remarks.push(Remark::BoundsUntried);
        }
        return Ok(repairs);
    }
    let emptying = search.verified(cures.emptying)?;
    let is_complete = !search.has_skipped && !search.trials.ran_out;
    repairs
        .remarks
        .push(match emptying.map(|repair| repair.summary) {
            Some(Summary::Bound(change)) => Remark::EmptiesWindow(change),
            _ if is_complete => Remark::NoBound,
            _ => Remark::BoundsUntried,
        });
    // A formula without an outermost violation is its own, and then there is no lesser goal.
    if proof.focus().node != problem.formula.root() {
        let removals = search.shortest(&intervals, Goal::Removal)?;
        repairs.found.extend(search.verified(removals.useful)?);
    }
    Ok(repairs)
}

impl Search<'_> {
    /// Tries every move of every interval, each only as far as would beat the best so far.
    fn shortest<'i>(
        &mut self,
        intervals: &'i [WrittenInterval],
        goal: Goal,
    ) -> Result<Shortest<'i>> {
        let mut shortest = Shortest::default();
        for interval in intervals {
            for movement in BoundMove::ALL {
                let attempt = Attempt {
                    interval,
                    movement,
                    goal,
                };
                let mut room = self.room(attempt);
                if let Some(best) = shortest.useful {
                    room = room.min(best.distance - Ticks(1));
                }
                let Some(distance) = self.least_distance(attempt, room.0)? else {
                    continue;
                };
                let success = Success { attempt, distance };
                if !self.empties_window(success) {
                    shortest.useful = Some(success);
                } else if shortest
                    .emptying
                    .is_none_or(|best| distance < best.distance)
                {
                    shortest.emptying = Some(success);
                }
            }
        }
        Ok(shortest)
    }

    fn room(&self, attempt: Attempt<'_>) -> Ticks {
        let operator = attempt.interval.first();
        let is_endless = self.original.formula[operator].interval().upper.is_none();
        if is_endless && attempt.movement.moves_upper() {
            return Ticks(0);
        }
        let span = self.original.times().span();
        attempt
            .movement
            .room(self.original.interval(operator), span)
    }

    fn moved(&self, attempt: Attempt<'_>, distance: Ticks) -> TickInterval {
        let interval = self.original.interval(attempt.interval.first());
        attempt.movement.apply(interval, distance)
    }

    /// The fewest ticks, up to `room`, by which `attempt` meets its goal.
    ///
    /// It doubles the distance until one is enough, and then bisects between that and the last that failed.
    fn least_distance(&mut self, attempt: Attempt<'_>, room: i128) -> Result<Option<Ticks>> {
        let is_monotone = attempt.interval.is_monotone;
        if room <= 0 || is_monotone && !self.meets_goal(attempt, room)? {
            return Ok(None);
        }
        let mut failed = 0;
        let mut enough = 1;
        while !self.meets_goal(attempt, enough)? {
            if enough == room || self.trials.ran_out {
                self.has_skipped |= room > ONE_BY_ONE;
                return Ok(None);
            }
            failed = enough;
            let can_skip = is_monotone || enough >= ONE_BY_ONE;
            let next = if can_skip { 2 * enough } else { enough + 1 };
            enough = next.min(room);
        }
        while enough - failed > 1 {
            let middle = failed + (enough - failed) / 2;
            if self.meets_goal(attempt, middle)? {
                enough = middle;
            } else {
                failed = middle;
            }
        }
        Ok(Some(Ticks(enough)))
    }

    /// False, too, once the budget is spent.
    fn meets_goal(&mut self, attempt: Attempt<'_>, ticks: i128) -> Result<bool> {
        if !self.trials.take()? {
            return Ok(false);
        }
        let moved = self.moved(attempt, Ticks(ticks));
        let changed = self
            .original
            .with_interval(&attempt.interval.operators, moved)?;
        let effect = self.trials.judge(&changed)?;
        Ok(attempt.goal.is_met(effect))
    }

    /// Whether the move takes the last position out of a window that the proof looked at.
    fn empties_window(&self, success: Success<'_>) -> bool {
        let moved = self.moved(success.attempt, success.distance);
        let judged = self.trials.position.index();
        success.attempt.interval.operators.iter().any(|&operator| {
            let is_emptied = |index: usize| {
                let before = self.original.interval(operator);
                self.has_position(operator, index, before)
                    && !self.has_position(operator, index, moved)
            };
            match self.evidence.used.get(&operator) {
                Some(ranges) => ranges.iter().cloned().flatten().any(is_emptied),
                // The proof is of one violation, and this may be the `G` above it.
                None => is_emptied(judged),
            }
        })
    }

    /// Whether `operator` at `index` would have a position to read, if its interval were `interval`.
    fn has_position(&self, operator: NodeId, index: usize, interval: TickInterval) -> bool {
        let times = self.original.times();
        match self.original.formula[operator].op().map(|op| op.family()) {
            Some(Family::Shift { direction, .. }) => {
                let neighbour = Axis::new(times, direction).neighbour(index, interval);
                neighbour.is_some()
            }
            Some(Family::Until(until)) => {
                let window = Axis::new(times, until.direction).trace_window(index, interval);
                !window.is_empty()
            }
            _ => true,
        }
    }

    /// The repair, if the spec with the new interval written into its text does what the search found.
    fn verified(&mut self, success: Option<Success<'_>>) -> Result<Option<Repair>> {
        let Some(Success { attempt, distance }) = success else {
            return Ok(None);
        };
        let formula = &self.original.formula;
        let operator = attempt.interval.first();
        let Some(timing) = &formula[operator].timing else {
            return Ok(None);
        };
        let moved = self.moved(attempt, distance);
        let scale = self.original.times().scale();
        let interval = attempt.movement.rewrite(timing.interval, moved, scale);
        let text = interval.to_string();

        let spec = ChangedSpec::new(formula, &timing.span, &text);
        let changed = spec.as_ref().and_then(|spec| spec.bind_like(self.original));
        let (Some(spec), Some(changed)) = (spec, changed) else {
            self.has_skipped = true;
            return Ok(None);
        };
        let effect = self.trials.judge(&changed)?;
        if !attempt.goal.is_met(effect) {
            self.has_skipped = true;
            return Ok(None);
        }
        Ok(Some(Repair {
            change: Change::Interval {
                span: timing.span.clone(),
                text,
            },
            summary: Summary::Bound(bound_change(formula, &changed.formula, operator)),
            cures: effect.cures,
            cures_only_its_case: false,
            affected: spec.affected(formula),
        }))
    }
}

fn bound_change(old: &Formula, new: &Formula, operator: NodeId) -> BoundChange {
    let label = old.label(operator);
    let offset = |id: NodeId| Some(old[id].timing.as_ref()?.span.start);
    let is_alike = |id: NodeId| old[id].op() == old[operator].op() && old.label(id) == label;
    let offsets: BTreeSet<usize> = old
        .ids()
        .filter(|&id| is_alike(id))
        .filter_map(offset)
        .collect();
    let own = offset(operator).unwrap_or_default();
    BoundChange {
        new: new.label(operator),
        old: label,
        alike: offsets.len(),
        number: offsets.range(..=own).count(),
    }
}
