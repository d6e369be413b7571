//! What a circuit is made of.

use std::ops::Range;

/// The function that a gate computes.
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
    pub(super) const ALL: [Self; 6] = [
        Self::One,
        Self::Zero,
        Self::Id,
        Self::Not,
        Self::And,
        Self::Or,
    ];

    /// As circuit files spell it.
    pub fn name(self) -> &'static str {
        match self {
            Self::One => "one",
            Self::Zero => "zero",
            Self::Id => "id",
            Self::Not => "not",
            Self::And => "and",
            Self::Or => "or",
        }
    }
}

/// A gate, whose inputs are neighbours in the layer below.
#[derive(Clone, Debug)]
pub struct CircuitGate {
    pub name: String,
    pub kind: GateKind,
    /// Its inputs, as places in the layer below.
    pub inputs: Range<usize>,
}

/// Layers from the inputs up, whose wires do not cross, with one gate on top.
#[derive(Clone, Debug)]
pub struct Circuit {
    pub layers: Vec<Vec<CircuitGate>>,
}
