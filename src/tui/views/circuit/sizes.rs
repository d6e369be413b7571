//! Spreading a short trace over a wide screen.

use ratatui::layout::Rect;

use crate::tui::strip::{Strip, ZOOM_MEDIUM, fits_whole};

const MAX_CELL_WIDTH: usize = 24;

/// The whole trace in cells that share the columns of `area`, unless they would be too narrow.
pub fn stretched_strip(area: Rect, len: usize) -> Option<Strip> {
    let width = usize::from(area.width);
    let zoom = (0..=ZOOM_MEDIUM).find(|&zoom| fits_whole(len, zoom, width))?;
    let mut strip = Strip::new(area, len, Some(zoom));
    strip.cell_width = (width / len).min(MAX_CELL_WIDTH);
    Some(strip)
}
