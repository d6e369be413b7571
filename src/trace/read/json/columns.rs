//! Documents that name each column once: an object of columns, and pandas' orient `split`.

use serde_json::value::RawValue;

use super::cursor::{Container, JsonCursor};
use super::dialect::standardised;
use super::faults::{from_serde, repeated_key};
use super::job::{Heading, INDEX, Job};
use super::keys::FrameIndex;
use super::outline::{ItemKind, List, Outline};
use super::slots::{Slot, Slots};
use super::value::JsonValue;
use crate::error::{Error, Result};
use crate::text::{counted, quoted};
use crate::trace::Trace;
use crate::trace::read::table::Table;

/// An array whose items are taken one at a time.
struct OpenArray<'a> {
    cursor: JsonCursor<'a>,
    items: Container,
}

/// A value with the line on which it starts.
struct Item<'a> {
    value: JsonValue<'a>,
    line: u64,
}

impl<'a> OpenArray<'a> {
    fn new(job: Job<'a>, list: &List) -> Result<Self> {
        let mut cursor = job.cursor(list.start)?;
        let items = cursor.enter()?;
        Ok(Self { cursor, items })
    }

    /// The next of the items that the outline has counted.
    fn next(&mut self) -> Result<Item<'_>> {
        if !self.cursor.next_item(&mut self.items)? {
            return Err(changed());
        }
        let line = self.cursor.place().line;
        let value = self.cursor.value()?;
        Ok(Item { value, line })
    }
}

fn changed() -> Error {
    Error::trace("the file changed between two readings")
}

/// The first `most` items of an array, as texts.
pub fn labels(job: Job<'_>, list: &List, most: usize) -> Result<Vec<String>> {
    let mut array = OpenArray::new(job, list)?;
    let mut labels = Vec::new();
    for _ in 0..list.len.min(most) {
        let item = array.next()?;
        labels.push(item.value.label(item.line)?);
    }
    Ok(labels)
}

/// The values of a keyed list, kept because its order need not be that of the trace.
struct KeptColumn {
    text: Vec<u8>,
    /// For each row, its value if this column has one.
    values: Vec<Option<KeptValue>>,
    line: u64,
}

/// Where a value stands in a kept column's text.
#[derive(Clone, Copy)]
struct KeptValue {
    start: usize,
    end: usize,
    is_plain: bool,
    line: u64,
}

impl KeptColumn {
    fn read(job: Job<'_>, list: &List, keys: &FrameIndex) -> Result<Self> {
        let mut cursor = job.cursor(list.start)?;
        let mut members = cursor.enter()?;
        let mut text = Vec::new();
        let mut values = vec![None; keys.keys.len()];
        let mut index = 0;
        while cursor.next_item(&mut members)? {
            let key = cursor.key()?;
            let line = cursor.place().line;
            let row = keys.row_of(&key, index).ok_or_else(changed)?;
            if values[row].is_some() {
                return Err(repeated_key(&key, line));
            }
            let value = cursor.value()?;
            values[row] = Some(KeptValue {
                start: text.len(),
                end: text.len() + value.text.len(),
                is_plain: value.is_plain,
                line,
            });
            text.extend_from_slice(value.text);
            index += 1;
        }
        let line = list.start.line;
        Ok(Self { text, values, line })
    }

    fn put(&self, row: usize, slot: &Slot<'_>, table: &mut Table) -> Result<u64> {
        let kept = self.values[row];
        let line = kept.map_or(self.line, |kept| kept.line);
        let value = kept.map(|kept| JsonValue {
            text: &self.text[kept.start..kept.end],
            is_plain: kept.is_plain,
        });
        slot.put(value, line, table)?;
        Ok(line)
    }
}

/// Where one slot's values come from.
enum Supply<'a> {
    Array(OpenArray<'a>),
    Keyed(KeptColumn),
    RowKeys,
}

/// A list under the name of its column.
#[derive(Clone, Copy)]
struct NamedList<'a> {
    name: &'a str,
    list: &'a List,
}

/// An object with an array, or an object of row keys, for each column.
pub fn read(job: Job<'_>, outline: &Outline) -> Result<Trace> {
    let lists = named_lists(outline);
    let mut heading = Heading::new(lists.iter().map(|list| list.name.to_owned()).collect());
    let keys = &outline.keys;
    let mut has_row_keys = false;
    if outline.lists.iter().all(|list| list.is_keyed)
        && let Some(first_key) = keys.keys.first()
    {
        has_row_keys = heading.add_index(first_key);
    } else if let Some(index) = outline.list(INDEX).filter(|list| !list.is_keyed)
        && outline.series_name.is_some()
    {
        heading.set_index(INDEX, &labels(job, index, 1)?.concat());
    }
    let order = keys.order(heading.times(&job.request.options.time));
    let names = heading.names.clone();
    job.run(heading, |slots, mut table| {
        for name in &names {
            table.meet(name);
        }
        let used = lists_in_use(&lists, slots)?;
        let rows = count_rows(&lists, slots, outline)?;
        let mut supplies = Vec::new();
        for (slot, list) in slots.list.iter().zip(&used) {
            let supply = match list {
                Some(named) if named.list.is_keyed => {
                    Supply::Keyed(KeptColumn::read(job, named.list, keys)?)
                }
                Some(named) => Supply::Array(OpenArray::new(job, named.list)?),
                None if slot.name == INDEX && has_row_keys => Supply::RowKeys,
                // The plan refuses a name that the file lacks.
                None => continue,
            };
            supplies.push((slot, supply));
        }
        let frame = DataFrame {
            keys,
            order: &order.rows,
            first_line: outline.lists[0].start.line,
        };
        for position in 0..rows {
            frame.add_row(position, &mut supplies, &mut table)?;
        }
        let has_only_arrays = used.iter().flatten().all(|named| !named.list.is_keyed);
        if let Some(notice) = &order.notice
            && !has_only_arrays
        {
            table.notice(notice.clone());
        }
        Ok(table)
    })
}

/// The rows of an object of columns.
struct DataFrame<'a> {
    keys: &'a FrameIndex,
    /// The row of the keyed lists at each position.
    order: &'a [usize],
    first_line: u64,
}

impl DataFrame<'_> {
    /// Adds each slot's value at `position`. The row's line is that of its first value.
    fn add_row(
        &self,
        position: usize,
        supplies: &mut [(&Slot<'_>, Supply<'_>)],
        table: &mut Table,
    ) -> Result<()> {
        let mut row_line = None;
        for (slot, supply) in supplies {
            match supply {
                Supply::Array(array) => {
                    let item = array.next()?;
                    slot.put(Some(item.value), item.line, table)?;
                    row_line.get_or_insert(item.line);
                }
                Supply::Keyed(column) => {
                    let line = column.put(self.order[position], slot, table)?;
                    row_line.get_or_insert(line);
                }
                Supply::RowKeys => {
                    let key = self.keys.as_json(self.order[position]);
                    slot.put(Some(JsonValue::any(key.as_bytes())), self.first_line, table)?;
                }
            }
        }
        table.end_row(row_line.unwrap_or(self.first_line));
        Ok(())
    }
}

/// The lists as columns. pandas writes a single column as its `name`, its `index` and its `data`.
fn named_lists(outline: &Outline) -> Vec<NamedList<'_>> {
    let is_series = outline.lists.len() == 2 && outline.list(INDEX).is_some();
    let mut lists = Vec::new();
    for list in &outline.lists {
        lists.push(NamedList {
            name: &list.name,
            list,
        });
        if let Some(name) = &outline.series_name
            && is_series
            && list.name == "data"
            && outline.list(name).is_none()
        {
            lists.push(NamedList { name, list });
        }
    }
    lists
}

/// The list for each slot, if there is one.
fn lists_in_use<'a>(
    lists: &[NamedList<'a>],
    slots: &Slots<'_>,
) -> Result<Vec<Option<NamedList<'a>>>> {
    let mut used = vec![None; slots.list.len()];
    for &named in lists {
        let Some(slot) = slots.index_of(named.name) else {
            continue;
        };
        if used[slot].is_some() {
            return Err(repeated_key(named.name, named.list.start.line));
        }
        used[slot] = Some(named);
    }
    Ok(used)
}

/// The common length of the columns in use, or with none in use that of the longest.
fn count_rows(lists: &[NamedList<'_>], slots: &Slots<'_>, outline: &Outline) -> Result<usize> {
    let rows_of = |list: &List| {
        if list.is_keyed {
            outline.keys.keys.len()
        } else {
            list.len
        }
    };
    let is_used = |named: &&NamedList<'_>| slots.index_of(named.name).is_some();
    let mut used = lists.iter().filter(is_used);
    let Some(first) = used.next() else {
        return Ok(outline.lists.iter().map(rows_of).max().unwrap_or(0));
    };
    let rows = rows_of(first.list);
    match used.find(|other| rows_of(other.list) != rows) {
        Some(other) => Err(unequal_lengths(
            first.name,
            rows,
            other.name,
            rows_of(other.list),
        )),
        None => Ok(rows),
    }
}

fn unequal_lengths(name: &str, length: usize, other: &str, other_length: usize) -> Error {
    let name = quoted(name);
    let values = counted(length, "value");
    let other = quoted(other);
    Error::trace(format!(
        "{name} has {values}, but {other} has {other_length}"
    ))
    .help("columns must be equally long; write null for a missing value")
}

/// The trace of a document with the names in `columns` and an array for each row in `data`, if it is one.
pub fn read_split(job: Job<'_>, outline: &Outline) -> Result<Option<Trace>> {
    let array = |name: &str| outline.list(name).filter(|list| !list.is_keyed);
    let Some(columns) = array("columns") else {
        return Ok(None);
    };
    let Some(data) = array("data").filter(|data| data.holds == ItemKind::Array) else {
        return Ok(None);
    };
    let mut heading = Heading::new(labels(job, columns, usize::MAX)?);
    let width = heading.names.len();
    let mut index = None;
    if let Some(list) = array(INDEX)
        && heading.add_index(&labels(job, list, 1)?.concat())
    {
        if list.len != data.len {
            return Err(unequal_lengths(&data.name, data.len, INDEX, list.len));
        }
        index = Some(list);
    }
    let names = heading.names.clone();
    let trace = job.run(heading, |slots, mut table| {
        // Each slot's place in a row. The row key follows the row's own values.
        let mut places = vec![None; slots.list.len()];
        for (place, name) in names.iter().enumerate() {
            table.meet(name);
            if let Some(slot) = slots.index_of(name)
                && places[slot].replace(place).is_some()
            {
                return Err(repeated_key(name, columns.start.line));
            }
        }
        let mut rows = OpenArray::new(job, data)?;
        let mut keys = index.map(|list| OpenArray::new(job, list)).transpose()?;
        for _ in 0..data.len {
            let row = rows.next()?;
            let text = standardised(row.value.text);
            let mut values = split_row(&text, width, row.line)?;
            if let Some(keys) = &mut keys {
                values.push(keys.next()?.value);
            }
            let value_of = |slot: usize| places[slot].map(|place| values[place]);
            slots.add_row(value_of, row.line, &mut table)?;
        }
        Ok(table)
    })?;
    Ok(Some(trace))
}

/// The values in the array `text`, of which there must be `width`.
fn split_row(text: &str, width: usize, line: u64) -> Result<Vec<JsonValue<'_>>> {
    let values = serde_json::from_str::<Vec<&RawValue>>(text);
    let values = values.map_err(|error| from_serde(&error, line, 0))?;
    if values.len() != width {
        let found = counted(values.len(), "value");
        let message = format!("the row has {found}, but `columns` has {width}");
        let error = Error::trace(message).on_line(line);
        return Err(error.help("write null for a missing value"));
    }
    let values = values
        .into_iter()
        .map(|raw| JsonValue::any(raw.get().as_bytes()));
    Ok(values.collect())
}
