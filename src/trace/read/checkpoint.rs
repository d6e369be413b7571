//! Going on where an earlier scan of a growing file stopped.
//!
//! A checkpoint is the joined table of a file's whole records, before anything is settled that
//! depends on all rows. Bytes that arrive later are then just further blocks, and since the result
//! of a scan does not depend on where blocks end, it is that of a fresh one.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::ReadOptions;
use super::plan::Plan;
use super::table::Table;

/// How many scans of one file are kept.
const MOST_SCANS: usize = 12;
/// How many rows are kept in all for a file that has never grown, and may well never do so.
const MOST_IDLE_ROWS: usize = 20_000_000;

/// All that a scan's table depends on, other than the text.
#[derive(Clone, PartialEq)]
pub struct Scan {
    plan: Plan,
    options: ReadOptions,
    layout: Option<TableLayout>,
}

/// How the rows of a CSV file are taken apart. More lines can show that another row is the header.
#[derive(Clone, PartialEq)]
pub struct TableLayout {
    pub names: Vec<String>,
    pub delimiter: u8,
    pub header_length: usize,
    pub is_timed: bool,
    /// Whether the scan looks only for decimal marks, in the fields that the plan does not use.
    pub seeks_marks: bool,
}

impl Scan {
    pub fn new(plan: &Plan, options: &ReadOptions) -> Self {
        Self {
            plan: plan.clone(),
            options: options.clone(),
            layout: None,
        }
    }

    pub fn in_layout(mut self, layout: TableLayout) -> Self {
        self.layout = Some(layout);
        self
    }
}

/// Where a scan stood after the last whole record.
#[derive(Clone)]
pub struct Checkpoint {
    pub table: Table,
    /// The bytes and the lines of the text up to there.
    pub offset: u64,
    pub lines: u64,
}

struct Entry {
    scan: Scan,
    /// The length of the file that was scanned.
    file_len: u64,
    checkpoint: Checkpoint,
}

/// The checkpoints of one file, whose bytes never change once they are there.
#[derive(Default)]
pub struct Checkpoints {
    kept: Mutex<Kept>,
    /// See [`Source::line_counts`](super::Source::line_counts).
    pub line_counts: Arc<Mutex<Vec<u64>>>,
}

#[derive(Default)]
struct Kept {
    /// The newest last.
    entries: Vec<Entry>,
    first_len: Option<u64>,
}

impl Checkpoints {
    fn lock(&self) -> MutexGuard<'_, Kept> {
        self.kept.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The checkpoint of `scan`, if there is one within the first `file_len` bytes.
    pub fn find(&self, scan: &Scan, file_len: u64) -> Option<Checkpoint> {
        let kept = self.lock();
        let entry = kept.entries.iter().find(|entry| entry.scan == *scan)?;
        (entry.file_len <= file_len).then(|| entry.checkpoint.clone())
    }

    /// Whether a table of `rows` rows from the first `file_len` bytes is worth its memory.
    pub fn wants(&self, rows: usize, file_len: u64) -> bool {
        let mut kept = self.lock();
        let has_grown = *kept.first_len.get_or_insert(file_len) < file_len;
        let tables = kept.entries.iter().map(|entry| &entry.checkpoint.table);
        let kept_rows: usize = tables.map(|table| table.rows).sum();
        has_grown || kept_rows + rows <= MOST_IDLE_ROWS
    }

    /// Puts `checkpoint` in the place of an earlier one of `scan`, or else of the oldest.
    pub fn keep(&self, scan: Scan, file_len: u64, checkpoint: Checkpoint) {
        let entries = &mut self.lock().entries;
        entries.retain(|entry| entry.scan != scan);
        if entries.len() == MOST_SCANS {
            entries.remove(0);
        }
        entries.push(Entry {
            scan,
            file_len,
            checkpoint,
        });
    }
}
