//! The one table of keys. It drives dispatch, the hint line, the help and the random test.

mod binding;
mod cases;
mod gallery;
mod overlays;
mod practice;
mod shared;
mod views;

pub use binding::{Binding, Key, Shortcut};
use crossterm::event::KeyEvent;

use super::action::{Action, ViewId};

/// Where a group of bindings applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    View(ViewId),
    /// In every view, while the trace has cases.
    AmongCases,
    Gallery,
    /// The keys of the views that also work in the gallery.
    Borrowed,
    Moving,
    Changing,
    Files,
    General,
    /// While practice waits for true or false.
    Quiz,
    /// While practice waits for one of its options.
    Choice,
    Menu,
    Help,
    Editor,
    Prompt,
    /// In the list of columns to add.
    Columns,
    Always,
}

impl Scope {
    pub const IN_GALLERY: [Self; 2] = [Self::Gallery, Self::Borrowed];

    /// These differ only in their heading in the help.
    pub const IN_EVERY_VIEW: [Self; 4] = [Self::Moving, Self::Changing, Self::Files, Self::General];

    /// Its part of the table, in the order of the help and of the hint line.
    pub fn bindings(self) -> &'static [Binding] {
        match self {
            Self::View(ViewId::Contract) => views::CONTRACT,
            Self::View(ViewId::Timeline) => views::TIMELINE,
            Self::View(ViewId::Why) => views::WHY,
            Self::View(ViewId::Circuit) => views::CIRCUIT,
            Self::View(ViewId::Cases) => cases::LIST,
            Self::AmongCases => cases::IN_EVERY_VIEW,
            Self::Quiz => practice::QUIZ,
            Self::Choice => practice::CHOICE,
            Self::Gallery => gallery::OWN,
            Self::Borrowed => gallery::BORROWED,
            Self::Moving => shared::MOVING,
            Self::Changing => shared::CHANGING,
            Self::Files => shared::FILES,
            Self::General => shared::GENERAL,
            Self::Always => shared::ALWAYS,
            Self::Menu => overlays::MENU,
            Self::Help => overlays::HELP,
            Self::Editor => overlays::EDITOR,
            Self::Columns => overlays::COLUMNS,
            Self::Prompt => overlays::PROMPT,
        }
    }
}

/// All shortcuts of `scopes`, in their order.
pub fn shortcuts(scopes: &[Scope]) -> impl Iterator<Item = &'static Shortcut> {
    let bindings = scopes.iter().flat_map(|scope| scope.bindings());
    bindings.flat_map(|binding| binding.shortcuts)
}

/// The action of `event` in the first of `scopes` that has one.
pub fn action(scopes: &[Scope], event: KeyEvent) -> Option<Action> {
    let key = Key::of(event)?;
    let shortcut = shortcuts(scopes).find(|shortcut| shortcut.keys.contains(&key))?;
    Some(shortcut.action)
}
