//! Where each vertex of the tree is drawn. The plan is for the whole tree, so nodes keep their places.
//!
//! Every leaf has columns of its own, or a row if the tree lies on its side. So the leaves can be
//! counted along one line, and a subtree takes one stretch of that line.

use std::ops::Range;

use super::scene::label;
use crate::engine::contraction::Vertex;
use crate::formula::{Formula, Kind, NodeId};
use crate::tui::pen::width;
use crate::tui::widgets::Point;

/// A larger tree fits no screen, so it is not even laid out.
pub const MOST_NODES: usize = 300;
pub const MAX_LABEL_WIDTH: usize = 24;
/// The columns for a mark or a border on either side of something.
pub const BOTH_SIDES: usize = 2;
/// The columns for a leaf's number with its brackets.
pub const TAG_WIDTH: usize = 4;
/// The columns between a tree on its side and the leaves' numbers, for a brace.
pub const BRACE_WIDTH: usize = 1;

/// How the tree is drawn.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TreeStyle {
    /// The root on top, and a box around each live node.
    Boxed,
    Upright,
    /// The root on the left, and each operator on a row between its operands.
    Sideways,
    /// The root on the left, and each operator on the row of its first leaf.
    Tight,
}

impl TreeStyle {
    const BEST_FIRST: [Self; 4] = [Self::Boxed, Self::Upright, Self::Sideways, Self::Tight];

    pub fn is_upright(self) -> bool {
        matches!(self, Self::Boxed | Self::Upright)
    }

    /// The rows above and below a label that belong to its node.
    pub fn border(self) -> usize {
        usize::from(self == Self::Boxed)
    }

    /// The columns on either side of a label that belong to its node.
    pub fn margin(self) -> usize {
        2 * self.border()
    }

    /// The columns between neighbours that are worth trying, the most first.
    fn gaps(self) -> &'static [usize] {
        match self {
            Self::Boxed => &[12, 8, 5, 3, 1],
            Self::Upright => &[8, 5, 3, 1, 0],
            Self::Sideways | Self::Tight => &[1, 0],
        }
    }
}

/// The two children of an operator in the tree that is contracted.
#[derive(Clone, Copy)]
pub struct Children {
    pub left: Vertex,
    pub right: Vertex,
}

impl Children {
    pub fn of(formula: &Formula, id: NodeId) -> Option<Self> {
        match formula[id].kind {
            Kind::Unary { operand, .. } => Some(Self {
                left: Vertex::Node(operand),
                right: Vertex::Fresh(id),
            }),
            Kind::Binary { left, right, .. } => Some(Self {
                left: Vertex::Node(left),
                right: Vertex::Node(right),
            }),
            _ => None,
        }
    }
}

/// All vertices of `formula`, children first and from the left.
pub fn vertices(formula: &Formula) -> Vec<Vertex> {
    let mut vertices = Vec::new();
    for id in formula.ids() {
        if formula[id].op().is_some_and(|op| op.is_unary()) {
            vertices.push(Vertex::Fresh(id));
        }
        vertices.push(Vertex::Node(id));
    }
    vertices
}

/// The operator above `vertex` in the whole tree.
pub fn parent(formula: &Formula, vertex: Vertex) -> Option<NodeId> {
    match vertex {
        Vertex::Node(id) => formula[id].parent,
        Vertex::Fresh(id) => Some(id),
    }
}

fn children(formula: &Formula, vertex: Vertex) -> Option<Children> {
    match vertex {
        Vertex::Node(id) => Children::of(formula, id),
        Vertex::Fresh(_) => None,
    }
}

/// Where one vertex is drawn.
#[derive(Clone, Default)]
pub struct NodePlace {
    /// The middle of its label.
    pub middle: Point,
    /// The columns of its label, with a mark on either side.
    pub width: usize,
    /// The columns of its subtree, or the rows if the tree lies on its side.
    pub stretch: Range<usize>,
}

impl NodePlace {
    /// The first column of its label.
    pub fn start(&self) -> usize {
        self.middle.column - self.width / 2
    }

    pub fn end(&self) -> usize {
        self.start() + self.width
    }

    fn move_right(&mut self, columns: usize) {
        self.middle.column += columns;
        self.stretch = self.stretch.start + columns..self.stretch.end + columns;
    }
}

/// A shape for the tree, and the places that its vertices then have.
pub struct TreePlan {
    pub shape: TreeStyle,
    /// By slot.
    places: Vec<NodePlace>,
    /// With the leaves' numbers, which take the last row or the last columns.
    pub width: usize,
    pub height: usize,
}

impl TreePlan {
    /// The best plan for `formula` that fits in `width` by `height`.
    pub fn fitting(formula: &Formula, width: usize, height: usize) -> Option<Self> {
        if formula.len() > MOST_NODES {
            return None;
        }
        let unplaced = labels_measured(formula);
        for shape in TreeStyle::BEST_FIRST {
            for &gap in shape.gaps() {
                let mut plan = Self {
                    shape,
                    places: unplaced.clone(),
                    width: 0,
                    height: 0,
                };
                if shape.is_upright() {
                    plan.place_upright(formula, gap);
                } else {
                    plan.place_sideways(formula, gap);
                }
                if plan.width <= width && plan.height <= height {
                    return Some(plan);
                }
            }
        }
        None
    }

    pub fn place(&self, vertex: Vertex) -> &NodePlace {
        &self.places[vertex.slot()]
    }

    /// The corners of the edge from the label of `parent` to that of its `child`.
    pub fn edge(&self, parent: NodeId, child: Vertex) -> Vec<Point> {
        let above = self.place(Vertex::Node(parent));
        let from = above.middle;
        let to = self.place(child).middle;
        if self.shape.is_upright() {
            let fork = from.row + self.shape.border() + 1;
            vec![from, Point::new(from.column, fork), to]
        } else {
            vec![from, Point::new(above.end(), to.row), to]
        }
    }

    /// Measures each subtree from the leaves up, and then moves it into its parent's columns.
    fn place_upright(&mut self, formula: &Formula, gap: usize) {
        let border = self.shape.border();
        let vertices = vertices(formula);
        for &vertex in &vertices {
            self.measure_subtree(formula, vertex, gap);
        }
        for &vertex in vertices.iter().rev() {
            let mut corner = Point::new(0, border);
            if let Some(parent) = parent(formula, vertex) {
                let above = self.place(Vertex::Node(parent));
                corner.column = above.stretch.start;
                corner.row = above.middle.row + 2 * border + 2;
            }
            let place = &mut self.places[vertex.slot()];
            place.move_right(corner.column);
            place.middle.row = corner.row;
            self.width = self.width.max(place.stretch.end);
            self.height = self.height.max(corner.row + border + 2);
        }
    }

    /// Gives `vertex` its columns from 0 on, with its children side by side within them.
    fn measure_subtree(&mut self, formula: &Formula, vertex: Vertex, gap: usize) {
        let own = self.place(vertex).width + BOTH_SIDES * self.shape.margin();
        let mut middle = own.max(TAG_WIDTH) / 2;
        let mut end = own.max(TAG_WIDTH);
        if let Some(Children { left, right }) = children(formula, vertex) {
            let left_end = self.place(left).stretch.end;
            self.places[right.slot()].move_right(left_end + gap);
            let between = (self.place(left).middle.column + self.place(right).middle.column) / 2;
            let overhang = middle.saturating_sub(between);
            self.places[left.slot()].move_right(overhang);
            self.places[right.slot()].move_right(overhang);
            middle = between + overhang;
            end = self.place(right).stretch.end.max(middle + own.div_ceil(2));
        }
        let place = &mut self.places[vertex.slot()];
        place.middle.column = middle;
        place.stretch = 0..end;
    }

    /// Gives out the rows from the leaves up, and the columns from the root down.
    fn place_sideways(&mut self, formula: &Formula, gap: usize) {
        let is_tight = self.shape == TreeStyle::Tight;
        let vertices = vertices(formula);
        let mut next_row = 0;
        for &vertex in &vertices {
            let mut row = next_row;
            let mut stretch = row..row + 1;
            if let Some(Children { left, right }) = children(formula, vertex) {
                let left = self.place(left);
                let right = self.place(right);
                stretch = left.stretch.start..right.stretch.end;
                row = if is_tight {
                    stretch.start
                } else {
                    left.stretch.end
                };
            } else {
                next_row += if is_tight { 1 } else { 2 };
            }
            self.height = self.height.max(stretch.end);
            self.places[vertex.slot()].middle.row = row;
            self.places[vertex.slot()].stretch = stretch;
        }
        for &vertex in vertices.iter().rev() {
            let start = match parent(formula, vertex) {
                Some(parent) => self.place(Vertex::Node(parent)).end() + 1 + gap,
                None => 0,
            };
            let place = &mut self.places[vertex.slot()];
            place.middle.column = start + place.width / 2;
            self.width = self.width.max(place.end() + BRACE_WIDTH + TAG_WIDTH);
        }
    }
}

/// By slot: places that have only their widths yet.
fn labels_measured(formula: &Formula) -> Vec<NodePlace> {
    let mut places = vec![NodePlace::default(); Vertex::slots(formula)];
    for vertex in vertices(formula) {
        let text_width = width(&label(formula, vertex)).min(MAX_LABEL_WIDTH);
        places[vertex.slot()].width = text_width + BOTH_SIDES;
    }
    places
}
