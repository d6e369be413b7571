//! A series of numbers along a grid, with its thresholds and its scale.

mod bars;
mod curve;
mod scale;

use curve::Curve;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;
use scale::{PlotScale, short_number};

use crate::text::clip;
use crate::time::Position;
use crate::tui::analysis::Series;
use crate::tui::area::{columns, row};
use crate::tui::envelope::Extremes;
use crate::tui::grid::{Grid, GridCell};
use crate::tui::pen::{Pen, width};
use crate::tui::theme::{ACCENT, BAD, DOUBT, KEY, MUTED, PLAIN, STRONG};

/// The columns for the value at the cursor.
const VALUE_WIDTH: usize = 14;

/// How bad the values of a cell are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alarm {
    None,
    /// They are past the limit, which does no harm there.
    PastLimit,
    /// They are past the limit, and a violation comes of it.
    Violation,
}

impl Alarm {
    fn style(self) -> Style {
        match self {
            Self::None => ACCENT,
            Self::PastLimit => DOUBT,
            Self::Violation => BAD,
        }
    }
}

/// The side of a threshold on which values are past the limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Above,
    Below,
    Either,
}

/// What a plot shows in one cell of its grid.
struct Point<'a> {
    cell: &'a GridCell,
    /// `None` if the cell has no finite value.
    values: Option<Extremes>,
    alarm: Alarm,
}

/// A curve, filled up to its threshold where it passes it. A low plot is a row of bars instead.
///
/// It is scaled to the values in view and the thresholds.
pub struct Plot<'a> {
    series: &'a Series,
    grid: &'a Grid,
    side: Side,
    points: Vec<Point<'a>>,
}

impl<'a> Plot<'a> {
    /// The fewest rows in which it is a curve.
    pub const CURVE_HEIGHT: usize = 3;

    pub fn new(
        series: &'a Series,
        grid: &'a Grid,
        side: Side,
        alarm: impl Fn(&GridCell) -> Alarm,
    ) -> Self {
        let point = |cell: &'a GridCell| Point {
            cell,
            values: series.envelope.over(cell.indices.clone()),
            alarm: alarm(cell),
        };
        Self {
            series,
            grid,
            side,
            points: grid.cells.iter().map(point).collect(),
        }
    }

    /// Whether any value in view is drawn with `alarm`.
    pub fn shows(&self, alarm: Alarm) -> bool {
        let mut points = self.points.iter();
        points.any(|point| point.alarm == alarm && point.values.is_some())
    }

    /// Draws it in the rows of `area`, with its name, its value at `cursor` and its scale in `labels`.
    pub fn draw(&self, buffer: &mut Buffer, area: Rect, labels: Rect, cursor: Option<Position>) {
        let area = self.grid.within(area);
        let rows = usize::from(area.height);
        let mut name_room = usize::from(labels.width);
        let in_view = self.points.iter().filter_map(|point| point.values);
        if let Some(in_view) = in_view.reduce(Extremes::union) {
            let thresholds = &self.series.thresholds;
            let limits = thresholds.iter().copied().filter_map(Extremes::of);
            let range = limits.fold(in_view, Extremes::union);
            if rows >= Self::CURVE_HEIGHT {
                let scale = PlotScale::new(range, thresholds.first().copied(), rows);
                let curve = Curve {
                    area,
                    scale,
                    thresholds,
                    side: self.side,
                };
                curve.draw(buffer, &self.points);
                name_room = self.draw_scale(buffer, labels, scale, in_view);
            } else {
                bars::draw(buffer, area, &self.points, in_view, self.side);
                let least = short_number(in_view.least);
                let greatest = short_number(in_view.greatest);
                buffer.put(row(labels, 1), 0, &format!("{least} to {greatest}"), MUTED);
            }
        }
        for point in self.points.iter().filter(|point| point.values.is_none()) {
            let first = point.cell.indices.clone().next();
            let is_above_all =
                first.is_some_and(|index| self.series.envelope.value(index) == f64::INFINITY);
            let line = if is_above_all {
                0
            } else {
                rows.saturating_sub(1)
            };
            buffer.put(row(area, line), point.cell.middle(), "·", MUTED);
        }
        self.draw_name(buffer, columns(row(labels, 0), 0, name_room), cursor);
    }

    /// Labels the rows of the thresholds and the extremes. Gives the columns left free in the top row.
    fn draw_scale(
        &self,
        buffer: &mut Buffer,
        labels: Rect,
        scale: PlotScale,
        in_view: Extremes,
    ) -> usize {
        let rows = usize::from(labels.height);
        let mut marks = vec![None; rows];
        for value in [in_view.least, in_view.greatest] {
            marks[scale.row(value)] = Some(Span::styled(short_number(value), MUTED));
        }
        for &threshold in &self.series.thresholds {
            marks[scale.row(threshold)] = Some(Span::styled(short_number(threshold), STRONG));
        }
        let mut free = 0;
        for (level, mark) in marks.iter().enumerate() {
            let line = row(labels, rows - 1 - level);
            free = buffer.put_right(line, if mark.is_some() { "┤" } else { "│" }, MUTED);
            if let Some(mark) = mark {
                free = buffer.put_right(columns(line, 0, free), &mark.content, mark.style);
            }
        }
        free.saturating_sub(1)
    }

    fn draw_name(&self, buffer: &mut Buffer, line: Rect, cursor: Option<Position>) {
        let value = cursor.and_then(|cursor| self.text_at(cursor.index()));
        let value = clip(value.as_deref().unwrap_or("missing"), VALUE_WIDTH);
        let room = usize::from(line.width).saturating_sub(width(&value) + 1);
        let end = buffer.put(columns(line, 0, room), 0, &self.series.name, PLAIN);
        buffer.put(line, end + 1, &value, KEY);
    }

    fn text_at(&self, index: usize) -> Option<String> {
        if let Some(column) = &self.series.column {
            return column.cell(index);
        }
        let value = self.series.envelope.value(index);
        (!value.is_nan()).then(|| short_number(value))
    }
}
