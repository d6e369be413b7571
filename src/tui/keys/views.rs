//! The keys that belong to one view.

use crossterm::event::KeyCode::{Backspace, Enter};

use super::binding::Key::{Char, Code};
use super::binding::{Binding, on};
use crate::tui::action::Way::{Back, Forward};
use crate::tui::action::{
    Action, Alter, Ask, CircuitAction, ContractAction, TimelineAction, WhyAction,
};

pub const CONTRACT: &[Binding] = &[
    Binding {
        label: "space",
        hint: Some("round"),
        help: "run the next round",
        shortcuts: &[on(
            &[Char(' '), Code(Enter)],
            Action::Contract(ContractAction::Round(Forward)),
        )],
    },
    Binding {
        label: "s",
        hint: Some("step"),
        help: "run the next step",
        shortcuts: &[on(
            &[Char('s')],
            Action::Contract(ContractAction::Step(Forward)),
        )],
    },
    Binding {
        label: "b",
        hint: Some("back"),
        help: "take back the last round or step",
        shortcuts: &[on(&[Char('b')], Action::Contract(ContractAction::Back))],
    },
    Binding {
        label: "B Backspace",
        hint: None,
        help: "back one step, back one round",
        shortcuts: &[
            on(&[Char('B')], Action::Contract(ContractAction::Step(Back))),
            on(
                &[Code(Backspace)],
                Action::Contract(ContractAction::Round(Back)),
            ),
        ],
    },
    Binding {
        label: "< >",
        hint: None,
        help: "the start, the end",
        shortcuts: &[
            on(&[Char('<')], Action::Contract(ContractAction::End(Back))),
            on(&[Char('>')], Action::Contract(ContractAction::End(Forward))),
        ],
    },
    Binding {
        label: "p",
        hint: Some("play"),
        help: "play or pause",
        shortcuts: &[on(
            &[Char('p')],
            Action::Contract(ContractAction::TogglePlay),
        )],
    },
    Binding {
        label: "O #",
        hint: None,
        help: "all rounds; attachments as numbers",
        shortcuts: &[
            on(&[Char('O')], Action::Contract(ContractAction::ToggleRounds)),
            on(
                &[Char('#')],
                Action::Contract(ContractAction::ToggleNumbers),
            ),
        ],
    },
    Binding {
        label: "P",
        hint: Some("practice"),
        help: "practise: predict each step",
        shortcuts: &[on(
            &[Char('P')],
            Action::Contract(ContractAction::TogglePractice),
        )],
    },
    Binding {
        label: "E",
        hint: Some("engine"),
        help: "switch: transducers, unary engine",
        shortcuts: &[on(&[Char('E')], Action::Alter(Alter::Engine))],
    },
    Binding {
        label: "m",
        hint: None,
        help: "negation normal form on or off",
        shortcuts: &[on(&[Char('m')], Action::Alter(Alter::NormalForm))],
    },
];

const SPACING: Binding = Binding {
    label: "T",
    hint: None,
    help: "space by time, or by position",
    shortcuts: &[on(&[Char('T')], Action::ToggleSpacing)],
};

const ROW: Binding = Binding {
    label: "R",
    hint: None,
    help: "show or hide the file's whole row",
    shortcuts: &[on(&[Char('R')], Action::ToggleRow)],
};

const COLUMN: Binding = Binding {
    label: "I",
    hint: None,
    help: "add any column, or take it off",
    shortcuts: &[on(&[Char('I')], Action::Ask(Ask::Column))],
};

pub const TIMELINE: &[Binding] = &[
    Binding {
        label: "space",
        hint: Some("fold"),
        help: "fold or unfold the subformula",
        shortcuts: &[on(
            &[Char(' '), Code(Enter)],
            Action::Timeline(TimelineAction::FoldSelected),
        )],
    },
    SPACING,
    ROW,
    COLUMN,
];

pub const WHY: &[Binding] = &[
    Binding {
        label: "a",
        hint: Some("repair"),
        help: "apply the first repair",
        shortcuts: &[on(&[Char('a')], Action::Alter(Alter::Repair(0)))],
    },
    Binding {
        label: "A",
        hint: None,
        help: "choose among the repairs",
        shortcuts: &[on(&[Char('A')], Action::Ask(Ask::Repair))],
    },
    Binding {
        label: "space",
        hint: Some("unfold"),
        help: "unfold or fold the claim",
        shortcuts: &[on(
            &[Char(' '), Code(Enter)],
            Action::Why(WhyAction::FoldSelected),
        )],
    },
    Binding {
        label: "y",
        hint: Some("copy"),
        help: "copy the sentence",
        shortcuts: &[on(&[Char('y')], Action::Why(WhyAction::CopySentence))],
    },
    SPACING,
    ROW,
    COLUMN,
];

pub const CIRCUIT: &[Binding] = &[Binding {
    label: "space",
    hint: Some("switch"),
    help: "circuit file: blocks or transducers",
    shortcuts: &[on(
        &[Char(' '), Code(Enter)],
        Action::Circuit(CircuitAction::ToggleBlocks),
    )],
}];
