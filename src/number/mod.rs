//! Exact numbers, and the floats that stand in for them wherever that is safe.
//!
//! A [`Number`] is a fraction of any size. A [`Value`] adds the infinities and the ways of having
//! no number. [`Bounds`] are two floats that enclose a value, and decide most comparisons at a
//! fraction of the cost. [`Numbers`] stores a column so that it can give either.

mod bounds;
mod exact;
mod fixed;
mod functions;
mod list;
mod noise;
mod spelling;
mod text;
mod value;

pub use bounds::Bounds;
pub use exact::Number;
pub use fixed::{BATCH, FixedBatch};
pub use functions::Computed;
pub use list::{Entry, Numbers};
pub use spelling::{Spelling, eight_digits, non_digits};
pub use text::format_float;
pub use value::Value;

#[cfg(test)]
mod tests;
