//! A prompt's text, and what accepting it does.

use tui_input::Input;

use crate::tui::status::{StatusMessage, Tone};

/// Acts on a typed line, or says what is wrong with it.
type Accept<S> = Box<dyn Fn(&mut S, &str) -> Result<(), String>>;

/// One line to type. Accepting it changes an `S`.
pub struct Prompt<S> {
    pub title: String,
    pub input: Input,
    /// What to type, the possible completions, or what was wrong.
    pub note: StatusMessage,
    /// Whether Tab completes the line as a path.
    pub is_path: bool,
    /// Whether Tab completes the names that a formula can use.
    pub takes_names: bool,
    accept: Accept<S>,
}

impl<S> Prompt<S> {
    /// An empty line, with a `note` on what to type.
    pub fn new(
        title: impl Into<String>,
        note: impl Into<String>,
        accept: impl Fn(&mut S, &str) -> Result<(), String> + 'static,
    ) -> Self {
        Self {
            title: title.into(),
            input: Input::default(),
            note: StatusMessage::new(note, Tone::Info),
            is_path: false,
            takes_names: false,
            accept: Box::new(accept),
        }
    }

    /// This prompt as one for a path, with `suggestion` typed already.
    pub fn for_path(mut self, suggestion: &str) -> Self {
        self.input = Input::new(suggestion.to_owned());
        self.is_path = true;
        self
    }

    /// Acts on the typed line. If that is refused, gives the prompt back with the reason.
    pub fn submit(mut self, state: &mut S) -> Option<Self> {
        let reason = (self.accept)(state, self.input.value().trim()).err()?;
        self.note = StatusMessage::new(reason, Tone::Failure);
        Some(self)
    }
}
