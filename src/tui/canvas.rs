//! Drawing that cannot leave its area or emit a control character, and what a frame leaves behind.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position as Point, Rect};
use ratatui::style::Style;
use ratatui::widgets::{Block, BorderType, Clear, Widget};
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use super::action::Action;
use super::theme::{KEY, MUTED, STRONG};
use super::widgets::Strip;
use crate::formula::NodeId;
use crate::text::{clip, printable, wrapped};

/// What a click on a part of the screen means.
#[derive(Clone, Copy, Debug)]
pub enum Target {
    Action(Action),
    /// A row of positions, and the subformula that it belongs to.
    Cells(Strip, Option<NodeId>),
}

/// The lists that keep their place between frames.
#[derive(Clone, Copy)]
pub enum Scrolled {
    Tree,
    Values,
    Timeline,
    Proof,
    Layers,
    Overlay,
}

/// What the last frame showed. Drawing changes no state, but hands this back.
#[derive(Clone, Default)]
pub struct Drawn {
    pub size: Rect,
    /// Later ones lie on top.
    pub targets: Vec<(Rect, Target)>,
    /// The positions in view.
    pub strip: Option<Strip>,
    /// The first row in view, by [`Scrolled`].
    pub first_rows: [usize; 6],
    /// How far a text in an overlay can scroll.
    pub max_help_scroll: usize,
}

impl Drawn {
    pub fn target(&self, x: u16, y: u16) -> Option<Target> {
        self.targets
            .iter()
            .rev()
            .find(|(area, _)| area.contains(Point::new(x, y)))
            .map(|hit| hit.1)
    }
}

/// The columns that `text` takes once its control characters are spelled out.
pub fn width(text: &str) -> usize {
    printable(text).width()
}

/// Row `index` of `area`, which is empty if `area` has no such row.
pub fn row(area: Rect, index: usize) -> Rect {
    rows(area, index, 1)
}

/// Up to `count` rows of `area` from `first` on.
pub fn rows(area: Rect, first: usize, count: usize) -> Rect {
    let first = first.min(area.height.into()) as u16;
    Rect {
        y: area.y + first,
        height: count.min((area.height - first).into()) as u16,
        ..area
    }
}

/// Up to `count` columns of `area` from `first` on.
pub fn columns(area: Rect, first: usize, count: usize) -> Rect {
    let first = first.min(area.width.into()) as u16;
    Rect {
        x: area.x + first,
        width: count.min((area.width - first).into()) as u16,
        ..area
    }
}

/// Stands for "all the rest" in [`rows`] and [`columns`].
pub const REST: usize = usize::MAX;

pub struct Canvas<'a> {
    buffer: &'a mut Buffer,
    pub frame: Drawn,
}

impl<'a> Canvas<'a> {
    pub fn new(buffer: &'a mut Buffer, previous: &Drawn) -> Self {
        let frame = Drawn {
            size: buffer.area,
            targets: Vec::new(),
            ..*previous
        };
        Self { buffer, frame }
    }

    /// Writes `text` on the first row of `line` from column `at`, and gives the column after it.
    pub fn put(&mut self, line: Rect, at: usize, text: &str, style: Style) -> usize {
        let (line, mut column) = (columns(line, at, REST).intersection(self.buffer.area), 0);
        if line.is_empty() {
            return at;
        }
        for grapheme in clip(&printable(text), line.width.into())
            .graphemes(true)
            .filter(|g| g.width() > 0)
        {
            for part in 0..grapheme.width() as u16 {
                if let Some(cell) = self.buffer.cell_mut((line.x + column + part, line.y)) {
                    cell.reset();
                    cell.set_symbol(if part == 0 { grapheme } else { " " })
                        .set_style(style);
                }
            }
            column += grapheme.width() as u16;
        }
        at + usize::from(column)
    }

    /// Writes pieces one after another.
    pub fn spans(&mut self, line: Rect, at: usize, spans: &[(&str, Style)]) -> usize {
        spans
            .iter()
            .fold(at, |at, (text, style)| self.put(line, at, text, *style))
    }

    /// Writes `text` to end at the right edge, and gives the column where it starts.
    pub fn put_right(&mut self, line: Rect, text: &str, style: Style) -> usize {
        let at = usize::from(line.width).saturating_sub(width(text));
        self.put(line, at, text, style);
        at
    }

    /// Writes `text` around the column `middle`, moved in if an edge is in the way.
    pub fn put_centred(
        &mut self,
        line: Rect,
        middle: usize,
        text: &str,
        style: Style,
    ) -> std::ops::Range<usize> {
        let at = middle
            .saturating_sub(width(text) / 2)
            .min(usize::from(line.width).saturating_sub(width(text)));
        at..self.put(line, at, text, style)
    }

    /// Writes `text` wrapped, with what stands in `backticks` in bold, and gives the rows that it needs.
    pub fn paragraph(&mut self, area: Rect, text: &str, style: Style) -> usize {
        let (lines, mut in_code) = (Self::lines(text, area.width.into()), false);
        for (index, line) in lines.iter().enumerate().take(area.height.into()) {
            let mut at = 0;
            for (k, piece) in line.split(TICK).enumerate() {
                in_code ^= k > 0;
                at = self.put(
                    row(area, index),
                    at,
                    piece,
                    if in_code { style.bold() } else { style },
                );
            }
            if index + 1 == usize::from(area.height) && index + 1 < lines.len() {
                self.put(
                    row(area, index),
                    at.min(usize::from(area.width).saturating_sub(1)),
                    "…",
                    style,
                );
            }
        }
        lines.len()
    }

    /// The lines of a paragraph of `width` columns.
    pub fn lines(text: &str, width: usize) -> Vec<String> {
        let safe: Vec<_> = text
            .split('\n')
            .map(|line| {
                printable(line)
                    .replace('`', TICK)
                    .replace(LITERAL_TICK, "`")
            })
            .collect();
        wrapped(&safe.join("\n"), width.max(1))
    }

    pub fn is_blank(&self, line: Rect, at: usize) -> bool {
        self.buffer
            .cell((line.x.saturating_add(at as u16), line.y))
            .is_none_or(|cell| cell.symbol() == " ")
    }

    pub fn clear(&mut self, area: Rect) {
        Clear.render(area.intersection(self.buffer.area), self.buffer);
    }

    /// Draws a titled frame over `area`, and gives the room inside.
    pub fn pane(&mut self, area: Rect, title: &str) -> Rect {
        self.framed(area, title, MUTED)
    }

    /// Like [`Self::pane`], for something that lies over a view and takes the keys.
    pub fn overlay(&mut self, area: Rect, title: &str) -> Rect {
        self.frame.targets.clear();
        self.framed(area, title, KEY)
    }

    pub fn framed(&mut self, area: Rect, title: &str, border: Style) -> Rect {
        let area = area.intersection(self.buffer.area);
        // Half of a wide character must not stick out from under the left edge.
        for y in area.top()..area.bottom() {
            if let Some(cell) = area
                .x
                .checked_sub(1)
                .and_then(|x| self.buffer.cell_mut((x, y)))
                .filter(|cell| cell.symbol().width() > 1)
            {
                cell.set_symbol(" ");
            }
        }
        self.clear(area);
        Block::bordered()
            .border_type(BorderType::Rounded)
            .border_style(border)
            .render(area, self.buffer);
        self.put(
            area.inner(Margin::new(1, 0)),
            0,
            &format!(" {title} "),
            STRONG,
        );
        area.inner(Margin::new(2, 1))
    }

    /// Writes a legend into the bottom edge of the pane `area`, as far as it fits.
    pub fn legend(&mut self, area: Rect, items: &[(&str, Style, &str)]) {
        let (line, mut at) = (
            row(area, usize::from(area.height).saturating_sub(1).max(1)).inner(Margin::new(1, 0)),
            0,
        );
        for (glyph, style, meaning) in items {
            if at + width(glyph) + width(meaning) + 3 <= line.width.into() {
                at = self.spans(
                    line,
                    at,
                    &[
                        (" ", MUTED),
                        (glyph, *style),
                        (" ", MUTED),
                        (meaning, MUTED),
                        (" ", MUTED),
                    ],
                );
            }
        }
    }

    pub fn on_click(&mut self, area: Rect, action: Action) {
        self.frame.targets.push((area, Target::Action(action)));
    }

    /// The rows of a list to show in `area`: as in the last frame, but with `selected` among them.
    ///
    /// Marks the right edge of the pane around `area` where more rows lie.
    pub fn scroll(
        &mut self,
        list: Scrolled,
        area: Rect,
        selected: std::ops::Range<usize>,
        len: usize,
    ) -> std::ops::Range<usize> {
        let (first, height) = (
            &mut self.frame.first_rows[list as usize],
            usize::from(area.height),
        );
        *first = (*first)
            .max(selected.end.saturating_sub(height))
            .min(selected.start)
            .min(len.saturating_sub(height));
        let shown = *first..len.min(*first + height);
        let edge = Rect {
            x: area.right().saturating_add(1),
            width: 1,
            ..area
        };
        if shown.start > 0 {
            self.put(row(edge, 0), 0, "▲", KEY);
        }
        if shown.end < len {
            self.put(row(edge, height.saturating_sub(1)), 0, "▼", KEY);
        }
        shown
    }
}

/// Stands for a backtick while a paragraph is wrapped, since it takes no column.
const TICK: &str = "\u{2063}";
/// A backtick that a paragraph shows as one.
pub const LITERAL_TICK: &str = "\u{2064}";
