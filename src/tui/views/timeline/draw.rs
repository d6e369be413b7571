//! Drawing the Timeline view: the waveforms, and a text under them if there is room.

use ratatui::layout::{Layout, Rect};

use super::state::TimelineView;
use crate::tui::analysis::Analysis;
use crate::tui::area::{REST, length};
use crate::tui::canvas::Canvas;
use crate::tui::session::Session;
use crate::tui::theme::PLAIN;
use crate::tui::widgets::{Decoration, Pane, Prose, Waveforms};

/// The reading in English is cut off after this many columns.
const MAX_READING_WIDTH: usize = 400;

/// The text under the waveforms.
struct Caption {
    title: &'static str,
    text: Prose,
}

impl Caption {
    /// The introduction of an example that is still untouched, or else the formula in English.
    fn new(session: &Session, analysis: &Analysis) -> Self {
        match analysis.document.unedited_lesson() {
            Some(lesson) if lesson.is_example && !session.revisions.can_undo() => Self {
                title: lesson.title(),
                text: Prose::new(lesson.text(), PLAIN),
            },
            _ => Self {
                title: "In words",
                text: Prose::new(analysis.formula().english(MAX_READING_WIDTH), PLAIN),
            },
        }
    }
}

impl TimelineView {
    /// The pane of the waveforms alone.
    pub fn waveforms<'a>(&'a self, session: &'a Session, analysis: &'a Analysis) -> Waveforms<'a> {
        Waveforms {
            title: "Timeline",
            session,
            analysis,
            rows: self.rows(session.cursor.node, analysis),
            decoration: Decoration::Folds(&self.folded),
            shows_plots: true,
            focus: session.cursor.position,
        }
    }
}

pub fn draw(
    canvas: &mut Canvas<'_>,
    area: Rect,
    view: &TimelineView,
    session: &Session,
    analysis: &Analysis,
) {
    let waveforms = view.waveforms(session, analysis);
    let caption = Caption::new(session, analysis);
    let caption_height = caption.text.height(Pane::inner_width(area)) + Pane::EXTRA_ROWS;
    if waveforms.height() + caption_height > area.height.into() {
        canvas.render_stateful(waveforms, area);
        return;
    }
    let [upper, lower] = Layout::vertical([REST, length(caption_height)]).areas(area);
    canvas.render_stateful(waveforms, upper);
    let inside = Pane::new(caption.title).open(canvas, lower);
    canvas.render(&caption.text, inside);
}
