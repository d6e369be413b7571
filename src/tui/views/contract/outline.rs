//! The live nodes as an indented list, for a tree that does not fit.

use ratatui::layout::Rect;
use rustc_hash::FxHashMap;

use super::scene::{Scene, attachment_style, carries_function, is_constant};
use super::tree_plan::BOTH_SIDES;
use crate::engine::contraction::{AttachmentKind, Live, Vertex};
use crate::formula::Formula;
use crate::tui::area::{columns, row};
use crate::tui::canvas::{Canvas, ListId};
use crate::tui::pen::{Pen, width};
use crate::tui::theme::MUTED;
use crate::tui::widgets::Weight;

const LIST: ListId = ListId("tree outline");
/// Nodes further than this from the followed one cannot be in view, so they get no rows.
const NEAR: usize = 200;

pub fn draw(canvas: &mut Canvas<'_>, area: Rect, scene: &Scene<'_>) {
    let near = scene.near(NEAR);
    let depths = depths(&near.nodes, scene.formula());
    let with_neighbours = near.centre.saturating_sub(1)..near.centre + 2;
    let shown = canvas.scroll_list(LIST, area, with_neighbours, near.nodes.len());

    // In a deep tree the indentation restarts from the shallowest node in view.
    let base_depth = depths[shown.clone()].iter().copied().min().unwrap_or(0);
    let max_depth = usize::from(area.width) / 5;
    for (offset, index) in shown.enumerate() {
        let depth = (depths[index] - base_depth).min(max_depth);
        draw_node(canvas, row(area, offset), scene, near.nodes[index], depth);
    }
}

/// The depths of a stretch of the outline, up to a common offset.
///
/// A parent that comes before the stretch is taken to be one level above all that came so far.
fn depths(nodes: &[Live<'_>], formula: &Formula) -> Vec<usize> {
    let mut by_place = FxHashMap::default();
    let mut shallowest = nodes.len();
    let mut depths = Vec::new();
    for live in nodes {
        let parents_depth = by_place.entry(formula[live.top].parent).or_insert_with(|| {
            shallowest -= 1;
            shallowest
        });
        let depth = *parents_depth + 1;
        by_place.insert(Some(live.place()), depth);
        depths.push(depth);
    }
    depths
}

fn draw_node(canvas: &mut Canvas<'_>, line: Rect, scene: &Scene<'_>, live: Live<'_>, depth: usize) {
    canvas.on_click(line, scene.select(live.place()));
    let tag_start = draw_tag(canvas, line, scene, live);
    let line = columns(line, 0, tag_start);

    let formula = scene.formula();
    let room_from = |column: usize| tag_start.saturating_sub(column + BOTH_SIDES).max(1);
    let mut column = 0;
    if depth > 0 {
        column = canvas.put(line, column, &"┊ ".repeat(depth - 1), MUTED);
        let parent = formula[live.top].parent;
        column = match parent.and_then(|parent| scene.step_stroke(parent)) {
            Some(stroke) if stroke.weight == Weight::Heavy => {
                canvas.put(line, column, "┗", stroke.style)
            }
            Some(stroke) => canvas.put(line, column, "╚", stroke.style),
            None => canvas.put(line, column, "╰", MUTED),
        };
    }

    column = canvas.put_spans(line, column, &scene.marked_label(live, room_from(column)));
    if carries_function(live) {
        let context = live.meaning(formula, room_from(column));
        canvas.put(line, column + 1, &context, attachment_style(live));
    }
}

/// Draws the number of a leaf, or of an operator's empty leaf, and gives the column it starts in.
fn draw_tag(canvas: &mut Canvas<'_>, line: Rect, scene: &Scene<'_>, live: Live<'_>) -> usize {
    if is_constant(live) {
        let tag = scene.leaf_tag(live.vertex);
        return canvas.put_right(line, &tag.content, tag.style);
    }
    let leaf = Vertex::Fresh(live.place());
    let fresh = scene.history().live(leaf, scene.moment);
    if fresh.is_none_or(|fresh| fresh.attachment.kind() != AttachmentKind::Empty) {
        return line.width.into();
    }
    let tag = scene.leaf_tag(leaf);
    let tag_start = canvas.put_right(line, &tag.content, tag.style);
    let start = tag_start.saturating_sub(width("∅ "));
    canvas.put(line, start, "∅", MUTED);
    start
}
