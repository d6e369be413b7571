//! Exact times and intervals, and the positions that carry them.

mod axis;
mod borders;
mod changes;
mod decimal;
mod distances;
mod gaps;
mod interval;
mod pieces;
mod place;
mod position;
mod scale;
mod times;
mod typed;
mod unit;
pub mod written;

pub use axis::{Axis, Direction};
pub use borders::Borders;
pub use changes::Changes;
pub use decimal::Decimal;
pub use gaps::Gaps;
pub use interval::{Bound, Interval, TickInterval};
pub use pieces::Pieces;
pub use place::{Period, Place};
pub use position::{Position, Run};
pub use scale::{
    MAX_TICKS, NANOSECOND_DECIMALS, NANOSECONDS_PER_SECOND, Notation, SECONDS_PER_DAY, Scale, Ticks,
};
pub use times::Times;
pub use unit::Unit;
