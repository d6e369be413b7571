//! The held reading, in which a row's values last until the next row.
//!
//! A formula then means what it would on a trace with a row at every tick. Those rows are never
//! made. Time is cut into *pieces* on which no subformula changes, and a piece is a position.

mod cuts;
mod tick;

pub use cuts::{Uncut, cuts};

use crate::error::{Error, ErrorKind, Result};
use crate::formula::{Family, Formula, NodeId, Op};
use crate::notice::{HeldNotice, Notice, Occurrences};
use crate::time::{Position, Run, TickInterval, Ticks, Times};
use crate::trace::{Format, Trace};

/// The longest subformula that a notice quotes, in columns.
const WIDTH: usize = 60;

/// The trace `rows` in pieces on which every atom of `formula` is constant.
pub fn pieces_of_atoms(formula: &Formula, rows: &Trace) -> Result<Trace> {
    let times = tick::in_ticks(formula, rows)?;
    let lookbacks = formula.atoms().iter().map(|each| each.atom.lookback());
    let lookback = lookbacks.max().unwrap_or(0);
    let cuts = ticks_after_rows(&times, lookback + usize::from(rows.has_momentary_column()));
    require_room(rows, times.len() + cuts.len())?;
    Ok(rows.in_pieces(times.into_pieces(&cuts)))
}

/// The `count` ticks after each timestamp, as far as they come before the next.
///
/// `delta` and `past` still see the row before at these ticks, and after them no longer do.
fn ticks_after_rows(times: &Times, count: usize) -> Vec<Ticks> {
    let mut ticks = Vec::new();
    if count == 0 {
        return ticks;
    }
    for index in 0..times.len() {
        let now = times.at(index);
        let next = if index + 1 < times.len() {
            times.at(index + 1)
        } else {
            times.horizon() + Ticks(1)
        };
        ticks.extend((now.0 + 1..next.0).take(count).map(Ticks));
    }
    ticks
}

/// An error if a trace cannot have so many `pieces`.
pub fn require_room(trace: &Trace, pieces: usize) -> Result<()> {
    if u32::try_from(pieces).is_ok() {
        return Ok(());
    }
    let message = "with held values, the subformulas change more often than a trace has room for";
    let error = Error::new(ErrorKind::Limit, message).in_file(&trace.name);
    Err(error.help("take a part of the trace"))
}

/// What to tell someone who reads `rows` as held for `formula`.
pub fn notices(formula: &Formula, rows: &Trace, pieces: &Times) -> Vec<Notice> {
    let mut notices = Vec::new();
    if rows.format == Format::Events {
        notices.push(HeldNotice::EventsLast.into());
    }
    if let Some(rows) = replaced_rows(&rows.times) {
        notices.push(HeldNotice::RowsReplaced { rows }.into());
    }
    if let Some(column) = time_column_in(formula, rows) {
        notices.push(HeldNotice::TimeStandsStill { column }.into());
    }
    if let Some(id) = formula.ids().find(|&id| is_bare_shift(formula, id)) {
        let notice = HeldNotice::LooksOneTick {
            subformula: formula.brief(id, WIDTH),
            scale: pieces.scale(),
        };
        notices.push(notice.into());
    }
    notices
}

/// The name of the column of timestamps, if `formula` reads it.
fn time_column_in(formula: &Formula, rows: &Trace) -> Option<String> {
    let mentions = formula.mentions.iter();
    let mut columns = mentions.filter_map(|mention| rows.column(&mention.name, mention.usage));
    let time_column = rows.time_column.clone();
    time_column.filter(|name| columns.any(|column| column.name == *name))
}

/// The rows that are followed by another with the same timestamp.
fn replaced_rows(times: &Times) -> Option<Occurrences> {
    if times.gaps().min > Ticks(0) {
        return None;
    }
    let at_once = TickInterval {
        min: Ticks(0),
        max: Ticks(0),
    };
    let replaced = times.distance_within(1, at_once);
    let first = Position::from_index(replaced.first(true)?);
    Some(Occurrences {
        count: replaced.count_ones(),
        first_place: times.place(Run::at(first)),
    })
}

/// Whether the user wrote an `X`, a `Y` or a weak form at `id`, and gave it no interval.
fn is_bare_shift(formula: &Formula, id: NodeId) -> bool {
    let node = &formula[id];
    let is_part_of_edge = |parent: NodeId| {
        let parent = &formula[parent];
        parent.edge.is_some() && parent.right() == Some(id)
    };
    matches!(node.op().map(Op::family), Some(Family::Shift { .. }))
        && node.timing.is_none()
        && node.boundary.is_none()
        && !node.parent.is_some_and(is_part_of_edge)
}
