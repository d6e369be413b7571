//! Event logs as MonPoly, Hydra and Explanator2 write them: `@17 req ack()`.

mod tokens;

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use tokens::{Token, Tokens, starts_entry};

use super::blocks::Feed;
use super::parallel::{BlockParser, parse_blocks};
use super::plan::Plan;
use super::table::Table;
use super::{Format, ReadRequest, Source, TimeColumn};
use crate::encoding::decode;
use crate::error::{Error, Result};
use crate::notice::TableNotice;
use crate::text::quoted;
use crate::trace::names::Matching;
use crate::trace::{Names, Trace};

/// The most timestamps that the fast path takes at once.
const STAMP_BATCH: usize = 128;

pub fn read(source: &Source, request: &ReadRequest<'_>) -> Result<Trace> {
    let options = request.options;
    let scan = |plan: &Plan| {
        let parser = LogParser {
            plan,
            keeps_times: options.time != TimeColumn::None,
            fast: options.fast,
        };
        let empty = Table::new(&plan.columns, options);
        let table = parse_blocks(Feed::new(source, request)?, &empty, &parser)?;
        let names = Names::new(table.names(), Matching::Events);
        Ok((table, names))
    };
    let (plan, table, names) = Plan::discover(Format::Events, &Names::default(), request, scan)?;
    let mut trace = plan.finish(table, names, None, request)?;
    warn_of_absent_events(&mut trace);
    Ok(trace)
}

fn warn_of_absent_events(trace: &mut Trace) {
    for column in Arc::make_mut(&mut trace.columns).values_mut() {
        if trace.names.resolve(&column.name).is_ok() {
            continue;
        }
        let notice = TableNotice::EventNeverOccurs {
            name: column.name.clone(),
            nearest: trace.names.nearest(&column.name).map(str::to_owned),
        };
        Arc::make_mut(column).notice = Some(notice.into());
    }
}

/// Reads the entries of a block. An entry is a timestamp with the events after it, and makes one row.
struct LogParser<'a> {
    plan: &'a Plan,
    keeps_times: bool,
    fast: bool,
}

impl BlockParser for LogParser<'_> {
    /// Everything before the last line that starts an entry, since an entry may run on.
    fn whole_records(&self, text: &[u8]) -> usize {
        let mut line_starts = memchr::memrchr_iter(b'\n', text).map(|end| end + 1);
        let last_entry = line_starts.find(|&start| starts_entry(&text[start..]));
        last_entry.unwrap_or(0)
    }

    fn parse(&self, text: &[u8], table: &mut Table) -> Result<u64> {
        let mut tokens = Tokens::new(text);
        let mut events = Events {
            plan: self.plan,
            columns: FxHashMap::default(),
        };
        let mut stamps = [0; STAMP_BATCH];
        let mut has_arguments = false;
        while let Some(first) = tokens.peek() {
            let line = tokens.line;
            if first == b'@' && self.fast {
                let count = tokens.plain_stamps(&mut stamps);
                if count > 0 {
                    self.add_plain_stamps(&stamps[..count], line, table)?;
                    continue;
                }
            }
            match tokens.take(first)? {
                Token::Stamp(stamp) => self.add_stamp(stamp, line, table)?,
                Token::Event(name) => events.add(name, line, table)?,
                Token::Arguments(text) if !has_arguments && !text.trim_ascii().is_empty() => {
                    has_arguments = true;
                    table.notice(TableNotice::ArgumentsIgnored);
                }
                Token::Arguments(_) => {}
                Token::Command => table.notice(TableNotice::CommandsIgnored),
            }
        }
        for column in &mut table.columns {
            column.pad_false(table.rows);
        }
        Ok(tokens.line - 1)
    }
}

impl LogParser<'_> {
    fn add_stamp(&self, stamp: &[u8], line: u64, table: &mut Table) -> Result<()> {
        if self.keeps_times {
            table.stamps.push(stamp, &mut table.marks, line)?;
        }
        table.end_row(line);
        Ok(())
    }

    #[inline]
    fn add_plain_stamps(&self, stamps: &[u64], first_line: u64, table: &mut Table) -> Result<()> {
        if self.keeps_times {
            table.stamps.push_integers(stamps)?;
        }
        table.end_rows(first_line, stamps.len());
        Ok(())
    }
}

/// The events that a block has had so far.
struct Events<'a> {
    plan: &'a Plan,
    /// The table's columns for each name, which are none if it is not in use.
    columns: FxHashMap<&'a [u8], Range<usize>>,
}

impl<'a> Events<'a> {
    /// Makes an event true in the last row.
    #[inline]
    fn add(&mut self, name: &'a [u8], line: u64, table: &mut Table) -> Result<()> {
        let columns = match self.columns.get(name) {
            Some(columns) => columns.clone(),
            None => self.meet(name, line, table)?,
        };
        for column in &mut table.columns[columns] {
            // An entry may name an event more than once.
            if column.len() < table.rows {
                column.pad_false(table.rows - 1);
                column.push(b"1", &mut table.marks, line)?;
            }
        }
        Ok(())
    }

    /// Checks a name on its first appearance in the block, and gives its columns.
    #[cold]
    fn meet(&mut self, name: &'a [u8], line: u64, table: &mut Table) -> Result<Range<usize>> {
        let text = decode(name);
        let is_foreign = |c: char| c.is_control() || matches!(c, ')' | '=' | '"');
        if text.is_empty() || text.contains(is_foreign) || table.rows == 0 {
            let found = quoted(&text);
            let message = format!("expected a timestamp or an event's name, but found {found}");
            let error = Error::trace(message).on_line(line);
            return Err(error.help("an entry reads `@17 req ack()`; values need CSV or JSON"));
        }
        table.meet(&text);
        let route = self.plan.route(&text);
        let columns = route.map_or(0..0, |route| route.columns.clone());
        self.columns.insert(name, columns.clone());
        Ok(columns)
    }
}
