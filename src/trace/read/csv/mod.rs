//! CSV and TSV.

mod header;
mod record;

use record::{Record, Records, whole_records};

use super::blocks::Feed;
use super::plan::Plan;
use super::table::Route;
use super::table::{BATCH, Table};
use super::{Format, Missing, ReadRequest, Source};
use crate::error::{Error, ErrorKind, Result};
use crate::notice::TableNotice;
use crate::text::counted;
use crate::trace::names::Matching;
use crate::trace::{Names, Trace};

/// The fast path gathers about so many cells before it converts them.
const BATCH_CELLS: usize = 4096;

pub fn read(source: &Source, request: &ReadRequest<'_>) -> Result<Trace> {
    let mut feed = Feed::new(source, request)?;
    let mut header = header::find(feed.head(header::SEARCHED)?, request)?;
    feed.skip(header.length);
    // A data frame's index has no name, and may well hold the times.
    if header.names.len() > 1 && header.names[0].is_empty() {
        header.names[0] = "column_1".to_owned();
    }
    let names = Names::new(header.names, Matching::Columns);
    let plan = Plan::new(Format::Table, &names, request)?;
    let routes = names
        .list()
        .iter()
        .enumerate()
        .filter_map(|(field, name)| Some((field, plan.route(name)?.clone())));
    let mut layout = TableShape {
        delimiter: header.delimiter,
        width: names.list().len(),
        named: names
            .list()
            .iter()
            .rposition(|name| !name.is_empty())
            .map_or(0, |last| last + 1),
        routes: routes.collect(),
        starts_with_time: plan.time.as_ref() == names.list().first(),
        missing: request.options.missing,
    };
    // The time goes first, so that a row's errors come in the same order at the start of a block.
    layout.routes.sort_by_key(|(_, route)| !route.time);
    let parse = |text: &[u8], table: &mut Table| match request.options.fast
        && memchr::memchr(b'"', text).is_none()
    {
        true => layout.parse_unquoted(text, table),
        false => layout.parse_carefully(text, 0, table),
    };
    let mut table = feed.parse(
        Table::new(&plan.columns, request.options),
        |text| whole_records(text, layout.delimiter),
        parse,
    )?;
    table.semicolons = header.delimiter == b';';
    for notice in header.remarks {
        table.notice(notice);
    }
    let blanks = if layout.named == 1 {
        table.blank_rows.all().map(TableNotice::BlankCells)
    } else {
        table
            .blank_rows
            .between(table.rows)
            .map(TableNotice::BlankRows)
    };
    for notice in [blanks, table.comments.all().map(TableNotice::Comments)]
        .into_iter()
        .flatten()
    {
        table.notice(notice);
    }
    plan.finish(
        table,
        names,
        header.unit.filter(|_| request.options.unit.is_none()),
        request,
    )
}

struct TableShape {
    delimiter: u8,
    /// The header's cells, and how many remain without the empty ones at its end.
    width: usize,
    named: usize,
    /// The fields in use.
    routes: Vec<(usize, Route)>,
    starts_with_time: bool,
    missing: Missing,
}

impl TableShape {
    /// Whether a record that starts with `#` is no row. A cell can start so too: `#ff0000`, `#17`, `#N/A`.
    fn is_comment(&self, record: &Record<'_>) -> bool {
        let next = record.cells[0].get(1);
        next.is_some_and(u8::is_ascii_whitespace)
            || next.is_some_and(u8::is_ascii_digit) && self.starts_with_time
            || !(self.named..=self.width).contains(&record.cells.len())
    }

    /// Parses any text, whose first line follows line `after`, and gives the number of its last line.
    fn parse_carefully(&self, text: &[u8], after: u64, table: &mut Table) -> Result<u64> {
        let (mut records, mut record) = (Records::new(text, self.delimiter), Record::default());
        records.line += after;
        while records.read(&mut record)? {
            let count = record.cells.len();
            if record.is_blank() {
                table.blank_rows.add(record.line, table.rows);
                continue;
            }
            if record.hashed && self.is_comment(&record) {
                table.comments.add(record.line, table.rows);
                continue;
            }
            if record.hashed {
                table.notice(TableNotice::HashRowsAreData);
            }
            let shape = || {
                format!(
                    "the row has {}, but the header has {}",
                    counted(count, "cell"),
                    self.named
                )
            };
            if record
                .cells
                .iter()
                .skip(self.width)
                .any(|cell| !cell.is_empty())
            {
                let help = "a cell that contains the separator needs quotes, and every column needs a name";
                return Err(Error::trace(shape()).on_line(record.line).help(help));
            }
            if count < self.named && self.missing == Missing::Refuse {
                let help = "if it is only cut short, --missing hold or --missing false fills it in";
                return Err(Error::new(ErrorKind::MissingValue, shape())
                    .on_line(record.line)
                    .help(help));
            }
            for (field, route) in &self.routes {
                table.put(
                    route,
                    record.cells.get(*field).map_or(b"", |cell| cell),
                    record.line,
                )?;
            }
            table.rows += 1;
        }
        Ok(records.line - 1)
    }

    /// Parses a text without quotes. Any line that is not a plain full row goes to the careful parser.
    fn parse_unquoted(&self, text: &[u8], table: &mut Table) -> Result<u64> {
        // The start of each cell of the waiting rows and of the current line, and where that line is among them.
        let (width, most) = (
            self.width,
            (BATCH_CELLS / self.width).clamp(1, BATCH) * self.width,
        );
        let mut starts = vec![0; most + 1];
        let (mut row, mut count, mut line) = (0, 0, 0);
        for (chunk, bytes) in text.chunks(64).enumerate() {
            let mut separators = separators(bytes, self.delimiter);
            while separators != 0 {
                let at = chunk * 64 + separators.trailing_zeros() as usize;
                separators &= separators - 1;
                count += 1;
                starts[row + count.min(width)] = at + 1;
                if text[at] != b'\n' {
                    continue;
                }
                let first = text[starts[row]..starts[row + 1] - 1]
                    .trim_ascii_start()
                    .first();
                let is_full = std::mem::take(&mut count) == width
                    && first.is_some_and(|&first| first != b'#');
                row += if is_full { width } else { 0 };
                if !is_full || row == most {
                    line = self.add_rows(text, &starts[..=row], line, table)?;
                    if !is_full {
                        line = self.parse_carefully(&text[starts[row]..=at], line, table)?;
                    }
                    (starts[0], row) = (at + 1, 0);
                }
            }
        }
        line = self.add_rows(text, &starts[..=row], line, table)?;
        self.parse_carefully(&text[starts[row]..], line, table)
    }

    /// Adds the full rows whose cells begin at `starts`, after line `after`, and gives the number of the last line.
    fn add_rows(
        &self,
        text: &[u8],
        starts: &[usize],
        after: u64,
        table: &mut Table,
    ) -> Result<u64> {
        let rows = (starts.len() - 1) / self.width;
        let cell = |row: usize, field: usize| {
            let at = row * self.width + field;
            text[starts[at]..starts[at + 1] - 1].trim_ascii()
        };
        // Columns that cannot fail go in at once. The others go row by row, which keeps the order of errors.
        let mut others = Vec::new();
        for (field, route) in &self.routes {
            if !table.put_if_plain(route, (0..rows).map(|row| cell(row, *field)), after + 1) {
                others.push((*field, route));
            }
        }
        for (row, line) in (0..rows).zip(after + 1..) {
            others
                .iter()
                .try_for_each(|&(field, route)| table.put(route, cell(row, field), line))?;
        }
        table.rows += rows;
        Ok(after + rows as u64)
    }
}

/// A bit for each of up to 64 bytes, set where it is the delimiter or a line end.
#[inline]
fn separators(bytes: &[u8], delimiter: u8) -> u64 {
    // Two plain loops that the compiler turns into vector instructions: mark the bytes, then gather the marks.
    let mut marks = [0u8; 64];
    for (mark, &byte) in marks.iter_mut().zip(bytes) {
        *mark = u8::from(byte == delimiter) | u8::from(byte == b'\n');
    }
    let eights = marks.as_chunks::<8>().0.iter().enumerate();
    eights.fold(0, |mask, (k, eight)| {
        mask | u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56 << (8 * k)
    })
}
