//! The pane of the Why view that lists the proof's claims.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::explanation::{ProofRow, ShownProof};
use crate::tui::action::{Action, WhyAction};
use crate::tui::area::row;
use crate::tui::canvas::{Canvas, ListId};
use crate::tui::pen::Pen;
use crate::tui::theme::{self, MUTED, PLAIN, SELECTED};
use crate::tui::widgets::Pane;

const LIST: ListId = ListId("proof");
/// The columns of indentation for each level of the proof.
const INDENT: usize = 2;

/// The rows that the pane needs to show every unfolded claim.
pub fn height(explanation: &ShownProof) -> usize {
    explanation.rows.len() + Pane::EXTRA_ROWS
}

pub fn draw(canvas: &mut Canvas<'_>, pane: Rect, explanation: &ShownProof) {
    let title = if explanation.proof.is_smallest() {
        "Proof"
    } else {
        "Proof, by the nearest reasons: it may not be the smallest"
    };
    let area = Pane::new(title).open(canvas, pane);
    let rows = &explanation.rows;
    let selected = explanation.selected;
    let shown = canvas.scroll_list(LIST, area, selected..selected + 1, rows.len());

    // In a deep proof the indentation restarts from the shallowest claim in view.
    let base_depth = rows[shown.clone()]
        .iter()
        .map(|row| row.depth)
        .min()
        .unwrap_or(0);
    let max_indent = usize::from(area.width) / 3;
    for (offset, index) in shown.enumerate() {
        let own = &rows[index];
        let style = if index == selected { SELECTED } else { PLAIN };
        let spans = [
            Span::styled(fold_mark(own, rows.get(index + 1)), MUTED),
            theme::truth(own.claim.value).span(),
            Span::raw(" "),
            Span::styled(own.text.replace('`', ""), style),
        ];
        let line = row(area, offset);
        let indent = INDENT * (own.depth - base_depth);
        canvas.put_spans(line, indent.min(max_indent), &spans);
        canvas.on_click(line, Action::Why(WhyAction::PickRow(index)));
    }
}

fn fold_mark(own: &ProofRow, next: Option<&ProofRow>) -> &'static str {
    if own.is_folded {
        "▸ "
    } else if next.is_some_and(|next| next.depth > own.depth) {
        "▾ "
    } else {
        "  "
    }
}
