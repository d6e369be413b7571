//! Finding the separator and the header row below any titles and comments.

use std::cmp::Reverse;

use super::record::{Record, Records};
use crate::encoding::decode;
use crate::error::{Error, Result};
use crate::notice::TableNotice;
use crate::time::Unit;
use crate::time::written::is_timestamp;
use crate::trace::read::number::DecimalMarks;
use crate::trace::read::time::time_rank;
use crate::trace::read::{ReadRequest, TimeColumn};

/// How many lines are searched for the header.
pub const SEARCHED: usize = 300;
/// Earlier ones win a tie: a comma is the likeliest to be part of a cell.
const DELIMITERS: [u8; 4] = *b"\t;,|";

pub struct Header {
    pub delimiter: u8,
    pub names: Vec<String>,
    /// The bytes up to the first row of data.
    pub length: usize,
    /// The unit of time that a row of units gives.
    pub unit: Option<Unit>,
    pub remarks: Vec<TableNotice>,
}

struct Row {
    cells: Vec<String>,
    hashed: bool,
    line: u64,
    end: usize,
    /// How many cells have content, and how many of those are values rather than words.
    filled: usize,
    values: usize,
}

fn is_value(cell: &str) -> bool {
    let digits = || {
        DecimalMarks::default()
            .normalise(cell.as_bytes(), 0)
            .parse::<f64>()
            .is_ok()
            || is_timestamp(cell)
    };
    cell.eq_ignore_ascii_case("true")
        || cell.eq_ignore_ascii_case("false")
        || cell.contains(|c: char| c.is_ascii_digit()) && digits()
}

/// The rows that are not blank, up to a few rows into the data.
fn rows(head: &[u8], delimiter: u8) -> Result<Vec<Row>> {
    let (mut records, mut record, mut rows) = (
        Records::new(head, delimiter),
        Record::default(),
        Vec::<Row>::new(),
    );
    loop {
        match records.read(&mut record) {
            Ok(true) if record.is_blank() => continue,
            Ok(true) => {}
            Err(error) if rows.is_empty() => return Err(error),
            _ => return Ok(rows),
        }
        let mut cells: Vec<String> = record
            .cells
            .iter()
            .map(|cell| decode(cell).trim().to_owned())
            .collect();
        if record.hashed && cells[0] != "#" {
            cells[0] = cells[0]
                .trim_start_matches('#')
                .trim()
                .trim_matches('"')
                .to_owned();
        }
        let filled = cells.iter().filter(|cell| !cell.is_empty()).count();
        let values = cells.iter().filter(|cell| is_value(cell)).count();
        rows.push(Row {
            cells,
            hashed: record.hashed,
            line: record.line,
            end: records.at.min(head.len()),
            filled,
            values,
        });
        if rows.len() > 3
            && rows[rows.len() - 3..]
                .iter()
                .all(|row| !row.hashed && row.values == row.filled)
        {
            return Ok(rows);
        }
    }
}

/// How much a row looks like the header. The fields are compared in order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Likeness {
    /// How many of its cells are the names looked for, a time column's included. A row of data may
    /// mention such a name too, so beside values they count only with a time column.
    known: usize,
    /// Whether the next row has as many cells.
    fits: bool,
    several_cells: bool,
    only_words: bool,
    words: usize,
    not_comment: bool,
}

pub fn find(head: &[u8], request: &ReadRequest<'_>) -> Result<Header> {
    let mut wanted: rustc_hash::FxHashSet<String> = request
        .needs
        .iter()
        .map(|need| need.0.to_lowercase())
        .collect();
    if let TimeColumn::Named(name) = &request.options.time {
        wanted.insert(name.to_lowercase());
    }
    // A lone `t` may as well be a flag's value.
    let is_time = |cell: &String| time_rank(cell).is_some() && !cell.eq_ignore_ascii_case("t");
    let is_known = |cell: &&String| is_time(cell) || wanted.contains(&cell.to_lowercase());
    let used = DELIMITERS
        .into_iter()
        .filter(|&delimiter| delimiter == b',' || head.contains(&delimiter));
    let splits = used
        .map(|delimiter| Ok((delimiter, rows(head, delimiter)?)))
        .collect::<Result<Vec<_>>>()?;
    let candidates = splits.iter().enumerate().flat_map(|(split, (_, rows))| {
        // Rows from the first one of values on are data, however much they look like a header.
        let is_data = |index: usize| {
            index > 0 && {
                let (row, above) = (&rows[index], &rows[index - 1]);
                !row.hashed
                    && row.values == row.filled
                    && row.cells.len() == above.cells.len()
                    && row.filled > above.filled / 2
                    && above.filled > 1
            }
        };
        (0..rows.len())
            .take_while(move |&index| !is_data(index))
            .filter(|&index| rows[index].values < rows[index].filled)
            .map(move |index| {
                let row = &rows[index];
                let next = rows[index + 1..].iter().find(|next| !next.hashed);
                let likeness = Likeness {
                    known: if row.values == 0 || row.cells.iter().any(is_time) {
                        row.cells
                            .iter()
                            .filter(is_known)
                            .collect::<rustc_hash::FxHashSet<_>>()
                            .len()
                    } else {
                        0
                    },
                    fits: next.is_none_or(|next| {
                        next.cells.len() == row.cells.len() || next.filled == row.filled
                    }),
                    several_cells: row.filled > 1,
                    only_words: row.values == 0,
                    words: row.filled,
                    not_comment: !row.hashed,
                };
                (likeness, Reverse(split), Reverse(index))
            })
    });
    let Some((_, Reverse(split), Reverse(index))) = candidates.max() else {
        let Some(first) = splits[0].1.first() else {
            return Err(Error::trace("the file is empty"));
        };
        let error =
            Error::trace("expected a header row of names, but found values").on_line(first.line);
        return Err(error.help("add a first line such as time,req,ack"));
    };
    let (delimiter, rows) = &splits[split];
    let row = &rows[index];
    let mut header = Header {
        delimiter: *delimiter,
        names: row.cells.clone(),
        length: row.end,
        unit: None,
        remarks: vec![],
    };
    if let skipped @ 1.. = rows[..index].iter().filter(|row| !row.hashed).count() {
        header.remarks.push(TableNotice::HeaderBelowTitles {
            line: row.line,
            skipped,
        });
    }
    if let Some(units) = rows.get(index + 1).filter(|next| next.values == 0) {
        let is_time = |name: &String| match &request.options.time {
            TimeColumn::Named(chosen) => chosen.eq_ignore_ascii_case(name),
            _ => time_rank(name).is_some(),
        };
        let cell = units
            .cells
            .get(row.cells.iter().position(is_time).unwrap_or(0));
        if let Some(unit) =
            cell.and_then(|cell| cell.trim_matches(['(', ')', '[', ']']).parse().ok())
            && rows.get(index + 2).is_some_and(|data| data.values > 0)
        {
            (header.unit, header.length) = (Some(unit), units.end);
            header
                .remarks
                .push(TableNotice::UnitsRow { line: units.line });
        }
    }
    Ok(header)
}
