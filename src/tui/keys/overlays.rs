//! The keys of the things that lie over a view.

use crossterm::event::KeyCode::{BackTab, Down, Enter, Esc, F, PageDown, PageUp, Tab, Up};

use super::binding::Key::{Char, Code, Ctrl};
use super::binding::{Binding, on};
use super::shared::{GLOSSARY, QUIT};
use crate::tui::action::Action;
use crate::tui::action::Way::{Back, Forward};

/// The items that a menu moves by for a page.
const MENU_PAGE: usize = 10;
/// The lines that the help moves by for a page.
const HELP_PAGE: usize = 15;

const CANCEL: Binding = Binding {
    label: "Esc",
    hint: Some("cancel"),
    help: "cancel",
    shortcuts: &[on(&[Code(Esc)], Action::Cancel)],
};

pub const MENU: &[Binding] = &[
    Binding {
        label: "↑↓",
        hint: Some("choose"),
        help: "choose",
        shortcuts: &[
            on(
                &[Code(Down), Char('j'), Code(Tab)],
                Action::Scroll(Forward, 1),
            ),
            on(
                &[Code(Up), Char('k'), Code(BackTab)],
                Action::Scroll(Back, 1),
            ),
        ],
    },
    Binding {
        label: "PgUp PgDn",
        hint: None,
        help: "ten at a time",
        shortcuts: &[
            on(&[Code(PageUp)], Action::Scroll(Back, MENU_PAGE)),
            on(&[Code(PageDown)], Action::Scroll(Forward, MENU_PAGE)),
        ],
    },
    Binding {
        label: "Enter",
        hint: Some("accept"),
        help: "accept",
        shortcuts: &[on(&[Code(Enter), Char(' ')], Action::Confirm)],
    },
    CANCEL,
    QUIT,
];

pub const HELP: &[Binding] = &[
    Binding {
        label: "↑↓",
        hint: Some("scroll"),
        help: "scroll",
        shortcuts: &[
            on(&[Code(Down), Char('j')], Action::Scroll(Forward, 1)),
            on(&[Code(Up), Char('k')], Action::Scroll(Back, 1)),
        ],
    },
    Binding {
        label: "space",
        hint: Some("page"),
        help: "a page on, back",
        shortcuts: &[
            on(
                &[Code(PageDown), Char(' ')],
                Action::Scroll(Forward, HELP_PAGE),
            ),
            on(&[Code(PageUp), Char('b')], Action::Scroll(Back, HELP_PAGE)),
        ],
    },
    GLOSSARY,
    Binding {
        label: "Esc",
        hint: Some("close"),
        help: "close",
        shortcuts: &[on(
            &[Code(Esc), Code(Enter), Char('q'), Char('?'), Char('i')],
            Action::Cancel,
        )],
    },
];

pub const EDITOR: &[Binding] = &[
    Binding {
        label: "Enter",
        hint: Some("accept"),
        help: "accept the formula",
        shortcuts: &[on(&[Code(Enter)], Action::Confirm)],
    },
    Binding {
        label: "Tab",
        hint: Some("complete"),
        help: "complete a column or an operator",
        shortcuts: &[on(&[Code(Tab)], Action::Complete)],
    },
    Binding {
        label: "F3 Ctrl-O",
        hint: Some("difference"),
        help: "show a trace that the edit changes",
        shortcuts: &[on(&[Code(F(3)), Ctrl('o')], Action::ToggleDifference)],
    },
    Binding {
        label: "F2 Ctrl-T",
        hint: Some("patterns"),
        help: "write the formula from a usual pattern",
        shortcuts: &[on(&[Code(F(2)), Ctrl('t')], Action::Templates)],
    },
    Binding {
        label: "↑↓",
        hint: None,
        help: "earlier, later formulas",
        shortcuts: &[
            on(&[Code(Up)], Action::Scroll(Back, 1)),
            on(&[Code(Down)], Action::Scroll(Forward, 1)),
        ],
    },
    Binding {
        label: "F1 Ctrl-G",
        hint: Some("syntax"),
        help: "show or hide the syntax card",
        shortcuts: &[on(&[Code(F(1)), Ctrl('g')], Action::ToggleSyntaxCard)],
    },
    Binding {
        label: "Esc",
        hint: Some("cancel"),
        help: "keep the formula as it was",
        shortcuts: &[on(&[Code(Esc)], Action::Cancel)],
    },
];

pub const PROMPT: &[Binding] = &[
    Binding {
        label: "Enter",
        hint: Some("accept"),
        help: "accept",
        shortcuts: &[on(&[Code(Enter)], Action::Confirm)],
    },
    Binding {
        label: "Tab",
        hint: Some("complete"),
        help: "complete a path or a name",
        shortcuts: &[on(&[Code(Tab)], Action::Complete)],
    },
    CANCEL,
];

pub const COLUMNS: &[Binding] = &[
    Binding {
        label: "↑↓",
        hint: Some("choose"),
        help: "choose",
        shortcuts: &[
            on(&[Code(Down), Code(Tab)], Action::Scroll(Forward, 1)),
            on(&[Code(Up), Code(BackTab)], Action::Scroll(Back, 1)),
            on(&[Code(PageDown)], Action::Scroll(Forward, MENU_PAGE)),
            on(&[Code(PageUp)], Action::Scroll(Back, MENU_PAGE)),
        ],
    },
    Binding {
        label: "Enter",
        hint: Some("add or take off"),
        help: "add the column, or take it off",
        shortcuts: &[on(&[Code(Enter)], Action::Confirm)],
    },
    CANCEL,
];
