//! Truth values along a grid: blocks in one row, and a line that steps in more.
//!
//! Either way true is drawn lightly, so that a violation is the only solid thing in its row.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;

use super::blame::Violation;
use super::key::{Symbol, Symbols};
use crate::bits::Bits;
use crate::tui::area::{last_rows, row};
use crate::tui::grid::{Grid, GridCell};
use crate::tui::pen::Pen;
use crate::tui::theme::{CHANGED, DOUBT, GOOD, HOT, MUTED, SELECTED};
use crate::tui::widgets::stroke::Stroke;

/// The columns that the brackets around a selected violation need.
const BRACKETED_WIDTH: usize = 3;
/// A cell that a long time has made wider is lit in its first columns only.
const MAX_LIT_WIDTH: usize = 9;

/// What is special about a cell, beyond its value.
#[derive(Clone, Copy, Default)]
pub struct Emphasis {
    pub violation: Option<Violation>,
    pub is_selected: bool,
    pub is_evidence: bool,
    pub is_edited: bool,
    /// Whether the last edit has changed its value.
    pub has_changed: bool,
    /// In place of the value's own colour.
    pub tint: Option<Style>,
}

/// What the positions of a cell hold.
#[derive(Clone, Copy)]
struct Level {
    /// `None` if they hold both values.
    value: Option<bool>,
    is_open: bool,
}

impl Level {
    fn style(self) -> Style {
        match self.value {
            _ if self.is_open => DOUBT,
            Some(false) => MUTED,
            Some(true) | None => GOOD,
        }
    }

    fn block(self) -> &'static str {
        match self.value {
            Some(true) if self.is_open => "▒",
            Some(true) => "▄",
            Some(false) if self.is_open => "┄",
            Some(false) => "▁",
            None => "▞",
        }
    }

    fn digit(self) -> &'static str {
        match self.value {
            Some(true) => "1",
            Some(false) if self.is_open => "?",
            Some(false) => "0",
            None => "▞",
        }
    }

    fn symbol(self) -> Symbol {
        match self.value {
            None => Symbol::Mixed,
            _ if self.is_open => Symbol::Open,
            Some(true) => Symbol::True,
            Some(false) => Symbol::False,
        }
    }
}

/// One wave. A cell that holds both values is marked as mixed, so no position is hidden.
pub struct Levels<'a> {
    pub grid: &'a Grid,
    pub values: &'a Bits,
    /// Where a longer trace could change the value.
    pub open: Option<&'a Bits>,
    /// Where there is no value to draw.
    pub missing: Option<&'a Bits>,
    pub emphasis: &'a dyn Fn(&GridCell) -> Emphasis,
}

impl Levels<'_> {
    pub fn draw(&self, buffer: &mut Buffer, area: Rect, symbols: &mut Symbols) {
        let area = self.grid.within(area);
        let top = usize::from(area.height).saturating_sub(1);
        let mut stroke = Stroke::new(area);
        for cell in &self.grid.cells {
            if fills(self.missing, cell) {
                buffer.put(row(area, top), cell.middle(), "·", MUTED);
                continue;
            }
            let level = self.level(cell);
            let emphasis = (self.emphasis)(cell);
            let mut style = emphasis.tint.unwrap_or(level.style());
            if emphasis.has_changed {
                style = CHANGED.underlined();
            }
            // In one column of a line, both values look like the step that they are.
            let is_step = top > 0 && level.value.is_none() && cell.columns.len() == 1;
            if !is_step {
                symbols.insert(level.symbol());
            }
            if top == 0 {
                let blocks = level.block().repeat(cell.columns.len());
                buffer.put(area, cell.columns.start, &blocks, style);
            } else {
                let low = if level.value == Some(true) { top } else { 0 };
                let high = if level.value == Some(false) { 0 } else { top };
                let line = if level.is_open { "┄" } else { "─" };
                stroke.extend(buffer, cell.columns.clone(), low..=high, line, style);
            }
            match emphasis.violation {
                Some(violation) => {
                    symbols.extend(emphasis.is_edited.then_some(Symbol::Edited));
                    symbols.insert(draw_violation(buffer, area, cell, violation, emphasis));
                }
                None => symbols.extend(draw_digit(buffer, area, cell, level, emphasis)),
            }
        }
    }

    fn level(&self, cell: &GridCell) -> Level {
        let trues = self.values.count_in(cell.indices.clone());
        let is_uniform = trues == 0 || trues == cell.indices.len();
        Level {
            value: is_uniform.then_some(trues > 0),
            is_open: fills(self.open, cell),
        }
    }
}

/// Whether `bits` are there, and true throughout `cell`.
fn fills(bits: Option<&Bits>, cell: &GridCell) -> bool {
    bits.is_some_and(|bits| bits.count_in(cell.indices.clone()) == cell.indices.len())
}

/// Fills all rows of the cell with crosses, or with question marks if the violation is open.
fn draw_violation(
    buffer: &mut Buffer,
    area: Rect,
    cell: &GridCell,
    violation: Violation,
    emphasis: Emphasis,
) -> Symbol {
    let glyph = violation.glyph();
    let mut style = glyph.style.bold().reversed();
    let width = cell.columns.len();
    let mut marks = vec![glyph.symbol; width];
    if emphasis.is_selected && width >= BRACKETED_WIDTH {
        marks[0] = "[";
        marks[width - 1] = "]";
    } else if emphasis.is_selected {
        style = style.underlined();
    }
    if emphasis.is_edited {
        marks[width / 2] = "*";
    }
    let text = marks.concat();
    for line in area.rows() {
        buffer.put(line, cell.columns.start, &text, style);
    }
    match violation {
        Violation::Settled => Symbol::Violation,
        Violation::Open => Symbol::OpenViolation,
    }
}

/// Lights the cell as a digit on a filled ground, which needs no colour, if there is cause to.
fn draw_digit(
    buffer: &mut Buffer,
    area: Rect,
    cell: &GridCell,
    level: Level,
    emphasis: Emphasis,
) -> Option<Symbol> {
    let mut width = cell.columns.len();
    let mut symbol = None;
    let mut style = SELECTED;
    if emphasis.is_evidence {
        symbol = Some(Symbol::Evidence);
        style = HOT.reversed();
    } else if emphasis.is_edited {
        symbol = Some(Symbol::Edited);
        style = CHANGED.reversed();
    } else if emphasis.is_selected {
        width = width.min(MAX_LIT_WIDTH);
    } else {
        return None;
    }
    if emphasis.is_selected {
        symbol = emphasis.is_edited.then_some(Symbol::Edited);
        style = SELECTED;
    }
    let text = if !emphasis.is_edited {
        level.digit().to_owned()
    } else if width > 1 {
        format!("{}*", level.digit())
    } else {
        "*".to_owned()
    };
    let line = match level.value {
        Some(false) => last_rows(area, 1),
        Some(true) | None => area,
    };
    buffer.put(line, cell.columns.start, &format!("{text:^width$}"), style);
    symbol
}
