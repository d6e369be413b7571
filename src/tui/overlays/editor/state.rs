//! The formula being typed, and what is known about it.

use std::ops::Range;

use tui_input::Input;

use crate::error::Error;
use crate::tui::action::Way;

/// Where the editor stands in the list of earlier formulas.
struct Recall {
    /// An index of the list. Its length stands for `typed`.
    index: usize,
    /// What was in the editor before the first formula was recalled.
    typed: String,
}

/// The state of the formula editor.
pub struct Editor {
    pub input: Input,
    /// The part of the spec's text that it replaces.
    pub span: Range<usize>,
    /// What is wrong with it, as of the last check.
    pub error: Option<Error>,
    /// The words that the last Tab could not choose between.
    pub completions: Vec<String>,
    pub shows_syntax_card: bool,
    /// Whether it shows the traces that tell the draft from the accepted formula, if there are any.
    pub shows_difference: bool,
    /// The draft in English, while there is no trace and so no analysis to read it from.
    pub reading: String,
    recall: Option<Recall>,
}

impl Editor {
    /// An editor of the `span` of a spec's `text`.
    pub fn new(text: &str, span: Range<usize>) -> Self {
        Self {
            input: Input::new(text[span.clone()].to_owned()),
            span,
            error: None,
            completions: Vec::new(),
            shows_syntax_card: false,
            shows_difference: false,
            reading: String::new(),
            recall: None,
        }
    }

    /// Replaces the text with the previous or the next of `formulas`, which has the oldest first.
    pub fn recall(&mut self, way: Way, formulas: &[String]) {
        let recall = self.recall.get_or_insert_with(|| Recall {
            index: formulas.len(),
            typed: self.input.value().to_owned(),
        });
        let choices = formulas.len() + 1;
        recall.index = way.moved(recall.index, 1, choices);

        // The newest formula is skipped if recalling it would change nothing.
        let is_newest = recall.index + 1 == formulas.len();
        if is_newest && formulas[recall.index] == recall.typed {
            recall.index = way.moved(recall.index, 1, choices);
        }
        let text = formulas.get(recall.index).unwrap_or(&recall.typed);
        self.input = Input::new(text.clone());
    }
}
