//! Stepping through the contraction, and practising on it.

use std::time::{Duration, Instant};

use crate::explain::{Budget, Proof};
use crate::progress::Progress;
use crate::text::counted;
use crate::time::Position;
use crate::tui::action::{Play, Way};
use crate::tui::app::{App, Playback};
use crate::tui::jobs::Lane;
use crate::tui::mode::Mode;
use crate::tui::theme::MUTED;

/// How long timed play shows each moment. A long contraction plays by rounds rather than steps.
const BEAT: Duration = Duration::from_millis(1200);
const MOST_STEPS_PLAYED: usize = 24;

impl App {
    pub(super) fn play(&mut self, play: Play) {
        let Some(analysis) = self.analysis.clone() else {
            return;
        };
        let (history, moment) = (&analysis.contracted.history, self.playback.moment);
        let (end, was_playing) = (history.steps.len(), self.playback.due.take().is_some());
        let (target, by_step) = match play {
            Play::Round(Way::Forward) => (history.coming(moment).end, false),
            Play::Round(Way::Back) => (
                history.after_round(history.rounds_done(moment.saturating_sub(1))),
                false,
            ),
            Play::Step(way) => (way.moved(moment, 1, end + 1), true),
            Play::Back => {
                return self.play(if self.playback.by_step {
                    Play::Step(Way::Back)
                } else {
                    Play::Round(Way::Back)
                });
            }
            Play::End(way) => (way.moved(moment, end, end + 1), false),
            Play::Toggle if was_playing => return,
            Play::Toggle => {
                self.move_to(if moment == end { 0 } else { moment }, true);
                return self.playback.due = Some(Instant::now() + BEAT / 2);
            }
            Play::Practice => {
                (self.playback.score, self.playback.feedback, self.mode) =
                    (self.playback.score.xor(Some((0, 0))), None, Mode::Browse);
                if self.playback.score.is_some() {
                    self.move_to(if moment == end { 0 } else { moment }, true);
                    self.quiz_before(end);
                }
                return;
            }
            Play::Guess(guess) => return self.judge(guess),
        };
        if target == moment && moment == end {
            self.say(
                "the tree is one constant now; b goes back, and < returns to the start",
                MUTED,
            );
        } else if !(matches!(play, Play::Round(_) | Play::Step(_))
            && self.playback.score.is_some()
            && self.quiz_before(target))
        {
            self.move_to(target, by_step);
            if target > moment {
                let steps = counted(target - moment, "step");
                self.say(
                    format!(
                        "ran {steps}: * marks what changed, and the panel tells what comes next"
                    ),
                    MUTED,
                );
            }
        }
    }

    fn move_to(&mut self, moment: usize, by_step: bool) {
        let changed_from = self.playback.moment.min(moment);
        self.playback = Playback {
            moment,
            changed_from,
            by_step,
            score: self.playback.score,
            ..Playback::default()
        };
    }

    /// Takes the next beat of timed play if it is due, and tells whether it was.
    pub(super) fn play_on(&mut self, now: Instant) -> bool {
        let (Some(analysis), Some(_)) = (
            self.analysis.clone(),
            self.playback.due.take_if(|due| *due <= now),
        ) else {
            return false;
        };
        let (history, moment) = (&analysis.contracted.history, self.playback.moment);
        let by_step = history.steps.len() <= MOST_STEPS_PLAYED;
        self.move_to(
            if by_step {
                moment + 1
            } else {
                history.coming(moment).end
            }
            .min(history.steps.len()),
            by_step,
        );
        self.playback.due = (self.playback.moment < history.steps.len()).then(|| now + BEAT);
        true
    }

    /// Stops to ask just before the first step up to `target` that makes a constant. Tells whether there is one.
    fn quiz_before(&mut self, target: usize) -> bool {
        let Some(analysis) = self.analysis.clone() else {
            return false;
        };
        let steps = &analysis.contracted.history.steps;
        let Some((step, values)) = (self.playback.moment..target)
            .find_map(|step| Some((step, steps[step].result.constant()?)))
        else {
            return false;
        };
        self.move_to(step, true);
        // Scatter the cells and the answers, so that neither can be guessed from the last question.
        let scatter = (step + 7 * self.playback.score.map_or(0, |score| score.1) + 3)
            .wrapping_mul(2_654_435_761)
            >> 9;
        let from = (self.cursor.position.index() + scatter % 7) % values.len();
        let wanted = scatter >> 5 & 1 == 1;
        let index = values
            .find(wanted, from..values.len())
            .or_else(|| values.rfind(wanted, 0..from))
            .unwrap_or(from);
        (self.cursor.position, self.mode) = (Position::from_index(index), Mode::Quiz);
        true
    }

    fn judge(&mut self, guess: bool) {
        let (Some(analysis), Mode::Quiz) = (self.analysis.clone(), std::mem::take(&mut self.mode))
        else {
            return;
        };
        let (index, position) = (self.playback.moment, self.cursor.position);
        let Some(step) = analysis.contracted.history.steps.get(index) else {
            return;
        };
        let (top, value) = (
            step.triple.top,
            step.result
                .constant()
                .is_some_and(|values| values.get(position.index())),
        );
        self.move_to(index + 1, true);
        self.playback.score = self
            .playback
            .score
            .map(|(right, all)| (right + usize::from(guess == value), all + 1));
        let answer = format!(
            "`{}` is {value} at {position}",
            analysis.contracted.history.formula().brief(top, 40)
        );
        self.playback.feedback = Some((guess == value, format!("{answer}.")));
        let work = move |progress: &Progress| {
            Proof::new(
                analysis.contracted.evaluated.clone(),
                top,
                position,
                Budget::QUICK,
                progress,
            )
            .map(|proof| proof.reasons())
        };
        self.jobs.start(Lane::Proof, work, move |app, reasons| {
            if let (Some((_, text)), Ok(reasons), true) = (
                &mut app.playback.feedback,
                reasons,
                app.playback.moment == index + 1,
            ) {
                *text = format!("{answer}, because {reasons}.");
            }
        });
    }
}
