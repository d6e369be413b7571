//! Upward-layered circuits, and the paper's reduction of them to path checking.
//!
//! Each gate owns a block of positions in a trace. A formula turns the vector that has one layer's
//! values on its blocks into the vector for the layer above, until the output fills the trace.

mod blocks;
mod encode;
mod file;
mod gates;
mod prune;
mod reduce;

pub use file::{is_circuit, may_be_circuit};

pub use reduce::Reduction;

#[cfg(test)]
mod tests;
