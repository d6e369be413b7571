//! The rules of proof for until's family, in until's own terms.
//!
//! Every operator of the family is read as `left U right`: mirrored if it looks back, and with its operands and result
//! negated if it is a dual. A *witness* is a position where `right` holds, and a *break* one where `left` fails.

use std::ops::Range;

use crate::bits::Bits;
use crate::explain::Evaluated;
use crate::explain::operands::Operands;
use crate::formula::{Family, NodeId, Until};
use crate::time::{Axis, Direction, Position, TickInterval};

/// Why `left U right` has its value at one position.
///
/// Indices run along the operator's axis. They have 32 bits because a proof may keep millions of rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// True: here is a witness, with no break before it.
    Witness(u32),
    /// False: here is a break, and the window has no witness up to here.
    Broken(u32),
    /// False: the window has no witness.
    Unwitnessed,
    /// True of a weak until: there is no break up to the end of the trace.
    Endless,
}

/// A cursor that moves along an operator's axis and keeps its window up to date, in linear time overall.
pub struct Sweep<'a> {
    pub axis: Axis<'a>,
    pub until: Until,
    interval: TickInterval,
    /// The operator's own values.
    values: &'a Bits,
    /// `None` for `F`, `G`, `O` and `H`, which never break.
    left: Option<&'a Bits>,
    right: &'a Bits,
    /// The window of the current index.
    pub window: Range<usize>,
    /// The first break from the current index on, or else the length.
    pub next_break: usize,
    /// The first witness from the window's start on, or else the length.
    pub next_witness: usize,
    has_moved: bool,
}

impl<'a> Sweep<'a> {
    /// `None` unless `id` is of until's family.
    pub fn new(evaluated: &'a Evaluated, id: NodeId) -> Option<Self> {
        let Evaluated { problem, truths } = evaluated;
        let node = &problem.formula[id];
        let Family::Until(until) = node.op()?.family() else {
            return None;
        };
        Some(Self {
            axis: Axis::new(problem.times(), until.direction),
            until,
            interval: problem.interval(id),
            values: &truths[id].value,
            left: node.left().map(|left| &*truths[left].value),
            right: &truths[node.right()?].value,
            window: 0..0,
            next_break: 0,
            next_witness: 0,
            has_moved: false,
        })
    }

    /// Moves to `index`, which must not be before the current one.
    #[inline]
    pub fn move_to(&mut self, index: usize) {
        let len = self.axis.len();
        self.window = self.axis.window(index, self.interval, self.window.clone());
        if !self.has_moved || self.next_break < index {
            self.next_break = self.first_break(index..len).unwrap_or(len);
        }
        if !self.has_moved || self.next_witness < self.window.start {
            self.next_witness = self.first_witness(self.window.start..len).unwrap_or(len);
        }
        self.has_moved = true;
    }

    /// The position of the trace at `index` of the axis.
    pub fn position(&self, index: usize) -> Position {
        Position::from_index(self.axis.mirror(index))
    }

    fn first_break(&self, range: Range<usize>) -> Option<usize> {
        self.axis.find(self.left?, self.until.dual, range)
    }

    fn first_witness(&self, range: Range<usize>) -> Option<usize> {
        self.axis.find(self.right, !self.until.dual, range)
    }

    pub fn last_witness(&self, range: Range<usize>) -> Option<usize> {
        let range = self.axis.mirror_range(range);
        let value = !self.until.dual;
        let found = match self.axis.direction {
            Direction::Future => self.right.rfind(value, range),
            Direction::Past => self.right.find(value, range),
        };
        Some(self.axis.mirror(found?))
    }

    /// A vector of the trace at `index`, in until's terms.
    #[inline]
    fn read(&self, bits: &Bits, index: usize) -> bool {
        bits.get(self.axis.mirror(index)) != self.until.dual
    }

    #[inline]
    pub fn holds(&self, index: usize) -> bool {
        self.read(self.values, index)
    }

    /// Whether `left U right` has `value` somewhere in `range`.
    pub fn takes_value(&self, value: bool, range: Range<usize>) -> bool {
        let stored = value != self.until.dual;
        self.axis.find(self.values, stored, range).is_some()
    }

    #[inline]
    pub fn is_break(&self, index: usize) -> bool {
        self.left.is_some_and(|left| !self.read(left, index))
    }

    #[inline]
    pub fn is_witness(&self, index: usize) -> bool {
        self.read(self.right, index)
    }

    /// The nearest reason for the value at `index`, which is the current one.
    pub fn nearest_rule(&self, index: usize) -> Rule {
        if self.holds(index) {
            if self.next_witness < self.window.end && self.next_witness <= self.next_break {
                Rule::Witness(self.next_witness as u32)
            } else {
                Rule::Endless
            }
        } else if self.next_break < self.window.end && !self.window.is_empty() {
            Rule::Broken(self.next_break as u32)
        } else {
            Rule::Unwitnessed
        }
    }

    /// Where `rule` needs the value of each operand, at the current `index`.
    #[inline]
    pub fn premises(&self, index: usize, rule: Rule) -> Operands<Range<usize>> {
        match rule {
            Rule::Witness(witness) => {
                let witness = witness as usize;
                Operands {
                    left: index..witness,
                    right: witness..witness + 1,
                }
            }
            Rule::Broken(at) => {
                let at = at as usize;
                Operands {
                    left: at..at + 1,
                    right: self.window.start..at + 1,
                }
            }
            Rule::Unwitnessed => Operands {
                left: 0..0,
                right: self.window.clone(),
            },
            Rule::Endless => Operands {
                left: index..self.axis.len(),
                right: 0..0,
            },
        }
    }
}
