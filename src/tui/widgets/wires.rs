//! Lines that run across and down, and join where they meet.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::widgets::Widget;
use rustc_hash::FxHashMap;

use crate::tui::area::row;
use crate::tui::pen::Pen;

// The sides by which a line leaves a cell. Their sum is an index into a weight's glyphs.
const UP: usize = 1;
const DOWN: usize = 2;
const LEFT: usize = 4;
const RIGHT: usize = 8;

/// A cell, counted from the top left corner of an area.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Point {
    pub column: usize,
    pub row: usize,
}

impl Point {
    pub fn new(column: usize, row: usize) -> Self {
        Self { column, row }
    }

    /// The neighbouring cell on the way to `goal`: across first, and then up or down.
    fn towards(self, goal: Self) -> Self {
        if self.column < goal.column {
            Self::new(self.column + 1, self.row)
        } else if self.column > goal.column {
            Self::new(self.column - 1, self.row)
        } else if self.row < goal.row {
            Self::new(self.column, self.row + 1)
        } else {
            Self::new(self.column, self.row - 1)
        }
    }

    fn side_facing(self, neighbour: Self) -> usize {
        if self.column < neighbour.column {
            RIGHT
        } else if self.column > neighbour.column {
            LEFT
        } else if self.row < neighbour.row {
            DOWN
        } else {
            UP
        }
    }
}

/// Every cell of the line through `corners`, in order.
pub fn cells_along(corners: &[Point]) -> Vec<Point> {
    let Some(&(mut here)) = corners.first() else {
        return Vec::new();
    };
    let mut cells = vec![here];
    for &corner in corners {
        while here != corner {
            here = here.towards(corner);
            cells.push(here);
        }
    }
    cells
}

/// The kind of a line. Where two meet, the later kind in this list is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Weight {
    Dashed,
    Light,
    Double,
    Heavy,
}

impl Weight {
    fn glyph(self, sides: usize) -> char {
        let glyphs = match self {
            Self::Dashed => " ┆┆┆┄╯╮┤┄╰╭├┄┴┬┼",
            Self::Light => " │││─╯╮┤─╰╭├─┴┬┼",
            Self::Double => " ║║║═╝╗╣═╚╔╠═╩╦╬",
            Self::Heavy => " ┃┃┃━┛┓┫━┗┏┣━┻┳╋",
        };
        glyphs.chars().nth(sides).unwrap_or(' ')
    }
}

/// How a line is drawn.
#[derive(Clone, Copy, Debug)]
pub struct Stroke {
    pub weight: Weight,
    pub style: Style,
}

impl Stroke {
    pub const fn new(weight: Weight, style: Style) -> Self {
        Self { weight, style }
    }
}

/// The lines in one cell.
struct Joint {
    sides: usize,
    stroke: Stroke,
}

/// Lines to draw in one area. Each costs its length, so it should end near that area.
#[derive(Default)]
pub struct Wires {
    joints: FxHashMap<Point, Joint>,
}

impl Wires {
    /// Adds the line through `corners`.
    pub fn add(&mut self, corners: &[Point], stroke: Stroke) {
        for pair in cells_along(corners).windows(2) {
            self.add_side(pair[0], pair[0].side_facing(pair[1]), stroke);
            self.add_side(pair[1], pair[1].side_facing(pair[0]), stroke);
        }
    }

    /// Adds the frame that has these two opposite corners.
    pub fn add_frame(&mut self, top_left: Point, bottom_right: Point, stroke: Stroke) {
        self.add(&[top_left, bottom_right, top_left], stroke);
    }

    /// Adds a line from the middle of the cell at `point` to its top.
    pub fn add_tick_up(&mut self, point: Point, stroke: Stroke) {
        self.add_side(point, UP, stroke);
    }

    /// Adds a line from the middle of the cell at `point` to its bottom.
    pub fn add_tick_down(&mut self, point: Point, stroke: Stroke) {
        self.add_side(point, DOWN, stroke);
    }

    fn add_side(&mut self, point: Point, side: usize, stroke: Stroke) {
        let empty = Joint { sides: 0, stroke };
        let joint = self.joints.entry(point).or_insert(empty);
        joint.sides |= side;
        if stroke.weight >= joint.stroke.weight {
            joint.stroke = stroke;
        }
    }
}

impl Widget for Wires {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        for (point, joint) in self.joints {
            let glyph = joint.stroke.weight.glyph(joint.sides).to_string();
            let line = row(area, point.row);
            buffer.put(line, point.column, &glyph, joint.stroke.style);
        }
    }
}
