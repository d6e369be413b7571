//! Columns such as `a-b` or `max(x)`, whose names read as expressions unless they are in backticks.

use std::ops::Range;

use super::Names;
use crate::formula::{Formula, Mention};
use crate::notice::FormulaNotice;

/// The characters that end a name in a formula, and can be followed by more of the formula.
const OPERATOR_CHARACTERS: &str = "-+*/(!~&|^<>=:";

/// A name that has an operator's character in it.
#[derive(Debug)]
pub(super) struct Compound {
    /// Its index among the file's names.
    index: usize,
    /// With ASCII letters in lower case.
    lower: String,
}

impl Compound {
    pub fn among(names: &[String]) -> Vec<Self> {
        let mut compounds = Vec::new();
        for (index, name) in names.iter().enumerate() {
            if name.contains(|c: char| OPERATOR_CHARACTERS.contains(c)) {
                let lower = name.to_ascii_lowercase();
                compounds.push(Self { index, lower });
            }
        }
        compounds
    }

    /// Whether `text` has all of this name around one of the `spans` of `part`, which is in lower case.
    fn surrounds(&self, part: &str, spans: &[Range<usize>], text: &str) -> bool {
        if self.lower.len() <= part.len() {
            return false;
        }
        for (offset, _) in self.lower.match_indices(part) {
            let mut starts = spans
                .iter()
                .filter_map(|span| span.start.checked_sub(offset));
            if starts.any(|start| stands_at(&self.lower, text, start)) {
                return true;
            }
        }
        false
    }
}

impl Names {
    /// A warning for each column whose name `formula` spells out, but reads as an expression.
    pub fn compound_warnings(&self, formula: &Formula) -> Vec<FormulaNotice> {
        let mut warnings = Vec::new();
        for mention in &formula.mentions {
            let Some(name) = self.compound_around(mention, formula) else {
                continue;
            };
            let name = name.clone();
            let warning = FormulaNotice::ColumnAsExpression { name };
            if !warnings.contains(&warning) {
                warnings.push(warning);
            }
        }
        warnings
    }

    /// The longest name of a column that is spelled out around some place of `mention`.
    pub(super) fn compound_around(&self, mention: &Mention, formula: &Formula) -> Option<&String> {
        if mention.bare_spans.is_empty() {
            return None;
        }
        let part = mention.name.to_ascii_lowercase();
        let text = &formula.source.text;
        let is_spelled = |name: &&Compound| name.surrounds(&part, &mention.bare_spans, text);
        let spelled = self.compounds.iter().filter(is_spelled);
        let longest = spelled.max_by_key(|name| name.lower.len())?;
        Some(&self.list[longest.index])
    }
}

/// Whether `name` is in `text` at `start` in any letter case, and is not a piece of a longer word there.
fn stands_at(name: &str, text: &str, start: usize) -> bool {
    let Some((before, rest)) = text.split_at_checked(start) else {
        return false;
    };
    let Some((written, after)) = rest.split_at_checked(name.len()) else {
        return false;
    };
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_' || c == '.';
    let is_whole = !before.ends_with(is_in_word) && !after.starts_with(is_in_word);
    is_whole && written.eq_ignore_ascii_case(name)
}
