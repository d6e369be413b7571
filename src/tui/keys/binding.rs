//! An entry of the table of keys.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use crate::tui::action::Action;

/// A key as the table names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Char(char),
    Ctrl(char),
    /// A key that types no character.
    Code(KeyCode),
}

impl Key {
    /// The key of `event`. Keys with Alt are left to the text input.
    pub fn of(event: KeyEvent) -> Option<Self> {
        if event.modifiers.contains(KeyModifiers::ALT) {
            return None;
        }
        let has_control = event.modifiers.contains(KeyModifiers::CONTROL);
        Some(match event.code {
            KeyCode::Char(letter) if has_control => Self::Ctrl(letter),
            KeyCode::Char(letter) => Self::Char(letter),
            code => Self::Code(code),
        })
    }

    /// What the terminal reports when this key is pressed.
    pub fn event(self) -> KeyEvent {
        match self {
            Self::Char(letter) => KeyCode::Char(letter).into(),
            Self::Ctrl(letter) => KeyEvent::new(KeyCode::Char(letter), KeyModifiers::CONTROL),
            Self::Code(code) => code.into(),
        }
    }
}

/// An action, and the keys that ask for it.
pub struct Shortcut {
    pub keys: &'static [Key],
    pub action: Action,
}

/// The shortcut that does `action` on any of `keys`.
pub const fn on(keys: &'static [Key], action: Action) -> Shortcut {
    Shortcut { keys, action }
}

/// One line of the help: a shortcut, or a few that belong together.
pub struct Binding {
    /// The keys as the help shows them.
    pub label: &'static str,
    /// A word for the hint line, if it belongs there.
    pub hint: Option<&'static str>,
    pub help: &'static str,
    /// There is at least one.
    pub shortcuts: &'static [Shortcut],
}

impl Binding {
    /// The keys as the hint line shows them: the first word of the label.
    pub fn short_label(&self) -> &'static str {
        self.label.split(' ').next().unwrap_or_default()
    }

    /// What a click on its hint does.
    pub fn main_action(&self) -> Action {
        self.shortcuts[0].action
    }
}
