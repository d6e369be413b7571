//! Tests of reading, a file for each format and one for what all formats share.

mod any_format;
mod compressed;
mod csv;
mod fast_paths;
mod growing;
mod json;
mod log;
mod pandas;
mod settings;
mod text;
mod wave;
mod xes;

use super::{Missing, ReadOptions};
use crate::engine::direct;
use crate::error::Result;
use crate::notice::Notice;
use crate::progress::Progress;
use crate::testing::{bind, bind_with};
use crate::time::Position;

const RESPONSE: &str = "req -> F[0,3] ack";
/// The values of [`RESPONSE`] on [`PLAIN`].
const RESPONSE_VALUES: &str = "11101";
const PLAIN: &str = "time,req,ack\n0,1,0\n1,0,0\n3,0,1\n4,1,0\n8,0,1\n";

/// A row of [`PLAIN`].
#[derive(Clone, Copy)]
struct Row {
    time: u8,
    req: bool,
    ack: bool,
}

/// The rows of [`PLAIN`] as `write` spells them, with `between` between them.
fn each_row(write: impl Fn(Row) -> String, between: &str) -> String {
    let row = |time| Row {
        time,
        req: time == 0 || time == 4,
        ack: time == 3 || time == 8,
    };
    [0, 1, 3, 4, 8].map(row).map(write).join(between)
}

/// A digit for the formula's value at each position.
fn values_with(file: impl AsRef<[u8]>, formula: &str, options: ReadOptions) -> Result<String> {
    let problem = bind_with(file, formula, options)?;
    let truths = direct::evaluate(&problem, [], &Progress::default())?;
    Ok(truths.root().value.to_string())
}

/// The formula's values, or the error's message.
fn values(file: impl AsRef<[u8]>, formula: &str) -> String {
    values_with(file, formula, ReadOptions::default()).unwrap_or_else(|error| error.to_string())
}

fn missing(missing: Missing) -> ReadOptions {
    ReadOptions {
        missing,
        ..ReadOptions::default()
    }
}

/// What reading `file` tells the user, a notice a line.
fn told(file: &str, formula: &str) -> String {
    let problem = bind_with(file, formula, missing(Missing::False)).unwrap();
    let notices = problem.trace.notices.iter().chain(&problem.notices);
    notices
        .map(Notice::to_string)
        .collect::<Vec<_>>()
        .join("\n")
}

fn times(file: &str, formula: &str) -> Vec<String> {
    let problem = bind(file, formula);
    let positions = (0..problem.len()).map(Position::from_index);
    positions
        .map(|position| problem.times().format(position))
        .collect()
}

/// Asserts that `file` is the trace [`PLAIN`], in UTF-8 and in UTF-16.
#[track_caller]
fn assert_is_plain(file: &str) {
    assert_eq!(values(file, RESPONSE), RESPONSE_VALUES, "{file}");
    let utf16: Vec<u8> = file.encode_utf16().flat_map(u16::to_be_bytes).collect();
    assert_eq!(
        values(utf16, RESPONSE),
        RESPONSE_VALUES,
        "in UTF-16: {file}"
    );
}

#[track_caller]
fn assert_refused(file: impl AsRef<[u8]>, words: &str) {
    let error = values_with(file, RESPONSE, ReadOptions::default()).unwrap_err();
    assert!(error.to_string().contains(words), "{error}");
}

#[track_caller]
fn assert_told(file: &str, formula: &str, words: &str) {
    let told = told(file, formula);
    assert!(told.contains(words), "{told}");
}
