//! Drawing the Timeline view.

use ratatui::layout::Rect;

use super::state::TimelineView;
use crate::tui::analysis::Analysis;
use crate::tui::canvas::{Canvas, REST, rows};
use crate::tui::session::Session;
use crate::tui::theme::PLAIN;
use crate::tui::widgets::Waveforms;

impl TimelineView {
    fn waveforms<'a>(&'a self, session: &'a Session, analysis: &'a Analysis) -> Waveforms<'a> {
        Waveforms {
            session,
            analysis,
            nodes: self
                .rows(session.cursor.node, analysis)
                .iter()
                .map(|row| (row.node, row.depth))
                .collect(),
            folded: Some(&self.folded),
            evidence: None,
            follows_evidence: false,
            has_plots: true,
        }
    }

    pub fn draw_waveforms(
        &self,
        canvas: &mut Canvas<'_>,
        area: Rect,
        session: &Session,
        analysis: &Analysis,
    ) {
        self.waveforms(session, analysis)
            .draw(canvas, area, "Timeline");
    }

    pub(super) fn draw_with_text(
        &self,
        canvas: &mut Canvas<'_>,
        area: Rect,
        session: &Session,
        analysis: &Analysis,
    ) {
        let waveforms = self.waveforms(session, analysis);
        let (title, text) = match analysis
            .document
            .unedited_lesson()
            .filter(|lesson| lesson.is_example && session.undo.is_empty())
        {
            Some(lesson) => (lesson.title(), lesson.text()),
            None => ("In words", analysis.formula().english(400)),
        };
        let needed = Canvas::lines(&text, usize::from(area.width).saturating_sub(4)).len() + 2;
        let left = usize::from(area.height)
            .checked_sub(needed)
            .filter(|&left| left >= waveforms.height() + 2);
        waveforms.draw(canvas, rows(area, 0, left.unwrap_or(REST)), "Timeline");
        if let Some(left) = left {
            let inside = canvas.pane(rows(area, left, REST), title);
            canvas.paragraph(inside, &text, PLAIN);
        }
    }
}
