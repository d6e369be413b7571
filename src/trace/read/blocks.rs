//! Cutting a text into blocks of whole records.

use std::io::{ErrorKind as IoErrorKind, Read};

use memchr::{memchr, memchr_iter, memrchr};

use super::ReadRequest;
use super::source::Source;
use crate::error::{Error, ErrorKind, Result};
use crate::progress::Progress;

/// The most bytes in a line or a record.
pub const MAX_LINE: usize = 16 << 20;
/// How much is read at first to find the head's lines.
const FIRST_READ: usize = 16 << 10;

pub fn line_limit(line: u64) -> Error {
    Error::new(ErrorKind::Limit, "the line is past the limit of 16 MiB")
        .on_line(line)
        .help("look for missing line ends, or a quote that is never closed")
}

/// The length of the whole lines at the start of `text`.
pub fn whole_lines(text: &[u8]) -> usize {
    memrchr(b'\n', text).map_or(0, |at| at + 1)
}

/// The number of line ends in `text`.
pub fn count_lines(text: &[u8]) -> u64 {
    memchr_iter(b'\n', text).count() as u64
}

/// The length of the first line of `text`, without its LF.
pub fn line_length(text: &[u8]) -> usize {
    memchr(b'\n', text).unwrap_or(text.len())
}

/// A text on its way from a file. A lone CR arrives as LF, so parsers know two line ends: LF and CRLF.
pub struct Feed<'a> {
    source: &'a Source,
    input: Box<dyn Read + Send>,
    progress: &'a Progress,
    block_size: usize,
    /// Read, and not yet handed out.
    waiting: Vec<u8>,
    ended: bool,
    lines_skipped: u64,
    /// The bytes of the text that have been skipped or handed out.
    offset: u64,
    /// Whether a last record that may yet go on is kept out of the blocks.
    holds_back_end: bool,
}

impl<'a> Feed<'a> {
    pub fn new(source: &'a Source, request: &ReadRequest<'a>) -> Result<Self> {
        request.progress.begin("reading", source.len());
        Ok(Self {
            source,
            input: source.text()?,
            progress: request.progress,
            block_size: request.options.block.min(source.len() as usize + 1),
            waiting: Vec::new(),
            ended: false,
            lines_skipped: 0,
            offset: 0,
            holds_back_end: false,
        })
    }

    /// Makes the blocks larger if records are long, since a block has a cost for each column.
    pub fn suit_records_of(&mut self, length: usize) {
        const ORDINARY_RECORD: usize = 512;
        let factor = (length / ORDINARY_RECORD).max(1);
        let largest = (MAX_LINE / 4).min(self.source.len() as usize + 1);
        self.block_size = self.block_size.max(largest.min(self.block_size * factor));
    }

    pub fn source(&self) -> &'a Source {
        self.source
    }

    pub fn offset(&self) -> u64 {
        self.offset
    }

    /// Goes on at `offset` of the text, where a record starts after `lines` lines.
    pub fn jump_to(&mut self, offset: u64, lines: u64) -> Result<()> {
        self.input = self.source.text_from(offset)?;
        self.waiting.clear();
        self.ended = false;
        self.offset = offset;
        self.lines_skipped = lines;
        Ok(())
    }

    /// Ends the blocks with the last record that is whole whatever follows. [`Self::rest`] has the others.
    pub fn hold_back_end(&mut self) {
        self.holds_back_end = true;
    }

    /// What is left after the last block.
    pub fn rest(&self) -> &[u8] {
        &self.waiting
    }

    /// About how many blocks are left.
    pub fn expected_blocks(&self) -> usize {
        (self.source.len().saturating_sub(self.offset) / self.block_size as u64) as usize
    }

    /// The lines before the first block.
    pub fn lines_skipped(&self) -> u64 {
        self.lines_skipped
    }

    /// Reads up to `more` bytes after the first `filled` of `buffer`, and gives the new number.
    fn fill(&mut self, buffer: &mut Vec<u8>, filled: usize, more: usize) -> Result<usize> {
        let wanted = filled + more;
        if buffer.len() < wanted {
            buffer.resize(wanted, 0);
        }
        let mut end = filled;
        while end < wanted && !self.ended {
            match self.input.read(&mut buffer[end..wanted]) {
                Ok(0) => self.ended = true,
                Ok(count) => end += count,
                Err(cause) if cause.kind() == IoErrorKind::Interrupted => {}
                Err(cause) => return Err(self.source.failed(&cause)),
            }
        }
        // The last byte of the call before may be a CR that had to wait.
        replace_lone_returns(&mut buffer[filled.saturating_sub(1)..end]);
        self.progress.advance((end - filled) as u64)?;
        Ok(end)
    }

    /// The first `lines` whole lines, or as many as there are, without using them up.
    pub fn head(&mut self, lines: usize) -> Result<&[u8]> {
        let mut text = std::mem::take(&mut self.waiting);
        while !self.ended && count_lines(&text) < lines as u64 && text.len() <= 2 * MAX_LINE {
            let filled = text.len();
            let more = filled.max(self.block_size.min(FIRST_READ));
            let end = self.fill(&mut text, filled, more)?;
            text.truncate(end);
        }
        self.waiting = text;

        let mut length = 0;
        for line in 1..=lines as u64 {
            let rest = &self.waiting[length..];
            let end = line_length(rest);
            // The one byte more is the CR of a CRLF.
            if end > MAX_LINE + 1 {
                return Err(line_limit(line));
            }
            if end == rest.len() {
                length += if self.ended { end } else { 0 };
                break;
            }
            length += end + 1;
        }
        Ok(&self.waiting[..length])
    }

    /// Uses up the first `length` bytes of the head.
    pub fn skip(&mut self, length: usize) {
        self.lines_skipped += count_lines(&self.waiting[..length]);
        self.waiting.drain(..length);
        self.offset += length as u64;
    }

    /// Puts the next whole records at the start of `buffer`, and gives their length, which is 0 at the end.
    ///
    /// `whole` gives the length of the whole records at the start of a text. A block grows until it has one.
    pub fn next_block(
        &mut self,
        buffer: &mut Vec<u8>,
        whole: impl Fn(&[u8]) -> usize,
    ) -> Result<usize> {
        let mut filled = self.waiting.len();
        buffer.resize(buffer.len().max(filled), 0);
        buffer[..filled].copy_from_slice(&self.waiting);
        let mut wanted = self.block_size;
        loop {
            filled = self.fill(buffer, filled, wanted.saturating_sub(filled))?;
            let is_last = self.ended && filled <= wanted;
            let length = if is_last && !self.holds_back_end {
                filled
            } else {
                whole(&buffer[..wanted.min(filled)])
            };
            if length > 0 || is_last {
                self.waiting.clear();
                self.waiting.extend_from_slice(&buffer[length..filled]);
                self.offset += length as u64;
                return Ok(length);
            }
            if wanted > MAX_LINE {
                return Err(line_limit(1));
            }
            wanted = (2 * wanted).min(MAX_LINE + b"\r\n".len());
        }
    }
}

/// Turns each CR into LF unless an LF follows it. A CR at the very end may be half of a pair, so it stays.
fn replace_lone_returns(text: &mut [u8]) {
    let Some(first) = memchr(b'\r', text) else {
        return;
    };
    // With no early exit this loop is vectorised, and a file of CRLF needs nothing more.
    let mut has_lone = false;
    for (&byte, &next) in text[first..].iter().zip(&text[first + 1..]) {
        has_lone |= (byte == b'\r') & (next != b'\n');
    }
    if !has_lone {
        return;
    }
    for at in first..text.len() - 1 {
        if text[at] == b'\r' && text[at + 1] != b'\n' {
            text[at] = b'\n';
        }
    }
}
