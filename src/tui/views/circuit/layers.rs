//! One layer of a circuit file, drawn as gates with their wires, or as blocks on the trace.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;

use crate::circuit::Reduction;
use crate::text::clip;
use crate::time::Position;
use crate::tui::analysis::Analysis;
use crate::tui::area::{columns, row, rows_from};
use crate::tui::canvas::Canvas;
use crate::tui::pen::Pen;
use crate::tui::strip::Strip;
use crate::tui::theme::{GOOD, HOT, MUTED, PLAIN, SELECTED};
use crate::tui::widgets::{CellTexts, Point, Stroke, Weight, Wires, digit};

/// A gate, by its layer and its place in that layer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct GateId {
    pub layer: usize,
    pub index: usize,
}

/// A gate that is in view, with the columns of its block.
struct VisibleGate {
    id: GateId,
    columns: Range<usize>,
}

/// The layers of a circuit, with the selection in them.
pub struct Layers<'a> {
    analysis: &'a Analysis,
    reduction: &'a Reduction,
    cursor: Position,
    /// The gate of the selected layer whose block holds the cursor.
    pub selected: GateId,
}

impl<'a> Layers<'a> {
    pub fn new(
        analysis: &'a Analysis,
        reduction: &'a Reduction,
        layer: usize,
        cursor: Position,
    ) -> Self {
        let index = reduction.blocks[layer].partition_point(|block| block.last < cursor);
        Self {
            analysis,
            reduction,
            cursor,
            selected: GateId { layer, index },
        }
    }

    /// The value of a layer's own subformula, unless an edit has changed the formula's shape.
    fn value(&self, layer: usize, position: Position) -> Option<bool> {
        if !self
            .analysis
            .formula()
            .has_shape_of(&self.reduction.formula)
        {
            return None;
        }
        let node = self.reduction.layer_nodes[layer];
        Some(self.analysis.evaluated.value(node, position))
    }

    fn gate_value(&self, id: GateId) -> Option<bool> {
        self.value(id.layer, self.reduction.blocks[id.layer][id.index].first)
    }

    fn feeds_selected(&self, id: GateId) -> bool {
        let selected = &self.reduction.circuit.layers[self.selected.layer][self.selected.index];
        id.layer + 1 == self.selected.layer && selected.inputs.contains(&id.index)
    }

    fn style(&self, id: GateId) -> Style {
        if id == self.selected {
            SELECTED
        } else if self.feeds_selected(id) {
            HOT
        } else if self.gate_value(id) == Some(true) {
            GOOD
        } else {
            PLAIN
        }
    }

    fn visible_gates(&self, layer: usize, strip: Strip) -> Vec<VisibleGate> {
        let blocks = &self.reduction.blocks[layer];
        let shown = strip.indices();
        let first = blocks.partition_point(|block| block.last.index() < shown.start);
        let end = blocks.partition_point(|block| block.first.index() < shown.end);
        let column = |index: usize| {
            let cell = index.clamp(shown.start, shown.end) - shown.start;
            cell * strip.cell_width
        };

        let mut gates = Vec::new();
        for (index, block) in blocks.iter().enumerate().take(end).skip(first) {
            let indices = block.indices();
            gates.push(VisibleGate {
                id: GateId { layer, index },
                columns: column(indices.start)..column(indices.end),
            });
        }
        gates
    }

    /// Draws the gates of `layer` on the first row of `area`, and their wires under them.
    pub fn draw_gates(&self, canvas: &mut Canvas<'_>, area: Rect, strip: Strip, layer: usize) {
        let area = strip.within(area);
        for gate in self.visible_gates(layer, strip) {
            let room = gate.columns.len().saturating_sub(1);
            let middle = gate.columns.start + room / 2;
            let label = self.gate_label(gate.id, room);
            let gate_style = self.style(gate.id);
            // A gate is as wide as its block, so that every wire from above meets it.
            let bar = "─".repeat(room);
            canvas.put(area, gate.columns.start, &bar, gate_style.not_reversed());
            canvas.put_centred(area, middle, &clip(&label, room), gate_style);

            let wires = self.wire_columns(gate.id, strip);
            let style = if gate.id == self.selected { HOT } else { MUTED };
            draw_wires(canvas, rows_from(area, 1), middle, &wires, style);
        }
    }

    /// The gate's name, with as much of its kind and its value as fits in `room` columns.
    fn gate_label(&self, id: GateId, room: usize) -> String {
        let gate = &self.reduction.circuit.layers[id.layer][id.index];
        let name = &gate.name;
        let kind = gate.kind.name();
        let value = value_text(self.gate_value(id)).content;
        let labels = [
            format!("{name} {kind} = {value}"),
            format!("{name} {kind}={value}"),
            format!("{name}={value}"),
        ];
        let fitting = labels
            .into_iter()
            .find(|label| label.chars().count() <= room);
        fitting.unwrap_or_else(|| name.clone())
    }

    /// The columns in view of the wires to a gate's inputs, from left to right.
    ///
    /// A gate's block overlaps exactly those of its inputs, so each wire can run straight down.
    fn wire_columns(&self, id: GateId, strip: Strip) -> Vec<usize> {
        let blocks = &self.reduction.blocks;
        let own = blocks[id.layer][id.index];
        let mut columns = Vec::new();
        for input in self.reduction.circuit.layers[id.layer][id.index]
            .inputs
            .clone()
        {
            let below = blocks[id.layer - 1][input];
            let first = own.first.max(below.first).index();
            let last = own.last.min(below.last).index();
            columns.extend(strip.middle((first + last) / 2));
        }
        columns
    }

    /// Draws the blocks of `layer` on the first row of `area`, and its values on the second.
    pub fn draw_blocks(&self, canvas: &mut Canvas<'_>, area: Rect, strip: Strip, layer: usize) {
        for gate in self.visible_gates(layer, strip) {
            let name = &self.reduction.circuit.layers[layer][gate.id.index].name;
            let width = gate.columns.len();
            let text = match width.saturating_sub(2) {
                0 => clip(name, width).into_owned(),
                inner => format!("╭{:─^inner$}╮", clip(name, inner)),
            };
            let block_area = columns(strip.within(area), gate.columns.start, width);
            canvas.put(block_area, 0, &text, self.style(gate.id).not_reversed());
        }

        let values = CellTexts::new(strip, |cell| {
            let span = value_text(self.value(layer, cell.first_position()));
            if layer == self.selected.layer && cell.contains(self.cursor) {
                span.style(SELECTED)
            } else {
                span
            }
        });
        canvas.render(values, row(area, 1));
    }
}

fn value_text(value: Option<bool>) -> Span<'static> {
    match value {
        Some(value) => digit(value),
        None => Span::styled("?", MUTED),
    }
}

/// Draws the wires that fan out from the column of a `gate` to `columns` at the bottom of `area`.
fn draw_wires(canvas: &mut Canvas<'_>, area: Rect, gate: usize, columns: &[usize], style: Style) {
    let height = usize::from(area.height);
    let stroke = Stroke::new(Weight::Light, style);
    let top = Point::new(gate, 0);
    let fork = Point::new(gate, height.saturating_sub(1) / 2);
    let mut wires = Wires::default();
    for &column in columns {
        wires.add_tick_up(top, stroke);
        wires.add(&[top, fork, Point::new(column, height)], stroke);
    }
    canvas.render(wires, area);
}
