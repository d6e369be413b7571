//! Walking through a JSON document that may be too large for memory.
//!
//! The cursor steps over the outer brackets, commas and colons itself. Each value inside them is brought into its
//! buffer whole, and `serde_json` checks any that is not plain.

use std::io::Read;

use serde::de::IgnoredAny;

use super::dialect::standardised;
use super::faults::{cut_short, from_serde, malformed};
use super::value::{JsonValue, apparent_length, plain_length};
use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::trace::read::Source;
use crate::trace::read::blocks::{MAX_LINE, count_lines, line_limit};

/// A cursor's reads grow from the first size to the last, so that many cursors on short lists stay small.
const FIRST_READ: usize = 1 << 10;
const LARGEST_READ: usize = 64 << 10;

/// A point in a document's text.
#[derive(Clone, Copy, PartialEq)]
pub struct Bookmark {
    offset: u64,
    pub line: u64,
    /// The offset at which that line starts.
    line_start: u64,
}

impl Bookmark {
    pub const START: Self = Self {
        offset: 0,
        line: 1,
        line_start: 0,
    };

    fn columns_before(self) -> u64 {
        self.offset - self.line_start
    }
}

/// An array or an object that a cursor is inside.
pub struct Container {
    closer: u8,
    has_items: bool,
}

/// A reader of a document's text from some point on.
pub struct JsonCursor<'a> {
    source: &'a Source,
    progress: &'a Progress,
    input: Box<dyn Read + Send>,
    buffer: Vec<u8>,
    /// The next byte's index in the buffer, and its place in the text.
    at: usize,
    place: Bookmark,
    read_size: usize,
    ended: bool,
}

impl<'a> JsonCursor<'a> {
    pub fn new(source: &'a Source, place: Bookmark, progress: &'a Progress) -> Result<Self> {
        Ok(Self {
            source,
            progress,
            input: source.text_from(place.offset)?,
            buffer: Vec::new(),
            at: 0,
            place,
            read_size: FIRST_READ,
            ended: false,
        })
    }

    pub fn place(&self) -> Bookmark {
        self.place
    }

    /// The bytes from here on that have been read already.
    pub fn buffered(&self) -> &[u8] {
        &self.buffer[self.at..]
    }

    /// Drops the bytes that are behind, and reads at least as many as are left.
    fn read_more(&mut self) -> Result<()> {
        self.buffer.drain(..self.at);
        self.at = 0;
        let wanted = self.read_size.max(self.buffer.len());
        self.read_size = LARGEST_READ.min(2 * self.read_size);
        self.buffer.reserve(wanted);
        let mut input = self.input.by_ref().take(wanted as u64);
        let read = input.read_to_end(&mut self.buffer);
        let count = read.map_err(|cause| self.source.failed(&cause))?;
        self.ended = count < wanted;
        self.progress.advance(count as u64)
    }

    /// Moves over `length` buffered bytes that have no line end.
    fn step(&mut self, length: usize) {
        self.at += length;
        self.place.offset += length as u64;
    }

    /// Moves over any `length` buffered bytes.
    pub fn advance(&mut self, length: usize) {
        let passed = &self.buffer[self.at..self.at + length];
        if let Some(last) = memchr::memrchr(b'\n', passed) {
            self.place.line += count_lines(passed);
            self.place.line_start = self.place.offset + last as u64 + 1;
        }
        self.step(length);
    }

    /// Skips blanks, and gives the next byte.
    #[inline]
    pub fn peek(&mut self) -> Result<Option<u8>> {
        loop {
            match self.buffer.get(self.at) {
                Some(b' ' | b'\t' | b'\r') => self.step(1),
                Some(b'\n') => {
                    self.step(1);
                    self.place.line += 1;
                    self.place.line_start = self.place.offset;
                }
                Some(&byte) => return Ok(Some(byte)),
                None if self.ended => return Ok(None),
                None => self.read_more()?,
            }
        }
    }

    /// The error for what [`Self::peek`] has just found where `expected` should be.
    pub fn unexpected(&self, expected: &str) -> Error {
        let cause = format!("expected {expected}");
        let column = self.place.columns_before() + 1;
        if self.buffered().is_empty() {
            cut_short(&cause, self.place.line, column)
        } else {
            malformed(&cause, self.place.line, column)
        }
    }

    /// Steps into the array or object that comes next.
    pub fn enter(&mut self) -> Result<Container> {
        let closer = match self.peek()? {
            Some(b'[') => b']',
            Some(b'{') => b'}',
            _ => return Err(self.unexpected("`[` or `{`")),
        };
        self.step(1);
        Ok(Container {
            closer,
            has_items: false,
        })
    }

    /// Moves to the start of the container's next item, or out of the container. Tells whether there is an item.
    #[inline]
    pub fn next_item(&mut self, container: &mut Container) -> Result<bool> {
        let next = self.peek()?;
        if next == Some(container.closer) {
            self.step(1);
            return Ok(false);
        }
        if container.has_items {
            if next != Some(b',') {
                let closer = char::from(container.closer);
                return Err(self.unexpected(&format!("`,` or `{closer}`")));
            }
            self.step(1);
            self.peek()?;
        }
        container.has_items = true;
        Ok(true)
    }

    /// Takes a member's key and its colon, and moves to the start of its value.
    pub fn key(&mut self) -> Result<String> {
        if self.peek()? != Some(b'"') {
            return Err(self.unexpected("a key in double quotes"));
        }
        let line = self.place.line;
        let key = self.value()?.label(line)?;
        if self.peek()? != Some(b':') {
            return Err(self.unexpected("`:`"));
        }
        self.step(1);
        self.peek()?;
        Ok(key)
    }

    /// Takes and checks the value that starts here.
    #[inline]
    pub fn value(&mut self) -> Result<JsonValue<'_>> {
        let rest = self.buffered();
        // A number at the end of the buffer may go on.
        let is_delimiter = |byte: &u8| byte.is_ascii_whitespace() || b",:]}".contains(byte);
        let plain = plain_length(rest).filter(|&end| rest.get(end).is_some_and(is_delimiter));
        let length = match plain {
            Some(length) => {
                self.step(length);
                length
            }
            None => self.take_any_value()?,
        };
        Ok(JsonValue {
            text: &self.buffer[self.at - length..self.at],
            is_plain: plain.is_some(),
        })
    }

    /// Moves over a value of any kind, and gives its length.
    fn take_any_value(&mut self) -> Result<usize> {
        let length = loop {
            let rest = self.buffered();
            match apparent_length(rest) {
                Some(length) => break length,
                None if self.ended || rest.len() > MAX_LINE => break rest.len(),
                None => self.read_more()?,
            }
        };
        let text = standardised(&self.buffered()[..length]);
        let is_too_long = length > MAX_LINE;
        if let Err(error) = serde_json::from_str::<IgnoredAny>(&text)
            && !(is_too_long && error.is_eof())
        {
            return Err(from_serde(
                &error,
                self.place.line,
                self.place.columns_before(),
            ));
        }
        if is_too_long {
            return Err(line_limit(self.place.line));
        }
        self.advance(length);
        Ok(length)
    }
}
