//! Practice: the learner predicts a cell of the constant that the next step makes.

use crate::bits::Bits;
use crate::error::Result;
use crate::explain::{Budget, Proof};
use crate::progress::Progress;
use crate::time::Position;
use crate::tui::analysis::Analysis;
use crate::tui::jobs::{JobId, Lane, Pending};
use crate::tui::session::Session;

/// Knuth's constant for multiplicative hashing.
const HASH_FACTOR: usize = 2_654_435_761;
/// The search for a cell to ask about starts less than this far after the cursor.
const MAX_JUMP: usize = 7;
/// The columns for the subformula in an answer.
const FORMULA_WIDTH: usize = 40;

/// The learner's progress.
#[derive(Default)]
pub struct Practice {
    pub right: usize,
    pub answered: usize,
    /// Whether a question waits for its answer.
    pub is_asking: bool,
    /// On the last answer, until the next move.
    pub feedback: Option<Feedback>,
}

/// What the learner is told about an answer.
pub struct Feedback {
    pub was_right: bool,
    /// The right answer, as a clause.
    answer: String,
    /// Why that is so, once it has been proved.
    reasons: Option<String>,
    proving: Pending<Result<String>>,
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
    /// The cell of `values`, the constant made by `step`, to ask about.
    ///
    /// A hash scatters the cells and the answers, so that neither follows from the last question.
    pub fn choose_cell(&self, step: usize, values: &Bits, cursor: Position) -> Position {
        let seed = step + 7 * self.answered + 3;
        let hash = seed.wrapping_mul(HASH_FACTOR) >> 9;
        let start = (cursor.index() + hash % MAX_JUMP) % values.len();
        let wanted = (hash >> 5) & 1 == 1;
        let index = values
            .find(wanted, start..values.len())
            .or_else(|| values.rfind(wanted, 0..start))
            .unwrap_or(start);
        Position::from_index(index)
    }

    /// Scores `guess` for the constant of `step` at the cursor, and starts proving the answer.
    pub fn judge(&mut self, guess: bool, step: usize, session: &mut Session, analysis: &Analysis) {
        let history = &analysis.contracted.history;
        let node = history.steps[step].triple.top;
        let position = session.cursor.position;
        let constant = history.steps[step].result.constant();
        let value = constant.is_some_and(|values| values.get(position.index()));

        let was_right = guess == value;
        self.answered += 1;
        self.right += usize::from(was_right);

        let evaluated = analysis.contracted.evaluated.clone();
        let prove = move |progress: &Progress| -> Result<String> {
            let proof = Proof::new(evaluated, node, position, Budget::QUICK, progress)?;
            Ok(proof.reasons())
        };
        let subformula = history.formula().brief(node, FORMULA_WIDTH);
        self.feedback = Some(Feedback {
            was_right,
            answer: format!("`{subformula}` is {value} at {position}"),
            reasons: None,
            proving: session.jobs.start(Lane::Proof, prove),
        });
    }

    pub fn job_finished(&mut self, job: JobId) {
        if let Some(feedback) = &mut self.feedback
            && let Some(reasons) = feedback.proving.result_of(job)
        {
            feedback.reasons = reasons.ok();
        }
    }
}
