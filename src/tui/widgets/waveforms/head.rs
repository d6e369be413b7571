//! The rows that stay above the waveforms: the violations, the ruler and the window.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::blame;
use super::key::{Symbol, Symbols};
use super::window::ShownWindow;
use crate::time::Run;
use crate::tui::analysis::Analysis;
use crate::tui::area::{row, rows};
use crate::tui::canvas::Canvas;
use crate::tui::grid::{Grid, Spacing};
use crate::tui::pen::{Pen, width};
use crate::tui::session::Session;
use crate::tui::theme::{ACCENT, CHANGED, KEY, MUTED};
use crate::tui::widgets::ruler::Ruler;
use crate::tui::widgets::time_ruler::TimeRuler;

/// The rows above the waveforms.
pub struct Head<'a> {
    pub session: &'a Session,
    pub analysis: &'a Analysis,
    pub grid: &'a Grid,
    pub window: Option<&'a ShownWindow>,
}

/// The whole trace in one row.
struct Overview {
    grid: Grid,
    /// The columns of the part in view. There are none if all of it is.
    in_view: Vec<usize>,
}

impl Head<'_> {
    pub const HEIGHT: usize = 1 + Ruler::HEIGHT + 1;

    pub fn draw(&self, canvas: &mut Canvas<'_>, area: Rect, symbols: &mut Symbols) {
        self.draw_overview(canvas, row(area, 0));
        self.draw_ruler(canvas, rows(area, 1, Ruler::HEIGHT));

        let last = row(area, Self::HEIGHT - 1);
        if let Some(range) = self.session.marked() {
            let columns = columns_of(self.grid, &range.indices());
            self.shade(canvas, last, "range to save", &columns, CHANGED);
        } else if let Some(window) = self.window {
            let label = self.window_label(window, self.grid.label_area(last).width.into());
            let columns = self.window_columns(window);
            self.shade(canvas, last, &label, &columns, ACCENT);
            if !columns.is_empty() {
                symbols.insert(Symbol::Window);
            }
        }
        self.mark_edited_times(canvas, last, symbols);
    }

    fn draw_ruler(&self, canvas: &mut Canvas<'_>, area: Rect) {
        let times = self.analysis.times();
        let cursor = self.session.cursor.position;
        match self.grid.spacing {
            Spacing::Positions(strip) => canvas.render_stateful(
                Ruler {
                    strip,
                    times,
                    cursor,
                },
                area,
            ),
            Spacing::Time(strip) => {
                let grid = self.grid;
                canvas.render(
                    TimeRuler {
                        strip,
                        grid,
                        times,
                        cursor,
                    },
                    area,
                );
            }
        }
    }

    fn overview(&self) -> Overview {
        let mut in_view = Vec::new();
        let grid = match self.grid.spacing {
            Spacing::Positions(strip) => {
                let grid = Grid::of_positions(strip.overview());
                if strip.indices().len() < strip.trace_len {
                    in_view = columns_of(&grid, &strip.indices());
                }
                grid
            }
            Spacing::Time(strip) => {
                if !strip.shows_whole() {
                    in_view.extend(strip.overview().columns_of(strip.in_view()));
                }
                Grid::of_time(strip.overview(), self.analysis.extents())
            }
        };
        Overview { grid, in_view }
    }

    /// The whole trace with its violations. If only a part of it is in view, that part is heavier.
    fn draw_overview(&self, canvas: &mut Canvas<'_>, line: Rect) {
        let Overview { grid, in_view } = self.overview();
        let label = if in_view.is_empty() {
            "violations"
        } else {
            "whole trace"
        };
        canvas.put(grid.label_area(line), 0, label, MUTED);

        let line = grid.within(line);
        for cell in &grid.cells {
            canvas.put(
                line,
                cell.columns.start,
                &"─".repeat(cell.columns.len()),
                MUTED,
            );
        }
        for &column in &in_view {
            canvas.put(line, column, "━", KEY);
        }
        for cell in &grid.cells {
            let Some(violation) = blame::violation_in(self.analysis, &cell.indices) else {
                continue;
            };
            let glyph = violation.glyph();
            for column in cell.columns.clone() {
                let mut style = glyph.style.bold();
                if in_view.contains(&column) {
                    style = style.reversed();
                }
                canvas.put(line, column, glyph.symbol, style);
            }
        }
        canvas.on_click_grid(line, &grid, None);
    }

    /// By time, a window has its true width, whatever positions lie in it.
    fn window_columns(&self, window: &ShownWindow) -> Vec<usize> {
        match (self.grid.spacing, &window.period) {
            (Spacing::Time(strip), Some(period)) => strip.columns_of(period.clone()).collect(),
            _ => columns_of(self.grid, &window.indices),
        }
    }

    /// Names the window, with its positions if they fit in `room` columns.
    fn window_label(&self, window: &ShownWindow, room: usize) -> String {
        let operator = self.analysis.formula().label(window.operator);
        let full = match Run::of(window.indices.clone()) {
            Some(run) => format!("{operator} looks at {run}"),
            None => format!("{operator} looks at nothing"),
        };
        if width(&full) <= room {
            full
        } else {
            format!("window of {operator}")
        }
    }

    fn shade(
        &self,
        canvas: &mut Canvas<'_>,
        line: Rect,
        label: &str,
        columns: &[usize],
        style: Style,
    ) {
        canvas.put(self.grid.label_area(line), 0, label, style);
        for &column in columns {
            canvas.put(self.grid.within(line), column, "░", style);
        }
    }

    fn mark_edited_times(&self, canvas: &mut Canvas<'_>, line: Rect, symbols: &mut Symbols) {
        for edit in &self.session.document.edits {
            let is_of_time = edit.column.is_none();
            if is_of_time
                && let Some(position) = self.analysis.position_of_edit(edit)
                && let Some(column) = self.grid.column_of(position)
            {
                canvas.put(self.grid.within(line), column, "*", CHANGED.reversed());
                symbols.insert(Symbol::Edited);
            }
        }
    }
}

/// The columns of `grid` that show any of `indices`.
fn columns_of(grid: &Grid, indices: &Range<usize>) -> Vec<usize> {
    let cells = grid.cells.iter().filter(|cell| cell.overlaps(indices));
    cells.flat_map(|cell| cell.columns.clone()).collect()
}
