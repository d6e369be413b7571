//! Practice: where the learner stands among the questions, and the score.

use super::quiz::{Subject, Topic};
use crate::engine::contraction::History;
use crate::error::Result;
use crate::explain::{Budget, Proof};
use crate::progress::Progress;
use crate::tui::analysis::Analysis;
use crate::tui::jobs::{JobId, Lane, Pending};
use crate::tui::session::Session;

/// The columns for the subformula in an answer.
const FORMULA_WIDTH: usize = 40;

/// The learner's progress.
#[derive(Default)]
pub struct Practice {
    pub right: usize,
    pub answered: usize,
    /// The question that waits for its answer.
    pub asked: Option<Topic>,
    /// On the last answer, until the next move.
    pub feedback: Option<Feedback>,
    /// The questions about the next step that have been answered.
    settled: Vec<Topic>,
}

/// What the learner is told about an answer.
pub struct Feedback {
    pub was_right: bool,
    /// The right answer, as a clause.
    answer: String,
    /// Why that is so. For a constant it is missing until it has been proved.
    reasons: Option<String>,
    proving: Option<Pending<Result<String>>>,
}

impl Feedback {
    pub fn sentence(&self) -> String {
        match &self.reasons {
            Some(reasons) => format!("{}, because {reasons}.", self.answer),
            None => format!("{}.", self.answer),
        }
    }
}

impl Practice {
    /// The first question about `step` that has no answer yet.
    pub fn open_topic(&self, step: usize, history: &History) -> Option<Topic> {
        let mut topics = Topic::all_about(step, history).into_iter();
        topics.find(|topic| !self.settled.contains(topic))
    }

    /// Forgets all but the score.
    pub fn leave_step(&mut self) {
        self.asked = None;
        self.feedback = None;
        self.settled.clear();
    }

    /// Scores the option at `index`, if the question has one there.
    pub fn judge_choice(&mut self, index: usize, subject: Subject<'_>) {
        let Some(choices) = self.asked.and_then(|topic| subject.choices(topic)) else {
            return;
        };
        if let Some(option) = choices.options.get(index) {
            self.settle(Feedback {
                was_right: *option == choices.right,
                answer: choices.answer,
                reasons: Some(choices.reasons),
                proving: None,
            });
        }
    }

    /// Scores `guess` for the next step's constant at the cursor, and starts proving the answer.
    pub fn judge_guess(&mut self, guess: bool, session: &mut Session, analysis: &Analysis) {
        if self.asked != Some(Topic::Constant) {
            return;
        }
        let history = &analysis.contracted.history;
        let Some(step) = history.steps.get(session.moment) else {
            return;
        };
        let node = step.triple.top;
        let position = session.cursor.position;
        let constant = step.result.constant();
        let value = constant.is_some_and(|values| values.get(position.index()));

        let evaluated = analysis.contracted.evaluated.clone();
        let prove = move |progress: &Progress| -> Result<String> {
            let proof = Proof::new(evaluated, node, position, Budget::QUICK, progress)?;
            Ok(proof.reasons())
        };
        let subformula = history.formula().brief(node, FORMULA_WIDTH);
        self.settle(Feedback {
            was_right: guess == value,
            answer: format!("`{subformula}` is {value} at {position}"),
            reasons: None,
            proving: Some(session.jobs.start(Lane::Proof, prove)),
        });
    }

    fn settle(&mut self, feedback: Feedback) {
        self.answered += 1;
        self.right += usize::from(feedback.was_right);
        self.settled.extend(self.asked.take());
        self.feedback = Some(feedback);
    }

    pub fn job_finished(&mut self, job: JobId) {
        if let Some(feedback) = &mut self.feedback
            && let Some(proving) = &mut feedback.proving
            && let Some(reasons) = proving.result_of(job)
        {
            feedback.reasons = reasons.ok();
        }
    }
}
