//! Moving the cursor and the positions in view, which works alike in every view.

use super::by_time;
use crate::bits::Bits;
use crate::formula::NodeId;
use crate::time::{Position, Run};
use crate::trace::Trace;
use crate::tui::action::{Action, Move, Way};
use crate::tui::analysis::Analysis;
use crate::tui::app::App;
use crate::tui::session::Session;
use crate::tui::status::Tone;
use crate::tui::views::CursorMove;

/// How many notches of the mouse wheel make a page.
const NOTCHES_PER_PAGE: usize = 8;
/// The number of zoom levels. The last puts more positions in a cell than a trace can have.
const ZOOM_LEVELS: usize = 36;

impl App {
    pub(super) fn move_cursor(&mut self, movement: Move) {
        let Some(analysis) = self.session.analysis.clone() else {
            return;
        };
        let from = self.session.cursor;
        apply(movement, &mut self.session, &analysis);
        if self.session.cursor != from {
            let moved = CursorMove { from, by: movement };
            self.views
                .on_screen_mut()
                .cursor_moved(moved, &mut self.session);
        }
    }

    /// Goes to a typed position, or to a time after `t=` or `@`.
    pub(super) fn go_to(&mut self, typed: &str) -> Result<(), String> {
        let Some(trace) = self.session.trace() else {
            return Ok(());
        };
        let position = parse_place(typed, trace, self.session.cursor.position)?;
        self.act(Action::Move(Move::Select {
            node: None,
            position: Some(position),
        }));
        Ok(())
    }

    /// Selects the next row that mentions `typed`, or the last thing searched for.
    pub(super) fn find_row(&mut self, typed: &str) -> Result<(), String> {
        let Some(analysis) = &self.session.analysis else {
            return Ok(());
        };
        if !typed.is_empty() {
            self.last_search = typed.to_lowercase();
        }
        let wanted = &self.last_search;
        let view = self.views.on_screen();
        let Some(select) = view.find_row(wanted, &self.session, analysis) else {
            return Err(format!("no row mentions {wanted}"));
        };
        self.act(select);
        Ok(())
    }
}

/// The position that `typed` names. The time of `example` shows how to write one.
fn parse_place(typed: &str, trace: &Trace, example: Position) -> Result<Position, String> {
    if let Ok(number) = typed.replace(',', "").parse::<usize>() {
        let position = Position::from_number(number, trace.len());
        return position.ok_or_else(|| format!("the positions are 1 to {}", trace.len()));
    }
    let time = typed.trim_start_matches(['t', '=', '@', ' ']);
    trace.position_at(time).ok_or_else(|| {
        let example = trace.times.format(example);
        format!("type a position, or a time such as t={example}")
    })
}

fn apply(movement: Move, session: &mut Session, analysis: &Analysis) {
    if session.drawn.is_spaced_by_time && by_time::apply(movement, session, analysis.extents()) {
        return;
    }
    let len = analysis.trace().len();
    let strip = session.drawn.strip;
    let per_cell = strip.map_or(1, |strip| strip.per_cell);
    let page = strip.map_or(1, |strip| strip.capacity().max(1));
    match movement {
        Move::Position(way) => step(session, way, per_cell, len),
        Move::End(way) => step(session, way, len, len),
        Move::Page(way) => scroll(session, way, page, len),
        Move::Wheel(way) => {
            let notch = (page / NOTCHES_PER_PAGE).next_multiple_of(per_cell);
            scroll(session, way, notch.max(per_cell), len);
        }
        Move::Zoom(way) => {
            let drawn_level = strip.map_or(0, |strip| strip.zoom);
            let level = session.zoom.unwrap_or(drawn_level);
            // Keys can come faster than frames, so the level may be past the one drawn.
            let is_furthest_out = strip.is_some_and(|strip| strip.is_furthest_out_at(level));
            let stays = way == Way::Forward && is_furthest_out;
            let steps = if stays { 0 } else { 1 };
            session.zoom = Some(way.moved(level, steps, ZOOM_LEVELS));
        }
        Move::Violation(way) => go_to_violation(session, analysis, way),
        Move::Change(way) => go_to_change(session, analysis, way),
        Move::Select { node, position } => select(session, analysis, node, position),
        Move::Mark if session.mark.is_some() => session.mark = None,
        Move::Mark => session.mark = Some(session.cursor.position),
    }
}

/// Moves the cursor by `distance` positions, in a trace of `len`.
fn step(session: &mut Session, way: Way, distance: usize, len: usize) {
    let index = way.moved(session.cursor.position.index(), distance, len);
    session.cursor.position = Position::from_index(index);
}

/// Moves the cursor and the positions in view together.
fn scroll(session: &mut Session, way: Way, distance: usize, len: usize) {
    step(session, way, distance, len);
    if let Some(strip) = &mut session.drawn.strip {
        strip.first = way.moved(strip.first, distance, len);
    }
}

/// A click is on the last frame, which may have shown a larger formula or a longer trace.
fn select(
    session: &mut Session,
    analysis: &Analysis,
    node: Option<NodeId>,
    position: Option<Position>,
) {
    if let Some(node) = node
        && node.index() < analysis.formula().len()
    {
        session.pick_node(node);
    }
    if let Some(position) = position
        && position.index() < analysis.trace().len()
    {
        session.cursor.position = position;
    }
}

/// The runs of positions where `bits` has `value`.
#[derive(Clone, Copy)]
struct RunsOf<'a> {
    bits: &'a Bits,
    value: bool,
}

impl<'a> RunsOf<'a> {
    fn new(bits: &'a Bits, value: bool) -> Self {
        Self { bits, value }
    }

    /// The nearest start of a run after `from`, or before it.
    fn next_start(self, from: usize, way: Way) -> Option<usize> {
        let len = self.bits.len();
        match way {
            Way::Forward => {
                let gap = self.bits.find(!self.value, from..len)?;
                self.bits.find(self.value, gap..len)
            }
            Way::Back => {
                let inside = self.bits.rfind(self.value, 0..from)?;
                let gap = self.bits.rfind(!self.value, 0..inside);
                Some(gap.map_or(0, |gap| gap + 1))
            }
        }
    }

    /// The positions from `start` to the end of its run, unless it lies in none.
    fn run_from(self, start: usize) -> Option<Run> {
        let len = self.bits.len();
        let end = self.bits.find(!self.value, start..len).unwrap_or(len);
        Run::of(start..end)
    }
}

fn go_to_change(session: &mut Session, analysis: &Analysis, way: Way) {
    let values = &analysis.truth(session.cursor.node).value;
    let here = session.cursor.position.index();
    let nearest = [true, false]
        .into_iter()
        .filter_map(|value| RunsOf::new(values, value).next_start(here, way))
        .filter(|&start| start > 0)
        .min_by_key(|start| start.abs_diff(here));
    match nearest {
        Some(index) => session.cursor.position = Position::from_index(index),
        None => session.say("its value does not change any further that way", Tone::Info),
    }
}

/// The settled and the open violations. With no outermost `G` to blame, where the formula is false.
fn violations(analysis: &Analysis) -> Vec<RunsOf<'_>> {
    match &analysis.verdict.violations {
        Some(found) => vec![
            RunsOf::new(&found.settled, true),
            RunsOf::new(&found.open, true),
        ],
        None => vec![RunsOf::new(&analysis.verdict.values, false)],
    }
}

/// Selects the start of the next or the previous run of violations, wrapping around at the ends.
fn go_to_violation(session: &mut Session, analysis: &Analysis, way: Way) {
    let kinds = violations(analysis);
    let here = session.cursor.position.index();
    let nearest = |from: usize| {
        let starts = kinds.iter().filter_map(|kind| kind.next_start(from, way));
        starts.min_by_key(|start| start.abs_diff(from))
    };

    if let Some(index) = nearest(here) {
        session.select_violation(Position::from_index(index));
        if let Some(run) = kinds.iter().find_map(|kind| kind.run_from(index)) {
            let place = analysis.times().place(run);
            session.say(format!("violated at {place}"), Tone::Info);
        }
        return;
    }

    let from_other_end = match way {
        Way::Forward => kinds
            .iter()
            .filter_map(|kind| kind.bits.first(kind.value))
            .min(),
        Way::Back => nearest(analysis.trace().len()),
    };
    let Some(index) = from_other_end else {
        session.say("there is no violation", Tone::Info);
        return;
    };
    session.select_violation(Position::from_index(index));
    if index == here {
        session.say("this is the only run of violations", Tone::Info);
    } else {
        session.say("no more that way, so this wrapped around", Tone::Info);
    }
}
