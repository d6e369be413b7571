//! Which times are in view, and in which columns, when the screen is spaced by time.

use std::ops::Range;

use ratatui::layout::Rect;

use super::action::Way;
use crate::time::{Axis, Direction, Position, Ticks, Times};

/// At zoom level 0, a tick has this many columns.
const FINEST_COLUMNS: i128 = 10;
/// The usual gap between positions is the median of about this many.
const GAPS_SAMPLED: usize = 255;
/// A gap of more than this many usual ones is left blank.
const LONGEST_FILLED_GAP: i128 = 3;
/// The columns that the usual gap gets at first, in a trace too long to show whole.
const USUAL_GAP_COLUMNS: i128 = 2;
/// The cursor stays this many columns away from the edges.
const MARGIN: usize = 6;

/// The numbers 1, 2, 5, 10, 20, …, by their index.
pub fn round_number(index: usize) -> i128 {
    let power = 10i128.saturating_pow((index / 3) as u32);
    power.saturating_mul([1, 2, 5][index % 3])
}

/// The stretch of time over which each position is drawn.
#[derive(Clone, Copy)]
pub struct Extents<'a> {
    pub times: &'a Times,
    /// Whether values last until the next position, however far off that is.
    values_hold: bool,
    usual_gap: Ticks,
}

impl<'a> Extents<'a> {
    pub fn new(times: &'a Times, values_hold: bool) -> Self {
        let stride = times.len().div_ceil(GAPS_SAMPLED);
        let mut gaps: Vec<Ticks> = (1..times.len())
            .step_by(stride)
            .map(|index| times.at(index) - times.at(index - 1))
            .filter(|&gap| gap > Ticks(0))
            .collect();
        gaps.sort();
        Self {
            times,
            values_hold,
            usual_gap: gaps.get(gaps.len() / 2).copied().unwrap_or(Ticks(1)),
        }
    }

    /// The times over which the position at `index` is drawn.
    pub fn of(self, index: usize) -> Range<Ticks> {
        let start = self.times.at(index);
        let mut end = start + self.usual_gap;
        if index + 1 < self.times.len() {
            let next = self.times.at(index + 1);
            if self.values_hold || (next - start).0 <= LONGEST_FILLED_GAP * self.usual_gap.0 {
                end = next;
            }
        } else if self.values_hold {
            end = self.times.horizon() + Ticks(1);
        }
        start..end.max(start + Ticks(1))
    }

    /// The index of the first position at `time` or later, or else the length.
    pub fn first_from(self, time: Ticks) -> usize {
        Axis::new(self.times, Direction::Future).seek(0, time)
    }

    /// The positions that start in `period`, or else the one that is drawn over it, if any.
    pub fn within(self, period: &Range<Ticks>) -> Range<usize> {
        let first = self.first_from(period.start);
        let end = self.first_from(period.end);
        if first == end && first > 0 && self.of(first - 1).end > period.start {
            return first - 1..first;
        }
        first..end
    }

    /// The first position drawn in `period`. In a gap, it is the last one before it.
    pub fn position_in(self, period: &Range<Ticks>) -> Position {
        let indices = self.within(period);
        if indices.is_empty() {
            return Position::from_index(indices.start.saturating_sub(1));
        }
        Position::from_index(indices.start)
    }
}

/// A row of columns on the screen, all of which stand for equally long times.
#[derive(Clone, Copy, Debug)]
pub struct TimeStrip {
    /// Its first column on the screen.
    pub x: u16,
    pub width: u16,
    pub zoom: usize,
    /// The zoom level that shows the whole trace.
    pub furthest_zoom: usize,
    /// The time at the left edge.
    start: Ticks,
    /// The trace's first time, and the one after all that is drawn.
    trace_start: Ticks,
    trace_end: Ticks,
    /// The cursor that it has last been scrolled for.
    pub followed: Option<Position>,
}

impl TimeStrip {
    /// A strip in the columns of `area`, at the start of the trace. Without a `zoom`, it picks one.
    pub fn new(area: Rect, extents: Extents<'_>, zoom: Option<usize>) -> Self {
        let len = extents.times.len();
        let trace_start = extents.times.at(0);
        let trace_end = extents.of(len - 1).end;
        let columns = i128::from(area.width.max(1));
        let furthest_zoom = zoom_past(((trace_end - trace_start).0 * FINEST_COLUMNS - 1) / columns);
        let mut usual_zoom = furthest_zoom;
        if len > area.width.into() {
            let mut gap = extents.usual_gap.0;
            // A signal's changes come in bursts, whose gaps say little of the whole.
            if extents.values_hold {
                gap = (trace_end - trace_start).0 / len as i128;
            }
            let pace = gap * FINEST_COLUMNS / USUAL_GAP_COLUMNS;
            usual_zoom = zoom_past(pace).saturating_sub(1);
        }
        Self {
            x: area.x,
            width: area.width,
            zoom: zoom.unwrap_or(usual_zoom).min(furthest_zoom),
            furthest_zoom,
            start: trace_start,
            trace_start,
            trace_end,
            followed: None,
        }
    }

    /// This strip, scrolled so that `cursor` is in view.
    ///
    /// If the cursor is near what `previous` showed, the strip moves from there as little as it
    /// can. After a jump or a zoom, the cursor is put a third of the way in.
    pub fn following(self, cursor: Position, extents: Extents<'_>, previous: Option<Self>) -> Self {
        let width = usize::from(self.width);
        let extent = extents.of(cursor.index());
        let mut start = extent.start - self.duration(width / 3);
        if let Some(previous) = previous
            && previous.zoom == self.zoom
            && previous.width == self.width
            && previous.trace_start == self.trace_start
        {
            let margin = MARGIN.min(width / 8);
            let earliest = extent.start - self.duration(width.saturating_sub(margin + 1));
            let latest = (extent.end - Ticks(1) - self.duration(margin)).max(earliest);
            let nearest = previous.start.clamp(earliest, latest);
            if previous.followed == Some(cursor) {
                start = previous.start;
            } else if (nearest - previous.start).0.abs() <= self.duration(width / 3).0 {
                start = nearest;
            }
        }
        Self {
            followed: Some(cursor),
            ..self.starting_at(start)
        }
    }

    /// This strip from `start` on, or from as near to it as keeps it within the trace.
    fn starting_at(self, start: Ticks) -> Self {
        let last_start = self.trace_end - self.duration(self.width.into());
        let offset = (start.min(last_start) - self.trace_start).0.max(0);
        // Columns keep their borders while the strip scrolls, so that no shape flickers.
        let step = self.duration(1).0.max(1);
        let aligned = (offset + step - 1) / step * step;
        Self {
            start: self.trace_start + Ticks(aligned),
            ..self
        }
    }

    /// This strip, moved along the trace by `distance`.
    pub fn scrolled(self, way: Way, distance: Ticks) -> Self {
        match way {
            Way::Back => self.starting_at(self.start - distance),
            Way::Forward => self.starting_at(self.start + distance),
        }
    }

    /// The whole trace in the same columns.
    pub fn overview(self) -> Self {
        Self {
            zoom: self.furthest_zoom,
            start: self.trace_start,
            ..self
        }
    }

    pub fn shows_whole(self) -> bool {
        self.zoom == self.furthest_zoom
    }

    /// The time that `count` columns stand for, rounded down.
    pub fn duration(self, count: usize) -> Ticks {
        let mut ticks = round_number(self.zoom);
        let mut columns = FINEST_COLUMNS;
        if self.shows_whole() {
            ticks = (self.trace_end - self.trace_start).0;
            columns = i128::from(self.width.max(1));
        }
        let count = count as i128;
        Ticks(ticks / columns * count + ticks % columns * count / columns)
    }

    /// The times that `column` shows. There is at least one, which its neighbours may share.
    pub fn period(self, column: usize) -> Range<Ticks> {
        let start = self.start + self.duration(column);
        let end = self.start + self.duration(column + 1);
        start..end.max(start + Ticks(1))
    }

    /// The times in view.
    pub fn in_view(self) -> Range<Ticks> {
        let last_column = usize::from(self.width).saturating_sub(1);
        self.start..self.period(last_column).end
    }

    /// Whether `time` is in view, with at least a quarter of the columns after it.
    pub fn shows_early(self, time: Ticks) -> bool {
        let room = self.duration(usize::from(self.width) * 3 / 4);
        (self.start..self.start + room).contains(&time)
    }

    /// The columns that show any of `period`.
    pub fn columns_of(self, period: Range<Ticks>) -> impl Iterator<Item = usize> {
        (0..self.width.into()).filter(move |&column| {
            let own = self.period(column);
            own.start.max(period.start) < own.end.min(period.end)
        })
    }

    /// The position under the screen's column `x`.
    pub fn position_at(self, x: u16, extents: Extents<'_>) -> Position {
        extents.position_in(&self.period(x.saturating_sub(self.x).into()))
    }
}

/// The first zoom level at which [`FINEST_COLUMNS`] columns hold more than `ticks`.
fn zoom_past(ticks: i128) -> usize {
    let mut zoom = 0;
    while round_number(zoom) <= ticks {
        zoom += 1;
    }
    zoom
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::ints::Ints;
    use crate::testing::seeded;
    use crate::time::{Gaps, Scale};

    fn times_with(gaps: &[i128]) -> Times {
        let mut ticks = Ints::default();
        let mut now = -7;
        for gap in gaps {
            now += gap;
            ticks.push(now);
        }
        let gaps = Gaps::of(&ticks);
        Times::new(ticks, gaps, Scale::default())
    }

    fn gaps() -> impl Strategy<Value = Vec<i128>> {
        let gap = prop_oneof![6 => 0..4i128, 2 => 0..900i128, 1 => Just(10i128.pow(31))];
        prop::collection::vec(gap, 1..40)
    }

    proptest! {
        #![proptest_config(seeded(150))]

        #[test]
        fn the_overview_hides_no_position(gaps in gaps(), width in 1..90u16, hold: bool) {
            let times = times_with(&gaps);
            let extents = Extents::new(&times, hold);
            let strip = TimeStrip::new(Rect::new(0, 0, width, 1), extents, None).overview();
            let columns = 0..usize::from(width);
            let mut shown: Vec<usize> =
                columns.flat_map(|column| extents.within(&strip.period(column))).collect();
            shown.sort();
            shown.dedup();
            prop_assert_eq!(shown, (0..times.len()).collect::<Vec<_>>());
        }

        #[test]
        fn the_cursor_is_always_in_view(
            gaps in gaps(),
            width in 20..90u16,
            zoom in 0..12usize,
            cursors in prop::collection::vec(any::<prop::sample::Index>(), 1..6),
        ) {
            let times = times_with(&gaps);
            let extents = Extents::new(&times, false);
            let fresh = TimeStrip::new(Rect::new(0, 0, width, 1), extents, Some(zoom));
            let mut previous = None;
            for cursor in cursors {
                let index = cursor.index(times.len());
                let strip = fresh.following(Position::from_index(index), extents, previous);
                prop_assert!(strip.columns_of(extents.of(index)).next().is_some());
                previous = Some(strip);
            }
        }
    }
}
