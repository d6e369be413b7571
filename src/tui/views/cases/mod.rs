//! The Cases view: every case of the file with its verdict, under the ways in which they fail.

mod draw;
mod filters;
mod reasons;
mod requirements;
mod state;
mod table;

use ratatui::layout::Rect;
pub use state::CasesView;

use super::view::{Location, View};
use crate::text::grouped;
use crate::tui::action::Way;
use crate::tui::analysis::Analysis;
use crate::tui::canvas::Canvas;
use crate::tui::jobs::JobId;
use crate::tui::session::Session;

impl View for CasesView {
    fn draw(&self, canvas: &mut Canvas<'_>, area: Rect, session: &Session, analysis: &Analysis) {
        draw::draw(canvas, area, self, session, analysis);
    }

    fn move_row(&mut self, way: Way, _session: &mut Session, _analysis: &Analysis) {
        self.move_selection(way, 1);
    }

    fn location(&self, _session: &Session, _analysis: &Analysis) -> Location {
        let number = grouped(self.selected + 1);
        let total = grouped(self.rows().len());
        Location {
            summary: format!("{number} of {total}"),
            detail: String::new(),
        }
    }

    fn entered(&mut self, session: &mut Session) {
        self.look_for_reasons(session);
    }

    fn analysis_replaced(&mut self, old: Option<&Analysis>, session: &mut Session) {
        self.follow_analysis(old, session);
    }

    fn job_finished(&mut self, job: JobId, session: &mut Session) {
        self.collect_reasons(job, session);
    }
}
