//! The row of a column that the user has added: a wave, a plot, or stretches of text.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::key::{Symbol, Symbols};
use super::levels::{Emphasis, Levels};
use super::sizes::{Counts, Sizes};
use super::subformula::FOLD_WIDTH;
use crate::bits::Bits;
use crate::text::{clip, clip_middle};
use crate::time::{Position, Times};
use crate::tui::analysis::{Added, AddedLook};
use crate::tui::area::{columns, columns_from, row, rows};
use crate::tui::grid::{Grid, GridCell};
use crate::tui::pen::{Pen, width};
use crate::tui::theme::{ACCENT, KEY, MUTED, PLAIN};
use crate::tui::widgets::plot::{Alarm, Plot, Side};

/// The columns for the value at the cursor.
const VALUE_WIDTH: usize = 14;

/// What `added` adds to the waves and plots of a pane. A row of texts is counted as a wave.
pub fn counts(added: &[Added]) -> Counts {
    let is_plot = |each: &&Added| matches!(each.look, AddedLook::Plot(_));
    let plots = added.iter().filter(is_plot).count();
    Counts {
        waves: added.len() - plots,
        plots,
    }
}

/// An added column, to be drawn against the trace's grid.
pub struct AddedRow<'a> {
    pub added: &'a Added,
    pub grid: &'a Grid,
    /// The trace's times.
    pub times: &'a Times,
    pub cursor: Position,
    pub sizes: Sizes,
}

impl AddedRow<'_> {
    pub fn height(&self) -> usize {
        self.sizes.height(counts(std::slice::from_ref(self.added)))
    }

    pub fn draw(&self, buffer: &mut Buffer, area: Rect, symbols: &mut Symbols) {
        let own_grid;
        let mut grid = self.grid;
        let mut cursor = Some(self.cursor);
        if let Some(own) = &self.added.own_times {
            own_grid = self.grid.for_signal(self.times, own);
            grid = &own_grid;
            let count = own.count_until(self.times.at(self.cursor.index()), self.times.scale());
            cursor = count.checked_sub(1).map(Position::from_index);
        }

        let labels = grid.label_area(area);
        let name_area = columns_from(labels, FOLD_WIDTH);
        let mut name_row = self.sizes.wave / 2;
        match &self.added.look {
            AddedLook::Plot(series) => {
                name_row = 0;
                let plot = Plot::new(series, grid, Side::Either, |_| Alarm::None);
                plot.draw(buffer, area, name_area, cursor);
            }
            AddedLook::Wave(values) => {
                let levels = Levels {
                    grid,
                    values,
                    open: None,
                    missing: self.added.column.missing.as_ref(),
                    emphasis: &|_| Emphasis::default(),
                };
                levels.draw(buffer, rows(area, 0, self.sizes.wave), symbols);
                self.draw_name(buffer, row(name_area, name_row), cursor);
            }
            AddedLook::Texts(changes) => {
                self.draw_texts(
                    buffer,
                    grid.within(row(area, name_row)),
                    grid,
                    changes,
                    symbols,
                );
                self.draw_name(buffer, row(name_area, name_row), cursor);
            }
        }
        buffer.put(row(labels, name_row), 0, "+", MUTED);
    }

    fn draw_name(&self, buffer: &mut Buffer, line: Rect, cursor: Option<Position>) {
        let value = cursor.and_then(|cursor| self.added.column.cell(cursor.index()));
        let value = clip(value.as_deref().unwrap_or("missing"), VALUE_WIDTH);
        let room = usize::from(line.width).saturating_sub(width(&value) + 1);
        let end = buffer.put(line, 0, &clip_middle(&self.added.name, room), PLAIN);
        buffer.put(line, end + 1, &value, KEY);
    }

    /// Writes each text once, at the start of the stretch of cells that hold it.
    fn draw_texts(
        &self,
        buffer: &mut Buffer,
        line: Rect,
        grid: &Grid,
        changes: &Bits,
        symbols: &mut Symbols,
    ) {
        let is_steady = |first: &GridCell, last: &GridCell| {
            changes.count_in(first.indices.start + 1..last.indices.end) == 0
        };
        let continues = |left: &GridCell, right: &GridCell| {
            left.columns.end == right.columns.start && is_steady(left, right)
        };
        for stretch in grid.cells.chunk_by(continues) {
            let first = &stretch[0];
            let count = stretch[stretch.len() - 1].columns.end - first.columns.start;
            let area = columns(line, first.columns.start, count);
            if !is_steady(first, first) {
                buffer.put(area, 0, &"▞".repeat(count), ACCENT);
                symbols.insert(Symbol::SeveralTexts);
            } else if let Some(text) = self.added.column.cell(first.indices.start) {
                buffer.put(area, 0, &format!("├{}", "─".repeat(count - 1)), ACCENT);
                buffer.put(area, 1, &text, PLAIN);
            } else {
                buffer.put(area, 0, &"·".repeat(count), MUTED);
            }
        }
    }
}
