//! The rules of proof for until's family, in until's own terms.

use std::ops::Range;

use super::Evaluated;
use crate::bits::Bits;
use crate::formula::{Family, NodeId, Until};
use crate::time::{Axis, TickInterval};

/// Why `a U b` has its value at one position. Indices run along the operator's axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// True: `b` holds here, and `a` on the way.
    Witness(u32),
    /// False: `a` fails here, and `b` fails in the window up to here.
    Broken(u32),
    /// False: `b` fails throughout the window.
    Unwitnessed,
    /// True of a weak until: `a` holds to the end.
    Endless,
}

/// An operator of until's family seen as until: mirrored if it looks back, and negated if it is a dual.
pub struct Sweep<'a> {
    pub axis: Axis<'a>,
    pub until: Until,
    pub operands: (Option<NodeId>, NodeId),
    interval: TickInterval,
    values: &'a Bits,
    left: Option<&'a Bits>,
    right: &'a Bits,
    /// For the current index: its window, the first failure of `a` from it on, and the first `b` from its
    /// window's start on. The last two are the length if there is none.
    pub window: Range<usize>,
    pub broken: usize,
    pub witness: usize,
    started: bool,
}

impl<'a> Sweep<'a> {
    pub fn new(evaluated: &'a Evaluated, id: NodeId) -> Option<Self> {
        let (problem, truths) = (&evaluated.problem, &evaluated.truths);
        let node = &problem.formula[id];
        let op = node.op()?;
        let left = node.left();
        let right = node.right()?;
        let Family::Until(until) = op.family() else {
            return None;
        };
        Some(Self {
            axis: Axis::new(problem.times(), until.direction),
            until,
            operands: (left, right),
            interval: problem.interval(id),
            values: &truths[id].value,
            left: left.map(|left| &*truths[left].value),
            right: &truths[right].value,
            window: 0..0,
            broken: 0,
            witness: 0,
            started: false,
        })
    }

    /// Moves to `index`, which must not be before the current one.
    #[inline]
    pub fn move_to(&mut self, index: usize) {
        let (n, fresh) = (self.axis.len(), !std::mem::replace(&mut self.started, true));
        self.window = self.axis.window(index, self.interval, self.window.clone());
        if fresh || self.broken < index {
            self.broken = self
                .left
                .and_then(|left| self.axis.find(left, self.until.dual, index..n))
                .unwrap_or(n);
        }
        if fresh || self.witness < self.window.start {
            self.witness = self.find_witness(self.window.start..n).unwrap_or(n);
        }
    }

    pub fn find_witness(&self, range: Range<usize>) -> Option<usize> {
        self.axis.find(self.right, !self.until.dual, range)
    }

    /// The last `b` in `range`.
    pub fn find_last_witness(&self, range: Range<usize>) -> Option<usize> {
        let (range, value) = (self.axis.mirror_range(range), !self.until.dual);
        let found = self.until.direction.pick(
            self.right.rfind(value, range.clone()),
            self.right.find(value, range),
        );
        found.map(|found| self.axis.mirror(found))
    }

    #[inline]
    fn read(&self, bits: &Bits, index: usize) -> bool {
        bits.get(self.axis.mirror(index)) != self.until.dual
    }

    pub fn holds(&self, index: usize) -> bool {
        self.read(self.values, index)
    }

    pub fn holds_in(&self, value: bool, range: Range<usize>) -> bool {
        self.axis
            .find(self.values, value != self.until.dual, range)
            .is_some()
    }

    pub fn a(&self, index: usize) -> bool {
        self.left.is_none_or(|left| self.read(left, index))
    }

    pub fn b(&self, index: usize) -> bool {
        self.read(self.right, index)
    }

    /// The nearest reason for the value at `index`, which is the current one.
    pub fn nearest(&self, index: usize) -> Rule {
        match self.holds(index) {
            true if self.witness < self.window.end && self.witness <= self.broken => {
                Rule::Witness(self.witness as u32)
            }
            true => Rule::Endless,
            false if self.broken < self.window.end && !self.window.is_empty() => {
                Rule::Broken(self.broken as u32)
            }
            false => Rule::Unwitnessed,
        }
    }

    /// Where `rule` needs the values of `a` and of `b`, at the current `index`.
    #[inline]
    pub fn premises(&self, index: usize, rule: Rule) -> [Range<usize>; 2] {
        match rule {
            Rule::Witness(at) => [index..at as usize, at as usize..at as usize + 1],
            Rule::Broken(at) => [
                at as usize..at as usize + 1,
                self.window.start..at as usize + 1,
            ],
            Rule::Unwitnessed => [0..0, self.window.clone()],
            Rule::Endless => [index..self.axis.len(), 0..0],
        }
    }
}
