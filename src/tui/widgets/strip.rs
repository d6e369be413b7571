//! The positions in view, their ruler, and truth vectors drawn along them. A frame costs what is on screen.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::Style;

use crate::bits::Bits;
use crate::formula::NodeId;
use crate::time::{Position, Times};
use crate::tui::canvas::{Canvas, Target, row, width};
use crate::tui::theme::{BAD, CHANGED, DOUBT, GOOD, KEY, MUTED};

/// The columns of a cell at each zoom level. Further out, a cell of one column holds 2, 4, 8, … positions.
const CELLS: [usize; 6] = [9, 6, 4, 3, 2, 1];

#[derive(Clone, Copy, Debug)]
pub struct Strip {
    /// Its place on the screen.
    pub x: u16,
    pub width: u16,
    pub zoom: usize,
    pub cell: usize,
    pub per_cell: usize,
    /// The first index in view, and the trace's length.
    pub first: usize,
    pub len: usize,
    /// Whether the whole trace is spread evenly over the columns, whatever the zoom.
    is_overview: bool,
}

/// How one cell of a waveform is drawn, beyond its value.
#[derive(Clone, Copy, Default)]
pub struct Look {
    /// In place of the value's own colour.
    pub tint: Option<Style>,
    /// As a digit on a filled ground, which needs no colour to stand out.
    pub lit: bool,
    pub underlined: bool,
    pub edited: bool,
}

/// Where a row's cells have been edited, and where its values have just changed.
#[derive(Default)]
pub struct EditMarks<'a> {
    pub edited: Vec<Position>,
    pub changed: Option<&'a Bits>,
}

impl EditMarks<'_> {
    pub fn look(&self, cell: &Range<usize>) -> Look {
        let underlined = self
            .changed
            .is_some_and(|changed| changed.count_in(cell.clone()) > 0);
        let edited = self
            .edited
            .iter()
            .any(|position| cell.contains(&position.index()));
        Look {
            tint: (underlined || edited).then_some(CHANGED),
            lit: false,
            underlined,
            edited,
        }
    }
}

impl Strip {
    /// The strip in the columns of `area`, moved from the last frame's as little as keeps `cursor` in view.
    pub fn following(
        canvas: &mut Canvas<'_>,
        area: Rect,
        len: usize,
        zoom: Option<usize>,
        cursor: Position,
    ) -> Self {
        let fits = |zoom: &usize| len * CELLS[*zoom] <= area.width.into();
        let zoom = zoom
            .or((1..4).find(fits))
            .unwrap_or(if len < 100 && !fits(&4) { 3 } else { 4 });
        let (cell, per_cell) = (CELLS[zoom.min(5)], 1 << zoom.saturating_sub(5));
        let mut strip = Self {
            x: area.x,
            width: area.width,
            zoom,
            cell,
            per_cell,
            first: 0,
            len,
            is_overview: false,
        };
        let (cells, at) = (strip.cell_count().max(1), cursor.index() / per_cell);
        let previous = canvas
            .frame
            .strip
            .filter(|previous| previous.zoom == zoom)
            .map(|previous| previous.first / per_cell);
        let margin = (cells / 8).min(4);
        let first = match previous
            .filter(|&first| at + 2 * margin + 1 >= first && at <= first + cells + 2 * margin)
        {
            Some(first) => first
                .max((at + margin + 1).saturating_sub(cells))
                .min(at.saturating_sub(margin)),
            None => at.saturating_sub(cells / 3),
        };
        strip.first = first.min(len.div_ceil(per_cell).saturating_sub(cells)) * per_cell;
        *canvas.frame.strip.insert(strip)
    }

    /// The whole trace in the same columns.
    pub fn whole(self) -> Self {
        if self.capacity() >= self.len {
            self
        } else {
            Self {
                cell: 1,
                first: 0,
                is_overview: true,
                ..self
            }
        }
    }

    /// The same strip at another place on the screen.
    pub fn moved_to(self, x: u16) -> Self {
        Self { x, ..self }
    }

    /// The same strip with `first` as its first index.
    pub fn starting_at(self, first: usize) -> Self {
        Self { first, ..self }
    }

    /// The first index of a cell.
    fn start(self, cell: usize) -> usize {
        if self.is_overview {
            cell * self.len / usize::from(self.width).max(1)
        } else {
            self.first + cell * self.per_cell
        }
    }

    fn cell_count(self) -> usize {
        usize::from(self.width) / self.cell
    }

    /// How many positions fit.
    pub fn capacity(self) -> usize {
        self.cell_count() * self.per_cell
    }

    pub fn indices(self) -> Range<usize> {
        self.first..self.len.min(self.first + self.capacity())
    }

    /// Each cell's first column, and its positions.
    pub fn cells(self) -> impl DoubleEndedIterator<Item = (usize, Range<usize>)> {
        let count = if self.is_overview {
            self.cell_count()
        } else {
            self.indices().len().div_ceil(self.per_cell)
        };
        (0..count).map(move |k| {
            (
                k * self.cell,
                self.start(k)..self.start(k + 1).clamp(self.start(k) + 1, self.len),
            )
        })
    }

    /// The middle column of the cell of `index`, if that is in view.
    pub fn middle(self, index: usize) -> Option<usize> {
        self.indices()
            .contains(&index)
            .then(|| (index - self.first) / self.per_cell * self.cell + (self.cell - 1) / 2)
    }

    pub fn position_at(self, x: u16) -> Position {
        Position::from_index(
            self.start(usize::from(x.saturating_sub(self.x)) / self.cell)
                .min(self.len - 1),
        )
    }

    /// The strip's columns of the rows of `area`.
    pub fn within(self, area: Rect) -> Rect {
        Rect {
            x: self.x,
            width: self.width,
            ..area
        }
    }

    pub fn on_click(self, canvas: &mut Canvas<'_>, area: Rect, node: Option<NodeId>) {
        canvas
            .frame
            .targets
            .push((self.within(area), Target::Cells(self, node)));
    }

    /// Writes a short text in the middle of each cell.
    pub fn texts(
        self,
        canvas: &mut Canvas<'_>,
        line: Rect,
        mut text: impl FnMut(Range<usize>) -> (String, Style),
    ) {
        for (column, range) in self.cells() {
            let (text, style) = text(range);
            canvas.put(
                self.within(line),
                column + self.cell.saturating_sub(width(&text)) / 2,
                &text,
                style,
            );
        }
    }

    /// Writes as many labels as fit, the cursor's among them.
    pub fn labels(
        self,
        canvas: &mut Canvas<'_>,
        line: Rect,
        cursor: Position,
        label: impl Fn(Position) -> String,
    ) {
        let line = self.within(line);
        let labels: Vec<_> = self
            .cells()
            .map(|(column, range)| {
                (
                    column,
                    range.start,
                    label(Position::from_index(range.start)),
                )
            })
            .collect();
        let needed = labels
            .iter()
            .map(|label| width(&label.2))
            .max()
            .unwrap_or(0);
        let needed = needed + 1 + usize::from(needed > self.cell + 1);
        let every = [1, 2, 5, 10, 20, 50]
            .into_iter()
            .find(|every| every * self.cell >= needed)
            .unwrap_or(100);
        let start = |middle: usize, text: &str| {
            (middle + 1 - self.cell % 2).saturating_sub((width(text) + 1 - self.cell % 2) / 2)
        };
        let own = self.middle(cursor.index()).map(|middle| {
            let text = label(cursor);
            let at = start(middle, &text).min(usize::from(line.width).saturating_sub(width(&text)));
            at..canvas.put(line, at, &text, KEY.reversed())
        });
        let mut free = 0;
        for (column, index, text) in labels {
            // A label that is wider than its cell hangs from it by a hook.
            let middle = column + (self.cell - 1) / 2;
            let (at, text) = if width(&text) > self.cell + 1 {
                (middle, format!("╰{text}"))
            } else {
                (start(middle, &text), text)
            };
            let (end, number) = (
                at + width(&text),
                if self.per_cell == 1 {
                    index + 1
                } else {
                    index / self.per_cell
                },
            );
            let is_clear = at >= free
                && end <= line.width.into()
                && own
                    .as_ref()
                    .is_none_or(|own| end < own.start || own.end < at);
            if is_clear && (number % every == 0 || index == 0) {
                free = canvas.put(line, at, &text, MUTED) + 1;
            }
        }
    }

    /// Two rows of `area`: the positions and their times.
    pub fn ruler(self, canvas: &mut Canvas<'_>, area: Rect, times: &Times, cursor: Position) {
        let unit = times
            .scale()
            .unit
            .filter(|_| times.scale().notation == crate::time::Notation::Number);
        let names = [
            if self.per_cell == 1 {
                "position".to_owned()
            } else {
                format!("position ×{}", self.per_cell)
            },
            unit.map_or("time".to_owned(), |unit| format!("time ({unit})")),
        ];
        for (index, name) in names.iter().enumerate() {
            canvas.put(
                Rect {
                    width: self.x.saturating_sub(area.x + 1),
                    ..row(area, index)
                },
                0,
                name,
                MUTED,
            );
            self.on_click(canvas, row(area, index), None);
        }
        self.labels(canvas, row(area, 0), cursor, |position| {
            position.to_string()
        });
        self.labels(canvas, row(area, 1), cursor, |position| {
            times.short(position)
        });
    }

    /// Draws `values`. A cell that holds both values is marked as mixed, so no single position is ever hidden.
    pub fn wave(
        self,
        canvas: &mut Canvas<'_>,
        line: Rect,
        (values, open): (&Bits, Option<&Bits>),
        gap: bool,
        look: impl Fn(&Range<usize>) -> Look,
    ) {
        let (line, filled) = (
            self.within(line),
            self.cell - usize::from(gap && self.cell > 2),
        );
        for (column, range) in self.cells() {
            let (ones, look) = (values.count_in(range.clone()), look(&range));
            let is_open = open.is_some_and(|open| open.count_in(range.clone()) == range.len());
            let (glyph, digit, style) = match (ones, is_open) {
                (0, false) => ("▁", "0", MUTED),
                (0, true) => ("┄", "?", DOUBT),
                (all, false) if all == range.len() => ("▇", "1", GOOD),
                (all, true) if all == range.len() => ("▒", "1", GOOD),
                (_, false) => ("▞", "▞", BAD),
                (_, true) => ("▞", "▞", DOUBT),
            };
            let style = look.tint.unwrap_or(style);
            let style = if look.underlined {
                style.underlined()
            } else {
                style
            };
            match (look.lit, look.edited) {
                (false, false) => canvas.put(line, column, &glyph.repeat(filled), style),
                (_, edited) => {
                    let text = if !edited {
                        digit.to_owned()
                    } else if filled > 1 {
                        format!("{digit}*")
                    } else {
                        "*".to_owned()
                    };
                    canvas.put(line, column, &format!("{text:^filled$}"), style.reversed())
                }
            };
        }
    }
}
