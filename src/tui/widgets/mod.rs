//! The parts that views are built from.

mod attachment;
mod input;
mod plot;
mod scene;
mod strip;
mod tree;
mod waveforms;

pub use attachment::{ValueRow, value_rows};
pub use input::{input_height, typed_text};
pub use plot::Envelope;
pub use scene::Scene;
pub use strip::{EditMarks, Look, Strip};
pub use tree::Drawing;
pub use waveforms::Waveforms;
