//! Parsing the blocks of a text on all cores, and joining their rows in the file's order.

use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::blocks::Feed;
use super::checkpoint::{Checkpoint, Scan};
use super::table::Table;
use crate::error::Result;

/// With no more blocks than this, starting threads costs more than it saves.
const FEW_BLOCKS: usize = 2;

/// The part of a text format's reader that handles one block. It keeps nothing from block to block.
pub trait BlockParser: Sync {
    /// The length of the whole records at the start of `text`.
    fn whole_records(&self, text: &[u8]) -> usize;

    /// Adds the rows of `text` to `table`, and gives the number of its lines, which it counts from 1.
    fn parse(&self, text: &[u8], table: &mut Table) -> Result<u64>;
}

/// Parses every block into a copy of the table `empty`, and joins the copies.
///
/// The error reported is the first in the file, whatever the size of the blocks and the order in which they
/// finish. If the file has grown since the same `scan` was made, only the new blocks are parsed.
pub fn parse_blocks(
    mut feed: Feed<'_>,
    empty: &Table,
    parser: &impl BlockParser,
    scan: Scan,
) -> Result<Table> {
    let file_len = feed.source().len();
    let Some(checkpoints) = &feed.source().checkpoints else {
        return Ok(join_blocks(&mut feed, empty.clone(), empty, parser)?.table);
    };
    let mut start = empty.clone();
    if let Some(earlier) = checkpoints.find(&scan, file_len) {
        feed.jump_to(earlier.offset, earlier.lines)?;
        start = earlier.table;
    }
    feed.hold_back_end();
    let reached = join_blocks(&mut feed, start, empty, parser)?;
    if checkpoints.wants(reached.table.rows, file_len) {
        checkpoints.keep(scan, file_len, reached.clone());
    }
    let mut table = reached.table;
    let end = ParsedBlock::of(Ok(feed.rest()), empty, parser);
    end.append_to(&mut table, reached.lines)?;
    Ok(table)
}

/// Appends the blocks that `feed` has left to the table `start`.
fn join_blocks(
    feed: &mut Feed<'_>,
    start: Table,
    empty: &Table,
    parser: &impl BlockParser,
) -> Result<Checkpoint> {
    let expected_blocks = feed.expected_blocks();
    let joiner = Mutex::new(Joiner {
        // The first block foretells the size only of a table that has nothing else.
        expected_blocks: if start.rows == 0 { expected_blocks } else { 0 },
        table: Ok(start),
        lines: feed.lines_skipped(),
        next: 0,
        early: BTreeMap::new(),
    });
    let queue = Mutex::new(Queue {
        feed: Some(&mut *feed),
        next: 0,
    });
    let work = || work(&queue, &joiner, empty, parser);
    if expected_blocks <= FEW_BLOCKS {
        work();
    } else {
        let threads = rayon::current_num_threads().min(expected_blocks);
        rayon::in_place_scope(|scope| {
            for _ in 1..threads {
                scope.spawn(|_| work());
            }
            work();
        });
    }
    let joiner = joiner.into_inner().unwrap_or_else(PoisonError::into_inner);
    Ok(Checkpoint {
        table: joiner.table?,
        offset: feed.offset(),
        lines: joiner.lines,
    })
}

/// One thread's share: takes, parses and hands in blocks until none is left.
fn work(
    queue: &Mutex<Queue<'_, '_>>,
    joiner: &Mutex<Joiner>,
    empty: &Table,
    parser: &impl BlockParser,
) {
    let mut buffer = Vec::new();
    loop {
        let Some(block) = lock(queue).take(&mut buffer, parser) else {
            return;
        };
        let text = block.length.map(|length| &buffer[..length]);
        let parsed = ParsedBlock::of(text, empty, parser);
        let is_sound = lock(joiner).add(block.index, parsed);
        if !is_sound {
            lock(queue).feed = None;
        }
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Hands out the blocks in order.
struct Queue<'f, 'a> {
    /// None after the last block, or an error.
    feed: Option<&'f mut Feed<'a>>,
    next: usize,
}

/// A block in a thread's buffer.
struct Block {
    index: usize,
    length: Result<usize>,
}

impl Queue<'_, '_> {
    fn take(&mut self, buffer: &mut Vec<u8>, parser: &impl BlockParser) -> Option<Block> {
        let feed = self.feed.as_mut()?;
        let length = feed.next_block(buffer, |text| parser.whole_records(text));
        if matches!(length, Ok(0) | Err(_)) {
            self.feed = None;
        }
        let index = self.next;
        self.next += 1;
        Some(Block { index, length })
    }
}

/// A block's rows, up to its error if it has one.
struct ParsedBlock {
    table: Table,
    lines: Result<u64>,
}

impl ParsedBlock {
    fn of(text: Result<&[u8]>, empty: &Table, parser: &impl BlockParser) -> Self {
        let mut table = empty.clone();
        let lines = text.and_then(|text| parser.parse(text, &mut table));
        // Measured here, the gaps between the times cost nothing under the joiner's lock.
        table.stamps.measure();
        Self { table, lines }
    }

    /// Adds its rows to `table`, which ends on line `after`, and gives the number of its lines.
    fn append_to(self, table: &mut Table, after: u64) -> Result<u64> {
        // The rows before a block's error count, since one of them may be at fault too.
        let lines = table.append(self.table, after).and(self.lines);
        lines.map_err(|error| error.after_lines(after))
    }
}

/// Appends parsed blocks to one table, each in its turn.
struct Joiner {
    table: Result<Table>,
    /// The lines before the block whose turn it is.
    lines: u64,
    expected_blocks: usize,
    next: usize,
    /// Blocks that finished before their turn.
    early: BTreeMap<usize, ParsedBlock>,
}

impl Joiner {
    /// Takes in a parsed block, and tells whether the file is still free of errors.
    fn add(&mut self, index: usize, block: ParsedBlock) -> bool {
        self.early.insert(index, block);
        while let Ok(table) = &mut self.table
            && let Some(block) = self.early.remove(&self.next)
        {
            match block.append_to(table, self.lines) {
                Ok(lines) => {
                    if self.next == 0 && self.expected_blocks > 0 {
                        table.reserve(self.expected_blocks);
                        table.keys.reserve(self.expected_blocks);
                    }
                    self.lines += lines;
                    self.next += 1;
                }
                Err(error) => self.table = Err(error),
            }
        }
        self.table.is_ok()
    }
}
