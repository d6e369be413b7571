//! The Circuit view of a transducer: one stage as the paper's planar lattice of gates.

use ratatui::layout::{Layout, Rect};
use ratatui::text::Span;

use super::chain;
use super::gates::{Fit, GatesPane, gate_symbol};

use super::stage::{ShownStage, selected_stage};
use crate::bits::Bits;
use crate::engine::contraction::{Gate, Known, Lattice, Stage, StageOutput};
use crate::formula::Formula;
use crate::time::{Position, Times};
use crate::tui::analysis::Analysis;
use crate::tui::area::{REST, columns, columns_from, length, row, rows_from};
use crate::tui::canvas::Canvas;
use crate::tui::pen::{Pen, width};
use crate::tui::session::Session;
use crate::tui::strip::{Strip, StripCell, ZOOM_MEDIUM, ZOOM_WIDE, fits_whole};
use crate::tui::theme::{HOT, MUTED, PLAIN, TRANSDUCER};
use crate::tui::widgets::{CellTexts, Labels, Legend, Pane, Prose, digit};

const NO_TRANSDUCER: &str = "This formula has no transducer: Boolean operators, `X` and `Y` \
    only make filters. Any of `F G O H U R S T W M` makes one; `e` edits the formula, and `L` \
    has the paper's figure.";

/// The columns for the names of the rows, with a blank after them.
const HEADINGS_WIDTH: usize = 12;
/// Above the gates: the positions, the outputs, and their windows.
const OUTPUTS_HEIGHT: usize = 3;
/// Below the gates: the positions, the times, and the operand that is known.
const INPUTS_HEIGHT: usize = 3;
const TITLE_FORMULA_WIDTH: usize = 60;
const MAX_CELL_WIDTH: usize = 24;

pub fn draw(canvas: &mut Canvas<'_>, pane: Rect, session: &Session, analysis: &Analysis) {
    let Some(shown) = selected_stage(session, analysis) else {
        let inside = Pane::new("Circuit").open(canvas, pane);
        canvas.render(&Prose::new(NO_TRANSDUCER, PLAIN), inside);
        return;
    };
    let contracted = &analysis.contracted;
    let formula = contracted.history.formula();
    let operator = shown.stage.operator;
    let context = formula.context(operator, Some(shown.input), TITLE_FORMULA_WIDTH);
    let inside = Pane::new(&format!("Circuit of {context}")).open(canvas, pane);
    chain::draw(canvas, row(inside, 0), contracted, operator, session.moment);

    let area = rows_from(inside, 1);
    let times = analysis.times();
    let cursor = session.cursor.position;
    let outputs = canvas.scroll_strip(strip(area, times.len(), session.zoom), cursor);
    let diagram = Diagram {
        shown: &shown,
        formula,
        times,
        input: &contracted.evaluated.truths[shown.input].value,
        lattice: Lattice::new(&shown.stage, times, outputs.indices()),
        outputs,
        cursor,
        selected: shown.stage.output(times, cursor),
    };
    let fit = diagram.draw(canvas, area);
    canvas.render(diagram.legend(&fit), pane);
}

/// The strip of the outputs. Its cells are never too narrow for a gate.
fn strip(area: Rect, len: usize, chosen_zoom: Option<usize>) -> Strip {
    let area = columns_from(area, HEADINGS_WIDTH);
    if let Some(zoom) = chosen_zoom {
        return Strip::new(area, len, Some(zoom.min(ZOOM_MEDIUM)));
    }
    if fits_whole(len, ZOOM_WIDE, area.width.into()) {
        Strip::filling(area, len, None, MAX_CELL_WIDTH)
    } else {
        Strip::new(area, len, Some(ZOOM_WIDE))
    }
}

fn draw_heading(canvas: &mut Canvas<'_>, line: Rect, text: &str) {
    canvas.put(columns(line, 0, HEADINGS_WIDTH - 1), 0, text, MUTED);
}

/// The part of a stage's lattice that feeds the outputs in view.
struct Diagram<'a> {
    shown: &'a ShownStage,
    formula: &'a Formula,
    times: &'a Times,
    input: &'a Bits,
    lattice: Lattice<'a>,
    outputs: Strip,
    cursor: Position,
    /// The output at the cursor.
    selected: StageOutput,
}

impl Diagram<'_> {
    fn stage(&self) -> &Stage {
        &self.shown.stage
    }

    /// The gate that the selected output reads, unless that output is constant.
    fn cone(&self) -> Option<Gate> {
        match self.selected {
            StageOutput::Window(run) => Some(Gate(run)),
            StageOutput::Constant(_) => None,
        }
    }

    fn value(&self, output: StageOutput) -> bool {
        match output {
            StageOutput::Constant(value) => value,
            StageOutput::Window(run) => self.lattice.value(Gate(run), self.input),
        }
    }

    fn output_in(&self, cell: &StripCell) -> StageOutput {
        let (_, output) = self.lattice.outputs[cell.indices.start - self.outputs.first];
        output
    }

    /// The strip of the inputs: that of the outputs, unless the selected one's gate is outside it.
    fn inputs(&self) -> Strip {
        let Some(cone) = self.cone() else {
            return self.outputs;
        };
        let gate_index = self.lattice.column(cone).index();
        if self.outputs.indices().contains(&gate_index) {
            return self.outputs;
        }
        // Most of the room goes to the side where the gate's inputs are.
        let capacity = self.outputs.capacity();
        let direction = self.stage().until.direction;
        let before_gate = direction.pick(capacity / 4, capacity * 3 / 4);
        self.outputs
            .starting_at(gate_index.saturating_sub(before_gate))
    }

    fn draw(&self, canvas: &mut Canvas<'_>, area: Rect) -> Fit {
        let layout = Layout::vertical([length(OUTPUTS_HEIGHT), REST, length(INPUTS_HEIGHT)]);
        let [outputs_area, gates_area, inputs_area] = layout.areas(area);
        let inputs = self.inputs();
        let gates = GatesPane {
            area: gates_area,
            outputs: self.outputs,
            inputs,
            lattice: &self.lattice,
            input: self.input,
            cursor: self.cursor,
            cone: self.cone(),
        };
        let fit = gates.fit();

        self.draw_outputs(canvas, outputs_area);
        draw_heading(canvas, row(gates_area, gates.row_of(1, &fit)), "input •");
        gates.draw(canvas, &fit);
        self.draw_inputs(canvas, inputs_area, inputs);
        canvas.on_click_cells(gates_area.union(inputs_area), inputs, None);
        fit
    }

    fn draw_outputs(&self, canvas: &mut Canvas<'_>, area: Rect) {
        draw_heading(canvas, row(area, 0), "position");
        canvas.render(Labels::positions(self.outputs, self.cursor), row(area, 0));

        draw_heading(canvas, row(area, 1), "output");
        let values = CellTexts::new(self.outputs, |cell| {
            let span = digit(self.value(self.output_in(cell)));
            if cell.contains(self.cursor) {
                span.style(HOT.reversed())
            } else {
                span
            }
        });
        canvas.render(values, row(area, 1));

        draw_heading(canvas, row(area, 2), "reads");
        let windows = CellTexts::new(self.outputs, |cell| {
            let style = if cell.contains(self.cursor) {
                HOT
            } else {
                TRANSDUCER
            };
            Span::styled(self.window_text(self.output_in(cell)), style)
        });
        canvas.render(windows, row(area, 2));
        canvas.on_click_cells(area, self.outputs, None);
    }

    /// What `output` reads, in as much detail as a cell has room for.
    fn window_text(&self, output: StageOutput) -> String {
        match output {
            StageOutput::Constant(true) => "⊤".to_owned(),
            StageOutput::Constant(false) => "⊥".to_owned(),
            StageOutput::Window(run) => [run.to_string(), format!("{}…", run.first)]
                .into_iter()
                .find(|text| width(text) < self.outputs.cell_width)
                .unwrap_or_else(|| "…".to_owned()),
        }
    }

    fn draw_inputs(&self, canvas: &mut Canvas<'_>, area: Rect, inputs: Strip) {
        draw_heading(canvas, row(area, 0), "position");
        canvas.render(Labels::positions(inputs, self.cursor), row(area, 0));
        draw_heading(canvas, row(area, 1), "time");
        canvas.render(Labels::times(inputs, self.cursor, self.times), row(area, 1));

        let (Known::Left(known) | Known::Right(known)) = &self.stage().known else {
            return;
        };
        let mut operands = self.formula[self.stage().operator].children();
        if let Some(operand) = operands.find(|&operand| operand != self.shown.input) {
            let name = self.formula.brief(operand, HEADINGS_WIDTH - 1);
            draw_heading(canvas, row(area, 2), &name);
        }
        let values = CellTexts::new(inputs, |cell| digit(known.get(cell.indices.start)));
        canvas.render(values, row(area, 2));
    }

    fn legend(&self, fit: &Fit) -> Legend {
        let mut legend = Legend::default();
        legend.add(self.selected_in_words(), HOT, "");
        if fit.levels < fit.tallest {
            let text = format!("{} of {} levels fit", fit.levels, fit.tallest);
            legend.add(text, PLAIN, "");
        }
        if fit.has_one_wire {
            legend.add("only this output's wire fits", PLAIN, "");
        }
        legend.add(gate_symbol(self.stage()), PLAIN, self.stage().gate_name());
        legend
    }

    fn selected_in_words(&self) -> String {
        let cursor = self.cursor;
        let value = self.value(self.selected);
        let gate = self.stage().gate_name();
        match self.selected {
            StageOutput::Constant(_) => format!("output {cursor} is {value} whatever the inputs"),
            StageOutput::Window(run) if run.is_single() => {
                format!("output {cursor} copies input {run}: {value}")
            }
            StageOutput::Window(run) => {
                format!("output {cursor} is the {gate} of inputs {run}: {value}")
            }
        }
    }
}
