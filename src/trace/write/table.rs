//! Replacing cells in the text of a CSV or TSV file.

use std::ops::Range;

use super::changes::CellReplacement;
use super::encoded::FileText;
use super::{RowText, Saving};

use crate::error::Result;
use crate::progress::Progress;
use crate::trace::Names;
use crate::trace::read::{ReadRequest, table_rows};

/// Where the rows and cells of a table are.
pub(super) struct TableText<'a> {
    file: &'a FileText,
    names: &'a Names,
    delimiter: u8,
    /// Whether each row starts with `@`, its time and a blank.
    is_timed: bool,
    rows: Vec<Range<usize>>,
}

impl<'a> TableText<'a> {
    pub fn new(file: &'a FileText, saving: &Saving<'a>, progress: &Progress) -> Result<Self> {
        let text = &file.text;
        let needs = saving.stored_needs();
        let request = ReadRequest {
            needs: &needs,
            options: &saving.loader.options,
            check: &|_| Ok(()),
            progress,
        };
        let mut found = table_rows(&without_lone_returns(text), &request)?;
        for row in &mut found.rows {
            row.end = row.end.min(text.len());
            while row.end > row.start && b"\r\n".contains(&text[row.end - 1]) {
                row.end -= 1;
            }
        }
        Ok(Self {
            file,
            names: &saving.trace.names,
            delimiter: found.delimiter,
            is_timed: found.timed,
            rows: found.rows,
        })
    }

    /// The cell of `row` in column `field`. A row that is cut short before it is made longer.
    fn find_cell(&self, row: &mut Vec<u8>, field: usize) -> Option<Range<usize>> {
        let mut cell = self.cell_from(row, 0);
        let mut cell_field = 0;
        if self.is_timed {
            let time = time_after_at_sign(row)?;
            if field == 0 {
                return Some(time);
            }
            cell = time.end..cell.end;
            cell_field = 1;
        }
        for _ in cell_field..field {
            if cell.end == row.len() {
                row.push(self.delimiter);
            }
            cell = self.cell_from(row, cell.end + 1);
        }
        Some(cell)
    }

    /// The cell of `row` that starts at `start`, with its padding and quotes.
    fn cell_from(&self, row: &[u8], start: usize) -> Range<usize> {
        let opens_with_quote = row[start..].trim_ascii_start().starts_with(b"\"");
        let mut in_quotes = false;
        for (at, &byte) in row.iter().enumerate().skip(start) {
            if byte == b'"' && opens_with_quote {
                in_quotes = !in_quotes;
            } else if byte == self.delimiter && !in_quotes {
                return start..at;
            }
        }
        start..row.len()
    }

    /// Whether `text` would not be read as one cell of data unless it is quoted.
    fn needs_quotes(&self, text: &str) -> bool {
        let is_special = |byte| byte == self.delimiter || b"\"\r\n".contains(&byte);
        text.starts_with('#') || text.bytes().any(is_special)
    }
}

impl RowText for TableText<'_> {
    fn rows(&self) -> &[Range<usize>] {
        &self.rows
    }

    fn change(&self, row: &mut Vec<u8>, change: &CellReplacement) -> Option<()> {
        let field = self.names.resolve(&change.column).ok()?;
        let cell = self.find_cell(row, field)?;
        let padded = &row[cell.clone()];
        let old = padded.trim_ascii();
        let start = cell.end - padded.trim_ascii_start().len();
        let content = start..start + old.len();

        let mut new = inert(&change.text);
        if old.starts_with(b"\"") || self.needs_quotes(&new) {
            new = format!("\"{}\"", new.replace('"', "\"\""));
        }
        row.splice(content, self.file.cell_bytes(&new));
        Some(())
    }
}

/// Where the time is in a row such as `@3 1,0`.
fn time_after_at_sign(row: &[u8]) -> Option<Range<usize>> {
    let rest = row
        .trim_ascii_start()
        .strip_prefix(b"@")?
        .trim_ascii_start();
    let start = row.len() - rest.len();
    let length = rest.iter().position(u8::is_ascii_whitespace)?;
    Some(start..start + length)
}

/// `text` with each CR that ends a line by itself turned into LF, as the reader takes it.
fn without_lone_returns(text: &[u8]) -> Vec<u8> {
    let mut plain = text.to_vec();
    for at in memchr::memchr_iter(b'\r', text) {
        if text.get(at + 1) != Some(&b'\n') {
            plain[at] = b'\n';
        }
    }
    plain
}

/// Spreadsheets run a cell that starts like a formula. A leading blank stops that, and our reader
/// drops it.
pub(super) fn inert(cell: &str) -> String {
    let is_number = cell.replace(',', ".").parse::<f64>().is_ok();
    if cell.starts_with(['=', '+', '-', '@']) && !is_number {
        format!(" {cell}")
    } else {
        cell.to_owned()
    }
}
