//! Subformulas as waveforms under a frozen ruler, for the Timeline and Why views.

mod column;
mod head;
mod subformula;
mod window;

use column::ColumnPlot;
use head::Head;
use ratatui::buffer::Buffer;
use ratatui::layout::{Layout, Rect};
use ratatui::widgets::StatefulWidget;
pub use subformula::Decoration;
use subformula::{FOLD_WIDTH, SubformulaRow, VALUE_WIDTH};
use window::Window;

use super::legend::Legend;
use super::pane::Pane;
use crate::formula::{NodeId, OutlineRow};
use crate::time::Position;
use crate::tui::analysis::Analysis;
use crate::tui::area::{REST, columns, columns_from, length, row, rows};
use crate::tui::canvas::{Canvas, Drawn, ListId};
use crate::tui::pen::width;
use crate::tui::session::Session;
use crate::tui::strip::Strip;
use crate::tui::theme::{ACCENT, BAD, CHANGED, DOUBT, GOOD, HOT, MUTED};

const LIST: ListId = ListId("waveforms");
/// The columns of indentation for each level of the outline.
const INDENT: usize = 2;
const MIN_LABELS_WIDTH: usize = 20;
/// A label asks for at most this many columns.
const MAX_LABEL_WIDTH: usize = 48;
/// The width of the labels is set by this many of the first rows.
const ROWS_MEASURED: usize = 60;
/// Rows past this many fit no screen, so they add nothing to the height.
const ROWS_COUNTED: usize = 500;
const MAX_PLOT_HEIGHT: usize = 4;

/// A pane with a wave for each of some subformulas, and plots under the comparisons.
pub struct Waveforms<'a> {
    pub title: &'a str,
    pub session: &'a Session,
    pub analysis: &'a Analysis,
    pub rows: Vec<OutlineRow>,
    pub decoration: Decoration<'a>,
    pub shows_plots: bool,
    /// The position to keep in view.
    pub focus: Position,
}

/// A subformula's row that is in view.
struct VisibleRow {
    row: OutlineRow,
    /// Its first line, counted from the top of the list's area.
    top: usize,
}

impl Waveforms<'_> {
    /// The rows that the pane takes, with plots of one row each.
    pub fn height(&self) -> usize {
        Pane::EXTRA_ROWS + Head::HEIGHT + self.list_height()
    }

    fn list_height(&self) -> usize {
        let counted = self.rows.iter().take(ROWS_COUNTED);
        counted.map(|row| 1 + self.plots(row.node).len()).sum()
    }

    fn plots(&self, node: NodeId) -> Vec<ColumnPlot<'_>> {
        if self.shows_plots {
            ColumnPlot::all_of(node, self.analysis)
        } else {
            Vec::new()
        }
    }

    /// The columns to the left of the strip: what the labels need, up to two fifths of `area`.
    fn labels_width(&self, area: Rect) -> usize {
        let formula = self.analysis.formula();
        let mut needed = MIN_LABELS_WIDTH;
        for row in self.rows.iter().take(ROWS_MEASURED) {
            let label = width(&formula.brief(row.node, MAX_LABEL_WIDTH));
            needed = needed.max(INDENT * row.depth + FOLD_WIDTH + label + VALUE_WIDTH);
        }
        needed.min(usize::from(area.width) * 2 / 5)
    }

    /// The rows of each plot. The plots share the rows that the list leaves free in `area`.
    fn plot_height(&self, area: Rect) -> usize {
        let needed = self.list_height();
        let spare = usize::from(area.height).saturating_sub(needed);
        let plot_count = needed.saturating_sub(self.rows.len());
        (1 + spare / plot_count.max(1)).min(MAX_PLOT_HEIGHT)
    }

    /// Scrolls the list in `area` to the selection, and gives the rows that start in view.
    fn scroll(&self, canvas: &mut Canvas<'_>, area: Rect, plot_height: usize) -> Vec<VisibleRow> {
        let cursor = self.session.cursor;
        let selected = self
            .rows
            .iter()
            .position(|row| row.node == cursor.node)
            .unwrap_or(0);

        // Only rows near the selection can be in view, so only their plots are looked up.
        let mut tops = Vec::with_capacity(self.rows.len());
        let mut wanted = 0..0;
        let mut total = 0;
        for (index, row) in self.rows.iter().enumerate() {
            let top = total;
            tops.push(top);
            total += 1;
            if index.abs_diff(selected) <= area.height.into() {
                total += self.plots(row.node).len() * plot_height;
            }
            if index == selected {
                wanted = top..total;
            }
        }

        let shown = canvas.scroll_list(LIST, area, wanted, total);
        let mut visible = Vec::new();
        for (&row, top) in self.rows.iter().zip(tops) {
            if shown.contains(&top) {
                let top = top - shown.start;
                visible.push(VisibleRow { row, top });
            }
        }
        visible
    }

    fn draw_list(
        &self,
        canvas: &mut Canvas<'_>,
        area: Rect,
        strip: Strip,
        window: Option<&Window>,
    ) {
        let cursor = self.session.cursor;
        let labels_width = usize::from(strip.x.saturating_sub(area.x));
        let plot_height = self.plot_height(area);
        let visible = self.scroll(canvas, area, plot_height);
        // In a deep formula the indentation restarts from the shallowest row in view.
        let base_depth = visible
            .iter()
            .map(|shown| shown.row.depth)
            .min()
            .unwrap_or(0);

        for shown in visible {
            let node = shown.row.node;
            let indent = indentation(shown.row.depth - base_depth, labels_width);
            let subformula = SubformulaRow {
                node,
                analysis: self.analysis,
                cursor,
                strip,
                decoration: self.decoration,
                window,
            };
            let line = row(area, shown.top);
            subformula.draw_label(canvas, columns(line, 0, labels_width), indent);
            subformula.draw_wave(canvas, line);

            for (index, plot) in self.plots(node).iter().enumerate() {
                let plot_area = rows(area, shown.top + 1 + index * plot_height, plot_height);
                let labels = columns_from(strip.label_area(plot_area), indent + FOLD_WIDTH);
                plot.draw(canvas, plot_area, labels, strip, cursor.position);
                canvas.on_click_cells(plot_area, strip, Some(node));
            }
        }
    }

    fn legend(&self, strip: Strip, window: Option<&Window>) -> Legend {
        let mut legend = Legend::default();
        legend.add("▇", GOOD, "true");
        legend.add("▁", MUTED, "false");
        legend.add("▒┄", DOUBT, "open");
        if matches!(self.decoration, Decoration::Evidence(_)) {
            legend.add("1", HOT.reversed(), "evidence");
        }
        if strip.per_cell > 1 {
            legend.add("▞", BAD, "mixed");
        }
        if !self.session.document.edits.is_empty() {
            legend.add("*", CHANGED.reversed(), "edited");
        }
        if window.is_some() {
            legend.add("░", ACCENT, "window");
        }
        legend
    }
}

/// The columns before a label at `depth`. Deep levels get less, so that half is left for the text.
fn indentation(depth: usize, labels_width: usize) -> usize {
    let squeezed = labels_width / 3 + depth.min(labels_width / 6);
    (INDENT * depth).min(squeezed)
}

impl StatefulWidget for Waveforms<'_> {
    type State = Drawn;

    fn render(self, pane: Rect, buffer: &mut Buffer, drawn: &mut Drawn) {
        let canvas = &mut Canvas::new(buffer, drawn);
        let area = Pane::new(self.title).open(canvas, pane);
        let [head_area, list_area] = Layout::vertical([length(Head::HEIGHT), REST]).areas(area);

        let strip_area = columns_from(area, self.labels_width(area));
        let strip = Strip::new(strip_area, self.analysis.trace().len(), self.session.zoom);
        let strip = canvas.scroll_strip(strip, self.focus);
        let window = Window::near(self.session.cursor, &self.analysis.evaluated.problem);

        let head = Head {
            session: self.session,
            analysis: self.analysis,
            strip,
            window: window.as_ref(),
        };
        head.draw(canvas, head_area);
        self.draw_list(canvas, list_area, strip, window.as_ref());
        canvas.render(self.legend(strip, window.as_ref()), pane);
    }
}
