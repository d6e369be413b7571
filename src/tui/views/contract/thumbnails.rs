//! The live tree after each round, in small and side by side.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::rounds;
use super::scene::{Scene, attachment_style, carries_function, is_constant, label};
use crate::engine::contraction::{Live, Vertex};
use crate::text::clip;
use crate::tui::action::{Action, ContractAction};
use crate::tui::area::{columns, row, rows, rows_from};
use crate::tui::canvas::Canvas;
use crate::tui::pen::{Pen, width};
use crate::tui::theme::{self, MUTED, PLAIN, SELECTED, STRONG};
use crate::tui::widgets::{Point, Stroke, Weight, Wires};

/// The least columns between two trees, for an arrow.
const MIN_GAP: usize = 3;
const MAX_GAP: usize = 15;
/// The row above a tree, for its name.
const HEADING_HEIGHT: usize = 1;

/// How much is said of each node, and how far apart the nodes are.
#[derive(Clone, Copy)]
struct Detail {
    /// The most columns of a label. With none, a node is only a glyph.
    label_width: usize,
    gap: usize,
}

impl Detail {
    const MOST_FIRST: [Self; 6] = [
        Self::new(16, 2),
        Self::new(12, 1),
        Self::new(6, 1),
        Self::new(6, 0),
        Self::new(0, 1),
        Self::new(0, 0),
    ];

    const fn new(label_width: usize, gap: usize) -> Self {
        Self { label_width, gap }
    }
}

/// One node of a small tree.
struct SmallNode {
    text: Span<'static>,
    start: Point,
    /// The index of its parent in the tree's nodes.
    parent: Option<usize>,
}

impl SmallNode {
    fn middle(&self) -> Point {
        let column = self.start.column + width(&self.text.content) / 2;
        Point::new(column, self.start.row)
    }
}

/// The live tree after some rounds, with a row for each level and columns for each node.
struct Thumbnail {
    rounds: usize,
    nodes: Vec<SmallNode>,
    width: usize,
    height: usize,
}

impl Thumbnail {
    /// Each node stands between its left operand and its right one, so no two share a column.
    fn new(scene: &Scene<'_>, rounds: usize, detail: Detail) -> Self {
        let history = scene.history();
        let formula = scene.formula();
        let moment = history.after_round(rounds);
        let root = history.holder(formula.root(), moment);
        let count = scene.contracted.census.left_after(rounds);
        let lives = scene.contracted.near(root, moment, count).nodes;

        let mut nodes: Vec<SmallNode> = Vec::new();
        let mut left_to_right: Vec<usize> = Vec::new();
        for (index, &live) in lives.iter().enumerate() {
            let above = formula[live.top].parent;
            let parent = lives.iter().position(|live| Some(live.place()) == above);
            let level = parent.map_or(0, |parent| nodes[parent].start.row + 1);
            nodes.push(SmallNode {
                text: node_text(scene, live, detail),
                start: Point::new(0, level),
                parent,
            });
            // A first child follows its parent in the outline.
            let is_right_child = parent.is_some_and(|parent| parent + 1 < index);
            let beside = left_to_right.iter().position(|&node| Some(node) == parent);
            left_to_right.insert(beside.unwrap_or(0) + usize::from(is_right_child), index);
        }

        let mut end = 0;
        for index in left_to_right {
            nodes[index].start.column = end;
            end += width(&nodes[index].text.content) + detail.gap;
        }
        let levels = nodes.iter().map(|node| node.start.row + 1).max();
        Self {
            rounds,
            width: (end - detail.gap).max(width(&rounds::name(rounds))),
            height: HEADING_HEIGHT + levels.unwrap_or(0),
            nodes,
        }
    }

    fn draw(&self, canvas: &mut Canvas<'_>, area: Rect, is_current: bool) {
        let style = if is_current { SELECTED } else { MUTED };
        canvas.put(area, 0, &rounds::name(self.rounds), style);
        let go_there = ContractAction::GoToRound(self.rounds);
        canvas.on_click(area, Action::Contract(go_there));

        let area = rows_from(area, HEADING_HEIGHT);
        let stroke = Stroke::new(Weight::Light, if is_current { PLAIN } else { MUTED });
        let mut wires = Wires::default();
        for node in &self.nodes {
            if let Some(parent) = node.parent {
                wires.add(&[self.nodes[parent].middle(), node.middle()], stroke);
            }
        }
        canvas.render(wires, area);
        for node in &self.nodes {
            let line = row(area, node.start.row);
            canvas.put(line, node.start.column, &node.text.content, node.text.style);
        }
    }
}

fn node_text(scene: &Scene<'_>, live: Live<'_>, detail: Detail) -> Span<'static> {
    let formula = scene.formula();
    let glyph = theme::attachment(live.attachment.kind()).symbol;
    let is_identity = !is_constant(live) && !carries_function(live);
    let style = if is_identity {
        STRONG
    } else {
        attachment_style(live).bold()
    };
    if detail.label_width == 0 {
        return Span::styled(if is_identity { "○" } else { glyph }, style);
    }
    let own = label(formula, Vertex::Node(live.place()));
    let own = clip(&own, detail.label_width);
    let text = if !is_constant(live) {
        format!("{glyph}{own}")
    } else if formula[live.top].op().is_some() {
        glyph.to_owned()
    } else {
        own.into_owned()
    };
    Span::styled(text, style)
}

/// The trees of the last rounds, as many as fit in `width` by `height`, in the order of the rounds.
fn fitting(scene: &Scene<'_>, detail: Detail, width: usize, height: usize) -> Vec<Thumbnail> {
    let mut thumbnails = Vec::new();
    let mut room = width;
    for rounds in (0..=scene.history().rounds.len()).rev() {
        if scene.contracted.census.left_after(rounds) > room {
            break;
        }
        let thumbnail = Thumbnail::new(scene, rounds, detail);
        if thumbnail.width > room || thumbnail.height > height {
            break;
        }
        room = room.saturating_sub(thumbnail.width + MIN_GAP);
        thumbnails.push(thumbnail);
    }
    thumbnails.reverse();
    thumbnails
}

/// Draws as many trees as fit in `height` rows of `area`, if at `least` so many do.
///
/// Gives the rows taken.
pub fn draw(
    canvas: &mut Canvas<'_>,
    area: Rect,
    height: usize,
    least: usize,
    scene: &Scene<'_>,
) -> usize {
    let width = usize::from(area.width);
    let mut thumbnails = Vec::new();
    for detail in Detail::MOST_FIRST {
        let candidates = fitting(scene, detail, width, height);
        if candidates.len() > thumbnails.len() {
            thumbnails = candidates;
        }
    }
    if thumbnails.len() < least {
        return 0;
    }
    let Some(tallest) = thumbnails.iter().map(|tree| tree.height).max() else {
        return 0;
    };

    let used: usize = thumbnails.iter().map(|tree| tree.width).sum();
    let gap = ((width - used) / thumbnails.len()).clamp(MIN_GAP, MAX_GAP);
    let mut start = 0;
    for thumbnail in &thumbnails {
        if start > 0 {
            canvas.put(area, start - gap.div_ceil(2), "→", MUTED);
        }
        let own_area = rows(columns(area, start, thumbnail.width), 0, tallest);
        thumbnail.draw(canvas, own_area, thumbnail.rounds == scene.round());
        start += thumbnail.width + gap;
    }
    tallest + 1
}
