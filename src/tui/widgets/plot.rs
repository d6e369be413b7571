//! A bar plot along a strip.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::widgets::Widget;

use crate::tui::area::row;
use crate::tui::envelope::Extremes;
use crate::tui::pen::Pen;
use crate::tui::strip::Strip;
use crate::tui::theme::MUTED;

/// A row of the screen is filled in eighths.
const EIGHTHS: usize = 8;
const BLOCKS: [&str; EIGHTHS + 1] = [" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"];

/// The values in one cell of the strip. Its bar reaches up to the greatest.
pub struct Bar {
    /// `None` if the cell has no finite value.
    pub values: Option<Extremes>,
    pub style: Style,
}

/// Bars that fill their area, scaled to the values in view.
pub struct Plot {
    pub strip: Strip,
    /// One for each cell of the strip.
    pub bars: Vec<Bar>,
}

impl Plot {
    /// The values at the bottom and at the top, unless there are none.
    pub fn scale(&self) -> Option<Extremes> {
        self.bars
            .iter()
            .filter_map(|bar| bar.values)
            .reduce(Extremes::union)
    }
}

/// The height of the bar for `value`, in eighths of a row, in a plot of `rows`.
///
/// The lowest bar still shows, and the highest leaves a gap under the row above.
fn bar_height(value: f64, scale: Extremes, rows: usize) -> usize {
    let share = if scale.greatest > scale.least {
        (value - scale.least) / (scale.greatest - scale.least)
    } else {
        0.5
    };
    let range = (EIGHTHS * rows).saturating_sub(2);
    1 + (share * range as f64).round() as usize
}

impl Widget for &Plot {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let area = self.strip.within(area);
        let rows = usize::from(area.height);
        let scale = self.scale();
        for (cell, bar) in self.strip.cells().zip(&self.bars) {
            let height = match (bar.values, scale) {
                (Some(values), Some(scale)) => Some(bar_height(values.greatest, scale, rows)),
                _ => None,
            };
            let style = if height.is_some() { bar.style } else { MUTED };
            for level in 0..rows {
                let symbol = match height {
                    Some(height) => BLOCKS[height.saturating_sub(EIGHTHS * level).min(EIGHTHS)],
                    None if level == 0 => "·",
                    None => " ",
                };
                let line = row(area, rows - 1 - level);
                buffer.put(
                    line,
                    cell.column,
                    &symbol.repeat(self.strip.cell_width),
                    style,
                );
            }
        }
    }
}
