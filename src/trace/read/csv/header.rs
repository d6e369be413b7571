//! Finding the separator and the header row below any titles and comments.
//!
//! The first lines are split by each separator in turn. Every row above the data is a candidate, and the one that
//! looks most like a header wins.

use rustc_hash::FxHashSet;

use super::record::{Record, Records};
use super::timed;
use crate::encoding::decode;
use crate::error::{Error, Result};
use crate::notice::TableNotice;
use crate::time::Unit;
use crate::time::written::is_timestamp;
use crate::trace::Need;
use crate::trace::read::number::DecimalMarks;
use crate::trace::read::time::time_rank;
use crate::trace::read::{ReadRequest, TimeColumn};

/// How many lines are searched for the header.
pub const SEARCHED_LINES: usize = 300;
/// Earlier ones win a tie: a comma is the likeliest to be part of a cell.
const DELIMITERS: [u8; 4] = *b"\t;,|";
/// After so many rows of nothing but values, the header cannot be still to come.
const ROWS_THAT_SHOW_DATA: usize = 3;

/// What the top of a table says about the rest.
pub struct Header {
    pub delimiter: u8,
    pub names: Vec<String>,
    /// The bytes up to the first row of data.
    pub length: usize,
    /// The unit of time that a row of units gives.
    pub unit: Option<Unit>,
    /// Whether each row starts with `@` and its time, which the first name stands for.
    pub is_timed: bool,
    pub notices: Vec<TableNotice>,
}

/// A record near the top of the file that is not blank.
struct TopRow {
    cells: Vec<String>,
    starts_with_hash: bool,
    line: u64,
    /// Where the next record starts.
    end: usize,
    /// How many cells have content.
    filled: usize,
    /// How many cells are values rather than words.
    values: usize,
}

impl TopRow {
    fn new(record: &Record<'_>, end: usize) -> Self {
        let mut cells = Vec::new();
        for cell in &record.cells {
            cells.push(decode(cell).trim().to_owned());
        }
        if record.starts_with_hash && cells[0] != "#" {
            let name = cells[0].trim_start_matches('#').trim().trim_matches('"');
            cells[0] = name.to_owned();
        }
        Self {
            filled: cells.iter().filter(|cell| !cell.is_empty()).count(),
            values: cells.iter().filter(|cell| is_value(cell)).count(),
            cells,
            starts_with_hash: record.starts_with_hash,
            line: record.line,
            end,
        }
    }

    fn has_only_values(&self) -> bool {
        !self.starts_with_hash && self.values == self.filled
    }

    /// Whether this is a row of values for the columns of `above`.
    fn is_data_below(&self, above: &Self) -> bool {
        self.has_only_values()
            && self.cells.len() == above.cells.len()
            && self.filled > above.filled / 2
            && above.filled > 1
    }
}

fn is_value(cell: &str) -> bool {
    if cell.eq_ignore_ascii_case("true") || cell.eq_ignore_ascii_case("false") {
        return true;
    }
    if !cell.contains(|c: char| c.is_ascii_digit()) {
        return false;
    }
    let number = DecimalMarks::default().normalise(cell.as_bytes(), 0);
    number.parse::<f64>().is_ok() || is_timestamp(cell)
}

/// The rows that are not blank, up to a few rows into the data.
fn top_rows(head: &[u8], delimiter: u8) -> Result<Vec<TopRow>> {
    let mut records = Records::new(head, delimiter);
    let mut record = Record::default();
    let mut rows = Vec::new();
    loop {
        match records.read(&mut record) {
            Ok(true) if record.is_blank() => continue,
            Ok(true) => rows.push(TopRow::new(&record, records.at)),
            Err(error) if rows.is_empty() => return Err(error),
            Ok(false) | Err(_) => return Ok(rows),
        }
        let mut last_rows = rows.iter().rev().take(ROWS_THAT_SHOW_DATA);
        if rows.len() > ROWS_THAT_SHOW_DATA && last_rows.all(TopRow::has_only_values) {
            return Ok(rows);
        }
    }
}

/// How much a row looks like the header. The fields are compared in order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Likeness {
    /// How many of its cells are the names looked for, a time column's included.
    known_names: usize,
    /// Whether the next row has as many cells.
    fits_next: bool,
    several_cells: bool,
    only_words: bool,
    filled: usize,
    not_comment: bool,
}

impl Likeness {
    /// `wanted` has the names in use, in lower case.
    fn of(row: &TopRow, below: &[TopRow], wanted: &FxHashSet<String>) -> Self {
        // A lone `t` may as well be a flag's value.
        let is_time = |cell: &String| time_rank(cell).is_some() && !cell.eq_ignore_ascii_case("t");
        let mut known = FxHashSet::default();
        // A row of data may mention a name too, so beside values names count only with a time column.
        if row.values == 0 || row.cells.iter().any(is_time) {
            for cell in &row.cells {
                if is_time(cell) || wanted.contains(&cell.to_lowercase()) {
                    known.insert(cell);
                }
            }
        }
        let next = below.iter().find(|next| !next.starts_with_hash);
        let fits = |next: &TopRow| next.cells.len() == row.cells.len() || next.filled == row.filled;
        Self {
            known_names: known.len(),
            fits_next: next.is_none_or(fits),
            several_cells: row.filled > 1,
            only_words: row.values == 0,
            filled: row.filled,
            not_comment: !row.starts_with_hash,
        }
    }
}

/// The row that looks most like the header under one separator.
struct Candidate {
    likeness: Likeness,
    index: usize,
}

fn best_candidate(rows: &[TopRow], wanted: &FxHashSet<String>) -> Option<Candidate> {
    let mut best: Option<Candidate> = None;
    for (index, row) in rows.iter().enumerate() {
        // Rows from the first one of values on are data, however much they look like a header.
        if index > 0 && row.is_data_below(&rows[index - 1]) {
            break;
        }
        if row.values == row.filled {
            continue;
        }
        let likeness = Likeness::of(row, &rows[index + 1..], wanted);
        if best.as_ref().is_none_or(|best| likeness > best.likeness) {
            best = Some(Candidate { likeness, index });
        }
    }
    best
}

/// The header among the first lines of a file.
pub fn find(head: &[u8], request: &ReadRequest<'_>) -> Result<Header> {
    if let Some(top) = timed::top(head)? {
        return Ok(Header {
            delimiter: b',',
            names: top.names,
            length: top.length,
            unit: None,
            is_timed: true,
            notices: Vec::new(),
        });
    }
    let wanted = wanted_names(request);
    let mut best: Option<(Likeness, Header)> = None;
    let mut first_line = None;
    for delimiter in DELIMITERS {
        if delimiter != b',' && !head.contains(&delimiter) {
            continue;
        }
        let rows = top_rows(head, delimiter)?;
        first_line = first_line.or(rows.first().map(|row| row.line));
        if let Some(candidate) = best_candidate(&rows, &wanted)
            && best
                .as_ref()
                .is_none_or(|(best, _)| candidate.likeness > *best)
        {
            let header = header_at(&rows, candidate.index, delimiter, &request.options.time);
            best = Some((candidate.likeness, header));
        }
    }
    if let Some((_, header)) = best {
        return Ok(header);
    }
    let Some(line) = first_line else {
        return Err(Error::trace("the file is empty"));
    };
    let error = Error::trace("expected a header row of names, but found values").on_line(line);
    Err(error.help("add a first line such as time,req,ack"))
}

/// The names that the formulas and the options use, in lower case.
fn wanted_names(request: &ReadRequest<'_>) -> FxHashSet<String> {
    let mut wanted = FxHashSet::default();
    for Need { name, .. } in request.needs {
        wanted.insert(name.to_lowercase());
    }
    if let TimeColumn::Named(name) = &request.options.time {
        wanted.insert(name.to_lowercase());
    }
    wanted
}

/// The header that the row at `index` gives, with the row of units below it if there is one.
fn header_at(rows: &[TopRow], index: usize, delimiter: u8, time: &TimeColumn) -> Header {
    let row = &rows[index];
    let mut header = Header {
        delimiter,
        names: row.cells.clone(),
        length: row.end,
        unit: None,
        is_timed: false,
        notices: Vec::new(),
    };
    let titles = rows[..index].iter().filter(|row| !row.starts_with_hash);
    let skipped = titles.count();
    if skipped > 0 {
        let line = row.line;
        header
            .notices
            .push(TableNotice::HeaderBelowTitles { line, skipped });
    }
    if let [units, data, ..] = &rows[index + 1..]
        && units.values == 0
        && data.values > 0
    {
        let field = time_field(row, time);
        let cell = units.cells.get(field.unwrap_or(0));
        let cell = cell.map_or("", |cell| cell.trim_matches(['(', ')', '[', ']']));
        header.unit = cell.parse().ok();
        // No row of data has a dash for its time.
        let has_no_unit = field.is_some() && cell == "-";
        if header.unit.is_some() || has_no_unit {
            header.length = units.end;
            header
                .notices
                .push(TableNotice::UnitsRow { line: units.line });
        }
    }
    // A data frame's index has no name, and may well hold the times.
    if header.names.len() > 1 && header.names[0].is_empty() {
        header.names[0] = "column_1".to_owned();
    }
    header
}

/// The place of the time column among `names`.
fn time_field(names: &TopRow, time: &TimeColumn) -> Option<usize> {
    let is_time = |name: &String| match time {
        TimeColumn::Named(chosen) => chosen.eq_ignore_ascii_case(name),
        _ => time_rank(name).is_some(),
    };
    names.cells.iter().position(is_time)
}
