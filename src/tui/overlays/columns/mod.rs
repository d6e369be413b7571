//! The file's columns, to search among and add to the timeline.

mod draw;
mod state;

pub use draw::draw;
pub use state::ColumnPicker;
