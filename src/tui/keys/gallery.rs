//! The keys of the gallery of examples.

use crossterm::event::KeyCode::{BackTab, Down, Enter, Esc, Left, Right, Tab, Up};

use super::binding::Key::{Char, Code, Ctrl};
use super::binding::{Binding, on};
use super::shared::{EDIT, OPEN_HELP, QUIT, REQUIREMENTS, UNDO};
use crate::tui::action::GalleryAction::{Close, Open, Step, SwitchSide};
use crate::tui::action::Way::{Back, Forward};
use crate::tui::action::{Action, Ask};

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
    EDIT,
    REQUIREMENTS,
    UNDO,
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
    OPEN_HELP,
    QUIT,
];
