//! One subformula's row: its label, its value at the cursor, and its wave.

use ratatui::layout::Rect;
use rustc_hash::FxHashSet;

use super::window::Window;
use crate::explain::{Evidence, Outcome};
use crate::formula::NodeId;
use crate::tui::action::{Action, TimelineAction};
use crate::tui::analysis::Analysis;
use crate::tui::area::columns;
use crate::tui::canvas::Canvas;
use crate::tui::edit_marks::EditMarks;
use crate::tui::pen::Pen;
use crate::tui::session::Cursor;
use crate::tui::strip::{Strip, StripCell};
use crate::tui::theme::{self, ACCENT, HOT, KEY, MUTED, PLAIN, SELECTED};
use crate::tui::widgets::wave::{CellLook, Wave};

/// The columns before a label, for the mark of a fold.
pub const FOLD_WIDTH: usize = 2;
/// The columns after a label: a blank, the value at the cursor, and another blank.
pub const VALUE_WIDTH: usize = 4;

/// What the waveforms show besides the values.
#[derive(Clone, Copy)]
pub enum Decoration<'a> {
    /// Each operator gets a mark that folds it. These are the ones that are folded.
    Folds(&'a FxHashSet<NodeId>),
    /// The cells that a proof uses are lit, and the rest is dimmed.
    Evidence(&'a Evidence),
}

/// The row of the subformula at `node`.
pub struct SubformulaRow<'a> {
    pub node: NodeId,
    pub analysis: &'a Analysis,
    pub cursor: Cursor,
    pub strip: Strip,
    pub decoration: Decoration<'a>,
    pub window: Option<&'a Window>,
}

impl SubformulaRow<'_> {
    pub fn draw_label(&self, canvas: &mut Canvas<'_>, line: Rect, indent: usize) {
        let formula = self.analysis.formula();
        canvas.on_click(line, Action::select_node(self.node));
        if let Decoration::Folds(folded) = self.decoration
            && formula[self.node].op().is_some()
        {
            let mark = if folded.contains(&self.node) {
                "▸"
            } else {
                "▾"
            };
            canvas.put(line, indent, mark, MUTED);
            let fold = Action::Timeline(TimelineAction::Fold(self.node));
            canvas.on_click(columns(line, indent, FOLD_WIDTH), fold);
        }

        let start = indent + FOLD_WIDTH;
        let room = usize::from(line.width).saturating_sub(start + VALUE_WIDTH);
        let style = if self.node == self.cursor.node {
            SELECTED
        } else {
            PLAIN
        };
        canvas.put(line, start, &formula.brief(self.node, room), style);
        self.draw_value(canvas, line);
    }

    fn draw_value(&self, canvas: &mut Canvas<'_>, line: Rect) {
        let position = self.cursor.position;
        // Beside evidence that lies elsewhere, this value would seem to contradict the proof.
        if let Decoration::Evidence(evidence) = self.decoration
            && !evidence.uses(self.node, position.index()..position.index() + 1)
        {
            return;
        }
        let glyph = theme::value(Outcome::at(self.analysis.truth(self.node), position));
        let column = usize::from(line.width).saturating_sub(VALUE_WIDTH - 1);
        canvas.put(line, column, glyph.symbol, glyph.style);
    }

    pub fn draw_wave(&self, canvas: &mut Canvas<'_>, line: Rect) {
        let truth = self.analysis.truth(self.node);
        let marks = self.analysis.marks(self.node);
        let wave = Wave {
            strip: self.strip,
            values: &truth.value,
            open: truth.open.as_deref(),
            has_gaps: false,
            look: &|cell| self.look(cell, &marks),
        };
        canvas.render(wave, line);
        canvas.on_click_cells(line, self.strip, Some(self.node));
    }

    fn look(&self, cell: &StripCell, marks: &EditMarks<'_>) -> CellLook {
        let is_selected = self.node == self.cursor.node && cell.contains(self.cursor.position);
        let is_evidence = match self.decoration {
            Decoration::Evidence(evidence) => evidence.uses(self.node, cell.indices.clone()),
            Decoration::Folds(_) => false,
        };
        let is_atom = self.analysis.formula().atom_at(self.node).is_some();

        let mut look = CellLook::of_edits(marks, cell);
        look.is_lit = is_selected || is_evidence;
        look.tint = if is_selected {
            Some(KEY)
        } else if is_evidence && is_atom {
            Some(HOT)
        } else if look.tint.is_some() {
            look.tint
        } else if is_evidence {
            Some(PLAIN)
        } else if matches!(self.decoration, Decoration::Evidence(_)) {
            Some(MUTED)
        } else if self.is_in_window(cell) {
            Some(ACCENT)
        } else {
            None
        };
        look
    }

    /// Whether the window's operator reads this row at the one position of `cell`.
    fn is_in_window(&self, cell: &StripCell) -> bool {
        let Some(window) = self.window else {
            return false;
        };
        let is_operand = self.analysis.formula()[self.node].parent == Some(window.operator);
        is_operand && self.strip.per_cell == 1 && cell.overlaps(&window.indices)
    }
}
