//! Truth values along a strip.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::widgets::Widget;

use crate::bits::Bits;
use crate::tui::edit_marks::EditMarks;
use crate::tui::pen::Pen;
use crate::tui::strip::{Strip, StripCell};
use crate::tui::theme::{BAD, CHANGED, DOUBT, GOOD, MUTED};

/// A narrower cell has no column to spare for a gap.
const MIN_WIDTH_FOR_GAP: usize = 3;

/// How one cell of a wave is drawn, beyond its value.
#[derive(Clone, Copy, Default)]
pub struct CellLook {
    /// In place of the value's own colour.
    pub tint: Option<Style>,
    /// Whether it is a digit on a filled ground, which needs no colour to stand out.
    pub is_lit: bool,
    pub is_underlined: bool,
    /// Whether it is lit and has a star.
    pub is_edited: bool,
}

impl CellLook {
    /// The look that shows what the user's edits have done to `cell`.
    pub fn of_edits(marks: &EditMarks<'_>, cell: &StripCell) -> Self {
        let has_changed = marks.has_changed_in(&cell.indices);
        let is_edited = marks.is_edited_in(&cell.indices);
        Self {
            tint: (has_changed || is_edited).then_some(CHANGED),
            is_lit: false,
            is_underlined: has_changed,
            is_edited,
        }
    }
}

/// The ways to draw what a cell holds.
struct Level {
    block: &'static str,
    digit: &'static str,
    style: Style,
}

impl Level {
    const FALSE: Self = Self::new("▁", "0", MUTED);
    const OPEN_FALSE: Self = Self::new("┄", "?", DOUBT);
    const TRUE: Self = Self::new("▇", "1", GOOD);
    const OPEN_TRUE: Self = Self::new("▒", "1", GOOD);
    const MIXED: Self = Self::new("▞", "▞", BAD);
    const OPEN_MIXED: Self = Self::new("▞", "▞", DOUBT);

    const fn new(block: &'static str, digit: &'static str, style: Style) -> Self {
        Self {
            block,
            digit,
            style,
        }
    }
}

/// One row of truth values. A cell that holds both is marked as mixed, so no position is hidden.
pub struct Wave<'a> {
    pub strip: Strip,
    pub values: &'a Bits,
    /// Where a longer trace could change the value.
    pub open: Option<&'a Bits>,
    /// Whether a blank column parts the cells.
    pub has_gaps: bool,
    pub look: &'a dyn Fn(&StripCell) -> CellLook,
}

impl Wave<'_> {
    fn level(&self, cell: &StripCell) -> Level {
        let len = cell.indices.len();
        let trues = self.values.count_in(cell.indices.clone());
        let is_open = self
            .open
            .is_some_and(|open| open.count_in(cell.indices.clone()) == len);
        match trues {
            0 if is_open => Level::OPEN_FALSE,
            0 => Level::FALSE,
            _ if trues == len && is_open => Level::OPEN_TRUE,
            _ if trues == len => Level::TRUE,
            _ if is_open => Level::OPEN_MIXED,
            _ => Level::MIXED,
        }
    }
}

impl Widget for Wave<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let line = self.strip.within(area);
        let mut filled = self.strip.cell_width;
        if self.has_gaps && filled >= MIN_WIDTH_FOR_GAP {
            filled -= 1;
        }
        for cell in self.strip.cells() {
            let level = self.level(&cell);
            let look = (self.look)(&cell);
            let mut style = look.tint.unwrap_or(level.style);
            if look.is_underlined {
                style = style.underlined();
            }
            if look.is_lit || look.is_edited {
                let text = lit_text(&level, look, filled);
                buffer.put(line, cell.column, &text, style.reversed());
            } else {
                buffer.put(line, cell.column, &level.block.repeat(filled), style);
            }
        }
    }
}

/// The digit of a lit cell, centred in `width` columns. The star of an edit takes precedence.
fn lit_text(level: &Level, look: CellLook, width: usize) -> String {
    let text = if !look.is_edited {
        level.digit.to_owned()
    } else if width > 1 {
        format!("{}*", level.digit)
    } else {
        "*".to_owned()
    };
    format!("{text:^width$}")
}
