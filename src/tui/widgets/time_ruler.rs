//! The positions and the times along a grid that is spaced by time.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::widgets::Widget;

use crate::time::{Notation, Position, SECONDS_PER_DAY, Ticks, Times};
use crate::tui::area::row;
use crate::tui::grid::Grid;
use crate::tui::pen::{Pen, width};
use crate::tui::theme::{MUTED, SELECTED};
use crate::tui::time_strip::{TimeStrip, round_number};

/// The round numbers of seconds on a clock, below a day.
const CLOCK_STEPS: [i128; 17] = [
    1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200,
];
/// The columns that a time's label needs besides its text: a hook, and room for more digits.
const LABEL_EXTRA: usize = 5;

/// A row with a mark where each position starts, over a row of round times.
pub struct TimeRuler<'a> {
    pub strip: TimeStrip,
    pub grid: &'a Grid,
    pub times: &'a Times,
    pub cursor: Position,
}

impl TimeRuler<'_> {
    /// Draws the cursor's label if it is in view, and gives the columns to keep clear for it.
    fn draw_cursor(&self, line: Rect, buffer: &mut Buffer, text: &str) -> Range<usize> {
        let Some(column) = self.grid.column_of(self.cursor) else {
            return 0..0;
        };
        let start = column.min(usize::from(line.width).saturating_sub(width(text)));
        start.saturating_sub(1)..buffer.put(line, start, text, SELECTED) + 1
    }

    /// Marks the cells in which a position starts, with its number where there is room.
    fn draw_positions(&self, line: Rect, buffer: &mut Buffer) {
        let cursor = self.draw_cursor(line, buffer, &self.cursor.to_string());
        for cell in &self.grid.cells {
            let column = cell.columns.start;
            if self.times.at(cell.indices.start) < self.strip.period(column).start {
                continue;
            }
            let number = Position::from_index(cell.indices.start).to_string();
            let end = column + number.len();
            let touches_cursor = column < cursor.end && cursor.start < end;
            if number.len() < cell.columns.len() && !touches_cursor {
                buffer.put(line, column, &number, MUTED);
            } else if !cursor.contains(&column) {
                buffer.put(line, column, "·", MUTED);
            }
        }
    }

    fn draw_times(&self, line: Rect, buffer: &mut Buffer) {
        let cursor_text = self.times.short(self.cursor);
        let cursor = self.draw_cursor(line, buffer, &cursor_text);
        let in_view = self.strip.in_view();
        let label_width = width(&self.times.short_time(in_view.end)) + LABEL_EXTRA;
        let step = self.round_step(self.strip.duration(label_width));

        let mut first_free = 0;
        let mut time = Ticks(in_view.start.0.div_euclid(step.0) * step.0);
        while time < in_view.end {
            if let Some(start) = self.strip.columns_of(time..time + Ticks(1)).next() {
                let text = format!("╰{}", self.times.short_time(time));
                let end = start + width(&text);
                let fits = start >= first_free && end <= line.width.into();
                if fits && (end <= cursor.start || cursor.end <= start) {
                    first_free = buffer.put(line, start, &text, MUTED) + 1;
                }
            }
            time = time + step;
        }
    }

    /// The shortest round time that is longer than `least`.
    fn round_step(&self, least: Ticks) -> Ticks {
        let scale = self.times.scale();
        let second = 10i128.saturating_pow(scale.decimals);
        let mut unit = 1;
        if scale.notation != Notation::Number && least.0 >= second {
            let mut steps = CLOCK_STEPS.iter().map(|step| step.saturating_mul(second));
            if let Some(step) = steps.find(|&step| step > least.0) {
                return Ticks(step);
            }
            unit = SECONDS_PER_DAY * second;
        }
        let mut index = 0;
        while round_number(index) * unit <= least.0 {
            index += 1;
        }
        Ticks(round_number(index) * unit)
    }

    fn time_heading(&self) -> String {
        let scale = self.times.scale();
        match scale.unit {
            Some(unit) if scale.notation == Notation::Number => format!("time ({unit}), to scale"),
            _ => "time, to scale".to_owned(),
        }
    }
}

impl Widget for TimeRuler<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let headings = self.grid.label_area(area);
        buffer.put(row(headings, 0), 0, self.times.noun(), MUTED);
        buffer.put(row(headings, 1), 0, &self.time_heading(), MUTED);
        let lines = self.grid.within(area);
        self.draw_positions(row(lines, 0), buffer);
        self.draw_times(row(lines, 1), buffer);
    }
}
