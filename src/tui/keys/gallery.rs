//! The keys of the gallery of examples.

use crossterm::event::KeyCode::{BackTab, Down, Enter, Esc, F, Left, Right, Tab, Up};

use super::binding::Key::{Char, Code, Ctrl};
use super::binding::{Binding, on};
use crate::tui::action::GalleryAction::{Close, Open, Step, SwitchSide};
use crate::tui::action::Way::{Back, Forward};
use crate::tui::action::{Action, Alter, Ask, HelpPage};

pub const OWN: &[Binding] = &[
    Binding {
        label: "Enter",
        hint: Some("open"),
        help: "open the example in the views",
        shortcuts: &[on(&[Code(Enter), Char(' ')], Action::Gallery(Open))],
    },
    Binding {
        label: "↑↓←→",
        hint: Some("select"),
        help: "select an example",
        shortcuts: &[
            on(&[Code(Down), Char('j')], Action::Gallery(Step(Forward))),
            on(&[Code(Up), Char('k')], Action::Gallery(Step(Back))),
            on(
                &[
                    Code(Left),
                    Code(Right),
                    Char('h'),
                    Char('l'),
                    Code(Tab),
                    Code(BackTab),
                ],
                Action::Gallery(SwitchSide),
            ),
        ],
    },
    Binding {
        label: "X Esc",
        hint: Some("your trace"),
        help: "go back to your own trace",
        shortcuts: &[
            on(&[Char('X')], Action::Gallery(Close)),
            on(&[Code(Esc)], Action::Cancel),
        ],
    },
];

/// Those keys of the views that need no trace.
pub const BORROWED: &[Binding] = &[
    Binding {
        label: "e",
        hint: Some("edit"),
        help: "edit the formula",
        shortcuts: &[on(&[Char('e')], Action::Alter(Alter::Formula))],
    },
    Binding {
        label: "r",
        hint: Some("requirements"),
        help: "list and switch requirements",
        shortcuts: &[on(&[Char('r')], Action::Ask(Ask::Requirement))],
    },
    Binding {
        label: "u U",
        hint: Some("undo"),
        help: "undo, redo",
        shortcuts: &[
            on(&[Char('u')], Action::Alter(Alter::Undo)),
            on(&[Char('U'), Ctrl('r')], Action::Alter(Alter::Redo)),
        ],
    },
    Binding {
        label: "S Ctrl-S",
        hint: Some("save"),
        help: "save the spec",
        shortcuts: &[on(&[Char('S'), Ctrl('s')], Action::Ask(Ask::Save))],
    },
    Binding {
        label: "o L x",
        hint: None,
        help: "open a file; lessons; save as SVG",
        shortcuts: &[
            on(&[Char('o')], Action::Ask(Ask::Open)),
            on(&[Char('L')], Action::Ask(Ask::Lesson)),
            on(&[Char('x')], Action::SavePicture),
        ],
    },
    Binding {
        label: "?",
        hint: Some("help"),
        help: "this help",
        shortcuts: &[on(&[Char('?'), Code(F(1))], Action::Help(HelpPage::Keys))],
    },
    Binding {
        label: "q",
        hint: Some("quit"),
        help: "quit",
        shortcuts: &[on(&[Char('q')], Action::Quit)],
    },
];
