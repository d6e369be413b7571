//! A menu's items and its selection.

use crate::error::Error;
use crate::tui::action::Way;
use crate::tui::theme::Glyph;

/// One choice of a menu. Choosing it changes an `S`.
pub struct Item<S> {
    /// A heading to put above it, unless empty.
    pub heading: &'static str,
    /// Shown before the label, unless it has a key.
    pub mark: Glyph,
    pub label: String,
    /// Shown beside the label, before `aside`, and stands out.
    pub warning: String,
    /// Shown beside the label.
    pub aside: String,
    /// Shown below the list while it is selected.
    pub text: String,
    /// A key that picks it at once.
    pub key: Option<char>,
    pub choose: Box<dyn FnOnce(&mut S)>,
}

impl<S> Item<S> {
    pub fn new(label: impl Into<String>, choose: impl FnOnce(&mut S) + 'static) -> Self {
        Self {
            heading: "",
            mark: Glyph::NONE,
            label: label.into(),
            warning: String::new(),
            aside: String::new(),
            text: String::new(),
            key: None,
            choose: Box::new(choose),
        }
    }

    pub fn aside(mut self, aside: impl Into<String>) -> Self {
        self.aside = aside.into();
        self
    }

    pub fn key(mut self, key: char) -> Self {
        self.key = Some(key);
        self
    }
}

/// A question with a fixed set of answers.
pub struct Menu<S> {
    pub title: String,
    /// Shown above the items, unless empty.
    pub intro: String,
    pub items: Vec<Item<S>>,
    /// An index of `items`.
    pub selected: usize,
    /// What Esc leaves to report, if a file cannot be read without an answer.
    pub unanswered: Option<Error>,
    /// Whether it asks about quitting, so that a second Ctrl-C is a yes.
    pub confirms_quit: bool,
    /// Whether it is the list of requirements, which takes in lint's findings when they come.
    pub lists_requirements: bool,
}

impl<S> Menu<S> {
    pub fn new(title: impl Into<String>, intro: impl Into<String>, items: Vec<Item<S>>) -> Self {
        Self {
            title: title.into(),
            intro: intro.into(),
            items,
            selected: 0,
            unanswered: None,
            confirms_quit: false,
            lists_requirements: false,
        }
    }

    pub fn scroll(&mut self, way: Way, rows: usize) {
        self.selected = way.moved(self.selected, rows, self.items.len());
    }

    /// The index of the item that `key` picks.
    pub fn index_of_key(&self, key: char) -> Option<usize> {
        self.items.iter().position(|item| item.key == Some(key))
    }

    /// Does to `state` what the selected item stands for.
    pub fn choose_selected(self, state: &mut S) {
        if let Some(item) = self.items.into_iter().nth(self.selected) {
            (item.choose)(state);
        }
    }
}
