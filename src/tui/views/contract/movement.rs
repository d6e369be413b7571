//! A collapse as a short movement: each leaf travels along the edges to where its step ends.
//!
//! It is only a picture. The session is at the new moment from the start, and any key ends it.

use std::ops::Range;
use std::time::{Duration, Instant};

use super::halves::Halves;
use super::scene::label;
use super::territory::place_of;
use super::tree::Tree;
use super::tree_plan::{MAX_LABEL_WIDTH, MOST_NODES, parent};
use crate::engine::contraction::{History, Vertex};
use crate::text::clip;
use crate::tui::area::row;
use crate::tui::canvas::Canvas;
use crate::tui::pen::{Pen, width};
use crate::tui::theme::HOT;
use crate::tui::widgets::{Point, cells_along};

/// The frames of one half of a round.
const FRAMES: usize = 8;
const FRAME_TIME: Duration = Duration::from_millis(40);

/// Steps of one round on their way. It counts frames and not time, so every run looks the same.
pub struct Movement {
    /// The steps that move now. They are of one half.
    pub steps: Range<usize>,
    /// The steps of the second half, while the first moves.
    waiting: Range<usize>,
    /// From 1 to [`FRAMES`].
    frame: usize,
    pub next_frame: Instant,
}

impl Movement {
    /// The movement of `steps`, if they are of one round and the tree can be drawn.
    pub fn of(steps: Range<usize>, history: &History, now: Instant) -> Option<Self> {
        let halves = Halves::at(steps.start, history)?;
        let can_be_drawn = history.formula().len() <= MOST_NODES;
        if steps.is_empty() || steps.end > halves.second.end || !can_be_drawn {
            return None;
        }
        let mut border = steps.end;
        if halves.first.contains(&steps.start) {
            border = border.min(halves.first.end);
        }
        Some(Self {
            steps: steps.start..border,
            waiting: border..steps.end,
            frame: 1,
            next_frame: now + FRAME_TIME,
        })
    }

    /// The next frame, unless this is the last.
    pub fn advanced(mut self, now: Instant) -> Option<Self> {
        self.next_frame = now + FRAME_TIME;
        self.frame += 1;
        if self.frame > FRAMES {
            self.steps = std::mem::take(&mut self.waiting);
            self.frame = 1;
        }
        (!self.steps.is_empty()).then_some(self)
    }

    /// Draws the travelling leaves over `tree`, which shows the moment before their steps.
    pub fn draw(&self, canvas: &mut Canvas<'_>, tree: &Tree<'_>) {
        let history = tree.scene.history();
        for index in self.steps.clone() {
            let step = &history.steps[index];
            let triple = step.triple;
            let leaf = history.live(triple.leaf, index).map(place_of);
            let sibling = history.live(triple.sibling, index).map(place_of);
            let (Some(leaf), Some(sibling)) = (leaf, sibling) else {
                continue;
            };
            if step.result.constant().is_some() {
                let top = Vertex::Node(triple.top);
                self.draw_traveller(canvas, tree, sibling, &way_up(tree, sibling, top));
                self.draw_traveller(canvas, tree, leaf, &way_up(tree, leaf, top));
            } else {
                let parent = Vertex::Node(triple.parent);
                let mut way = way_up(tree, leaf, parent);
                way.extend(way_up(tree, sibling, parent).into_iter().rev());
                self.draw_traveller(canvas, tree, leaf, &way);
            }
        }
    }

    /// Draws the label of `place` as far along `way` as it has come, and leaves it faint at home.
    fn draw_traveller(
        &self,
        canvas: &mut Canvas<'_>,
        tree: &Tree<'_>,
        place: Vertex,
        way: &[Point],
    ) {
        let Some(last) = way.len().checked_sub(1) else {
            return;
        };
        let name = label(tree.scene.formula(), place);
        let text = format!(" {} ", clip(&name, MAX_LABEL_WIDTH));
        tree.fade_label(canvas, place);

        let here = way[last * self.frame / FRAMES];
        let start = here.column.saturating_sub(width(&text) / 2);
        canvas.put(row(tree.area, here.row), start, &text, HOT.reversed());
    }
}

/// The cells along the edges from `place` up to `ancestor`.
fn way_up(tree: &Tree<'_>, mut place: Vertex, ancestor: Vertex) -> Vec<Point> {
    let mut way = Vec::new();
    while place != ancestor
        && let Some(above) = parent(tree.scene.formula(), place)
    {
        let edge = cells_along(&tree.plan.edge(above, place));
        way.extend(edge.into_iter().rev());
        place = Vertex::Node(above);
    }
    way
}
