//! The formula editor.

mod draw;
mod feedback;
mod names;
mod reference;
mod state;

pub use draw::{draw, height};
pub use names::usable_names;
pub use reference::{draw_card, draw_reference, draw_syntax_card};
pub use state::Editor;
