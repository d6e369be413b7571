//! Where something happens in a trace, as a value that outlives the trace.

use std::fmt;
use std::ops::RangeInclusive;

use super::{Run, Scale, Ticks};

/// Some consecutive positions with their times. It displays as `7 (t=7)` or `7–9 (t=7 to 10)`,
/// and with lines as `7 (t=7, line 8)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    pub run: Run,
    pub when: Period,
    /// Whether the positions are pieces of time. Users know those by their times alone.
    pub is_span: bool,
    /// Those of the first and the last position in the file, if they are to be told.
    pub lines: Option<RangeInclusive<u64>>,
}

/// The times of a run's first and last position. It displays as `t=7` or `t=7 to 10`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Period {
    pub first: Ticks,
    pub last: Ticks,
    pub scale: Scale,
}

impl Place {
    fn fmt_span(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let when = self.when;
        match &self.lines {
            None => write!(f, "{when}"),
            Some(lines) if lines.start() == lines.end() => {
                write!(f, "{when} (line {})", lines.start())
            }
            Some(lines) => write!(f, "{when} (lines {}–{})", lines.start(), lines.end()),
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_span {
            return self.fmt_span(f);
        }
        write!(f, "{} ({}", self.run, self.when)?;
        match &self.lines {
            None => f.write_str(")"),
            Some(lines) if lines.start() == lines.end() => write!(f, ", line {})", lines.start()),
            Some(lines) => write!(f, ", lines {}–{})", lines.start(), lines.end()),
        }
    }
}

impl fmt::Display for Period {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "t={}", self.scale.label(self.first))?;
        if self.first == self.last {
            return Ok(());
        }
        write!(f, " to {}", self.scale.label_after(self.last, self.first))
    }
}
