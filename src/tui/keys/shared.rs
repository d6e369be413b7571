//! The keys that work in every view.

use crossterm::event::KeyCode::{
    BackTab, Down, End, Esc, F, Home, Left, PageDown, PageUp, Right, Tab, Up,
};

use super::binding::Key::{Char, Code, Ctrl};
use super::binding::{Binding, on};
use crate::tui::action::Way::{Back, Forward};
use crate::tui::action::{Action, Alter, Ask, GalleryAction, HelpPage, Move, ViewId};

pub(super) const EDIT: Binding = Binding {
    label: "e",
    hint: Some("edit"),
    help: "edit the formula",
    shortcuts: &[on(&[Char('e')], Action::Alter(Alter::Formula))],
};

pub(super) const REQUIREMENTS: Binding = Binding {
    label: "r",
    hint: Some("requirements"),
    help: "list and switch requirements",
    shortcuts: &[on(&[Char('r')], Action::Ask(Ask::Requirement))],
};

pub(super) const UNDO: Binding = Binding {
    label: "u U",
    hint: Some("undo"),
    help: "undo, redo",
    shortcuts: &[
        on(&[Char('u')], Action::Alter(Alter::Undo)),
        on(&[Char('U'), Ctrl('r')], Action::Alter(Alter::Redo)),
    ],
};

pub(super) const OPEN_HELP: Binding = Binding {
    label: "?",
    hint: Some("help"),
    help: "this help",
    shortcuts: &[on(&[Char('?'), Code(F(1))], Action::Help(HelpPage::Keys))],
};

pub(super) const QUIT: Binding = Binding {
    label: "q",
    hint: Some("quit"),
    help: "quit",
    shortcuts: &[on(&[Char('q')], Action::Quit)],
};

pub(super) const GLOSSARY: Binding = Binding {
    label: "W",
    hint: Some("words"),
    help: "what the words and symbols mean",
    shortcuts: &[on(&[Char('W')], Action::Help(HelpPage::Glossary))],
};

pub const MOVING: &[Binding] = &[
    Binding {
        label: "w",
        hint: Some("why"),
        help: "explain the selected cell",
        shortcuts: &[on(&[Char('w')], Action::Explain)],
    },
    Binding {
        label: "n N",
        hint: Some("violation"),
        help: "next, previous run of violations",
        shortcuts: &[
            on(&[Char('n')], Action::Move(Move::Violation(Forward))),
            on(&[Char('N')], Action::Move(Move::Violation(Back))),
        ],
    },
    Binding {
        label: "M",
        hint: Some("margin"),
        help: "plot the subformula's margin",
        shortcuts: &[on(&[Char('M')], Action::ToggleMargin)],
    },
    Binding {
        label: "!",
        hint: Some("critical"),
        help: "go to the critical point",
        shortcuts: &[on(&[Char('!')], Action::GoToCriticalPoint)],
    },
    Binding {
        label: "←→ h l",
        hint: Some("position"),
        help: "previous, next position",
        shortcuts: &[
            on(
                &[Code(Right), Char('l')],
                Action::Move(Move::Position(Forward)),
            ),
            on(&[Code(Left), Char('h')], Action::Move(Move::Position(Back))),
        ],
    },
    Binding {
        label: "↑↓ k j",
        hint: Some("select"),
        help: "previous, next node, row or stage",
        shortcuts: &[
            on(&[Code(Down), Char('j')], Action::MoveRow(Forward)),
            on(&[Code(Up), Char('k')], Action::MoveRow(Back)),
        ],
    },
    Binding {
        label: "PgUp PgDn",
        hint: None,
        help: "a screen of positions back, on",
        shortcuts: &[
            on(&[Code(PageUp), Ctrl('b')], Action::Move(Move::Page(Back))),
            on(
                &[Code(PageDown), Ctrl('f')],
                Action::Move(Move::Page(Forward)),
            ),
        ],
    },
    Binding {
        label: "Home End g G",
        hint: None,
        help: "first, last position",
        shortcuts: &[
            on(
                &[Code(Home), Char('g'), Char('0')],
                Action::Move(Move::End(Back)),
            ),
            on(
                &[Code(End), Char('G'), Char('$')],
                Action::Move(Move::End(Forward)),
            ),
        ],
    },
    Binding {
        label: "[ ]",
        hint: None,
        help: "previous, next change of value",
        shortcuts: &[
            on(&[Char('[')], Action::Move(Move::Change(Back))),
            on(&[Char(']')], Action::Move(Move::Change(Forward))),
        ],
    },
    Binding {
        label: "+/-",
        hint: Some("zoom"),
        help: "zoom in, out",
        shortcuts: &[
            on(&[Char('+'), Char('=')], Action::Move(Move::Zoom(Back))),
            on(&[Char('-'), Char('_')], Action::Move(Move::Zoom(Forward))),
        ],
    },
    Binding {
        label: "z",
        hint: None,
        help: "enlarge each pane in turn",
        shortcuts: &[on(&[Char('z')], Action::EnlargeNextPane)],
    },
    Binding {
        label: ":",
        hint: None,
        help: "go to a position or a time",
        shortcuts: &[on(&[Char(':')], Action::Ask(Ask::Place))],
    },
    Binding {
        label: "/",
        hint: None,
        help: "find a row",
        shortcuts: &[on(&[Char('/')], Action::Ask(Ask::Row))],
    },
    Binding {
        label: "1-4 Tab",
        hint: Some("view"),
        help: "Contract, Timeline, Why, Circuit",
        shortcuts: &[
            on(&[Code(Tab)], Action::CycleView(Forward)),
            on(&[Code(BackTab)], Action::CycleView(Back)),
            on(&[Char('1')], Action::ShowView(ViewId::Contract)),
            on(&[Char('2')], Action::ShowView(ViewId::Timeline)),
            on(&[Char('3')], Action::ShowView(ViewId::Why)),
            on(&[Char('4')], Action::ShowView(ViewId::Circuit)),
        ],
    },
    REQUIREMENTS,
];

pub const CHANGING: &[Binding] = &[
    EDIT,
    Binding {
        label: "X",
        hint: Some("examples"),
        help: "generated traces that hold and fail",
        shortcuts: &[on(&[Char('X')], Action::Gallery(GalleryAction::Show))],
    },
    Binding {
        label: "f",
        hint: Some("flip"),
        help: "flip the cell, or change its value",
        shortcuts: &[on(&[Char('f')], Action::Alter(Alter::Cell))],
    },
    Binding {
        label: "t",
        hint: None,
        help: "change the timestamp",
        shortcuts: &[on(&[Char('t')], Action::Alter(Alter::Time))],
    },
    Binding {
        label: "H",
        hint: Some("held"),
        help: "let values last until the next row",
        shortcuts: &[on(&[Char('H')], Action::Alter(Alter::Held))],
    },
    UNDO,
];

pub const FILES: &[Binding] = &[
    Binding {
        label: "S Ctrl-S",
        hint: Some("save"),
        help: "save the spec or the trace",
        shortcuts: &[on(&[Char('S'), Ctrl('s')], Action::Ask(Ask::Save))],
    },
    Binding {
        label: "L",
        hint: Some("lessons"),
        help: "lessons and examples",
        shortcuts: &[on(&[Char('L')], Action::Ask(Ask::Lesson))],
    },
    Binding {
        label: "o",
        hint: Some("open"),
        help: "open a trace or a spec",
        shortcuts: &[on(&[Char('o')], Action::Ask(Ask::Open))],
    },
    Binding {
        label: "c",
        hint: None,
        help: "choose time column, unit, clock",
        shortcuts: &[on(&[Char('c')], Action::Ask(Ask::Reading))],
    },
    Binding {
        label: "v",
        hint: None,
        help: "start or drop a range to save",
        shortcuts: &[on(&[Char('v')], Action::Move(Move::Mark))],
    },
    Binding {
        label: "x",
        hint: None,
        help: "save this view as SVG",
        shortcuts: &[on(&[Char('x')], Action::SavePicture)],
    },
];

pub const GENERAL: &[Binding] = &[
    Binding {
        label: "i",
        hint: None,
        help: "notes, warnings, the whole formula",
        shortcuts: &[on(&[Char('i')], Action::Help(HelpPage::About))],
    },
    Binding {
        label: "Esc",
        hint: None,
        help: "cancel slow work, dismiss an error",
        shortcuts: &[on(&[Code(Esc)], Action::Cancel)],
    },
    GLOSSARY,
    OPEN_HELP,
    QUIT,
];

pub const ALWAYS: &[Binding] = &[
    Binding {
        label: "Ctrl-C",
        hint: None,
        help: "quit",
        shortcuts: &[on(&[Ctrl('c')], Action::Interrupt)],
    },
    Binding {
        label: "Ctrl-Z",
        hint: None,
        help: "suspend",
        shortcuts: &[on(&[Ctrl('z')], Action::Suspend)],
    },
    Binding {
        label: "Ctrl-L",
        hint: None,
        help: "draw the screen again",
        shortcuts: &[on(&[Ctrl('l')], Action::Redraw)],
    },
];
