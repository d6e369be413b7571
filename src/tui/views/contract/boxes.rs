//! The box around a node of the tree.

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::placement::Placement;
use super::scene::Scene;
use super::tree_plan::{BOTH_SIDES, NodeSize};
use crate::engine::contraction::{Attachment, AttachmentKind, Live};
use crate::text::clip;
use crate::tui::area::row;
use crate::tui::canvas::Canvas;
use crate::tui::pen::{Pen, width};
use crate::tui::theme::{self, MUTED};

/// A roomy box shows a constant's values in at most this many columns.
const MAX_WAVE_WIDTH: usize = 24;
/// The row of a roomy box under its border and its label.
const DETAIL_ROW: usize = 2;

/// Draws the box of `live` around a label of `label_width`, with at most `room` columns inside.
pub fn draw(
    canvas: &mut Canvas<'_>,
    scene: &Scene<'_>,
    placement: &Placement<'_>,
    live: Live<'_>,
    label_width: usize,
    room: usize,
) {
    let id = live.place();
    let kind = live.attachment.kind();
    let mut colour = MUTED;
    let mut content_width = label_width;
    let mut detail = String::new();
    if kind != AttachmentKind::Identity {
        colour = theme::attachment(kind).style;
        if placement.size() == NodeSize::Roomy {
            detail = detail_text(scene, live, room);
        }
        content_width = label_width
            .max(width(&kind.to_string()))
            .max(width(&detail));
    }
    // An odd width has a middle column for the edges to meet.
    let odd_width = (content_width + BOTH_SIDES) | 1;

    let area = placement.node_rows(id);
    let middle = placement.middle(id);
    let highlight = scene.rake_style(live.vertex).or(scene.evaluation_style(id));
    let border = highlight.unwrap_or(colour);
    draw_frame(canvas, area, middle, odd_width.min(room), border);
    if scene.formula()[id].parent.is_some() {
        canvas.put(area, middle, "┴", border);
    }
    canvas.put_centred(row(area, DETAIL_ROW), middle, &detail, colour);
}

/// The first values of a constant, or the context that a function stands for.
fn detail_text(scene: &Scene<'_>, live: Live<'_>, room: usize) -> String {
    let Attachment::Constant(values) = live.attachment else {
        return live.meaning(scene.formula(), room);
    };
    // One value too many makes the wave end in an ellipsis.
    let first_values = values.iter().take(MAX_WAVE_WIDTH + 1);
    let wave: String = first_values
        .map(|value| if value { '▇' } else { '▁' })
        .collect();
    clip(&wave, room.min(MAX_WAVE_WIDTH)).into_owned()
}

fn draw_frame(
    canvas: &mut Canvas<'_>,
    area: Rect,
    middle: usize,
    inner_width: usize,
    style: Style,
) {
    let height = usize::from(area.height);
    let rule = "─".repeat(inner_width);
    for index in 0..height {
        let text = if index == 0 {
            format!("╭{rule}╮")
        } else if index + 1 == height {
            format!("╰{rule}╯")
        } else {
            format!("│{}│", " ".repeat(inner_width))
        };
        canvas.put_centred(row(area, index), middle, &text, style);
    }
}
