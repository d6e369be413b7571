//! Upward-layered circuits, and the paper's reduction of them to path checking.

mod file;
mod reduce;

pub use file::is_circuit;
pub use reduce::Reduction;

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GateKind {
    One,
    Zero,
    Id,
    Not,
    And,
    Or,
}

impl GateKind {
    const ALL: [Self; 6] = [
        Self::One,
        Self::Zero,
        Self::Id,
        Self::Not,
        Self::And,
        Self::Or,
    ];

    /// As circuit files spell it.
    pub fn name(self) -> &'static str {
        ["one", "zero", "id", "not", "and", "or"][self as usize]
    }
}

#[derive(Clone, Debug)]
pub struct Gate {
    pub name: String,
    pub kind: GateKind,
    /// Its inputs, as places in the layer below.
    pub inputs: Range<usize>,
}

/// Layers from the inputs up, whose wires do not cross, with one gate on top.
#[derive(Clone, Debug)]
pub struct Circuit {
    pub layers: Vec<Vec<Gate>>,
}

#[cfg(test)]
mod tests;
