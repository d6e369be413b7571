//! Turning a table's records into rows, carefully.

use memchr::memchr_iter;

use super::header::Header;
use super::record::{Record, Records};
use super::timed;
use crate::error::{Error, ErrorKind, Result};
use crate::notice::{TableNotice, TableRemedy};
use crate::text::counted;
use crate::trace::read::Missing;
use crate::trace::read::plan::Plan;
use crate::trace::read::table::{Route, Table};

/// A field in use: its place in a row, and where its cells go.
pub struct UsedField {
    pub index: usize,
    pub route: Route,
}

/// What a record below the header is.
#[derive(PartialEq)]
pub enum RecordKind {
    Blank,
    Comment,
    Row,
}

/// What the header and the plan say about every row of a table.
pub struct RowShape {
    pub delimiter: u8,
    /// The header's cells.
    pub width: usize,
    /// The header's cells without the empty ones at its end.
    pub named: usize,
    pub fields: Vec<UsedField>,
    pub is_timed: bool,
    starts_with_time: bool,
    missing: Missing,
}

impl RowShape {
    pub fn new(header: &Header, plan: &Plan, missing: Missing) -> Self {
        let mut fields = Vec::new();
        for (index, name) in header.names.iter().enumerate() {
            if let Some(route) = plan.route(name) {
                let route = route.clone();
                fields.push(UsedField { index, route });
            }
        }
        let starts_with_time = fields
            .first()
            .is_some_and(|field| field.index == 0 && (field.route.time || field.route.date));
        fields.sort_by_key(|field| field.route.order());
        let last_named = header.names.iter().rposition(|name| !name.is_empty());
        Self {
            delimiter: header.delimiter,
            width: header.names.len(),
            named: last_named.map_or(0, |last| last + 1),
            fields,
            is_timed: header.is_timed,
            starts_with_time,
            missing,
        }
    }

    pub fn kind_of(&self, record: &Record<'_>) -> RecordKind {
        if record.is_blank() {
            RecordKind::Blank
        } else if record.starts_with_hash && self.is_comment(record) {
            RecordKind::Comment
        } else {
            RecordKind::Row
        }
    }

    /// Whether a record that starts with `#` is no row. A cell can start so too: `#ff0000`, `#17`, `#N/A`.
    fn is_comment(&self, record: &Record<'_>) -> bool {
        let after_hash = record.cells[0].get(1);
        let is_prose = after_hash.is_some_and(u8::is_ascii_whitespace);
        let hides_time = self.starts_with_time && after_hash.is_some_and(u8::is_ascii_digit);
        let is_full = (self.named..=self.width).contains(&record.cells.len());
        is_prose || hides_time || !is_full || self.is_timed
    }

    /// Parses any text, whose first line follows line `after`, and gives the number of its last line.
    pub fn parse_carefully(&self, text: &[u8], after: u64, table: &mut Table) -> Result<u64> {
        let mut records = Records::new(text, self.delimiter);
        records.line += after;
        let mut record = Record::default();
        let mut start = 0;
        while records.read(&mut record)? {
            let has_several_lines = records.line > record.line + 1;
            if has_several_lines && self.looks_like_rows(&text[start..records.at]) {
                table.merged_rows.add(record.line, table.rows);
            }
            start = records.at;
            match self.kind_of(&record) {
                RecordKind::Blank => table.blank_rows.add(record.line, table.rows),
                RecordKind::Comment => table.comments.add(record.line, table.rows),
                RecordKind::Row => self.add_row(&mut record, table)?,
            }
        }
        Ok(records.line - 1)
    }

    /// Whether each line of one record has a row's separators, as when a stray quote joins rows.
    fn looks_like_rows(&self, record: &[u8]) -> bool {
        let is_full = |line: &[u8]| {
            let separators = memchr_iter(self.delimiter, line).count();
            separators + 1 >= self.named
        };
        let lines = record.split(|&byte| byte == b'\n');
        let mut filled = lines.filter(|line| !line.trim_ascii().is_empty());
        self.named > 1 && filled.all(is_full)
    }

    fn add_row(&self, record: &mut Record<'_>, table: &mut Table) -> Result<()> {
        if record.starts_with_hash {
            table.notice(TableNotice::HashRowsAreData);
        }
        if self.is_timed {
            timed::separate_time(record)?;
        }
        self.check_width(record)?;
        for field in &self.fields {
            let cell = record.cells.get(field.index).map_or(&b""[..], |cell| cell);
            table.put(&field.route, cell, record.line)?;
        }
        table.end_row(record.line);
        Ok(())
    }

    fn check_width(&self, record: &Record<'_>) -> Result<()> {
        let error = |kind| {
            let unnamed = usize::from(self.is_timed);
            let found = counted(record.cells.len() - unnamed, "cell");
            let expected = self.named - unnamed;
            let message = format!("the row has {found}, but the header has {expected}");
            Error::new(kind, message).on_line(record.line)
        };
        let mut surplus = record.cells.iter().skip(self.width);
        if surplus.any(|cell| !cell.is_empty()) {
            let help =
                "a cell that contains the separator needs quotes, and every column needs a name";
            return Err(error(ErrorKind::Trace).help(help));
        }
        if record.cells.len() < self.named && self.missing == Missing::Refuse {
            return Err(error(ErrorKind::MissingValue).with_remedy(TableRemedy::FillShortRow));
        }
        Ok(())
    }
}
