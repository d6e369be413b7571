//! The positions and the times along a strip.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::widgets::{StatefulWidget, Widget};

use crate::time::{Notation, Position, Times};
use crate::tui::area::{row, rows};
use crate::tui::canvas::{Canvas, Drawn};
use crate::tui::pen::{Pen, max_width, width};
use crate::tui::strip::{Strip, StripCell};
use crate::tui::theme::{MUTED, SELECTED};

/// Every so many cells get a label. The first of these that leaves enough room is taken.
const SPACINGS: [usize; 6] = [1, 2, 5, 10, 20, 50];
const WIDEST_SPACING: usize = 100;

/// One row with as many labels as fit, the cursor's among them.
pub struct Labels<'a> {
    strip: Strip,
    cursor: Position,
    /// The times to show. Without them, the labels are the positions' numbers.
    times: Option<&'a Times>,
}

impl<'a> Labels<'a> {
    pub fn positions(strip: Strip, cursor: Position) -> Self {
        Self {
            strip,
            cursor,
            times: None,
        }
    }

    pub fn times(strip: Strip, cursor: Position, times: &'a Times) -> Self {
        Self {
            strip,
            cursor,
            times: Some(times),
        }
    }

    fn text(&self, position: Position) -> String {
        match self.times {
            Some(times) => times.short(position),
            None => position.to_string(),
        }
    }

    /// Whether a label this wide hangs from its cell by a hook, as it cannot be centred on it.
    fn needs_hook(&self, label_width: usize) -> bool {
        label_width > self.strip.cell_width + 1
    }

    /// How many cells apart the labels must be.
    fn spacing(&self) -> usize {
        let cells = self.strip.cells();
        let widest = max_width(cells.map(|cell| self.text(cell.first_position())));
        let needed = widest + 1 + usize::from(self.needs_hook(widest));
        let is_enough = |spacing: &usize| spacing * self.strip.cell_width >= needed;
        SPACINGS
            .into_iter()
            .find(is_enough)
            .unwrap_or(WIDEST_SPACING)
    }

    /// Whether `cell` is the trace's first, or has a round number.
    fn is_labelled(&self, cell: &StripCell, spacing: usize) -> bool {
        let index = cell.indices.start;
        let number = match self.strip.per_cell {
            1 => index + 1,
            per_cell => index / per_cell,
        };
        index == 0 || number % spacing == 0
    }

    /// Where `text` starts if it is centred on the cell whose middle column is `middle`.
    fn centred_start(&self, middle: usize, text: &str) -> usize {
        // The centre of a cell of even width lies between two columns.
        let shift = 1 - self.strip.cell_width % 2;
        (middle + shift).saturating_sub((width(text) + shift) / 2)
    }

    /// Draws the cursor's label if it is in view, and gives its columns.
    fn draw_cursor(&self, line: Rect, buffer: &mut Buffer) -> Option<Range<usize>> {
        let middle = self.strip.middle(self.cursor.index())?;
        let text = self.text(self.cursor);
        let last_start = usize::from(line.width).saturating_sub(width(&text));
        let start = self.centred_start(middle, &text).min(last_start);
        let end = buffer.put(line, start, &text, SELECTED);
        Some(start..end)
    }
}

impl Widget for Labels<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let line = self.strip.within(area);
        let cursor = self.draw_cursor(line, buffer);
        let spacing = self.spacing();
        let mut first_free = 0;
        for cell in self.strip.cells() {
            if !self.is_labelled(&cell, spacing) {
                continue;
            }
            let middle = self.strip.middle_from(cell.column);
            let mut text = self.text(cell.first_position());
            let mut start = self.centred_start(middle, &text);
            if self.needs_hook(width(&text)) {
                text.insert(0, '╰');
                start = middle;
            }
            let end = start + width(&text);
            let fits = start >= first_free && end <= line.width.into();
            let touches_cursor = cursor
                .as_ref()
                .is_some_and(|cursor| cursor.start <= end && start <= cursor.end);
            if fits && !touches_cursor {
                first_free = buffer.put(line, start, &text, MUTED) + 1;
            }
        }
    }
}

/// A row of positions over a row of times, each named to the left of the strip.
pub struct Ruler<'a> {
    pub strip: Strip,
    pub times: &'a Times,
    pub cursor: Position,
}

impl Ruler<'_> {
    pub const HEIGHT: usize = 2;

    fn position_heading(&self) -> String {
        match self.strip.per_cell {
            1 => self.times.noun().to_owned(),
            per_cell => format!("{} ×{per_cell}", self.times.noun()),
        }
    }

    fn time_heading(&self) -> String {
        let scale = self.times.scale();
        match scale.unit {
            Some(unit) if scale.notation == Notation::Number => format!("time ({unit})"),
            _ => "time".to_owned(),
        }
    }
}

impl StatefulWidget for Ruler<'_> {
    type State = Drawn;

    fn render(self, area: Rect, buffer: &mut Buffer, drawn: &mut Drawn) {
        let mut canvas = Canvas::new(buffer, drawn);
        let headings = self.strip.label_area(area);
        canvas.put(row(headings, 0), 0, &self.position_heading(), MUTED);
        canvas.put(row(headings, 1), 0, &self.time_heading(), MUTED);
        canvas.render(Labels::positions(self.strip, self.cursor), row(area, 0));
        canvas.render(
            Labels::times(self.strip, self.cursor, self.times),
            row(area, 1),
        );
        canvas.on_click_cells(rows(area, 0, Self::HEIGHT), self.strip, None);
    }
}
