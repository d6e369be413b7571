//! The one table of keys. It drives dispatch, the hint line and the help screen.

use crossterm::event::KeyCode::{
    self, BackTab, Backspace, Char, Down, End, Enter, Esc, F, Home, Left, PageDown, PageUp, Right,
    Tab, Up,
};
use crossterm::event::{KeyEvent, KeyModifiers};

use super::action::Way::{Back, Forward};
use super::action::{
    Action, Alter, Ask, CircuitAction, ContractAction, HelpPage, Move, TimelineAction, ViewId,
    WhyAction,
};

/// Where a binding applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    View(ViewId),
    /// These four apply in every view, and differ only in their heading in the help.
    Moving,
    Changing,
    Files,
    General,
    Menu,
    Help,
    Quiz,
    Editor,
    Prompt,
    Always,
}

impl Scope {
    pub const IN_EVERY_VIEW: [Self; 4] = [Self::Moving, Self::Changing, Self::Files, Self::General];
}

#[derive(Clone, Copy, PartialEq)]
pub enum Key {
    Plain(KeyCode),
    Ctrl(char),
}

pub struct Binding {
    pub scope: Scope,
    /// The keys as the help shows them. The hint line shows the first word.
    pub label: &'static str,
    /// A word for the hint line, if it belongs there.
    pub hint: &'static str,
    pub help: &'static str,
    pub keys: &'static [(Key, Action)],
}

macro_rules! key {
    ((ctrl $letter:literal)) => {
        Key::Ctrl($letter)
    };
    ($letter:literal) => {
        Key::Plain(Char($letter))
    };
    ($code:expr) => {
        Key::Plain($code)
    };
}

macro_rules! table {
    ($($scope:expr => { $($label:literal $hint:literal $help:literal [$($($key:tt)|+ => $action:expr),+])+ })+) => {
        &[$($(Binding { scope: $scope, label: $label, hint: $hint, help: $help, keys: &[$($((key!($key), $action)),+),+] }),+),+]
    };
}

use Action::{Alter as Change, Ask as Offer, Contract as Run, Move as Go};

pub const BINDINGS: &[Binding] = table! {
    Scope::View(ViewId::Contract) => {
        "space"       "round"    "run the next round"                  [' ' | Enter => Run(ContractAction::Round(Forward))]
        "s"           "step"     "run the next step"                   ['s' => Run(ContractAction::Step(Forward))]
        "b"           "back"     "take back the last round or step"    ['b' => Run(ContractAction::Back)]
        "B Backspace" ""         "back one step, back one round"       ['B' => Run(ContractAction::Step(Back)), Backspace => Run(ContractAction::Round(Back))]
        "< >"         ""         "the start, the end"                  ['<' => Run(ContractAction::End(Back)), '>' => Run(ContractAction::End(Forward))]
        "p"           "play"     "play or pause"                       ['p' => Run(ContractAction::TogglePlay)]
        "P"           "practice" "practise: predict each constant"     ['P' => Run(ContractAction::TogglePractice)]
        "E"           "engine"   "switch: transducers, unary engine"   ['E' => Change(Alter::Engine)]
        "m"           ""         "negation normal form on or off"      ['m' => Change(Alter::NormalForm)]
    }
    Scope::View(ViewId::Timeline) => {
        "space"       "fold"     "fold or unfold the subformula"       [' ' | Enter => Action::Timeline(TimelineAction::FoldSelected)]
    }
    Scope::View(ViewId::Why) => {
        "a"           "repair"   "apply the first repair"              ['a' => Change(Alter::Repair(0))]
        "A"           ""         "choose among the repairs"            ['A' => Offer(Ask::Repair)]
        "space"       "unfold"   "unfold or fold the claim"            [' ' | Enter => Action::Why(WhyAction::FoldSelected)]
        "y"           "copy"     "copy the sentence"                   ['y' => Action::Why(WhyAction::CopySentence)]
    }
    Scope::View(ViewId::Circuit) => {
        "space"       "switch"   "circuit file: blocks or transducers" [' ' | Enter => Action::Circuit(CircuitAction::ToggleBlocks)]
    }
    Scope::Moving => {
        "w"           "why"      "explain the selected cell"           ['w' => Action::Explain]
        "n N"         "violation" "next, previous run of violations"   ['n' => Go(Move::Violation(Forward)), 'N' => Go(Move::Violation(Back))]
        "←→ h l"      "position" "previous, next position"             [Right | 'l' => Go(Move::Position(Forward)), Left | 'h' => Go(Move::Position(Back))]
        "↑↓ k j"      "select"   "previous, next node, row or stage"   [Down | 'j' => Action::MoveRow(Forward), Up | 'k' => Action::MoveRow(Back)]
        "PgUp PgDn"   ""         "a screen of positions back, on"      [PageUp | (ctrl 'b') => Go(Move::Page(Back)), PageDown | (ctrl 'f') => Go(Move::Page(Forward))]
        "Home End g G" ""        "first, last position"                [Home | 'g' | '0' => Go(Move::End(Back)), End | 'G' | '$' => Go(Move::End(Forward))]
        "[ ]"         ""         "previous, next change of value"      ['[' => Go(Move::Change(Back)), ']' => Go(Move::Change(Forward))]
        "+/-"         "zoom"     "zoom in, out"                        ['+' | '=' => Go(Move::Zoom(Back)), '-' | '_' => Go(Move::Zoom(Forward))]
        ":"           ""         "go to a position or a time"          [':' => Offer(Ask::Place)]
        "/"           ""         "find a row"                          ['/' => Offer(Ask::Row)]
        "1-4 Tab"     "view"     "Contract, Timeline, Why, Circuit"    [
            Tab => Action::CycleView(Forward), BackTab => Action::CycleView(Back),
            '1' => Action::ShowView(ViewId::Contract), '2' => Action::ShowView(ViewId::Timeline),
            '3' => Action::ShowView(ViewId::Why), '4' => Action::ShowView(ViewId::Circuit)
        ]
        "r"           "requirements" "list and switch requirements"    ['r' => Offer(Ask::Requirement)]
    }
    Scope::Changing => {
        "e"           "edit"     "edit the formula"                    ['e' => Change(Alter::Formula)]
        "f"           "flip"     "flip the cell, or change its value"  ['f' => Change(Alter::Cell)]
        "t"           ""         "change the timestamp"                ['t' => Change(Alter::Time)]
        "u U"         "undo"     "undo, redo"                          ['u' => Change(Alter::Undo), 'U' | (ctrl 'r') => Change(Alter::Redo)]
    }
    Scope::Files => {
        "S Ctrl-S"    "save"     "save the spec or the trace"          ['S' | (ctrl 's') => Offer(Ask::Save)]
        "L"           "lessons"  "lessons and examples"                ['L' => Offer(Ask::Lesson)]
        "o"           "open"     "open a trace or a spec"              ['o' => Offer(Ask::Open)]
        "c"           ""         "choose time column, unit, clock"     ['c' => Offer(Ask::Reading)]
        "v"           ""         "start or drop a range to save"       ['v' => Go(Move::Mark)]
        "x"           ""         "save this view as SVG"               ['x' => Action::SavePicture]
    }
    Scope::General => {
        "i"           ""         "notes, warnings, the whole formula"  ['i' => Action::Help(HelpPage::About)]
        "Esc"         ""         "cancel slow work, dismiss an error"  [Esc => Action::Cancel]
        "W"           "words"    "what the words and symbols mean"     ['W' => Action::Help(HelpPage::Glossary)]
        "?"           "help"     "this help"                           ['?' | (F(1)) => Action::Help(HelpPage::Keys)]
        "q"           "quit"     "quit"                                ['q' => Action::Quit]
    }
    Scope::Menu => {
        "↑↓"          "choose"   "choose"                              [Down | 'j' | Tab => Action::Scroll(Forward, 1), Up | 'k' | BackTab => Action::Scroll(Back, 1)]
        "PgUp PgDn"   ""         "ten at a time"                       [PageUp => Action::Scroll(Back, 10), PageDown => Action::Scroll(Forward, 10)]
        "Enter"       "accept"   "accept"                              [Enter | ' ' => Action::Confirm]
        "Esc"         "cancel"   "cancel"                              [Esc => Action::Cancel]
        "q"           "quit"     "quit"                                ['q' => Action::Quit]
    }
    Scope::Help => {
        "↑↓"          "scroll"   "scroll"                              [Down | 'j' => Action::Scroll(Forward, 1), Up | 'k' => Action::Scroll(Back, 1)]
        "space"       "page"     "a page on, back"                     [PageDown | ' ' => Action::Scroll(Forward, 15), PageUp | 'b' => Action::Scroll(Back, 15)]
        "W"           "words"    "what the words and symbols mean"     ['W' => Action::Help(HelpPage::Glossary)]
        "Esc"         "close"    "close"                               [Esc | Enter | 'q' | '?' | 'i' => Action::Cancel]
    }
    Scope::Quiz => {
        "t"           "true"     "predict true"                        ['t' | 'y' | '1' => Run(ContractAction::Guess(true))]
        "f"           "false"    "predict false"                       ['f' | 'n' | '0' => Run(ContractAction::Guess(false))]
        "←→"          "other cell" "predict another cell"              [Right | 'l' => Go(Move::Position(Forward)), Left | 'h' => Go(Move::Position(Back))]
        "↑↓"          "select"   "look at other nodes"                 [Down | 'j' => Action::MoveRow(Forward), Up | 'k' => Action::MoveRow(Back)]
        "?"           "help"     "the keys, the words"                 ['?' => Action::Help(HelpPage::Keys), 'W' => Action::Help(HelpPage::Glossary)]
        "Esc"         "stop practising" "stop practising"              [Esc | 'P' => Run(ContractAction::TogglePractice)]
        "q"           "quit"     "quit"                                ['q' => Action::Quit]
    }
    Scope::Editor => {
        "Enter"       "accept"   "accept the formula"                  [Enter => Action::Confirm]
        "Tab"         "complete" "complete a column or an operator"    [Tab => Action::Complete]
        "↑↓"          "history"  "earlier, later formulas"             [Up => Action::Scroll(Back, 1), Down => Action::Scroll(Forward, 1)]
        "F1 Ctrl-G"   "syntax"   "show or hide the syntax card"        [(F(1)) | (ctrl 'g') => Action::ToggleSyntaxCard]
        "Esc"         "cancel"   "keep the formula as it was"          [Esc => Action::Cancel]
    }
    Scope::Prompt => {
        "Enter"       "accept"   "accept"                              [Enter => Action::Confirm]
        "Tab"         "complete" "complete a path"                     [Tab => Action::Complete]
        "Esc"         "cancel"   "cancel"                              [Esc => Action::Cancel]
    }
    Scope::Always => {
        "Ctrl-C"      ""         "quit"                                [(ctrl 'c') => Action::Interrupt]
        "Ctrl-Z"      ""         "suspend"                             [(ctrl 'z') => Action::Suspend]
        "Ctrl-L"      ""         "draw the screen again"               [(ctrl 'l') => Action::Redraw]
    }
};

/// The action of `event` in the first of `scopes` that has one.
pub fn action(scopes: &[Scope], event: KeyEvent) -> Option<Action> {
    let key = match event.code {
        _ if event.modifiers.contains(KeyModifiers::ALT) => return None,
        Char(letter) if event.modifiers.contains(KeyModifiers::CONTROL) => Key::Ctrl(letter),
        code => Key::Plain(code),
    };
    let bindings = scopes.iter().flat_map(|&scope| {
        BINDINGS
            .iter()
            .filter(move |binding| binding.scope == scope)
    });
    bindings
        .flat_map(|binding| binding.keys)
        .find(|(bound, _)| *bound == key)
        .map(|found| found.1)
}
