//! Single JSON values: finding where one ends, and putting it into a table.

use serde::de::IgnoredAny;

use super::dialect::{standardised, string_length};
use super::faults::from_serde;
use crate::error::Result;
use crate::trace::read::table::{Route, Table};

/// A valid value as it is written.
#[derive(Clone, Copy)]
pub struct JsonValue<'a> {
    pub text: &'a [u8],
    /// Set only for a number, a word, or a string of ASCII without escapes. Such a value needs no decoding.
    pub is_plain: bool,
}

impl<'a> JsonValue<'a> {
    /// A value of which nothing more is known.
    pub fn any(text: &'a [u8]) -> Self {
        Self {
            text,
            is_plain: false,
        }
    }

    /// Adds the value wherever `route` leads.
    #[inline(always)]
    pub fn put(self, route: &Route, line: u64, table: &mut Table) -> Result<()> {
        if !self.is_plain {
            return self.put_decoded(route, line, table);
        }
        match self.text {
            [b'"', string @ .., _] => table.put_string(route, string, line),
            [b'n' | b'N', ..] => table.put(route, b"", line),
            literal => table.put_literal(route, literal, line),
        }
    }

    fn put_decoded(self, route: &Route, line: u64, table: &mut Table) -> Result<()> {
        let text = standardised(self.text);
        match text.as_bytes() {
            [b'"', ..] => table.put_string(route, self.label(line)?.as_bytes(), line),
            b"null" => table.put(route, b"", line),
            nested @ [b'[' | b'{', ..] => table.put(route, nested, line),
            literal => table.put_literal(route, literal, line),
        }
    }

    /// The content of a string, or the text of any other value.
    pub fn label(self, line: u64) -> Result<String> {
        let text = standardised(self.text);
        if !text.starts_with('"') {
            return Ok(text.into_owned());
        }
        serde_json::from_str(&text).map_err(|error| from_serde(&error, line, 0))
    }
}

/// The length of the word, number or string of ASCII without escapes that `text` starts with, if it is valid.
#[inline(always)]
pub fn plain_length(text: &[u8]) -> Option<usize> {
    match text {
        [b'"', ..] => plain_string_length(text),
        [b'f', b'a', b'l', b's', b'e', ..] => Some(5),
        [b't', b'r', b'u', b'e', ..] | [b'n', b'u', b'l', b'l', ..] => Some(4),
        [b'N', b'a', b'N', ..] => Some(3),
        _ => number_length(text),
    }
}

/// Looks at eight bytes at a time for the first that is not ordinary, which must be the closing quote.
#[inline(always)]
fn plain_string_length(text: &[u8]) -> Option<usize> {
    const ONES: u64 = 0x0101_0101_0101_0101;
    const HIGH_BITS: u64 = ONES * 0x80;
    let mut at = 1;
    while let Some(bytes) = text[at..].first_chunk() {
        let word = u64::from_le_bytes(*bytes);
        // Subtracting sets a byte's high bit if the byte was smaller. A borrow disturbs only later bytes.
        let quotes = (word ^ (ONES * u64::from(b'"'))).wrapping_sub(ONES);
        let backslashes = (word ^ (ONES * u64::from(b'\\'))).wrapping_sub(ONES);
        let controls = word.wrapping_sub(ONES * u64::from(b' '));
        let special = (quotes | backslashes | controls | word) & HIGH_BITS;
        if special != 0 {
            at += special.trailing_zeros() as usize / 8;
            return (text[at] == b'"').then_some(at + 1);
        }
        at += 8;
    }
    let is_special = |byte: &u8| matches!(byte, b'"' | b'\\' | ..b' ' | 0x80..);
    at += text[at..].iter().position(is_special)?;
    (text[at] == b'"').then_some(at + 1)
}

#[inline(always)]
fn number_length(text: &[u8]) -> Option<usize> {
    let start = usize::from(text.first() == Some(&b'-'));
    let mut end = end_of_digits(text, start)?;
    if text[start] == b'0' && end > start + 1 {
        return None;
    }
    if text.get(end) == Some(&b'.') {
        end = end_of_digits(text, end + 1)?;
    }
    if let Some(b'e' | b'E') = text.get(end) {
        let has_sign = matches!(text.get(end + 1), Some(b'+' | b'-'));
        end = end_of_digits(text, end + 1 + usize::from(has_sign))?;
    }
    Some(end)
}

/// Where the digits from `start` on end, if there is at least one.
#[inline(always)]
fn end_of_digits(text: &[u8], start: usize) -> Option<usize> {
    let mut end = start;
    while text.get(end).is_some_and(u8::is_ascii_digit) {
        end += 1;
    }
    (end > start).then_some(end)
}

/// The length of the string or array that `text` starts with, if it is standard JSON in UTF-8 on one line.
pub fn checked_length(text: &[u8]) -> Option<usize> {
    if !matches!(text.first(), Some(b'"' | b'[')) {
        return None;
    }
    let mut values = serde_json::Deserializer::from_slice(text).into_iter::<IgnoredAny>();
    values.next()?.ok()?;
    let value = std::str::from_utf8(&text[..values.byte_offset()]).ok()?;
    (!value.contains('\n')).then_some(value.len())
}

/// Where the value that `text` starts with would end if it were valid, or none if `text` may end before it does.
pub fn apparent_length(text: &[u8]) -> Option<usize> {
    match text.first()? {
        b'"' => string_length(text),
        b'[' | b'{' => bracketed_length(text),
        _ => {
            let is_part = |byte: &u8| byte.is_ascii_alphanumeric() || b"+-.".contains(byte);
            let length = text.iter().position(|byte| !is_part(byte))?;
            Some(length.max(1))
        }
    }
}

fn bracketed_length(text: &[u8]) -> Option<usize> {
    let mut depth = 0usize;
    let mut at = 0;
    loop {
        match text.get(at)? {
            b'"' => at += string_length(&text[at..])? - 1,
            b'[' | b'{' => depth += 1,
            b']' | b'}' if depth == 1 => return Some(at + 1),
            b']' | b'}' => depth -= 1,
            _ => {}
        }
        at += 1;
    }
}
