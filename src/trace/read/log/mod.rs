//! Event logs as MonPoly, Hydra and Explanator2 write them: `@17 req ack()`.

mod arguments;
mod events;
mod keyed;
mod tokens;

use std::sync::Arc;

use events::{Events, mark, mark_in_row};
use keyed::KeyedParser;
use tokens::{LogToken, PlainLines, Tokens, whole_entries};

use super::blocks::Feed;
use super::checkpoint::Scan;
use super::parallel::{BlockParser, parse_blocks};
use super::plan::{Plan, StatedUnit};
use super::table::Table;
use super::{Format, ReadRequest, Source, TimeColumn};

use crate::error::Result;
use crate::notice::TableNotice;

use crate::trace::names::Matching;
use crate::trace::{Keyless, Names, Trace};

pub fn read(source: &Source, request: &ReadRequest<'_>) -> Result<Trace> {
    let options = request.options;
    let indices = &arguments::indices(&options.by)?;
    let keeps_times = options.time != TimeColumn::None;
    let scan = |plan: &Plan| {
        let feed = Feed::new(source, request)?;
        let empty = Table::new(&plan.columns, options);
        let table = if indices.is_empty() {
            let parser = LogParser {
                plan,
                keeps_times,
                fast: options.fast,
            };
            parse_blocks(feed, &empty, &parser, Scan::new(plan, options))?
        } else {
            let parser = KeyedParser {
                plan,
                indices,
                keeps_times,
                shares_keyless: options.keyless == Keyless::Share,
                fast: options.fast,
            };
            parse_blocks(feed, &empty, &parser, Scan::new(plan, options))?
        };
        let names = Names::new(table.names(), Matching::Events);
        Ok((table, names))
    };
    let (plan, table, names) = Plan::discover(Format::Events, &Names::default(), request, scan)?;
    let mut trace = plan.finish(table, names, StatedUnit::default(), request)?;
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
    fn whole_records(&self, text: &[u8]) -> usize {
        whole_entries(text)
    }

    fn parse(&self, text: &[u8], table: &mut Table) -> Result<u64> {
        let mut tokens = Tokens::new(text);
        let mut events = Events::new(self.plan);
        let mut plain = PlainLines::new();
        let mut has_arguments = false;
        while let Some(first) = tokens.peek() {
            let line = tokens.line;
            if first == b'@' && self.fast {
                tokens.plain_lines(&mut plain);
                if !plain.stamps().is_empty() {
                    self.add_plain_lines(&plain, line, &mut events, table)?;
                    continue;
                }
            }
            match tokens.take(first)? {
                LogToken::Stamp(stamp) => self.add_stamp(stamp, line, table)?,
                LogToken::Event(name) => {
                    mark(events.columns(name, table.rows > 0, line, table)?, table)
                }
                LogToken::Arguments(text) if !has_arguments && !text.trim_ascii().is_empty() => {
                    has_arguments = true;
                    table.notice(TableNotice::ArgumentsIgnored);
                }
                LogToken::Arguments(_) => {}
                LogToken::Command => table.notice(TableNotice::CommandsIgnored),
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

    fn add_plain_lines<'a>(
        &self,
        plain: &PlainLines<'a>,
        first_line: u64,
        events: &mut Events<'a>,
        table: &mut Table,
    ) -> Result<()> {
        if self.keeps_times {
            table.stamps.push_integers(plain.stamps())?;
        }
        let first_row = table.rows;
        table.end_rows(first_line, plain.stamps().len());
        for event in &plain.events {
            let line = first_line + event.index as u64;
            let columns = events.columns(event.name, true, line, table)?;
            mark_in_row(first_row + event.index, columns, table);
        }
        Ok(())
    }
}
