//! Sentences about a circuit.

use std::fmt;

use crate::notice::CircuitNotice;
use crate::text::{listed, quoted};

const LISTED_GATES: usize = 6;

impl fmt::Display for CircuitNotice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self::GatesDropped(names) = self;
        let names = listed(names.iter().map(|name| quoted(name)), LISTED_GATES);
        write!(f, "dropped what does not reach the output: {names}")
    }
}
