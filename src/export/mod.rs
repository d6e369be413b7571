//! Pictures of a contraction for slides and notes.

mod dot;
mod slide;
mod svg;
mod tikz;

pub use dot::dot;
pub use svg::svg;
pub use tikz::tikz;
