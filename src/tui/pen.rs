//! The one way that text gets on the screen. It stays in its area, and holds no control character.
//!
//! Ratatui's own text widgets pass control characters on, so users' text must not go through them.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use super::area::columns_from;
use crate::text::{clip, printable};

/// The columns that `text` takes once its control characters are spelled out.
pub fn width(text: &str) -> usize {
    printable(text).width()
}

/// The [`width`] of the widest of `texts`.
pub fn max_width(texts: impl IntoIterator<Item = impl AsRef<str>>) -> usize {
    let widths = texts.into_iter().map(|text| width(text.as_ref()));
    widths.max().unwrap_or(0)
}

/// Writes text on the first row of an area. Columns count from the area's left edge.
pub trait Pen {
    fn buffer_mut(&mut self) -> &mut Buffer;

    /// Writes `text` from `column` on, and gives the column after it. A cut text ends in `…`.
    fn put(&mut self, line: Rect, column: usize, text: &str, style: Style) -> usize {
        let buffer = self.buffer_mut();
        let room = columns_from(line, column).intersection(buffer.area);
        if room.is_empty() {
            return column;
        }
        let mut x = room.x;
        for grapheme in clip(&printable(text), room.width.into()).graphemes(true) {
            for part in 0..grapheme.width() {
                // A wide character hides the cells after its first.
                let symbol = if part == 0 { grapheme } else { " " };
                if let Some(cell) = buffer.cell_mut((x, room.y)) {
                    cell.reset();
                    cell.set_symbol(symbol).set_style(style);
                }
                x += 1;
            }
        }
        column + usize::from(x - room.x)
    }

    /// Writes `spans` one after another, and gives the column after them.
    fn put_spans(&mut self, line: Rect, mut column: usize, spans: &[Span<'_>]) -> usize {
        for span in spans {
            column = self.put(line, column, &span.content, span.style);
        }
        column
    }

    /// Writes `text` to end at the right edge, and gives the column where it starts.
    fn put_right(&mut self, line: Rect, text: &str, style: Style) -> usize {
        let start = usize::from(line.width).saturating_sub(width(text));
        self.put(line, start, text, style);
        start
    }

    /// Writes `text` around the column `middle`, moved in if an edge is in the way.
    fn put_centred(&mut self, line: Rect, middle: usize, text: &str, style: Style) {
        let last_start = usize::from(line.width).saturating_sub(width(text));
        let start = middle.saturating_sub(width(text) / 2).min(last_start);
        self.put(line, start, text, style);
    }
}

impl Pen for Buffer {
    fn buffer_mut(&mut self) -> &mut Buffer {
        self
    }
}
