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
        let joined = self.end.filter(|end| end.column == columns.start);
        let mut level = *levels.start();
        if level < *levels.end() {
            let from = joined.map_or(level, |end| end.level);
            for band in level.min(from)..=from.max(*levels.end()) {
                self.put(
                    buffer,
                    columns.start,
                    band,
                    &"│".repeat(columns.len()),
                    style,
                );
            }
            // The line leaves the band at the end that is further from where it came in.
            if from.abs_diff(*levels.end()) > from.abs_diff(level) {
                level = *levels.end();
            }
        } else {
            self.put(
                buffer,
                columns.start,
                level,
                &symbol.repeat(columns.len()),
                style,
            );
            if let Some(end) = joined {
                self.join(buffer, end, level, style);
            }
        }
        self.end = Some(End {
            column: columns.end,
            level,
        });
    }

    /// Draws the step from `end` to `level`.
    fn join(&self, buffer: &mut Buffer, end: End, level: usize, style: Style) {
        for between in end.level.min(level) + 1..end.level.max(level) {
            self.put(buffer, end.column, between, "│", style);
        }
        if level > end.level {
            self.put(buffer, end.column, end.level, "╯", style);
            self.put(buffer, end.column, level, "╭", style);
        } else if level < end.level {
            self.put(buffer, end.column, end.level, "╮", style);
            self.put(buffer, end.column, level, "╰", style);
        }
    }

    fn put(&self, buffer: &mut Buffer, column: usize, level: usize, text: &str, style: Style) {
        if let Some(index) = usize::from(self.area.height).checked_sub(level + 1) {
            buffer.put(row(self.area, index), column, text, style);
        }
    }
}
