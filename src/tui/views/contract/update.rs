//! Moving through the contraction: by key, in timed play, and in practice.

use std::time::{Duration, Instant};

use super::movement::Movement;
use super::panes::ROUNDS;
use super::practice::Practice;
use super::quiz::Subject;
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

/// The next step, and the cell at the cursor.
fn subject<'a>(session: &Session, analysis: &'a Analysis) -> Subject<'a> {
    Subject {
        contracted: &analysis.contracted,
        index: session.moment,
        position: session.cursor.position,
    }
}

impl ContractView {
    /// Does `action`. Any action stops timed play.
    pub fn update(&mut self, action: ContractAction, session: &mut Session, analysis: &Analysis) {
        let history = &analysis.contracted.history;
        let was_playing = self.next_beat.take().is_some();
        match action {
            ContractAction::Round(Way::Forward) | ContractAction::Step(Way::Forward)
                if self.practice.is_some() =>
            {
                self.go_on_practising(session, analysis)
            }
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
            ContractAction::TogglePractice => self.toggle_practice(session, analysis),
            ContractAction::Guess(guess) => {
                if let Some(practice) = &mut self.practice {
                    practice.judge_guess(guess, session, analysis);
                }
            }
            ContractAction::Choose(index) => {
                if let Some(practice) = &mut self.practice {
                    practice.judge_choice(index, subject(session, analysis));
                }
            }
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

    /// Moves by one `stride`.
    fn advance(&mut self, stride: Stride, way: Way, session: &mut Session, history: &History) {
        let target = moment_after(history, session.moment, stride, way);
        self.run_to(target, stride, session, history);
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

    fn toggle_practice(&mut self, session: &mut Session, analysis: &Analysis) {
        if self.practice.is_some() {
            self.practice = None;
            return;
        }
        self.practice = Some(Practice::default());
        self.rewind_if_done(session, &analysis.contracted.history);
        self.ask(session, analysis);
    }

    /// Runs the next step if all about it is answered, and asks the next question.
    fn go_on_practising(&mut self, session: &mut Session, analysis: &Analysis) {
        let history = &analysis.contracted.history;
        if self.open_topic(session.moment, history).is_none() {
            let target = moment_after(history, session.moment, Stride::Step, Way::Forward);
            self.move_to(target, Stride::Step, session);
        }
        self.ask(session, analysis);
    }

    /// Asks the first open question about the next step, if there is one.
    fn ask(&mut self, session: &mut Session, analysis: &Analysis) {
        let topic = self.open_topic(session.moment, &analysis.contracted.history);
        if let Some(topic) = topic
            && let Some(practice) = &mut self.practice
        {
            let subject = subject(session, analysis);
            session.cursor.position = subject.choose_cell(topic, practice.answered);
            session.has_picked_node = false;
            session.enlarged = None;
            practice.asked = Some(topic);
            practice.feedback = None;
        }
    }
}
