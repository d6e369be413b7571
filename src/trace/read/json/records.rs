//! JSON objects as rows, and the files that have one on each line.

use super::dialect::standardised;
use super::faults::repeated_key;
use super::record::{Field, fields};
use super::shapes::Shapes;
use super::slots::Slots;
use super::value::JsonValue;
use crate::error::Result;
use crate::notice::TableNotice;
use crate::trace::read::blocks::{line_length, whole_lines};
use crate::trace::read::parallel::BlockParser;
use crate::trace::read::table::Table;

/// Adds records to a table, by the fast path once it knows their keys.
pub struct RecordReader<'a> {
    slots: &'a Slots<'a>,
    /// It stays empty if the fast path is off.
    shapes: Shapes,
    fast: bool,
}

/// A field that a record has from outside its own text, as from the key that it stands under.
#[derive(Clone, Copy)]
pub struct OuterField<'a> {
    pub name: &'a str,
    pub value: JsonValue<'a>,
}

impl<'a> RecordReader<'a> {
    pub fn new(slots: &'a Slots<'a>, fast: bool) -> Self {
        Self {
            slots,
            shapes: Shapes::new(slots),
            fast,
        }
    }

    /// The length of the record that `text` starts with, if the fast path can take it.
    #[inline(always)]
    pub fn match_record(&mut self, text: &[u8]) -> Option<usize> {
        self.shapes.match_record(text)
    }

    /// Adds the record that [`Self::match_record`] has just found in `text`.
    #[inline(always)]
    pub fn add_matched(&self, text: &[u8], line: u64, table: &mut Table) -> Result<()> {
        let value_of = |slot| self.shapes.value(text, slot);
        self.slots.add_row(value_of, line, table)
    }

    /// Adds the lines at the start of `text` that repeat the record just added, but for its first
    /// value. `line` is that of the last record, and the result is the text that is left.
    ///
    /// Only the first value is read. The other columns are extended at once.
    #[inline(always)]
    fn add_repeats<'t>(
        &mut self,
        mut text: &'t [u8],
        line: &mut u64,
        table: &mut Table,
    ) -> Result<&'t [u8]> {
        let first = self.shapes.first_slot();
        if !self.slots.has_times_only_in(first) {
            return Ok(text);
        }
        let mut count = 0;
        let mut outcome = Ok(());
        while let Some(length) = self.shapes.match_repeat(text)
            && let Some(rest) = after_line_end(&text[length..])
        {
            if let Some(slot) = first {
                let value = self.shapes.value(text, slot);
                outcome = self.slots.list[slot].put(value, *line + count + 1, table);
            }
            if outcome.is_err() {
                break;
            }
            count += 1;
            text = rest;
        }
        if count > 0 {
            self.slots.repeat_all_but(first, count as usize, table);
            table.end_rows(*line + 1, count as usize);
            *line += count;
        }
        outcome.map(|()| text)
    }

    /// Parses all of `text` as one record and adds it.
    pub fn add_carefully(
        &mut self,
        text: &[u8],
        outer: Option<OuterField<'_>>,
        line: u64,
        table: &mut Table,
    ) -> Result<()> {
        let text = standardised(text);
        let fields = fields(&text, line)?;
        let mut values = self.values_of(text.as_bytes(), &fields, line, table)?;
        if let Some(outer) = outer {
            table.meet(outer.name);
            if let Some(slot) = self.slots.index_of(outer.name) {
                values[slot].get_or_insert(outer.value);
            }
        }
        self.slots.add_row(|slot| values[slot], line, table)?;
        if self.fast {
            self.shapes.learn(text.as_bytes(), fields, self.slots);
        }
        Ok(())
    }

    /// The value for each slot. The table meets the names of all the fields.
    fn values_of<'t>(
        &self,
        text: &'t [u8],
        fields: &[Field],
        line: u64,
        table: &mut Table,
    ) -> Result<Vec<Option<JsonValue<'t>>>> {
        let mut values = vec![None; self.slots.list.len()];
        for field in fields {
            let name = field.name();
            table.meet(&name);
            self.warn_of_objects(field, table);
            let Some(slot) = self.slots.index_of(&name) else {
                continue;
            };
            if values[slot].is_some() {
                return Err(repeated_key(&name, line));
            }
            values[slot] = Some(JsonValue::any(&text[field.span.clone()]));
        }
        Ok(values)
    }

    /// Warns if `field` lies within an object that stands where a value in use is expected.
    fn warn_of_objects(&self, field: &Field, table: &mut Table) {
        for depth in 1..field.path.len() {
            let name = field.path[..depth].join(".");
            if self.slots.index_of(&name).is_some() {
                table.notice(TableNotice::ObjectForValue { name });
            }
        }
    }
}

/// Reads a block with one record on each line.
pub struct LineParser<'a> {
    pub slots: &'a Slots<'a>,
    pub fast: bool,
}

impl BlockParser for LineParser<'_> {
    fn whole_records(&self, text: &[u8]) -> usize {
        whole_lines(text)
    }

    fn parse(&self, mut text: &[u8], table: &mut Table) -> Result<u64> {
        let mut reader = RecordReader::new(self.slots, self.fast);
        let mut line = 0;
        while !text.is_empty() {
            line += 1;
            if let Some(length) = reader.match_record(text)
                && let Some(rest) = after_line_end(&text[length..])
            {
                reader.add_matched(text, line, table)?;
                text = rest;
                if reader.shapes.is_repeating() {
                    text = reader.add_repeats(text, &mut line, table)?;
                }
                continue;
            }
            let (record, rest) = text.split_at(line_length(text));
            if !record.trim_ascii().is_empty() {
                reader.add_carefully(record, None, line, table)?;
            }
            text = rest.get(1..).unwrap_or_default();
        }
        Ok(line)
    }
}

/// The next line on, if only blanks are left of this one.
#[inline(always)]
fn after_line_end(mut text: &[u8]) -> Option<&[u8]> {
    loop {
        match text {
            [b'\n', rest @ ..] => return Some(rest),
            [b' ' | b'\t' | b'\r', rest @ ..] => text = rest,
            _ => return None,
        }
    }
}
