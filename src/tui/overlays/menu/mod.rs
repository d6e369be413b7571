//! A list of things to choose from.

mod draw;
mod state;

pub use draw::draw;
pub use state::{Item, Menu};
