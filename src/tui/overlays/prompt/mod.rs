//! A question that is answered by typing one line.

mod draw;
mod state;

pub use draw::draw;
pub use state::Prompt;
