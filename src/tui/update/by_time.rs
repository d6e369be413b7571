//! Moving along a timeline that is spaced by time, where distances are times and not positions.

use crate::time::{Position, Ticks};
use crate::tui::action::{Move, Way};
use crate::tui::session::Session;
use crate::tui::status::Tone;
use crate::tui::time_strip::{Extents, TimeStrip};

/// How many notches of the mouse wheel make a page.
const NOTCHES_PER_PAGE: usize = 8;
/// The cursor visits each position of a column that holds at most this many.
const FEW: usize = 4;

/// Switches between spacing by time and by position.
pub fn toggle(session: &mut Session) {
    let by_time = !session.is_spaced_by_time();
    session.spaces_by_time = Some(by_time);
    session.drawn.time_strip = None;
    let note = if by_time {
        "spaced by time; `T` spaces by position"
    } else {
        "spaced by position; `T` spaces by time"
    };
    session.say(note, Tone::Info);
}

/// Makes `movement` if it depends on the spacing, and tells whether it does.
pub fn apply(movement: Move, session: &mut Session, extents: Extents<'_>) -> bool {
    let Some(strip) = session.drawn.time_strip else {
        return false;
    };
    let page = usize::from(strip.width);
    match movement {
        Move::Position(way) => step(session, way, strip, extents),
        Move::Page(way) => scroll(session, way, page, strip, extents),
        Move::Wheel(way) => scroll(session, way, page / NOTCHES_PER_PAGE, strip, extents),
        Move::Zoom(way) => {
            let level = session.time_zoom.unwrap_or(strip.zoom);
            let level = level.min(strip.furthest_zoom);
            session.time_zoom = Some(way.moved(level, 1, strip.furthest_zoom + 1));
        }
        _ => return false,
    }
    true
}

/// Moves the cursor by a position, or by a column where that holds many.
fn step(session: &mut Session, way: Way, strip: TimeStrip, extents: Extents<'_>) {
    let here = session.cursor.position.index();
    let now = extents.times.at(here);
    let column = strip.duration(1);
    let mut distance = match way {
        Way::Back => here.saturating_sub(extents.first_from(now - column)),
        Way::Forward => extents.first_from(now + column).saturating_sub(here),
    };
    if distance <= FEW || column <= Ticks(1) {
        distance = 1;
    }
    let index = way.moved(here, distance, extents.times.len());
    session.cursor.position = Position::from_index(index);
}

/// Moves the times in view by `columns`, and the cursor with them.
fn scroll(session: &mut Session, way: Way, columns: usize, strip: TimeStrip, extents: Extents<'_>) {
    let distance = strip.duration(columns).max(Ticks(1));
    let mut moved = strip.scrolled(way, distance);
    let here = session.cursor.position.index();
    // The cursor's position may have started long before the times in view.
    let now = extents.times.at(here).max(strip.in_view().start);
    let last = extents.times.len() - 1;
    let mut index = match way {
        Way::Back => extents.first_from(now - distance).min(here),
        Way::Forward => extents.first_from(now + distance).min(last),
    };
    let in_view = moved.in_view();
    if extents.times.at(index) >= in_view.end {
        index = extents.first_from(in_view.end).saturating_sub(1);
    }
    if index == here && moved.in_view() == strip.in_view() {
        index = way.moved(here, 1, last + 1);
    } else {
        moved.followed = Some(Position::from_index(index));
    }
    session.cursor.position = Position::from_index(index);
    session.drawn.time_strip = Some(moved);
}
