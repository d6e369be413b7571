//! A stage as the paper's planar circuit. There can be quadratically many gates, so none is stored.

use std::ops::Range;

use super::{Stage, StageOutput};
use crate::bits::Bits;
use crate::time::{Direction, Position, Run, Times};

/// The paper's d(p,q) or c(p,q): the OR or AND of a run of inputs. For a single one it is that input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Gate(pub Run);

impl Gate {
    /// Its level in the lattice: the inputs are at 1.
    pub fn height(self) -> usize {
        self.0.indices().len()
    }

    /// The two gates that feed it: the same run without its last input, and without its first.
    pub fn operands(self) -> Option<[Self; 2]> {
        let Range { start, end } = self.0.indices();
        Some([
            Self(Run::of(start..end - 1)?),
            Self(Run::of(start + 1..end)?),
        ])
    }

    /// Whether it is `other` or feeds it.
    pub fn is_under(self, other: Self) -> bool {
        other.0.first <= self.0.first && self.0.last <= other.0.last
    }
}

/// The gates that some outputs of a stage need.
pub struct Lattice<'a> {
    pub stage: &'a Stage,
    pub outputs: Vec<(Position, StageOutput)>,
}

impl<'a> Lattice<'a> {
    pub fn new(stage: &'a Stage, times: &Times, outputs: Range<usize>) -> Self {
        let positions = outputs.clone().map(Position::from_index);
        let outputs = positions.zip(stage.outputs(times, outputs)).collect();
        Self { stage, outputs }
    }

    /// The gates that outputs are wired to.
    pub fn taps(&self) -> impl Iterator<Item = Gate> + '_ {
        self.outputs.iter().filter_map(|(_, output)| match output {
            StageOutput::Window(run) => Some(Gate(*run)),
            StageOutput::Constant(_) => None,
        })
    }

    /// The column of `gate`: that of its first input, or in the mirror image for the past, its last.
    pub fn column(&self, gate: Gate) -> Position {
        self.stage.until.direction.pick(gate.0.first, gate.0.last)
    }

    /// The gate at `height` over the input `column`, if an output needs it.
    pub fn gate(&self, column: Position, height: usize) -> Option<Gate> {
        let start = match self.stage.until.direction {
            Direction::Future => column.index(),
            Direction::Past => column.number().checked_sub(height)?,
        };
        let gate = Gate(Run::of(start..start + height)?);
        let is_needed = self.taps().any(|tap| gate.is_under(tap));
        is_needed.then_some(gate)
    }

    /// What `gate` gives on `input`, without evaluating the gates below it.
    pub fn value(&self, gate: Gate, input: &Bits) -> bool {
        let ones = input.count_in(gate.0.indices());
        if self.stage.is_or() {
            ones > 0
        } else {
            ones == gate.height()
        }
    }
}
