//! A text that a regular expression matches.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::formula::TextPattern;

/// Characters that are easy to read, the plainest first.
const PLAIN_LETTERS: &str = "a0A_- ";
/// A longer sample is given up.
const MOST_STEPS: usize = 1000;

/// The text of the first alternatives and the fewest repetitions. Anchors may keep it from matching.
pub fn sample(pattern: &TextPattern) -> Option<String> {
    let whole = regex_syntax::parse(pattern.as_str()).ok()?;
    let mut text = String::new();
    let mut pending: Vec<&Hir> = vec![&whole];
    for _ in 0..MOST_STEPS {
        let Some(part) = pending.pop() else {
            return Some(text);
        };
        match part.kind() {
            HirKind::Empty | HirKind::Look(_) => {}
            HirKind::Literal(literal) => text += str::from_utf8(&literal.0).ok()?,
            HirKind::Class(class) => text.push(member(class)?),
            HirKind::Repetition(repetition) => {
                let count = (repetition.min as usize).min(MOST_STEPS);
                pending.extend(std::iter::repeat_n(&*repetition.sub, count));
            }
            HirKind::Capture(capture) => pending.push(&capture.sub),
            HirKind::Concat(parts) => pending.extend(parts.iter().rev()),
            HirKind::Alternation(parts) => pending.extend(parts.first()),
        }
    }
    None
}

fn member(class: &Class) -> Option<char> {
    let class = match class {
        Class::Unicode(class) => class.clone(),
        Class::Bytes(class) => class.to_unicode_class()?,
    };
    let has = |letter: &char| {
        let mut ranges = class.iter();
        ranges.any(|range| (range.start()..=range.end()).contains(letter))
    };
    let first = class.iter().next().map(|range| range.start());
    PLAIN_LETTERS.chars().find(has).or(first)
}
