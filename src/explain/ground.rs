//! What a claim about a temporal operator rests on, besides its premises.

use super::proof::{Application, Rule};
use super::{Claim, Proof};
use crate::engine::Problem;
use crate::formula::Family;
use crate::time::{Axis, Direction, Position, Run, Ticks};

/// Why an operator has no position to read, so that the timestamps alone give its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unreached {
    /// The trace ends, or starts, at the operator's own position.
    NoNeighbour(Direction),
    /// The neighbouring position is `gap` away, which is outside the interval.
    NeighbourOutside {
        direction: Direction,
        gap: Ticks,
    },
    EmptyWindow(Direction),
}

impl Unreached {
    /// `None` unless `claim` is about such an operator at a single position.
    pub fn of(problem: &Problem, claim: Claim) -> Option<Self> {
        if !claim.run.is_single() {
            return None;
        }
        let op = problem.formula[claim.node].op()?;
        let direction = op.direction()?;
        let axis = Axis::new(problem.times(), direction);
        let interval = problem.interval(claim.node);
        let index = axis.mirror(claim.run.first.index());
        if !matches!(op.family(), Family::Shift { .. }) {
            let window = axis.window(index, interval, 0..0);
            return window.is_empty().then_some(Self::EmptyWindow(direction));
        }
        let gap = if axis.last_tick(index) > axis.at(index) {
            Ticks(1)
        } else if index + 1 < axis.len() {
            axis.at(index + 1) - axis.at(index)
        } else {
            return Some(Self::NoNeighbour(direction));
        };
        (!interval.contains(gap)).then_some(Self::NeighbourOutside { direction, gap })
    }
}

/// The rule that proves a temporal operator at one position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ground {
    Unreached(Unreached),
    /// What `U`, `F` or the like waits for is there.
    MetAt(Position),
    /// What `G`, `R` or the like requires is false there.
    ViolatedAt(Position),
    /// The left side of `U` or the like is false there, before the right side came.
    LeftFailsAt(Position),
    /// The left side of `R` or the like holds there, which ends the requirement.
    ReleasedAt(Position),
    /// The right side has one value throughout this window.
    WholeWindow(Run),
    /// `W` or `M` is still waiting at the end of the trace.
    TraceEnds,
}

impl Proof {
    /// `None` unless `claim` is about a temporal operator at one position, and its premises leave something to say.
    pub fn ground(&self, claim: Claim) -> Option<Ground> {
        if let Some(unreached) = Unreached::of(&self.evaluated.problem, claim) {
            return Some(Ground::Unreached(unreached));
        }
        let Application { sweep, rule, .. } = self.application(claim)?;
        let position = |index: u32| sweep.position(index as usize);
        let is_dual = sweep.until.dual;
        Some(match rule {
            Rule::Witness(index) if is_dual => Ground::ViolatedAt(position(index)),
            Rule::Witness(index) => Ground::MetAt(position(index)),
            Rule::Broken(index) if is_dual => Ground::ReleasedAt(position(index)),
            Rule::Broken(index) => Ground::LeftFailsAt(position(index)),
            Rule::Unwitnessed => {
                Ground::WholeWindow(Run::of(sweep.axis.mirror_range(sweep.window.clone()))?)
            }
            Rule::Endless => Ground::TraceEnds,
        })
    }
}
