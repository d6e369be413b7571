//! The formula editor.

mod draw;
mod names;
mod state;

pub use draw::*;
pub use names::usable_names;
pub use state::Editor;
