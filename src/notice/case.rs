//! Notices about the cases of a file, and about a file that seems to have some.

use super::{FileRow, Level, Notice};
use crate::time::Notation;

/// Something to know about keys and cases.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum CaseNotice {
    /// The file is read as one trace, but the column `by` is plainly a key.
    LikelyKey { by: String },
    /// Some rows are in no case.
    RowsWithoutKey { count: usize, first: FileRow },
    /// Some time points of an event log have events that are in no case.
    EventsWithoutKey { count: usize, first: FileRow },
    /// An atom of the formula is true on a row that is in no case.
    TrueWithoutKey { atom: String },
    /// A row that is in no case has a value that fails a test which the formula requires.
    FalseWithoutKey { atom: String },
    /// In no case do two positions lie as far apart as an operator's interval asks.
    WindowNeverFilled { operator: String },
    /// A notice that is true of the case with `key`.
    InCase { key: String, notice: Box<Notice> },
}

impl CaseNotice {
    pub fn level(&self) -> Level {
        match self {
            Self::LikelyKey { .. }
            | Self::RowsWithoutKey { .. }
            | Self::EventsWithoutKey { .. } => Level::Note,
            Self::TrueWithoutKey { .. }
            | Self::FalseWithoutKey { .. }
            | Self::WindowNeverFilled { .. } => Level::Warning,
            Self::InCase { notice, .. } => notice.level(),
        }
    }
}

/// Another choice of keys that would avoid an error.
#[derive(Clone, Debug, PartialEq)]
pub enum CaseRemedy {
    /// Time runs backwards in the file, but not within the values of `by`: take that as the key.
    SplitBy {
        by: String,
    },
    /// Time runs backwards within a case: sort the rows, or take a key that tells more apart.
    SortRows {
        notation: Notation,
    },
    /// A case is asked for, and nothing says what the key is.
    NameKey,
    ChooseAnotherKey,
    /// An event log's key is the place of an argument.
    NameArgumentByPlace,
    /// Leave out the rows without a key.
    SkipKeyless,
    /// Read the file as one trace.
    DropKey,
}
