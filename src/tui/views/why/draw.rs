//! The panes of the Why view: the summary, the proof and the evidence, one above the other.

use ratatui::layout::{Layout, Rect};

use super::state::WhyView;
use super::summary::Summary;
use super::{evidence, proof};
use crate::tui::analysis::Analysis;
use crate::tui::area::{REST, length};
use crate::tui::canvas::Canvas;
use crate::tui::jobs::Lane;
use crate::tui::session::Session;
use crate::tui::theme::MUTED;
use crate::tui::widgets::{Pane, Prose};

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
    summary.draw(canvas, summary_pane);

    // The evidence makes do with what a proof of up to half the rows leaves.
    let height = usize::from(rest.height);
    let wanted_by_proof = proof::height(explanation);
    let mut waveforms = evidence::waveforms(explanation, session, analysis);
    if wanted_by_proof.min(height / 2) + waveforms.height() > height {
        evidence::keep_only_leaves(&mut waveforms);
    }
    waveforms.shows_plots = waveforms.height() <= height * 3 / 5;

    // The proof gets what the evidence leaves, but no less than two fifths.
    let room_for_proof = height
        .saturating_sub(waveforms.height())
        .max(height * 2 / 5);
    let proof_height = wanted_by_proof.min(room_for_proof);
    let [proof_pane, evidence_pane] = Layout::vertical([length(proof_height), REST]).areas(rest);
    proof::draw(canvas, proof_pane, explanation);
    canvas.render_stateful(waveforms, evidence_pane);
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
