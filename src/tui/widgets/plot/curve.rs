//! A plot as a thin line, beside which the filled parts past a limit stand out without colour.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;

use super::bars::{BLOCKS, EIGHTHS};
use super::scale::PlotScale;
use super::{Alarm, Point, Side};
use crate::tui::area::row;
use crate::tui::envelope::Extremes;
use crate::tui::grid::GridCell;
use crate::tui::pen::Pen;
use crate::tui::theme::{ACCENT, BAD, DOUBT, MUTED};
use crate::tui::widgets::stroke::Stroke;

/// The least height of a fill, in rows, so that the slightest excess shows.
const LEAST_FILL: f64 = 0.5;

/// Where and how a curve is drawn.
pub struct Curve<'a> {
    pub area: Rect,
    pub scale: PlotScale,
    pub thresholds: &'a [f64],
    pub side: Side,
}

impl Curve<'_> {
    pub fn draw(&self, buffer: &mut Buffer, points: &[Point<'_>]) {
        let dashes = "╌".repeat(self.area.width.into());
        for &threshold in self.thresholds {
            buffer.put(self.line(self.scale.row(threshold)), 0, &dashes, MUTED);
        }
        let mut stroke = Stroke::new(self.area);
        for point in points {
            let Some(values) = point.values else {
                continue;
            };
            let columns = point.cell.columns.clone();
            let low = self.scale.row(values.least);
            let high = self.scale.row(values.greatest);
            match point.alarm {
                Alarm::None => stroke.extend(buffer, columns, low..=high, "─", ACCENT),
                Alarm::PastLimit => {
                    self.hatch(buffer, point.cell, values);
                    stroke.extend(buffer, columns, low..=high, "─", DOUBT);
                }
                Alarm::Violation => {
                    // The line keeps to what is within the limit, and the fill shows the rest.
                    let excess = self.excess(values);
                    let levels = match self.side {
                        Side::Above => {
                            low.min(self.scale.row(excess.least))..=self.scale.row(excess.least)
                        }
                        Side::Below => {
                            self.scale.row(excess.greatest)
                                ..=high.max(self.scale.row(excess.greatest))
                        }
                        Side::Either => low..=high,
                    };
                    stroke.extend(buffer, columns, levels, "─", BAD);
                    self.fill(buffer, point.cell, values);
                }
            }
        }
    }

    /// The row at `level`, counted from the bottom.
    fn line(&self, level: usize) -> Rect {
        let top = usize::from(self.area.height).saturating_sub(1);
        row(self.area, top.saturating_sub(level))
    }

    /// The numbers from the nearest threshold to the furthest of `values` that is past it.
    fn excess(&self, values: Extremes) -> Extremes {
        let distance = |threshold: &f64| (threshold - values.greatest).abs();
        let thresholds = self.thresholds.iter().copied();
        let Some(limit) = thresholds.min_by(|a, b| distance(a).total_cmp(&distance(b))) else {
            return values;
        };
        let mut excess = Extremes {
            least: values.least.min(limit),
            greatest: values.greatest.max(limit),
        };
        match self.side {
            Side::Above => excess.least = limit,
            Side::Below => excess.greatest = limit,
            Side::Either => {}
        }
        excess
    }

    fn hatch(&self, buffer: &mut Buffer, cell: &GridCell, values: Extremes) {
        let excess = self.excess(values);
        for level in self.scale.row(excess.least)..=self.scale.row(excess.greatest) {
            let is_line = |&threshold: &f64| self.scale.row(threshold) == level;
            if !self.thresholds.iter().any(is_line) {
                self.put(buffer, cell, level, "╱", DOUBT);
            }
        }
    }

    /// Fills the excess solidly, to an eighth of a row.
    fn fill(&self, buffer: &mut Buffer, cell: &GridCell, values: Extremes) {
        let excess = self.excess(values);
        let mut bottom = self.scale.height(excess.least);
        let mut top = self.scale.height(excess.greatest);
        if self.side == Side::Below {
            bottom = bottom.min(top - LEAST_FILL);
        } else {
            top = top.max(bottom + LEAST_FILL);
        }
        for level in 0..self.area.height.into() {
            let floor = level as f64 - 0.5;
            let eighths =
                |height: f64| (((height - floor) * EIGHTHS as f64).round() as usize).min(EIGHTHS);
            let from = eighths(bottom);
            let to = eighths(top);
            if from >= to {
                continue;
            }
            // No block hangs from the top of a row, so the part under it is cut out of a full one.
            if from > 0 && to > EIGHTHS / 2 {
                self.put(buffer, cell, level, BLOCKS[from], BAD.reversed());
            } else {
                self.put(buffer, cell, level, BLOCKS[to], BAD);
            }
        }
    }

    fn put(&self, buffer: &mut Buffer, cell: &GridCell, level: usize, symbol: &str, style: Style) {
        let text = symbol.repeat(cell.columns.len());
        buffer.put(self.line(level), cell.columns.start, &text, style);
    }
}
