//! Text logs: a record a line, cut into cells by a pattern.

mod suggest;

pub use suggest::{is_log_line, is_xml, suggested_pattern};

use super::blocks::{Feed, whole_lines};
use super::checkpoint::Scan;
use super::parallel::{BlockParser, parse_blocks};
use super::pattern::{LineMatcher, LinePattern};
use super::plan::{Plan, StatedUnit};
use super::source::HEAD;
use super::table::{Route, Table};
use super::{Format, ReadRequest, Source};
use crate::encoding::decode;
use crate::error::{Error, Result};
use crate::notice::{TableNotice, TableRemedy};
use crate::text::{clip, quoted};
use crate::trace::names::Matching;
use crate::trace::{Names, Trace};

/// How much of a skipped line is kept to be shown, in columns of a terminal.
const SHOWN_WIDTH: usize = 80;

pub fn read(source: &Source, request: &ReadRequest<'_>) -> Result<Trace> {
    let pattern = request.options.pattern.as_ref();
    let pattern = pattern.expect("only a pattern makes a file a text log");
    let names = pattern.names().map(str::to_owned).collect();
    let names = Names::new(names, Matching::Columns);
    let plan = Plan::new(Format::Text, &names, request)?;
    let parser = LineParser::new(pattern, &plan);
    let empty = Table::new(&plan.columns, request.options);
    let scan = Scan::new(&plan, request.options);
    let mut table = parse_blocks(Feed::new(source, request)?, &empty, &parser, scan)?;
    if let Some(lines) = table.comments.all()
        && let Some(first) = table.first_unmatched.take()
    {
        if table.rows == 0 {
            return Err(no_match(source, &first)?.on_line(lines.first));
        }
        table.notice(TableNotice::UnmatchedLines { lines, first });
    }
    plan.finish(table, names, StatedUnit::default(), request)
}

/// The error for a pattern that fits no line of `source`, whose first is `first_line`.
fn no_match(source: &Source, first_line: &str) -> Result<Error> {
    let start = source.first_bytes(source.text()?, HEAD)?;
    let example = suggested_pattern(&decode(&start));
    let first_line = quoted(first_line);
    let message = format!("the pattern matches neither {first_line} nor any later line");
    Ok(Error::trace(message).with_remedy(TableRemedy::CorrectPattern { example }))
}

/// A column in use: its place among the pattern's names, and where its cells go.
struct UsedColumn<'a> {
    index: usize,
    route: &'a Route,
}

/// Reads the lines of a block.
struct LineParser<'a> {
    pattern: &'a LinePattern,
    columns: Vec<UsedColumn<'a>>,
}

impl<'a> LineParser<'a> {
    fn new(pattern: &'a LinePattern, plan: &'a Plan) -> Self {
        let mut columns = Vec::new();
        for (index, name) in pattern.names().enumerate() {
            if let Some(route) = plan.route(name) {
                columns.push(UsedColumn { index, route });
            }
        }
        columns.sort_by_key(|column| column.route.order());
        Self { pattern, columns }
    }

    /// Adds the line `text`, which `matcher` has just matched.
    fn add_row(
        &self,
        text: &str,
        matcher: &LineMatcher<'_>,
        line: u64,
        table: &mut Table,
    ) -> Result<()> {
        for column in &self.columns {
            match matcher.cell(column.index) {
                Some(cell) => table.put_string(column.route, text[cell].as_bytes(), line)?,
                None => table.put(column.route, b"", line)?,
            }
        }
        table.end_row(line);
        Ok(())
    }
}

impl BlockParser for LineParser<'_> {
    fn whole_records(&self, text: &[u8]) -> usize {
        whole_lines(text)
    }

    fn parse(&self, text: &[u8], table: &mut Table) -> Result<u64> {
        let mut matcher = self.pattern.matcher();
        let mut line = 0;
        for bytes in text.split_inclusive(|&byte| byte == b'\n') {
            line += 1;
            if bytes.trim_ascii().is_empty() {
                continue;
            }
            // Undecoded, a byte of Windows-1252 would match nothing, and so cut a cell short.
            let decoded = decode(bytes);
            let text = decoded.trim_end_matches(['\n', '\r']);
            if matcher.matches(text) {
                self.add_row(text, &matcher, line, table)?;
                continue;
            }
            table.comments.add(line, table.rows);
            if table.first_unmatched.is_none() {
                table.first_unmatched = Some(clip(text, SHOWN_WIDTH).into_owned());
            }
        }
        Ok(line)
    }
}
