//! Finding a line of a large text without reading all that comes before it.

use std::io::{BufRead, BufReader, Read};

use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::trace::Source;

/// The index has an entry for about every so many bytes.
const CHUNK: u64 = 64 << 10;
/// No more of a row than this many bytes is read.
const MOST_BYTES: u64 = 1 << 20;

/// A place in the text.
#[derive(Clone, Copy)]
struct Mark {
    offset: u64,
    /// The line that it lies in, counted from 1.
    line: u64,
}

/// A text, with the line number at the start of each chunk.
pub struct LineIndex {
    source: Source,
    /// What ends a line: a line feed, or else a carriage return if the text starts without any.
    line_end: u8,
    marks: Vec<Mark>,
}

impl LineIndex {
    /// `source` must not be compressed.
    pub fn new(source: Source, progress: &Progress) -> Result<Self> {
        let mut text = source.text()?;
        let mut index = Self {
            source,
            line_end: b'\n',
            marks: Vec::new(),
        };
        let mut mark = Mark { offset: 0, line: 1 };
        let mut chunk = Vec::new();
        progress.begin("counting lines", index.source.len());
        loop {
            chunk.clear();
            let read = text.by_ref().take(CHUNK).read_to_end(&mut chunk);
            let count = read.map_err(|cause| index.failed(&cause))? as u64;
            if mark.offset == 0 && !chunk.contains(&b'\n') && chunk.contains(&b'\r') {
                index.line_end = b'\r';
            }
            index.marks.push(mark);
            if count < CHUNK {
                return Ok(index);
            }
            progress.advance(count)?;
            mark.offset += count;
            mark.line += memchr::memchr_iter(index.line_end, &chunk).count() as u64;
        }
    }

    /// The text of `count` lines from line `first` on, or of as many as there are.
    pub fn lines(&self, first: u64, count: u64) -> Result<Vec<u8>> {
        let failed = |cause| self.failed(&cause);
        let earlier = self.marks.partition_point(|mark| mark.line < first);
        let mark = self.marks[earlier.saturating_sub(1)];
        let mut text = BufReader::new(self.source.text_from(mark.offset)?);
        for _ in mark.line..first {
            text.skip_until(self.line_end).map_err(failed)?;
        }
        let mut text = text.take(MOST_BYTES);
        let mut bytes = Vec::new();
        for _ in 0..count {
            if text.read_until(self.line_end, &mut bytes).map_err(failed)? == 0 {
                break;
            }
        }
        Ok(bytes)
    }

    fn failed(&self, cause: &std::io::Error) -> Error {
        Error::io("read", &self.source.name, cause)
    }
}
