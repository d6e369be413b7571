//! Where each node of a formula goes when the tree is drawn.

use super::{Formula, Kind, NodeId};

/// Where a node is drawn, in character cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TreePlace {
    /// The column of its middle. The tree's left edge is at 0.
    pub column: usize,
    /// How far below the root it is.
    pub level: usize,
}

/// The places of all nodes, and the room that they take together.
#[derive(Debug)]
pub struct TreeLayout {
    /// By node.
    places: Vec<TreePlace>,
    pub width: usize,
    pub levels: usize,
}

impl TreeLayout {
    pub fn place(&self, id: NodeId) -> TreePlace {
        self.places[id.index()]
    }
}

/// The columns from `left` up to `right`, counted from the middle of some node.
#[derive(Clone, Copy, Default)]
struct Extent {
    left: isize,
    right: isize,
}

impl Extent {
    fn moved(self, by: isize) -> Self {
        Self {
            left: self.left + by,
            right: self.right + by,
        }
    }

    fn union(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            right: self.right.max(other.right),
        }
    }
}

/// The extent of a subtree on each of its levels.
#[derive(Default)]
struct Contour {
    /// The deepest level first, each without `shift`.
    extents: Vec<Extent>,
    /// Added to every extent, so that a subtree moves in constant time.
    shift: isize,
}

impl Contour {
    /// From the top level down.
    fn levels(&self) -> impl Iterator<Item = Extent> + '_ {
        let from_top = self.extents.iter().rev();
        from_top.map(|extent| extent.moved(self.shift))
    }

    fn add_top_level(&mut self, extent: Extent) {
        self.extents.push(extent.moved(-self.shift));
    }

    /// How far to the right `other` must move to touch this contour without overlapping it.
    fn clearance(&self, other: &Self) -> isize {
        let levels = self.levels().zip(other.levels());
        let overlaps = levels.map(|(own, other)| own.right - other.left);
        overlaps.max().unwrap_or(0)
    }

    /// Only the shallower contour is walked, which keeps the whole layout linear.
    fn merge(mut self, mut other: Self) -> Self {
        if self.extents.len() < other.extents.len() {
            std::mem::swap(&mut self, &mut other);
        }
        for (own, added) in self.extents.iter_mut().rev().zip(other.levels()) {
            *own = own.union(added.moved(-self.shift));
        }
        self
    }
}

impl Formula {
    /// Sets subtrees as close as their contours and `gap` allow, and each parent midway between
    /// its children.
    pub fn layout(&self, width_of: impl Fn(NodeId) -> usize, gap: usize) -> TreeLayout {
        // By node: how far it is to the right of its parent.
        let mut offsets = vec![0; self.len()];
        // The contours of the subtrees whose parents are yet to come.
        let mut contours: Vec<Contour> = Vec::new();
        for id in self.ids() {
            let width = width_of(id).max(1) as isize;
            let mut own = Extent {
                left: -(width / 2),
                right: width - width / 2,
            };
            let mut contour = match self[id].kind {
                Kind::Constant(_) | Kind::Atom { .. } => Contour::default(),
                Kind::Unary { .. } => contours.pop().unwrap_or_default(),
                Kind::Binary { left, right, .. } => {
                    let mut right_contour = contours.pop().unwrap_or_default();
                    let mut left_contour = contours.pop().unwrap_or_default();
                    let distance = left_contour.clearance(&right_contour) + gap as isize;
                    // The edges turn down beyond the parent's label, so both fit on one line.
                    let half = ((distance + 1) / 2).max(width / 2 + 1);
                    offsets[left.index()] = -half;
                    offsets[right.index()] = half;
                    left_contour.shift -= half;
                    right_contour.shift += half;
                    own.left = -half;
                    own.right = half + 1;
                    left_contour.merge(right_contour)
                }
            };
            contour.add_top_level(own);
            contours.push(contour);
        }
        let whole = contours.pop().unwrap_or_default();
        let extent = whole.levels().fold(Extent::default(), Extent::union);
        TreeLayout {
            places: self.places(extent.left.unsigned_abs(), &offsets),
            width: extent.right.abs_diff(extent.left),
            levels: whole.extents.len(),
        }
    }

    /// Adds up each node's offset from its parent, from the root down.
    fn places(&self, root_column: usize, offsets: &[isize]) -> Vec<TreePlace> {
        let root = TreePlace {
            column: root_column,
            level: 0,
        };
        let mut places = vec![root; self.len()];
        for id in self.ids().rev() {
            if let Some(parent) = self[id].parent {
                let above = places[parent.index()];
                places[id.index()] = TreePlace {
                    column: above.column.saturating_add_signed(offsets[id.index()]),
                    level: above.level + 1,
                };
            }
        }
        places
    }
}
