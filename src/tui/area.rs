//! Parts of an area. Sizes are `usize`, as those of texts and lists are, and are cut to fit.

use ratatui::layout::{Constraint, Rect};

/// A fixed size for ratatui's `Layout`.
pub fn length(size: usize) -> Constraint {
    Constraint::Length(u16::try_from(size).unwrap_or(u16::MAX))
}

/// Whatever room the other constraints of a `Layout` leave.
pub const REST: Constraint = Constraint::Fill(1);

fn at_most(size: usize, limit: u16) -> u16 {
    u16::try_from(size).map_or(limit, |size| size.min(limit))
}

/// Row `index` of `area`, which is empty if `area` has no such row.
pub fn row(area: Rect, index: usize) -> Rect {
    rows(area, index, 1)
}

/// Up to `count` rows of `area` from `first` on.
pub fn rows(area: Rect, first: usize, count: usize) -> Rect {
    let first = at_most(first, area.height);
    Rect {
        y: area.y + first,
        height: at_most(count, area.height - first),
        ..area
    }
}

/// All rows of `area` from `first` on.
pub fn rows_from(area: Rect, first: usize) -> Rect {
    rows(area, first, area.height.into())
}

/// Up to `count` rows at the bottom of `area`.
pub fn last_rows(area: Rect, count: usize) -> Rect {
    rows_from(area, usize::from(area.height).saturating_sub(count))
}

/// Up to `count` columns of `area` from `first` on.
pub fn columns(area: Rect, first: usize, count: usize) -> Rect {
    let first = at_most(first, area.width);
    Rect {
        x: area.x + first,
        width: at_most(count, area.width - first),
        ..area
    }
}

/// All columns of `area` from `first` on.
pub fn columns_from(area: Rect, first: usize) -> Rect {
    columns(area, first, area.width.into())
}

/// A box of at most `width` by `height` in the middle of `area`.
pub fn centred(area: Rect, width: usize, height: usize) -> Rect {
    let left = usize::from(area.width).saturating_sub(width) / 2;
    let top = usize::from(area.height).saturating_sub(height) / 2;
    rows(columns(area, left, width), top, height)
}
