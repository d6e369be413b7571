//! Atoms on columns of texts.

use std::sync::Arc;

use super::false_at;
use crate::bits::Bits;
use crate::error::Result;
use crate::formula::{Atom, TextPattern, Usage};
use crate::notice::{AtomNotice, Notice};
use crate::number::Number;
use crate::text::nearest;
use crate::trace::{Texts, Trace};

/// How many of a column's distinct texts are searched for one that the user may have meant.
const SUGGESTED_FROM: usize = 1000;

fn texts_of<'a>(name: &str, trace: &'a Trace) -> Result<&'a Texts> {
    let column = trace.required(name, Usage::Text)?;
    Ok(column.texts().expect("a column is stored for its usage"))
}

/// Where the column `name` has one of the `wanted` texts.
pub fn among(
    name: &str,
    wanted: &[Arc<str>],
    trace: &Trace,
    notices: &mut Vec<Notice>,
) -> Result<Bits> {
    let texts = texts_of(name, trace)?;
    for text in wanted {
        notices.extend(doubt_about(name, text, wanted, texts).map(Notice::from));
    }
    let mut codes: Vec<u32> = wanted.iter().filter_map(|text| texts.code(text)).collect();
    codes.sort_unstable();
    let cells = texts.codes();
    Ok(match codes[..] {
        [] => Bits::repeat(false, cells.len()),
        [code] => Bits::from_fn(cells.len(), |index| cells[index] == code),
        _ => Bits::from_fn(cells.len(), |index| {
            codes.binary_search(&cells[index]).is_ok()
        }),
    })
}

/// Where `pattern` matches the column `name`. It is tried once on each text that occurs.
pub fn matching(
    name: &str,
    pattern: &TextPattern,
    trace: &Trace,
    notices: &mut Vec<Notice>,
) -> Result<Bits> {
    let texts = texts_of(name, trace)?;
    let is_match = |word: &str| pattern.regex().is_match(word);
    let cells = texts.codes();
    let mut by_code = vec![None; cells.iter().max().map_or(0, |&code| code as usize + 1)];
    for &code in cells {
        by_code[code as usize].get_or_insert_with(|| is_match(texts.word(code)));
    }
    // The words are those of the whole file, of which this trace may be one case.
    let mut untried = texts.words().enumerate();
    let is_ever_true = by_code.contains(&Some(true))
        || untried.any(|(code, word)| by_code.get(code) != Some(&Some(false)) && is_match(word));
    if !is_ever_true {
        let column = name.to_owned();
        let pattern = pattern.as_str().to_owned();
        notices.push(AtomNotice::NeverMatches { column, pattern }.into());
    }
    Ok(Bits::from_fn(cells.len(), |index| {
        by_code[cells[index] as usize] == Some(true)
    }))
}

/// Why `text`, which is one of `wanted`, may not be what the user meant to look for.
fn doubt_about(name: &str, text: &str, wanted: &[Arc<str>], texts: &Texts) -> Option<AtomNotice> {
    let is_unwanted = |variant: &&str| !wanted.iter().any(|text| **text == **variant);
    if let Some(variant) = texts.variants(text).find(is_unwanted) {
        return Some(AtomNotice::SimilarText {
            column: name.to_owned(),
            text: text.to_owned(),
            found: variant.to_owned(),
        });
    }
    if texts.code(text).is_some() {
        return None;
    }
    let suggestion = nearest(text, texts.words().take(SUGGESTED_FROM));
    Some(AtomNotice::AbsentText {
        column: name.to_owned(),
        text: text.to_owned(),
        suggestion: suggestion.map(str::to_owned),
    })
}

/// The truth of `atom`, if it is `a == b` or `a != b` and one of the columns holds texts.
pub fn pair(atom: &Atom, trace: &Trace, notices: &mut Vec<Notice>) -> Result<Option<Bits>> {
    let Some(pair) = atom.column_pair() else {
        return Ok(None);
    };
    let holds_texts = |name: &str| {
        let column = trace.column(name, Usage::Number);
        column.is_some_and(|column| column.is_text())
    };
    if !holds_texts(pair.left) && !holds_texts(pair.right) {
        return Ok(None);
    }
    let left = texts_of(pair.left, trace)?;
    let right = texts_of(pair.right, trace)?;
    let differing = Bits::from_fn(trace.len(), |index| left.get(index) != right.get(index));
    let is_one_number = |&index: &usize| {
        let number = as_number(left.get(index));
        number.is_some() && number == as_number(right.get(index))
    };
    if let Some(index) = differing.runs().flatten().find(is_one_number) {
        let notice = AtomNotice::NumbersAsTexts {
            atom: atom.to_string(),
            left: left.get(index).to_owned(),
            right: right.get(index).to_owned(),
        };
        notices.push(notice.into());
    }
    let mut values = differing.negated_if(pair.equal);
    for name in [pair.left, pair.right] {
        let missing = trace.required(name, Usage::Text)?.missing.clone();
        values = false_at(values, missing);
    }
    Ok(Some(values))
}

/// The number that `text` spells, in decimal or after `0x` or `0b`.
fn as_number(text: &str) -> Option<Number> {
    match text.trim().split_at_checked(2) {
        Some(("0x" | "0X", digits)) => Number::from_digits(digits, 16),
        Some(("0b" | "0B", digits)) => Number::from_digits(digits, 2),
        _ => Number::parse(text.trim()),
    }
}
