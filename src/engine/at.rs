//! The position at which a formula is judged.

use crate::error::{Error, Result};
use crate::time::Position;
use crate::trace::Trace;

/// Where a verdict is taken. The default is position 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum At {
    /// The position with this number, counted from 1. With held values, the timestamp of that row.
    Position(usize),
    /// The last position, where a formula that only looks back has seen the whole trace.
    /// With held values, the last tick.
    Last,
}

impl Default for At {
    fn default() -> Self {
        Self::Position(1)
    }
}

impl At {
    /// The position that it means in `trace`.
    pub(crate) fn position_in(self, trace: &Trace) -> Result<Position> {
        let len = trace.rows().len();
        let number = match self {
            Self::Position(number) => number,
            Self::Last => return Ok(Position::from_index(trace.len() - 1)),
        };
        let row = Position::from_number(number, len).ok_or_else(|| {
            Error::trace(format!("there is no position {number}"))
                .in_file(&trace.name)
                .help(format!("its positions are 1 to {len}"))
        })?;
        Ok(trace.piece_of_row(row))
    }
}
