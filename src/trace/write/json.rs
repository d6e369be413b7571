//! Replacing values in the text of a JSON file that has one object for each position.

use std::collections::BTreeMap;
use std::ops::Range;

use serde_json::Value;
use serde_json::value::RawValue;

use super::RowText;
use super::changes::CellReplacement;

/// An object's keys, with their values as written.
type Members<'a> = BTreeMap<String, &'a RawValue>;

/// Where the records of a JSON file are.
pub(super) struct JsonText {
    rows: Vec<Range<usize>>,
}

impl JsonText {
    /// Finds `count` records: one after another, in an array, or in an array under a key.
    pub fn new(text: &[u8], count: usize) -> Option<Self> {
        let stream = serde_json::Deserializer::from_slice(text).into_iter::<&RawValue>();
        let values: Vec<&RawValue> = stream.collect::<Result<_, _>>().ok()?;
        let records = match values[..] {
            [only] => records_inside(only, count).unwrap_or(values),
            _ => values,
        };
        let rows = records.iter().map(|record| span_in(text, record));
        Some(Self {
            rows: rows.collect(),
        })
    }
}

impl RowText for JsonText {
    fn rows(&self) -> &[Range<usize>] {
        &self.rows
    }

    fn change(&self, row: &mut Vec<u8>, change: &CellReplacement) -> Option<()> {
        let members: Members<'_> = serde_json::from_slice(row).ok()?;
        let separator = if members.is_empty() { "" } else { "," };
        let string = Value::from(change.text.as_str()).to_string();
        let value = match serde_json::from_str(&change.text) {
            Ok(Value::Number(_) | Value::Bool(_)) => &change.text,
            _ => &string,
        };
        match find(members, &change.column) {
            Some(old) => {
                let was_string = old.get().starts_with('"');
                let new = if was_string { &string } else { value };
                let span = span_in(row, old);
                row.splice(span, new.bytes());
            }
            None => {
                let key = Value::from(change.column.as_str());
                let member = format!("{separator}{key}:{value}");
                let closing_brace = row.len() - 1;
                row.splice(closing_brace..closing_brace, member.bytes());
            }
        }
        Some(())
    }
}

/// The array of `count` objects that `value` is, or has as a member.
fn records_inside(value: &RawValue, count: usize) -> Option<Vec<&RawValue>> {
    let members: Members<'_> = serde_json::from_str(value.get()).unwrap_or_default();
    let is_object = |item: &&RawValue| item.get().starts_with('{');
    std::iter::once(value)
        .chain(members.into_values())
        .filter_map(|value| serde_json::from_str::<Vec<&RawValue>>(value.get()).ok())
        .find(|items| items.len() == count && items.iter().all(is_object))
}

/// The value of the column `name`, whose dots may lead into nested objects.
fn find<'a>(mut members: Members<'a>, mut name: &str) -> Option<&'a RawValue> {
    loop {
        if let Some(value) = members.get(name) {
            return Some(value);
        }
        (members, name) = members.iter().find_map(|(key, value)| {
            let rest = name.strip_prefix(key.as_str())?.strip_prefix('.')?;
            let inner: Members<'a> = serde_json::from_str(value.get()).ok()?;
            Some((inner, rest))
        })?;
    }
}

/// Where `value`, which borrows from `text`, lies in it.
fn span_in(text: &[u8], value: &RawValue) -> Range<usize> {
    let start = value.get().as_ptr().addr() - text.as_ptr().addr();
    start..start + value.get().len()
}
