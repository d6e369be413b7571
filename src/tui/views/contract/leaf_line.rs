//! The line along the tree on which the leaves are counted.
//!
//! A constant that stands for several of the original leaves has a brace around them.

use ratatui::layout::Rect;

use super::scene::{attachment_style, carries_function};
use super::territory::Role;
use super::tree::{MAX_TEXT_WIDTH, Tree};
use super::tree_plan::{BRACE_WIDTH, NodePlace, TAG_WIDTH};
use crate::engine::contraction::{Live, Vertex};
use crate::tui::area::{columns_from, row};
use crate::tui::canvas::Canvas;
use crate::tui::pen::{Pen, width};
use crate::tui::theme::{self, MUTED};

/// A note in fewer columns would say too little.
const MIN_NOTE_WIDTH: usize = 8;

pub fn draw(canvas: &mut Canvas<'_>, tree: &Tree<'_>, places: &[Vertex]) {
    let formula = tree.scene.formula();
    let mut noted = Vec::new();
    for &place in places {
        let occupant = tree.occupant(place);
        let live = occupant.holder;
        let planned = tree.plan.place(place);
        let is_original_leaf = match place {
            Vertex::Node(id) => formula[id].op().is_none(),
            Vertex::Fresh(_) => true,
        };
        if occupant.is_live_leaf() && is_original_leaf {
            draw_leader(canvas, tree, planned);
            draw_tag(canvas, tree, planned, live);
        } else if occupant.is_live_leaf() {
            draw_brace(canvas, tree, planned, live);
            draw_tag(canvas, tree, planned, live);
            draw_note(canvas, tree, tag_row(planned), live);
        } else if is_original_leaf && occupant.role == Role::Gone && carries_function(live) {
            draw_owner(canvas, tree, planned, live);
            if !noted.contains(&live.vertex) {
                noted.push(live.vertex);
                draw_note(canvas, tree, planned.middle.row, live);
            }
        }
    }
}

/// The row of the numbers under an upright tree.
fn number_row(tree: &Tree<'_>) -> Rect {
    row(tree.area, tree.plan.height - 1)
}

/// The first column of the numbers beside a tree on its side.
fn number_column(tree: &Tree<'_>) -> usize {
    tree.plan.width - TAG_WIDTH
}

/// The middle row of a subtree that lies on its side.
fn tag_row(place: &NodePlace) -> usize {
    place.stretch.start + (place.stretch.len() - 1) / 2
}

/// Dots from a leaf to its number.
fn draw_leader(canvas: &mut Canvas<'_>, tree: &Tree<'_>, place: &NodePlace) {
    if tree.plan.shape.is_upright() {
        for index in place.middle.row + 1..tree.plan.height - 1 {
            canvas.put(row(tree.area, index), place.middle.column, "·", MUTED);
        }
        return;
    }
    let line = row(tree.area, place.middle.row);
    for column in (place.end()..number_column(tree) - 1).rev().step_by(2) {
        canvas.put(line, column, "·", MUTED);
    }
}

fn draw_brace(canvas: &mut Canvas<'_>, tree: &Tree<'_>, place: &NodePlace, live: Live<'_>) {
    let style = theme::territory(live.attachment.kind());
    let stretch = place.stretch.clone();
    if tree.plan.shape.is_upright() {
        let brace = format!("╰{}╯", "─".repeat(stretch.len() - 2));
        canvas.put(number_row(tree), stretch.start, &brace, style);
        return;
    }
    let column = number_column(tree) - BRACE_WIDTH;
    for index in stretch.clone() {
        let symbol = if index == stretch.start {
            "╮"
        } else if index + 1 == stretch.end {
            "╯"
        } else {
            "│"
        };
        canvas.put(row(tree.area, index), column, symbol, style);
    }
}

fn draw_tag(canvas: &mut Canvas<'_>, tree: &Tree<'_>, place: &NodePlace, live: Live<'_>) {
    let tag = tree.scene.leaf_tag(live.vertex);
    if tree.plan.shape.is_upright() {
        let middle = place.middle.column;
        canvas.put_centred(number_row(tree), middle, &tag.content, tag.style);
    } else {
        let line = row(tree.area, tag_row(place));
        let start = tree.plan.width.saturating_sub(width(&tag.content));
        canvas.put(line, start, &tag.content, tag.style);
    }
}

/// In place of its number, a leaf that a function has taken in has that function's glyph.
fn draw_owner(canvas: &mut Canvas<'_>, tree: &Tree<'_>, place: &NodePlace, owner: Live<'_>) {
    let glyph = theme::attachment(owner.attachment.kind());
    if tree.plan.shape.is_upright() {
        let column = place.middle.column;
        canvas.put(number_row(tree), column, glyph.symbol, glyph.style);
    } else {
        let line = row(tree.area, place.middle.row);
        canvas.put(line, tree.plan.width - 2, glyph.symbol, glyph.style);
    }
}

/// Says what `live` stands for, after the numbers of a tree on its side.
fn draw_note(canvas: &mut Canvas<'_>, tree: &Tree<'_>, index: usize, live: Live<'_>) {
    let line = columns_from(row(tree.area, index), tree.plan.width + 1);
    let room = usize::from(line.width).min(MAX_TEXT_WIDTH);
    if tree.plan.shape.is_upright() || room < MIN_NOTE_WIDTH {
        return;
    }
    let meaning = live.meaning(tree.scene.formula(), room);
    canvas.put(line, 0, &meaning, attachment_style(live));
}
