//! Replacing cells in the lines of a text log. All else in the file stays, skipped lines included.

use std::ops::Range;

use super::RowText;
use super::changes::CellReplacement;
use super::encoded::FileText;
use crate::encoding::decode;
use crate::trace::LinePattern;

/// Where the records of a text log are.
pub(super) struct LogText<'a> {
    file: &'a FileText,
    pattern: &'a LinePattern,
    rows: Vec<Range<usize>>,
}

impl<'a> LogText<'a> {
    pub fn new(file: &'a FileText, pattern: &'a LinePattern) -> Self {
        let mut matcher = pattern.matcher();
        let mut rows = Vec::new();
        let mut start = 0;
        for line in file.text.split(|&byte| byte == b'\n' || byte == b'\r') {
            if !line.trim_ascii().is_empty() && matcher.matches(&decode(line)) {
                rows.push(start..start + line.len());
            }
            start += line.len() + 1;
        }
        Self {
            file,
            pattern,
            rows,
        }
    }

    /// The text of each column in `line`, if the pattern matches it.
    fn cells<'l>(&self, line: &'l str) -> Option<Vec<Option<&'l str>>> {
        let mut matcher = self.pattern.matcher();
        if !matcher.matches(line) {
            return None;
        }
        let columns = 0..self.pattern.names().count();
        let cell = |column| matcher.cell(column).map(|span| &line[span]);
        Some(columns.map(cell).collect())
    }
}

impl RowText for LogText<'_> {
    fn rows(&self) -> &[Range<usize>] {
        &self.rows
    }

    /// Refuses a text that the pattern would not find again, or that would alter another cell.
    fn change(&self, row: &mut Vec<u8>, change: &CellReplacement) -> Option<()> {
        let mut names = self.pattern.names();
        let column = names.position(|name| name == change.column)?;
        let old = decode(row).into_owned();
        let mut expected = self.cells(&old)?;
        expected[column] = Some(&change.text);

        let mut matcher = self.pattern.matcher();
        matcher.matches(&old);
        let mut new = old.clone();
        new.replace_range(matcher.cell(column)?, &change.text);
        if self.cells(&new)? != expected {
            return None;
        }
        let has_utf8_letters = !old.is_ascii() && *row == old.as_bytes();
        *row = if has_utf8_letters {
            new.into_bytes()
        } else {
            self.file.cell_bytes(&new)
        };
        Some(())
    }
}
