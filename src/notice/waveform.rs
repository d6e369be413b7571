//! Notices about a waveform and its sampling.

use super::Level;
use crate::time::{Decimal, Unit};

/// A time in a dump. It need not be that of a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DumpTime {
    pub steps: Decimal,
    /// The length of a step.
    pub unit: Option<Unit>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum WaveformNotice {
    /// There is no clock, so the positions are the changes of the signals in use.
    SampledOnChanges,
    /// There is no clock, so an interval misses a value that lasts through it.
    WindowsSeeOnlyChanges,
    /// There is a clock, but a bound without a unit counts this and not cycles.
    BoundsCountTime(Unit),
    /// The trace starts after the dump, since no signal in use has a value before.
    StartsLate { dump: DumpTime, trace: DumpTime },
    /// An event fires when no edge of the clock is left to see it.
    UnseenFiring { event: String, time: DumpTime },
    /// The dump was switched off `count` times, first from `start` to `end`, or for good.
    Paused {
        count: usize,
        start: DumpTime,
        end: Option<DumpTime>,
    },
    /// The clock has edges from or to an unknown value, which give no position.
    UnknownEdges {
        clock: String,
        count: usize,
        first: DumpTime,
    },
}

impl WaveformNotice {
    pub fn level(&self) -> Level {
        match self {
            Self::SampledOnChanges | Self::BoundsCountTime(_) => Level::Note,
            Self::WindowsSeeOnlyChanges
            | Self::StartsLate { .. }
            | Self::UnseenFiring { .. }
            | Self::Paused { .. }
            | Self::UnknownEdges { .. } => Level::Warning,
        }
    }
}

/// What would avoid an error in a waveform.
#[derive(Clone, Debug, PartialEq)]
pub enum WaveformRemedy {
    OtherClock,
    OtherClockOrNone,
    /// Mend the line of the VCD file that the error names.
    CorrectLine,
    /// Have the simulator write the file anew.
    DumpAgain,
    /// Let the simulation end in order, so that it completes the file.
    CloseDump,
}
