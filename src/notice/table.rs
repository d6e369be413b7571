//! Notices about the rows and the layout of a table, a JSON file or an event log.

use std::path::PathBuf;

use super::Level;

/// Some lines of a file: how many, and the number of the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LineTally {
    pub count: usize,
    pub first: u64,
}

/// How a table, a JSON file or an event log was understood.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum TableNotice {
    /// The header is on `line`, below `skipped` lines that are neither blank nor comments.
    HeaderBelowTitles {
        line: u64,
        skipped: usize,
    },
    UnitsRow {
        line: u64,
    },
    /// Rows without content stand between rows of data.
    BlankRows(LineTally),
    /// A table of one column has blank lines, which may be meant as missing values.
    BlankCells(LineTally),
    Comments(LineTally),
    /// Lines of a text log that its pattern does not match. `first` is the start of the first.
    UnmatchedLines {
        lines: LineTally,
        first: String,
    },
    /// Traces of an XES log whose name is absent or taken, and which got another key.
    TracesRenamed(LineTally),
    /// Traces of an XES log that have no event, and so are no cases.
    EmptyTraces(LineTally),
    /// `number` was read as a fraction, but its point may set thousands apart.
    PointMayGroup {
        number: String,
        line: u64,
    },
    /// A JSON key in use has an object in some records, and so no value there.
    ObjectForValue {
        name: String,
    },
    /// The records are those of `list`, and the object around it has its own value for `name`.
    ValueBesideList {
        name: String,
        list: String,
    },
    /// Quoted cells span lines that look like rows.
    QuotesEncloseRows(LineTally),
    /// The columns in use have their own names as values.
    HeaderRepeats,
    /// Some rows start with `#` and are no comments.
    HashRowsAreData,
    /// A data frame's rows were put in the order of their keys.
    RowsSortedByKey,
    /// A data frame's row keys are out of order, and its rows were left as they stand.
    RowKeysOutOfOrder,
    /// A data frame's row keys are the times. `epoch_unit` is set if they count from 1970.
    KeysAreTimes {
        epoch_unit: Option<&'static str>,
    },
    /// A file that is being followed stops in the middle of a line, which is left out for now.
    LastLineWaits,
    ArgumentsIgnored,
    /// An event log has commands for a monitor.
    CommandsIgnored,
    /// A formula names an event that the log lacks. `nearest` is a like name that it has.
    EventNeverOccurs {
        name: String,
        nearest: Option<String>,
    },
}

impl TableNotice {
    pub fn level(&self) -> Level {
        match self {
            Self::RowKeysOutOfOrder
            | Self::EmptyTraces(_)
            | Self::PointMayGroup { .. }
            | Self::ObjectForValue { .. }
            | Self::ValueBesideList { .. }
            | Self::QuotesEncloseRows(_)
            | Self::HeaderRepeats
            | Self::LastLineWaits
            | Self::EventNeverOccurs { .. } => Level::Warning,
            _ => Level::Note,
        }
    }
}

/// Another way of reading that would avoid an error.
#[derive(Clone, Debug, PartialEq)]
pub enum TableRemedy {
    /// Read without a clock, since the file is no waveform.
    DropClock,
    /// Allow a larger stream, which is kept in `folder`.
    RaiseInputLimit { folder: PathBuf },
    /// Choose a policy for missing values, which fills in a short row.
    FillShortRow,
    /// Count the records, since some have no time.
    CountRecords,
    /// Read the file by a pattern, such as `example`, since it is no table.
    GivePattern { example: String },
    /// Take a pattern that fits the file, as `example` does.
    CorrectPattern { example: String },
}
