//! A thin line that steps from row to row as it is drawn from left to right.

use std::ops::{Range, RangeInclusive};

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;

use crate::tui::area::row;
use crate::tui::pen::Pen;

/// Where a line has got to.
#[derive(Clone, Copy)]
struct End {
    /// The column after its last.
    column: usize,
    level: usize,
}

/// The sides by which a line leaves a cell of a vertical step.
#[derive(Clone, Copy)]
struct Arms {
    left: bool,
    right: bool,
    up: bool,
    down: bool,
}

impl Arms {
    fn symbol(self) -> &'static str {
        match self {
            Self {
                left: true,
                up: false,
                ..
            } => "╮",
            Self {
                left: true,
                down: false,
                ..
            } => "╯",
            Self { left: true, .. } => "┤",
            Self {
                right: true,
                up: false,
                ..
            } => "╭",
            Self {
                right: true,
                down: false,
                ..
            } => "╰",
            Self { right: true, .. } => "├",
            _ => "│",
        }
    }
}

/// A line in an area whose rows are its levels, counted from the bottom.
pub struct Stroke {
    area: Rect,
    end: Option<End>,
}

impl Stroke {
    pub fn new(area: Rect) -> Self {
        Self { area, end: None }
    }

    /// Draws the line on through `columns` with `symbol`. It is joined to a part that ends there.
    ///
    /// If it takes several `levels` in those columns, it is a band over all of them.
    pub fn extend(
        &mut self,
        buffer: &mut Buffer,
        columns: Range<usize>,
        levels: RangeInclusive<usize>,
        symbol: &str,
        style: Style,
    ) {
        let low = *levels.start();
        let high = *levels.end();
        let joined = self.end.filter(|end| end.column == columns.start);
        let entry = joined.map_or(low, |end| end.level);
        // The line leaves a band at the end that is further from where it came in.
        let exit = if entry.abs_diff(high) > entry.abs_diff(low) {
            high
        } else {
            low
        };

        if low == high {
            self.put(
                buffer,
                columns.start,
                low,
                &symbol.repeat(columns.len()),
                style,
            );
        } else {
            for level in low..=high {
                self.put(
                    buffer,
                    columns.start,
                    level,
                    &"│".repeat(columns.len()),
                    style,
                );
            }
        }
        let bottom = low.min(entry);
        let top = high.max(entry);
        if bottom < top {
            for level in bottom..=top {
                let arms = Arms {
                    left: level == entry,
                    right: level == exit,
                    up: level < top,
                    down: level > bottom,
                };
                self.put(buffer, columns.start, level, arms.symbol(), style);
            }
        }
        self.end = Some(End {
            column: columns.end,
            level: exit,
        });
    }

    fn put(&self, buffer: &mut Buffer, column: usize, level: usize, text: &str, style: Style) {
        if let Some(index) = usize::from(self.area.height).checked_sub(level + 1) {
            buffer.put(row(self.area, index), column, text, style);
        }
    }
}
