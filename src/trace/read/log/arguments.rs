//! The values between an event's parentheses.

use std::borrow::Cow;

use crate::encoding::decode;
use crate::error::{Error, Result};
use crate::notice::CaseRemedy;
use crate::text::quoted;

/// The indices of the arguments whose places, counted from 1, are written in `by`.
pub fn indices(by: &[String]) -> Result<Vec<usize>> {
    let index = |place: &String| {
        let number = place.parse::<usize>().ok();
        number
            .and_then(|number| number.checked_sub(1))
            .ok_or_else(|| {
                let message = format!("an event log has no column {} for the keys", quoted(place));
                Error::trace(message).with_remedy(CaseRemedy::NameArgumentByPlace)
            })
    };
    by.iter().map(index).collect()
}

/// The argument at `index` of `list`, without its quotes, unless there are too few.
#[inline]
pub fn argument(list: &[u8], index: usize) -> Option<Cow<'_, str>> {
    let mut rest = without_comments(list);
    for _ in 0..index {
        rest = without_comments(rest.get(first_length(rest) + 1..)?);
    }
    match rest[..first_length(rest)].trim_ascii() {
        [] => None,
        [b'"', inner @ .., b'"'] => Some(unescaped(inner)),
        bare => Some(decode(bare)),
    }
}

/// `list` without the blanks and the comments in front. A comment ends with its line.
#[inline]
fn without_comments(list: &[u8]) -> &[u8] {
    let mut rest = list.trim_ascii_start();
    while rest.starts_with(b"#")
        && let Some(end) = memchr::memchr(b'\n', rest)
    {
        rest = rest[end..].trim_ascii_start();
    }
    rest
}

/// The bytes before the first comma that is outside quotes and brackets.
#[inline]
fn first_length(list: &[u8]) -> usize {
    let mut depth = 0usize;
    let mut is_quoted = false;
    let mut bytes = list.iter().enumerate();
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'\\' => _ = bytes.next(),
            b'"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            b',' if depth == 0 => return at,
            _ => {}
        }
    }
    list.len()
}

/// A string without the backslashes that protect its quotes and backslashes.
fn unescaped(string: &[u8]) -> Cow<'_, str> {
    let text = decode(string);
    if !text.contains('\\') {
        return text;
    }
    let pieces = text.split(r"\\").map(|piece| piece.replace("\\\"", "\""));
    Cow::Owned(pieces.collect::<Vec<_>>().join(r"\"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn commas_in_quotes_and_brackets_separate_nothing() {
        let list = br#" 7 , "a,\"b\\" ,[1,2], "", "#;
        let found: Vec<_> = (0..6).map(|index| argument(list, index)).collect();
        let found: Vec<Option<&str>> = found.iter().map(Option::as_deref).collect();
        let second = r#"a,"b\"#;
        let expected = [Some("7"), Some(second), Some("[1,2]"), Some(""), None, None];
        assert_eq!(found, expected);
    }

    #[test]
    fn a_comment_is_no_part_of_an_argument() {
        assert_eq!(argument(b"1, # who, when\n 2", 1).unwrap(), "2");
        assert_eq!(argument(b"#17", 0).unwrap(), "#17");
    }
}
