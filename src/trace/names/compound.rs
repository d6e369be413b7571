//! Columns such as `a-b` or `max(x)`, whose names read as expressions unless they are in backticks.

use super::Names;
use crate::formula::{Formula, Mention};
use crate::notice::FormulaNotice;

/// The characters that end a name in a formula, and can be followed by more of the formula.
const OPERATOR_CHARACTERS: &str = "-+*/(!~&|^<>=:";

/// The indices of the `names` that have an operator's character in them.
pub(super) fn indices(names: &[String]) -> Vec<usize> {
    let is_operator = |c: char| OPERATOR_CHARACTERS.contains(c);
    let is_compound = |&index: &usize| names[index].contains(is_operator);
    (0..names.len()).filter(is_compound).collect()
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
        let names = self.compound.iter().map(|&index| &self.list[index]);
        let spelled = names.filter(|name| surrounds(name, mention, &formula.source.text));
        spelled.max_by_key(|name| name.len())
    }
}

/// Whether `text` has the whole of `name` at a place where `mention` is a part of it.
fn surrounds(name: &str, mention: &Mention, text: &str) -> bool {
    if name.len() <= mention.name.len() {
        return false;
    }
    for (offset, _) in name.match_indices(&*mention.name) {
        let spans = mention.bare_spans.iter();
        let mut starts = spans.filter_map(|span| span.start.checked_sub(offset));
        if starts.any(|start| stands_at(name, text, start)) {
            return true;
        }
    }
    false
}

/// Whether `name` is in `text` at `start`, and is not a piece of a longer word there.
fn stands_at(name: &str, text: &str, start: usize) -> bool {
    let Some((before, rest)) = text.split_at_checked(start) else {
        return false;
    };
    let Some(after) = rest.strip_prefix(name) else {
        return false;
    };
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_' || c == '.';
    !before.ends_with(is_in_word) && !after.starts_with(is_in_word)
}
