//! The gates of a lattice, and the wires from the outputs down to them.
//!
//! A gate stands over its first input, or over its last for the past. One operand is straight
//! below it, and the other is one cell on. The gate of an output is usually the top of its column.
//! If it is not, its wire comes down in a lane beside the column.

use ratatui::layout::Rect;

use super::gate_size::{GateSize, MAX_LEVEL_HEIGHT, MIN_LEVEL_HEIGHT};
use super::routing::{Ends, route};
use crate::bits::Bits;
use crate::engine::contraction::{Gate, Lattice, Stage, StageOutput};
use crate::time::{Position, Run};
use crate::tui::area::row;
use crate::tui::canvas::Canvas;
use crate::tui::pen::{Pen, width};
use crate::tui::strip::Strip;
use crate::tui::theme::{GOOD, HOT, MUTED, PLAIN, TRANSDUCER};
use crate::tui::widgets::{Point, Stroke, Weight, Wires};

/// In a narrower cell, a gate's symbol and its value have no blank between them.
const SPACED_CELL_WIDTH: usize = 6;

const LIT: Stroke = Stroke::new(Weight::Heavy, HOT);
const UNLIT: Stroke = Stroke::new(Weight::Light, MUTED);
const OUTPUT_WIRE: Stroke = Stroke::new(Weight::Light, TRANSDUCER);

/// The symbol of the gates of `stage`.
pub fn gate_symbol(stage: &Stage) -> &'static str {
    if stage.is_or() { "∨" } else { "∧" }
}

/// The part of a lattice that is in view. Its columns count from the left edge of `area`.
pub struct GatesPane<'a> {
    pub area: Rect,
    pub outputs: Strip,
    pub inputs: Strip,
    pub lattice: &'a Lattice<'a>,
    pub input: &'a Bits,
    pub cursor: Position,
    /// The gate that the selected output reads. It is lit, with all the gates under it.
    pub cone: Option<Gate>,
}

/// The wire of one output.
struct OutputWire {
    output: Position,
    gate: Gate,
    /// Its column at the top and after each row of the routing.
    columns: Vec<usize>,
}

/// How the rows are shared among the outputs' wires and the levels.
pub struct Fit {
    wires: Vec<OutputWire>,
    /// Whether there was room only for the wire of the selected output.
    pub has_one_wire: bool,
    /// The levels that are drawn, with that of the inputs.
    pub levels: usize,
    pub tallest: usize,
    level_height: usize,
    size: GateSize,
}

impl GatesPane<'_> {
    /// The largest drawing that has every level and every wire, or else as much as fits.
    pub fn fit(&self) -> Fit {
        let height = usize::from(self.area.height);
        let tallest = self.lattice.taps().map(Gate::height).max().unwrap_or(1);
        let cell_width = self.inputs.cell_width;
        let highest = (cell_width * 2 / 3).clamp(MIN_LEVEL_HEIGHT, MAX_LEVEL_HEIGHT);
        for level_height in (MIN_LEVEL_HEIGHT..=highest).rev() {
            let size = GateSize::fitting(cell_width, level_height);
            let needed = (tallest - 1) * level_height + 2 * size.border + 2;
            if let Some(wires) = self.wires(None, size, height.saturating_sub(needed)) {
                return Fit {
                    wires,
                    has_one_wire: false,
                    levels: tallest,
                    tallest,
                    level_height,
                    size,
                };
            }
        }

        let size = GateSize::BARE;
        let all_wires = self.wires(None, size, height / 3);
        let has_one_wire = all_wires.is_none();
        let wires = all_wires.or_else(|| self.wires(Some(self.cursor), size, 1));
        let wires = wires.unwrap_or_default();
        let routing_rows = wires.first().map_or(0, |wire| wire.columns.len() - 1);
        let room = height.saturating_sub(routing_rows);
        Fit {
            wires,
            has_one_wire,
            levels: tallest.min(room / MIN_LEVEL_HEIGHT).max(1),
            tallest,
            level_height: (room / tallest).clamp(MIN_LEVEL_HEIGHT, highest),
            size,
        }
    }

    /// The middle column of the cell of `position` in `strip`.
    fn middle(&self, strip: Strip, position: Position) -> Option<usize> {
        let offset = usize::from(strip.x.saturating_sub(self.area.x));
        Some(offset + strip.middle(position.index())?)
    }

    /// `column` moved towards the operand that is not straight below a gate.
    fn onwards(&self, column: usize, by: usize) -> usize {
        let direction = self.lattice.stage.until.direction;
        direction.pick(column + by, column.saturating_sub(by))
    }

    /// `column` moved the other way.
    fn backwards(&self, column: usize, by: usize) -> usize {
        let direction = self.lattice.stage.until.direction;
        direction.pick(column.saturating_sub(by), column + by)
    }

    /// The wires of the outputs whose gates are in view, or of `only` one, if they fit in `rows`.
    fn wires(
        &self,
        only: Option<Position>,
        size: GateSize,
        rows: usize,
    ) -> Option<Vec<OutputWire>> {
        let first_lane = size.reach + 1;
        let lanes = self.inputs.cell_width.saturating_sub(2 * size.reach + 1);
        let mut wires = Vec::new();
        let mut ends = Vec::new();
        for &(output, reads) in &self.lattice.outputs {
            let StageOutput::Window(run) = reads else {
                continue;
            };
            let gate = Gate(run);
            let from = self.middle(self.outputs, output);
            let middle = self.middle(self.inputs, self.lattice.column(gate));
            let (Some(from), Some(middle)) = (from, middle) else {
                continue;
            };
            let to = match self.taps_above(gate) {
                _ if only.is_some_and(|only| only != output) => continue,
                0 => middle,
                _ if only.is_some() => self.backwards(middle, first_lane),
                above if above <= lanes => self.backwards(middle, first_lane + above - 1),
                _ => return None,
            };
            ends.push(Ends { from, to });
            wires.push(OutputWire {
                output,
                gate,
                columns: Vec::new(),
            });
        }
        let gap = (self.inputs.cell_width / 3).max(1);
        for (wire, columns) in wires.iter_mut().zip(route(&ends, gap, rows)?) {
            wire.columns = columns;
        }
        Some(wires)
    }

    /// How many other gates of outputs stand above `gate` in its column.
    fn taps_above(&self, gate: Gate) -> usize {
        let column = self.lattice.column(gate);
        let is_above =
            |tap: &Gate| self.lattice.column(*tap) == column && tap.height() > gate.height();
        let mut taps: Vec<Gate> = self.lattice.taps().filter(is_above).collect();
        taps.dedup();
        taps.len()
    }

    /// The gate at `height` above `position`. At height 1, that is the input itself.
    fn gate(&self, position: Position, height: usize) -> Option<Gate> {
        let input = (height == 1).then_some(Gate(Run::at(position)));
        self.lattice.gate(position, height).or(input)
    }

    fn stroke(&self, gate: Gate) -> Stroke {
        if self.cone.is_some_and(|cone| gate.is_under(cone)) {
            LIT
        } else {
            UNLIT
        }
    }

    /// The row of the labels of the gates at `height`.
    pub fn row_of(&self, height: usize, fit: &Fit) -> usize {
        let above_bottom = (height - 1) * fit.level_height + fit.size.border + 1;
        usize::from(self.area.height).saturating_sub(above_bottom)
    }

    pub fn draw(&self, canvas: &mut Canvas<'_>, fit: &Fit) {
        let mut placed = Vec::new();
        for cell in self.inputs.cells() {
            let position = cell.first_position();
            for height in 1..=fit.levels {
                if let Some(gate) = self.gate(position, height)
                    && let Some(column) = self.middle(self.inputs, position)
                {
                    placed.push((gate, Point::new(column, self.row_of(height, fit))));
                }
            }
        }

        let mut wires = Wires::default();
        for &(gate, place) in &placed {
            self.add_gate(&mut wires, gate, place, fit);
        }
        for wire in &fit.wires {
            self.add_output_wire(&mut wires, wire, fit);
        }
        canvas.render(wires, self.area);
        for (gate, place) in placed {
            self.draw_label(canvas, gate, place, fit);
        }
    }

    /// Adds the box of `gate`, and the wires to its two operands.
    fn add_gate(&self, wires: &mut Wires, gate: Gate, place: Point, fit: &Fit) {
        let stroke = self.stroke(gate);
        let Point { column, row } = place;
        if fit.size.border > 0 {
            let top_left = Point::new(column.saturating_sub(fit.size.reach), row.saturating_sub(1));
            wires.add_frame(
                top_left,
                Point::new(column + fit.size.reach, row + 1),
                stroke,
            );
        }
        if gate.operands().is_none() {
            return;
        }
        let top = row + fit.size.border;
        let bottom = row + fit.level_height - fit.size.border;
        wires.add(
            &[Point::new(column, top), Point::new(column, bottom)],
            stroke,
        );

        let exit = self.onwards(column, fit.size.port);
        let entry = self.onwards(column, self.inputs.cell_width - fit.size.port);
        let across = self.crossing_row(gate.height() - 1, fit);
        let mut corners = vec![Point::new(exit, top), Point::new(exit, across)];
        let inputs = self.inputs.indices();
        let direction = self.lattice.stage.until.direction;
        let outermost = direction.pick(inputs.end - 1, inputs.start);
        if self.lattice.column(gate).index() == outermost {
            corners.push(Point::new(self.onwards(exit, 1), across));
        } else {
            corners.push(Point::new(entry, bottom));
        }
        wires.add(&corners, stroke);
    }

    /// The row above the gates at `height` in which wires come across to them.
    fn crossing_row(&self, height: usize, fit: &Fit) -> usize {
        let between = fit.level_height - 2 * fit.size.border - 1;
        let row = self.row_of(height, fit);
        row.saturating_sub(fit.size.border + between.div_ceil(2))
    }

    /// A wire to a gate that is too high to be drawn ends just above the highest level.
    fn add_output_wire(&self, wires: &mut Wires, wire: &OutputWire, fit: &Fit) {
        let stroke = if wire.output == self.cursor {
            LIT
        } else {
            OUTPUT_WIRE
        };
        let mut corners = Vec::new();
        for (row, pair) in wire.columns.windows(2).enumerate() {
            corners.extend([Point::new(pair[0], row), Point::new(pair[1], row)]);
        }
        let (Some(&first), Some(&last)) = (corners.first(), corners.last()) else {
            return;
        };
        wires.add_tick_up(first, stroke);

        let lane = last.column;
        let height = wire.gate.height();
        let middle = self.middle(self.inputs, self.lattice.column(wire.gate));
        let middle = middle.unwrap_or(lane);
        if height > fit.levels {
            let cut_row = self.row_of(fit.levels, fit).saturating_sub(1);
            corners.push(Point::new(lane, cut_row));
        } else {
            let gate_top = self.row_of(height, fit).saturating_sub(fit.size.border);
            let mut entry = middle;
            if lane != middle {
                corners.push(Point::new(lane, self.crossing_row(height, fit)));
                entry = self.backwards(middle, fit.size.port);
            }
            corners.push(Point::new(entry, gate_top));
        }
        wires.add(&corners, stroke);
    }

    /// A gate's symbol and value, with the run of its inputs if its box has room.
    fn label(&self, gate: Gate, value: bool, size: GateSize) -> String {
        let digit = u8::from(value);
        if gate.operands().is_none() {
            return format!(" {digit} ");
        }
        let symbol = gate_symbol(self.lattice.stage);
        let named = format!("{symbol} {} = {digit}", gate.0);
        if width(&named) < 2 * size.reach {
            named
        } else if self.inputs.cell_width >= SPACED_CELL_WIDTH {
            format!("{symbol} {digit}")
        } else {
            format!("{symbol}{digit}")
        }
    }

    fn draw_label(&self, canvas: &mut Canvas<'_>, gate: Gate, place: Point, fit: &Fit) {
        let value = self.lattice.value(gate, self.input);
        let text = self.label(gate, value, fit.size);
        let stroke = self.stroke(gate);
        let style = if stroke.weight == Weight::Heavy {
            HOT.reversed()
        } else if value {
            GOOD.bold()
        } else {
            PLAIN
        };
        let start = place.column.saturating_sub(width(&text) / 2);
        canvas.put(row(self.area, place.row), start, &text, style);

        let taller = self.gate(self.lattice.column(gate), gate.height() + 1);
        if gate.height() == fit.levels
            && let Some(taller) = taller
            && let Some(above) = place.row.checked_sub(1)
        {
            let style = self.stroke(taller).style;
            canvas.put(row(self.area, above), place.column, "┆", style);
        }
    }
}
