//! CSV and TSV.

mod header;
mod no_table;
mod record;
mod rows;
mod timed;
mod unquoted;

use std::ops::Range;
use std::sync::Arc;

use memchr::memchr;

use header::{Header, SEARCHED_LINES};
use record::{Record, Records, whole_records};
use rows::{RecordKind, RowShape};
pub use timed::is_row as is_timed_row;

use super::blocks::{Feed, line_length};
use super::checkpoint::{Scan, TableLayout};
use super::parallel::{BlockParser, parse_blocks};
use super::plan::{Plan, StatedUnit};
use super::table::Table;
use super::{Format, ReadRequest, Source};
use crate::error::Result;
use crate::notice::TableNotice;
use crate::trace::names::Matching;
use crate::trace::{Column, Names, Trace};

pub fn read(source: &Source, request: &ReadRequest<'_>) -> Result<Trace> {
    let options = request.options;
    let mut feed = Feed::new(source, request)?;
    let head = feed.head(SEARCHED_LINES)?;
    let header = no_table::check(head, header::find(head, request), request)?;
    let names = Names::new(header.names.clone(), Matching::Columns);
    let plan = Plan::new(Format::Csv, &names, request)?;
    let shape = RowShape::new(&header, &plan, options.missing);
    let parser = RowParser {
        shape: &shape,
        fast: options.fast && !shape.is_timed,
    };
    let scan = |seeks_marks| {
        Scan::new(&plan, options).in_layout(TableLayout {
            names: header.names.clone(),
            delimiter: header.delimiter,
            header_length: header.length,
            is_timed: header.is_timed,
            seeks_marks,
        })
    };

    skip_header(&mut feed, &header)?;
    let empty = Table::new(&plan.columns, options);
    let mut table = parse_blocks(feed, &empty, &parser, scan(false))?;
    table.semicolons = header.delimiter == b';';
    if table.marks.is_doubtful() && table.may_have_commas {
        let mut feed = Feed::new(source, request)?;
        skip_header(&mut feed, &header)?;
        let empty = Table::new(&[], options);
        let unused = parse_blocks(feed, &empty, &MarkFinder::new(&shape), scan(true))?;
        table.marks.append(unused.marks, 0);
    }
    if let Some(warning) = table.marks.warning(table.semicolons) {
        table.notice(warning);
    }

    for notice in header.notices {
        table.notice(notice);
    }
    note_skipped_lines(&shape, &mut table);
    let mut trace = plan.finish(table, names, StatedUnit::label(header.unit), request)?;
    if trace.time_column.is_none() && repeats_header(&trace) {
        trace.notices.push(TableNotice::HeaderRepeats.into());
    }
    Ok(trace)
}

/// Whether each column that was read has its own name among its texts. Numbers and times cannot.
fn repeats_header(trace: &Trace) -> bool {
    let has_own_name = |column: &Arc<Column>| {
        let texts = column.texts();
        texts.is_some_and(|texts| texts.code(&column.name).is_some())
    };
    !trace.columns.is_empty() && trace.columns.values().all(has_own_name)
}

fn skip_header(feed: &mut Feed<'_>, header: &Header) -> Result<()> {
    let head = feed.head(SEARCHED_LINES)?;
    let first_row = line_length(&head[header.length..]);
    feed.skip(header.length);
    feed.suit_records_of(first_row);
    Ok(())
}

fn note_skipped_lines(shape: &RowShape, table: &mut Table) {
    if shape.named == 1 {
        if let Some(lines) = table.blank_rows.all() {
            table.notice(TableNotice::BlankCells(lines));
        }
    } else if let Some(lines) = table.blank_rows.between(table.rows) {
        table.notice(TableNotice::BlankRows(lines));
    }
    if let Some(lines) = table.comments.all() {
        table.notice(TableNotice::Comments(lines));
    }
    if let Some(lines) = table.merged_rows.all() {
        table.notice(TableNotice::QuotesEncloseRows(lines));
    }
}

/// Reads the rows of a block, by the fast path if it can.
struct RowParser<'a> {
    shape: &'a RowShape,
    fast: bool,
}

impl BlockParser for RowParser<'_> {
    fn whole_records(&self, text: &[u8]) -> usize {
        whole_records(text, self.shape.delimiter)
    }

    fn parse(&self, text: &[u8], table: &mut Table) -> Result<u64> {
        let has_quotes = memchr(b'"', text).is_some();
        if has_quotes || self.shape.delimiter != b',' && memchr(b',', text).is_some() {
            table.may_have_commas = true;
        }
        if self.fast && !has_quotes {
            unquoted::parse(self.shape, text, table)
        } else {
            self.shape.parse_carefully(text, 0, table)
        }
    }
}

/// Searches the fields that are not in use for numbers that show the file's decimal mark.
struct MarkFinder<'a> {
    shape: &'a RowShape,
    is_used: Vec<bool>,
}

impl<'a> MarkFinder<'a> {
    fn new(shape: &'a RowShape) -> Self {
        let mut is_used = vec![false; shape.width];
        for field in &shape.fields {
            is_used[field.index] = true;
        }
        Self { shape, is_used }
    }
}

impl BlockParser for MarkFinder<'_> {
    fn whole_records(&self, text: &[u8]) -> usize {
        whole_records(text, self.shape.delimiter)
    }

    fn parse(&self, text: &[u8], table: &mut Table) -> Result<u64> {
        let mut records = Records::new(text, self.shape.delimiter);
        let mut record = Record::default();
        while records.read(&mut record)? {
            if self.shape.kind_of(&record) != RecordKind::Row {
                continue;
            }
            for (cell, &is_used) in record.cells.iter().zip(&self.is_used) {
                if !is_used {
                    table.marks.observe(cell);
                }
            }
        }
        Ok(records.line - 1)
    }
}

/// Where a table's positions are in its text.
pub struct TableRows {
    pub delimiter: u8,
    /// Whether each row starts with `@`, its time and a blank, with no delimiter before the next cell.
    pub timed: bool,
    /// The bytes of each position's record, with its line end.
    pub rows: Vec<Range<usize>>,
}

/// Finds the records that reading takes as positions. `text` is a whole table in UTF-8, with no lone CR.
pub fn table_rows(text: &[u8], request: &ReadRequest<'_>) -> Result<TableRows> {
    let head_end = memchr::memchr_iter(b'\n', text).nth(SEARCHED_LINES - 1);
    let head = &text[..head_end.map_or(text.len(), |end| end + 1)];
    let header = header::find(head, request)?;
    let names = Names::new(header.names.clone(), Matching::Columns);
    let plan = Plan::new(Format::Csv, &names, request)?;
    let shape = RowShape::new(&header, &plan, request.options.missing);

    let mut records = Records::new(text, header.delimiter);
    records.at = header.length;
    let mut record = Record::default();
    let mut rows = Vec::new();
    let mut start = records.at;
    while records.read(&mut record)? {
        if shape.kind_of(&record) == RecordKind::Row {
            rows.push(start..records.at);
        }
        start = records.at;
    }
    Ok(TableRows {
        delimiter: header.delimiter,
        timed: header.is_timed,
        rows,
    })
}
