//! Moving through the contraction: by key, in timed play, and in practice.

use std::time::{Duration, Instant};

use super::movement::Movement;
use super::panes::ROUNDS;
use super::practice::Practice;
use super::state::{ContractView, Stride};
use crate::engine::contraction::History;
use crate::text::counted;
use crate::tui::action::{ContractAction, Way};
use crate::tui::analysis::Analysis;
use crate::tui::session::Session;
use crate::tui::status::Tone;

/// How long timed play shows each moment.
const BEAT: Duration = Duration::from_millis(1200);
/// A contraction of more steps than this plays by rounds.
const MOST_STEPS_PLAYED: usize = 24;

/// The moment one `stride` away from `moment`.
fn moment_after(history: &History, moment: usize, stride: Stride, way: Way) -> usize {
    match (stride, way) {
        (Stride::Step, _) => way.moved(moment, 1, history.steps.len() + 1),
        (Stride::Round, Way::Forward) => history.coming(moment).end,
        (Stride::Round, Way::Back) => {
            let rounds_done = history.rounds_done(moment.saturating_sub(1));
            history.after_round(rounds_done)
        }
    }
}

impl ContractView {
    /// Does `action`. Any action stops timed play.
    pub fn update(&mut self, action: ContractAction, session: &mut Session, analysis: &Analysis) {
        let history = &analysis.contracted.history;
        let was_playing = self.next_beat.take().is_some();
        match action {
            ContractAction::Round(way) => self.advance(Stride::Round, way, session, history),
            ContractAction::Step(way) => self.advance(Stride::Step, way, session, history),
            ContractAction::Back => self.advance(self.last_stride, Way::Back, session, history),
            ContractAction::End(Way::Back) => self.run_to(0, Stride::Round, session, history),
            ContractAction::End(Way::Forward) => {
                self.run_to(history.steps.len(), Stride::Round, session, history);
            }
            ContractAction::GoToRound(rounds) => {
                self.drop_question();
                self.move_to(history.after_round(rounds), Stride::Round, session);
            }
            ContractAction::ToggleRounds if session.enlarged == Some(ROUNDS) => {
                session.enlarged = None;
            }
            ContractAction::ToggleRounds => session.enlarged = Some(ROUNDS),
            ContractAction::ToggleNumbers => self.shows_numbers = !self.shows_numbers,
            ContractAction::TogglePlay if was_playing => {}
            ContractAction::TogglePlay => {
                self.rewind_if_done(session, history);
                self.next_beat = Some(Instant::now() + BEAT / 2);
            }
            ContractAction::TogglePractice => self.toggle_practice(session, history),
            ContractAction::Guess(guess) => self.answer(guess, session, analysis),
        }
    }

    /// Goes to the end of the next round or of the last one, with no question on the way.
    pub(super) fn select_round(&mut self, way: Way, session: &mut Session, history: &History) {
        let target = moment_after(history, session.moment, Stride::Round, way);
        self.drop_question();
        self.move_to(target, Stride::Round, session);
    }

    /// Takes one beat of timed play.
    pub(super) fn play_beat(&mut self, now: Instant, session: &mut Session) {
        self.next_beat = None;
        let Some(analysis) = session.analysis.clone() else {
            return;
        };
        let history = &analysis.contracted.history;
        let stride = if history.steps.len() <= MOST_STEPS_PLAYED {
            Stride::Step
        } else {
            Stride::Round
        };
        let target = moment_after(history, session.moment, stride, Way::Forward);
        let start = session.moment;
        self.move_to(target, stride, session);
        self.movement = Movement::of(start..target, history, now);
        if target < history.steps.len() {
            self.next_beat = Some(now + BEAT);
        }
    }

    /// Moves by one `stride`, unless practice has a question on the way.
    fn advance(&mut self, stride: Stride, way: Way, session: &mut Session, history: &History) {
        let target = moment_after(history, session.moment, stride, way);
        if !self.ask_before(target, session, history) {
            self.run_to(target, stride, session, history);
        }
    }

    /// Moves to the moment `target`, and says what happened.
    fn run_to(&mut self, target: usize, stride: Stride, session: &mut Session, history: &History) {
        let start = session.moment;
        if start == target && target == history.steps.len() {
            let text = "the tree is one constant now; b goes back, and < returns to the start";
            session.say(text, Tone::Info);
            return;
        }
        self.move_to(target, stride, session);
        self.movement = Movement::of(start..target, history, Instant::now());
        if target > start {
            let steps = counted(target - start, "step");
            let text =
                format!("ran {steps}: * marks what changed, and the panel tells what comes next");
            session.say(text, Tone::Info);
        }
    }

    /// Prepares to go on step by step: from here, or from the start if no step is left.
    fn rewind_if_done(&mut self, session: &mut Session, history: &History) {
        let is_done = session.moment == history.steps.len();
        let moment = if is_done { 0 } else { session.moment };
        self.move_to(moment, Stride::Step, session);
    }

    fn toggle_practice(&mut self, session: &mut Session, history: &History) {
        if self.practice.is_some() {
            self.practice = None;
            return;
        }
        self.practice = Some(Practice::default());
        self.rewind_if_done(session, history);
        self.ask_before(history.steps.len(), session, history);
    }

    /// In practice, stops to ask at the first step before `target` that makes a constant.
    ///
    /// Tells whether it has asked.
    fn ask_before(&mut self, target: usize, session: &mut Session, history: &History) -> bool {
        let Some(practice) = &mut self.practice else {
            return false;
        };
        for step in session.moment..target {
            if let Some(values) = history.steps[step].result.constant() {
                let cursor = &mut session.cursor;
                cursor.position = practice.choose_cell(step, values, cursor.position);
                practice.is_asking = true;
                session.enlarged = None;
                self.move_to(step, Stride::Step, session);
                return true;
            }
        }
        false
    }

    /// Runs the step that was asked about, and judges `guess`.
    fn answer(&mut self, guess: bool, session: &mut Session, analysis: &Analysis) {
        let step = session.moment;
        if !self.is_asking() || step >= analysis.contracted.history.steps.len() {
            return;
        }
        self.drop_question();
        self.move_to(step + 1, Stride::Step, session);
        if let Some(practice) = &mut self.practice {
            practice.judge(guess, step, session, analysis);
        }
    }
}
