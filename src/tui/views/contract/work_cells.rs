//! The cells of a function at work: its vectors and its links, with the cone lit in them.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::cone::{Cone, Passage};
use super::flow::{Part, Vector};
use super::value_cells::{fixed_text, pattern_text};
use crate::engine::contraction::{Stage, StageOutput};
use crate::time::Times;
use crate::tui::canvas::Canvas;
use crate::tui::edit_marks::EditMarks;
use crate::tui::pen::Pen;
use crate::tui::strip::{Strip, StripCell};
use crate::tui::theme::{GOOD, HOT, MUTED};
use crate::tui::widgets::{CellLook, CellTexts, Point, Stroke, Wave, Weight, Wires};

/// A narrower cell has no column to spare for a gap, and none for brackets.
const ROOMY_CELL: usize = 3;
const SPAN: Stroke = Stroke::new(Weight::Heavy, HOT);

/// Draws rows of a flow along a strip.
pub struct WorkCells<'a> {
    pub strip: Strip,
    pub times: &'a Times,
    pub cone: &'a Cone,
}

impl WorkCells<'_> {
    /// The columns of a cell without the gap after it.
    fn filled(&self) -> usize {
        let width = self.strip.cell_width;
        width - usize::from(width >= ROOMY_CELL)
    }

    pub fn draw_values(
        &self,
        canvas: &mut Canvas<'_>,
        line: Rect,
        vector: Vector<'_>,
        marks: &EditMarks<'_>,
    ) {
        if let Vector::Of { values, .. } = vector {
            let wave = Wave {
                strip: self.strip,
                values,
                open: None,
                has_gaps: true,
                look: &|cell| CellLook::of_edits(marks, cell),
            };
            canvas.render(wave, line);
            return;
        }
        let line = self.strip.within(line);
        for cell in self.strip.cells() {
            let block = match uniform_value(vector, &cell) {
                Some(true) => Span::styled("▇", GOOD),
                Some(false) => Span::styled("▁", MUTED),
                None => Span::styled("▞", GOOD),
            };
            let text = block.content.repeat(self.filled());
            canvas.put(line, cell.column, &text, block.style);
        }
    }

    /// Lights the cone in the vector that comes out of layer `index`.
    ///
    /// What is read becomes a digit, and what decides is also bracketed and filled.
    pub fn draw_cone(
        &self,
        canvas: &mut Canvas<'_>,
        line: Rect,
        vector: Vector<'_>,
        index: usize,
        marks: &EditMarks<'_>,
    ) {
        let line = self.strip.within(line);
        let deciding = self.cone.deciding_outputs(index);
        let above = self.cone.passages[..index].last();
        let width = self.filled();
        for cell in self.strip.cells() {
            let decides = deciding.overlaps(&cell.indices);
            let is_read = above.is_some_and(|above| above.read.overlaps(&cell.indices));
            if !decides && !is_read {
                continue;
            }
            let mut text = match uniform_value(vector, &cell) {
                Some(value) => u8::from(value).to_string(),
                None => "▞".to_owned(),
            };
            if marks.is_edited_in(&cell.indices) && width > 1 {
                text += "*";
            } else if decides && width >= ROOMY_CELL {
                text = format!("‹{text}›");
            }
            let style = if decides { HOT.reversed() } else { HOT };
            canvas.put(line, cell.column, &format!("{text:^width$}"), style);
        }
    }

    /// Draws the link of layer `index`: a filter's pattern, or the span of the windows in the cone.
    pub fn draw_link(&self, canvas: &mut Canvas<'_>, line: Rect, part: Part<'_>, index: usize) {
        let deciding = self.cone.deciding_outputs(index);
        let lit = |span: Span<'static>, cell: &StripCell| {
            if deciding.overlaps(&cell.indices) {
                span.style(HOT.reversed())
            } else {
                span
            }
        };
        match part {
            Part::Filter(filter) => {
                let texts =
                    CellTexts::new(self.strip, |cell| lit(pattern_text(filter, cell), cell));
                canvas.render(texts, line);
            }
            Part::Stage(stage) => {
                let mut gates = self.gate_texts(stage).into_iter();
                let texts = CellTexts::new(self.strip, |cell| {
                    lit(gates.next().unwrap_or_default(), cell)
                });
                canvas.render(texts, line);
                self.draw_span(canvas, line, &self.cone.passages[index]);
            }
            Part::Table(_) => self.draw_span(canvas, line, &self.cone.passages[index]),
        }
    }

    /// For each cell, its fixed output or a faint gate. Cells of several positions get nothing.
    fn gate_texts(&self, stage: &Stage) -> Vec<Span<'static>> {
        if self.strip.per_cell > 1 {
            return Vec::new();
        }
        let gate = if stage.is_or() { "∨" } else { "∧" };
        let starts = self.strip.cells().map(|cell| cell.indices.start);
        let text = |output| match output {
            StageOutput::Constant(value) => fixed_text(value),
            StageOutput::Window(_) => Span::styled(gate, MUTED),
        };
        let outputs = stage.outputs(self.times, starts);
        outputs.into_iter().map(text).collect()
    }

    /// Draws one line from the outputs above to the ends of their windows below.
    fn draw_span(&self, canvas: &mut Canvas<'_>, line: Rect, passage: &Passage) {
        let all_runs = passage.readers.runs.iter().chain(&passage.read.runs);
        let first = all_runs.clone().map(|run| run.start).min();
        let last = all_runs.map(|run| run.end - 1).max();
        let shown = self.strip.indices();
        let (Some(first), Some(last)) = (first, last) else {
            return;
        };
        if last < shown.start || first >= shown.end {
            return;
        }
        let right_edge = usize::from(self.strip.width).saturating_sub(1);
        let left_end = self.strip.middle(first).unwrap_or(0);
        let right_end = self.strip.middle(last).unwrap_or(right_edge);

        let mut wires = Wires::default();
        wires.add(&[Point::new(left_end, 0), Point::new(right_end, 0)], SPAN);
        for cell in self.strip.cells() {
            if passage.readers.overlaps(&cell.indices) {
                let column = self.strip.middle_from(cell.column);
                wires.add_tick_up(Point::new(column, 0), SPAN);
            }
        }
        for run in &passage.read.runs {
            for end in [run.start, run.end - 1] {
                if let Some(column) = self.strip.middle(end) {
                    wires.add_tick_down(Point::new(column, 0), SPAN);
                }
            }
        }
        let line = self.strip.within(line);
        canvas.render(wires, line);
        if first < shown.start {
            canvas.put(line, 0, "←", HOT);
        }
        if last >= shown.end {
            canvas.put(line, right_edge, "→", HOT);
        }
    }
}

/// The value of `vector` in `cell`, if it is the same at all its positions.
fn uniform_value(vector: Vector<'_>, cell: &StripCell) -> Option<bool> {
    match vector.count_in(cell.indices.clone()) {
        0 => Some(false),
        trues if trues == cell.indices.len() => Some(true),
        _ => None,
    }
}
