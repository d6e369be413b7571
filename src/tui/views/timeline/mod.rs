//! The Timeline view: every subformula as a waveform, in a foldable outline.

mod draw;
mod margin;
mod state;

use ratatui::layout::Rect;
pub use state::TimelineView;

use super::view::{CursorMove, View, pick_neighbour};
use crate::formula::NodeId;
use crate::tui::action::Way;
use crate::tui::analysis::Analysis;
use crate::tui::canvas::Canvas;
use crate::tui::jobs::JobId;
use crate::tui::session::{Session, has_same_tree};

impl View for TimelineView {
    fn draw(&self, canvas: &mut Canvas<'_>, area: Rect, session: &Session, analysis: &Analysis) {
        draw::draw(canvas, area, self, session, analysis);
    }

    fn move_row(&mut self, way: Way, session: &mut Session, analysis: &Analysis) {
        let selected = session.cursor.node;
        let rows = self.rows(selected, analysis);
        let nodes: Vec<NodeId> = rows.iter().map(|row| row.node).collect();
        pick_neighbour(&nodes, Some(selected), way, session);
        self.margin.follow_selection(session);
    }

    fn entered(&mut self, session: &mut Session) {
        self.margin.follow_selection(session);
    }

    fn cursor_moved(&mut self, _moved: CursorMove, session: &mut Session) {
        self.margin.follow_selection(session);
    }

    fn job_finished(&mut self, job: JobId, session: &mut Session) {
        self.margin.collect(job, session);
    }

    fn analysis_replaced(&mut self, old: Option<&Analysis>, session: &mut Session) {
        if let Some(new) = &session.analysis
            && !has_same_tree(old, new)
        {
            self.folded.clear();
        }
        self.margin.restart(session);
    }
}
