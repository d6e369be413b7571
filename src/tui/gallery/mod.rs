//! The gallery of generated traces, which takes the place of the views, and needs no trace.

mod card;
mod difference;
mod draw;
mod state;

pub use difference::draw_difference;
pub use draw::{draw, draw_heading};
pub use state::Gallery;
