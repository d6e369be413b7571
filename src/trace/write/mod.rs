//! Saving a trace, or a run of its positions, after edits.
//!
//! A table, a text log or a list of JSON records is saved as the file's own text with the edited cells
//! replaced. Any trace can also be converted to CSV.

mod cases;
mod changes;
mod convert;
mod encoded;
mod json;
mod table;
mod text;

use std::ops::Range;

use changes::CellReplacement;
use encoded::FileText;

use super::{Edit, Format, Loader, Need, Source, Trace};
use crate::error::{ErrorKind, Result};
use crate::progress::Progress;
use crate::time::{Run, Times};

/// A part of a trace to be saved.
pub struct Saving<'a> {
    /// The file, and the way it is read.
    pub loader: &'a Loader,
    /// At rows of the whole file. Later ones win.
    pub edits: &'a [Edit],
    /// The whole file or one of its cases, after the edits and with the columns in use.
    pub trace: &'a Trace,
    /// The columns in use, by the names that formulas give them.
    pub needs: &'a [Need],
    /// Positions of `trace`. Those of a joined trace must be all, and stand for the whole file.
    pub rows: Run,
}

/// A text in which each position has a stretch of its own.
trait RowText {
    /// The bytes of each position, without what separates it from the next.
    fn rows(&self) -> &[Range<usize>];

    /// Makes `change` in `row`, which is the text of its position. `None` if it cannot be made.
    fn change(&self, row: &mut Vec<u8>, change: &CellReplacement) -> Option<()>;
}

impl Saving<'_> {
    /// The file's own bytes, without the other rows and with the edited cells replaced.
    ///
    /// `None` if the format has no rows to cut out, or if the result would not read back to the
    /// same values, as when a range lacks the one date that tells days from months.
    pub fn as_own_text(&self, progress: &Progress) -> Result<Option<Vec<u8>>> {
        if !self.trace.format.has_time_column() || self.trace.format == Format::Xes {
            return Ok(None);
        }
        let file = FileText::read(self.loader, progress)?;
        let changes = self.changes(progress)?;
        let spliced = if let Some(pattern) = &self.loader.options.pattern {
            self.splice(&file.text, &text::LogText::new(&file, pattern), &changes)
        } else if self.trace.format == Format::Csv {
            let table = table::TableText::new(&file, self, progress)?;
            self.splice(&file.text, &table, &changes)
        } else if self.trace.format == Format::Json {
            json::JsonText::new(&file.text, self.file_len())
                .and_then(|records| self.splice(&file.text, &records, &changes))
        } else {
            None
        };
        let Some(spliced) = spliced else {
            return Ok(None);
        };
        let saved = Source::memory(&self.trace.name, file.stored_alike(spliced));
        if !self.reads_back(&saved, progress)? {
            return Ok(None);
        }
        Ok(saved.bytes().map(<[u8]>::to_vec))
    }

    /// The trace's columns as they were read. Those of `a == b` may have turned out to be texts.
    fn stored_needs(&self) -> Vec<Need> {
        let columns = self.trace.columns.values();
        let needs = columns.map(|column| Need::new(&column.name, column.usage()));
        let mut needs: Vec<Need> = needs.collect();
        needs.sort();
        needs.dedup();
        needs
    }

    fn file_len(&self) -> usize {
        let cases = self.trace.file_cases();
        cases.map_or(self.trace.len(), |cases| cases.file_len)
    }

    /// The saved rows of the file, as runs of neighbours.
    fn file_rows(&self) -> Vec<Range<usize>> {
        let Some(case) = self.trace.as_case() else {
            let is_joined = self.trace.joined_cases().is_some();
            let rows = if is_joined {
                0..self.file_len()
            } else {
                self.rows.indices()
            };
            return vec![rows];
        };
        let rows = &case.among.rows(case.index)[self.rows.indices()];
        let runs = rows.chunk_by(|row, next| row + 1 == *next);
        runs.map(|run| run[0] as usize..run[0] as usize + run.len())
            .collect()
    }

    /// What comes before the first row of `text`, the saved rows, and what follows the last row.
    fn splice(
        &self,
        text: &[u8],
        layout: &impl RowText,
        changes: &[CellReplacement],
    ) -> Option<Vec<u8>> {
        let rows = layout.rows();
        if rows.len() != self.file_len() {
            return None;
        }
        let mut out = text[..rows.first()?.start].to_vec();
        let mut changed_rows = changes.chunk_by(|a, b| a.row == b.row).peekable();
        let mut separator: &[u8] = &[];
        for run in self.file_rows() {
            out.extend(separator);
            let mut copied = rows[run.start].start;
            while let Some(same_row) = changed_rows.next_if(|changes| changes[0].row < run.end) {
                let span = rows[same_row[0].row].clone();
                let mut row = text[span.clone()].to_vec();
                for change in same_row {
                    layout.change(&mut row, change)?;
                }
                out.extend(&text[copied..span.start]);
                out.extend(row);
                copied = span.end;
            }
            let end = rows[run.end - 1].end;
            out.extend(&text[copied..end]);
            if let Some(next) = rows.get(run.end) {
                separator = &text[end..next.start];
            }
        }
        out.extend(&text[rows.last()?.end..]);
        Some(out)
    }

    /// Whether `saved`, read as the file is, has the gaps in time and the values on screen.
    fn reads_back(&self, saved: &Source, progress: &Progress) -> Result<bool> {
        let needs = self.stored_needs();
        let loader = Loader::new(saved.clone(), self.loader.options.clone());
        let again = match loader.trace(&[], &needs, progress) {
            Ok(again) => again,
            Err(error) if error.kind() == ErrorKind::Cancelled => return Err(error),
            Err(_) => return Ok(false),
        };
        if again.interval_error.is_some() && self.trace.interval_error.is_none() {
            return Ok(false);
        }
        let indices = self.rows.indices();
        if again.len() != indices.len() || !has_times(&again.times, &self.trace.times, self.rows) {
            return Ok(false);
        }
        for Need { name, usage } in &needs {
            let old = self.trace.required(name, *usage)?;
            let new = again.required(name, *usage)?;
            let old_cells = indices.clone().map(|index| old.cell(index));
            let new_cells = (0..again.len()).map(|index| new.cell(index));
            if !old_cells.eq(new_cells) {
                return Ok(false);
            }
            progress.advance(0)?;
        }
        Ok(true)
    }
}

/// Whether `part` is as far from its start at each position as `rows` of `whole` are from theirs.
fn has_times(part: &Times, whole: &Times, rows: Run) -> bool {
    let elapsed = |times: &Times, start: usize, index: usize| {
        times.scale().decimal(times.at(index) - times.at(start))
    };
    let start = rows.first.index();
    part.scale().unit == whole.scale().unit
        && (0..part.len()).all(|i| elapsed(part, 0, i) == elapsed(whole, start, start + i))
}

#[cfg(test)]
mod tests;
