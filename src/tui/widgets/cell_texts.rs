//! A short text in each cell of a strip.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Span;
use ratatui::widgets::Widget;

use crate::tui::pen::{Pen, width};
use crate::tui::strip::{Strip, StripCell};
use crate::tui::theme::{GOOD, MUTED};

/// One row, with a text in the middle of each cell.
pub struct CellTexts<F> {
    strip: Strip,
    text: F,
}

impl<F: FnMut(&StripCell) -> Span<'static>> CellTexts<F> {
    /// `text` is called for the cells from left to right.
    pub fn new(strip: Strip, text: F) -> Self {
        Self { strip, text }
    }
}

impl<F: FnMut(&StripCell) -> Span<'static>> Widget for CellTexts<F> {
    fn render(mut self, area: Rect, buffer: &mut Buffer) {
        let line = self.strip.within(area);
        for cell in self.strip.cells() {
            let span = (self.text)(&cell);
            let padding = self.strip.cell_width.saturating_sub(width(&span.content)) / 2;
            buffer.put(line, cell.column + padding, &span.content, span.style);
        }
    }
}

/// A truth value as `1` or `0`.
pub fn digit(value: bool) -> Span<'static> {
    if value {
        Span::styled("1", GOOD.bold())
    } else {
        Span::styled("0", MUTED)
    }
}
