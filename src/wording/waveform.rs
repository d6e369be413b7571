//! Sentences about a waveform and its sampling.

use std::fmt;

use crate::notice::{DumpTime, WaveformNotice, WaveformRemedy};
use crate::text::{counted, quoted};

impl fmt::Display for DumpTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(unit) = self.unit
            && let Some(count) = self.steps.checked_mul(unit.factor())
        {
            return write!(f, "{count}{}", unit.symbol());
        }
        write!(f, "{}", self.steps)
    }
}

impl fmt::Display for WaveformNotice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::SampledOnChanges => f.write_str(
                "there is a position wherever a signal in use changes; \
                 --clock SIGNAL samples on rising edges instead",
            ),
            Self::WindowsSeeOnlyChanges => f.write_str(
                "without --clock, a window sees only the changes inside it, \
                 not a value held through it; --held makes it see those",
            ),
            Self::BoundsCountTime(unit) => write!(
                f,
                "a bare bound counts {unit}; with --time none it counts clock cycles"
            ),
            Self::StartsLate { dump, trace } => write!(
                f,
                "the dump starts at {dump}, but the signals in use have no value before {trace}, \
                 so the trace starts there; --missing false checks the time before too"
            ),
            Self::UnseenFiring { event, time } => write!(
                f,
                "{} fires at {time}, but no edge of the clock follows, so that is not checked",
                quoted(event)
            ),
            Self::Paused { count, start, end } => {
                f.write_str("$dumpoff pauses the dump ")?;
                if *count > 1 {
                    write!(f, "{}, first ", counted(*count, "time"))?;
                }
                match end {
                    Some(end) => write!(f, "from t={start} to {end}")?,
                    None => write!(f, "from t={start} on")?,
                }
                f.write_str("; whatever happened meanwhile is not checked")
            }
            Self::UnknownEdges {
                clock,
                count,
                first,
            } => {
                let edges = counted(*count, "edge");
                write!(
                    f,
                    "the clock {} has {edges} from or to x or z, ",
                    quoted(clock)
                )?;
                if *count > 1 {
                    f.write_str("first ")?;
                }
                write!(f, "at t={first}; only changes between 0 and 1 are sampled")
            }
        }
    }
}

impl fmt::Display for WaveformRemedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::OtherClock => "give --clock another signal",
            Self::OtherClockOrNone => "give --clock another signal, or drop it",
            Self::CorrectLine => "correct the VCD there",
            Self::DumpAgain => "have the simulator write it again",
            Self::CloseDump => "an FST file is complete only once the simulation has closed it",
        })
    }
}
