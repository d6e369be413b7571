//! The Circuit view of a circuit file: the gates, beside their blocks on the trace, layer by layer.

use std::ops::Range;

use ratatui::layout::{Layout, Rect};

use super::layers::{GateId, Layers};

use crate::circuit::Reduction;
use crate::time::Position;
use crate::tui::action::{Action, CircuitAction};
use crate::tui::analysis::Analysis;
use crate::tui::area::{REST, columns_from, length, row, rows, rows_from};
use crate::tui::canvas::{Canvas, ListId};
use crate::tui::panes::PaneId;
use crate::tui::pen::Pen;
use crate::tui::session::Session;
use crate::tui::strip::{Strip, ZOOM_DENSE};
use crate::tui::theme::{KEY, MUTED, PLAIN};
use crate::tui::widgets::{Labels, Pane, Prose};

const GATES: PaneId = PaneId("gates");
const BLOCKS: PaneId = PaneId("blocks");
const CAPTION: PaneId = PaneId("caption");

const LIST: ListId = ListId("layers");
/// A layer's gates, and two rows of wires to the layer below.
const MIN_LAYER_HEIGHT: usize = 3;
const MAX_LAYER_HEIGHT: usize = 15;
/// The layer of inputs has no wires: only its blocks and their values.
const INPUTS_HEIGHT: usize = 2;
const MAX_CELL_WIDTH: usize = 20;
/// The row of positions above the layers, and a blank one below them.
const LAYERS_MARGIN: usize = 2;
const MIN_CAPTION_HEIGHT: usize = 5;
/// The columns for the name of a layer's vector, to the left of its blocks.
const NAME_WIDTH: usize = 4;

/// The columns of each line of the caption that are kept for the words around a formula.
const CAPTION_WORDS_WIDTH: usize = 20;

pub fn draw(
    canvas: &mut Canvas<'_>,
    area: Rect,
    session: &Session,
    analysis: &Analysis,
    reduction: &Reduction,
    selected_layer: usize,
) {
    let count = reduction.blocks.len();
    let wanted = (count - 1) * MAX_LAYER_HEIGHT + INPUTS_HEIGHT + LAYERS_MARGIN + Pane::EXTRA_ROWS;
    let height = wanted.min(usize::from(area.height).saturating_sub(MIN_CAPTION_HEIGHT));
    let [upper, caption_pane] = Layout::vertical([length(height), REST]).areas(area);
    let half = length(usize::from(upper.width) / 2);
    let [left, right] = Layout::horizontal([half, half]).areas(upper);

    let layers = Layers::new(analysis, reduction, selected_layer, session.cursor.position);
    if let Some(pane) = canvas.place_pane(GATES, left) {
        let inside = Pane::new("Circuit").open(canvas, pane);
        let grid = Grid::new(canvas, inside, session, reduction, selected_layer);
        for layer in 0..count {
            if let Some(area) = grid.layer_area(canvas, layer) {
                layers.draw_gates(canvas, area, grid.strip, layer);
            }
        }
    }
    if let Some(pane) = canvas.place_pane(BLOCKS, right) {
        let inside = Pane::new("Blocks on the trace").open(canvas, pane);
        let grid = Grid::new(canvas, inside, session, reduction, selected_layer);
        draw_blocks(
            canvas,
            row(inside, 0),
            &grid,
            &layers,
            session.cursor.position,
        );
    }
    if let Some(pane) = canvas.place_pane(CAPTION, caption_pane) {
        draw_caption(canvas, pane, reduction, layers.selected);
    }
}

/// The columns of the positions and the rows of the layers, with the circuit's output on top.
///
/// The two panes have the same, so they scroll together.
struct Grid {
    strip: Strip,
    list: Rect,
    layer_count: usize,
    layer_height: usize,
    /// The rows in view.
    shown: Range<usize>,
}

impl Grid {
    fn new(
        canvas: &mut Canvas<'_>,
        inside: Rect,
        session: &Session,
        reduction: &Reduction,
        selected_layer: usize,
    ) -> Self {
        let strip_area = columns_from(inside, NAME_WIDTH);
        let zoom = session.zoom.map(|zoom| zoom.min(ZOOM_DENSE));
        let strip = Strip::filling(strip_area, reduction.positions, zoom, MAX_CELL_WIDTH);

        let list = rows_from(inside, 1);
        let layer_count = reduction.blocks.len();
        let gaps = (layer_count - 1).max(1);
        let share = usize::from(list.height).saturating_sub(INPUTS_HEIGHT) / gaps;
        let layer_height = share.clamp(MIN_LAYER_HEIGHT, MAX_LAYER_HEIGHT);
        // The layer under the selected one stays in view, since its gates are the inputs.
        let selected_top = (layer_count - 1 - selected_layer) * layer_height;
        let wanted = selected_top..selected_top + layer_height + INPUTS_HEIGHT;
        let total = (layer_count - 1) * layer_height + INPUTS_HEIGHT;
        Self {
            strip: canvas.scroll_strip(strip, session.cursor.position),
            list,
            layer_count,
            layer_height,
            shown: canvas.scroll_list(LIST, list, wanted, total),
        }
    }

    /// The rows of `layer`, if it is in view. A click on them selects it.
    fn layer_area(&self, canvas: &mut Canvas<'_>, layer: usize) -> Option<Rect> {
        let top = (self.layer_count - 1 - layer) * self.layer_height;
        if !self.shown.contains(&top) {
            return None;
        }
        let area = rows(self.list, top - self.shown.start, self.layer_height);
        canvas.on_click(area, Action::Circuit(CircuitAction::SelectLayer(layer)));
        Some(area)
    }
}

fn draw_blocks(
    canvas: &mut Canvas<'_>,
    positions_line: Rect,
    grid: &Grid,
    layers: &Layers<'_>,
    cursor: Position,
) {
    canvas.render(Labels::positions(grid.strip, cursor), positions_line);
    canvas.on_click_cells(positions_line, grid.strip, None);
    for layer in 0..grid.layer_count {
        let Some(area) = grid.layer_area(canvas, layer) else {
            continue;
        };
        layers.draw_blocks(canvas, area, grid.strip, layer);
        let style = if layer == layers.selected.layer {
            KEY
        } else {
            MUTED
        };
        canvas.put(row(area, 1), 0, &format!("r{layer}"), style);
    }
}

/// Says what the selected gate and its layer are in the formula.
fn draw_caption(canvas: &mut Canvas<'_>, pane: Rect, reduction: &Reduction, selected: GateId) {
    let layer = selected.layer;
    let title = format!("Layer {layer} of {}", reduction.blocks.len() - 1);
    let inside = Pane::new(&title).open(canvas, pane);

    let gate = &reduction.circuit.layers[layer][selected.index];
    let name = &gate.name;
    let kind = gate.kind.name();
    let block = reduction.blocks[layer][selected.index];
    let formula_room = 2 * usize::from(inside.width).saturating_sub(CAPTION_WORDS_WIDTH);
    let role = layer_in_words(reduction, layer, formula_room);
    let text = format!(
        "Gate `{name}` ({kind}) owns the block {block}. {role} \
         Press `1` to contract the whole formula."
    );
    canvas.render(&Prose::new(text, PLAIN), inside);
}

fn layer_in_words(reduction: &Reduction, layer: usize, formula_room: usize) -> String {
    let Some(below) = layer.checked_sub(1) else {
        let text = "The vector r0 is the column `inputs`, \
            which has each input gate's value on its block.";
        return text.to_owned();
    };
    let nodes = &reduction.layer_nodes;
    let context = reduction
        .formula
        .context(nodes[layer], Some(nodes[below]), formula_room);
    format!("With r{below} for •, the layer's contexts give r{layer} = `{context}`.")
}
