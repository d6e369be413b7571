//! The Circuit view of a circuit file: the gates, beside their blocks on the trace, layer by layer.

use ratatui::layout::{Layout, Rect};

use super::layers::{GateId, Layers};
use crate::circuit::Reduction;
use crate::tui::action::{Action, CircuitAction};
use crate::tui::analysis::Analysis;
use crate::tui::area::{REST, columns_from, length, row, rows, rows_from};
use crate::tui::canvas::{Canvas, ListId};
use crate::tui::pen::Pen;
use crate::tui::session::Session;
use crate::tui::strip::{Strip, ZOOM_DENSE};
use crate::tui::theme::{KEY, MUTED, PLAIN};
use crate::tui::widgets::{Labels, Pane, Prose};

const LIST: ListId = ListId("layers");
/// A layer's gates, and two rows of wires to the layer below.
const LAYER_HEIGHT: usize = 3;
/// The row of positions above the layers, and a blank one below them.
const LAYERS_MARGIN: usize = 2;
const MIN_CAPTION_HEIGHT: usize = 5;
/// The columns for the name of a layer's vector, to the left of its blocks.
const NAME_WIDTH: usize = 4;
/// The columns to the left of the gates.
const GATES_INDENT: u16 = 2;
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
    let wanted = reduction.blocks.len() * LAYER_HEIGHT + LAYERS_MARGIN + Pane::EXTRA_ROWS;
    let height = wanted.min(usize::from(area.height).saturating_sub(MIN_CAPTION_HEIGHT));
    let [upper, caption_pane] = Layout::vertical([length(height), REST]).areas(area);

    let layers = Layers::new(analysis, reduction, selected_layer, session.cursor.position);
    draw_layers(canvas, upper, &layers, session, reduction);
    draw_caption(canvas, caption_pane, reduction, layers.selected);
}

/// Draws two panes that scroll together, with the circuit's output on top.
fn draw_layers(
    canvas: &mut Canvas<'_>,
    area: Rect,
    layers: &Layers<'_>,
    session: &Session,
    reduction: &Reduction,
) {
    let half = usize::from(area.width) / 2;
    let [left, right] = Layout::horizontal([length(half), REST]).areas(area);
    let gates_inside = Pane::new("Circuit").open(canvas, left);
    let blocks_inside = Pane::new("Blocks on the trace").open(canvas, right);
    let gates_list = rows_from(gates_inside, 1);
    let blocks_list = rows_from(blocks_inside, 1);

    let cursor = session.cursor.position;
    let zoom = session.zoom.map(|zoom| zoom.min(ZOOM_DENSE));
    let strip = Strip::new(
        columns_from(blocks_inside, NAME_WIDTH),
        reduction.positions,
        zoom,
    );
    let blocks_strip = canvas.scroll_strip(strip, cursor);
    let gates_strip = blocks_strip.moved_to(gates_inside.x + GATES_INDENT);
    let positions_line = row(blocks_inside, 0);
    canvas.render(Labels::positions(blocks_strip, cursor), positions_line);
    canvas.on_click_cells(positions_line, blocks_strip, None);

    // The layer under the selected one stays in view, since its gates are the inputs.
    let count = reduction.blocks.len();
    let top_of = |layer: usize| (count - 1 - layer) * LAYER_HEIGHT;
    let selected_top = top_of(layers.selected.layer);
    let wanted = selected_top..selected_top + 2 * LAYER_HEIGHT - 1;
    let shown = canvas.scroll_list(LIST, blocks_list, wanted, count * LAYER_HEIGHT - 1);

    for layer in (0..count).filter(|&layer| shown.contains(&top_of(layer))) {
        let top = top_of(layer) - shown.start;
        let gates_area = rows(gates_list, top, LAYER_HEIGHT);
        let blocks_area = rows(blocks_list, top, LAYER_HEIGHT);
        layers.draw_gates(canvas, gates_area, gates_strip, layer);
        layers.draw_blocks(canvas, blocks_area, blocks_strip, layer);

        let style = if layer == layers.selected.layer {
            KEY
        } else {
            MUTED
        };
        canvas.put(row(blocks_area, 1), 0, &format!("r{layer}"), style);
        let select = Action::Circuit(CircuitAction::SelectLayer(layer));
        canvas.on_click(gates_area, select);
        canvas.on_click(blocks_area, select);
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
