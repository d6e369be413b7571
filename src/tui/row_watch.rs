//! The file's row at the cursor, which a job reads whenever the cursor has moved.

use std::sync::{Arc, Weak};

use super::analysis::Analysis;
use crate::error::Result;
use crate::time::Position;
use crate::trace::{Loader, RowReader, WholeRow};

/// The row that a job has last been started for.
pub struct RowRequest {
    pub analysis: Weak<Analysis>,
    pub position: Position,
}

/// A file that is ready to give its rows, or the reason why it is not.
#[derive(Clone)]
pub struct ReadyFile {
    pub loader: Weak<Loader>,
    pub reader: Result<Arc<RowReader>>,
}

/// What is known of the row at the cursor.
#[derive(Default)]
pub struct RowWatch {
    /// Whether the user wants to see it. `None` shows it where there is room and it costs little.
    pub is_wanted: Option<bool>,
    /// It stays on screen until the next one is ready.
    pub shown: Option<Result<WholeRow>>,
    pub requested: Option<RowRequest>,
    pub file: Option<ReadyFile>,
}
