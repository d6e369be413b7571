//! The fast path for a block without quotes.
//!
//! One pass finds where every cell starts. While rows are full, a field's cells then lie at even steps in that
//! list, so the fields in use are taken a batch at a time and the others are never looked at. Any other line goes
//! to the careful parser.

use std::ops::Range;

use super::rows::{RowShape, UsedField};
use crate::error::Result;
use crate::number::BATCH;
use crate::trace::read::blocks::count_lines;
use crate::trace::read::table::Table;

/// How many bytes are searched for separators at once: one for each bit of a word.
const CHUNK: usize = 64;

/// Adds the rows of `text`, which has no quote, and gives the number of its lines.
pub fn parse(shape: &RowShape, text: &[u8], table: &mut Table) -> Result<u64> {
    let all_starts = cell_starts(text, shape.delimiter);
    let mut starts = &all_starts[..];
    let mut line = 0;
    let mut one_by_one = Vec::new();
    loop {
        let rows = count_full_rows(shape, text, starts);
        if rows > 0 {
            let batch = Batch {
                text,
                starts: &starts[..=rows * shape.width],
                width: shape.width,
                rows,
                first_line: line + 1,
            };
            batch.add(&shape.fields, &mut one_by_one, table)?;
            starts = &starts[rows * shape.width..];
            line += rows as u64;
            continue;
        }
        let from = starts[0] as usize;
        let Some(next) = (1..starts.len()).find(|&cell| starts_line(text, starts[cell])) else {
            return shape.parse_carefully(&text[from..], line, table);
        };
        line = shape.parse_carefully(&text[from..starts[next] as usize], line, table)?;
        starts = &starts[next..];
    }
}

#[inline]
fn starts_line(text: &[u8], start: u32) -> bool {
    text[start as usize - 1] == b'\n'
}

/// How many lines from `starts[0]` on, up to a batch, have a cell for each column and are surely rows.
fn count_full_rows(shape: &RowShape, text: &[u8], starts: &[u32]) -> usize {
    let width = shape.width;
    let most = BATCH.min((starts.len() - 1) / width);
    let mut rows = 0;
    while rows < most {
        let row = &starts[rows * width..=(rows + 1) * width];
        if !starts_line(text, row[width]) || !opens_row(text, row[0], row[1]) {
            break;
        }
        rows += 1;
    }
    // Short lines can add up to the width of one row. Then there are more line ends than rows.
    let has_no_short_line = |rows: usize| {
        let span = &text[starts[0] as usize..starts[rows * width] as usize];
        count_lines(span) == rows as u64
    };
    if has_no_short_line(rows) {
        rows
    } else {
        usize::from(has_no_short_line(1))
    }
}

/// Whether a line's first cell shows that the line is neither blank nor a comment.
#[inline]
fn opens_row(text: &[u8], start: u32, next: u32) -> bool {
    match &text[start as usize..next as usize - 1] {
        [b'$'..=u8::MAX, ..] => true,
        cell => !matches!(cell.trim_ascii_start(), [] | [b'#', ..]),
    }
}

/// Full rows on consecutive lines.
struct Batch<'a> {
    text: &'a [u8],
    /// Where each cell starts, and where the next line does.
    starts: &'a [u32],
    width: usize,
    rows: usize,
    first_line: u64,
}

impl<'a> Batch<'a> {
    #[inline(always)]
    fn cell(&self, row: usize, field: usize) -> &'a [u8] {
        let at = row * self.width + field;
        let start = self.starts[at] as usize;
        let end = self.starts[at + 1] as usize - 1;
        self.text[start..end].trim_ascii()
    }

    /// Where the cells of `field` are, without the carriage return that may end a row.
    #[inline(always)]
    fn spans(&self, field: usize) -> impl ExactSizeIterator<Item = Range<usize>> + Clone {
        let is_last = field + 1 == self.width;
        let rows = self.starts[field..].chunks(self.width).take(self.rows);
        let next_starts = self.starts[field + 1..].chunks(self.width);
        rows.zip(next_starts).map(move |(start, next)| {
            let span = start[0] as usize..next[0] as usize - 1;
            let has_return = is_last && self.text[span.clone()].ends_with(b"\r");
            span.start..span.end - usize::from(has_return)
        })
    }

    /// Fields that cannot fail go in at once. The others go row by row, which keeps the order of errors.
    ///
    /// `one_by_one` is only room for the list of those.
    fn add<'f>(
        &self,
        fields: &'f [UsedField],
        one_by_one: &mut Vec<&'f UsedField>,
        table: &mut Table,
    ) -> Result<()> {
        one_by_one.clear();
        for field in fields {
            let cells = (0..self.rows).map(|row| self.cell(row, field.index));
            let spans = self.spans(field.index);
            if !table.put_if_plain(&field.route, cells)
                && !table.put_if_numbers(&field.route, self.text, spans)
            {
                one_by_one.push(field);
            }
        }
        for row in 0..self.rows {
            let line = self.first_line + row as u64;
            for field in one_by_one.iter() {
                table.put(&field.route, self.cell(row, field.index), line)?;
            }
        }
        table.end_rows(self.first_line, self.rows);
        Ok(())
    }
}

/// 0, and the offset after each delimiter and line end. A block is far smaller than 4 GiB.
fn cell_starts(text: &[u8], delimiter: u8) -> Vec<u32> {
    let mut starts = Vec::with_capacity(text.len() / 4 + CHUNK);
    starts.push(0);
    let (chunks, tail) = text.as_chunks::<CHUNK>();
    let mut last = [0; CHUNK];
    last[..tail.len()].copy_from_slice(tail);
    let mut offset = 1;
    for chunk in chunks {
        push_bits(separators(chunk, delimiter), offset, &mut starts);
        offset += CHUNK as u32;
    }
    push_bits(separators(&last, delimiter), offset, &mut starts);
    starts
}

/// Adds `offset` plus the place of each set bit to `list`.
///
/// It writes them in groups and drops the surplus, since a branch for each bit is often mispredicted.
#[inline(always)]
fn push_bits(mut bits: u64, offset: u32, list: &mut Vec<u32>) {
    const GROUP: usize = 4;
    let end = list.len() + bits.count_ones() as usize;
    while bits != 0 {
        let mut group = [0; GROUP];
        for slot in &mut group {
            *slot = offset + bits.trailing_zeros();
            bits &= bits.wrapping_sub(1);
        }
        list.extend_from_slice(&group);
    }
    list.truncate(end);
}

/// A bit for each byte, set where it is the delimiter or a line end.
#[inline(always)]
fn separators(chunk: &[u8; CHUNK], delimiter: u8) -> u64 {
    /// Multiplying by this gathers the lowest bits of a word's eight bytes in its top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    // The compiler turns this loop into vector instructions.
    let mut marks = [0u8; CHUNK];
    for (mark, &byte) in marks.iter_mut().zip(chunk) {
        *mark = u8::from(byte == delimiter) | u8::from(byte == b'\n');
    }
    let mut bits = 0;
    let (words, _) = marks.as_chunks::<8>();
    for (index, word) in words.iter().enumerate() {
        let eight = u64::from_le_bytes(*word).wrapping_mul(GATHER) >> 56;
        bits |= eight << (8 * index);
    }
    bits
}
