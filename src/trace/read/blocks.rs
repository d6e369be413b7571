//! Cutting a text into blocks of whole records, and parsing the blocks on all cores.

use std::collections::BTreeMap;
use std::io::Read;
use std::sync::{Mutex, MutexGuard, PoisonError};

use memchr::{memchr_iter, memrchr};

use super::table::Table;
use super::{ReadRequest, Source};
use crate::error::{Error, ErrorKind, Result};
use crate::progress::Progress;

pub const MAX_LINE: usize = 16 << 20;

pub fn line_limit(line: u64) -> Error {
    Error::new(ErrorKind::Limit, "the line is past the limit of 16 MiB")
        .on_line(line)
        .help("look for missing line ends, or a quote that is never closed")
}

/// The length of the whole lines at the start of `text`.
pub fn whole_lines(text: &[u8]) -> usize {
    memrchr(b'\n', text).map_or(0, |at| at + 1)
}

pub fn count_lines(text: &[u8]) -> u64 {
    memchr_iter(b'\n', text).count() as u64
}

/// A text on its way from a file. A lone CR arrives as LF, so parsers know two line ends: LF and CRLF.
pub struct Feed<'a> {
    source: &'a Source,
    input: Box<dyn Read + Send>,
    progress: &'a Progress,
    block: usize,
    /// Read, and not yet handed out.
    rest: Vec<u8>,
    ended: bool,
    lines_skipped: u64,
}

impl<'a> Feed<'a> {
    pub fn new(source: &'a Source, request: &ReadRequest<'a>) -> Result<Self> {
        request.progress.begin("reading", source.len());
        let block = request.options.block.min(source.len() as usize + 1);
        Ok(Self {
            source,
            input: source.text()?,
            progress: request.progress,
            block,
            rest: vec![],
            ended: false,
            lines_skipped: 0,
        })
    }

    /// Reads up to `more` bytes after the first `filled` of `buffer`, and gives the new number.
    fn fill(&mut self, buffer: &mut Vec<u8>, filled: usize, more: usize) -> Result<usize> {
        if buffer.len() < filled + more {
            buffer.resize(filled + more, 0);
        }
        let mut end = filled;
        while end < filled + more && !self.ended {
            match self.input.read(&mut buffer[end..filled + more]) {
                Ok(count) => (end, self.ended) = (end + count, count == 0),
                Err(cause) if cause.kind() == std::io::ErrorKind::Interrupted => {}
                Err(cause) => return Err(self.source.failed(&cause)),
            }
        }
        // A CR at the very end may be half of a pair, so it waits for the next call.
        let mut at = filled.saturating_sub(1);
        while let Some(found) = memchr::memchr(b'\r', &buffer[at..end]) {
            at += found + 1;
            if at < end && buffer[at] != b'\n' {
                buffer[at - 1] = b'\n';
            }
        }
        self.progress.advance((end - filled) as u64)?;
        Ok(end)
    }

    /// The first `lines` whole lines, or as many as there are, without using them up.
    pub fn head(&mut self, lines: usize) -> Result<&[u8]> {
        let mut rest = std::mem::take(&mut self.rest);
        while !self.ended && count_lines(&rest) < lines as u64 && rest.len() <= 2 * MAX_LINE {
            let filled = rest.len();
            let end = self.fill(&mut rest, filled, filled.max(self.block.min(16 << 10)))?;
            rest.truncate(end);
        }
        self.rest = rest;
        let mut start = 0;
        for (line, end) in memchr_iter(b'\n', &self.rest)
            .chain([self.rest.len()])
            .take(lines)
            .enumerate()
        {
            if end - start > MAX_LINE + 1 {
                return Err(line_limit(line as u64 + 1));
            }
            start = if end < self.rest.len() || self.ended {
                end + 1
            } else {
                start
            };
        }
        Ok(&self.rest[..start.min(self.rest.len())])
    }

    /// Uses up the first `length` bytes of the head.
    pub fn skip(&mut self, length: usize) {
        self.lines_skipped += count_lines(&self.rest[..length]);
        self.rest.drain(..length);
    }

    /// Puts the next whole records at the start of `buffer`, and gives their length, which is 0 at the end.
    ///
    /// `whole` gives the length of the whole records at the start of a text.
    pub fn next_block(
        &mut self,
        buffer: &mut Vec<u8>,
        whole: impl Fn(&[u8]) -> usize,
    ) -> Result<usize> {
        let mut filled = self.rest.len();
        buffer.resize(buffer.len().max(filled), 0);
        buffer[..filled].copy_from_slice(&self.rest);
        let mut wanted = self.block;
        loop {
            filled = self.fill(buffer, filled, wanted.saturating_sub(filled))?;
            let seen = filled.min(wanted);
            let length = if self.ended && seen == filled {
                filled
            } else {
                whole(&buffer[..seen])
            };
            if length > 0 || filled == 0 {
                self.rest.clear();
                self.rest.extend_from_slice(&buffer[length..filled]);
                return Ok(length);
            }
            if wanted > MAX_LINE {
                return Err(line_limit(1));
            }
            wanted = (2 * wanted).min(MAX_LINE + 2);
        }
    }

    /// Parses every block into a copy of the empty `table`, and joins the copies in the file's order.
    ///
    /// `parse` numbers its block's lines from 1 and says how many there were. The error reported is the first
    /// in the file, whatever the size of the blocks and the order in which they finish.
    pub fn parse(
        self,
        table: Table,
        whole: impl Fn(&[u8]) -> usize + Sync,
        parse: impl Fn(&[u8], &mut Table) -> Result<u64> + Sync,
    ) -> Result<Table> {
        let blocks = (self.source.len() / self.block as u64) as usize;
        let helpers = if blocks > 2 {
            (rayon::current_num_threads() - 1).min(blocks)
        } else {
            0
        };
        let joined = Joined {
            table: Ok(table.clone()),
            lines: self.lines_skipped,
            blocks,
            next: 0,
            early: BTreeMap::new(),
        };
        let (feed, joined) = (Mutex::new(Some((self, 0))), Mutex::new(joined));
        let work = || {
            let mut buffer = Vec::new();
            loop {
                let mut guard = lock(&feed);
                let Some((input, count)) = &mut *guard else {
                    return;
                };
                let (length, index) = (input.next_block(&mut buffer, &whole), *count);
                *count += 1;
                if !matches!(length, Ok(1..)) {
                    *guard = None;
                }
                drop(guard);
                let mut part = table.clone();
                let lines = length.and_then(|length| parse(&buffer[..length], &mut part));
                part.stamps.measure();
                if !lock(&joined).add(index, part, lines) {
                    *lock(&feed) = None;
                }
            }
        };
        if helpers == 0 {
            work();
        } else {
            rayon::in_place_scope(|scope| {
                (0..helpers).for_each(|_| scope.spawn(|_| work()));
                work();
            });
        }
        joined
            .into_inner()
            .unwrap_or_else(PoisonError::into_inner)
            .table
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

struct Joined {
    table: Result<Table>,
    lines: u64,
    /// About how many there will be, and the one whose turn it is.
    blocks: usize,
    next: usize,
    /// Blocks that finished before their turn.
    early: BTreeMap<usize, (Table, Result<u64>)>,
}

impl Joined {
    /// Takes in a parsed block, and tells whether the file is still free of errors.
    fn add(&mut self, index: usize, part: Table, lines: Result<u64>) -> bool {
        self.early.insert(index, (part, lines));
        while let (Ok(table), Some((part, lines))) =
            (&mut self.table, self.early.remove(&self.next))
        {
            // The rows before a block's error count: the first of them may go back in time.
            match table.append(part, self.lines).and(lines) {
                Ok(lines) => {
                    table
                        .stamps
                        .reserve(if self.next == 0 { self.blocks } else { 0 });
                    (self.lines, self.next) = (self.lines + lines, self.next + 1);
                }
                Err(error) => self.table = Err(error.after_lines(self.lines)),
            }
        }
        self.table.is_ok()
    }
}
