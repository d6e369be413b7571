//! JSON that is not one object a line: an array of objects, or an object of columns. It is read as a stream.

use std::cell::RefCell;
use std::fmt;
use std::io::BufReader;
use std::rc::Rc;

use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::dialect::{Shared, Standard};
use super::record::{MAX_DEPTH, depth_limit, malformed, put, repeated_key};
use super::template::Template;
use crate::error::{Error, Result};
use crate::text::{counted, quoted};
use crate::trace::read::blocks::{MAX_LINE, count_lines, line_limit};
use crate::trace::read::plan::Plan;
use crate::trace::read::table::Table;
use crate::trace::read::{ReadRequest, Source};

type Input = Standard<BufReader<Box<dyn std::io::Read + Send>>>;
type Stream = serde_json::Deserializer<serde_json::de::IoRead<Shared<Input>>>;

pub fn scan(source: &Source, plan: &Plan, request: &ReadRequest<'_>, fast: bool) -> Result<Table> {
    let (mut stream, mut document) = open(source, plan, request, fast)?;
    let outcome = Member {
        document: &mut document,
        name: String::new(),
        depth: 0,
    }
    .deserialize(&mut stream);
    if fast && outcome.is_err() && document.error.is_none() {
        // To name the place of a fault, the parser has to have seen every byte.
        return scan(source, plan, request, false);
    }
    let single = outcome.is_ok() && stream.end().is_ok();
    outcome.map_err(|error| document.failure(&error))?;
    if single && (document.records.is_some() || !document.lengths.is_empty()) {
        return document.finish();
    }
    // It is one record, or several that each take more than a line.
    let (stream, mut document) = open(source, plan, request, fast)?;
    for record in stream.into_iter::<Box<RawValue>>() {
        let record = record.map_err(|error| document.failure(&error))?;
        document.record(record.get())?;
    }
    Ok(document.table)
}

fn open<'a>(
    source: &Source,
    plan: &'a Plan,
    request: &'a ReadRequest<'a>,
    fast: bool,
) -> Result<(Stream, DocumentReader<'a>)> {
    request.progress.begin("reading", source.len());
    let input = Rc::new(RefCell::new(Standard::new(BufReader::with_capacity(
        64 << 10,
        source.text()?,
    ))));
    let document = DocumentReader {
        plan,
        request,
        fast,
        input: Rc::clone(&input),
        table: Table::new(&plan.columns, request.options),
        template: Template::default(),
        records: None,
        lengths: Vec::new(),
        error: None,
    };
    Ok((
        serde_json::Deserializer::from_reader(Shared(input)),
        document,
    ))
}

struct DocumentReader<'a> {
    plan: &'a Plan,
    request: &'a ReadRequest<'a>,
    fast: bool,
    input: Rc<RefCell<Input>>,
    table: Table,
    template: Template,
    /// The key of the array of records, once there is one.
    records: Option<String>,
    /// The columns so far, with their lengths.
    lengths: Vec<(String, usize)>,
    /// Our own error, which serde can only carry as text.
    error: Option<Error>,
}

impl DocumentReader<'_> {
    fn failure(&mut self, error: &serde_json::Error) -> Error {
        self.error
            .take()
            .unwrap_or_else(|| malformed(error, error.line() as u64))
    }

    fn carry<E: de::Error>(&mut self, outcome: Result<()>) -> Result<(), E> {
        outcome.map_err(|error| E::custom(self.error.insert(error)))
    }

    fn record(&mut self, text: &str) -> Result<()> {
        let (text, table) = (text.as_bytes(), &mut self.table);
        let line = self.input.borrow().line - count_lines(text);
        self.request.progress.advance(text.len() as u64)?;
        if text.len() > MAX_LINE {
            return Err(line_limit(line));
        }
        if self.fast
            && self
                .template
                .add_alike(text, |end| end == text.len(), table, line)?
                .is_some()
        {
            return Ok(());
        }
        self.template.add_carefully(text, self.plan, table, line)
    }

    /// After a record of an array: takes those that follow in the same shape, without the parser.
    fn records_alike(&mut self) -> Result<()> {
        self.input.borrow_mut().bypass(|text, line| {
            let mut rest = text;
            while let Some(record) = rest
                .trim_ascii_start()
                .strip_prefix(b",")
                .map(<[u8]>::trim_ascii_start)
            {
                let gap = &rest[..rest.len() - record.len()];
                let first = *line + count_lines(gap);
                let is_json = |_| !gap.contains(&b'\x0c');
                let Some(length) =
                    self.template
                        .add_alike(record, is_json, &mut self.table, first)?
                else {
                    break;
                };
                (rest, *line) = (&record[length..], first + count_lines(&record[..length]));
            }
            let taken = text.len() - rest.len();
            self.request.progress.advance(taken as u64).map(|()| taken)
        })
    }

    /// Takes the item at `index` of the array or numbered object called `name`.
    fn item(&mut self, name: &str, index: usize, value: &str) -> Result<()> {
        let is_record = name.is_empty()
            || self.records.as_deref() == Some(name)
            || index == 0 && value.starts_with('{');
        let line = self.input.borrow().line;
        if is_record
            && self
                .lengths
                .iter()
                .all(|(column, _)| self.plan.route(column).is_none())
        {
            // The lists so far describe the file, as its tags or units do.
            self.lengths.clear();
        }
        if is_record
            && (self.records.get_or_insert_with(|| name.to_owned()) != name
                || !self.lengths.is_empty())
        {
            let error = Error::trace(format!(
                "{} is a second list, so the positions are not certain",
                quoted(name)
            ));
            return Err(error
                .on_line(line)
                .help("keep one array of objects, or one array for each column"));
        }
        if is_record {
            return self.record(value);
        }
        if self.records.is_some() {
            return Ok(());
        }
        if index == 0 {
            if self.plan.route(name).is_some()
                && self.lengths.iter().any(|(other, _)| other == name)
            {
                return Err(repeated_key(name, line));
            }
            self.table.meet(name);
            self.lengths.push((name.to_owned(), 0));
        }
        if let Some((_, length)) = self.lengths.last_mut() {
            *length += 1;
        }
        self.request.progress.advance(value.len() as u64 + 1)?;
        self.plan.route(name).map_or(Ok(()), |route| {
            put(&mut self.table, route, value.as_bytes(), line)
        })
    }

    fn finish(mut self) -> Result<Table> {
        let mut used = self
            .lengths
            .iter()
            .filter(|(name, _)| self.plan.route(name).is_some());
        if let Some((first, rows)) = used
            .next()
            .or(self.lengths.iter().max_by_key(|column| column.1))
        {
            if let Some((other, length)) = used.find(|(_, length)| length != rows) {
                let message = format!(
                    "{} has {}, but {} has {length}",
                    quoted(first),
                    counted(*rows, "value"),
                    quoted(other)
                );
                return Err(Error::trace(message)
                    .help("columns must be equally long; write null for a missing value"));
            }
            self.table.rows = *rows;
        }
        Ok(self.table)
    }
}

/// A value of the document outside its arrays, under a dotted name.
struct Member<'d, 'a> {
    document: &'d mut DocumentReader<'a>,
    name: String,
    depth: usize,
}

impl<'de> DeserializeSeed<'de> for Member<'_, '_> {
    type Value = ();
    fn deserialize<D: de::Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

/// Single values beside the arrays describe the file, not its positions.
macro_rules! ignore {
    ($($method:ident($($kind:ty)?)),*) => {$(
        fn $method<E>(self $(, _: $kind)?) -> Result<(), E> {
            Ok(())
        }
    )*};
}

impl<'de> Visitor<'de> for Member<'_, '_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an array of objects, or an object of columns")
    }

    ignore!(
        visit_bool(bool),
        visit_i64(i64),
        visit_u64(u64),
        visit_f64(f64),
        visit_str(&str),
        visit_unit()
    );

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        if self.name.is_empty() {
            self.document.records = Some(String::new());
        }
        let mut index = 0;
        while let Some(item) = items.next_element::<Box<RawValue>>()? {
            let outcome = self.document.item(&self.name, index, item.get());
            self.document.carry(outcome)?;
            if self.document.fast && self.document.records.as_ref() == Some(&self.name) {
                let outcome = self.document.records_alike();
                self.document.carry(outcome)?;
            }
            index += 1;
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<(), A::Error> {
        if self.depth == MAX_DEPTH {
            return self.document.carry(Err(depth_limit()));
        }
        let (mut index, mut numbered) = (0, false);
        while let Some(key) = members.next_key::<String>()? {
            // pandas writes a column as an object whose keys are the row numbers.
            numbered |= index == 0 && self.depth == 1 && key.parse::<u64>().is_ok();
            if numbered {
                let outcome = self.document.item(
                    &self.name,
                    index,
                    members.next_value::<Box<RawValue>>()?.get(),
                );
                self.document.carry(outcome)?;
            } else {
                let name = if self.depth == 0 {
                    key
                } else {
                    format!("{}.{key}", self.name)
                };
                members.next_value_seed(Member {
                    document: self.document,
                    name,
                    depth: self.depth + 1,
                })?;
            }
            index += 1;
        }
        Ok(())
    }
}
