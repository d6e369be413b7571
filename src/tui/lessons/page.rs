//! One page of a lesson: when it is shown, what it says, and which key leads on.

use crate::tui::action::ViewId;
use crate::tui::panes::PaneId;

pub const TREE: PaneId = PaneId("tree");
pub const VALUES: PaneId = PaneId("values");

/// The form in which the lesson's formula is contracted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    AsOpened,
    OtherEngine,
    NormalForm,
}

/// What the learner must have done for a page to be shown.
#[derive(Clone, Copy, Debug)]
pub enum Cue {
    /// At least this many steps of the contraction are done.
    Steps(usize),
    /// The cursor has left the first position.
    Moved,
    /// The node with this index is selected. Operands come before their operator.
    Node(usize),
    /// This layer of a circuit is selected.
    Layer(usize),
    /// The attachments are shown as numbers.
    Numbers,
    Setting(Setting),
}

/// The key that a page waits for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Press {
    Step,
    Round,
    Right,
    Down,
    Up,
    Gates,
    Numbers,
    Engine,
    NormalForm,
    NextLesson,
}

impl Press {
    pub fn prompt(self) -> &'static str {
        match self {
            Self::Step => "Press `s` for one step.",
            Self::Round => "Press `space` for the round.",
            Self::Right => "Press `→` to move on.",
            Self::Down => "Press `↓` for the next row.",
            Self::Up => "Press `↑` for the next layer.",
            Self::Gates => "Press `4` to see the gates.",
            Self::Numbers => "Press `#` for the numbers.",
            Self::Engine => "Press `E` to switch engines.",
            Self::NormalForm => "Press `m` for the normal form.",
            Self::NextLesson => "Next lesson: `L`, then `Enter`.",
        }
    }
}

/// A lesson shows the last of its pages whose view is on screen and whose cues all hold.
pub struct Page {
    pub view: ViewId,
    pub cues: &'static [Cue],
    pub points_at: PaneId,
    pub text: &'static str,
    pub press: Press,
}

impl Page {
    /// A page of the Contract view.
    pub const fn contract(
        cues: &'static [Cue],
        points_at: PaneId,
        text: &'static str,
        press: Press,
    ) -> Self {
        Self {
            view: ViewId::Contract,
            cues,
            points_at,
            text,
            press,
        }
    }

    /// A page about the waveforms of the Timeline view.
    pub const fn timeline(cues: &'static [Cue], text: &'static str, press: Press) -> Self {
        Self {
            view: ViewId::Timeline,
            ..Self::contract(cues, PaneId("timeline"), text, press)
        }
    }

    /// A page of the Circuit view.
    pub const fn circuit(
        cues: &'static [Cue],
        points_at: PaneId,
        text: &'static str,
        press: Press,
    ) -> Self {
        Self {
            view: ViewId::Circuit,
            ..Self::contract(cues, points_at, text, press)
        }
    }

    /// The only setting of which the text is true.
    pub fn setting(&self) -> Setting {
        for cue in self.cues {
            if let Cue::Setting(setting) = cue {
                return *setting;
            }
        }
        Setting::AsOpened
    }
}
