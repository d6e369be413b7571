//! Everything that a key or a click can ask for.

use super::inquiry::Side;
use super::panes::PaneId;
use crate::formula::NodeId;
use crate::time::Position;

/// The name of a view.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ViewId {
    #[default]
    Contract,
    Timeline,
    Why,
    Circuit,
    /// Only while the trace has cases.
    Cases,
}

impl ViewId {
    /// The views that always have a tab, in the order of the tabs.
    pub const TABS: [Self; 4] = [Self::Contract, Self::Timeline, Self::Why, Self::Circuit];

    /// The name on its tab.
    pub fn name(self) -> &'static str {
        match self {
            Self::Contract => "Contract",
            Self::Timeline => "Timeline",
            Self::Why => "Why",
            Self::Circuit => "Circuit",
            Self::Cases => "Cases",
        }
    }

    /// What it shows, as the help says it.
    pub fn summary(self) -> &'static str {
        match self {
            Self::Contract => "the tree folds up, round by round",
            Self::Timeline => "every subformula at every position",
            Self::Why => "the proof of one cell, and repairs",
            Self::Circuit => "a transducer's gates, or a circuit file",
            Self::Cases => "the verdict for each key",
        }
    }

    /// The view on the next or the previous one of `tabs`, which wrap around.
    pub fn neighbour(self, way: Way, tabs: &[Self]) -> Self {
        let count = tabs.len();
        let own = tabs.iter().position(|&tab| tab == self).unwrap_or(0);
        let index = match way {
            Way::Back => own + count - 1,
            Way::Forward => own + 1,
        };
        tabs[index % count]
    }
}

/// Which way to move through positions, rows, steps or revisions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Back,
    Forward,
}

impl Way {
    /// `index` moved by `steps`, staying below `len`.
    pub fn moved(self, index: usize, steps: usize, len: usize) -> usize {
        let moved = match self {
            Self::Back => index.saturating_sub(steps),
            Self::Forward => index.saturating_add(steps),
        };
        moved.min(len.saturating_sub(1))
    }
}

/// Moving the cursor or the positions in view, which works in every view.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Position(Way),
    Page(Way),
    /// A part of a page, for one notch of the mouse wheel.
    Wheel(Way),
    End(Way),
    /// Forward zooms out.
    Zoom(Way),
    Violation(Way),
    /// To where the selected subformula's value changes.
    Change(Way),
    /// What is `None` stays as it is.
    Select {
        node: Option<NodeId>,
        position: Option<Position>,
    },
    /// Starts or drops the range to save.
    Mark,
}

/// The Contract view's own actions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ContractAction {
    Round(Way),
    Step(Way),
    /// Back by a step or a round, whichever came last.
    Back,
    End(Way),
    /// To where this many rounds are done.
    GoToRound(usize),
    /// Opens or closes the overview of all rounds.
    ToggleRounds,
    /// Switches between a function at work and the numbers of every attachment.
    ToggleNumbers,
    TogglePlay,
    TogglePractice,
    Guess(bool),
    /// Answers a question of practice with the option at this index.
    Choose(usize),
}

/// The Timeline view's own actions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TimelineAction {
    FoldSelected,
    Fold(NodeId),
}

/// The Why view's own actions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WhyAction {
    FoldSelected,
    /// Selects a row of the proof, or folds it if it is selected already.
    PickRow(usize),
    CopySentence,
}

/// The Circuit view's own actions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CircuitAction {
    SelectLayer(usize),
    /// Switches between a circuit file's blocks and its transducers.
    ToggleBlocks,
}

/// Moving among the cases of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CasesAction {
    Page(Way),
    End(Way),
    /// Lists only the group of failing cases with this index, or else all cases.
    ListGroup(Option<usize>),
    ListNextGroup(Way),
    /// Selects a case, or opens it if it is selected already.
    Pick(usize),
    /// Opens the selected case, and switches to this view.
    OpenIn(ViewId),
    /// Opens the next or the previous case that fails.
    OpenFailing(Way),
    /// Switches to the requirement with this index.
    Requirement(usize),
}

/// Going to the gallery of examples, and moving in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GalleryAction {
    Show,
    /// Goes back to the user's own trace.
    Close,
    Step(Way),
    SwitchSide,
    /// Selects the example with this index, or opens it if it is selected already.
    Pick(Side, usize),
    /// Opens the selected example in the views.
    Open,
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
    /// Switches whether values last until the next row.
    Held,
    /// Applies the repair with this index.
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
    /// How the trace is read.
    Reading,
    /// A position or a time to go to.
    Place,
    /// A column to add to the timeline, or to take off it.
    Column,
    /// A row to find.
    Row,
    /// The key of a case to find.
    Key,
    TracePath,
    SpecPath,
    SaveSpecAs,
    SaveTrace,
    SaveCase,
    SaveRange,
}

/// A page of the help.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HelpPage {
    Keys,
    Glossary,
    /// The notices, and all else that is known about the open formula.
    About,
}

/// What the user asks for, whichever key or click says so.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    ShowView(ViewId),
    CycleView(Way),
    Move(Move),
    /// To the next or the previous row of the view on screen.
    MoveRow(Way),
    /// Shows the proof of the cell at the cursor.
    Explain,
    /// Shows or hides the plot of the selected subformula's margin.
    ToggleMargin,
    GoToCriticalPoint,
    /// Lets the next pane fill the view. After the last, all are shown again.
    EnlargeNextPane,
    /// Lets this pane fill the view, or shows all panes again if it does already.
    TogglePane(PaneId),
    /// Switches the waveforms between spacing by position and by time.
    ToggleSpacing,
    /// Shows or hides the file's whole row at the cursor.
    ToggleRow,

    Contract(ContractAction),
    Timeline(TimelineAction),
    Why(WhyAction),
    Circuit(CircuitAction),
    Cases(CasesAction),
    Gallery(GalleryAction),

    Alter(Alter),
    Ask(Ask),
    Help(HelpPage),
    SavePicture,

    /// Moves by this many rows in an overlay.
    Scroll(Way, usize),
    /// Accepts the menu item with this index.
    Pick(usize),
    Confirm,
    Complete,
    ToggleSyntaxCard,
    /// Shows or hides the traces that tell the draft from the accepted formula.
    ToggleDifference,
    /// Writes the formula from a template.
    Templates,
    Cancel,

    Redraw,
    Suspend,
    Quit,
    /// Quits from anywhere.
    Interrupt,
}

impl Action {
    /// Whether it is about the selected cell, which the list of cases does not show.
    pub fn needs_cursor(self) -> bool {
        matches!(
            self,
            Self::Move(_) | Self::Alter(Alter::Cell | Alter::Time) | Self::Ask(Ask::Place)
        )
    }

    /// Selects `node`, and keeps the position.
    pub fn select_node(node: NodeId) -> Self {
        Self::Move(Move::Select {
            node: Some(node),
            position: None,
        })
    }
}
