//! The panes of the Why view: the summary, the proof and the evidence, one above the other.

use ratatui::layout::{Layout, Rect};

use super::state::WhyView;
use super::summary::{SUMMARY, Summary};
use super::{evidence, proof};
use crate::tui::analysis::Analysis;
use crate::tui::area::{REST, length};
use crate::tui::canvas::Canvas;
use crate::tui::jobs::Lane;
use crate::tui::panes::PaneId;
use crate::tui::session::Session;
use crate::tui::theme::MUTED;
use crate::tui::widgets::{Pane, Prose, RowPane};

const PROOF: PaneId = PaneId("proof");
const EVIDENCE: PaneId = PaneId("evidence");

pub fn draw(
    canvas: &mut Canvas<'_>,
    area: Rect,
    view: &WhyView,
    session: &Session,
    analysis: &Analysis,
) {
    let Some(explanation) = &view.explanation else {
        draw_placeholder(canvas, area, session);
        return;
    };
    let summary = Summary::new(explanation, session, area);
    let [summary_pane, rest] = Layout::vertical([length(summary.height()), REST]).areas(area);
    if let Some(pane) = canvas.place_pane(SUMMARY, summary_pane) {
        summary.draw(canvas, pane);
    }

    let wanted_by_proof = proof::height(explanation);
    let mut waveforms = evidence::waveforms(explanation, session, analysis);
    let row = RowPane { session, analysis };
    let spare =
        usize::from(rest.height).saturating_sub(wanted_by_proof + waveforms.readable_height());
    let [rest, row_pane] = Layout::vertical([REST, length(row.height(area, spare))]).areas(rest);

    // The proof gets what the evidence leaves, but no less than two fifths.
    let height = usize::from(rest.height);
    let least_for_proof = wanted_by_proof.min(height * 2 / 5);
    if session.enlarged != Some(EVIDENCE) {
        evidence::shrink(&mut waveforms, height - least_for_proof);
    }
    let room_for_proof = height.saturating_sub(waveforms.readable_height());
    let proof_height = wanted_by_proof.min(room_for_proof).max(least_for_proof);
    let [proof_pane, evidence_pane] = Layout::vertical([length(proof_height), REST]).areas(rest);
    if let Some(pane) = canvas.place_pane(PROOF, proof_pane) {
        proof::draw(canvas, pane, explanation);
    }
    if let Some(pane) = canvas.place_pane(EVIDENCE, evidence_pane) {
        canvas.render_stateful(waveforms, pane);
    }
    row.draw(canvas, row_pane);
}

fn draw_placeholder(canvas: &mut Canvas<'_>, area: Rect, session: &Session) {
    let text = if session.jobs.is_busy(Lane::Proof) {
        "Proving…"
    } else {
        "Press `w` to explain the selected cell."
    };
    let inside = Pane::new("Why").open(canvas, area);
    canvas.render(&Prose::new(text, MUTED), inside);
}
