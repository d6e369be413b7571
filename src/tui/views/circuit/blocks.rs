//! The Circuit view of a circuit file: the gates, beside their blocks on the trace, layer by layer.

use ratatui::layout::Rect;
use ratatui::style::Style;

use crate::circuit::Reduction;
use crate::text::clip;
use crate::time::{Position, Run};
use crate::tui::action::{Action, CircuitAction};
use crate::tui::analysis::Analysis;
use crate::tui::canvas::{Canvas, REST, Scrolled, columns, row, rows};
use crate::tui::session::Session;
use crate::tui::theme::{GOOD, HOT, KEY, MUTED, PLAIN};
use crate::tui::widgets::Strip;

/// A layer's gates, their values, and the wires to the layer below.
const LAYER_ROWS: usize = 3;

struct Layers<'a> {
    analysis: &'a Analysis,
    reduction: &'a Reduction,
    selected: usize,
    cursor: Position,
}

impl Layers<'_> {
    /// A layer's value at a position, as the formula's own subformula for that layer has it.
    fn value(&self, layer: usize, index: usize) -> Option<bool> {
        let is_intact = self
            .analysis
            .formula()
            .has_shape_of(&self.reduction.formula);
        is_intact.then(|| {
            self.analysis
                .truth(self.reduction.layer_nodes[layer])
                .value
                .get(index)
        })
    }

    /// The gate of `layer` whose block holds the cursor.
    fn at_cursor(&self, layer: usize) -> usize {
        self.reduction.blocks[layer].partition_point(|block| block.last < self.cursor)
    }

    fn style(&self, layer: usize, gate: usize) -> Style {
        let own = self.at_cursor(self.selected);
        match self.value(layer, self.reduction.blocks[layer][gate].first.index()) {
            _ if (layer, gate) == (self.selected, own) => KEY.reversed(),
            _ if layer + 1 == self.selected
                && self.reduction.circuit.layers[self.selected][own]
                    .inputs
                    .contains(&gate) =>
            {
                HOT
            }
            Some(true) => GOOD,
            _ => PLAIN,
        }
    }

    /// The gates of `layer` that are in view, each with the columns of its block.
    fn in_view(
        &self,
        layer: usize,
        strip: Strip,
    ) -> impl Iterator<Item = (usize, std::ops::Range<usize>)> + '_ {
        let (blocks, shown) = (&self.reduction.blocks[layer], strip.indices());
        let first = blocks.partition_point(|block| block.last.index() < shown.start);
        let visible = blocks
            .iter()
            .enumerate()
            .skip(first)
            .take_while(move |(_, block)| block.first.index() < shown.end);
        visible.map(move |(gate, block)| {
            let column = |index: usize| {
                (index.clamp(strip.first, strip.indices().end) - strip.first) * strip.cell
            };
            (
                gate,
                column(block.first.index())..column(block.last.number()),
            )
        })
    }

    fn draw_gates(&self, canvas: &mut Canvas<'_>, area: Rect, strip: Strip, layer: usize) {
        let (area, gates, blocks) = (
            strip.within(area),
            &self.reduction.circuit.layers[layer],
            &self.reduction.blocks,
        );
        for (gate, span) in self.in_view(layer, strip) {
            let (own, block, room) = (
                &gates[gate],
                blocks[layer][gate],
                span.len().saturating_sub(1),
            );
            let value = self
                .value(layer, block.first.index())
                .map_or("?".to_owned(), |value| u8::from(value).to_string());
            let texts = [
                format!("{} {} = {value}", own.name, own.kind.name()),
                format!("{} {}", own.name, own.kind.name()),
                format!("{}={value}", own.name),
            ];
            let text = texts
                .iter()
                .find(|text| text.chars().count() <= room)
                .unwrap_or(&own.name);
            let middle = span.start + room / 2;
            canvas.put_centred(
                row(area, 0),
                middle,
                &clip(text, room),
                self.style(layer, gate),
            );
            // A gate's block overlaps exactly those of its inputs, so each wire can run straight down.
            let overlap = |input: usize| Run {
                first: block.first.max(blocks[layer - 1][input].first),
                last: block.last.min(blocks[layer - 1][input].last),
            };
            let wires: Vec<usize> = own
                .inputs
                .clone()
                .filter_map(|input| {
                    strip.middle((overlap(input).first.index() + overlap(input).last.index()) / 2)
                })
                .collect();
            let style = if self.style(layer, gate) == KEY.reversed() {
                HOT
            } else {
                MUTED
            };
            if let (Some(&first), Some(&last)) = (wires.first(), wires.last()) {
                let (left, right) = (first.min(middle), last.max(middle));
                for column in left..=right {
                    let glyphs = [
                        ["─", "┬", "┴", "┼"],
                        ["─", "╭", "╰", "├"],
                        ["─", "╮", "╯", "┤"],
                        ["│"; 4],
                    ];
                    let (end, joins) = (
                        usize::from(column == left) + 2 * usize::from(column == right),
                        usize::from(wires.contains(&column)) + 2 * usize::from(column == middle),
                    );
                    canvas.put(row(area, 1), column, glyphs[end][joins], style);
                }
                for column in wires {
                    canvas.put(row(area, 2), column, "│", style);
                }
            }
        }
    }

    fn draw_blocks(&self, canvas: &mut Canvas<'_>, area: Rect, strip: Strip, layer: usize) {
        for (gate, span) in self.in_view(layer, strip) {
            let (name, room) = (
                &self.reduction.circuit.layers[layer][gate].name,
                span.len().saturating_sub(2),
            );
            let text = if room > 0 {
                format!("╭{:─^room$}╮", clip(name, room))
            } else {
                clip(name, span.len()).into_owned()
            };
            canvas.put(
                columns(strip.within(row(area, 0)), span.start, span.len()),
                0,
                &text,
                self.style(layer, gate).not_reversed(),
            );
        }
        strip.texts(canvas, row(area, 1), |range| {
            let (value, is_selected) = (
                self.value(layer, range.start),
                layer == self.selected && range.start == self.cursor.index(),
            );
            let style = if is_selected {
                KEY.reversed()
            } else if value == Some(true) {
                GOOD.bold()
            } else {
                MUTED
            };
            (
                value.map_or("?".to_owned(), |value| u8::from(value).to_string()),
                style,
            )
        });
    }
}

pub fn draw(
    canvas: &mut Canvas<'_>,
    area: Rect,
    session: &Session,
    analysis: &Analysis,
    reduction: &Reduction,
    selected: usize,
) {
    let layers = Layers {
        analysis,
        reduction,
        selected,
        cursor: session.cursor.position,
    };
    let (count, half) = (reduction.blocks.len(), usize::from(area.width) / 2);
    let upper = rows(
        area,
        0,
        usize::from(area.height)
            .saturating_sub(5)
            .min(count * LAYER_ROWS + 4),
    );
    let (circuit, trace) = (
        canvas.pane(columns(upper, 0, half), "Circuit"),
        canvas.pane(columns(upper, half, REST), "Blocks on the trace"),
    );
    let (zoom, cursor) = (
        session.zoom.map(|zoom| zoom.min(4)),
        session.cursor.position,
    );
    let blocks = Strip::following(
        canvas,
        columns(trace, 4, REST),
        reduction.positions,
        zoom,
        cursor,
    );
    let gates = blocks.moved_to(circuit.x + 2);
    blocks.labels(canvas, row(trace, 0), cursor, |position| {
        position.to_string()
    });
    let from_top = (count - 1 - selected) * LAYER_ROWS;
    let shown = canvas.scroll(
        Scrolled::Layers,
        rows(trace, 1, REST),
        from_top..from_top + 2 * LAYER_ROWS - 1,
        count * LAYER_ROWS - 1,
    );
    for place in shown.start.div_ceil(LAYER_ROWS)..shown.end.div_ceil(LAYER_ROWS) {
        let (layer, at) = (count - 1 - place, 1 + place * LAYER_ROWS - shown.start);
        layers.draw_gates(canvas, rows(circuit, at, LAYER_ROWS), gates, layer);
        layers.draw_blocks(canvas, rows(trace, at, LAYER_ROWS), blocks, layer);
        canvas.put(
            row(trace, at + 1),
            0,
            &format!("r{layer}"),
            if layer == selected { KEY } else { MUTED },
        );
        [circuit, trace].iter().for_each(|pane| {
            canvas.on_click(
                rows(*pane, at, LAYER_ROWS),
                Action::Circuit(CircuitAction::SelectLayer(layer)),
            )
        });
    }
    blocks.on_click(canvas, row(trace, 0), None);

    let (place, formula) = (layers.at_cursor(selected), &reduction.formula);
    let (gate, block) = (
        &reduction.circuit.layers[selected][place],
        reduction.blocks[selected][place],
    );
    let inside = canvas.pane(
        rows(area, upper.height.into(), REST),
        &format!("Layer {selected} of {}", count - 1),
    );
    let role = match selected.checked_sub(1) {
        None => {
            "The vector r0 is the column `inputs`, which has each input gate's value on its block."
                .to_owned()
        }
        Some(below) => {
            let context = formula.context(
                reduction.layer_nodes[selected],
                Some(reduction.layer_nodes[below]),
                2 * usize::from(inside.width).saturating_sub(20),
            );
            format!("With r{below} for •, the layer's contexts give r{selected} = `{context}`.")
        }
    };
    let text = format!(
        "Gate `{}` ({}) owns the block {block}. {role} Press `1` to contract the whole formula.",
        gate.name,
        gate.kind.name()
    );
    canvas.paragraph(inside, &text, PLAIN);
}
