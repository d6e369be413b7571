//! Where an outermost `G` or `H` finds its body false.

use std::ops::Range;

use super::blame::{self, Invariant};
use crate::bits::Bits;
use crate::engine::{Problem, Truths};
use crate::formula::NodeId;
use crate::time::{Axis, Direction, Position};

/// How many positions are violations, or with held values, how many spans of time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ViolationCounts {
    /// Those that no continuation of the trace can undo.
    pub settled: usize,
    pub open: usize,
}

impl ViolationCounts {
    pub fn total(self) -> usize {
        self.settled + self.open
    }
}

/// The body of a failing `G` or `H`, and the indices at which it is required.
#[derive(Clone, Debug)]
pub(super) struct Obligation {
    pub body: NodeId,
    pub window: Range<usize>,
}

/// The positions at which some failing `G` and `H` find their bodies false. There is at least one.
#[derive(Clone, Debug)]
pub struct Violations {
    obligations: Vec<Obligation>,
    /// Where the first operator looks, which decides what is nearest.
    direction: Direction,
    /// The violations that no continuation of the trace can undo.
    pub settled: Bits,
    /// The others.
    pub open: Bits,
    counts: ViolationCounts,
}

impl Violations {
    /// Those that make the formula fail at `position`.
    pub fn find(problem: &Problem, truths: &Truths, position: Position) -> Option<Self> {
        let formula = &problem.formula;
        let failing = blame::failing_invariants(formula, truths, formula.root(), position);
        Self::of(problem, truths, &failing, position)
    }

    /// Those of `invariants`, which fail at `position`.
    pub(super) fn of(
        problem: &Problem,
        truths: &Truths,
        invariants: &[Invariant],
        position: Position,
    ) -> Option<Self> {
        let direction = invariants.first()?.direction;
        let mut all = Bits::repeat(false, problem.len());
        let mut settled = all.clone();
        let mut obligations = Vec::new();
        for invariant in invariants {
            let axis = Axis::new(problem.times(), invariant.direction);
            let window = axis.trace_window(position.index(), problem.interval(invariant.operator));
            let mut required = Bits::repeat(false, problem.len());
            required.fill(window.clone());

            let body = &truths[invariant.body];
            let mut failing = required.zip(&body.value, |required, holds| required & !holds);
            all = &all | &failing;
            if let Some(open) = &body.open {
                failing = failing.zip(open, |failing, open| failing & !open);
            }
            settled = &settled | &failing;
            obligations.push(Obligation {
                body: invariant.body,
                window,
            });
        }
        let open = &all ^ &settled;
        let count = |violations: &Bits| {
            if problem.times().is_held() {
                violations.without(&violations.shifted(-1)).count_ones()
            } else {
                violations.count_ones()
            }
        };
        let counts = ViolationCounts {
            settled: count(&settled),
            open: count(&open),
        };
        Some(Self {
            obligations,
            direction,
            settled,
            open,
            counts,
        })
    }

    pub(super) fn obligations(&self) -> &[Obligation] {
        &self.obligations
    }

    pub fn counts(&self) -> ViolationCounts {
        self.counts
    }

    /// The nearest settled violation, or the nearest open one if there is no other.
    pub fn nearest(&self) -> Position {
        let among = if self.counts.settled > 0 {
            &self.settled
        } else {
            &self.open
        };
        let index = match self.direction {
            Direction::Future => among.first(true),
            Direction::Past => among.rfind(true, 0..among.len()),
        };
        Position::from_index(index.unwrap_or(0))
    }

    /// Whether some of them are false values of the subformula at `node`.
    pub fn has_body(&self, node: NodeId) -> bool {
        self.obligations
            .iter()
            .any(|obligation| obligation.body == node)
    }

    /// The subformula that is violated at `position`, a settled violation before an open one.
    pub fn body_at(&self, truths: &Truths, position: Position) -> Option<NodeId> {
        let index = position.index();
        self.obligations
            .iter()
            .filter(|obligation| obligation.window.contains(&index))
            .map(|obligation| obligation.body)
            .filter(|&body| !truths[body].value.get(index))
            .min_by_key(|&body| truths[body].is_open(index))
    }
}
