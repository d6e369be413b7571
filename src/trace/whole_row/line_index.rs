//! Finding a line of a large text without reading all that comes before it.

use std::io::{BufRead, BufReader, Read};
use std::sync::PoisonError;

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
    /// `source` must not be compressed. Chunks counted before the file grew are not read again.
    pub fn new(source: Source, progress: &Progress) -> Result<Self> {
        let start = chunk_of(&mut source.text()?, &source)?;
        let has_only_returns = !start.contains(&b'\n') && start.contains(&b'\r');
        let line_end = if has_only_returns { b'\r' } else { b'\n' };

        let counts = source.line_counts();
        let mut counts = counts.lock().unwrap_or_else(PoisonError::into_inner);
        let mut text = source.text_from(counts.len() as u64 * CHUNK)?;
        progress.begin("counting lines", source.len());
        loop {
            let chunk = chunk_of(&mut text, &source)?;
            if (chunk.len() as u64) < CHUNK {
                break;
            }
            counts.push(memchr::memchr_iter(line_end, &chunk).count() as u64);
            progress.advance(CHUNK)?;
        }

        let mut mark = Mark { offset: 0, line: 1 };
        let mut marks = vec![mark];
        for count in counts.iter() {
            mark.offset += CHUNK;
            mark.line += count;
            marks.push(mark);
        }
        Ok(Self {
            source,
            line_end,
            marks,
        })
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

/// The next chunk of `text`, which is that of `source`. Only the last one is short.
fn chunk_of(text: &mut impl Read, source: &Source) -> Result<Vec<u8>> {
    let mut chunk = Vec::with_capacity(CHUNK as usize);
    let read = text.take(CHUNK).read_to_end(&mut chunk);
    read.map_err(|cause| Error::io("read", &source.name, &cause))?;
    Ok(chunk)
}
