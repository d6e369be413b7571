//! The errors that several parts of the JSON reader give.

use crate::error::{Error, ErrorKind};
use crate::text::quoted;

/// How deep objects may nest.
pub const MAX_DEPTH: usize = 64;

/// The error for text that is not JSON. `column` counts from 1.
pub fn malformed(cause: &str, line: u64, column: u64) -> Error {
    Error::trace(format!("malformed JSON at column {column}: {cause}"))
        .on_line(line)
        .help("correct the JSON there")
}

/// Like [`malformed`], where the text ends too soon.
pub fn cut_short(cause: &str, line: u64, column: u64) -> Error {
    let help = "the text stops early; complete or remove the last record, \
        and if the first is on one line, put each on one";
    malformed(cause, line, column).help(help)
}

/// `error`, for a text that starts on `line` after `columns_before` other bytes.
pub fn from_serde(error: &serde_json::Error, line: u64, columns_before: u64) -> Error {
    let place = format!(" at line {} column {}", error.line(), error.column());
    let text = error.to_string();
    let cause = text.strip_suffix(&place).unwrap_or(&text);
    let lines_down = (error.line() as u64).saturating_sub(1);
    let mut column = error.column() as u64;
    if lines_down == 0 {
        column += columns_before;
    }
    if error.is_eof() {
        cut_short(cause, line + lines_down, column)
    } else {
        malformed(cause, line + lines_down, column)
    }
}

pub fn repeated_key(name: &str, line: u64) -> Error {
    let message = format!("the key {} occurs twice", quoted(name));
    Error::trace(message).on_line(line).help("keep one")
}

pub fn depth_limit(line: u64) -> Error {
    let message = format!("objects nest past the limit of {MAX_DEPTH} levels");
    Error::new(ErrorKind::Limit, message).on_line(line)
}
