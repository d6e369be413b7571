//! The long texts: the keys, the glossary, and everything that is known about the open formula.

mod draw;
mod pages;
mod state;

pub use draw::draw;
pub use state::Help;
