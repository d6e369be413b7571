//! JSON as Python and Windows write it, turned into the standard kind.

use std::borrow::Cow;

use crate::encoding::decode;

/// Python's bare words, and what JSON has for them. `1e999` is a number too large for a float.
const REPLACEMENTS: [(&str, &str); 2] = [("NaN", "null"), ("Infinity", "1e999")];

/// `bytes` as standard JSON: in UTF-8, and without bare `NaN` and `Infinity`.
pub fn standardised(bytes: &[u8]) -> Cow<'_, str> {
    let text = decode(bytes);
    if !REPLACEMENTS.iter().any(|(word, _)| text.contains(word)) {
        return text;
    }
    let mut standard = String::with_capacity(text.len());
    let mut rest = &*text;
    while let Some(start) = rest.find(['"', 'N', 'I']) {
        standard.push_str(&rest[..start]);
        rest = &rest[start..];
        let length = if rest.starts_with('"') {
            string_length(rest.as_bytes())
        } else {
            rest.find(|c: char| !c.is_ascii_alphabetic())
        };
        let (piece, after) = rest.split_at(length.unwrap_or(rest.len()));
        let replacement = REPLACEMENTS.iter().find(|(word, _)| *word == piece);
        standard.push_str(replacement.map_or(piece, |(_, json)| json));
        rest = after;
    }
    standard.push_str(rest);
    standard.into()
}

/// The length of the string that `text` starts with, if it is closed. Its content is not checked.
pub fn string_length(text: &[u8]) -> Option<usize> {
    let mut at = 1;
    loop {
        at += memchr::memchr2(b'"', b'\\', text.get(at..)?)?;
        if text[at] == b'"' {
            return Some(at + 1);
        }
        at += 2;
    }
}
