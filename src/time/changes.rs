//! The times at which a truth value changes.

use super::{Scale, Ticks, Times};
use crate::bits::Bits;

/// A truth value from the first timestamp on, as a value that outlives the trace.
#[derive(Clone, Debug)]
pub struct Changes {
    pub scale: Scale,
    starts_true: bool,
    /// The first timestamp, and then each at which the value turns.
    times: Vec<Ticks>,
}

/// A value, and the time from which on it is taken.
#[derive(Clone, Copy, Debug)]
pub struct Turn {
    pub time: Ticks,
    pub value: bool,
}

impl Changes {
    /// Those of `values`, which has one for each of `times`.
    pub fn of(values: &Bits, times: &Times) -> Self {
        let mut differs = values ^ &values.shifted(-1);
        differs.set(0, true);
        Self {
            scale: times.scale(),
            starts_true: values.get(0),
            times: differs.ones().map(|index| times.at(index)).collect(),
        }
    }

    pub fn turns(&self) -> impl Iterator<Item = Turn> + '_ {
        self.times.iter().enumerate().map(|(rank, &time)| Turn {
            time,
            value: self.starts_true != (rank % 2 == 1),
        })
    }
}
