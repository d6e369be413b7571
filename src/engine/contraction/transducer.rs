//! The stages of a transducer: a temporal operator with all but one operand known.

use std::ops::Range;
use std::sync::Arc;

use crate::bits::Bits;
use crate::engine::kernel;
use crate::formula::{NodeId, Until};
use crate::time::{Axis, Position, Run, TickInterval, Times};

#[derive(Clone, Debug)]
pub enum Known {
    /// The operator is `F`, `G`, `O` or `H`.
    Nothing,
    Left(Arc<Bits>),
    Right(Arc<Bits>),
}

/// What a stage gives at one position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    Constant(bool),
    /// The OR or the AND of these inputs.
    Window(Run),
}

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

    pub fn gate_name(&self) -> &'static str {
        if self.is_or() { "OR" } else { "AND" }
    }

    pub fn apply(&self, times: &Times, input: &Bits) -> Bits {
        let (left, right) = match &self.known {
            Known::Nothing => (None, input),
            Known::Left(known) => (Some(&**known), input),
            Known::Right(known) => (Some(input), &**known),
        };
        kernel::until(times, self.until, self.interval, left, right)
    }

    /// The outputs at `indices`, which must not decrease, in one sweep.
    pub fn outputs(
        &self,
        times: &Times,
        indices: impl DoubleEndedIterator<Item = usize>,
    ) -> Vec<Output> {
        let (
            axis,
            Until {
                direction,
                dual,
                weak,
            },
        ) = (Axis::new(times, self.until.direction), self.until);
        let n = times.len();
        let (mut window, mut found) = (0..0, None);
        // The first index from `from` on where the known operand has `value` for until, or n.
        let mut next = |known: &Bits, value: bool, from: usize| {
            *found.insert(
                found
                    .filter(|&found| found >= from)
                    .unwrap_or_else(|| axis.find(known, value != dual, from..n).unwrap_or(n)),
            )
        };
        let reading = |inputs: Range<usize>, if_none: bool| {
            Run::of(axis.mirror_range(inputs))
                .map_or(Output::Constant(if_none != dual), Output::Window)
        };
        let output = |index: usize| {
            let i = axis.mirror(index);
            window = axis.window(i, self.interval, window.clone());
            match &self.known {
                Known::Nothing => reading(window.clone(), false),
                // The paper's seg(i): a witness counts up to the first failure of the left operand.
                Known::Left(known) => match next(known, false, i) {
                    seg if seg == n && weak => Output::Constant(!dual),
                    seg => reading(window.start..window.end.min(seg + 1), false),
                },
                // The paper's limit(i): the first witness in the window is the easiest to reach.
                Known::Right(known) => match next(known, true, window.start) {
                    limit if limit < window.end || weak => reading(i..limit, true),
                    _ => Output::Constant(dual),
                },
            }
        };
        if direction.is_future() {
            return indices.map(output).collect();
        }
        let mut outputs: Vec<Output> = indices.rev().map(output).collect();
        outputs.reverse();
        outputs
    }

    pub fn output(&self, times: &Times, position: Position) -> Output {
        self.outputs(times, position.index()..position.number())[0]
    }
}
