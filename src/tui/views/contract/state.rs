//! Where the Contract view stands. The moment itself is the session's, since other views read it.

use std::time::Instant;

use super::movement::Movement;
use super::practice::Practice;
use super::quiz::Topic;
use crate::engine::contraction::History;
use crate::tui::session::Session;

/// How far one move through the contraction goes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Stride {
    #[default]
    Round,
    Step,
}

/// The state of the Contract view.
#[derive(Default)]
pub struct ContractView {
    /// The results of the steps from this one up to the moment are marked as new.
    pub(super) first_new_step: usize,
    pub(super) last_stride: Stride,
    /// When timed play moves on, while it runs.
    pub(super) next_beat: Option<Instant>,
    pub(super) practice: Option<Practice>,
    /// The collapse that the tree is showing.
    pub(super) movement: Option<Movement>,
    /// Whether the attachments are listed as numbers, in place of one function at work.
    pub(super) shows_numbers: bool,
}

impl ContractView {
    /// Goes back to before the first step. A practice score is kept.
    pub fn restart(&mut self, session: &mut Session) {
        self.move_to(0, Stride::Round, session);
    }

    pub fn is_practising(&self) -> bool {
        self.practice.is_some()
    }

    pub fn shows_numbers(&self) -> bool {
        self.shows_numbers
    }

    /// Whether practice waits for the learner's prediction.
    pub fn is_asking(&self) -> bool {
        self.asked().is_some()
    }

    pub(super) fn asked(&self) -> Option<Topic> {
        self.practice.as_ref()?.asked
    }

    /// The next question at `moment`, whose answer the screen must hide. Timed play hides nothing.
    pub(super) fn open_topic(&self, moment: usize, history: &History) -> Option<Topic> {
        if self.next_beat.is_some() {
            return None;
        }
        self.practice.as_ref()?.open_topic(moment, history)
    }

    /// Stops waiting for a prediction. Practice goes on with the next move.
    pub fn drop_question(&mut self) {
        if let Some(practice) = &mut self.practice {
            practice.asked = None;
        }
    }

    /// Goes to where `moment` steps are done, and stops timed play.
    pub(super) fn move_to(&mut self, moment: usize, stride: Stride, session: &mut Session) {
        self.first_new_step = session.moment.min(moment);
        self.last_stride = stride;
        self.next_beat = None;
        self.movement = None;
        if let Some(practice) = &mut self.practice {
            practice.leave_step();
        }
        session.moment = moment;
        session.has_picked_node = false;
    }
}
