//! Drawing the small timeline of a card.

use ratatui::layout::Rect;
use ratatui::style::Style;

use crate::tui::area::{columns, columns_from, row};
use crate::tui::canvas::Canvas;
use crate::tui::inquiry::{Card, CardRow};
use crate::tui::pen::{Pen, max_width};
use crate::tui::theme::{BAD, GOOD, MUTED, PLAIN};

/// The blank columns after the names.
const GAP: usize = 2;
/// The columns of a position where there is room, unless a cell needs more.
const ROOMY_WIDTH: usize = 6;
/// Stands for positions that are left out.
const LEFT_OUT: &str = "…";

/// The rows of the timeline of `card`.
pub fn height(card: &Card) -> usize {
    card.rows.len() + usize::from(!card.violated.is_empty())
}

/// Draws the timestamps, a row for each other column, and marks under the violations.
pub fn draw(canvas: &mut Canvas<'_>, area: Rect, card: &Card) {
    let names = card.rows.iter().map(|each| &each.name);
    let name_width = max_width(names).min(usize::from(area.width) / 2);
    for (index, each) in card.rows.iter().enumerate() {
        let line = columns(row(area, index), 0, name_width);
        canvas.put(line, 0, &each.name, text_style(index));
    }

    let mut free = columns_from(area, name_width + GAP);
    let least_width = ROOMY_WIDTH.min(usize::from(free.width) / card.shown.len());
    for (drawn, &position) in card.shown.iter().enumerate() {
        let cells = card.rows.iter().map(|each| cell_text(each, position));
        let width = (max_width(cells) + 1).max(least_width);
        let is_last = drawn + 1 == card.shown.len();
        if !is_last && width >= usize::from(free.width) {
            draw_position(canvas, free, card, None);
            return;
        }
        draw_position(canvas, columns(free, 0, width), card, position);
        free = columns_from(free, width);
    }
}

/// The timestamps, which are the first row, are fainter than the values.
fn text_style(row_index: usize) -> Style {
    if row_index == 0 { MUTED } else { PLAIN }
}

fn cell_text(card_row: &CardRow, position: Option<usize>) -> &str {
    position.map_or(LEFT_OUT, |index| &card_row.cells[index])
}

fn draw_position(canvas: &mut Canvas<'_>, area: Rect, card: &Card, position: Option<usize>) {
    // A blank column parts two positions, since no value lasts between them.
    let bar_width = usize::from(area.width).saturating_sub(1).max(1);
    for (index, each) in card.rows.iter().enumerate() {
        let line = row(area, index);
        match cell_text(each, position) {
            "1" if each.is_flag => canvas.put(line, 0, &"▄".repeat(bar_width), GOOD),
            "0" if each.is_flag => canvas.put(line, 0, &"▁".repeat(bar_width), MUTED),
            text => canvas.put(line, 0, text, text_style(index)),
        };
    }
    if position.is_some_and(|index| card.violated.contains(&index)) {
        canvas.put(row(area, card.rows.len()), 0, "✗", BAD.bold());
    }
}
