//! Splitting CSV text into records, carefully.
//!
//! The `csv` crate does not serve here: it takes a quote after padding for text, lets an unclosed quote swallow
//! the rest of the file, and cannot say where a block may be cut.

use std::borrow::Cow;

use memchr::memchr;

use crate::error::{Error, ErrorKind, Result};
use crate::text::grouped;
use crate::trace::read::blocks::{count_lines, line_length, whole_lines};

/// A cell takes far more memory than the one byte of an empty one.
const MAX_CELLS: usize = 1_000_000;

/// The cells of one line, or of several if a quoted cell has line ends.
#[derive(Default)]
pub struct Record<'a> {
    /// Without padding and quotes. There is at least one.
    pub cells: Vec<Cow<'a, [u8]>>,
    /// The line that it starts on.
    pub line: u64,
    pub starts_with_hash: bool,
}

impl Record<'_> {
    pub fn is_blank(&self) -> bool {
        self.cells.iter().all(|cell| cell.is_empty())
    }
}

/// Reads the records of a text one by one.
pub struct Records<'a> {
    text: &'a [u8],
    delimiter: u8,
    /// Where the next record starts.
    pub at: usize,
    pub line: u64,
}

impl<'a> Records<'a> {
    pub fn new(text: &'a [u8], delimiter: u8) -> Self {
        Self {
            text,
            delimiter,
            at: 0,
            line: 1,
        }
    }

    /// Reads the next record into `record`, and tells whether there was one.
    pub fn read(&mut self, record: &mut Record<'a>) -> Result<bool> {
        record.cells.clear();
        if self.at == self.text.len() {
            return Ok(false);
        }
        self.skip_padding();
        record.line = self.line;
        record.starts_with_hash = self.peek() == Some(b'#');
        // A quote in a comment need not be closed, so it may not reach beyond the line.
        let comment_end = record
            .starts_with_hash
            .then(|| self.at + line_length(&self.text[self.at..]));
        loop {
            record.cells.push(self.cell(comment_end)?);
            if record.cells.len() > MAX_CELLS {
                let message = format!("the row is past the limit of {} cells", grouped(MAX_CELLS));
                return Err(Error::new(ErrorKind::Limit, message).on_line(record.line));
            }
            let separator = self.peek();
            if separator.is_some() {
                self.at += 1;
            }
            if separator != Some(self.delimiter) {
                self.line += 1;
                return Ok(true);
            }
        }
    }

    fn peek(&self) -> Option<u8> {
        self.text.get(self.at).copied()
    }

    fn skip_padding(&mut self) {
        while let Some(byte @ (b' ' | b'\t')) = self.peek()
            && byte != self.delimiter
        {
            self.at += 1;
        }
    }

    /// Takes a cell, up to its separator.
    #[inline]
    fn cell(&mut self, comment_end: Option<usize>) -> Result<Cow<'a, [u8]>> {
        self.skip_padding();
        if self.peek() != Some(b'"') {
            return Ok(self.up_to_separator().trim_ascii().into());
        }
        let Some(inner) = self.quoted(comment_end.unwrap_or(self.text.len())) else {
            if comment_end.is_some() {
                return Ok(self.up_to_separator().trim_ascii().into());
            }
            let error = Error::trace("a quote opens a cell and is never closed").on_line(self.line);
            return Err(error.help("close it; inside quotes, a quote is written twice"));
        };
        let tail = self.up_to_separator().trim_ascii_end();
        if tail.is_empty() {
            return Ok(inner);
        }
        // The quotes enclose only a part of the cell, so they belong to its text.
        Ok([b"\"", &*inner, b"\"", tail].concat().into())
    }

    fn up_to_separator(&mut self) -> &'a [u8] {
        let rest = &self.text[self.at..];
        let is_separator = |&byte: &u8| byte == self.delimiter || byte == b'\n';
        let length = rest.iter().position(is_separator).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Takes the quoted text that starts here, if it is closed before `limit`.
    fn quoted(&mut self, limit: usize) -> Option<Cow<'a, [u8]>> {
        let start = self.at + 1;
        let mut end = start;
        let mut has_doubled_quotes = false;
        loop {
            end += memchr(b'"', &self.text[end..limit])?;
            if self.text.get(end + 1) != Some(&b'"') {
                break;
            }
            has_doubled_quotes = true;
            end += 2;
        }
        let inner = &self.text[start..end];
        self.at = end + 1;
        self.line += count_lines(inner);
        if has_doubled_quotes {
            return Some(with_single_quotes(inner.trim_ascii()).into());
        }
        Some(inner.trim_ascii().into())
    }
}

/// `text`, in which every quote is doubled, with one quote for each pair.
fn with_single_quotes(text: &[u8]) -> Vec<u8> {
    let mut single = Vec::with_capacity(text.len());
    let mut bytes = text.iter();
    while let Some(&byte) = bytes.next() {
        single.push(byte);
        if byte == b'"' {
            bytes.next();
        }
    }
    single
}

/// The length of the whole records at the start of `text`.
pub fn whole_records(text: &[u8], delimiter: u8) -> usize {
    let lines = &text[..whole_lines(text)];
    // Only a quote can make a line end part of a cell, so everything before the first one's line is whole.
    let Some(quote) = memchr(b'"', lines) else {
        return lines.len();
    };
    let start = whole_lines(&lines[..quote]);
    let mut records = Records::new(&lines[start..], delimiter);
    let mut record = Record::default();
    let mut whole = start;
    while let Ok(true) = records.read(&mut record) {
        whole = start + records.at;
    }
    whole
}
