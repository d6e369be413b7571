//! The long texts: the keys, the glossary, and everything that is known about the open formula.

mod draw;
mod state;

pub use draw::*;
pub use state::Help;
