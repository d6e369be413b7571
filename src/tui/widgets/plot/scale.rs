//! How high in a plot each number is drawn.

use crate::number::format_float;
use crate::tui::envelope::Extremes;

/// The heights of numbers, in rows. Height 0 is the middle of the bottom row.
#[derive(Clone, Copy)]
pub struct PlotScale {
    /// A number that lies in the middle of a row, and that row.
    anchor: f64,
    anchor_row: usize,
    /// What one row adds below the anchor, and above it. Both are positive.
    step_below: f64,
    step_above: f64,
    rows: usize,
}

impl PlotScale {
    /// The finest scale on which `rows` hold all of `range`, with `threshold` in the middle of one.
    ///
    /// A side of the threshold that would not fill one row is stretched to do so. An excess then
    /// shows, and its extreme has a label of its own.
    pub fn new(range: Extremes, threshold: Option<f64>, rows: usize) -> Self {
        let anchor = threshold.unwrap_or(range.least);
        let below = anchor - range.least;
        let above = range.greatest - anchor;
        let top = rows.saturating_sub(1);
        let mut anchor_row = top / 2;
        let mut step = f64::INFINITY;
        for row in 0..rows {
            let needed = per_row(below, row).max(per_row(above, top - row));
            if needed > 0.0 && needed < step {
                anchor_row = row;
                step = needed;
            }
        }
        let stretched = |distance: f64| {
            if distance > 0.0 {
                step.min(distance)
            } else {
                step
            }
        };
        Self {
            anchor,
            anchor_row,
            step_below: stretched(below),
            step_above: stretched(above),
            rows,
        }
    }

    pub fn height(self, value: f64) -> f64 {
        let step = if value < self.anchor {
            self.step_below
        } else {
            self.step_above
        };
        self.anchor_row as f64 + (value - self.anchor) / step
    }

    /// The row of `value`, counted from the bottom.
    pub fn row(self, value: f64) -> usize {
        (self.height(value).round() as usize).min(self.rows.saturating_sub(1))
    }
}

/// What each of `rows` must add to cover `distance`. It is infinite if there are none to do it.
fn per_row(distance: f64, rows: usize) -> f64 {
    if distance > 0.0 {
        distance / rows as f64
    } else {
        0.0
    }
}

/// `value` in a few columns. If it has too many digits, the first of them.
pub fn short_number(value: f64) -> String {
    const MOST_COLUMNS: usize = 8;
    let whole = format_float(value);
    if whole.len() <= MOST_COLUMNS {
        return whole;
    }
    let scientific = format!("{value:.3e}");
    let rounded = scientific.parse().map_or(whole, format_float);
    if rounded.len() <= MOST_COLUMNS {
        rounded
    } else {
        scientific
    }
}
