//! What the JSON reports share.

use std::fmt::Display;
use std::io::{self, Write};

use serde::{Serialize, Serializer};
use serde_json::ser::Formatter;
use serde_json::{Value, json};

use crate::bits::Bits;
use crate::explain::Violations;
use crate::text::is_control;
use crate::time::Run;

/// `ranges` lists at most this many; the counts beside it are always whole.
const MOST_RANGES: usize = 1000;

/// Escapes the control characters that JSON allows bare, since the report may go to a terminal.
struct Inert;

impl Formatter for Inert {
    fn write_string_fragment<W: ?Sized + Write>(
        &mut self,
        out: &mut W,
        text: &str,
    ) -> io::Result<()> {
        if text.is_ascii() && memchr::memchr(0x7f, text.as_bytes()).is_none() {
            return out.write_all(text.as_bytes());
        }
        text.chars().try_for_each(|c| {
            if is_control(c) {
                write!(out, "\\u{:04x}", c as u32)
            } else {
                write!(out, "{c}")
            }
        })
    }
}

pub fn print(out: &mut impl Write, report: &impl Serialize) -> io::Result<()> {
    report.serialize(&mut serde_json::Serializer::with_formatter(
        &mut *out, Inert,
    ))?;
    writeln!(out)
}

/// A value that is written as its text, without building that text first.
pub struct Text<T>(pub T);

impl<T: Display> Serialize for Text<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

/// A list that is made as it is written, since all its items together can be very large.
pub struct List<F>(pub F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for List<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

/// `[from, to]`, both included.
pub fn run(run: Run) -> [usize; 2] {
    [run.first.number(), run.last.number()]
}

pub fn violations(violations: Option<&Violations>) -> Value {
    let kind = |bits: &Bits, count: usize| json!({"count": count, "ranges": bits.runs().filter_map(Run::of).take(MOST_RANGES).map(run).collect::<Vec<_>>()});
    violations.map_or(
        Value::Null,
        |v| json!({"settled": kind(&v.settled, v.counts().settled), "open": kind(&v.open, v.counts().open)}),
    )
}
