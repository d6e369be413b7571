//! The two halves of a round, each with the leaves that it takes.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::scene::Scene;
use super::tree::spans_width;
use crate::engine::contraction::History;
use crate::text::grouped;
use crate::tui::area::row;
use crate::tui::canvas::Canvas;
use crate::tui::pen::Pen;
use crate::tui::theme::{MUTED, PLAIN};

/// A row for each half.
pub const HEIGHT: usize = 2;
/// The leaves of a larger half are only counted.
const MOST_LISTED: usize = 20;
/// From this width on, the halves are named in full.
const WIDE: usize = 66;

/// The steps of one round.
pub struct Halves {
    /// Those whose leaves are left children.
    pub first: Range<usize>,
    pub second: Range<usize>,
}

impl Halves {
    /// The halves of the round that is under way at `moment`, or that comes next.
    pub fn at(moment: usize, history: &History) -> Option<Self> {
        let round = history.rounds.get(history.rounds_done(moment))?;
        let steps = &history.steps[round.clone()];
        let border = round.start + steps.partition_point(|step| step.triple.leaf_is_left);
        Some(Self {
            first: round.start..border,
            second: border..round.end,
        })
    }
}

pub fn draw(canvas: &mut Canvas<'_>, area: Rect, scene: &Scene<'_>) {
    if scene.hides_round() {
        return;
    }
    let Some(halves) = Halves::at(scene.moment, scene.history()) else {
        return;
    };
    let mut first = "1st half, odd left  ";
    let mut second = "2nd half, odd right ";
    if usize::from(area.width) >= WIDE {
        first = "1st half: odd leaves that are left children   ";
        second = "2nd half: odd leaves that are right children  ";
    }
    draw_half(canvas, row(area, 0), scene, first, halves.first);
    draw_half(canvas, row(area, 1), scene, second, halves.second);
}

fn draw_half(
    canvas: &mut Canvas<'_>,
    line: Rect,
    scene: &Scene<'_>,
    name: &str,
    steps: Range<usize>,
) {
    let is_current = steps.contains(&scene.moment);
    let start = canvas.put(line, 0, name, if is_current { PLAIN } else { MUTED });
    if steps.is_empty() {
        canvas.put(line, start, "none", MUTED);
        return;
    }

    let mut tags = Vec::new();
    for step in steps.clone().take(MOST_LISTED) {
        tags.push(tag(scene, step));
        tags.push(Span::raw(" "));
    }
    tags.pop();
    if steps.len() <= MOST_LISTED && start + spans_width(&tags) <= line.width.into() {
        canvas.put_spans(line, start, &tags);
    } else {
        let to_go = steps.end - scene.moment.clamp(steps.start, steps.end);
        canvas.put(line, start, &format!("{} to go", grouped(to_go)), PLAIN);
    }
}

/// The number of the leaf of `step`, with a tick once it is taken.
fn tag(scene: &Scene<'_>, step: usize) -> Span<'static> {
    let leaf = scene.history().steps[step].triple.leaf;
    if step >= scene.moment {
        return scene.leaf_tag(leaf);
    }
    let number = scene.contracted.census.leaf_number(leaf, scene.round());
    Span::styled(format!("✓{number}"), MUTED)
}
