//! Everything that a key or a click can ask for.

use crate::formula::NodeId;
use crate::time::Position;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Contract,
    Timeline,
    Why,
    Circuit,
}

impl View {
    pub const ALL: [Self; 4] = [Self::Contract, Self::Timeline, Self::Why, Self::Circuit];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Back,
    Forward,
}

impl Way {
    /// `index` moved by `steps`, staying below `len`.
    pub fn moved(self, index: usize, steps: usize, len: usize) -> usize {
        let moved = if self == Self::Back {
            index.saturating_sub(steps)
        } else {
            index.saturating_add(steps)
        };
        moved.min(len.saturating_sub(1))
    }
}

/// Moving the selection and the view.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Show(View),
    Cycle(Way),
    Position(Way),
    Page(Way),
    Wheel(Way),
    End(Way),
    Row(Way),
    Zoom(Way),
    Violation(Way),
    Change(Way),
    Select(Option<NodeId>, Option<Position>),
    ProofRow(usize),
    Layer(usize),
    Fold,
    FoldNode(NodeId),
    Mark,
    SwapCircuit,
}

/// Running the contraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Play {
    Round(Way),
    Step(Way),
    /// Back by a step or a round, whichever came last.
    Back,
    End(Way),
    Toggle,
    Practice,
    Guess(bool),
}

/// Changing what is checked. Each waits for the check before it to finish.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alter {
    Formula,
    Cell,
    Time,
    Undo,
    Redo,
    Engine,
    NormalForm,
    Repair(usize),
}

/// Asking the user for a choice or a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ask {
    Lesson,
    Requirement,
    Repair,
    Open,
    Save,
    Reading,
    Place,
    Row,
    TracePath,
    SpecPath,
    SaveSpecAs,
    SaveTrace,
    SaveRange,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Move(Move),
    Play(Play),
    Alter(Alter),
    Ask(Ask),
    Why,
    Copy,
    Picture,
    Help,
    Words,
    Notices,
    /// In a menu, a text or a line being typed.
    Scroll(Way, usize),
    Pick(usize),
    Confirm,
    Complete,
    Card,
    Cancel,
    Redraw,
    Suspend,
    Quit,
    /// Quits from anywhere.
    Interrupt,
}
