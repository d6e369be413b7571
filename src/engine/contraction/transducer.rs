//! The stages of a transducer: a temporal operator with all but one operand known.

use std::ops::Range;
use std::sync::Arc;

use crate::bits::Bits;
use crate::engine::kernel;
use crate::engine::traversal::Operands;
use crate::formula::{NodeId, Until};
use crate::time::{Axis, Position, Run, TickInterval, Times};

/// The operand whose values a stage already has.
#[derive(Clone, Debug)]
pub enum Known {
    /// The operator is `F`, `G`, `O` or `H`.
    Nothing,
    Left(Arc<Bits>),
    Right(Arc<Bits>),
}

/// What a stage gives at one position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StageOutput {
    Constant(bool),
    /// The OR or the AND of these inputs.
    Window(Run),
}

/// An operator of until's family as a function of one operand.
///
/// It keeps one bit a position, and derives its windows when asked.
#[derive(Clone, Debug)]
pub struct Stage {
    pub operator: NodeId,
    pub until: Until,
    pub interval: TickInterval,
    pub known: Known,
}

impl Stage {
    /// Whether its gates are ORs rather than ANDs.
    pub fn is_or(&self) -> bool {
        matches!(self.known, Known::Right(_)) == self.until.dual
    }

    pub fn apply(&self, times: &Times, input: &Bits) -> Bits {
        let operands = match &self.known {
            Known::Nothing => Operands::Unary(input),
            Known::Left(left) => Operands::Binary {
                left: &**left,
                right: input,
            },
            Known::Right(right) => Operands::Binary {
                left: input,
                right: &**right,
            },
        };
        kernel::until(times, self.until, self.interval, operands)
    }

    /// The outputs at `indices`, which must not decrease, in one sweep.
    pub fn outputs(
        &self,
        times: &Times,
        indices: impl DoubleEndedIterator<Item = usize>,
    ) -> Vec<StageOutput> {
        let mut sweep = OutputSweep {
            stage: self,
            axis: Axis::new(times, self.until.direction),
            window: 0..0,
            found: None,
        };
        if self.until.direction.is_future() {
            return indices.map(|index| sweep.output(index)).collect();
        }
        let mut outputs: Vec<StageOutput> =
            indices.rev().map(|index| sweep.output(index)).collect();
        outputs.reverse();
        outputs
    }

    pub fn output(&self, times: &Times, position: Position) -> StageOutput {
        self.outputs(times, position.index()..position.number())[0]
    }
}

/// A pass over a stage's outputs along its axis, in until's own terms. Its indices only move on.
struct OutputSweep<'a> {
    stage: &'a Stage,
    axis: Axis<'a>,
    /// The window of the last output.
    window: Range<usize>,
    /// The last answer of [`Self::next_with`].
    found: Option<usize>,
}

impl OutputSweep<'_> {
    fn output(&mut self, trace_index: usize) -> StageOutput {
        let stage = self.stage;
        let here = self.axis.mirror(trace_index);
        self.window = self.axis.window(here, stage.interval, self.window.clone());
        let Range { start, end } = self.window;
        let inside = self.axis.first_inside(here, stage.interval, &self.window);
        match &stage.known {
            Known::Nothing => self.gate_over(start..end, false),
            Known::Left(left) => {
                // The paper's seg(i): a witness counts up to the first failure of the left operand.
                let seg = self.next_with(left, false, here);
                if stage.until.weak && seg == self.axis.len() {
                    return self.constant(true);
                }
                if seg < inside {
                    return self.constant(false);
                }
                self.gate_over(start..end.min(seg + 1), false)
            }
            Known::Right(right) => {
                // The paper's limit(i): the first witness in the window is the easiest to reach.
                let limit = self.next_with(right, true, start);
                if limit >= end && !stage.until.weak {
                    return self.constant(false);
                }
                self.gate_over(here..limit.max(inside), true)
            }
        }
    }

    /// The first index from `from` on where the known operand has `value`, or else the length.
    fn next_with(&mut self, known: &Bits, value: bool, from: usize) -> usize {
        if let Some(found) = self.found
            && found >= from
        {
            return found;
        }
        let len = self.axis.len();
        let value = value != self.stage.until.dual;
        let found = self.axis.find(known, value, from..len).unwrap_or(len);
        self.found = Some(found);
        found
    }

    fn gate_over(&self, inputs: Range<usize>, if_empty: bool) -> StageOutput {
        match Run::of(self.axis.mirror_range(inputs)) {
            Some(run) => StageOutput::Window(run),
            None => self.constant(if_empty),
        }
    }

    fn constant(&self, value: bool) -> StageOutput {
        StageOutput::Constant(value != self.stage.until.dual)
    }
}
