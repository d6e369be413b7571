//! Refusing a file that is no table. Any text can be read as a table of one column, so a log would
//! otherwise lose its first line to the header and have no times.

use super::header::Header;
use crate::encoding::decode;
use crate::error::{Error, Result};
use crate::notice::TableRemedy;
use crate::text::quoted;
use crate::trace::names::Matching;
use crate::trace::read::text::{is_log_line, is_xml, suggested_pattern};
use crate::trace::read::time::time_rank;
use crate::trace::read::{ReadRequest, TimeColumn};
use crate::trace::{Names, Need};

/// How many lines below the header show whether it is one.
const LINES_BELOW: usize = 5;

/// Passes on the `header` that was sought in `head`, unless the file is a log or XML.
pub fn check(head: &[u8], header: Result<Header>, request: &ReadRequest<'_>) -> Result<Header> {
    if header
        .as_ref()
        .is_ok_and(|header| has_known_name(header, request))
    {
        return header;
    }
    let text = decode(head);
    let what = if is_xml(&text) {
        "it is XML, and not an XES log".to_owned()
    } else if let Some(line) = log_line(head, header.as_ref().ok(), request) {
        format!("{} is no header of names", quoted(&line))
    } else {
        return header;
    };
    let example = suggested_pattern(&text);
    let error = Error::trace(format!("the file is no table: {what}"));
    Err(error.with_remedy(TableRemedy::GivePattern { example }))
}

/// Whether the header has a time column or a name that the user gave, and so is one for sure.
fn has_known_name(header: &Header, request: &ReadRequest<'_>) -> bool {
    if header.names.iter().any(|name| time_rank(name).is_some()) {
        return true;
    }
    let names = Names::new(header.names.clone(), Matching::Columns);
    let mut given: Vec<&String> = request.options.by.iter().collect();
    given.extend(request.needs.iter().map(|Need { name, .. }| name));
    if let TimeColumn::Named(name) = &request.options.time {
        given.push(name);
    }
    given.iter().any(|name| names.resolve(name).is_ok())
}

/// The line that would be the header, if it and the lines below are records of a log.
fn log_line(head: &[u8], header: Option<&Header>, request: &ReadRequest<'_>) -> Option<String> {
    let Some(header) = header else {
        // Values with separators between them are a table that lacks its header.
        let first = filled_lines(head).next()?;
        let has_separator = first.contains([',', ';', '\t', '|']);
        let is_log = is_log_line(&first) && !has_separator && first.contains(char::is_alphabetic);
        return is_log.then_some(first);
    };
    let (top, rest) = head.split_at(header.length.min(head.len()));
    let line = filled_lines(top).last()?;
    let below: Vec<String> = filled_lines(rest).take(LINES_BELOW).collect();
    let records = below.iter().filter(|line| is_log_line(line)).count();
    let has_records = below.is_empty() || records > 0;
    // A banner passes for the name of a lone column, until a formula asks for other names.
    let is_banner = header.names.len() == 1 && asks_for_other_names(header, request);
    let is_log = is_log_line(&line) && has_records || is_banner && records > below.len() / 2;
    is_log.then_some(line)
}

/// Whether a formula needs a column that is not even a misspelling of one in `header`.
fn asks_for_other_names(header: &Header, request: &ReadRequest<'_>) -> bool {
    let names = Names::new(header.names.clone(), Matching::Columns);
    request.needs.iter().any(|Need { name, usage }| {
        !names.is_absent_boundary(name, *usage) && names.nearest(name).is_none()
    })
}

fn filled_lines(text: &[u8]) -> impl Iterator<Item = String> {
    let lines = text.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
    let filled = lines.filter(|line| !line.is_empty());
    filled.map(|line| decode(line).into_owned())
}
