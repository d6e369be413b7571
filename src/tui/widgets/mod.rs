//! The ratatui widgets that views and overlays are built from.
//!
//! One that can be clicked or scrolled is a `StatefulWidget` of the frame's `Drawn`. All write
//! their text through `Pen`. Those along a `Strip` take only their rows from the area they get.

mod cell_texts;
mod legend;
mod pane;
mod plot;
mod prose;
mod row_pane;
mod ruler;
mod stroke;
mod text_input;
mod time_ruler;
mod wave;
mod waveforms;
mod wires;

pub use cell_texts::{CellTexts, digit};
pub use legend::Legend;
pub use pane::Pane;
pub use prose::Prose;
pub use row_pane::RowPane;
pub use ruler::{Labels, Ruler};
pub use text_input::TextInput;
pub use wave::{CellLook, Wave};
pub use waveforms::{Decoration, Waveforms};
pub use wires::{Point, Stroke, Weight, Wires, cells_along};
