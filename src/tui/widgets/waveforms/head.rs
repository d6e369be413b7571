//! The rows that stay above the waveforms: the violations, the ruler and the window.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::window::Window;
use crate::time::Run;
use crate::tui::analysis::Analysis;
use crate::tui::area::{row, rows};
use crate::tui::canvas::Canvas;
use crate::tui::pen::{Pen, width};
use crate::tui::session::Session;
use crate::tui::strip::{Strip, StripCell};
use crate::tui::theme::{ACCENT, BAD, CHANGED, DOUBT, Glyph, KEY, MUTED};
use crate::tui::widgets::ruler::Ruler;

/// The rows above the waveforms.
pub struct Head<'a> {
    pub session: &'a Session,
    pub analysis: &'a Analysis,
    pub strip: Strip,
    pub window: Option<&'a Window>,
}

impl Head<'_> {
    pub const HEIGHT: usize = 1 + Ruler::HEIGHT + 1;

    pub fn draw(&self, canvas: &mut Canvas<'_>, area: Rect) {
        self.draw_overview(canvas, row(area, 0));
        let ruler = Ruler {
            strip: self.strip,
            times: self.analysis.times(),
            cursor: self.session.cursor.position,
        };
        canvas.render_stateful(ruler, rows(area, 1, Ruler::HEIGHT));

        let last = row(area, Self::HEIGHT - 1);
        if let Some(range) = self.session.marked() {
            self.shade(canvas, last, "range to save", &range.indices(), CHANGED);
        } else if let Some(window) = self.window {
            let label = self.window_label(window, self.strip.label_area(last).width.into());
            self.shade(canvas, last, &label, &window.indices, ACCENT);
        }
        self.mark_edited_times(canvas, last);
    }

    /// The whole trace with its violations. If only a part of it is in view, that part is heavier.
    fn draw_overview(&self, canvas: &mut Canvas<'_>, line: Rect) {
        let in_view = self.strip.indices();
        let shows_part = in_view.len() < self.strip.trace_len;
        let label = if shows_part {
            "whole trace"
        } else {
            "violations"
        };
        canvas.put(self.strip.label_area(line), 0, label, MUTED);

        let overview = self.strip.overview();
        let line = overview.within(line);
        for cell in overview.cells() {
            let is_in_view = shows_part && cell.overlaps(&in_view);
            let rule = if is_in_view {
                Glyph::new("━", KEY)
            } else {
                Glyph::new("─", MUTED)
            };
            canvas.put(
                line,
                cell.column,
                &rule.symbol.repeat(overview.cell_width),
                rule.style,
            );
            if let Some(mark) = self.violation_mark(&cell) {
                let style = if is_in_view {
                    mark.style.reversed()
                } else {
                    mark.style.bold()
                };
                canvas.put(line, overview.middle_from(cell.column), mark.symbol, style);
            }
        }
        canvas.on_click_cells(line, overview, None);
    }

    fn violation_mark(&self, cell: &StripCell) -> Option<Glyph> {
        let violations = self.analysis.verdict.violations.as_ref()?;
        if violations.settled.count_in(cell.indices.clone()) > 0 {
            Some(Glyph::new("✗", BAD))
        } else if violations.open.count_in(cell.indices.clone()) > 0 {
            Some(Glyph::new("?", DOUBT))
        } else {
            None
        }
    }

    /// Names the window, with its positions if they fit in `room` columns.
    fn window_label(&self, window: &Window, room: usize) -> String {
        let operator = self.analysis.formula().label(window.operator);
        let full = match Run::of(window.indices.clone()) {
            Some(run) => format!("{operator} looks at {run}"),
            None => format!("{operator} looks at nothing"),
        };
        if width(&full) <= room {
            full
        } else {
            format!("window of {operator}")
        }
    }

    fn shade(
        &self,
        canvas: &mut Canvas<'_>,
        line: Rect,
        label: &str,
        indices: &Range<usize>,
        style: Style,
    ) {
        canvas.put(self.strip.label_area(line), 0, label, style);
        let shading = "░".repeat(self.strip.cell_width);
        for cell in self.strip.cells() {
            if cell.overlaps(indices) {
                canvas.put(self.strip.within(line), cell.column, &shading, style);
            }
        }
    }

    fn mark_edited_times(&self, canvas: &mut Canvas<'_>, line: Rect) {
        for edit in &self.session.document.edits {
            let is_of_time = edit.column.is_none();
            if is_of_time
                && let Some(position) = self.analysis.position_of_edit(edit)
                && let Some(middle) = self.strip.middle(position.index())
            {
                canvas.put(self.strip.within(line), middle, "*", CHANGED.reversed());
            }
        }
    }
}
