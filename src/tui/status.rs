//! A short text for the user, and what kind of news it is.

/// What kind of news a text is. The theme gives each kind its style.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Info,
    Success,
    /// Something is open, or calls for doubt.
    Warning,
    Failure,
    /// The effect of an edit.
    Change,
}

/// A text for the status line or for a prompt. What stands in backticks is shown in bold.
#[derive(Clone, Debug)]
pub struct StatusMessage {
    pub text: String,
    pub tone: Tone,
}

impl StatusMessage {
    pub fn new(text: impl Into<String>, tone: Tone) -> Self {
        Self {
            text: text.into(),
            tone,
        }
    }
}
