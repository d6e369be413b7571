//! A small plot of a numeric column.

use std::ops::Range;
use std::sync::Arc;

use ratatui::layout::Rect;

use super::Strip;
use crate::bits::Bits;
use crate::time::Position;
use crate::trace::Column;
use crate::tui::canvas::{Canvas, row};
use crate::tui::theme::{ACCENT, HOT, MUTED};

const BLOCK: usize = 256;
const BARS: [&str; 9] = [" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"];

/// A column with the least and greatest value of each block, so that zooming out need not read it all.
pub struct Envelope {
    pub column: Arc<Column>,
    blocks: Vec<(f64, f64)>,
}

/// The extremes of the finite values, or NaN.
fn extremes(values: impl Iterator<Item = (f64, f64)>) -> (f64, f64) {
    let finite = values.filter(|(least, _)| least.is_finite());
    finite.fold((f64::NAN, f64::NAN), |all, one| {
        (one.0.min(all.0), one.1.max(all.1))
    })
}

impl Envelope {
    pub fn new(column: Arc<Column>, len: usize) -> Self {
        let mut envelope = Self {
            column,
            blocks: Vec::new(),
        };
        envelope.blocks = (0..len)
            .step_by(BLOCK)
            .map(|start| envelope.scan(start..len.min(start + BLOCK)))
            .collect();
        envelope
    }

    fn scan(&self, range: Range<usize>) -> (f64, f64) {
        extremes(range.map(|index| (self.column.number(index), self.column.number(index))))
    }

    /// A strip's cells start at multiples of their size, so a large one is made of whole blocks.
    fn over(&self, range: Range<usize>) -> (f64, f64) {
        match range.len() < BLOCK {
            true => self.scan(range),
            false => extremes(
                self.blocks[range.start / BLOCK..range.end.div_ceil(BLOCK)]
                    .iter()
                    .copied(),
            ),
        }
    }

    /// Draws a bar for the greatest value in each cell, and gives the extremes in view, which set the scale.
    /// Bars are dim unless the comparison `holds` throughout the cell, so that its threshold shows.
    pub fn draw(
        &self,
        canvas: &mut Canvas<'_>,
        area: Rect,
        strip: Strip,
        cursor: Position,
        holds: &Bits,
    ) -> (f64, f64) {
        let cells: Vec<_> = strip
            .cells()
            .map(|(column, range)| {
                let style = match holds.count_in(range.clone()) == range.len() {
                    _ if range.contains(&cursor.index()) => HOT,
                    true => ACCENT,
                    false => MUTED,
                };
                (column, style, self.over(range))
            })
            .collect();
        let ((least, most), rows) = (
            extremes(cells.iter().map(|cell| cell.2)),
            usize::from(area.height),
        );
        for (column, style, (_, value)) in cells.into_iter().filter(|_| rows > 0) {
            let share = if most > least {
                (value - least) / (most - least)
            } else {
                0.5
            };
            let eighths = 1 + (share * (8 * rows - 2) as f64).round() as usize;
            for level in 0..rows {
                let (bar, style) = match value.is_nan() {
                    true => (if level == 0 { "·" } else { " " }, MUTED),
                    false => (BARS[eighths.saturating_sub(8 * level).min(8)], style),
                };
                canvas.put(
                    strip.within(row(area, rows - 1 - level)),
                    column,
                    &bar.repeat(strip.cell),
                    style,
                );
            }
        }
        (least, most)
    }
}
