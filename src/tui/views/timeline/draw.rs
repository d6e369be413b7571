//! Drawing the Timeline view: the waveforms, and under them the row and a text if there is room.

use ratatui::layout::{Layout, Rect};

use super::state::TimelineView;
use crate::tui::analysis::Analysis;
use crate::tui::area::{REST, length};
use crate::tui::canvas::Canvas;
use crate::tui::panes::PaneId;
use crate::tui::session::Session;
use crate::tui::theme::{KEY, PLAIN};
use crate::tui::widgets::{Decoration, Legend, Pane, Prose, RowPane, Waveforms};

/// The reading in English is cut off after this many columns.
const MAX_READING_WIDTH: usize = 4000;
/// The text is cut to the rows that are left, unless those are fewer than this.
const FEWEST_CUT_LINES: usize = 4;

const TIMELINE: PaneId = PaneId("timeline");
const WORDS: PaneId = PaneId("words");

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
                text: Prose::verbatim(analysis.formula().english(MAX_READING_WIDTH), PLAIN),
            },
        }
    }

    /// The rows that its pane takes of the view in `area`, where the other panes leave `spare` ones.
    fn height(&self, area: Rect, spare: usize) -> usize {
        let needed = self.text.height(Pane::inner_width(area));
        let room = spare
            .min(usize::from(area.height) / 2)
            .saturating_sub(Pane::EXTRA_ROWS);
        if room < needed.min(FEWEST_CUT_LINES) {
            return 0;
        }
        Pane::EXTRA_ROWS + needed.min(room)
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
            margin: self.margin.of(session.cursor.node),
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
    let mut waveforms = view.waveforms(session, analysis);
    let caption = Caption::new(session, analysis);
    let row = RowPane { session, analysis };

    let height = usize::from(area.height).saturating_sub(row.height(area, 0));
    let mut caption_height = 0;
    // A margin has been asked for, so it gets the room before the other plots and the caption.
    if waveforms.margin.is_some() {
        waveforms.shows_plots = waveforms.readable_height() <= height;
    } else {
        // Only the start of a long text takes rows from the plots.
        let spare = height.saturating_sub(waveforms.height());
        let unneeded = height.saturating_sub(waveforms.readable_height());
        let start = Pane::EXTRA_ROWS + FEWEST_CUT_LINES;
        caption_height = caption.height(area, unneeded.max(start).min(spare));
    }
    let left_over = height.saturating_sub(waveforms.readable_height() + caption_height);
    let row_height = row.height(area, left_over);

    let layout = Layout::vertical([REST, length(row_height), length(caption_height)]);
    let [upper, middle, lower] = layout.areas(area);
    if let Some(pane) = canvas.place_pane(TIMELINE, upper) {
        canvas.render_stateful(waveforms, pane);
    }
    row.draw(canvas, middle);
    if let Some(pane) = canvas.place_pane(WORDS, lower) {
        let inside = Pane::new(caption.title).open(canvas, pane);
        canvas.render(&caption.text, inside);
        let is_cut = caption.text.height(inside.width.into()) > inside.height.into();
        if is_cut && session.enlarged.is_none() {
            let mut legend = Legend::default();
            legend.add("z", KEY, "enlarges each pane in turn");
            canvas.render(legend, pane);
        }
    }
}
