//! The pane with the file's whole row at the cursor.

use std::path::Path;

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::{Legend, Pane, Prose};
use crate::text::{clip, grouped};
use crate::time::Run;
use crate::trace::{Field, RowContent, WholeRow};
use crate::tui::analysis::Analysis;
use crate::tui::area::row;
use crate::tui::canvas::Canvas;
use crate::tui::panes::PaneId;
use crate::tui::pen::{Pen, width};
use crate::tui::session::Session;
use crate::tui::theme::{BAD, CHANGED, KEY, MUTED, PLAIN};

/// A view of fewer rows than this shows the pane only when asked to.
const ROOMY_HEIGHT: usize = 26;
/// Cells start at multiples of this many columns, so that few of them move with the cursor.
const TAB: usize = 6;
/// The least number of columns between two cells.
const GAP: usize = 2;

/// A cell's name and text, at its place in the pane.
struct Placed {
    line: usize,
    column: usize,
    spans: [Span<'static>; 2],
}

/// The row that has last been read, which is the cursor's or soon will be.
pub struct RowPane<'a> {
    pub session: &'a Session,
    pub analysis: &'a Analysis,
}

impl RowPane<'_> {
    pub const ID: PaneId = PaneId("row");

    /// The rows that it takes of the view in `area`, where the other panes leave `spare` ones.
    pub fn height(&self, area: Rect, spare: usize) -> usize {
        let view_height = usize::from(area.height);
        let width = Pane::inner_width(area);
        let needed = match self.row().map(|row| (row, &row.content)) {
            Some((row, RowContent::Fields { fields, .. })) => {
                let placed = self.place(row, fields, width);
                placed.last().map_or(1, |last| last.line + 1)
            }
            _ => self.prose().height(width),
        };
        let height = Pane::EXTRA_ROWS + needed.min(view_height / 5).max(1);
        let has_room = view_height >= ROOMY_HEIGHT && height <= spare;
        let is_offered = has_room && self.row().is_some();
        if self.session.row.is_wanted.unwrap_or(is_offered) {
            height
        } else {
            0
        }
    }

    fn row(&self) -> Option<&WholeRow> {
        let row = self.session.row.shown.as_ref()?.as_ref().ok()?;
        (row.position.index() < self.analysis.trace().len()).then_some(row)
    }

    /// What is shown in place of cells.
    fn prose(&self) -> Prose {
        match &self.session.row.shown {
            Some(Ok(WholeRow {
                content: RowContent::Text(text),
                ..
            })) => Prose::verbatim(text, PLAIN),
            Some(Err(error)) => Prose::verbatim(error.summary(), BAD),
            _ if self.session.jobs.is_idle() => Prose::new("`R` reads the row.", MUTED),
            _ => Prose::new("Reading…", MUTED),
        }
    }

    /// Draws it at `usual`, or wherever an enlargement puts it.
    pub fn draw(&self, canvas: &mut Canvas<'_>, usual: Rect) {
        let Some(pane) = canvas.place_pane(Self::ID, usual) else {
            return;
        };
        let inside = Pane::new(&self.title()).open(canvas, pane);
        let mut legend = Legend::default();
        if let Some(whole) = self.row()
            && let RowContent::Fields { fields, unread } = &whole.content
        {
            let mut hidden = *unread;
            for placed in self.place(whole, fields, inside.width.into()) {
                canvas.put_spans(row(inside, placed.line), placed.column, &placed.spans);
                hidden += usize::from(placed.line >= inside.height.into());
            }
            if hidden > 0 {
                legend.add("…", MUTED, format!("{} more", grouped(hidden)));
            }
        } else {
            canvas.render(&self.prose(), inside);
        }
        legend.add("I", KEY, "adds a column to the timeline");
        canvas.render(legend, pane);
    }

    fn title(&self) -> String {
        let Some(row) = self.row() else {
            return "Row".to_owned();
        };
        let path = Path::new(&self.analysis.trace().name);
        let file = path.file_name().unwrap_or_default().to_string_lossy();
        match row.line {
            Some(line) => format!("Line {line} of {file}"),
            None => format!(
                "{file} at {}",
                self.analysis.times().when(Run::at(row.position))
            ),
        }
    }

    /// Flows `fields` into lines of `room` columns.
    fn place(&self, row: &WholeRow, fields: &[Field], room: usize) -> Vec<Placed> {
        let mut all = Vec::new();
        let mut line = 0;
        let mut column = 0;
        for field in fields {
            let name = Span::styled(format!("{} ", clip(&field.name, room / 2)), MUTED);
            let text = self.text(row, field);
            let needed = width(&name.content) + width(&text.content);
            if column > 0 && column + needed > room {
                line += 1;
                column = 0;
            }
            let spans = [name, text];
            all.push(Placed {
                line,
                column,
                spans,
            });
            column = (column + needed + GAP).next_multiple_of(TAB);
        }
        all
    }

    /// The cell's text, or what the user has put in its place.
    fn text(&self, row: &WholeRow, field: &Field) -> Span<'static> {
        let trace = self.analysis.trace();
        let edit = self.analysis.document.edits.iter().rfind(|edit| {
            let column = edit.column.as_ref().or(trace.time_column.as_ref());
            edit.position.index() == trace.file_row(row.position) && column == Some(&field.name)
        });
        match (edit, &field.text) {
            (Some(edit), _) => Span::styled(format!("{}*", edit.text), CHANGED),
            (None, Some(text)) => Span::styled(text.clone(), PLAIN),
            (None, None) => Span::styled("·", MUTED),
        }
    }
}
