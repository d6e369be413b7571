//! The plot of a numeric column, under a comparison that reads it.

use ratatui::layout::{Layout, Rect};
use ratatui::text::Span;

use crate::bits::Bits;
use crate::formula::{ColumnUse, NodeId, Usage};
use crate::text::clip;
use crate::time::Position;
use crate::trace::Column;
use crate::tui::analysis::Analysis;
use crate::tui::area::{REST, columns, length, row};
use crate::tui::canvas::Canvas;
use crate::tui::envelope::Envelope;
use crate::tui::pen::Pen;
use crate::tui::strip::{Strip, StripCell};
use crate::tui::theme::{ACCENT, HOT, MUTED};
use crate::tui::widgets::cell_texts::CellTexts;
use crate::tui::widgets::plot::{Bar, Plot};

/// More plots than this under one comparison would push everything else away.
const MOST_PLOTS: usize = 3;
/// The columns for the value at the cursor.
const VALUE_WIDTH: usize = 14;

/// A numeric column that a comparison reads.
pub struct ColumnPlot<'a> {
    name: &'a str,
    envelope: &'a Envelope,
    /// Where the comparison holds.
    holds: &'a Bits,
}

impl<'a> ColumnPlot<'a> {
    /// The plots that go under the subformula at `node`.
    pub fn all_of(node: NodeId, analysis: &'a Analysis) -> Vec<Self> {
        let Some(labelled) = analysis.formula().atom_at(node) else {
            return Vec::new();
        };
        let mut plots = Vec::new();
        for ColumnUse { name, usage } in labelled.atom.columns() {
            if usage == Usage::Number
                && let Some(envelope) = analysis.plots.get(name)
            {
                plots.push(Self {
                    name,
                    envelope,
                    holds: &analysis.truth(node).value,
                });
            }
        }
        plots.truncate(MOST_PLOTS);
        plots
    }

    /// Draws the bars along `strip` in the rows of `area`, and the name and the scale in `labels`.
    pub fn draw(
        &self,
        canvas: &mut Canvas<'_>,
        area: Rect,
        labels: Rect,
        strip: Strip,
        cursor: Position,
    ) {
        let shows_numbers = self.numbers_fit(strip);
        let layout = Layout::vertical([REST, length(usize::from(shows_numbers))]);
        let [bars_area, numbers_area] = layout.areas(area);

        let bars = strip.cells().map(|cell| self.bar(&cell, cursor)).collect();
        let plot = Plot { strip, bars };
        canvas.render(&plot, bars_area);
        if shows_numbers {
            let numbers = CellTexts::new(strip, |cell| {
                let text = self.text_at(cell.first_position(), "·");
                Span::styled(text, ACCENT)
            });
            canvas.render(numbers, numbers_area);
        }

        let first_line = row(labels, 0);
        let value = self.text_at(cursor, "missing");
        let value_start = canvas.put_right(first_line, &clip(&value, VALUE_WIDTH), HOT);
        let name_area = columns(first_line, 0, value_start.saturating_sub(1));
        canvas.put(name_area, 0, self.name, MUTED);
        if let Some(scale) = plot.scale() {
            let least = Column::format(scale.least);
            let greatest = Column::format(scale.greatest);
            canvas.put(
                row(labels, 1),
                0,
                &format!("({least} to {greatest})"),
                MUTED,
            );
        }
    }

    /// A bar is dim unless the comparison holds throughout its cell, so that the threshold shows.
    fn bar(&self, cell: &StripCell, cursor: Position) -> Bar {
        let style = if cell.contains(cursor) {
            HOT
        } else if self.holds.count_in(cell.indices.clone()) == cell.indices.len() {
            ACCENT
        } else {
            MUTED
        };
        let values = self.envelope.over(cell.indices.clone());
        Bar { values, style }
    }

    /// Whether each value in view can be written out in its own cell.
    fn numbers_fit(&self, strip: Strip) -> bool {
        if strip.per_cell > 1 {
            return false;
        }
        let column = &self.envelope.column;
        let lengths = strip
            .indices()
            .map(|index| column.cell(index).map_or(1, |text| text.len()));
        lengths
            .max()
            .is_some_and(|longest| longest < strip.cell_width)
    }

    fn text_at(&self, position: Position, if_missing: &str) -> String {
        let text = self.envelope.column.cell(position.index());
        text.unwrap_or_else(|| if_missing.to_owned())
    }
}
