//! Asking why, and moving through the answer.

use std::sync::Arc;

use crate::error::Result;
use crate::explain::{Budget, Claim, Proof, Repairs};
use crate::progress::Progress;
use crate::text::printable;
use crate::tui::action::{View, Way};
use crate::tui::app::{App, Cursor, ProofRow, TerminalCommand, Why};
use crate::tui::jobs::Lane;
use crate::tui::theme::MUTED;

/// The claims that a new proof opens with.
const UNFOLDED: usize = 16;

fn proof_row(proof: &Proof, claim: Claim, depth: usize, folded: bool) -> ProofRow {
    ProofRow {
        claim,
        depth,
        folded,
        text: proof.statement(claim),
    }
}

impl App {
    pub(super) fn explain_cursor(&mut self) {
        if self.analysis.is_some() {
            (self.view, self.playback.due) = (View::Why, None);
            self.explain(self.cursor);
        }
    }

    pub(super) fn explain(&mut self, cell: Cursor) {
        let Some(analysis) = self.analysis.clone() else {
            return;
        };
        let position = cell.position.min(crate::time::Position::from_index(
            analysis.trace().len() - 1,
        ));
        self.cursor = Cursor { position, ..cell };
        // Repairs are for what makes the requirement fail, not for any subformula that is false somewhere.
        let violated = analysis.violated_at(position);
        let is_failure = violated == Some(cell.node)
            || cell.node == analysis.formula().root()
                && !analysis.evaluated.value(cell.node, position);
        let work = move |progress: &Progress| -> Result<Why> {
            let proof = Arc::new(Proof::new(
                analysis.evaluated.clone(),
                cell.node,
                position,
                Budget::FULL,
                progress,
            )?);
            let rows = proof
                .outline(UNFOLDED)
                .iter()
                .map(|line| proof_row(&proof, line.claim, line.depth, line.folded))
                .collect();
            let (evidence, sentence) = (Arc::new(proof.evidence(progress)?), proof.sentence());
            Ok(Why {
                proof,
                evidence,
                sentence,
                rows,
                selected: 0,
                repairs: None,
            })
        };
        self.jobs.cancel(Lane::Repairs);
        self.jobs.start(Lane::Proof, work, move |app, why| {
            app.why = why.ok();
            if let Some(Why {
                proof, evidence, ..
            }) = app.why.as_ref().filter(|_| is_failure)
            {
                let (proof, evidence) = (proof.clone(), evidence.clone());
                app.jobs.start(
                    Lane::Repairs,
                    move |progress| Repairs::find(&proof, &evidence, progress),
                    |app, repairs| {
                        app.why
                            .iter_mut()
                            .zip(repairs)
                            .for_each(|(why, repairs)| why.repairs = Some(repairs));
                    },
                );
            }
        });
    }

    fn select_claim(&mut self, row: usize) {
        if let Some(why) = self.why.as_mut().filter(|why| row < why.rows.len()) {
            why.selected = row;
            self.cursor = Cursor {
                node: why.rows[row].claim.node,
                position: why.rows[row].claim.run.first,
            };
        }
    }

    pub(super) fn move_in_proof(&mut self, way: Way) {
        if let Some(why) = &self.why {
            self.select_claim(way.moved(why.selected, 1, why.rows.len()));
        }
    }

    /// A click selects a claim, and a second one folds or unfolds it.
    pub(super) fn click_proof(&mut self, row: usize) {
        if self.why.as_ref().is_some_and(|why| why.selected == row) {
            self.fold_proof()
        } else {
            self.select_claim(row)
        }
    }

    pub(super) fn fold_proof(&mut self) {
        let Some(Why {
            proof,
            rows,
            selected,
            ..
        }) = &mut self.why
        else {
            return;
        };
        let (
            ProofRow {
                claim,
                depth,
                folded,
                ..
            },
            next,
        ) = (&rows[*selected], *selected + 1);
        let shown = rows[next..]
            .iter()
            .take_while(|row| row.depth > *depth)
            .count();
        let children = if *folded {
            proof.unfold(*claim)
        } else {
            Vec::new()
        };
        let has_children = |claim: Claim| {
            proof.formula()[claim.node].op().is_some()
                && (!claim.run.is_single() || !proof.unfold(claim).is_empty())
        };
        let children: Vec<_> = children
            .into_iter()
            .map(|child| proof_row(proof, child, depth + 1, has_children(child)))
            .collect();
        rows.splice(next..next + shown, children);
        rows[*selected].folded = shown > 0;
    }

    pub(super) fn copy_sentence(&mut self) {
        if let Some((why, analysis)) = self.why.as_ref().zip(self.analysis.as_ref()) {
            let (formula, verdict) = (analysis.formula(), &analysis.verdict);
            let name = analysis
                .requirement()
                .name
                .clone()
                .unwrap_or_else(|| formula.brief(formula.root(), 200));
            let tally = verdict
                .violations
                .as_ref()
                .map(|found| format!(" ({})", found.tally()))
                .unwrap_or_default();
            let report = format!(
                "{name} {} on {}{tally}. By position: {}",
                verdict.word(),
                analysis.trace().name,
                why.sentence
            );
            self.request = Some(TerminalCommand::Copy(printable(&report).into_owned()));
            self.say(
                "sent to the terminal's clipboard; if it has none, `pathfold explain` prints the same",
                MUTED,
            );
        }
    }
}
