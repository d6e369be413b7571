//! The words that stand for a truth value, or for no value.

const TRUE_WORDS: [&str; 5] = ["true", "t", "yes", "on", "high"];
const FALSE_WORDS: [&str; 5] = ["false", "f", "no", "off", "low"];

/// No value, in any column.
const ABSENT_WORDS: [&str; 3] = ["", "null", "nan"];
/// No value among flags and numbers. Among texts these are ordinary.
const NO_NUMBER_WORDS: [&str; 7] = ["na", "n/a", "#n/a", "<na>", "none", "-nan", "#"];

fn is_one_of(cell: &[u8], words: &[&str]) -> bool {
    words
        .iter()
        .any(|word| cell.eq_ignore_ascii_case(word.as_bytes()))
}

/// A flag of the commonest spellings.
#[inline(always)]
pub fn plain_flag(cell: &[u8]) -> Option<bool> {
    match cell {
        b"0" | b"False" | b"false" | b"FALSE" => Some(false),
        b"1" | b"True" | b"true" | b"TRUE" => Some(true),
        _ => None,
    }
}

/// A flag that is written as a word, in any letter case.
pub fn flag_word(cell: &[u8]) -> Option<bool> {
    if is_one_of(cell, &TRUE_WORDS) {
        return Some(true);
    }
    is_one_of(cell, &FALSE_WORDS).then_some(false)
}

/// `Off` for `On`, `TRUE` for `FALSE`, and so on.
pub fn opposite_word(cell: &str) -> Option<String> {
    let lower = cell.to_ascii_lowercase();
    let mut pairs = TRUE_WORDS.into_iter().zip(FALSE_WORDS);
    let (yes, no) = pairs.find(|&(yes, no)| lower == yes || lower == no)?;
    let mut opposite = if lower == yes { no } else { yes }.to_owned();
    if cell == cell.to_ascii_uppercase() {
        opposite.make_ascii_uppercase();
    } else if cell != lower {
        opposite[..1].make_ascii_uppercase();
    }
    Some(opposite)
}

/// Whether `cell` is missing in a column of texts.
pub fn is_no_text(cell: &[u8]) -> bool {
    is_one_of(cell, &ABSENT_WORDS)
}

/// Whether `cell` is missing in a column of flags or numbers.
pub fn is_no_number(cell: &[u8]) -> bool {
    is_no_text(cell) || is_one_of(cell, &NO_NUMBER_WORDS)
}
