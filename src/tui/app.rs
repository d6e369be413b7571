//! The explorer's state.

use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::time::Instant;

use crossterm::event::Event;
use ratatui::style::Style;
use rustc_hash::FxHashSet;

use super::Launch;
use super::action::View;
use super::analysis::Analysis;
use super::canvas::Drawn;
use super::document::{Document, FileVersion, Revision};
use super::jobs::{Jobs, Message};
use super::mode::Mode;
use super::theme::Theme;
use crate::error::{Error, Result};
use crate::explain::{Claim, Evidence, Proof, Repairs};
use crate::formula::NodeId;
use crate::time::{Position, Run};
use crate::trace::Trace;

/// The selected subformula and position, which all views share.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cursor {
    pub node: NodeId,
    pub position: Position,
}

/// Where the Contract view stands.
#[derive(Default)]
pub struct Playback {
    /// The steps done, and those done before the last move forward.
    pub moment: usize,
    pub changed_from: usize,
    /// Whether the last move was one step rather than a round.
    pub by_step: bool,
    /// When the next step is due, while playing.
    pub due: Option<Instant>,
    /// Whether the user has picked a node since the last move, so that the view follows that and not the step.
    pub follows_cursor: bool,
    /// In practice mode: the right answers, and all answers.
    pub score: Option<(usize, usize)>,
    /// Whether the last answer was right, and why.
    pub feedback: Option<(bool, String)>,
}

pub struct ProofRow {
    pub claim: Claim,
    pub depth: usize,
    /// Whether it has children that are not in the list.
    pub folded: bool,
    pub text: String,
}

/// What the Why view shows.
pub struct Why {
    pub proof: Arc<Proof>,
    pub evidence: Arc<Evidence>,
    pub sentence: String,
    pub rows: Vec<ProofRow>,
    pub selected: usize,
    pub repairs: Option<Repairs>,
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

pub struct App {
    pub theme: Theme,
    pub document: Document,
    /// What is on screen, which is a draft's while the formula is edited, and what `document` gives.
    pub analysis: Option<Arc<Analysis>>,
    pub accepted: Option<Arc<Analysis>>,
    /// The start of the trace, while there is no formula.
    pub sample: Option<Trace>,
    /// For each requirement, whether it holds and is settled.
    pub verdicts: Vec<Result<(bool, bool)>>,

    pub view: View,
    pub mode: Mode,
    pub cursor: Cursor,
    /// `None` lets the view choose.
    pub zoom: Option<usize>,
    /// The other end of the range to save.
    pub mark: Option<Position>,
    pub playback: Playback,
    pub folded: FxHashSet<NodeId>,
    pub why: Option<Why>,
    /// The selected layer, while the Circuit view shows a circuit file's blocks.
    pub layer: Option<usize>,

    pub undo: Vec<Revision>,
    pub redo: Vec<Revision>,
    /// Formulas accepted or replaced in the editor, the oldest first.
    pub formulas: Vec<String>,
    pub last_search: String,
    /// A line about the last action, and an error that stays until it is mended or dismissed.
    pub message: Option<(String, Style)>,
    pub problem: Option<Error>,

    pub jobs: Jobs,
    /// Input that must wait for a job.
    pub deferred: VecDeque<Event>,
    /// The trace and the spec on disk as last acted on, and when to look again.
    pub seen: [Option<FileVersion>; 2],
    pub next_look: Instant,
    pub frame: Drawn,
    pub request: Option<TerminalCommand>,
}

impl App {
    pub fn new(launch: Launch, sender: Sender<Message>) -> Self {
        let mut app = Self {
            theme: launch.theme,
            document: Document::default(),
            analysis: None,
            accepted: None,
            sample: None,
            verdicts: Vec::new(),
            view: View::Contract,
            mode: Mode::Browse,
            cursor: Cursor::default(),
            zoom: None,
            mark: None,
            playback: Playback::default(),
            folded: FxHashSet::default(),
            why: None,
            layer: None,
            undo: Vec::new(),
            redo: Vec::new(),
            formulas: Vec::new(),
            last_search: String::new(),
            message: None,
            problem: None,
            jobs: Jobs::new(sender),
            deferred: VecDeque::new(),
            seen: [None; 2],
            next_look: Instant::now(),
            frame: Drawn::default(),
            request: None,
        };
        app.launch(launch);
        app
    }

    /// Whether the first files have been read.
    pub fn is_open(&self) -> bool {
        self.accepted.is_some() || self.sample.is_some()
    }

    pub fn trace(&self) -> Option<&Trace> {
        self.analysis
            .as_ref()
            .map(|analysis| analysis.trace())
            .or(self.sample.as_ref())
    }

    /// The range to save, from the mark to the cursor.
    pub fn marked(&self) -> Option<Run> {
        let here = self.cursor.position;
        self.mark.map(|mark| Run {
            first: mark.min(here),
            last: mark.max(here),
        })
    }

    pub fn say(&mut self, text: impl Into<String>, style: Style) {
        self.message = Some((text.into(), style));
    }
}
