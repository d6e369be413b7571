//! Event logs as MonPoly, Hydra and Explanator2 write them: `@17 req ack()`.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::blocks::Feed;
use super::number::fixed_digits;
use super::plan::Plan;
use super::table::Route;
use super::table::Table;
use super::{Format, ReadRequest, Source, TimeColumn};
use crate::encoding::decode;
use crate::error::{Error, Result};
use crate::notice::Notice;
use crate::text::quoted;
use crate::trace::names::Matching;
use crate::trace::{Names, Trace};

pub fn read(source: &Source, request: &ReadRequest<'_>) -> Result<Trace> {
    let scan = |plan: &Plan| {
        let parse = |text: &[u8], table: &mut Table| {
            let timed = request.options.time != TimeColumn::None;
            Scanner {
                text,
                at: 0,
                line: 1,
                plan,
                table,
                timed,
                routes: FxHashMap::default(),
                batch: [0; 128],
            }
            .run(request.options.fast)
        };
        let table = Feed::new(source, request)?.parse(
            Table::new(&plan.columns, request.options),
            whole_entries,
            parse,
        )?;
        let names = Names::new(table.names(), Matching::Events);
        Ok((table, names))
    };
    let (plan, table, names) = Plan::discover(Format::Events, &Names::default(), request, scan)?;
    let mut trace = plan.finish(table, names, None, request)?;
    for column in trace
        .columns
        .values_mut()
        .filter(|column| trace.names.resolve(&column.name).is_err())
    {
        let hint = trace
            .names
            .nearest(&column.name)
            .map(|near| format!("; did you mean {}?", quoted(near)));
        let warning = format!(
            "the event {} never occurs, so it is false everywhere{}",
            quoted(&column.name),
            hint.unwrap_or_default()
        );
        Arc::make_mut(column).notice = Some(Notice::Warning(warning));
    }
    Ok(trace)
}

/// The length of the entries before the last line that starts one, since an entry may run on.
fn whole_entries(text: &[u8]) -> usize {
    let starts =
        |end: &usize| text[end + 1..].iter().find(|byte| !b" \t".contains(byte)) == Some(&b'@');
    memchr::memrchr_iter(b'\n', text)
        .find(starts)
        .map_or(0, |end| end + 1)
}

struct Scanner<'a> {
    text: &'a [u8],
    at: usize,
    line: u64,
    plan: &'a Plan,
    table: &'a mut Table,
    timed: bool,
    routes: FxHashMap<&'a [u8], Route>,
    /// Room for the timestamps of consecutive lines.
    batch: [u64; 128],
}

impl<'a> Scanner<'a> {
    fn run(mut self, fast: bool) -> Result<u64> {
        while let Some(&byte) = self.text.get(self.at) {
            match byte {
                b'@' if fast && self.timed && self.plain_stamps()? => {}
                b'@' => self.stamp()?,
                b'\n' => (self.at, self.line) = (self.at + 1, self.line + 1),
                b' ' | b'\t' | b'\r' | b';' | b',' => self.at += 1,
                b'#' => drop(self.take(|byte| byte == b'\n')),
                b'(' => self.arguments()?,
                _ => self.event()?,
            }
        }
        let rows = self.table.rows;
        self.table
            .columns
            .iter_mut()
            .for_each(|column| column.pad_false(rows));
        Ok(self.line - 1)
    }

    fn take(&mut self, ends: impl Fn(u8) -> bool) -> &'a [u8] {
        let rest = &self.text[self.at..];
        let taken = &rest[..rest
            .iter()
            .position(|&byte| ends(byte))
            .unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    /// Takes timestamps of plain digits, one a line, up to the next event. Tells whether there was one.
    ///
    /// Neighbours have as many digits. Stepping by that number, and only checking it, lets the processor start on
    /// the next line before it has finished this one.
    fn plain_stamps(&mut self) -> Result<bool> {
        let mut rest = &self.text[self.at..];
        let length = rest
            .iter()
            .skip(1)
            .take(15)
            .take_while(|byte| byte.is_ascii_digit())
            .count();
        let (mut count, mut end) = (0, b'\n');
        while (1..15).contains(&length)
            && end == b'\n'
            && let (Some(slot), Some([b'@', window @ ..])) =
                (self.batch.get_mut(count), rest.first_chunk::<17>())
            && let (Some(value), next @ (b'\n' | b' ' | b'\r')) =
                (fixed_digits(window, length), window[length])
        {
            (*slot, count, end, rest) = (value, count + 1, next, &rest[length + 2..]);
        }
        self.table
            .stamps
            .push_integers(&self.batch[..count], self.line)?;
        self.table.rows += count;
        (self.at, self.line) = (
            self.text.len() - rest.len(),
            self.line + count as u64 - u64::from(end != b'\n'),
        );
        Ok(count > 0)
    }

    fn stamp(&mut self) -> Result<()> {
        self.at += 1;
        self.take(|byte| byte != b' ' && byte != b'\t');
        let stamp = self.take(|byte| byte.is_ascii_whitespace() || byte == b';');
        if self.timed {
            self.table
                .stamps
                .push(stamp, &mut self.table.marks, self.line)?;
        }
        self.table.rows += 1;
        Ok(())
    }

    fn event(&mut self) -> Result<()> {
        let name = self.take(|byte| byte.is_ascii_whitespace() || b"(;,@".contains(&byte));
        let columns = match self.routes.get(name) {
            Some(route) => route.columns.clone(),
            None => self.meet(name)?.columns,
        };
        for column in &mut self.table.columns[columns] {
            if column.len() < self.table.rows {
                column.pad_false(self.table.rows - 1);
                column.push(b"1", &mut self.table.marks, self.line)?;
            }
        }
        Ok(())
    }

    /// Checks a name on its first appearance in the block, and gives its route.
    #[cold]
    fn meet(&mut self, name: &'a [u8]) -> Result<Route> {
        let decoded = decode(name);
        if name.is_empty()
            || decoded.contains([')', '=', '"'])
            || decoded.contains(char::is_control)
            || self.table.rows == 0
        {
            let found = quoted(&decode(if name.is_empty() {
                &self.text[self.at..=self.at]
            } else {
                name
            }));
            let error = Error::trace(format!(
                "expected a timestamp or an event's name, but found {found}"
            ));
            return Err(error
                .on_line(self.line)
                .help("an entry reads `@17 req ack()`; values need CSV or JSON"));
        }
        self.table.meet(&decoded);
        Ok(self
            .routes
            .entry(name)
            .or_insert(self.plan.route(&decoded).cloned().unwrap_or_default())
            .clone())
    }

    /// Skips a list of arguments, which must end on its line.
    fn arguments(&mut self) -> Result<()> {
        let (start, mut depth, mut in_string, mut escaped) = (self.at, 0usize, false, false);
        while let Some(&byte) = self.text.get(self.at).filter(|&&byte| byte != b'\n') {
            self.at += 1;
            match byte {
                _ if escaped => escaped = false,
                b'\\' => escaped = true,
                b'"' => in_string = !in_string,
                b'(' if !in_string => depth += 1,
                b')' if !in_string => depth -= 1,
                _ => {}
            }
            if depth == 0 {
                if !self.text[start + 1..self.at - 1].trim_ascii().is_empty() {
                    self.table
                        .notice(crate::notice::TableNotice::ArgumentsIgnored);
                }
                return Ok(());
            }
        }
        Err(Error::trace("an event's arguments have no closing `)`")
            .on_line(self.line)
            .help("close them on the same line"))
    }
}
