//! Editing the formula, with its verdict shown as one types.

use std::ops::Range;

use crate::formula::vocabulary;
use crate::tui::action::ViewId;
use crate::tui::app::{App, Overlay};
use crate::tui::complete;
use crate::tui::jobs::Lane;
use crate::tui::load::Purpose;
use crate::tui::overlays::editor::{Editor, usable_names};
use crate::tui::status::{StatusMessage, Tone};

/// No more names than this are searched for a completion.
const MOST_NAMES: usize = 100_000;

impl App {
    /// Opens the editor on the current requirement, or on the whole spec if there is none yet.
    pub(super) fn open_editor(&mut self) {
        let editor = Editor::new(&self.session.document.spec.text, self.edited_span());
        self.views.pause();
        // It would take the cores from the verdicts that follow the typing.
        self.session.jobs.cancel(Lane::Reasons);
        self.remember(editor.input.value());
        self.overlay = Overlay::Editor(editor);
        if self.session.bare_spec.is_some() {
            self.preview();
        }
    }

    /// The part of the spec's text that the editor replaces.
    pub(super) fn edited_span(&self) -> Range<usize> {
        match self.session.requirement() {
            Some(requirement) => requirement.body.clone(),
            None => 0..self.session.document.spec.text.len(),
        }
    }

    /// Makes `formula` the newest of those that the editor can recall.
    fn remember(&mut self, formula: &str) {
        self.formulas.retain(|known| known != formula);
        if !formula.trim().is_empty() {
            self.formulas.push(formula.to_owned());
        }
    }

    /// Shows what the formula in the editor would give.
    pub(super) fn preview(&mut self) {
        let Overlay::Editor(editor) = &mut self.overlay else {
            return;
        };
        editor.completions.clear();
        let document = &self.session.document;
        let draft = document.with_text(editor.span.clone(), editor.input.value());
        self.analyse(draft, Purpose::Preview);
    }

    pub(super) fn accept_formula(&mut self) {
        let Overlay::Editor(editor) = &mut self.overlay else {
            return;
        };
        editor.completions.clear();
        let typed = editor.input.value().to_owned();
        let document = &self.session.document;
        let draft = document.with_text(editor.span.clone(), &typed);
        if draft.spec.text == document.spec.text && self.session.spec().is_some() {
            self.overlay = Overlay::None;
            self.leave_editor(&typed);
            return;
        }
        self.remember(&typed);
        self.analyse(draft, Purpose::Edit);
    }

    /// Goes back to the formula as it was. What was `typed` can still be recalled.
    pub(super) fn leave_editor(&mut self, typed: &str) {
        self.remember(typed);
        self.session.jobs.cancel(Lane::Analysis);
        self.show(self.session.accepted.clone());
        if self.views.current == ViewId::Why {
            let cell = self.session.cursor;
            self.views.why.explain(cell, &mut self.session);
        }
    }

    pub(super) fn toggle_card(&mut self) {
        if let Overlay::Editor(editor) = &mut self.overlay {
            editor.shows_syntax_card = !editor.shows_syntax_card;
        }
    }

    pub(super) fn toggle_difference(&mut self) {
        if let Overlay::Editor(editor) = &mut self.overlay {
            editor.shows_difference = !editor.shows_difference;
            editor.shows_syntax_card = false;
        }
    }

    /// Completes the path or the word that is being typed.
    pub(super) fn complete(&mut self) {
        match &mut self.overlay {
            Overlay::Prompt(prompt) if prompt.is_path => {
                let options = complete::path(&mut prompt.input);
                prompt.note = StatusMessage::new(options.join("  "), Tone::Info);
            }
            Overlay::Prompt(prompt) if prompt.takes_names => {
                let names = usable_names(&self.session, MOST_NAMES);
                let options = complete::word(&mut prompt.input, names.into_iter());
                if !options.is_empty() {
                    prompt.note = StatusMessage::new(options.join("  "), Tone::Info);
                }
            }
            Overlay::Editor(editor) => {
                let options = complete_word(editor, usable_names(&self.session, MOST_NAMES));
                self.preview();
                if let Overlay::Editor(editor) = &mut self.overlay {
                    editor.completions = options;
                }
            }
            _ => {}
        }
    }
}

/// Completes one of `names`, or an operator if no name fits. Gives the words left to choose from.
fn complete_word(editor: &mut Editor, names: Vec<String>) -> Vec<String> {
    let before = editor.input.value().to_owned();
    let options = complete::word(&mut editor.input, names.into_iter());
    if !options.is_empty() || editor.input.value() != before {
        return options;
    }
    complete::word(&mut editor.input, vocabulary())
}
