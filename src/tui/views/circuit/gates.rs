//! The gates of a lattice, and the wire from an output down to its gate.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::widgets::Widget;

use crate::bits::Bits;
use crate::engine::contraction::{Gate, Lattice, Stage};
use crate::time::{Position, Run};
use crate::tui::area::{columns_from, row, rows};
use crate::tui::pen::Pen;
use crate::tui::strip::Strip;
use crate::tui::theme::{GOOD, HOT, MUTED, PLAIN};

/// A level has a row of wires over a row of gates.
pub const LEVEL_HEIGHT: usize = 2;

/// The symbol of the gates of `stage`.
pub fn gate_symbol(stage: &Stage) -> &'static str {
    if stage.is_or() { "∨" } else { "∧" }
}

/// As many levels of a lattice as fit, from the inputs up.
pub struct Gates<'a> {
    pub strip: Strip,
    pub lattice: &'a Lattice<'a>,
    pub input: &'a Bits,
    /// The gate that the selected output reads. It is lit, with all the gates under it.
    pub cone: Option<Gate>,
}

impl Gates<'_> {
    /// The gate at `height` above `position`. At height 1, that is the input itself.
    fn gate(&self, position: Position, height: usize) -> Option<Gate> {
        let input = (height == 1).then_some(Gate(Run::at(position)));
        self.lattice.gate(position, height).or(input)
    }

    fn is_lit(&self, gate: Gate) -> bool {
        self.cone.is_some_and(|cone| gate.is_under(cone))
    }

    /// Draws `gate` on the first row of `area`, and the wires to its operands on the second.
    fn draw_gate(&self, buffer: &mut Buffer, area: Rect, middle: usize, gate: Gate) {
        let value = self.lattice.value(gate, self.input);
        let is_lit = self.is_lit(gate);
        let is_input = gate.operands().is_none();
        let symbol = if is_input {
            ""
        } else {
            gate_symbol(self.lattice.stage)
        };
        let style = if is_lit {
            HOT.reversed()
        } else if value {
            GOOD.bold()
        } else {
            PLAIN
        };
        let end = buffer.put(area, middle, &format!("{symbol}{}", u8::from(value)), style);

        let wire_style = if is_lit { HOT } else { MUTED };
        let feeds_output = self.lattice.taps().any(|tap| tap == gate);
        if feeds_output && middle > 0 {
            buffer.put(area, middle - 1, "[", wire_style);
            buffer.put(area, end, "]", wire_style);
        }
        if is_input {
            return;
        }

        // One operand is straight below. The other is one cell on in the operator's direction.
        let wires = row(area, 1);
        buffer.put(wires, middle, if is_lit { "┃" } else { "│" }, wire_style);
        let cell_width = self.strip.cell_width;
        if self.lattice.stage.until.direction.is_future() {
            buffer.put(wires, middle + cell_width.div_ceil(2), "╲", wire_style);
        } else if let Some(column) = middle.checked_sub(cell_width / 2) {
            buffer.put(wires, column, "╱", wire_style);
        }
    }
}

impl Widget for Gates<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let area = self.strip.within(area);
        let levels = usize::from(area.height) / LEVEL_HEIGHT;
        for cell in self.strip.cells() {
            let position = cell.first_position();
            let middle = self.strip.middle_from(cell.column);
            for height in 1..=levels {
                let Some(gate) = self.gate(position, height) else {
                    continue;
                };
                let top = LEVEL_HEIGHT * (levels - height) + 1;
                self.draw_gate(buffer, rows(area, top, LEVEL_HEIGHT), middle, gate);

                let is_cut_off = height == levels && self.gate(position, height + 1).is_some();
                if is_cut_off {
                    let style = if self.is_lit(gate) { HOT } else { MUTED };
                    buffer.put(area, middle, "┊", style);
                }
            }
        }
    }
}

/// The wire from an output to its gate. Its area is that of the gates, and one row above.
pub struct OutputWire {
    pub output_column: usize,
    pub gate_column: usize,
    pub gate_height: usize,
}

impl Widget for OutputWire {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let from = self.output_column;
        let to = self.gate_column;
        let across = "━".repeat(from.abs_diff(to).saturating_sub(1));
        let bend = if from < to {
            format!("┗{across}┓")
        } else if to < from {
            format!("┏{across}┛")
        } else {
            "┃".to_owned()
        };
        buffer.put(area, from.min(to), &bend, HOT);

        // On its way down it covers the wires of the taller gates in its column, but not the gates.
        let rows_to_inputs = LEVEL_HEIGHT * self.gate_height - 1;
        let gate_row = usize::from(area.height).saturating_sub(rows_to_inputs);
        for index in 1..gate_row {
            let place = columns_from(row(area, index), to);
            let is_row_of_wires = index % LEVEL_HEIGHT == 1;
            let cell = buffer.cell(place.as_position());
            if is_row_of_wires || cell.is_none_or(|cell| cell.symbol() == " ") {
                buffer.put(place, 0, "┃", HOT);
            }
        }
    }
}
