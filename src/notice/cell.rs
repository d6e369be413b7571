//! Notices about the values in a column.

use super::{FileRow, Level};

/// Something to know about how a column's cells were read.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum CellNotice {
    /// Cells without a value repeat the last one.
    Held(EmptyCells),
    /// Cells without a value make the column's atoms false.
    TakenAsFalse(EmptyCells),
    /// A number is past the limits of exact numbers, so `taken` stands for it.
    OutOfRange {
        column: String,
        cell: String,
        taken: String,
    },
}

/// The cells of a column that have no value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct EmptyCells {
    pub column: String,
    pub count: usize,
    pub first: FileRow,
}

impl CellNotice {
    pub fn level(&self) -> Level {
        match self {
            Self::Held(_) | Self::TakenAsFalse(_) => Level::Note,
            Self::OutOfRange { .. } => Level::Warning,
        }
    }
}

/// Another way of reading that would avoid an error.
#[derive(Clone, Debug, PartialEq)]
pub enum CellRemedy {
    /// A value is missing: repeat the last one, or make the atom false.
    HoldOrFalse,
    /// The first value is missing, so there is none to repeat: make the atom false.
    False,
    /// The same, where repeating was asked for.
    FirstValueOrFalse,
    /// Say whether a point or a comma starts the fraction.
    ChooseDecimalMark {
        /// Whether it is a point, if other numbers of the file show which.
        has_point: Option<bool>,
    },
    /// A column used as a flag has another number than 0 or 1.
    CompareNumber { column: String },
    /// A column used as a flag has a text.
    WriteFlagOrCompareText { column: String, cell: String },
    /// A column used as a number has a text.
    WriteNumberOrCompareText { column: String, cell: String },
}
