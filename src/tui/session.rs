//! The state that all views share: what is open, what is selected, and the work in progress.

use std::sync::Arc;
use std::sync::mpsc::Sender;

use super::action::ViewId;
use super::analysis::{Analysis, CaseList, Standing};
use super::canvas::Drawn;
use super::document::{Document, Revisions};
use super::inquiry::Inquiries;
use super::jobs::{Jobs, Message};
use super::panes::PaneId;
use super::row_watch::RowWatch;
use super::status::{StatusMessage, Tone};
use super::theme::Theme;
use crate::engine::At;
use crate::error::{Error, Result};
use crate::formula::{NodeId, Requirement, Spec};
use crate::time::{Position, Run};
use crate::trace::Trace;

/// A subformula at a position.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cursor {
    pub node: NodeId,
    pub position: Position,
}

/// What only the terminal can do.
pub enum TerminalCommand {
    /// With the error to report, if the first files never opened.
    Quit(Option<Error>),
    /// With the signal to die of, once the terminal is restored.
    Terminate(Option<i32>),
    Suspend,
    Redraw,
    Copy(String),
}

/// All that a view may read or change besides its own state.
pub struct Session {
    pub theme: Theme,
    pub document: Document,
    /// The analysis on screen. While the formula is edited, it is the draft's.
    pub analysis: Option<Arc<Analysis>>,
    /// The analysis of `document`.
    pub accepted: Option<Arc<Analysis>>,
    /// The start of the trace, while there is no formula.
    pub sample: Option<Trace>,
    /// The spec of `document`, while there is no trace.
    pub bare_spec: Option<Spec>,
    pub inquiries: Inquiries,
    /// How each requirement fares. It is empty for a spec of one, and until all are checked.
    pub verdicts: Vec<Result<Standing>>,
    /// What undo and redo lead to.
    pub revisions: Revisions,

    /// The selected cell. It always lies within `analysis`.
    pub cursor: Cursor,
    /// How many steps of the contraction are done.
    pub moment: usize,
    /// Whether the user has picked a node since `moment` last changed.
    pub has_picked_node: bool,
    /// The zoom level of the positions. `None` lets the view choose.
    pub zoom: Option<usize>,
    /// Whether the user wants the waveforms spaced by time. `None` leaves it to the trace.
    pub spaces_by_time: Option<bool>,
    /// The zoom level while they are. `None` lets the view choose.
    pub time_zoom: Option<usize>,
    /// The other end of the range to save.
    pub mark: Option<Position>,
    /// The pane that fills the view, if the view has it.
    pub enlarged: Option<PaneId>,

    /// The file's row at the cursor.
    pub row: RowWatch,

    /// A line about the last action.
    pub message: Option<StatusMessage>,
    /// An error that stays until it is mended or dismissed.
    pub problem: Option<Error>,
    pub jobs: Jobs,
    /// What the last frame showed.
    pub drawn: Drawn,
    /// What the loop is to do with the terminal next.
    pub terminal_command: Option<TerminalCommand>,
}

impl Session {
    /// A session with nothing open. Its jobs report to `sender`.
    pub fn new(theme: Theme, sender: Sender<Message>) -> Self {
        Self {
            theme,
            document: Document::default(),
            analysis: None,
            accepted: None,
            sample: None,
            bare_spec: None,
            inquiries: Inquiries::default(),
            verdicts: Vec::new(),
            revisions: Revisions::default(),
            cursor: Cursor::default(),
            moment: 0,
            has_picked_node: false,
            zoom: None,
            spaces_by_time: None,
            time_zoom: None,
            mark: None,
            enlarged: None,
            row: RowWatch::default(),
            message: None,
            problem: None,
            jobs: Jobs::new(sender),
            drawn: Drawn::default(),
            terminal_command: None,
        }
    }

    /// Whether the first files have been read.
    pub fn is_open(&self) -> bool {
        self.accepted.is_some() || self.sample.is_some() || self.document.lacks_trace
    }

    /// The accepted spec, unless there is no formula yet.
    pub fn spec(&self) -> Option<&Spec> {
        match &self.accepted {
            Some(analysis) => Some(&analysis.spec),
            None => self.bare_spec.as_ref(),
        }
    }

    /// The open requirement of the accepted spec.
    pub fn requirement(&self) -> Option<&Requirement> {
        self.spec()?.requirements.get(self.document.requirement?)
    }

    /// What to add to the answer of a search, if the user judges elsewhere than searches do.
    pub fn note_on_position(&self) -> &'static str {
        if self.document.at == At::default() {
            return "";
        }
        " (judged at position 1)"
    }

    /// The trace on screen, which is only a sample while there is no formula.
    pub fn trace(&self) -> Option<&Trace> {
        match &self.analysis {
            Some(analysis) => Some(analysis.trace()),
            None => self.sample.as_ref(),
        }
    }

    /// Whether the waveforms are spaced by time, as those of held signals are at first.
    pub fn is_spaced_by_time(&self) -> bool {
        let is_held = self.trace().is_some_and(|trace| trace.times.is_held());
        self.spaces_by_time.unwrap_or(is_held)
    }

    /// The verdicts of all cases, if the trace on screen is one of them.
    pub fn case_list(&self) -> Option<&CaseList> {
        self.analysis.as_ref()?.cases.as_deref()
    }

    /// The views that have a tab now, in the order of the tabs.
    pub fn tabs(&self) -> Vec<ViewId> {
        let mut tabs = ViewId::TABS.to_vec();
        if self.case_list().is_some() {
            tabs.push(ViewId::Cases);
        }
        tabs
    }

    /// The range to save, from the mark to the cursor.
    pub fn marked(&self) -> Option<Run> {
        let mark = self.mark?;
        let here = self.cursor.position;
        Some(Run {
            first: mark.min(here),
            last: mark.max(here),
        })
    }

    /// Shows `text` on the status line until the next action.
    pub fn say(&mut self, text: impl Into<String>, tone: Tone) {
        self.message = Some(StatusMessage::new(text, tone));
    }

    /// Selects `node` as the user's own choice, which the Contract view then follows.
    pub fn pick_node(&mut self, node: NodeId) {
        self.cursor.node = node;
        self.has_picked_node = true;
    }

    /// Selects the subformula that is violated at `position`, or else the whole formula there.
    pub fn select_violation(&mut self, position: Position) {
        let Some(analysis) = &self.analysis else {
            return;
        };
        let root = analysis.formula().root();
        let node = analysis.violated_at(position).unwrap_or(root);
        let time = analysis.times().at(position.index());
        self.cursor = Cursor { node, position };

        // What follows a violation matters too. If too little of it is in view, the view starts afresh.
        self.drawn
            .time_strip
            .take_if(|strip| !strip.shows_early(time));
        if let Some(strip) = self.drawn.strip {
            let soon_after = position.index() + strip.capacity() / 4;
            if !strip.indices().contains(&soon_after) {
                self.drawn.strip = None;
            }
        }
    }

    /// Puts `analysis` on screen and keeps the selection within it. Gives the one that it replaces.
    pub fn replace_analysis(&mut self, analysis: Option<Arc<Analysis>>) -> Option<Arc<Analysis>> {
        let old = std::mem::replace(&mut self.analysis, analysis);
        if let Some(new) = &self.analysis {
            if !has_same_tree(old.as_deref(), new) {
                self.cursor.node = new.formula().root();
            }
            let before = old.as_ref().unwrap_or(new);
            self.cursor.position = new.position_from(before, self.cursor.position);
            self.mark = self.mark.map(|mark| new.position_from(before, mark));
            if let Some(strip) = &mut self.drawn.time_strip {
                // The same position may now lie at another time.
                strip.followed = None;
            }
        }
        old
    }
}

/// Whether the ids of the nodes of `old` mean the same in `new`.
pub fn has_same_tree(old: Option<&Analysis>, new: &Analysis) -> bool {
    old.is_some_and(|old| old.formula().has_shape_of(new.formula()))
}
