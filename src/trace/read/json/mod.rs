//! JSON: one object a line, an array of objects, or an object of columns.

mod dialect;
mod document;
mod record;
mod template;

use std::io::Read;

use record::{fields, standardised};
use template::Template;

use super::blocks::{Feed, MAX_LINE, whole_lines};
use super::plan::Plan;
use super::table::Table;
use super::{Format, ReadRequest, Source};
use crate::encoding::decode;
use crate::error::Result;
use crate::trace::names::Matching;
use crate::trace::{Names, Trace};

pub fn read(source: &Source, request: &ReadRequest<'_>) -> Result<Trace> {
    let (by_line, keys) = look_ahead(source)?;
    let scan = |plan: &Plan| {
        let table = match by_line {
            true => {
                let parse = |text: &[u8], table: &mut Table| {
                    parse_lines(text, plan, request.options.fast, table)
                };
                Feed::new(source, request)?.parse(
                    Table::new(&plan.columns, request.options),
                    whole_lines,
                    parse,
                )?
            }
            false => document::scan(source, plan, request, request.options.fast)?,
        };
        let names = Names::new(table.names(), Matching::Columns);
        Ok((table, names))
    };
    let (plan, table, names) = Plan::discover(
        Format::Json,
        &Names::new(keys, Matching::Columns),
        request,
        scan,
    )?;
    plan.finish(table, names, None, request)
}

/// Whether the file has one object a line, and the keys of its first record as far as they can be seen.
fn look_ahead(source: &Source) -> Result<(bool, Vec<String>)> {
    let (mut input, mut head) = (source.text()?, Vec::new());
    let first_line = |head: &[u8]| {
        let text = head.trim_ascii();
        memchr::memchr2(b'\n', b'\r', text).map(|end| text[..end].to_vec())
    };
    while first_line(&head).is_none()
        && head.len() <= MAX_LINE
        && !head.trim_ascii().starts_with(b"[")
    {
        let more = head.len().clamp(16 << 10, 1 << 20) as u64;
        if input
            .by_ref()
            .take(more)
            .read_to_end(&mut head)
            .map_err(|cause| source.failed(&cause))?
            == 0
        {
            break;
        }
    }
    let keys = |text: &[u8]| {
        Some(
            fields(&standardised(decode(text)), 1)
                .ok()?
                .into_iter()
                .map(|field| field.0)
                .collect(),
        )
    };
    if let Some(keys) = first_line(&head).and_then(|line| keys(&line)) {
        return Ok((true, keys));
    }
    let items = head
        .trim_ascii()
        .strip_prefix(b"[")
        .map(serde_json::Deserializer::from_slice);
    let first = items.and_then(|items| {
        items
            .into_iter::<&serde_json::value::RawValue>()
            .next()?
            .ok()
    });
    Ok((
        false,
        first
            .and_then(|item| keys(item.get().as_bytes()))
            .unwrap_or_default(),
    ))
}

fn parse_lines(mut text: &[u8], plan: &Plan, fast: bool, table: &mut Table) -> Result<u64> {
    let (mut template, mut line) = (Template::default(), 0);
    while !text.is_empty() {
        line += 1;
        let ends = |length: usize| text.get(length) == Some(&b'\n');
        let alike = if fast {
            template.add_alike(text, ends, table, line)?
        } else {
            None
        };
        let length = alike
            .or_else(|| memchr::memchr(b'\n', text))
            .unwrap_or(text.len());
        if alike.is_none() && !text[..length].trim_ascii().is_empty() {
            template.add_carefully(&text[..length], plan, table, line)?;
        }
        text = text.get(length + 1..).unwrap_or_default();
    }
    Ok(line)
}
