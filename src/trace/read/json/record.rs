//! One JSON object as one position.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::error::{Error, ErrorKind, Result};
use crate::text::quoted;
use crate::trace::read::plan::Plan;
use crate::trace::read::table::Route;
use crate::trace::read::table::Table;

/// How deep objects may nest.
pub const MAX_DEPTH: usize = 64;

/// A dotted key, and its value as written.
pub type Field<'a> = (String, &'a str);

/// An object's members in their order, repeats included.
struct Members<'a>(Vec<(String, &'a RawValue)>);

impl<'de> Deserialize<'de> for Members<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Collect;
        impl<'de> Visitor<'de> for Collect {
            type Value = Members<'de>;
            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("an object for each position")
            }
            fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
                std::iter::from_fn(|| map.next_entry().transpose())
                    .collect::<Result<_, _>>()
                    .map(Members)
            }
        }
        deserializer.deserialize_map(Collect)
    }
}

/// The error for text that is not JSON, on `line`.
pub fn malformed(error: &serde_json::Error, line: u64) -> Error {
    let text = error.to_string();
    let cause = text
        .rsplit_once(" at line ")
        .map_or(&*text, |(cause, _)| cause);
    let help = if error.is_eof() {
        "the text stops early; complete or remove the last record"
    } else {
        "correct the JSON there"
    };
    Error::trace(format!(
        "malformed JSON at column {}: {cause}",
        error.column()
    ))
    .on_line(line)
    .help(help)
}

pub fn repeated_key(name: &str, line: u64) -> Error {
    Error::trace(format!("the key {} occurs twice", quoted(name)))
        .on_line(line)
        .help("keep one")
}

pub fn depth_limit() -> Error {
    Error::new(
        ErrorKind::Limit,
        format!("objects nest past the limit of {MAX_DEPTH} levels"),
    )
}

/// The values of the object in `text` that are not objects themselves, in the order of the text.
pub fn fields(text: &str, line: u64) -> Result<Vec<Field<'_>>> {
    fn collect<'a>(
        text: &'a str,
        prefix: &str,
        depth: usize,
        line: u64,
        fields: &mut Vec<Field<'a>>,
    ) -> Result<()> {
        if depth == MAX_DEPTH {
            return Err(depth_limit().on_line(line));
        }
        let members: Members<'_> =
            serde_json::from_str(text).map_err(|error| malformed(&error, line))?;
        for (key, value) in members.0 {
            match value.get() {
                object if object.starts_with('{') => {
                    collect(object, &format!("{prefix}{key}."), depth + 1, line, fields)?
                }
                value => fields.push((format!("{prefix}{key}"), value)),
            }
        }
        Ok(())
    }
    let mut fields = Vec::new();
    collect(text, "", 0, line, &mut fields).map(|()| fields)
}

/// `text` with the bare `NaN` and `Infinity` that Python writes turned into JSON.
pub fn standardised(text: Cow<'_, str>) -> Cow<'_, str> {
    if !text.contains("NaN") && !text.contains("Infinity") {
        return text;
    }
    let mut standard = Vec::new();
    match std::io::Read::read_to_end(
        &mut super::dialect::Standard::new(text.as_bytes()),
        &mut standard,
    ) {
        Ok(_) => String::from_utf8_lossy(&standard).into_owned().into(),
        Err(_) => text,
    }
}

/// Adds a JSON value that is not an object wherever `route` leads.
#[inline(always)]
pub fn put(table: &mut Table, route: &Route, value: &[u8], line: u64) -> Result<()> {
    match value {
        [b'"', ..] => put_string(table, route, value, line),
        b"null" => table.put(route, b"", line),
        _ => table.put(route, value, line),
    }
}

fn put_string(table: &mut Table, route: &Route, value: &[u8], line: u64) -> Result<()> {
    let string: Cow<'_, [u8]> = match value.contains(&b'\\') {
        true => serde_json::from_slice::<String>(value)
            .map_err(|error| malformed(&error, line))?
            .into_bytes()
            .into(),
        false => value[1..value.len() - 1].into(),
    };
    if route.time {
        table
            .stamps
            .push(string.trim_ascii(), &mut table.marks, line)?;
    }
    table.columns[route.columns.clone()]
        .iter_mut()
        .try_for_each(|column| column.push_string(&string, &mut table.marks, line))
}

/// Which of a record's values go where.
#[derive(Default)]
pub struct Routing {
    /// Indices of values with their routes, the time first.
    routes: Vec<(usize, Route)>,
    /// The columns that the record lacks.
    absent: Vec<usize>,
}

impl Routing {
    pub fn new(fields: &[Field<'_>], plan: &Plan, table: &mut Table, line: u64) -> Result<Self> {
        let (mut routes, mut present, mut timed) =
            (Vec::new(), vec![false; plan.columns.len()], false);
        for (index, (name, _)) in fields.iter().enumerate() {
            table.meet(name);
            let Some(route) = plan.route(name) else {
                continue;
            };
            if route.time && timed || present[route.columns.clone()].contains(&true) {
                return Err(repeated_key(name, line));
            }
            present[route.columns.clone()].fill(true);
            timed |= route.time;
            routes.push((index, route.clone()));
        }
        if let Some(time) = plan.time.as_ref().filter(|_| !timed) {
            let error = Error::trace(format!("the record has no {}", quoted(time))).on_line(line);
            return Err(error.help("give every record a time, or count records with --time none"));
        }
        routes.sort_by_key(|(_, route)| !route.time);
        Ok(Self {
            routes,
            absent: (0..present.len())
                .filter(|&column| !present[column])
                .collect(),
        })
    }

    /// Adds the record whose values `value` gives by index.
    #[inline]
    pub fn add<'a>(
        &self,
        value: impl Fn(usize) -> &'a [u8],
        table: &mut Table,
        line: u64,
    ) -> Result<()> {
        for (index, route) in &self.routes {
            put(table, route, value(*index), line)?;
        }
        self.absent
            .iter()
            .for_each(|&column| table.columns[column].push_missing(line));
        table.rows += 1;
        Ok(())
    }
}
