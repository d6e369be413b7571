//! From the cells of a time column to a trace's times, in three steps.
//!
//! 1. [`TimestampCells`] collects what each cell says, block by block.
//! 2. `calendar` and `clock` settle what only the whole file can: the order of day and month, a
//!    missing year or day, zones and a leap second. That gives a `Timeline`, in any order.
//! 3. The timeline is checked for order, and becomes [`Times`](crate::time::Times).

mod calendar;
mod cells;
mod clock;
mod column;
mod date_cells;
mod form;
mod places;
mod quick;
mod stretches;
mod timeline;
mod zones;

pub use cells::TimestampCells;
pub use column::{TimeFields, has_word, time_rank, unit_in_name};
pub use timeline::times_from_texts;

#[cfg(test)]
mod tests;
