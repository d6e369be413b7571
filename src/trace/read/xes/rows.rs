//! From the elements of an XES log to the rows of a table.

use rustc_hash::{FxHashMap, FxHashSet};

use super::attributes::{self, Attribute};
use super::xml::{Element, Elements, XmlStep};
use super::{CASE_NAME, CASE_NUMBER, CASE_PREFIX};
use crate::error::{Error, Result};
use crate::notice::{LineTally, TableNotice};
use crate::text::quoted;
use crate::trace::read::plan::Plan;
use crate::trace::read::table::{Route, Table};
use crate::trace::read::{ReadRequest, Source};

pub fn read(source: &Source, plan: &Plan, request: &ReadRequest<'_>) -> Result<Table> {
    let mut routes: Vec<_> = plan.routes().collect();
    routes.sort_by_key(|(_, route)| route.order());
    let mut reader = LogReader {
        elements: Elements::new(source, request.progress)?,
        table: Table::new(&plan.columns, request.options),
        plan,
        routes,
        is_by_trace: request.options.by == [CASE_NAME],
        keys: TraceKeys::default(),
        empty_traces: None,
    };
    reader.table.meet(CASE_NAME);
    reader.document()?;
    Ok(reader.finish())
}

/// An event, with those of its attributes that are in use.
struct Event {
    attributes: Vec<Attribute>,
    line: u64,
}

/// A `<trace>` whose end has been read.
struct Case {
    key: String,
    attributes: Vec<Attribute>,
}

/// Gives each trace a key of its own, which is its name if no earlier trace has that.
#[derive(Default)]
struct TraceKeys {
    count: usize,
    taken: FxHashSet<String>,
    /// For each name that came again, the number after it in its last key.
    repeats: FxHashMap<String, usize>,
    /// The traces whose key is not their name.
    renamed: Option<LineTally>,
}

impl TraceKeys {
    fn next_key(&mut self, name: Option<&str>, line: u64) -> String {
        self.count += 1;
        let stem = name.map_or_else(|| format!("trace {}", self.count), str::to_owned);
        let mut key = stem.clone();
        while !self.taken.insert(key.clone()) {
            let number = self.repeats.entry(stem.clone()).or_insert(1);
            *number += 1;
            key = format!("{stem} ({number})");
        }
        if name != Some(key.as_str()) {
            count_line(&mut self.renamed, line);
        }
        key
    }
}

fn count_line(tally: &mut Option<LineTally>, line: u64) {
    let empty = LineTally {
        count: 0,
        first: line,
    };
    tally.get_or_insert(empty).count += 1;
}

/// One pass over a log. It holds no more than one trace's values in use.
struct LogReader<'a> {
    elements: Elements<'a>,
    table: Table,
    plan: &'a Plan,
    /// The fields in use, in the order in which a row's cells are put.
    routes: Vec<(&'a str, &'a Route)>,
    /// Whether the cases are the traces, rather than the values of other columns.
    is_by_trace: bool,
    keys: TraceKeys,
    empty_traces: Option<LineTally>,
}

impl LogReader<'_> {
    /// The next element inside the one that is open, or `None` at the end of that.
    fn child(&mut self) -> Result<Option<Element>> {
        match self.elements.next_step()? {
            Some(XmlStep::Open(element)) => Ok(Some(element)),
            Some(XmlStep::Close) | None => Ok(None),
        }
    }

    fn document(&mut self) -> Result<()> {
        self.child()?;
        while let Some(element) = self.child()? {
            match element.name.as_str() {
                "trace" => self.trace(element.line)?,
                "event" => {
                    let event = self.event(element.line)?;
                    self.add_row(&event, None)?;
                }
                "global" => self.globals(&element)?,
                _ => self.skip()?,
            }
        }
        match self.child()? {
            Some(second) => {
                let error = Error::trace("the XML goes on after the end of the log");
                Err(error.on_line(second.line).help("a file holds one log"))
            }
            None => Ok(()),
        }
    }

    /// Passes over the rest of an element that has nothing to read.
    fn skip(&mut self) -> Result<()> {
        let mut depth = 1;
        while depth > 0 {
            match self.child()? {
                Some(element) if matches!(element.name.as_str(), "trace" | "event") => {
                    let message = format!("this <{}> is not directly in the log", element.name);
                    return Err(Error::trace(message).on_line(element.line));
                }
                Some(_) => depth += 1,
                None => depth -= 1,
            }
        }
        Ok(())
    }

    /// Takes the names of the attributes that a log declares. Their values are only placeholders.
    fn globals(&mut self, global: &Element) -> Result<()> {
        let is_of_traces = global.scope.as_deref() == Some("trace");
        let prefix = if is_of_traces { CASE_PREFIX } else { "" };
        let mut declared = Vec::new();
        while let Some(element) = self.child()? {
            attributes::read(&mut self.elements, element, prefix, &mut declared)?;
        }
        for attribute in &declared {
            self.table.meet(&attribute.column);
        }
        Ok(())
    }

    /// Reads a trace. Its events wait for its end, since an attribute of it may follow them.
    fn trace(&mut self, line: u64) -> Result<()> {
        let mut attributes = Vec::new();
        let mut events = Vec::new();
        while let Some(element) = self.child()? {
            if element.name == "event" {
                events.push(self.event(element.line)?);
            } else {
                attributes::read(&mut self.elements, element, CASE_PREFIX, &mut attributes)?;
            }
        }
        let name = find(&attributes, CASE_NAME).map(|name| name.value.as_str());
        let key = self.keys.next_key(name, line);
        self.keep_used(&mut attributes)?;
        attributes.push(Attribute {
            column: CASE_NUMBER.to_owned(),
            value: self.keys.count.to_string(),
            is_literal: true,
            line,
        });
        if events.is_empty() {
            count_line(&mut self.empty_traces, line);
        }
        let case = Case { key, attributes };
        for event in &events {
            self.add_row(event, Some(&case))?;
        }
        Ok(())
    }

    fn event(&mut self, line: u64) -> Result<Event> {
        let mut attributes = Vec::new();
        while let Some(element) = self.child()? {
            attributes::read(&mut self.elements, element, "", &mut attributes)?;
        }
        self.keep_used(&mut attributes)?;
        Ok(Event { attributes, line })
    }

    /// Notes the names of `attributes`, and drops those that are not in use.
    fn keep_used(&mut self, attributes: &mut Vec<Attribute>) -> Result<()> {
        for attribute in &*attributes {
            self.table.meet(&attribute.column);
        }
        attributes.retain(|attribute| self.plan.route(&attribute.column).is_some());
        for attribute in &*attributes {
            let first = find(attributes, &attribute.column);
            if first.is_some_and(|first| first.value != attribute.value) {
                let message = format!("{} has two values here", quoted(&attribute.column));
                return Err(Error::trace(message).on_line(attribute.line));
            }
        }
        Ok(())
    }

    /// Adds `event`. One that stands outside any trace has no `case`, and so no key.
    fn add_row(&mut self, event: &Event, case: Option<&Case>) -> Result<()> {
        let of_case = case.map_or(&[][..], |case| &case.attributes);
        for &(column, route) in &self.routes {
            match find(&event.attributes, column).or_else(|| find(of_case, column)) {
                // The standard allows no comma in a number, so one may mean anything.
                Some(cell) if cell.is_literal && !cell.value.contains(',') => {
                    let literal = cell.value.trim().as_bytes();
                    self.table.put_literal(route, literal, cell.line)?;
                }
                Some(cell) => {
                    let string = cell.value.as_bytes();
                    self.table.put_string(route, string, cell.line)?;
                }
                None => self.table.put(route, b"", event.line)?,
            }
        }
        if self.is_by_trace {
            let key = case.map(|case| &case.key);
            self.table.keys.waiting.push_parts([key]);
        }
        self.table.end_row(event.line);
        Ok(())
    }

    fn finish(mut self) -> Table {
        if let Some(traces) = self.keys.renamed {
            self.table.meet(CASE_NUMBER);
            self.table.notice(TableNotice::TracesRenamed(traces));
        }
        if let Some(traces) = self.empty_traces {
            self.table.notice(TableNotice::EmptyTraces(traces));
        }
        self.table
    }
}

fn find<'a>(attributes: &'a [Attribute], column: &str) -> Option<&'a Attribute> {
    let mut all = attributes.iter();
    all.find(|attribute| attribute.column == column)
}
