//! JSON that is not one object a line: telling its form, and reading the forms that are lists of records.

use super::columns;
use super::cursor::{Bookmark, JsonCursor};
use super::dialect::standardised;
use super::job::{Heading, INDEX, Job};
use super::keys::{FrameIndex, KeyKind};
use super::outline::{ItemKind, List, Outline};
use super::record::{Field, fields};
use super::records::{OuterField, RecordReader};
use super::value::JsonValue;
use crate::error::{Error, Result};
use crate::notice::TableNotice;
use crate::text::quoted;
use crate::trace::Trace;
use crate::trace::read::table::Table;

pub fn read(job: Job<'_>) -> Result<Trace> {
    job.request
        .progress
        .begin("looking through", job.source.len());
    let mut cursor = job.cursor(Bookmark::START)?;
    if cursor.peek()? == Some(b'[') {
        return read_record_arrays(job);
    }
    if has_records_under_row_keys(job)? {
        return read_keyed_records(job, Bookmark::START);
    }
    let outline = Outline::of_object(&mut cursor)?;
    let is_one_object = cursor.peek()?.is_none();
    if !is_one_object || outline.lists.is_empty() {
        return read_record_sequence(job);
    }
    if let Some(trace) = columns::read_split(job, &outline)? {
        return Ok(trace);
    }
    match list_of_records(job, &outline)? {
        Some(list) if list.is_keyed => read_keyed_records(job, list.start),
        Some(list) => read_record_list(job, &outline, list),
        None => columns::read(job, &outline),
    }
}

/// Whether the document starts like `{"0": {"req":`, which is pandas' orient `index`.
fn has_records_under_row_keys(job: Job<'_>) -> Result<bool> {
    let mut cursor = job.cursor(Bookmark::START)?;
    let Some(outer) = first_key(&mut cursor)? else {
        return Ok(false);
    };
    if KeyKind::of(&outer).is_none() {
        return Ok(false);
    }
    let inner = first_key(&mut cursor)?;
    Ok(inner.is_some_and(|inner| KeyKind::of(&inner).is_none()))
}

/// If an object with a member comes next, moves to that member's value and gives its key.
fn first_key(cursor: &mut JsonCursor<'_>) -> Result<Option<String>> {
    if cursor.peek()? != Some(b'{') {
        return Ok(None);
    }
    let mut members = cursor.enter()?;
    if !cursor.next_item(&mut members)? {
        return Ok(None);
    }
    cursor.key().map(Some)
}

/// The one list of objects. Lists of values beside it describe the file, as its tags or units do.
fn list_of_records<'o>(job: Job<'_>, outline: &'o Outline) -> Result<Option<&'o List>> {
    let is_needed = |list: &List| job.request.needs.iter().any(|need| need.name == list.name);
    let mut records = None;
    let mut has_rival = false;
    for list in &outline.lists {
        // pandas' orient `table` describes its columns there.
        if list.name.starts_with("schema.") && outline.list("data").is_some() {
            continue;
        }
        if list.holds != ItemKind::Object {
            has_rival = has_rival || is_needed(list);
            continue;
        }
        if has_rival {
            let name = quoted(&list.name);
            let message = format!("{name} is a second list, so the positions are not certain");
            let error = Error::trace(message).on_line(list.start.line);
            return Err(error.help("keep one array of objects, or one array for each column"));
        }
        records = Some(list);
        has_rival = true;
    }
    Ok(records)
}

/// A record's text and its fields, to plan by.
struct Sample {
    text: String,
    fields: Vec<Field>,
}

impl Sample {
    fn of(record: &[u8], line: u64) -> Result<Self> {
        let text = standardised(record).into_owned();
        let fields = fields(&text, line)?;
        Ok(Self { text, fields })
    }

    /// Takes the record that comes next.
    fn take(cursor: &mut JsonCursor<'_>) -> Result<Self> {
        if cursor.peek()? == Some(b'[') {
            let error = Error::trace("the rows are arrays, so their values have no names");
            let help = "write an object for each row; in pandas, to_json(orient=\"records\")";
            return Err(error.on_line(cursor.place().line).help(help));
        }
        let line = cursor.place().line;
        Self::of(cursor.value()?.text, line)
    }

    /// The first record of the array at `start`, or one without fields if the array is empty.
    fn first_in_array(job: Job<'_>, start: Bookmark) -> Result<Self> {
        let mut cursor = job.cursor(start)?;
        let mut items = cursor.enter()?;
        if cursor.next_item(&mut items)? {
            Self::take(&mut cursor)
        } else {
            Self::of(b"{}", start.line)
        }
    }

    fn heading(&self) -> Heading {
        Heading::new(self.fields.iter().map(Field::name).collect())
    }

    fn value(&self, name: &str) -> Option<JsonValue<'_>> {
        let field = self.fields.iter().find(|field| field.name() == name)?;
        Some(JsonValue::any(self.text[field.span.clone()].as_bytes()))
    }
}

/// Takes the record that starts at `cursor`.
fn add_record(
    cursor: &mut JsonCursor<'_>,
    reader: &mut RecordReader<'_>,
    table: &mut Table,
) -> Result<()> {
    let line = cursor.place().line;
    let Some(length) = reader.match_record(cursor.buffered()) else {
        return reader.add_carefully(cursor.value()?.text, None, line, table);
    };
    reader.add_matched(cursor.buffered(), line, table)?;
    cursor.advance(length);
    Ok(())
}

/// Takes the array of records that comes next.
fn add_array(
    cursor: &mut JsonCursor<'_>,
    reader: &mut RecordReader<'_>,
    table: &mut Table,
) -> Result<()> {
    let mut items = cursor.enter()?;
    while cursor.next_item(&mut items)? {
        add_record(cursor, reader, table)?;
    }
    Ok(())
}

/// A document that is an array of records, or several as after appending one file to another.
fn read_record_arrays(job: Job<'_>) -> Result<Trace> {
    let heading = Sample::first_in_array(job, Bookmark::START)?.heading();
    job.run(heading, |slots, mut table| {
        let mut cursor = job.cursor(Bookmark::START)?;
        let mut reader = RecordReader::new(slots, job.request.options.fast);
        while let Some(next) = cursor.peek()? {
            if next != b'[' {
                return Err(cursor.unexpected("nothing more after the array"));
            }
            add_array(&mut cursor, &mut reader, &mut table)?;
        }
        Ok(table)
    })
}

/// One record, or several that each take more than a line.
fn read_record_sequence(job: Job<'_>) -> Result<Trace> {
    let heading = Sample::take(&mut job.cursor(Bookmark::START)?)?.heading();
    job.run(heading, |slots, mut table| {
        let mut cursor = job.cursor(Bookmark::START)?;
        let mut reader = RecordReader::new(slots, job.request.options.fast);
        while cursor.peek()?.is_some() {
            add_record(&mut cursor, &mut reader, &mut table)?;
        }
        Ok(table)
    })
}

/// An array of records under a key. In pandas' orient `table`, the schema says which field has the row keys.
fn read_record_list(job: Job<'_>, outline: &Outline, list: &List) -> Result<Trace> {
    let sample = Sample::first_in_array(job, list.start)?;
    let mut heading = sample.heading();
    if let Some(primary_key) = outline.list("schema.primaryKey")
        && let [name] = &columns::labels(job, primary_key, usize::MAX)?[..]
        && let Some(first_key) = sample.value(name)
    {
        heading.set_index(name, &first_key.label(list.start.line)?);
    }
    job.run(heading, |slots, mut table| {
        let mut reader = RecordReader::new(slots, job.request.options.fast);
        add_array(&mut job.cursor(list.start)?, &mut reader, &mut table)?;
        for name in &outline.singles {
            if slots.index_of(name).is_some() {
                table.notice(TableNotice::ValueBesideList {
                    name: name.clone(),
                    list: list.name.clone(),
                });
            }
        }
        Ok(table)
    })
}

/// A record that is kept until the order of the rows is known.
struct KeptRecord {
    text: Box<[u8]>,
    line: u64,
}

/// An object with a record under each row key.
fn read_keyed_records(job: Job<'_>, start: Bookmark) -> Result<Trace> {
    let mut cursor = job.cursor(start)?;
    let mut members = cursor.enter()?;
    let mut keys = FrameIndex::default();
    let mut records = Vec::new();
    while cursor.next_item(&mut members)? {
        keys.add(cursor.key()?, records.len());
        let line = cursor.place().line;
        let text = cursor.value()?.text.into();
        records.push(KeptRecord { text, line });
    }
    if start == Bookmark::START && cursor.peek()?.is_some() {
        return read_record_sequence(job);
    }
    let Some(first) = records.first() else {
        return read_record_sequence(job);
    };
    let mut heading = Sample::of(&first.text, first.line)?.heading();
    let has_index = heading.add_index(&keys.keys[0]);
    let order = keys.order(heading.times(&job.request.options.time));
    job.run(heading, |slots, mut table| {
        let mut reader = RecordReader::new(slots, false);
        for &row in &order.rows {
            job.request
                .progress
                .advance(records[row].text.len() as u64)?;
            let key = keys.as_json(row);
            let index = has_index.then_some(OuterField {
                name: INDEX,
                value: JsonValue::any(key.as_bytes()),
            });
            reader.add_carefully(&records[row].text, index, records[row].line, &mut table)?;
        }
        if let Some(notice) = &order.notice {
            table.notice(notice.clone());
        }
        Ok(table)
    })
}
