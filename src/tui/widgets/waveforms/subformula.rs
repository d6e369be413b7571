//! One subformula's row: its label, its value at the cursor, and its wave.

use ratatui::layout::Rect;
use rustc_hash::FxHashSet;

use super::blame::{self, Violation};
use super::key::Symbols;
use super::levels::{Emphasis, Levels};
use super::window::ShownWindow;
use crate::explain::{Evidence, Outcome};
use crate::formula::NodeId;
use crate::tui::action::{Action, TimelineAction};
use crate::tui::analysis::Analysis;
use crate::tui::area::columns;
use crate::tui::canvas::Canvas;
use crate::tui::edit_marks::EditMarks;
use crate::tui::grid::{Grid, GridCell, Spacing};
use crate::tui::pen::Pen;
use crate::tui::session::Cursor;
use crate::tui::theme::{self, ACCENT, MUTED, PLAIN, SELECTED};

/// The columns before a label, for the mark of a fold.
pub const FOLD_WIDTH: usize = 2;
/// The columns after a label: a blank, the value at the cursor, and another blank.
pub const VALUE_WIDTH: usize = 4;

/// What the waveforms show besides the values.
#[derive(Clone, Copy)]
pub enum Decoration<'a> {
    /// Each operator gets a mark that folds it. These are the ones that are folded.
    Folds(&'a FxHashSet<NodeId>),
    /// The cells that a proof uses are lit.
    Evidence(&'a Evidence),
}

/// The row of the subformula at `node`.
pub struct SubformulaRow<'a> {
    pub node: NodeId,
    pub analysis: &'a Analysis,
    pub cursor: Cursor,
    pub grid: &'a Grid,
    pub decoration: Decoration<'a>,
    pub window: Option<&'a ShownWindow>,
}

impl SubformulaRow<'_> {
    pub fn draw_label(&self, canvas: &mut Canvas<'_>, line: Rect, indent: usize) {
        let formula = self.analysis.formula();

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

    pub fn draw_wave(&self, canvas: &mut Canvas<'_>, area: Rect, symbols: &mut Symbols) {
        let truth = self.analysis.truth(self.node);
        let marks = self.analysis.marks(self.node);
        let levels = Levels {
            grid: self.grid,
            values: &truth.value,
            open: truth.open.as_deref(),
            missing: None,
            emphasis: &|cell| self.emphasis(cell, &marks),
        };
        levels.draw(canvas.buffer_mut(), area, symbols);
    }

    fn emphasis(&self, cell: &GridCell, marks: &EditMarks<'_>) -> Emphasis {
        let is_evidence = match self.decoration {
            Decoration::Evidence(evidence) => evidence.uses(self.node, cell.indices.clone()),
            Decoration::Folds(_) => false,
        };
        Emphasis {
            violation: self.violation(cell),
            is_selected: self.node == self.cursor.node && cell.contains(self.cursor.position),
            is_evidence,
            is_edited: marks.is_edited_in(&cell.indices),
            has_changed: marks.has_changed_in(&cell.indices),
            tint: self.is_in_window(cell).then_some(ACCENT),
        }
    }

    fn violation(&self, cell: &GridCell) -> Option<Violation> {
        let values = &self.analysis.truth(self.node).value;
        let always_holds = values.count_in(cell.indices.clone()) == cell.indices.len();
        if always_holds || !blame::is_required(self.analysis, self.node) {
            return None;
        }
        blame::violation_in(self.analysis, &cell.indices)
    }

    /// Whether the window's operator reads this row at the one position of `cell`.
    ///
    /// By time, or beside a proof's evidence, the window is shown only above the rows.
    fn is_in_window(&self, cell: &GridCell) -> bool {
        let (Some(window), Decoration::Folds(_)) = (self.window, self.decoration) else {
            return false;
        };
        let is_operand = self.analysis.formula()[self.node].parent == Some(window.operator);
        let is_by_position = matches!(self.grid.spacing, Spacing::Positions(_));
        is_operand && is_by_position && cell.indices.len() == 1 && cell.overlaps(&window.indices)
    }
}
