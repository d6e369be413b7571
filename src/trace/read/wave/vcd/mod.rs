//! VCD files, in one pass and on all cores.
//!
//! The parser is our own because a checker needs what the crates for viewers leave out: which
//! values only restate a checkpoint, where the dump was off, fractional times, and an error with
//! its line for every change that cannot be placed. Those crates also map the file to use more
//! than one core, which is unsound while a simulator may rewrite it.
//!
//! The body is cut into blocks that start with a time where possible. Such a block is parsed
//! without regard to the ones before it. When its turn comes, that guess is checked, and in the
//! rare case that it was wrong, as in a comment, the block is parsed again.

mod body;
mod codes;
mod header;
mod words;

use body::{Awaiting, BodyParser, Parsed, State, time_in};
use codes::Codes;
use header::VcdHeader;
use rayon::prelude::*;
use words::Words;

use super::hierarchy::Hierarchy;
use super::recording::{Body, Recording, Wanted, damaged};
use super::time::Time;
use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::trace::read::blocks::{Feed, count_lines, whole_lines};
use crate::trace::read::{ReadRequest, Source};

/// How many blocks are read ahead for each thread.
const BLOCKS_A_THREAD: usize = 4;

/// Reads the header.
pub fn open<'a>(
    source: &'a Source,
    request: &ReadRequest<'a>,
) -> Result<(Hierarchy, Box<dyn Body + 'a>)> {
    let mut feed = Feed::new(source, request)?;
    let mut header = VcdHeader::default();
    let mut block = Block::default();
    let mut lines = 0;
    let body_start = loop {
        block.fill(&mut feed).map_err(|e| e.after_lines(lines))?;
        if block.text().is_empty() {
            return Err(damaged("it stops before $enddefinitions").on_line(lines.max(1)));
        }
        match header.read(block.text()) {
            Ok(Some(offset)) => break offset,
            Ok(None) => lines += count_lines(block.text()),
            Err(error) => return Err(error.after_lines(lines)),
        }
    };
    let (before, after) = block.text().split_at(body_start);
    let (hierarchy, codes) = header.finish();
    let body = VcdBody {
        feed,
        codes,
        start: after.to_vec(),
        header_lines: lines + count_lines(before),
        fast: request.options.fast,
    };
    Ok((hierarchy, Box::new(body)))
}

struct VcdBody<'a> {
    feed: Feed<'a>,
    codes: Codes,
    /// The part of the body that was read with the header.
    start: Vec<u8>,
    header_lines: u64,
    fast: bool,
}

impl Body for VcdBody<'_> {
    fn record(mut self: Box<Self>, wanted: &Wanted, _: &Progress) -> Result<Recording> {
        let parser = BodyParser {
            codes: &self.codes,
            wanted,
            fast: self.fast,
        };
        let mut joined = Joined {
            parser,
            recording: Recording::new(wanted),
            state: State::default(),
            lines: self.header_lines,
            ends_in_line: false,
        };
        joined.add(&self.start, None)?;
        let mut current = Batch::default();
        let mut next = Batch::default();
        current.fill(&mut self.feed);
        while !wanted.is_met_by(&joined.recording) {
            if current.is_last {
                joined.add_batch(&current)?;
                return joined.finish();
            }
            let parse = || joined.add_batch(&current);
            let (_, outcome) = rayon::join(|| next.fill(&mut self.feed), parse);
            outcome?;
            std::mem::swap(&mut current, &mut next);
        }
        Ok(joined.recording)
    }
}

/// Whole lines of the file, in a buffer that is used again and again.
#[derive(Default)]
struct Block {
    buffer: Vec<u8>,
    length: usize,
}

impl Block {
    fn text(&self) -> &[u8] {
        &self.buffer[..self.length]
    }

    /// Takes the next lines, up to a time if there is one. The block is empty at the file's end.
    fn fill(&mut self, feed: &mut Feed<'_>) -> Result<()> {
        let before_last_time = |text: &[u8]| match memchr::memmem::rfind(text, b"\n#") {
            Some(line_end) => line_end + 1,
            None => whole_lines(text),
        };
        self.length = feed.next_block(&mut self.buffer, before_last_time)?;
        Ok(())
    }
}

/// The blocks that are parsed side by side, while the next ones are read.
#[derive(Default)]
struct Batch {
    blocks: Vec<Block>,
    /// What stopped the reading after these blocks.
    failure: Option<Error>,
    is_last: bool,
}

impl Batch {
    fn fill(&mut self, feed: &mut Feed<'_>) {
        let count = BLOCKS_A_THREAD * rayon::current_num_threads();
        self.blocks.resize_with(count, Block::default);
        for index in 0..count {
            let block = &mut self.blocks[index];
            self.failure = block.fill(feed).err();
            if self.failure.is_some() || block.text().is_empty() {
                self.blocks.truncate(index);
                self.is_last = true;
                return;
            }
        }
    }
}

/// A block parsed as if the file started with it.
struct Guess {
    first_time: Time,
    parsed: Result<Parsed>,
}

impl Guess {
    fn of(block: &[u8], parser: BodyParser<'_>) -> Option<Self> {
        Some(Self {
            first_time: time_in(Words::new(block).next()?)?,
            parsed: parser.parse(block, State::default()),
        })
    }

    /// Whether the block reads the same from `state`.
    fn holds_from(&self, state: &State) -> bool {
        state.awaiting == Awaiting::Anything && state.time <= self.first_time
    }
}

/// The blocks so far, joined in the file's order.
struct Joined<'a> {
    parser: BodyParser<'a>,
    recording: Recording,
    state: State,
    /// The line ends so far, and whether text follows the last of them.
    lines: u64,
    ends_in_line: bool,
}

impl Joined<'_> {
    fn add_batch(&mut self, batch: &Batch) -> Result<()> {
        let guess = |block: &Block| Guess::of(block.text(), self.parser);
        let guesses: Vec<_> = batch.blocks.par_iter().map(guess).collect();
        for (block, guess) in batch.blocks.iter().zip(guesses) {
            self.add(block.text(), guess)?;
        }
        match &batch.failure {
            Some(error) => Err(error.clone().after_lines(self.lines)),
            None => Ok(()),
        }
    }

    fn add(&mut self, block: &[u8], guess: Option<Guess>) -> Result<()> {
        let parsed = match guess {
            Some(guess) if guess.holds_from(&self.state) => guess.parsed,
            _ => self.parser.parse(block, self.state.clone()),
        };
        let parsed = parsed.map_err(|error| error.after_lines(self.lines))?;
        self.recording.append(&parsed.recording);
        self.state = parsed.state;
        self.lines += parsed.lines;
        self.ends_in_line = !block.ends_with(b"\n");
        Ok(())
    }

    fn finish(self) -> Result<Recording> {
        let last_line = self.lines + u64::from(self.ends_in_line);
        match self.state.awaiting {
            Awaiting::Code(_) => {
                Err(damaged("it stops in the middle of a value").on_line(last_line))
            }
            Awaiting::CommentEndAfterTime => Err(damaged(
                "a $comment has no $end, and hides the later changes",
            )
            .on_line(last_line)),
            Awaiting::Anything | Awaiting::CommentEnd => Ok(self.recording),
        }
    }
}
