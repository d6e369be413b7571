//! XES, the format of process logs. An `<event>` is a row, and a `<trace>` is a case.

mod attributes;
mod rows;
mod xml;

use quick_xml::Reader;
use quick_xml::events::Event;

use super::plan::{PROCESS_TIME, Plan, StatedUnit};
use super::{Format, ReadOptions, ReadRequest, Source};
use crate::error::Result;
use crate::trace::names::Matching;
use crate::trace::{Names, Trace};

/// What stands before the keys of a trace's attributes.
const CASE_PREFIX: &str = "case:";
/// The column of the traces' names.
const CASE_NAME: &str = "case:concept:name";
/// The column that numbers the traces from 1. A log has it if their names do not tell them apart.
const CASE_NUMBER: &str = "case:number";

/// How far the first event is looked for. A log's own attributes can be long.
const FORETELLING_BYTES: u64 = 1 << 20;

/// The elements that can come first in a `<log>`.
const LOG_PARTS: [&str; 7] = [
    "extension",
    "global",
    "classifier",
    "trace",
    "event",
    "string",
    "date",
];

/// Whether the text that starts so is an XES log. Other XML can have a root called `log` too.
pub fn is_xes(start: &[u8]) -> bool {
    if !start.trim_ascii_start().starts_with(b"<") {
        return false;
    }
    let text = String::from_utf8_lossy(start);
    let mut reader = Reader::from_str(&text);
    let mut tags = std::iter::from_fn(|| next_tag(&mut reader));
    let Some(root) = tags
        .next()
        .filter(|tag| tag.local_name().into_inner() == "log")
    else {
        return false;
    };
    if root.attributes_raw().contains("xes") {
        return true;
    }
    let Some(first) = tags.next() else {
        return false;
    };
    // An event of XES has its values inside it, where other logs put them into its tag.
    let name = first.local_name().into_inner();
    if matches!(name, "event" | "trace") {
        return first.attributes_raw().trim().is_empty() && text.contains("key=");
    }
    LOG_PARTS.contains(&name) || first.attributes_raw().contains("key=")
}

/// The next opening tag, unless the text ends or is malformed before it.
fn next_tag<'a>(reader: &mut Reader<&'a [u8]>) -> Option<quick_xml::events::BytesStart<'a>> {
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => return Some(tag),
            Event::Eof => return None,
            _ => {}
        }
    }
}

pub fn read(source: &Source, request: &ReadRequest<'_>) -> Result<Trace> {
    let mut by = request.options.by.clone();
    if by.is_empty() {
        by.push(CASE_NAME.to_owned());
    }
    let options = ReadOptions {
        by,
        ..request.options.clone()
    };
    let request = ReadRequest {
        options: &options,
        ..*request
    };
    let scan = |plan: &Plan| {
        let table = rows::read(source, plan, &request)?;
        let names = Names::new(table.names(), Matching::Columns);
        Ok((table, names))
    };
    let expected = expected_names(source)?;
    let (plan, table, names) = Plan::discover(Format::Xes, &expected, &request, scan)?;
    plan.finish(table, names, StatedUnit::default(), &request)
}

/// The names that decide the plan, as the log's start foretells them. Then one scan is enough.
fn expected_names(source: &Source) -> Result<Names> {
    let start = source.first_bytes(source.text()?, FORETELLING_BYTES)?;
    let start = String::from_utf8_lossy(&start);
    let first_event = start.split("<event>").nth(1).unwrap_or_default();
    let mut names = vec![CASE_NAME.to_owned()];
    if first_event.contains(PROCESS_TIME) {
        names.push(PROCESS_TIME.to_owned());
    }
    Ok(Names::new(names, Matching::Columns))
}
