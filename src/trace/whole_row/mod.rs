//! All that a file says at one position, whichever of it a formula uses.
//!
//! A small file is read once more, with every column as text. In a large one only the row's own
//! lines are, behind the file's header.

mod line_index;

use line_index::LineIndex;

use super::aside::Aside;
use super::{Format, Loader, Missing, Need, ReadOptions, Source, TimeColumn, Trace};
use crate::error::Result;
use crate::formula::Usage;
use crate::progress::Progress;
use crate::time::Position;

/// A file of at most this many bytes is read whole without being asked for.
const SMALL_FILE: u64 = 1 << 20;
/// The most columns that are read, of a file that is read whole or of one row.
const MOST_COLUMNS: usize = 500;
/// Of a large file that has no lines, columns are read for about this many cells in all.
const MOST_CELLS: u64 = 50_000_000;
/// A file is taken to have a position for every so many bytes.
const BYTES_PER_POSITION: u64 = 8;
const FEWEST_COLUMNS: usize = 4;

/// One cell of a row.
#[derive(Debug, PartialEq)]
pub struct Field {
    pub name: String,
    /// `None` if it is missing.
    pub text: Option<String>,
}

/// What a row holds.
#[derive(Debug, PartialEq)]
pub enum RowContent {
    Fields {
        fields: Vec<Field>,
        /// How many more columns the file has.
        unread: usize,
    },
    /// As the file has it, where it is not made of cells or cannot be read by itself.
    Text(String),
}

/// The file's row at a position.
#[derive(Debug)]
pub struct WholeRow {
    pub position: Position,
    /// The line on which it starts. A waveform has none.
    pub line: Option<u64>,
    pub content: RowContent,
}

/// A file, made ready to give any of its rows quickly.
pub enum RowReader {
    Columns {
        aside: Box<Aside>,
        names: Vec<String>,
    },
    Lines(LineIndex),
}

impl RowReader {
    /// Whether getting ready costs little, in time and in memory.
    pub fn is_cheap(loader: &Loader, trace: &Trace) -> bool {
        is_small(loader, trace) || has_own_lines(trace)
    }

    /// `trace` is one that `loader` has read.
    pub fn new(loader: &Loader, trace: &Trace, progress: &Progress) -> Result<Self> {
        let source = loader.source.unpacked(loader.options.max_input, progress)?;
        if !has_own_lines(trace) {
            return Self::of_columns(loader, trace, source.len(), progress);
        }
        if source.len() <= SMALL_FILE
            && trace.format != Format::Events
            && let Ok(reader) = Self::of_columns(loader, trace, source.len(), progress)
        {
            return Ok(reader);
        }
        LineIndex::new(source, progress).map(Self::Lines)
    }

    fn of_columns(loader: &Loader, trace: &Trace, bytes: u64, progress: &Progress) -> Result<Self> {
        let positions = (bytes / BYTES_PER_POSITION).max(trace.len() as u64);
        let most = ((MOST_CELLS / positions) as usize).clamp(FEWEST_COLUMNS, MOST_COLUMNS);
        let names = usable_names(trace, most);
        let aside = Aside::read(loader, &as_texts(&names), progress)?;
        Ok(Self::Columns {
            aside: Box::new(aside),
            names,
        })
    }

    /// The row at a position of `trace`, which `loader` has read.
    pub fn row(&self, loader: &Loader, trace: &Trace, position: Position) -> Result<WholeRow> {
        let content = match self {
            Self::Columns { aside, names } => {
                fields(trace, names, |name| aside.cell(name, position, trace))
            }
            Self::Lines(index) => row_of_lines(index, loader, trace, trace.file_row(position))?,
        };
        Ok(WholeRow {
            position,
            line: trace.line(position),
            content,
        })
    }
}

fn is_small(loader: &Loader, trace: &Trace) -> bool {
    loader.source.len().max(trace.len() as u64) <= SMALL_FILE
}

/// Whether the rows start on different lines. In JSON they may all be on one, or lie in columns.
fn has_own_lines(trace: &Trace) -> bool {
    let Some(first) = trace.lines.of_row(0) else {
        return false;
    };
    trace.format != Format::Json || trace.lines.of_row(1).is_some_and(|second| second > first)
}

/// The first `most` names that each mean one column.
fn usable_names(trace: &Trace, most: usize) -> Vec<String> {
    let names = &trace.names;
    let usable = names.distinct().filter(|name| names.resolve(name).is_ok());
    usable.take(most).cloned().collect()
}

fn as_texts(names: &[String]) -> Vec<Need> {
    let need = |name: &String| Need::new(name, Usage::Text);
    names.iter().map(need).collect()
}

fn fields(trace: &Trace, names: &[String], text: impl Fn(&str) -> Option<String>) -> RowContent {
    let field = |name: &String| Field {
        name: name.clone(),
        text: text(name),
    };
    RowContent::Fields {
        fields: names.iter().map(field).collect(),
        unread: trace.names.distinct().count() - names.len(),
    }
}

/// The file's `row`, read from its lines alone.
fn row_of_lines(
    index: &LineIndex,
    loader: &Loader,
    trace: &Trace,
    row: usize,
) -> Result<RowContent> {
    let line = trace.lines.of_row(row).unwrap_or(1);
    let count = match trace.lines.of_row(row + 1) {
        _ if trace.format == Format::Events => 1,
        Some(next) => next.saturating_sub(line).max(1),
        None => u64::MAX,
    };
    let own_text = index.lines(line, count)?;

    let mut excerpt = Vec::new();
    if trace.format == Format::Csv {
        let first_line = trace.lines.of_row(0).unwrap_or(1);
        excerpt = index.lines(1, first_line.saturating_sub(1))?;
    }
    excerpt.extend_from_slice(&own_text);
    if let Some(content) = read_excerpt(excerpt, loader, trace) {
        return Ok(content);
    }
    let text = String::from_utf8_lossy(&own_text);
    let lines: Vec<&str> = text.split(['\r', '\n']).map(str::trim).collect();
    Ok(RowContent::Text(lines.join(" ").trim_end().to_owned()))
}

/// The cells of the first row of `excerpt`, if it reads as a part of `whole` by itself.
fn read_excerpt(excerpt: Vec<u8>, loader: &Loader, whole: &Trace) -> Option<RowContent> {
    if whole.format == Format::Events {
        return None;
    }
    let options = ReadOptions {
        time: TimeColumn::None,
        missing: Missing::False,
        held: false,
        by: Vec::new(),
        case: None,
        ..loader.options.clone()
    };
    let progress = &Progress::default();
    let loader = Loader::new(Source::memory(&whole.name, excerpt), options);
    let bare = loader.trace(&[], &[], progress).ok()?;
    let names = usable_names(&bare, MOST_COLUMNS);
    let is_known = |name: &String| whole.names.resolve(name).is_ok();
    if bare.format != whole.format || !names.iter().all(is_known) {
        return None;
    }
    let trace = loader.trace(&[], &as_texts(&names), progress).ok()?;
    Some(fields(&trace, &names, |name| {
        trace.any_column(name)?.cell(0)
    }))
}

#[cfg(test)]
mod tests;
