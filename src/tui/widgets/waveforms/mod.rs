//! Subformulas as waveforms under a frozen ruler, for the Timeline and Why views.

mod added;
mod blame;
mod comparison;
mod head;
mod key;
mod levels;
mod sizes;
mod subformula;
mod window;

use added::AddedRow;
use comparison::ComparisonPlot;
use head::Head;
use key::{Symbol, Symbols};
use ratatui::buffer::Buffer;
use ratatui::layout::{Layout, Rect};
use ratatui::widgets::StatefulWidget;
use sizes::{Counts, Sizes};
pub use subformula::Decoration;
use subformula::{FOLD_WIDTH, SubformulaRow, VALUE_WIDTH};
use window::ShownWindow;

use super::pane::Pane;
use crate::formula::{NodeId, OutlineRow};
use crate::time::Position;
use crate::tui::action::Action;
use crate::tui::analysis::{Analysis, Series};
use crate::tui::area::{REST, columns, columns_from, length, row, rows, rows_from};
use crate::tui::canvas::{Canvas, Drawn, ListId};
use crate::tui::grid::Grid;
use crate::tui::pen::{Pen, width};
use crate::tui::session::Session;
use crate::tui::strip::Strip;
use crate::tui::theme::MUTED;
use crate::tui::time_strip::TimeStrip;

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
/// The columns after a plot's name, for its value and its scale.
const NUMBERS_WIDTH: usize = 18;

/// A pane with a wave for each of some subformulas, and plots under the comparisons.
pub struct Waveforms<'a> {
    pub title: &'a str,
    pub session: &'a Session,
    pub analysis: &'a Analysis,
    pub rows: Vec<OutlineRow>,
    pub decoration: Decoration<'a>,
    pub shows_plots: bool,
    /// The margin of the selected subformula, to plot under it.
    pub margin: Option<&'a Series>,
    /// The position to keep in view.
    pub focus: Position,
}

/// A subformula's row that is in view.
struct VisibleRow {
    row: OutlineRow,
    /// Its first line, counted from the top of the list's area.
    top: usize,
}

/// What all rows of one frame are drawn against.
struct WaveformsLayout {
    grid: Grid,
    sizes: Sizes,
    window: Option<ShownWindow>,
}

impl Waveforms<'_> {
    /// The rows that the pane takes, with plots of one row each.
    pub fn height(&self) -> usize {
        Pane::EXTRA_ROWS + Head::HEIGHT + Sizes::LEAST.height(self.counts())
    }

    /// The rows that the pane takes, with plots that show their thresholds.
    pub fn readable_height(&self) -> usize {
        Pane::EXTRA_ROWS + Head::HEIGHT + Sizes::READABLE.height(self.counts())
    }

    fn counts(&self) -> Counts {
        self.list_counts().plus(added::counts(&self.analysis.added))
    }

    /// The waves and plots of the subformulas alone.
    fn list_counts(&self) -> Counts {
        let mut counts = Counts::default();
        for row in self.rows.iter().take(ROWS_COUNTED) {
            counts.waves += 1;
            counts.plots += self.plots(row.node).len();
        }
        counts
    }

    /// The plots under the row of `node`.
    fn plots(&self, node: NodeId) -> Vec<ComparisonPlot<'_>> {
        let mut plots = self.plots_of_values(node);
        if let Some(margin) = self.margin
            && node == self.session.cursor.node
        {
            plots.insert(0, ComparisonPlot::of_margin(node, margin, self.analysis));
        }
        plots
    }

    /// Those of what a comparison reads. A folded edge has those of its comparison.
    fn plots_of_values(&self, node: NodeId) -> Vec<ComparisonPlot<'_>> {
        if !self.shows_plots {
            return Vec::new();
        }
        if let Decoration::Folds(folded) = self.decoration
            && folded.contains(&node)
            && let Some(edge) = self.analysis.formula().edge_at(node)
        {
            return ComparisonPlot::all_of(edge.operand, self.analysis);
        }
        ComparisonPlot::all_of(node, self.analysis)
    }

    /// The columns to the left of the grid: what the labels need, up to two fifths of `area`.
    fn labels_width(&self, area: Rect) -> usize {
        let formula = self.analysis.formula();
        let mut needed = MIN_LABELS_WIDTH;

        for row in self.rows.iter().take(ROWS_MEASURED) {
            let label = width(&formula.brief(row.node, MAX_LABEL_WIDTH));
            needed = needed.max(INDENT * row.depth + FOLD_WIDTH + label + VALUE_WIDTH);
            for plot in self.plots(row.node) {
                let name = width(plot.name()).min(MAX_LABEL_WIDTH);
                needed = needed.max(INDENT * row.depth + FOLD_WIDTH + name + NUMBERS_WIDTH);
            }
        }
        for added in &self.analysis.added {
            needed = needed.max(FOLD_WIDTH + width(&added.name) + NUMBERS_WIDTH);
        }
        needed.min(usize::from(area.width) * 2 / 5)
    }

    /// The window to shade. Among evidence, it is that of an operator which the proof uses.
    fn window(&self) -> Option<ShownWindow> {
        let is_shown = |node: NodeId| match self.decoration {
            Decoration::Evidence(evidence) => evidence.used.contains_key(&node),
            _ => true,
        };
        ShownWindow::near(self.session.cursor, &self.analysis.evaluated, is_shown)
    }

    /// The cells in the columns of `area`, scrolled to the focus.
    fn grid(&self, canvas: &mut Canvas<'_>, area: Rect) -> Grid {
        if self.session.is_spaced_by_time() {
            let extents = self.analysis.extents();
            let strip = TimeStrip::new(area, extents, self.session.time_zoom);
            let strip = strip.following(self.focus, extents, canvas.drawn.time_strip);
            canvas.drawn.time_strip = Some(strip);
            canvas.drawn.is_spaced_by_time = true;
            return Grid::of_time(strip, extents);
        }
        let strip = Strip::new(area, self.analysis.trace().len(), self.session.zoom);
        Grid::of_positions(canvas.scroll_strip(strip, self.focus))
    }

    /// Scrolls the list in `area` to the selection, and gives the rows that start in view.
    fn scroll(&self, canvas: &mut Canvas<'_>, area: Rect, sizes: Sizes) -> Vec<VisibleRow> {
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
            total += sizes.wave + sizes.gap;
            if index.abs_diff(selected) <= area.height.into() {
                total += self.plots(row.node).len() * sizes.plot;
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
        frame: &WaveformsLayout,
        symbols: &mut Symbols,
    ) {
        let visible = self.scroll(canvas, area, frame.sizes);
        // In a deep formula the indentation restarts from the shallowest row in view.
        let depths = visible.iter().map(|shown| shown.row.depth);
        let base_depth = depths.min().unwrap_or(0);
        for shown in visible {
            let row = OutlineRow {
                depth: shown.row.depth - base_depth,
                ..shown.row
            };
            self.draw_row(canvas, rows_from(area, shown.top), row, frame, symbols);
        }
    }

    /// Draws a subformula's wave and its plots at the top of `area`.
    fn draw_row(
        &self,
        canvas: &mut Canvas<'_>,
        area: Rect,
        OutlineRow { node, depth, .. }: OutlineRow,
        frame: &WaveformsLayout,
        symbols: &mut Symbols,
    ) {
        let WaveformsLayout {
            grid,
            sizes,
            window,
        } = frame;
        let cursor = self.session.cursor;
        let plots = self.plots(node);
        let area = rows(area, 0, sizes.wave + sizes.gap + plots.len() * sizes.plot);
        canvas.on_click(area, Action::select_node(node));
        canvas.on_click_grid(area, grid, Some(node));

        let labels_width = usize::from(grid.label_area(area).width) + 1;
        let indent = indentation(depth, labels_width);
        let subformula = SubformulaRow {
            node,
            analysis: self.analysis,
            cursor,
            grid,
            decoration: self.decoration,
            window: window.as_ref(),
        };
        let label_line = columns(row(area, sizes.wave / 2), 0, labels_width);
        subformula.draw_label(canvas, label_line, indent);
        subformula.draw_wave(canvas, rows(area, 0, sizes.wave), symbols);

        for (index, plot) in plots.iter().enumerate() {
            let top = sizes.wave + index * sizes.plot;
            let plot_area = rows(area, top, sizes.plot);
            let labels = columns_from(grid.label_area(plot_area), indent + FOLD_WIDTH);
            plot.draw(
                canvas.buffer_mut(),
                plot_area,
                labels,
                grid,
                cursor.position,
                symbols,
            );
        }
    }

    /// The rows for the subformulas, and under them those for the added columns.
    ///
    /// If not all fit, the subformulas scroll, and the added columns get up to half of the rows.
    fn split(&self, area: Rect, sizes: Sizes) -> [Rect; 2] {
        let height = usize::from(area.height);
        let for_added = sizes.height(added::counts(&self.analysis.added));
        let room = height - for_added.min(height / 2);
        let for_list = sizes.height(self.list_counts()).min(room);
        Layout::vertical([length(for_list), REST]).areas(area)
    }

    fn draw_added(
        &self,
        canvas: &mut Canvas<'_>,
        mut area: Rect,
        frame: &WaveformsLayout,
        symbols: &mut Symbols,
    ) {
        let all = &self.analysis.added;
        for (index, added) in all.iter().enumerate() {
            let left = all.len() - index;
            if area.height <= 1 && left > 1 {
                let note = format!("+ {left} more columns");
                canvas.put(frame.grid.label_area(area), 0, &note, MUTED);
                return;
            }
            let row = AddedRow {
                added,
                grid: &frame.grid,
                times: self.analysis.times(),
                cursor: self.session.cursor.position,
                sizes: frame.sizes,
            };
            row.draw(canvas.buffer_mut(), rows(area, 0, row.height()), symbols);
            area = rows_from(area, row.height());
        }
    }

    /// Draws a faint line down from the cursor, for the eye to follow through tall rows.
    fn draw_cursor_line(&self, canvas: &mut Canvas<'_>, area: Rect, grid: &Grid) {
        if let Some(column) = grid.column_of(self.session.cursor.position) {
            for line in grid.within(area).rows() {
                canvas.put(line, column, "┊", MUTED);
            }
        }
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

        let counts = self.counts();
        let frame = WaveformsLayout {
            grid: self.grid(canvas, columns_from(area, self.labels_width(area))),
            sizes: Sizes::fitting(counts, list_area.height.into()),
            window: self.window(),
        };
        canvas.on_click_grid(area, &frame.grid, None);

        let mut symbols = Symbols::new();
        let head = Head {
            session: self.session,
            analysis: self.analysis,
            grid: &frame.grid,
            window: frame.window.as_ref(),
        };
        head.draw(canvas, head_area, &mut symbols);
        let filled = rows(list_area, 0, frame.sizes.height(counts));
        self.draw_cursor_line(canvas, filled, &frame.grid);
        let [formula_area, added_area] = self.split(list_area, frame.sizes);
        self.draw_list(canvas, formula_area, &frame, &mut symbols);
        self.draw_added(canvas, added_area, &frame, &mut symbols);
        let mut neighbours = frame.grid.cells.windows(2);
        if neighbours.any(|pair| pair[0].columns.end < pair[1].columns.start) {
            symbols.insert(Symbol::Gap);
        }
        canvas.render(key::legend(&symbols, frame.sizes), pane);
    }
}
