//! Which logic a formula belongs to, and what the paper proves about checking it.

use std::fmt;

use super::operator::Op;
use super::tree::{Formula, Kind, NodeId};
use crate::time::Interval;

/// The paper's logics, each with past.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Logic {
    /// Unary temporal operators without intervals.
    Utl,
    /// Unary temporal operators, where `F G O H` have lower bounds only.
    UtlAtLeast,
    /// Any operators, without intervals.
    Ltl,
    Mtl,
}

/// The smallest of the paper's logics that a formula belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fragment {
    logic: Logic,
    /// Whether xor or iff occurs.
    has_xor: bool,
}

impl Fragment {
    /// The complexity of path checking for the fragment.
    pub fn bound(self) -> &'static str {
        match self.logic {
            Logic::Utl | Logic::UtlAtLeast => "in AC¹",
            Logic::Ltl | Logic::Mtl if self.has_xor => "P-complete",
            Logic::Ltl | Logic::Mtl => "in AC¹[logDCFL]",
        }
    }
}

impl fmt::Display for Fragment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.logic {
            Logic::Utl => "UTL",
            Logic::UtlAtLeast => "UTL≥",
            Logic::Ltl => "LTL",
            Logic::Mtl => "MTL",
        })?;
        if self.has_xor {
            f.write_str("+xor")?;
        }
        Ok(())
    }
}

impl Formula {
    /// The first operator in the text that keeps the formula out of UTL≥.
    pub fn first_outside_unary(&self) -> Option<NodeId> {
        let is_outside = |&id: &NodeId| {
            matches!(self[id].kind, Kind::Binary { .. }) || self[id].interval().upper.is_some()
        };
        let outside = self.untils().filter(is_outside);
        outside.min_by_key(|&id| self[id].span.start)
    }

    pub fn fragment(&self) -> Fragment {
        let is_timed = self.ids().any(|id| self[id].interval() != Interval::ALL);
        let logic = match self.first_outside_unary() {
            None if is_timed => Logic::UtlAtLeast,
            None => Logic::Utl,
            Some(_) if is_timed => Logic::Mtl,
            Some(_) => Logic::Ltl,
        };
        let is_xor = |id: NodeId| matches!(self[id].op(), Some(Op::Xor | Op::Iff));
        Fragment {
            logic,
            has_xor: self.ids().any(is_xor),
        }
    }
}
