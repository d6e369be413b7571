//! Editing the formula, with its verdict shown as one types.

use tui_input::Input;

use super::load::Purpose;
use crate::formula::{OPERATOR_WORDS, spell_name};
use crate::tui::action::{View, Way};
use crate::tui::app::App;
use crate::tui::complete;
use crate::tui::document::Document;
use crate::tui::jobs::Lane;
use crate::tui::mode::{Editor, Mode};
use crate::tui::theme::MUTED;

impl App {
    pub(super) fn open_editor(&mut self) {
        let text = &self.document.spec.text;
        let span = self.accepted.as_ref().map_or(0..text.len(), |analysis| {
            analysis.requirement().body.clone()
        });
        let input = Input::new(text[span.clone()].to_owned());
        self.playback.due = None;
        self.remember(input.value());
        self.mode = Mode::Editor(Editor {
            input,
            span,
            error: None,
            completions: Vec::new(),
            recalled: None,
            card: false,
        });
    }

    fn remember(&mut self, formula: &str) {
        self.formulas.retain(|known| known != formula);
        self.formulas
            .extend((!formula.trim().is_empty()).then(|| formula.to_owned()));
    }

    fn draft(&mut self) -> Option<Document> {
        let Mode::Editor(editor) = &mut self.mode else {
            return None;
        };
        editor.completions.clear();
        Some(
            self.document
                .with_text(editor.span.clone(), editor.input.value()),
        )
    }

    pub(super) fn preview(&mut self) {
        self.draft()
            .into_iter()
            .for_each(|draft| self.analyse(draft, Purpose::Preview));
    }

    pub(super) fn accept_formula(&mut self) {
        let (Some(draft), Mode::Editor(editor)) = (self.draft(), &self.mode) else {
            return;
        };
        let typed = editor.input.value().to_owned();
        if draft.spec.text == self.document.spec.text && self.accepted.is_some() {
            self.mode = Mode::Browse;
            return self.leave_editor(&typed);
        }
        self.remember(&typed);
        self.analyse(draft, Purpose::Edit);
    }

    /// Goes back to the formula as it was. What was `typed` stays in the history.
    pub(super) fn leave_editor(&mut self, typed: &str) {
        self.remember(typed);
        self.jobs.cancel(Lane::Analysis);
        self.show(self.accepted.clone());
        if self.view == View::Why {
            self.explain(self.cursor);
        }
    }

    pub(super) fn recall(&mut self, way: Way) {
        let Mode::Editor(editor) = &mut self.mode else {
            return;
        };
        let (at, typed) = editor
            .recalled
            .take()
            .unwrap_or_else(|| (self.formulas.len(), editor.input.value().to_owned()));
        let mut index = way.moved(at, 1, self.formulas.len() + 1);
        if self.formulas.get(index) == Some(&typed) && index + 1 == self.formulas.len() {
            index = way.moved(index, 1, self.formulas.len() + 1);
        }
        editor.input = Input::new(self.formulas.get(index).unwrap_or(&typed).clone());
        editor.recalled = Some((index, typed));
        self.preview();
    }

    pub(super) fn toggle_card(&mut self) {
        if let Mode::Editor(editor) = &mut self.mode {
            editor.card = !editor.card;
        }
    }

    /// The names that a formula can use, as it must spell them: the spec's definitions, then the columns.
    pub fn names(&self, most: usize) -> Vec<String> {
        let defined = self
            .accepted
            .iter()
            .flat_map(|analysis| &analysis.spec.definitions)
            .map(String::as_str);
        let columns = self.trace().into_iter().flat_map(|trace| {
            // Shortening searches all names, so it is only for traces with few.
            let few = trace.names.list().len() <= 300;
            trace.names.list().iter().map(move |name| {
                if few {
                    trace.names.shortest(name)
                } else {
                    name
                }
            })
        });
        let mut seen = rustc_hash::FxHashSet::default();
        defined
            .chain(columns)
            .filter(|name| !name.is_empty() && seen.insert(*name))
            .take(most)
            .map(|name| spell_name(name).into_owned())
            .collect()
    }

    pub(super) fn complete(&mut self) {
        let functions = ["abs(", "delta(", "rise(", "fall(", "true", "false"];
        let operators = OPERATOR_WORDS
            .iter()
            .map(|(word, _)| *word)
            .chain(functions)
            .map(String::from);
        let names = self.names(100_000);
        match &mut self.mode {
            Mode::Prompt(prompt) if prompt.is_path => {
                prompt.note = (complete::path(&mut prompt.input).join("  "), MUTED)
            }
            Mode::Editor(editor) => {
                // Names come first: an operator is offered only if no name fits.
                let before = editor.input.value().to_owned();
                let mut options = complete::word(&mut editor.input, names.into_iter());
                if options.is_empty() && editor.input.value() == before {
                    options = complete::word(&mut editor.input, operators);
                }
                self.preview();
                if let Mode::Editor(editor) = &mut self.mode {
                    editor.completions = options;
                }
            }
            _ => {}
        }
    }
}
