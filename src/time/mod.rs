//! Exact times and intervals, and the positions that carry them.

mod axis;
mod decimal;
mod interval;
mod position;
mod times;
mod unit;

pub use axis::{Axis, Direction};
pub use decimal::Decimal;
pub use interval::{Bound, Interval, TickInterval};
pub use position::{Position, Run};
pub use times::{Gaps, MAX_TICKS, Notation, Scale, Ticks, Times};
pub use unit::Unit;
