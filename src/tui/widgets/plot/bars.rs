//! A plot as bars, which tell more than a curve does in one or two rows.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::{Alarm, Point, Side};
use crate::tui::area::row;
use crate::tui::envelope::Extremes;
use crate::tui::pen::Pen;
use crate::tui::theme::MUTED;

/// A row of the screen is filled in eighths.
pub const EIGHTHS: usize = 8;
pub const BLOCKS: [&str; EIGHTHS + 1] = [" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"];

/// Draws a bar for each point. Those past the limit have the marks that they have in a curve.
pub fn draw(buffer: &mut Buffer, area: Rect, points: &[Point<'_>], range: Extremes, side: Side) {
    let rows = usize::from(area.height);
    for point in points {
        let Some(values) = point.values else {
            continue;
        };
        let value = match side {
            Side::Below => values.least,
            Side::Above | Side::Either => values.greatest,
        };
        let style = match point.alarm {
            Alarm::None => MUTED,
            alarm => alarm.style(),
        };
        let height = bar_height(value, range, rows);
        let columns = &point.cell.columns;
        for level in 0..height.div_ceil(EIGHTHS).min(rows) {
            let block = match point.alarm {
                Alarm::None => BLOCKS[(height - EIGHTHS * level).min(EIGHTHS - 1)],
                Alarm::PastLimit => "╱",
                Alarm::Violation => BLOCKS[EIGHTHS],
            };
            let line = row(area, rows - 1 - level);
            buffer.put(line, columns.start, &block.repeat(columns.len()), style);
        }
    }
}

/// The height of the bar for `value`, in eighths of a row, in a plot of `rows`.
///
/// The lowest bar still shows, and the highest leaves a gap under the row above.
fn bar_height(value: f64, range: Extremes, rows: usize) -> usize {
    let share = if range.greatest > range.least {
        (value - range.least) / (range.greatest - range.least)
    } else {
        0.5
    };
    let room = (EIGHTHS * rows).saturating_sub(2);
    1 + (share * room as f64).round() as usize
}
