//! Where something that an operator waited for in vain did happen.

use super::miss::Miss;
use super::proof::{Application, Rule};
use super::{Claim, Proof};
use crate::formula::NodeId;
use crate::time::{Bound, Direction, Position, Ticks, Times};

/// The occurrence of an awaited subformula that is closest to the window of a false `U`, `F`, `S`, `O` or `W`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NearMiss {
    pub awaited: NodeId,
    pub position: Position,
    /// Where the operator looks.
    pub direction: Direction,
    pub fault: Fault,
    /// Whether it also holds between the operator's position and the window, so that this is not the next time.
    pub follows_another: bool,
}

impl NearMiss {
    /// When it happens. Of a piece, that is the tick which is closest to the window.
    pub fn time(&self, times: &Times) -> Ticks {
        let is_too_close = matches!(self.fault, Fault::TooClose(_));
        if is_too_close == self.direction.is_future() {
            times.last_tick(self.position.index())
        } else {
            times.at(self.position.index())
        }
    }
}

/// Why an occurrence does not count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// It is closer than the interval's lower bound.
    TooClose(Miss),
    /// It is further than the interval's upper bound.
    TooFar(Miss),
    /// The operator's left side fails first.
    Interrupted,
}

impl Proof {
    /// `None` unless `claim` is that such an operator is false at one position.
    pub(super) fn near_miss(&self, claim: Claim) -> Option<NearMiss> {
        let Application { sweep, index, rule } = self.application(claim)?;
        if sweep.until.dual || claim.value {
            return None;
        }
        let axis = sweep.axis;
        let node = &self.formula()[claim.node];
        let ticks = self.evaluated.problem.interval(claim.node);
        // Of a piece, the tick that is closest to the window counts.
        let distance = |at: usize| -> Ticks {
            let is_before = at < sweep.window.start;
            let tick = if is_before {
                axis.last_tick(at)
            } else {
                axis.at(at)
            };
            tick - axis.at(index)
        };
        let miss = |at: usize, bound: Bound| Miss::of(distance(at), bound, axis.times.scale());

        let close = sweep.last_witness(index..sweep.window.start);
        let far = (sweep.next_witness < axis.len()).then_some(sweep.next_witness);
        let mut near_miss = NearMiss {
            awaited: node.right()?,
            position: sweep.position(far.or(close)?),
            direction: axis.direction,
            fault: Fault::Interrupted,
            follows_another: close.is_some(),
        };
        if let Some(close) = close
            && far.is_none_or(|far| ticks.min - distance(close) < distance(far) - ticks.max)
        {
            near_miss.position = sweep.position(close);
            near_miss.fault = Fault::TooClose(miss(close, node.interval().lower));
            near_miss.follows_another = false;
        } else if let Some(upper) = node.interval().upper
            && rule == Rule::Unwitnessed
        {
            near_miss.fault = Fault::TooFar(miss(far?, upper));
        } else if axis.direction == Direction::Past {
            // What comes after an interruption is worth knowing. What came before one seldom is.
            return None;
        }
        Some(near_miss)
    }

    /// Whether `claim` rests on a window that runs on past the last position, and closes before the horizon.
    pub(super) fn rests_on_horizon(&self, claim: Claim) -> bool {
        let problem = &self.evaluated.problem;
        let times = problem.times();
        let last = times.last_tick(times.len() - 1);
        if times.horizon() == last {
            return false;
        }
        let Some(Application { sweep, index, rule }) = self.application(claim) else {
            return false;
        };
        let closes = sweep.axis.at(index) + problem.interval(claim.node).max;
        rule == Rule::Unwitnessed
            && sweep.axis.direction == Direction::Future
            && (last..times.horizon()).contains(&closes)
    }
}
