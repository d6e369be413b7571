//! Splitting CSV text into records, carefully.
//!
//! The `csv` crate does not serve here: it takes a quote after padding for text, lets an unclosed quote swallow
//! the rest of the file, and cannot say where a block may be cut.

use std::borrow::Cow;

use crate::error::{Error, ErrorKind, Result};
use crate::text::grouped;
use crate::trace::read::blocks::{count_lines, whole_lines};

/// A cell takes far more memory than the one byte of an empty one.
const MAX_CELLS: usize = 1_000_000;

#[derive(Default)]
pub struct Record<'a> {
    /// Without padding and quotes.
    pub cells: Vec<Cow<'a, [u8]>>,
    /// The line that it starts on.
    pub line: u64,
    /// Whether it starts with `#`.
    pub hashed: bool,
}

impl Record<'_> {
    pub fn is_blank(&self) -> bool {
        self.cells.iter().all(|cell| cell.is_empty())
    }
}

pub struct Records<'a> {
    text: &'a [u8],
    delimiter: u8,
    /// The start of the next record.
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
        if self.at >= self.text.len() {
            return Ok(false);
        }
        self.skip_padding();
        (record.line, record.hashed) = (self.line, self.text.get(self.at) == Some(&b'#'));
        let line_end = |at: usize| {
            memchr::memchr(b'\n', &self.text[at..]).map_or(self.text.len(), |end| at + end)
        };
        // A quote in a comment need not be closed, so it may not reach beyond the line.
        let limit = if record.hashed {
            line_end(self.at)
        } else {
            self.text.len()
        };
        loop {
            self.skip_padding();
            let quoted = match self.text.get(self.at) {
                Some(b'"') => self.quoted(limit),
                _ => None,
            };
            if quoted.is_none() && self.text.get(self.at) == Some(&b'"') && !record.hashed {
                let error =
                    Error::trace("a quote opens a cell and is never closed").on_line(self.line);
                return Err(error.help("close it; inside quotes, a quote is written twice"));
            }
            let rest = &self.text[self.at..];
            let length = rest
                .iter()
                .position(|&byte| byte == self.delimiter || byte == b'\n')
                .unwrap_or(rest.len());
            let bare = rest[..length].trim_ascii();
            record.cells.push(match quoted {
                None => bare.into(),
                Some(inner) if bare.is_empty() => inner,
                Some(inner) => [&b"\""[..], &inner, b"\"", rest[..length].trim_ascii_end()]
                    .concat()
                    .into(),
            });
            self.at += length + 1;
            if record.cells.len() > MAX_CELLS {
                let message = format!("the row is past the limit of {} cells", grouped(MAX_CELLS));
                return Err(Error::new(ErrorKind::Limit, message).on_line(record.line));
            }
            if rest.get(length) != Some(&self.delimiter) {
                self.line += 1;
                return Ok(true);
            }
        }
    }

    fn skip_padding(&mut self) {
        while self
            .text
            .get(self.at)
            .is_some_and(|&byte| byte != self.delimiter && (byte == b' ' || byte == b'\t'))
        {
            self.at += 1;
        }
    }

    /// Takes the quoted text that starts here, if it is closed before `limit`.
    fn quoted(&mut self, limit: usize) -> Option<Cow<'a, [u8]>> {
        let (start, mut end, mut doubled) = (self.at + 1, self.at + 1, false);
        loop {
            end += memchr::memchr(b'"', &self.text[end..limit])?;
            if self.text.get(end + 1) != Some(&b'"') {
                break;
            }
            (end, doubled) = (end + 2, true);
        }
        let inner = &self.text[start..end];
        (self.at, self.line) = (end + 1, self.line + count_lines(inner));
        let mut second = false;
        let single = inner.trim_ascii().iter().copied().filter(|&byte| {
            second = byte == b'"' && !second;
            second || byte != b'"'
        });
        Some(if doubled {
            single.collect::<Vec<u8>>().into()
        } else {
            inner.trim_ascii().into()
        })
    }
}

/// The length of the whole records at the start of `text`.
pub fn whole_records(text: &[u8], delimiter: u8) -> usize {
    let lines = &text[..whole_lines(text)];
    // Only a quote can make a line end part of a cell, so everything before the first one's line is whole.
    let Some(quote) = memchr::memchr(b'"', lines) else {
        return lines.len();
    };
    let mut whole = whole_lines(&lines[..quote]);
    let (start, mut record) = (whole, Record::default());
    let mut records = Records::new(&lines[start..], delimiter);
    while let Ok(true) = records.read(&mut record) {
        whole = start + records.at;
    }
    whole
}
