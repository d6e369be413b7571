//! The choices that a file cannot make for itself.

use super::pattern::LinePattern;
use super::spool::InputLimit;
use crate::time::Unit;
use crate::time::written::TimeFormat;
use crate::trace::Keyless;

/// Few enough bytes to stay in a core's cache.
const BLOCK_BYTES: usize = 192 << 10;

/// Where the timestamps come from.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum TimeColumn {
    /// A column with one of the usual names, if there is one.
    #[default]
    Find,
    /// The times are 0, 1, 2, …
    None,
    /// A column, or a column of dates and one of clock times as `DATE,TIME`.
    Named(String),
}

/// What to do where a column in use has no value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Missing {
    /// Stop with an error.
    #[default]
    Refuse,
    /// Repeat the last value.
    Hold,
    /// Make every atom on the column false there.
    False,
}

/// The character between a number's whole part and its fraction. The other one groups thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecimalMark {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

/// How to read a trace. The defaults suit most files.
#[derive(Clone, Debug, PartialEq)]
pub struct ReadOptions {
    pub time: TimeColumn,
    /// How the timestamps are written. Without it, all common forms are read.
    pub time_format: Option<TimeFormat>,
    /// What the timestamps count, if they are numbers.
    pub unit: Option<Unit>,
    pub missing: Missing,
    /// Whether a row's values last until the next row.
    pub held: bool,
    /// The signal on whose edges a waveform is sampled.
    pub clock: Option<String>,
    /// The columns whose values tell cases apart, or in an event log the places of arguments.
    pub by: Vec<String>,
    /// The key of the one case to work on.
    pub case: Option<String>,
    pub keyless: Keyless,
    /// What cuts each line into cells. With it, any text is read as a log.
    pub pattern: Option<LinePattern>,
    pub decimal: Option<DecimalMark>,
    pub max_input: InputLimit,
    /// A waveform is read no further than this many positions. Only a sample of it needs that.
    pub enough: usize,
    /// Bytes that one thread parses at a time. Tests vary it.
    pub block: usize,
    /// Whether to leave a column of dates unread, because it has turned out to be unreadable.
    pub skips_dates: bool,
    /// Tests turn the fast paths off, to compare them with the careful ones.
    pub fast: bool,
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self {
            time: TimeColumn::Find,
            time_format: None,
            unit: None,
            missing: Missing::Refuse,
            held: false,
            clock: None,
            by: Vec::new(),
            case: None,
            keyless: Keyless::Skip,
            pattern: None,
            decimal: None,
            max_input: InputLimit::default(),
            enough: usize::MAX,
            block: BLOCK_BYTES,
            skips_dates: false,
            fast: true,
        }
    }
}
