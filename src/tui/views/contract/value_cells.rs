//! The cells of one row of an attachment.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Span;
use ratatui::widgets::Widget;

use super::value_rows::{RowCells, WindowEnd};
use crate::bits::Bits;
use crate::engine::contraction::{Filter, Monotone, Stage, StageOutput};
use crate::time::{Position, Times};
use crate::tui::edit_marks::EditMarks;
use crate::tui::strip::{Strip, StripCell};
use crate::tui::theme::{BAD, FILTER, GOOD, KEY, MONOTONE, MUTED, TRANSDUCER};
use crate::tui::widgets::{CellLook, CellTexts, Wave};

/// One row of an attachment along a strip.
pub struct ValueCells<'a> {
    pub cells: RowCells<'a>,
    pub strip: Strip,
    pub times: &'a Times,
    pub cursor: Position,
    pub marks: &'a EditMarks<'a>,
}

impl Widget for ValueCells<'_> {
    fn render(self, line: Rect, buffer: &mut Buffer) {
        match self.cells {
            RowCells::Blank => {}
            RowCells::Identity => {
                CellTexts::new(self.strip, |_| Span::styled("=", MUTED)).render(line, buffer);
            }
            RowCells::Values(values) => self.render_values(values, line, buffer),
            RowCells::Pattern(filter) => {
                self.render_texts(line, buffer, |cell| pattern_text(filter, cell));
            }
            RowCells::Windows(stage, end) => {
                let starts = self.strip.cells().map(|cell| cell.indices.start);
                let mut outputs = stage.outputs(self.times, starts).into_iter();
                self.render_texts(line, buffer, |cell| match outputs.next() {
                    Some(output) => self.window_text(stage, output, end, cell),
                    None => Span::default(),
                });
            }
            RowCells::Cuts(monotone) => {
                self.render_texts(line, buffer, |cell| self.cut_text(monotone, cell));
            }
        }
    }
}

impl ValueCells<'_> {
    fn render_values(&self, values: &Bits, line: Rect, buffer: &mut Buffer) {
        let look = |cell: &StripCell| {
            let mut look = CellLook::of_edits(self.marks, cell);
            if cell.contains(self.cursor) {
                look.tint = Some(KEY);
            }
            look
        };
        let wave = Wave {
            strip: self.strip,
            values,
            open: None,
            has_gaps: true,
            look: &look,
        };
        wave.render(line, buffer);
    }

    /// Writes the `text` of each cell, with the cursor's in its own colour.
    fn render_texts(
        &self,
        line: Rect,
        buffer: &mut Buffer,
        mut text: impl FnMut(&StripCell) -> Span<'static>,
    ) {
        let texts = CellTexts::new(self.strip, |cell| {
            let span = text(cell);
            if cell.contains(self.cursor) {
                span.style(KEY)
            } else {
                span
            }
        });
        texts.render(line, buffer);
    }

    fn window_text(
        &self,
        stage: &Stage,
        output: StageOutput,
        end: WindowEnd,
        cell: &StripCell,
    ) -> Span<'static> {
        let text = match (output, end) {
            (StageOutput::Constant(value), WindowEnd::First) => return fixed_text(value),
            (StageOutput::Constant(_), WindowEnd::Last) => return Span::default(),
            (StageOutput::Window(run), WindowEnd::First) => {
                let gate = if stage.is_or() { "∨" } else { "∧" };
                self.number_text(run.first.number(), cell, gate)
            }
            (StageOutput::Window(run), WindowEnd::Last) => {
                self.number_text(run.last.number(), cell, "·")
            }
        };
        Span::styled(text, TRANSDUCER)
    }

    fn cut_text(&self, monotone: &Monotone, cell: &StripCell) -> Span<'static> {
        let cut = monotone.cut_for(self.times, Some(cell.first_position()));
        Span::styled(self.number_text(cut, cell, "·"), MONOTONE)
    }

    /// A position's `number` if every position's fits a cell, or else its distance from `cell`.
    ///
    /// If neither fits, or a cell holds several positions, it is the `fallback`.
    fn number_text(&self, number: usize, cell: &StripCell, fallback: &str) -> String {
        let fits = |text: &str| self.strip.per_cell == 1 && text.len() < self.strip.cell_width;
        if fits(&self.strip.trace_len.to_string()) {
            return number.to_string();
        }
        let distance = number as isize - cell.first_position().number() as isize;
        let relative = format!("{distance:+}");
        if fits(&relative) {
            relative
        } else {
            fallback.to_owned()
        }
    }
}

/// An output that does not depend on the input.
pub fn fixed_text(value: bool) -> Span<'static> {
    if value {
        Span::styled("⊤", GOOD)
    } else {
        Span::styled("⊥", MUTED)
    }
}

/// What `filter` does in `cell`, or the mark for mixed if that differs between its positions.
pub fn pattern_text(filter: &Filter, cell: &StripCell) -> Span<'static> {
    let reads = uniform_value(&filter.reads, cell);
    let flips = uniform_value(&filter.flips, cell);
    match (reads, flips) {
        (Some(false), Some(value)) => fixed_text(value),
        (Some(true), Some(false)) => Span::styled("=", FILTER.bold()),
        (Some(true), Some(true)) => Span::styled("¬", FILTER.bold()),
        _ => Span::styled("▞", BAD),
    }
}

/// The value of `bits` in `cell`, if it is the same at all its positions.
fn uniform_value(bits: &Bits, cell: &StripCell) -> Option<bool> {
    match bits.count_in(cell.indices.clone()) {
        0 => Some(false),
        ones if ones == cell.indices.len() => Some(true),
        _ => None,
    }
}
