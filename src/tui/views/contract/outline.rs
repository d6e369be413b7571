//! The live nodes as an indented list, for a tree that does not fit.

use ratatui::layout::Rect;

use super::scene::{KindShown, Scene, carries_function};
use crate::engine::contraction::Live;
use crate::formula::Formula;
use crate::tui::area::row;
use crate::tui::canvas::{Canvas, ListId};
use crate::tui::pen::Pen;
use crate::tui::theme::{self, MUTED};

const LIST: ListId = ListId("tree outline");

pub fn draw(canvas: &mut Canvas<'_>, area: Rect, scene: &Scene<'_>) {
    let nodes = scene.contracted.shown(scene.moment);
    let depths = depths(&nodes, scene.formula());
    let followed = scene.followed();
    let index = nodes
        .iter()
        .position(|live| live.vertex == followed)
        .unwrap_or(0);
    let with_neighbours = index.saturating_sub(1)..index + 2;
    let shown = canvas.scroll_list(LIST, area, with_neighbours, nodes.len());

    // In a deep tree the indentation restarts from the shallowest node in view.
    let base_depth = depths[shown.clone()].iter().copied().min().unwrap_or(0);
    let max_depth = usize::from(area.width) / 4;
    for (offset, index) in shown.enumerate() {
        let depth = (depths[index] - base_depth).min(max_depth);
        draw_node(canvas, row(area, offset), scene, nodes[index], depth);
    }
}

/// The depth of each of `nodes` in the tree of the live nodes. Parents come first in `nodes`.
fn depths(nodes: &[Live<'_>], formula: &Formula) -> Vec<usize> {
    let mut by_place = vec![0; formula.len()];
    for live in nodes {
        if let Some(parent) = formula[live.top].parent {
            by_place[live.place().index()] = by_place[parent.index()] + 1;
        }
    }
    nodes
        .iter()
        .map(|live| by_place[live.place().index()])
        .collect()
}

fn draw_node(canvas: &mut Canvas<'_>, line: Rect, scene: &Scene<'_>, live: Live<'_>, depth: usize) {
    let formula = scene.formula();
    let room_from = |column: usize| usize::from(line.width).saturating_sub(column);
    let mut column = 0;
    if depth > 0 {
        column = canvas.put(line, column, &"┊ ".repeat(depth - 1), MUTED);
        let parent = formula[live.top].parent;
        column = match parent.and_then(|parent| scene.evaluation_style(parent)) {
            Some(style) => canvas.put(line, column, "┗ ", style),
            None => canvas.put(line, column, "╰ ", MUTED),
        };
    }

    let label = scene.marked_label(live, room_from(column), KindShown::AsGlyph);
    column = canvas.put_spans(line, column, &label.spans());
    if carries_function(live) {
        let kind = live.attachment.kind();
        column = canvas.put(
            line,
            column + 2,
            &kind.to_string(),
            theme::attachment(kind).style,
        );
        let context = live.meaning(formula, room_from(column + 1));
        canvas.put(line, column + 1, &context, MUTED);
    }
    canvas.on_click(line, scene.select(live.place()));
}
