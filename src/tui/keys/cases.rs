//! The keys that exist only while the trace has cases.

use crossterm::event::KeyCode::{End, Enter, Home, Left, PageDown, PageUp, Right};

use super::binding::Key::{Char, Code, Ctrl};
use super::binding::{Binding, on};
use crate::tui::action::CasesAction::{self, ListNextGroup, OpenFailing, OpenIn, Page};
use crate::tui::action::Way::{Back, Forward};
use crate::tui::action::{Action, Ask, ViewId};

pub const IN_EVERY_VIEW: &[Binding] = &[
    Binding {
        label: "C",
        hint: Some("cases"),
        help: "list the cases",
        shortcuts: &[on(&[Char('C')], Action::ShowView(ViewId::Cases))],
    },
    Binding {
        label: "} {",
        hint: Some("next case"),
        help: "next, previous failing case",
        shortcuts: &[
            on(&[Char('}')], Action::Cases(OpenFailing(Forward))),
            on(&[Char('{')], Action::Cases(OpenFailing(Back))),
        ],
    },
];

pub const LIST: &[Binding] = &[
    Binding {
        label: "Enter 1-4",
        hint: Some("open"),
        help: "open the selected case",
        shortcuts: &[
            on(
                &[Code(Enter), Char(' '), Char('2')],
                Action::Cases(OpenIn(ViewId::Timeline)),
            ),
            on(&[Char('1')], Action::Cases(OpenIn(ViewId::Contract))),
            on(&[Char('3')], Action::Cases(OpenIn(ViewId::Why))),
            on(&[Char('4')], Action::Cases(OpenIn(ViewId::Circuit))),
        ],
    },
    Binding {
        label: "w",
        hint: Some("why"),
        help: "explain the selected case",
        shortcuts: &[on(&[Char('w')], Action::Cases(OpenIn(ViewId::Why)))],
    },
    Binding {
        label: "/",
        hint: Some("find"),
        help: "find cases by their keys",
        shortcuts: &[on(&[Char('/')], Action::Ask(Ask::Key))],
    },
    Binding {
        label: "←→ h l",
        hint: None,
        help: "list the cases with one reason",
        shortcuts: &[
            on(
                &[Code(Right), Char('l')],
                Action::Cases(ListNextGroup(Forward)),
            ),
            on(&[Code(Left), Char('h')], Action::Cases(ListNextGroup(Back))),
        ],
    },
    Binding {
        label: "PgUp PgDn",
        hint: None,
        help: "a screen of cases back, on",
        shortcuts: &[
            on(&[Code(PageUp), Ctrl('b')], Action::Cases(Page(Back))),
            on(&[Code(PageDown), Ctrl('f')], Action::Cases(Page(Forward))),
        ],
    },
    Binding {
        label: "Home End g G",
        hint: None,
        help: "first, last case",
        shortcuts: &[
            on(
                &[Code(Home), Char('g')],
                Action::Cases(CasesAction::End(Back)),
            ),
            on(
                &[Code(End), Char('G')],
                Action::Cases(CasesAction::End(Forward)),
            ),
        ],
    },
];
