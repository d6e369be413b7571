//! What has the keys: a view, or something that lies over it.

use std::ops::Range;
use std::sync::Arc;

use ratatui::style::Style;
use tui_input::Input;

use super::app::App;
use super::theme::PLAIN;
use crate::error::Error;

#[derive(Default)]
pub enum Mode {
    #[default]
    Browse,
    /// With the first line in view.
    Help(usize),
    Words(usize),
    Notices(usize),
    Menu(Menu),
    Prompt(Prompt),
    Editor(Editor),
    /// The learner predicts a cell of the next step's constant.
    Quiz,
}

pub struct Item {
    /// A heading to put above it.
    pub heading: &'static str,
    pub mark: (&'static str, Style),
    pub label: String,
    /// Shown beside the label, and below the list while it is selected.
    pub aside: String,
    pub text: String,
    /// A key that picks it at once.
    pub key: Option<char>,
    pub choose: Box<dyn FnOnce(&mut App)>,
}

impl Item {
    pub fn new(label: impl Into<String>, choose: impl FnOnce(&mut App) + 'static) -> Self {
        let (aside, text) = (String::new(), String::new());
        Self {
            heading: "",
            mark: ("", PLAIN),
            label: label.into(),
            aside,
            text,
            key: None,
            choose: Box::new(choose),
        }
    }

    pub fn aside(self, aside: impl Into<String>) -> Self {
        Self {
            aside: aside.into(),
            ..self
        }
    }

    pub fn key(self, key: char) -> Self {
        Self {
            key: Some(key),
            ..self
        }
    }
}

#[derive(Default)]
pub struct Menu {
    pub title: String,
    pub intro: String,
    pub items: Vec<Item>,
    pub selected: usize,
    /// What Esc leaves to report, if the menu asked for something that a file could not be read without.
    pub unanswered: Option<Error>,
    /// Whether it asks about quitting, so that a second Ctrl-C is a yes.
    pub confirms_quit: bool,
}

impl Menu {
    pub fn new(title: impl Into<String>, intro: impl Into<String>, items: Vec<Item>) -> Self {
        Self {
            title: title.into(),
            intro: intro.into(),
            items,
            ..Self::default()
        }
    }
}

/// Acts on a typed line, or says what is wrong with it.
pub type Accept = Arc<dyn Fn(&mut App, &str) -> Result<(), String>>;

/// One line to type.
pub struct Prompt {
    pub title: String,
    pub input: Input,
    /// What to type, the possible completions, or what was wrong.
    pub note: (String, Style),
    pub is_path: bool,
    pub accept: Accept,
}

/// The formula being edited.
pub struct Editor {
    pub input: Input,
    /// The part of the spec's text that it replaces.
    pub span: Range<usize>,
    /// What is wrong with it, as of the last check.
    pub error: Option<Error>,
    pub completions: Vec<String>,
    /// Which earlier formula is recalled, and what was typed before the first recall.
    pub recalled: Option<(usize, String)>,
    pub card: bool,
}
