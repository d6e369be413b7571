//! The keys while practice waits for an answer.

use crossterm::event::KeyCode::{Down, Esc, Left, Right, Up};

use super::binding::Key::{Char, Code};
use super::binding::{Binding, on};
use crate::tui::action::Way::{Back, Forward};
use crate::tui::action::{Action, ContractAction, HelpPage, Move};

pub const QUIZ: &[Binding] = &[
    Binding {
        label: "t",
        hint: Some("true"),
        help: "predict true",
        shortcuts: &[on(
            &[Char('t'), Char('y'), Char('1')],
            Action::Contract(ContractAction::Guess(true)),
        )],
    },
    Binding {
        label: "f",
        hint: Some("false"),
        help: "predict false",
        shortcuts: &[on(
            &[Char('f'), Char('n'), Char('0')],
            Action::Contract(ContractAction::Guess(false)),
        )],
    },
    OTHER_CELL,
    SELECT,
    HELP,
    STOP,
    QUIT,
];

pub const CHOICE: &[Binding] = &[
    Binding {
        label: "a-d",
        hint: Some("answer"),
        help: "pick an answer",
        shortcuts: &[
            on(&[Char('a')], Action::Contract(ContractAction::Choose(0))),
            on(&[Char('b')], Action::Contract(ContractAction::Choose(1))),
            on(&[Char('c')], Action::Contract(ContractAction::Choose(2))),
            on(&[Char('d')], Action::Contract(ContractAction::Choose(3))),
        ],
    },
    OTHER_CELL,
    SELECT,
    HELP,
    STOP,
    QUIT,
];

const OTHER_CELL: Binding = Binding {
    label: "←→",
    hint: Some("other cell"),
    help: "predict another cell",
    shortcuts: &[
        on(
            &[Code(Right), Char('l')],
            Action::Move(Move::Position(Forward)),
        ),
        on(&[Code(Left), Char('h')], Action::Move(Move::Position(Back))),
    ],
};

const SELECT: Binding = Binding {
    label: "↑↓",
    hint: Some("select"),
    help: "look at other nodes",
    shortcuts: &[
        on(&[Code(Down), Char('j')], Action::MoveRow(Forward)),
        on(&[Code(Up), Char('k')], Action::MoveRow(Back)),
    ],
};

const HELP: Binding = Binding {
    label: "?",
    hint: Some("help"),
    help: "the keys, the words",
    shortcuts: &[
        on(&[Char('?')], Action::Help(HelpPage::Keys)),
        on(&[Char('W')], Action::Help(HelpPage::Glossary)),
    ],
};

const STOP: Binding = Binding {
    label: "Esc",
    hint: Some("stop practising"),
    help: "stop practising",
    shortcuts: &[on(
        &[Code(Esc), Char('P')],
        Action::Contract(ContractAction::TogglePractice),
    )],
};

const QUIT: Binding = Binding {
    label: "q",
    hint: Some("quit"),
    help: "quit",
    shortcuts: &[on(&[Char('q')], Action::Quit)],
};
