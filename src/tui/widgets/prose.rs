//! A paragraph of wrapped text.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::widgets::Widget;

use crate::text::{printable, wrapped};
use crate::tui::area::row;
use crate::tui::pen::Pen;
use crate::tui::status::StatusMessage;
use crate::tui::theme;

/// Stands for a backtick of markup while the text is wrapped, since it has no width.
const CODE_MARK: &str = "\u{2063}";

/// Wrapped text. If its area is too low, the last row that fits ends in `…`.
pub struct Prose {
    pub text: String,
    style: Style,
    /// Whether backticks mark what is shown in bold, or are shown themselves.
    has_markup: bool,
}

impl Prose {
    /// `text`, with what stands in backticks in bold.
    pub fn new(text: impl Into<String>, style: Style) -> Self {
        Self {
            text: text.into(),
            style,
            has_markup: true,
        }
    }

    /// `text` with its backticks as they are.
    pub fn verbatim(text: impl Into<String>, style: Style) -> Self {
        Self {
            has_markup: false,
            ..Self::new(text, style)
        }
    }

    pub fn of_status(status: &StatusMessage) -> Self {
        Self::new(&status.text, theme::tone(status.tone))
    }

    /// The rows that it needs in `width` columns.
    pub fn height(&self, width: usize) -> usize {
        self.lines(width).len()
    }

    fn lines(&self, width: usize) -> Vec<String> {
        let safe_lines: Vec<_> = self.text.split('\n').map(printable).collect();
        let mut text = safe_lines.join("\n");
        if self.has_markup {
            text = text.replace('`', CODE_MARK);
        }
        wrapped(&text, width.max(1))
    }
}

impl Widget for &Prose {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let lines = self.lines(area.width.into());
        let height = usize::from(area.height);
        let mut in_code = false;
        let mut column = 0;
        for (index, line) in lines.iter().take(height).enumerate() {
            column = 0;
            for (marks_before, piece) in line.split(CODE_MARK).enumerate() {
                if marks_before > 0 {
                    in_code = !in_code;
                }
                let style = if in_code {
                    self.style.bold()
                } else {
                    self.style
                };
                column = buffer.put(row(area, index), column, piece, style);
            }
        }
        if lines.len() > height && height > 0 {
            let last_column = usize::from(area.width).saturating_sub(1);
            buffer.put(
                row(area, height - 1),
                column.min(last_column),
                "…",
                self.style,
            );
        }
    }
}
