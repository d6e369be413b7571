//! Which logic a formula belongs to, and what the paper proves about checking it.

use std::fmt;

use super::{Family, Formula, NodeId, Op};
use crate::time::Interval;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Logic {
    Utl,
    UtlAtLeast,
    Ltl,
    Mtl,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fragment {
    logic: Logic,
    /// Whether xor or iff occurs.
    xor: bool,
}

impl Fragment {
    /// The complexity of path checking for the fragment.
    pub fn bound(self) -> &'static str {
        match (self.logic, self.xor) {
            (Logic::Utl | Logic::UtlAtLeast, _) => "in AC¹",
            (Logic::Ltl | Logic::Mtl, false) => "in AC¹[logDCFL]",
            (Logic::Ltl | Logic::Mtl, true) => "P-complete",
        }
    }
}

impl fmt::Display for Fragment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let logic = match self.logic {
            Logic::Utl => "UTL",
            Logic::UtlAtLeast => "UTL≥",
            Logic::Ltl => "LTL",
            Logic::Mtl => "MTL",
        };
        write!(f, "{logic}{}", if self.xor { "+xor" } else { "" })
    }
}

impl Formula {
    /// The first operator that keeps the formula out of UTL≥.
    pub fn first_outside_unary(&self) -> Option<NodeId> {
        let outside = |&id: &NodeId| {
            let until = self[id]
                .op()
                .filter(|op| matches!(op.family(), Family::Until(_)));
            until.is_some_and(|op| !op.is_unary() || self[id].interval().upper.is_some())
        };
        self.ids()
            .filter(outside)
            .min_by_key(|&id| self[id].span.start)
    }

    pub fn fragment(&self) -> Fragment {
        let timed = self.ids().any(|id| self[id].interval() != Interval::ALL);
        let logic = match (self.first_outside_unary(), timed) {
            (None, false) => Logic::Utl,
            (None, true) => Logic::UtlAtLeast,
            (Some(_), false) => Logic::Ltl,
            (Some(_), true) => Logic::Mtl,
        };
        Fragment {
            logic,
            xor: self
                .ids()
                .any(|id| matches!(self[id].op(), Some(Op::Xor | Op::Iff))),
        }
    }
}
