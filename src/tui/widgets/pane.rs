//! A titled frame.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;
use ratatui::widgets::{Block, BorderType, Clear, Widget};
use unicode_width::UnicodeWidthStr;

use crate::tui::canvas::Canvas;
use crate::tui::pen::Pen;
use crate::tui::theme::{KEY, MUTED, STRONG};

/// The border, and a blank column on either side.
const INSET: Margin = Margin::new(2, 1);

/// A rounded frame with a title. It clears what lies under it.
pub struct Pane<'a> {
    title: &'a str,
    border: Style,
}

impl<'a> Pane<'a> {
    /// The columns that a pane takes besides those of its contents.
    pub const EXTRA_COLUMNS: usize = 2 * INSET.horizontal as usize;
    /// The rows that a pane takes besides those of its contents.
    pub const EXTRA_ROWS: usize = 2 * INSET.vertical as usize;

    pub fn new(title: &'a str) -> Self {
        Self {
            title,
            border: MUTED,
        }
    }

    pub fn border(mut self, border: Style) -> Self {
        self.border = border;
        self
    }

    /// The columns inside a pane as wide as `area`.
    pub fn inner_width(area: Rect) -> usize {
        usize::from(area.width).saturating_sub(Self::EXTRA_COLUMNS)
    }

    /// The rows inside a pane as high as `area`.
    pub fn inner_height(area: Rect) -> usize {
        usize::from(area.height).saturating_sub(Self::EXTRA_ROWS)
    }

    /// Draws the pane over `area`, and gives the room inside.
    pub fn open(self, canvas: &mut Canvas<'_>, area: Rect) -> Rect {
        canvas.render(self, area);
        area.inner(INSET)
    }

    /// Like [`Self::open`], for an overlay: what was drawn before can no longer be clicked.
    pub fn open_on_top(self, canvas: &mut Canvas<'_>, area: Rect) -> Rect {
        canvas.disable_clicks();
        self.border(KEY).open(canvas, area)
    }
}

impl Widget for Pane<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        erase_split_characters(area, buffer);
        Clear.render(area, buffer);
        Block::bordered()
            .border_type(BorderType::Rounded)
            .border_style(self.border)
            .render(area, buffer);
        // The title may be the user's text, so the block does not draw it.
        let between_corners = area.inner(Margin::new(1, 0));
        buffer.put(between_corners, 0, &format!(" {} ", self.title), STRONG);
    }
}

/// Blanks the wide characters whose second half lies under the left edge of `area`.
fn erase_split_characters(area: Rect, buffer: &mut Buffer) {
    let Some(x) = area.x.checked_sub(1) else {
        return;
    };
    for y in area.top()..area.bottom() {
        if let Some(cell) = buffer.cell_mut((x, y))
            && cell.symbol().width() > 1
        {
            cell.set_symbol(" ");
        }
    }
}
