//! What the JSON reports share.

use std::fmt::{self, Display};
use std::io::{self, Write};

use serde::{Serialize, Serializer};
use serde_json::json;
use serde_json::ser::Formatter;

use crate::bits::Bits;
use crate::error::Error;
use crate::explain::{Closeness, Critical, Violations};
use crate::number::format_float;
use crate::text::is_control;
use crate::time::{Changes, Run, Ticks};
use crate::trace::{Key, Trace};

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
        for c in text.chars() {
            if is_control(c) {
                write!(out, "\\u{:04x}", u32::from(c))?;
            } else {
                write!(out, "{c}")?;
            }
        }
        Ok(())
    }
}

/// Prints `report` on one line.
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

/// The first and the last tick of `run`, if its positions are pieces of time.
pub fn span(trace: &Trace, run: Run) -> Option<[String; 2]> {
    let period = trace.times.period(run);
    let ends = || [period.first, period.last].map(|time| period.scale.plain(time));
    trace.times.is_held().then(ends)
}

/// The length of a tick, if values are held.
pub fn tick(trace: &Trace) -> Option<String> {
    let length = || trace.times.scale().plain(Ticks(1));
    trace.times.is_held().then(length)
}

/// A list of `{time, value}`.
pub struct ChangesJson(pub Changes);

#[derive(Serialize)]
struct TurnJson {
    time: String,
    value: bool,
}

impl Serialize for ChangesJson {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(changes) = self;
        serializer.collect_seq(changes.turns().map(|turn| TurnJson {
            time: changes.scale.plain(turn.time),
            value: turn.value,
        }))
    }
}

/// A text for each key column.
pub fn key(key: Key<'_>) -> Vec<String> {
    key.parts().map(str::to_owned).collect()
}

/// The key of the case that `trace` is, if it is one.
pub fn case_key(trace: &Trace) -> Option<Vec<String>> {
    trace.as_case().map(|case| key(case.key()))
}

#[derive(Serialize)]
pub struct ViolationsJson {
    settled: RangesJson,
    open: RangesJson,
}

#[derive(Serialize)]
struct RangesJson {
    count: usize,
    ranges: Vec<[usize; 2]>,
    /// The times of each range, if values are held.
    #[serde(skip_serializing_if = "Option::is_none")]
    spans: Option<Vec<[String; 2]>>,
}

impl ViolationsJson {
    pub fn new(violations: &Violations, trace: &Trace) -> Self {
        let counts = violations.counts();
        Self {
            settled: RangesJson::new(&violations.settled, counts.settled, trace),
            open: RangesJson::new(&violations.open, counts.open, trace),
        }
    }
}

impl RangesJson {
    fn new(positions: &Bits, count: usize, trace: &Trace) -> Self {
        let runs = || positions.runs().filter_map(Run::of).take(MOST_RANGES);
        let spans = || runs().filter_map(|each| span(trace, each)).collect();
        Self {
            count,
            ranges: runs().map(|each| run(trace.rows_of(each))).collect(),
            spans: trace.times.is_held().then(spans),
        }
    }
}

/// A margin: a number, or `"inf"` or `"-inf"`.
#[derive(Clone, Copy)]
pub struct MarginJson(pub f64);

impl Display for MarginJson {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format_float(self.0))
    }
}

impl Serialize for MarginJson {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.0.is_finite() {
            serializer.serialize_f64(self.0)
        } else {
            serializer.collect_str(self)
        }
    }
}

#[derive(Serialize)]
pub struct ClosenessJson {
    margin: MarginJson,
    critical: Option<CriticalJson>,
}

#[derive(Serialize)]
struct CriticalJson {
    atom: String,
    position: usize,
    time: String,
    /// The position of the worst violation.
    violation: Option<usize>,
    text: String,
}

impl ClosenessJson {
    pub fn new(closeness: &Closeness) -> Self {
        let critical = |critical: &Critical| CriticalJson {
            atom: critical.comparison.clone(),
            position: critical.moment.row.number(),
            time: critical.moment.decimal(),
            violation: critical.violation.map(|moment| moment.row.number()),
            text: closeness.to_string(),
        };
        Self {
            margin: MarginJson(closeness.to_f64()),
            critical: closeness.critical.as_ref().map(critical),
        }
    }
}

#[derive(Serialize)]
pub struct ErrorJson<'a> {
    pub trace: Option<&'a str>,
    pub name: Option<&'a str>,
    pub message: String,
}

/// The whole report of a command that an error stopped.
pub fn print_error(error: &Error, out: &mut impl Write) -> io::Result<()> {
    let error = ErrorJson {
        trace: None,
        name: None,
        message: error.to_string(),
    };
    print(out, &json!({"errors": [error]}))
}
