//! A question that is answered by typing one line.

mod state;

pub use state::Prompt;
