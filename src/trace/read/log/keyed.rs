//! An event log whose arguments are keys. An entry makes a row for each key that it mentions.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::arguments::argument;
use super::events::{Events, mark};
use super::tokens::{LogToken, Tokens, whole_entries};
use crate::error::Result;
use crate::notice::TableNotice;
use crate::trace::cases::{Key, KeyList};
use crate::trace::read::parallel::BlockParser;
use crate::trace::read::plan::Plan;
use crate::trace::read::table::Table;

/// Reads the entries of a block, and puts the key of each row into the table.
pub struct KeyedParser<'a> {
    pub plan: &'a Plan,
    /// The indices of the arguments that make up a key.
    pub indices: &'a [usize],
    pub keeps_times: bool,
    pub shares_keyless: bool,
    pub fast: bool,
}

/// A timestamp with the events read after it so far. An event counts once for each of its tuples.
#[derive(Default)]
struct Entry<'a> {
    stamp: Option<&'a [u8]>,
    line: u64,
    /// By event.
    keys: KeyList,
    /// By event: the table's columns for its name.
    columns: Vec<Range<usize>>,
}

impl BlockParser for KeyedParser<'_> {
    fn whole_records(&self, text: &[u8]) -> usize {
        whole_entries(text)
    }

    fn parse(&self, text: &[u8], table: &mut Table) -> Result<u64> {
        let mut tokens = Tokens::new(text);
        let mut events = Events::new(self.plan);
        let mut entry = Entry::default();
        // Those of the last event, to which any further tuple belongs.
        let mut columns = 0..0;
        let takes_plain_entries = self.fast && self.indices == [0];
        while let Some(first) = tokens.peek() {
            if first == b'@' {
                self.add_rows(&entry, table)?;
                if takes_plain_entries {
                    self.add_plain_entries(&mut tokens, &mut events, table)?;
                }
            }
            let line = tokens.line;
            match tokens.take(first)? {
                LogToken::Stamp(stamp) => {
                    entry.restart(stamp, line);
                    columns = 0..0;
                }
                LogToken::Event(name) => {
                    columns = events.columns(name, entry.stamp.is_some(), line, table)?;
                    if tokens.peek() != Some(b'(') {
                        entry.keys.push(Key::NONE);
                        entry.columns.push(columns.clone());
                    }
                }
                LogToken::Arguments(list) => {
                    let parts = self.indices.iter().map(|&index| argument(list, index));
                    entry.keys.push_parts(parts);
                    entry.columns.push(columns.clone());
                }
                LogToken::Command => table.notice(TableNotice::CommandsIgnored),
            }
        }
        self.add_rows(&entry, table)?;
        for column in &mut table.columns {
            column.pad_false(table.rows);
        }
        Ok(tokens.line - 1)
    }
}

impl KeyedParser<'_> {
    /// Takes entries for as long as they are plain. It stops before the `@` of another.
    fn add_plain_entries<'t>(
        &self,
        tokens: &mut Tokens<'t>,
        events: &mut Events<'t>,
        table: &mut Table,
    ) -> Result<()> {
        while let Some(entry) = tokens.plain_entry() {
            let line = tokens.line - 1;
            if self.keeps_times {
                table.stamps.push_integer(entry.stamp.into())?;
            }
            table.keys.waiting.push_ascii(entry.argument);
            table.end_row(line);
            mark(events.columns(entry.name, true, line, table)?, table);
        }
        Ok(())
    }

    #[inline]
    fn add_rows(&self, entry: &Entry<'_>, table: &mut Table) -> Result<()> {
        if entry.stamp.is_none() {
            return Ok(());
        }
        match entry.columns.len() {
            0 => self.add_row(entry, Key::NONE, [], table),
            1 => self.add_row(entry, entry.keys.get(0), [0], table),
            _ => self.add_several_rows(entry, table),
        }
    }

    /// The events without a key make the first row. If rows are shared, the others have them too.
    fn add_several_rows(&self, entry: &Entry<'_>, table: &mut Table) -> Result<()> {
        let mut keyless = Vec::new();
        let mut groups: Vec<Vec<usize>> = Vec::new();
        let mut group_of_key = FxHashMap::default();
        for (event, key) in entry.keys.iter().enumerate() {
            if key == Key::NONE {
                keyless.push(event);
                continue;
            }
            let group = *group_of_key.entry(key).or_insert(groups.len());
            if group == groups.len() {
                groups.push(Vec::new());
            }
            groups[group].push(event);
        }
        let keyless_row = table.rows;
        if !keyless.is_empty() {
            self.add_row(entry, Key::NONE, keyless.iter().copied(), table)?;
        }
        if !self.shares_keyless {
            keyless.clear();
        }
        for own in groups {
            let events = own.iter().chain(&keyless).copied();
            self.add_row(entry, entry.keys.get(own[0]), events, table)?;
            if !keyless.is_empty() {
                table.keys.merge_last_with(keyless_row);
            }
        }
        Ok(())
    }

    /// Adds a row in which the entry's `events` hold.
    #[inline]
    fn add_row(
        &self,
        entry: &Entry<'_>,
        key: Key<'_>,
        events: impl IntoIterator<Item = usize>,
        table: &mut Table,
    ) -> Result<()> {
        if self.keeps_times
            && let Some(stamp) = entry.stamp
        {
            table.stamps.push(stamp, &mut table.marks, entry.line)?;
        }
        table.keys.waiting.push(key);
        table.end_row(entry.line);
        for event in events {
            mark(entry.columns[event].clone(), table);
        }
        Ok(())
    }
}

impl<'a> Entry<'a> {
    fn restart(&mut self, stamp: &'a [u8], line: u64) {
        self.stamp = Some(stamp);
        self.line = line;
        self.keys.clear();
        self.columns.clear();
    }
}
