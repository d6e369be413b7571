//! The parts that views are built from.

mod input;
mod plot;

mod strip;

mod waveforms;

pub use input::{input_height, typed_text};
pub use plot::Envelope;

pub use strip::{EditMarks, Look, Strip};

pub use waveforms::{OutlineRow, Waveforms};
