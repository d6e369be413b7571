//! Drawing the traces that tell a draft from the accepted formula.

use ratatui::layout::{Layout, Rect};

use super::card;
use crate::tui::area::{REST, rows_from};
use crate::tui::canvas::Canvas;
use crate::tui::inquiry::{Card, Relation};
use crate::tui::theme::{MUTED, PLAIN};
use crate::tui::widgets::{Pane, Prose};

/// Draws a trace that the draft newly accepts beside one that it newly rejects.
pub fn draw_difference(canvas: &mut Canvas<'_>, area: Rect, relation: &Relation) {
    let [left, right] = Layout::horizontal([REST, REST]).areas(area);
    let left = Pane::new("✓ Holds now, failed before").open(canvas, left);
    draw_half(canvas, left, relation.gained.as_ref(), relation);
    let right = Pane::new("✗ Fails now, held before").open(canvas, right);
    draw_half(canvas, right, relation.lost.as_ref(), relation);
}

fn draw_half(canvas: &mut Canvas<'_>, area: Rect, found: Option<&Card>, relation: &Relation) {
    let Some(found) = found else {
        let text = match relation.undecided {
            Some(why) => format!("undecided: {why}"),
            None => format!("no trace of {}", relation.extent),
        };
        canvas.render(&Prose::new(text, MUTED), area);
        return;
    };
    card::draw(canvas, area, found);
    let below = rows_from(area, card::height(found) + 1);
    canvas.render(&Prose::new(&found.reason, PLAIN), below);
}
