//! The Why view: the proof of one cell in a sentence and as a tree, over its evidence.

mod advice;
mod draw;
mod evidence;
mod explanation;
mod proof;
mod state;
mod summary;

use ratatui::layout::Rect;
pub use state::WhyView;

use super::view::{CursorMove, View, find_subformula, search_order};
use crate::tui::action::{Action, Move, Way, WhyAction};
use crate::tui::analysis::Analysis;
use crate::tui::canvas::Canvas;
use crate::tui::jobs::{JobId, Lane};
use crate::tui::session::{Cursor, Session};

impl View for WhyView {
    fn draw(&self, canvas: &mut Canvas<'_>, area: Rect, session: &Session, analysis: &Analysis) {
        draw::draw(canvas, area, self, session, analysis);
    }

    fn move_row(&mut self, way: Way, session: &mut Session, _analysis: &Analysis) {
        if let Some(explanation) = &mut self.explanation {
            explanation.selected = way.moved(explanation.selected, 1, explanation.rows.len());
            session.cursor = explanation.selected_cell();
        }
    }

    fn find_row(&self, wanted: &str, session: &Session, analysis: &Analysis) -> Option<Action> {
        let Some(explanation) = &self.explanation else {
            return find_subformula(wanted, session, analysis);
        };
        let rows = &explanation.rows;
        let found = search_order(explanation.selected, rows.len())
            .find(|&index| rows[index].text.to_lowercase().contains(wanted))?;
        Some(Action::Why(WhyAction::PickRow(found)))
    }

    /// The proof stays if the cursor is still on its selected claim.
    fn entered(&mut self, session: &mut Session) {
        let selected = self.explanation.as_ref().map(|shown| shown.selected_cell());
        if selected != Some(session.cursor) {
            self.explain(session.cursor, session);
        }
    }

    /// Moving along the trace keeps asking about the same subformula, whichever claim is selected.
    fn cursor_moved(&mut self, moved: CursorMove, session: &mut Session) {
        let cursor = session.cursor;
        let names_node = matches!(
            moved.by,
            Move::Violation(_) | Move::Select { node: Some(_), .. }
        );
        let is_along_trace = !names_node && cursor.node == moved.from.node;
        let node = match self.explained_cell() {
            Some(explained) if is_along_trace => explained.node,
            _ => cursor.node,
        };
        self.explain(Cursor { node, ..cursor }, session);
    }

    fn analysis_replaced(&mut self, _old: Option<&Analysis>, session: &mut Session) {
        *self = Self::default();
        session.jobs.cancel(Lane::Proof);
        session.jobs.cancel(Lane::Repairs);
    }

    fn job_finished(&mut self, job: JobId, session: &mut Session) {
        self.collect_proof(job, session);
        self.collect_repairs(job);
    }
}
