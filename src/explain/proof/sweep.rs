//! The rules of proof for until's family, in until's own terms.
//!
//! Every operator of the family is read as `left U right`: mirrored if it looks back, and with its operands and result
//! negated if it is a dual. A *witness* is a position where `right` holds, and a *break* one where `left` fails.
//!
//! A rule for a piece of time proves the value at each of its ticks, and so looks at the windows of them all.

use std::ops::Range;

use crate::bits::Bits;
use crate::explain::Evaluated;
use crate::explain::operands::OperandNodes;
use crate::formula::{Family, NodeId, Until};
use crate::time::{Axis, Direction, Position, TickInterval, Ticks};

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
    /// The window of the current index. For a piece, it joins those of all its ticks.
    pub window: Range<usize>,
    /// The window of the current index's first tick.
    pub first_window: Range<usize>,
    /// A break before this index keeps the whole window out of reach.
    pub first_inside: usize,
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
            first_window: 0..0,
            first_inside: 0,
            next_break: 0,
            next_witness: 0,
            has_moved: false,
        })
    }

    /// Moves to `index`, which must not be before the current one.
    #[inline]
    pub fn move_to(&mut self, index: usize) {
        let len = self.axis.len();
        self.move_window(index);
        if !self.has_moved || self.next_break < index {
            self.next_break = self.first_break(index..len).unwrap_or(len);
        }
        if !self.has_moved || self.next_witness < self.window.start {
            self.next_witness = self.first_witness(self.window.start..len).unwrap_or(len);
        }
        self.has_moved = true;
    }

    #[inline]
    fn move_window(&mut self, index: usize) {
        let axis = self.axis;
        self.first_window = axis.window(index, self.interval, self.first_window.clone());
        self.first_inside = axis.first_inside(index, self.interval, &self.first_window);
        self.window = self.first_window.clone();
        if axis.times.has_long_pieces() && !self.window.is_empty() {
            let closes = axis.last_tick(index) + self.interval.max;
            self.window.end = axis.seek(self.window.end, closes + Ticks(1));
        }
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

    /// The runs of witnesses in `range`.
    pub fn witnesses(&self, mut range: Range<usize>) -> impl Iterator<Item = Range<usize>> + '_ {
        std::iter::from_fn(move || {
            let start = self.first_witness(range.clone())?;
            let other = self
                .axis
                .find(self.right, self.until.dual, start..range.end);
            range.start = other.unwrap_or(range.end);
            Some(start..range.start)
        })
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
    pub fn premises(&self, index: usize, rule: Rule) -> OperandNodes<Range<usize>> {
        match rule {
            Rule::Witness(witness) if self.needs_later_witnesses() => {
                self.premises_of_piece(index, witness as usize)
            }
            Rule::Witness(witness) => {
                let witness = witness as usize;
                OperandNodes {
                    left: index..witness,
                    right: witness..witness + 1,
                }
            }
            Rule::Broken(at) => {
                let at = at as usize;
                let is_early = at < self.first_inside;
                OperandNodes {
                    left: at..at + 1,
                    right: if is_early {
                        0..0
                    } else {
                        self.window.start..at + 1
                    },
                }
            }
            Rule::Unwitnessed => OperandNodes {
                left: 0..0,
                right: self.window.clone(),
            },
            Rule::Endless => OperandNodes {
                left: index..self.axis.len(),
                right: 0..0,
            },
        }
    }

    /// Whether the witness for a piece's first tick may come too soon for its later ticks.
    #[inline]
    fn needs_later_witnesses(&self) -> bool {
        self.axis.times.has_long_pieces() && self.interval.min > Ticks(0)
    }

    /// What proves the piece at `index` true, if `witness` serves its first tick.
    ///
    /// Of the right operand's range, only the witnesses are needed.
    fn premises_of_piece(&self, index: usize, witness: usize) -> OperandNodes<Range<usize>> {
        let axis = self.axis;
        let last_opens = axis.last_tick(index) + self.interval.min;
        let not_before = axis.seek(self.window.start, last_opens);
        let in_force = axis.seek(not_before, last_opens + Ticks(1)) - 1;
        let last_witness = self.first_witness(in_force.max(witness)..axis.len());
        let last_witness = last_witness.unwrap_or(witness);
        OperandNodes {
            left: index..last_witness.max(not_before),
            right: witness..last_witness + 1,
        }
    }
}
