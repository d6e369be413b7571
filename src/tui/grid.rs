//! The cells of one frame's waveforms, whether they are spaced by position or by time.

use std::ops::Range;

use ratatui::layout::Rect;

use super::strip::Strip;
use super::time_strip::{Extents, TimeStrip};
use crate::time::{Position, Ticks, Times};

/// What the columns stand for.
#[derive(Clone, Copy, Debug)]
pub enum Spacing {
    Positions(Strip),
    Time(TimeStrip),
}

/// Some columns that show the same positions.
#[derive(Clone, Debug)]
pub struct GridCell {
    /// Counted from the grid's first. There is at least one.
    pub columns: Range<usize>,
    /// The indices of its positions. There is at least one.
    pub indices: Range<usize>,
}

impl GridCell {
    pub fn contains(&self, position: Position) -> bool {
        self.indices.contains(&position.index())
    }

    /// Whether it holds any of `indices`.
    pub fn overlaps(&self, indices: &Range<usize>) -> bool {
        self.indices.start.max(indices.start) < self.indices.end.min(indices.end)
    }

    pub fn middle(&self) -> usize {
        self.columns.start + (self.columns.len() - 1) / 2
    }
}

/// The cells in view, from left to right. By time, a gap in the trace is a gap between them.
pub struct Grid {
    pub spacing: Spacing,
    pub cells: Vec<GridCell>,
}

impl Grid {
    pub fn of_positions(strip: Strip) -> Self {
        let cells = strip.cells().map(|cell| GridCell {
            columns: cell.column..cell.column + strip.cell_width,
            indices: cell.indices,
        });
        Self {
            spacing: Spacing::Positions(strip),
            cells: cells.collect(),
        }
    }

    pub fn of_time(strip: TimeStrip, extents: Extents<'_>) -> Self {
        let mut grid = Self {
            spacing: Spacing::Time(strip),
            cells: Vec::new(),
        };
        for column in 0..strip.width.into() {
            grid.push(column..column + 1, extents.within(&strip.period(column)));
        }
        grid
    }

    /// Adds columns at the right. They widen the last cell if they show the same positions.
    fn push(&mut self, columns: Range<usize>, indices: Range<usize>) {
        match self.cells.last_mut() {
            _ if indices.is_empty() => {}
            Some(last) if last.indices == indices => last.columns.end = columns.end,
            _ => self.cells.push(GridCell { columns, indices }),
        }
    }

    /// The same columns for a signal that changes at its `own` times, where this grid has `times`.
    ///
    /// A cell gets all values that the signal has until the next cell starts.
    pub fn for_signal(&self, times: &Times, own: &Times) -> Self {
        let mut grid = Self {
            spacing: self.spacing,
            cells: Vec::new(),
        };
        let in_force = |period: Range<Ticks>| {
            let first = own
                .count_until(period.start, times.scale())
                .saturating_sub(1);
            let last_tick = period.start.max(period.end - Ticks(1));
            first..own.count_until(last_tick, times.scale())
        };
        if let Spacing::Time(strip) = self.spacing {
            for column in 0..strip.width.into() {
                grid.push(column..column + 1, in_force(strip.period(column)));
            }
            return grid;
        }
        for cell in &self.cells {
            let mut end = times.horizon() + Ticks(1);
            if cell.indices.end < times.len() {
                end = times.at(cell.indices.end);
            }
            let period = times.at(cell.indices.start)..end;
            grid.push(cell.columns.clone(), in_force(period));
        }
        grid
    }

    /// The first cell that holds `position`, if that is in view.
    pub fn cell_of(&self, position: Position) -> Option<&GridCell> {
        self.cells.iter().find(|cell| cell.contains(position))
    }

    /// The column that marks `position`, if that is in view. By time, it is where it starts.
    pub fn column_of(&self, position: Position) -> Option<usize> {
        let cell = self.cell_of(position)?;
        Some(match self.spacing {
            Spacing::Positions(_) => cell.middle(),
            Spacing::Time(_) => cell.columns.start,
        })
    }

    /// The grid's columns of the rows of `area`.
    pub fn within(&self, area: Rect) -> Rect {
        match self.spacing {
            Spacing::Positions(strip) => strip.within(area),
            Spacing::Time(TimeStrip { x, width, .. }) => Rect { x, width, ..area },
        }
    }

    /// The part of `area` to the left of the grid, less one column to keep them apart.
    pub fn label_area(&self, area: Rect) -> Rect {
        Rect {
            width: self.within(area).x.saturating_sub(area.x + 1),
            ..area
        }
    }
}
