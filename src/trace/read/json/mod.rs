//! JSON: one object a line, a list of objects, or an object of columns.
//!
//! | Part | Files |
//! |---|---|
//! | Forms of file | `records` (one object a line), `document`, `columns`, with `job` for what they share |
//! | Walking a document | `cursor`, `outline`, `keys` |
//! | One object as a row | `record` (careful), `shapes` (fast), `slots`, `value` |

mod columns;
mod cursor;
mod dialect;
mod document;
mod faults;
mod job;
mod keys;
mod outline;
mod record;
mod records;
mod shapes;
mod slots;
mod value;

use std::io::{BufRead, BufReader, Read};

use dialect::standardised;
use job::{Heading, Job};
use record::{Field, fields};
use records::LineParser;

use super::blocks::{Feed, MAX_LINE};
use super::checkpoint::Scan;
use super::parallel::parse_blocks;
use super::{ReadRequest, Source};
use crate::error::Result;
use crate::trace::Trace;

pub fn read(source: &Source, request: &ReadRequest<'_>) -> Result<Trace> {
    let job = Job { source, request };
    let first_line =
        first_of_several_lines(source.text()?).map_err(|cause| source.failed(&cause))?;
    let first_line = first_line.unwrap_or_default();
    let Ok(first_fields) = fields(&standardised(&first_line), 1) else {
        return document::read(job);
    };
    let heading = Heading::new(first_fields.iter().map(Field::name).collect());
    job.run(heading, |slots, empty| {
        let mut feed = Feed::new(source, request)?;
        feed.suit_records_of(first_line.len());
        let fast = request.options.fast;
        let scan = Scan::new(slots.plan, request.options);
        parse_blocks(feed, &empty, &LineParser { slots, fast }, scan)
    })
}

/// The first line that is not blank, if it starts an object and more text follows it.
fn first_of_several_lines(text: impl Read) -> std::io::Result<Option<Vec<u8>>> {
    let mut input = BufReader::new(text);
    if skip_blanks(&mut input)? != Some(b'{') {
        return Ok(None);
    }
    let mut line = Vec::new();
    while line.len() <= MAX_LINE {
        let bytes = input.fill_buf()?;
        let end = memchr::memchr2(b'\n', b'\r', bytes);
        let length = end.unwrap_or(bytes.len());
        let is_complete = end.is_some() || bytes.is_empty();
        line.extend_from_slice(&bytes[..length]);
        input.consume(length);
        if is_complete {
            let has_more = skip_blanks(&mut input)?.is_some();
            return Ok(has_more.then_some(line));
        }
    }
    Ok(None)
}

/// Moves to the next byte that is not blank, and gives it.
fn skip_blanks(input: &mut impl BufRead) -> std::io::Result<Option<u8>> {
    loop {
        match input.fill_buf()?.first() {
            Some(byte) if byte.is_ascii_whitespace() => input.consume(1),
            next => return Ok(next.copied()),
        }
    }
}
