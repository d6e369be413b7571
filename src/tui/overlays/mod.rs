//! What can lie over a view and take the keys. Each is a folder with its own state and drawing.

pub mod columns;
pub mod editor;
pub mod help;
pub mod menu;
pub mod prompt;

use tui_input::Input;

use super::keys::Scope;

/// What lies over the view. The answer to a menu or a prompt changes an `S`.
pub enum Overlay<S> {
    None,
    Help(help::Help),
    Menu(menu::Menu<S>),
    Prompt(prompt::Prompt<S>),
    Editor(editor::Editor),
    Columns(columns::ColumnPicker),
}

impl<S> Overlay<S> {
    /// Closes the overlay, and gives it.
    pub fn take(&mut self) -> Self {
        std::mem::replace(self, Self::None)
    }

    /// The keys that it takes.
    pub fn scope(&self) -> Option<Scope> {
        match self {
            Self::None => None,
            Self::Help(_) => Some(Scope::Help),
            Self::Menu(_) => Some(Scope::Menu),
            Self::Prompt(_) => Some(Scope::Prompt),
            Self::Editor(_) => Some(Scope::Editor),
            Self::Columns(_) => Some(Scope::Columns),
        }
    }

    /// The text that is being typed, if any is.
    pub fn input_mut(&mut self) -> Option<&mut Input> {
        match self {
            Self::Prompt(prompt) => Some(&mut prompt.input),
            Self::Editor(editor) => Some(&mut editor.input),
            Self::Columns(picker) => Some(&mut picker.input),
            Self::None | Self::Help(_) | Self::Menu(_) => None,
        }
    }
}
