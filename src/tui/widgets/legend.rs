//! What the symbols in a pane mean.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;
use ratatui::widgets::Widget;

use crate::tui::area::{last_rows, rows_from};
use crate::tui::pen::{Pen, width};
use crate::tui::theme::MUTED;

struct Entry {
    symbol: String,
    style: Style,
    meaning: String,
}

/// Symbols with their meanings, in the bottom border of a pane. Those that do not fit are left out.
#[derive(Default)]
pub struct Legend {
    entries: Vec<Entry>,
}

impl Legend {
    pub fn add(&mut self, symbol: impl Into<String>, style: Style, meaning: impl Into<String>) {
        self.entries.push(Entry {
            symbol: symbol.into(),
            style,
            meaning: meaning.into(),
        });
    }
}

impl Widget for Legend {
    /// `pane` is the area of the whole pane, with its border.
    fn render(self, pane: Rect, buffer: &mut Buffer) {
        let below_title = rows_from(pane, 1);
        let line = last_rows(below_title, 1).inner(Margin::new(1, 0));
        let mut column = 0;
        for entry in self.entries {
            let meaning = format!(" {} ", entry.meaning);
            let end = column + 1 + width(&entry.symbol) + width(&meaning);
            if end <= line.width.into() {
                column = buffer.put(line, column, " ", MUTED);
                column = buffer.put(line, column, &entry.symbol, entry.style);
                column = buffer.put(line, column, &meaning, MUTED);
            }
        }
    }
}
