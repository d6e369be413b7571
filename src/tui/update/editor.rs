//! Editing the formula, with its verdict shown as one types.

use super::load::Purpose;
use crate::formula::OPERATOR_WORDS;
use crate::tui::action::ViewId;
use crate::tui::app::{App, Overlay};
use crate::tui::complete;
use crate::tui::document::Document;
use crate::tui::jobs::Lane;
use crate::tui::overlays::editor::{Editor, usable_names};
use crate::tui::status::Status;
use crate::tui::status::Tone;

impl App {
    pub(super) fn open_editor(&mut self) {
        let text = &self.session.document.spec.text;
        let span = self
            .session
            .accepted
            .as_ref()
            .map_or(0..text.len(), |analysis| {
                analysis.requirement().body.clone()
            });
        let editor = Editor::new(text, span);
        self.views.pause();
        self.remember(editor.input.value());
        self.overlay = Overlay::Editor(editor);
    }

    fn remember(&mut self, formula: &str) {
        self.formulas.retain(|known| known != formula);
        self.formulas
            .extend((!formula.trim().is_empty()).then(|| formula.to_owned()));
    }

    fn draft(&mut self) -> Option<Document> {
        let Overlay::Editor(editor) = &mut self.overlay else {
            return None;
        };
        editor.completions.clear();
        Some(
            self.session
                .document
                .with_text(editor.span.clone(), editor.input.value()),
        )
    }

    pub(super) fn preview(&mut self) {
        self.draft()
            .into_iter()
            .for_each(|draft| self.analyse(draft, Purpose::Preview));
    }

    pub(super) fn accept_formula(&mut self) {
        let (Some(draft), Overlay::Editor(editor)) = (self.draft(), &self.overlay) else {
            return;
        };
        let typed = editor.input.value().to_owned();
        if draft.spec.text == self.session.document.spec.text && self.session.accepted.is_some() {
            self.overlay = Overlay::None;
            return self.leave_editor(&typed);
        }
        self.remember(&typed);
        self.analyse(draft, Purpose::Edit);
    }

    /// Goes back to the formula as it was. What was `typed` stays in the history.
    pub(super) fn leave_editor(&mut self, typed: &str) {
        self.remember(typed);
        self.session.jobs.cancel(Lane::Analysis);
        self.show(self.session.accepted.clone());
        if self.views.current == ViewId::Why {
            self.views
                .why
                .explain(self.session.cursor, &mut self.session);
        }
    }

    pub(super) fn toggle_card(&mut self) {
        if let Overlay::Editor(editor) = &mut self.overlay {
            editor.shows_syntax_card = !editor.shows_syntax_card;
        }
    }

    pub(super) fn complete(&mut self) {
        let functions = ["abs(", "delta(", "rise(", "fall(", "true", "false"];
        let operators = OPERATOR_WORDS
            .iter()
            .map(|(word, _)| *word)
            .chain(functions)
            .map(String::from);
        let names = usable_names(&self.session, 100_000);
        match &mut self.overlay {
            Overlay::Prompt(prompt) if prompt.is_path => {
                prompt.note = Status::new(complete::path(&mut prompt.input).join("  "), Tone::Info)
            }
            Overlay::Editor(editor) => {
                // Names come first: an operator is offered only if no name fits.
                let before = editor.input.value().to_owned();
                let mut options = complete::word(&mut editor.input, names.into_iter());
                if options.is_empty() && editor.input.value() == before {
                    options = complete::word(&mut editor.input, operators);
                }
                self.preview();
                if let Overlay::Editor(editor) = &mut self.overlay {
                    editor.completions = options;
                }
            }
            _ => {}
        }
    }
}
