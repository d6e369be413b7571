//! Asking why a cell has its value, and collecting the proof and the repairs.

use super::explanation::ShownProof;
use crate::error::Result;
use crate::explain::{Closeness, Evidence, Proof, Repair, Repairs};
use crate::progress::Progress;
use crate::text::printable;
use crate::time::Position;
use crate::tui::action::WhyAction;
use crate::tui::analysis::Analysis;
use crate::tui::jobs::{JobId, Lane, Pending};
use crate::tui::session::{Cursor, Session, TerminalCommand};
use crate::tui::status::Tone;

/// The columns for the formula in the copied sentence.
const COPIED_FORMULA_WIDTH: usize = 200;

/// The state of the Why view.
#[derive(Default)]
pub struct WhyView {
    /// It stays on screen until the next one is ready.
    pub(super) explanation: Option<ShownProof>,
    proving: Option<Pending<Result<ShownProof>>>,
    repairing: Option<Pending<Result<Advice>>>,
}

/// What follows a proof, since it takes longer: how close it was, and what could be changed.
struct Advice {
    closeness: Option<Closeness>,
    repairs: Repairs,
}

impl Advice {
    fn find(proof: &Proof, evidence: &Evidence, progress: &Progress) -> Result<Self> {
        let repairs = if proof.root.value {
            Repairs::slack(proof, progress)?
        } else {
            Repairs::find(proof, evidence, progress)?
        };
        let closeness = Closeness::beside(proof, progress)?;
        Ok(Self { closeness, repairs })
    }
}

impl WhyView {
    pub fn update(&mut self, action: WhyAction, session: &mut Session, analysis: &Analysis) {
        let Some(explanation) = &mut self.explanation else {
            return;
        };
        match action {
            WhyAction::FoldSelected => explanation.toggle_fold(),
            WhyAction::PickRow(row) if row == explanation.selected => explanation.toggle_fold(),
            WhyAction::PickRow(row) => {
                if row < explanation.rows.len() {
                    explanation.selected = row;
                    session.cursor = explanation.selected_cell();
                }
            }
            WhyAction::CopySentence => copy_sentence(explanation, session, analysis),
        }
    }

    /// Selects `cell`, and starts proving its value.
    pub fn explain(&mut self, cell: Cursor, session: &mut Session) {
        let Some(analysis) = &session.analysis else {
            return;
        };
        let last = Position::from_index(analysis.trace().len() - 1);
        let position = cell.position.min(last);
        let cell = Cursor { position, ..cell };
        session.cursor = cell;

        let evaluated = analysis.evaluated.clone();
        let prove = move |progress: &Progress| ShownProof::new(evaluated, cell, progress);
        session.jobs.cancel(Lane::Repairs);
        self.proving = Some(session.jobs.start(Lane::Proof, prove));
    }

    /// The cell whose proof is shown.
    pub fn explained_cell(&self) -> Option<Cursor> {
        self.explanation.as_ref().map(ShownProof::explained_cell)
    }

    /// The repairs that have been found for the explained cell, the best first.
    pub fn repairs(&self) -> &[Repair] {
        match &self.explanation {
            Some(ShownProof {
                repairs: Some(repairs),
                ..
            }) => &repairs.found,
            _ => &[],
        }
    }

    /// Shows the proof if `job` made it. For a failure or the verdict, starts on the advice.
    pub(super) fn collect_proof(&mut self, job: JobId, session: &mut Session) {
        let Some(proving) = &self.proving else {
            return;
        };
        let Some(result) = proving.result_of(job) else {
            return;
        };
        self.explanation = result.ok();
        if let Some(explanation) = &self.explanation
            && let Some(analysis) = &session.analysis
            && gets_advice(explanation.explained_cell(), analysis)
        {
            let proof = explanation.proof.clone();
            let evidence = explanation.evidence.clone();
            let search = move |progress: &Progress| Advice::find(&proof, &evidence, progress);
            self.repairing = Some(session.jobs.start(Lane::Repairs, search));
        }
    }

    /// Shows the repairs if `job` found them.
    pub(super) fn collect_repairs(&mut self, job: JobId) {
        if let Some(repairing) = &self.repairing
            && let Some(Ok(advice)) = repairing.result_of(job)
            && let Some(explanation) = &mut self.explanation
        {
            explanation.repairs = Some(advice.repairs);
            explanation.closeness = advice.closeness;
        }
    }
}

fn gets_advice(cell: Cursor, analysis: &Analysis) -> bool {
    let is_verdict = cell.node == analysis.formula().root() && cell.position == analysis.judged_at;
    is_verdict || is_failure(cell, analysis)
}

/// Whether `cell` makes the requirement fail. A subformula that is merely false needs no repair.
fn is_failure(cell: Cursor, analysis: &Analysis) -> bool {
    let is_violated = analysis.violated_at(cell.position) == Some(cell.node);
    let is_root = cell.node == analysis.formula().root();
    is_violated || (is_root && !analysis.evaluated.value(cell.node, cell.position))
}

/// Puts the verdict and its reason on the clipboard.
fn copy_sentence(explanation: &ShownProof, session: &mut Session, analysis: &Analysis) {
    let formula = analysis.formula();
    let name = match &analysis.requirement().name {
        Some(name) => name.clone(),
        None => formula.brief(formula.root(), COPIED_FORMULA_WIDTH),
    };
    let tally = match &analysis.verdict.violations {
        Some(violations) => format!(" ({})", violations.tally()),
        None => String::new(),
    };
    let verdict = analysis.verdict.word();
    let trace = &analysis.trace().name;
    let sentence = &explanation.sentence;
    let report = format!("{name} {verdict} on {trace}{tally}. By position: {sentence}");

    session.terminal_command = Some(TerminalCommand::Copy(printable(&report).into_owned()));
    let note =
        "sent to the terminal's clipboard; if it has none, `pathfold explain` prints the same";
    session.say(note, Tone::Info);
}
