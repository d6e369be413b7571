//! Notices about a circuit.

use super::Level;

/// How a circuit was changed before it was reduced.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum CircuitNotice {
    /// The gates with these names do not reach the output.
    GatesDropped(Vec<String>),
}

impl CircuitNotice {
    pub fn level(&self) -> Level {
        Level::Note
    }
}
