//! An error, shown in place. The view above it is the last good state, and still takes the keys.

use ratatui::layout::Rect;

use crate::error::{Error, ErrorLine};
use crate::text::wrapped;
use crate::tui::action::Action;
use crate::tui::area::{last_rows, row};
use crate::tui::canvas::Canvas;
use crate::tui::pen::Pen;
use crate::tui::theme::{BAD, KEY, PLAIN};
use crate::tui::widgets::{Legend, Pane};

/// Draws `error` at the bottom of `area`.
pub fn draw(canvas: &mut Canvas<'_>, area: Rect, error: &Error) {
    let lines = wrapped_lines(error, Pane::inner_width(area).max(1));
    let pane = last_rows(area, lines.len() + Pane::EXTRA_ROWS);
    let inside = Pane::new("Error").border(BAD).open(canvas, pane);
    for (index, line) in lines.iter().enumerate() {
        canvas.put(row(inside, index), 0, line, PLAIN);
    }
    let mut legend = Legend::default();
    legend.add("Esc", KEY, "dismisses this; the last good state stays");
    canvas.render(legend, pane);
    canvas.on_click(pane, Action::Cancel);
}

/// An excerpt is not wrapped, since its carets must stay under what they point at.
fn wrapped_lines(error: &Error, width: usize) -> Vec<String> {
    let mut lines = Vec::new();
    for line in error.lines() {
        match line {
            ErrorLine::Excerpt(line) => lines.push(line),
            ErrorLine::Prose(line) => lines.extend(wrapped(&line, width)),
        }
    }
    lines
}
