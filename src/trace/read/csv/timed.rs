//! R2U2's timed table: names behind `#`, and rows such as `@3 1,0`, whose time has no name and no comma.

use std::borrow::Cow;

use super::record::Record;
use crate::encoding::decode;
use crate::error::{Error, Result};

/// The lines above a timed table's first row.
pub struct Top {
    /// A name for the times, and then the file's names.
    pub names: Vec<String>,
    pub length: usize,
}

/// A line or a first cell of the form `@time rest`.
struct Timed<'a> {
    time: &'a [u8],
    rest: &'a [u8],
}

fn split(text: &[u8]) -> Option<Timed<'_>> {
    let text = text.trim_ascii().strip_prefix(b"@")?.trim_ascii_start();
    let end = text.iter().position(u8::is_ascii_whitespace);
    let (time, rest) = text.split_at(end.unwrap_or(text.len()));
    let rest = rest.trim_ascii();
    Some(Timed { time, rest })
}

/// Whether `line` has a time and then numbers, where an event log would have names.
pub fn is_row(line: &[u8]) -> bool {
    let is_number = |cell: &[u8]| {
        let cell = decode(cell.trim_ascii());
        cell.contains(|c: char| c.is_ascii_digit()) && cell.parse::<f64>().is_ok()
    };
    let Some(Timed { time, rest }) = split(line) else {
        return false;
    };
    let mut cells = rest.split(|&byte| byte == b',');
    is_number(time) && cells.any(is_number) && !rest.contains(&b'(') && is_value_first(rest)
}

/// Whether `rest` starts with a number or with `#` for no value, and not with a name or a comment.
fn is_value_first(rest: &[u8]) -> bool {
    rest.starts_with(b"#,") || matches!(rest.first(), Some(b'0'..=b'9' | b'-' | b'+' | b'.'))
}

/// The names of a timed table, or none if `head` starts another kind of table.
pub fn top(head: &[u8]) -> Result<Option<Top>> {
    let mut above = Vec::new();
    let mut length = 0;
    let mut has_bare_names = false;
    for (line, number) in head.split_inclusive(|&byte| byte == b'\n').zip(1..) {
        let text = line.trim_ascii();
        if is_row(text) {
            let names = names_for(text, &above).map_err(|error| error.on_line(number))?;
            return Ok(Some(Top { names, length }));
        }
        if !text.is_empty() && !text.starts_with(b"#") {
            if has_bare_names {
                break;
            }
            has_bare_names = true;
        }
        above.push(text);
        length += line.len();
    }
    Ok(None)
}

/// The names in the nearest line above `row` that has one for each of its values.
fn names_for(row: &[u8], above: &[&[u8]]) -> Result<Vec<String>> {
    let commas = |line: &[u8]| memchr::memchr_iter(b',', line).count();
    let fits = |line: &&&[u8]| !line.is_empty() && commas(line) == commas(row);
    let Some(line) = above.iter().rfind(fits) else {
        let error = Error::trace("the row has a time and values, but no line above it names them");
        return Err(error.help("add a first line with a name for each value, such as #req,ack"));
    };
    let line = decode(line);
    let cells = line.trim_start_matches('#').split(',');
    let mut names: Vec<String> = cells.map(|name| name.trim().to_owned()).collect();
    let is_taken = names.iter().any(|name| name.eq_ignore_ascii_case("time"));
    let time = if is_taken { "@time" } else { "time" };
    names.insert(0, time.to_owned());
    Ok(names)
}

/// Makes the time in a record's first cell a cell of its own.
pub fn separate_time(record: &mut Record<'_>) -> Result<()> {
    let Some(Timed { time, rest }) = split(&record.cells[0]) else {
        let error = Error::trace("the row has no time, but the first row has").on_line(record.line);
        return Err(error.help("start every row with @ and its time, as in @3 1,0"));
    };
    let cells = [time, rest].map(|cell| Cow::Owned(cell.to_vec()));
    record.cells.splice(..1, cells);
    Ok(())
}
