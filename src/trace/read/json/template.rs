//! The fast path for records: most have the same keys and spacing as the one before.

use std::ops::Range;

use super::record::{Routing, fields, standardised};
use crate::encoding::decode;
use crate::error::Result;
use crate::trace::read::plan::Plan;
use crate::trace::read::table::Table;

/// Reads records into a table, and remembers the shape of the last one that it had to parse in full.
#[derive(Default)]
pub struct Template {
    /// The text before each value, and the text after the last. None before the first record.
    between: Vec<Vec<u8>>,
    routing: Routing,
    values: Vec<Range<usize>>,
}

impl Template {
    /// Parses the record `text` in full and adds it.
    pub fn add_carefully(
        &mut self,
        text: &[u8],
        plan: &Plan,
        table: &mut Table,
        line: u64,
    ) -> Result<()> {
        let text = standardised(decode(text));
        let fields = fields(&text, line)?;
        self.routing = Routing::new(&fields, plan, table, line)?;
        self.between.clear();
        let mut at = 0;
        for (_, value) in &fields {
            let start = value.as_ptr().addr() - text.as_ptr().addr();
            self.between.push(text[at..start].into());
            at = start + value.len();
        }
        self.between.push(text[at..].into());
        self.routing
            .add(|index| fields[index].1.as_bytes(), table, line)
    }

    /// Adds the record that `text` starts with if it has the known shape and `ends` accepts its length.
    #[inline]
    pub fn add_alike(
        &mut self,
        text: &[u8],
        ends: impl Fn(usize) -> bool,
        table: &mut Table,
        line: u64,
    ) -> Result<Option<usize>> {
        let Some(length) = self.fit(text).filter(|&length| ends(length)) else {
            return Ok(None);
        };
        self.routing
            .add(|index| &text[self.values[index].clone()], table, line)?;
        Ok(Some(length))
    }

    #[inline]
    fn fit(&mut self, text: &[u8]) -> Option<usize> {
        let (last, before) = self.between.split_last()?;
        let mut at = 0;
        self.values.clear();
        for between in before {
            at += starts_with(&text[at..], between).then_some(between.len())?;
            let length = simple_value(&text[at..])?;
            self.values.push(at..at + length);
            at += length;
        }
        starts_with(&text[at..], last).then_some(at + last.len())
    }
}

/// As `text.starts_with(start)`, without the cost of a call for the few bytes of a key.
#[inline]
fn starts_with(text: &[u8], start: &[u8]) -> bool {
    let Some(text) = text.get(..start.len()) else {
        return false;
    };
    match start.len() {
        8..=16 => {
            text.first_chunk::<8>() == start.first_chunk()
                && text.last_chunk::<8>() == start.last_chunk()
        }
        4..8 => {
            text.first_chunk::<4>() == start.first_chunk()
                && text.last_chunk::<4>() == start.last_chunk()
        }
        1 => text[0] == start[0],
        _ => text == start,
    }
}

/// The length of the word, number or string of plain ASCII that `text` starts with, if it is valid JSON.
#[inline]
fn simple_value(text: &[u8]) -> Option<usize> {
    let digits = |from: usize| {
        Some(
            from + text
                .get(from..)?
                .iter()
                .take_while(|byte| byte.is_ascii_digit())
                .count(),
        )
        .filter(|&end| end > from)
    };
    match text {
        [b'f', b'a', b'l', b's', b'e', ..] => Some(5),
        [b't', b'r', b'u', b'e', ..] | [b'n', b'u', b'l', b'l', ..] => Some(4),
        [b'"', rest @ ..] => {
            let length = rest
                .iter()
                .position(|byte| matches!(byte, b'"' | b'\\' | ..0x20 | 0x80..))?;
            (rest[length] == b'"').then_some(length + 2)
        }
        _ => {
            let start = usize::from(text.first() == Some(&b'-'));
            let mut end = digits(start).filter(|&end| text[start] != b'0' || end == start + 1)?;
            if text.get(end) == Some(&b'.') {
                end = digits(end + 1)?;
            }
            if let Some(b'e' | b'E') = text.get(end) {
                end =
                    digits(end + 1 + usize::from(matches!(text.get(end + 1), Some(b'+' | b'-'))))?;
            }
            Some(end)
        }
    }
}
