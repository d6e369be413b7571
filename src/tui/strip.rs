//! Which positions are in view, and in which columns of the screen.

use std::ops::Range;

use ratatui::layout::Rect;

use crate::time::Position;

/// The columns of a cell at each zoom level.
///
/// Further out, a cell of one column holds 2, 4, 8, … positions.
const CELL_WIDTHS: [usize; 6] = [9, 6, 4, 3, 2, 1];
/// The zoom level whose cells have 6 columns.
pub const ZOOM_WIDE: usize = 1;
/// The zoom level whose cells have 4 columns.
pub const ZOOM_MEDIUM: usize = 2;
/// The zoom level whose cells have 3 columns.
pub const ZOOM_NARROW: usize = 3;
/// The zoom level whose cells have 2 columns.
pub const ZOOM_DENSE: usize = 4;

/// A trace of fewer positions than this has numbers that fit narrow cells.
const SHORT_TRACE: usize = 100;
/// The cursor stays up to this many cells away from the edges.
const MAX_MARGIN: usize = 4;

/// A row of cells on the screen, each of which shows one position or several.
#[derive(Clone, Copy, Debug)]
pub struct Strip {
    /// Its first column on the screen.
    pub x: u16,
    pub width: u16,
    pub zoom: usize,
    pub cell_width: usize,
    /// How many positions a cell holds.
    pub per_cell: usize,
    /// The index of the first position in view.
    pub first: usize,
    pub trace_len: usize,
    /// Whether the whole trace is spread evenly over the columns, whatever the zoom.
    is_overview: bool,
}

/// One cell of a strip.
pub struct StripCell {
    /// Its first column, counted from the strip's.
    pub column: usize,
    /// The indices of its positions. There is at least one.
    pub indices: Range<usize>,
}

impl StripCell {
    pub fn first_position(&self) -> Position {
        Position::from_index(self.indices.start)
    }

    pub fn contains(&self, position: Position) -> bool {
        self.indices.contains(&position.index())
    }
}

/// Whether `len` positions fit in `width` columns at `zoom`, with a cell each.
pub fn fits_whole(len: usize, zoom: usize, width: usize) -> bool {
    len * CELL_WIDTHS[zoom] <= width
}

/// The widest cells in which the whole trace fits, or else cells that suit its length.
fn default_zoom(len: usize, width: usize) -> usize {
    let fitting = (ZOOM_WIDE..=ZOOM_DENSE).find(|&zoom| fits_whole(len, zoom, width));
    match fitting {
        Some(zoom) => zoom,
        None if len < SHORT_TRACE => ZOOM_NARROW,
        None => ZOOM_DENSE,
    }
}

impl Strip {
    /// A strip in the columns of `area`, at the start of the trace. Without a `zoom`, it picks one.
    pub fn new(area: Rect, trace_len: usize, zoom: Option<usize>) -> Self {
        let zoom = zoom.unwrap_or_else(|| default_zoom(trace_len, area.width.into()));
        let last_level = CELL_WIDTHS.len() - 1;
        Self {
            x: area.x,
            width: area.width,
            zoom,
            cell_width: CELL_WIDTHS[zoom.min(last_level)],
            per_cell: 1 << zoom.saturating_sub(last_level),
            first: 0,
            trace_len,
            is_overview: false,
        }
    }

    /// Like [`Self::new`], but without a `zoom` a short trace spreads over the whole width, in cells
    /// of up to `max_cell_width` columns.
    pub fn filling(
        area: Rect,
        trace_len: usize,
        zoom: Option<usize>,
        max_cell_width: usize,
    ) -> Self {
        let strip = Self::new(area, trace_len, zoom);
        let cell_width = (usize::from(area.width) / trace_len).min(max_cell_width);
        if zoom.is_some() || cell_width <= strip.cell_width {
            return strip;
        }
        let nearest_zoom = CELL_WIDTHS.iter().position(|&width| width <= cell_width);
        Self {
            zoom: nearest_zoom.unwrap_or(strip.zoom),
            cell_width,
            ..strip
        }
    }

    /// This strip, scrolled so that `cursor` is in view.
    ///
    /// If the cursor is near what `previous` showed, the strip moves from there as little as it
    /// can. After a jump or a zoom, the cursor is put a third of the way in.
    pub fn following(self, cursor: Position, previous: Option<Self>) -> Self {
        let cells = self.cell_count().max(1);
        let margin = (cells / 8).min(MAX_MARGIN);
        let cursor_cell = cursor.index() / self.per_cell;

        let mut first_cell = cursor_cell.saturating_sub(cells / 3);
        if let Some(previous) = previous
            && previous.zoom == self.zoom
        {
            let old_first = previous.first / self.per_cell;
            let nearby = old_first.saturating_sub(2 * margin + 1)..=old_first + cells + 2 * margin;
            if nearby.contains(&cursor_cell) {
                let earliest = (cursor_cell + margin + 1).saturating_sub(cells);
                let latest = cursor_cell.saturating_sub(margin);
                first_cell = old_first.max(earliest).min(latest);
            }
        }
        let last_start = self.trace_len.div_ceil(self.per_cell).saturating_sub(cells);
        self.starting_at(first_cell.min(last_start) * self.per_cell)
    }

    /// Whether at `zoom` the whole trace is in view, in the narrowest cells.
    pub fn is_furthest_out_at(self, zoom: usize) -> bool {
        let area = Rect::new(0, 0, self.width, 1);
        let zoomed = Self::new(area, self.trace_len, Some(zoom));
        zoomed.cell_width == 1 && zoomed.capacity() >= self.trace_len
    }

    /// The whole trace in the same columns.
    pub fn overview(self) -> Self {
        if self.capacity() >= self.trace_len {
            return self;
        }
        Self {
            cell_width: 1,
            first: 0,
            is_overview: true,
            ..self
        }
    }

    /// The same strip with `first` as its first index.
    pub fn starting_at(self, first: usize) -> Self {
        Self { first, ..self }
    }

    /// The index of the first position of a cell.
    fn cell_start(self, cell: usize) -> usize {
        if self.is_overview {
            cell * self.trace_len / usize::from(self.width).max(1)
        } else {
            self.first + cell * self.per_cell
        }
    }

    fn cell_count(self) -> usize {
        usize::from(self.width) / self.cell_width
    }

    /// How many positions fit.
    pub fn capacity(self) -> usize {
        self.cell_count() * self.per_cell
    }

    /// The indices of the positions in view.
    pub fn indices(self) -> Range<usize> {
        self.first..self.trace_len.min(self.first + self.capacity())
    }

    /// The cells that hold positions, from left to right.
    pub fn cells(self) -> impl DoubleEndedIterator<Item = StripCell> {
        let count = if self.is_overview {
            self.cell_count()
        } else {
            self.indices().len().div_ceil(self.per_cell)
        };
        (0..count).map(move |cell| {
            let start = self.cell_start(cell);
            let end = self.cell_start(cell + 1).clamp(start + 1, self.trace_len);
            StripCell {
                column: cell * self.cell_width,
                indices: start..end,
            }
        })
    }

    /// The middle column of the cell that starts at `column`.
    pub fn middle_from(self, column: usize) -> usize {
        column + (self.cell_width - 1) / 2
    }

    /// The middle column of the cell of `index`, if that is in view.
    pub fn middle(self, index: usize) -> Option<usize> {
        if !self.indices().contains(&index) {
            return None;
        }
        let cell = (index - self.first) / self.per_cell;
        Some(self.middle_from(cell * self.cell_width))
    }

    /// The first position of the cell in the screen's column `x`.
    pub fn position_at(self, x: u16) -> Position {
        let cell = usize::from(x.saturating_sub(self.x)) / self.cell_width;
        Position::from_index(self.cell_start(cell).min(self.trace_len - 1))
    }

    /// The strip's columns of the rows of `area`.
    pub fn within(self, area: Rect) -> Rect {
        Rect {
            x: self.x,
            width: self.width,
            ..area
        }
    }

    /// The part of `area` to the left of the strip, less one column to keep them apart.
    pub fn label_area(self, area: Rect) -> Rect {
        Rect {
            width: self.x.saturating_sub(area.x + 1),
            ..area
        }
    }
}
