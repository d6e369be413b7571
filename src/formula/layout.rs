//! Where each node of a formula goes when the tree is drawn.

use super::{Formula, NodeId};

/// Places in character cells, with the left edge at 0.
#[derive(Debug)]
pub struct TreeLayout {
    /// By node: the column of its middle, and its level below the root.
    pub places: Vec<(usize, usize)>,
    pub width: usize,
    pub levels: usize,
}

/// The left and right edge of a subtree on each of its levels, the deepest first, less `shift`.
#[derive(Default)]
struct Contour {
    edges: Vec<(isize, isize)>,
    shift: isize,
}

impl Contour {
    /// From the top level down.
    fn levels(&self) -> impl Iterator<Item = (isize, isize)> + '_ {
        self.edges
            .iter()
            .rev()
            .map(|(left, right)| (left + self.shift, right + self.shift))
    }
}

impl Formula {
    /// Sets subtrees as close as their outlines and `gap` allow, and each parent midway between its children.
    pub fn layout(&self, width_of: impl Fn(NodeId) -> usize, gap: usize) -> TreeLayout {
        let (mut offsets, mut contours) = (vec![0isize; self.len()], Vec::<Contour>::new());
        for id in self.ids() {
            let width = width_of(id).max(1) as isize;
            let mut own = (-(width / 2), width - width / 2);
            let mut contour = self[id]
                .children()
                .next()
                .and_then(|_| contours.pop())
                .unwrap_or_default();
            if let [left, right] = self[id].children().collect::<Vec<_>>()[..] {
                let mut first = contours.pop().unwrap_or_default();
                let needed = first
                    .levels()
                    .zip(contour.levels())
                    .map(|(a, b)| a.1 - b.0)
                    .max()
                    .unwrap_or(0)
                    + gap as isize;
                // The corners of the edges lie beyond the parent's label, so that both fit on one line.
                let half = ((needed + 1) / 2).max(width / 2 + 1);
                (offsets[left.index()], offsets[right.index()], own) =
                    (-half, half, (-half, half + 1));
                (first.shift, contour.shift) = (first.shift - half, contour.shift + half);
                // Only the shallower outline is walked, which keeps the whole layout linear.
                if first.edges.len() > contour.edges.len() {
                    std::mem::swap(&mut first, &mut contour);
                }
                for (edges, (left, right)) in contour.edges.iter_mut().rev().zip(first.levels()) {
                    *edges = (
                        edges.0.min(left - contour.shift),
                        edges.1.max(right - contour.shift),
                    );
                }
            }
            contour
                .edges
                .push((own.0 - contour.shift, own.1 - contour.shift));
            contours.push(contour);
        }
        let whole = contours.pop().unwrap_or_default();
        let (left, right) = whole.levels().fold((0, 0), |(left, right), edges| {
            (edges.0.min(left), edges.1.max(right))
        });
        let mut places = vec![(left.unsigned_abs(), 0); self.len()];
        for id in self.ids().rev() {
            if let Some((column, level)) = self[id].parent.map(|parent| places[parent.index()]) {
                places[id.index()] = (column.saturating_add_signed(offsets[id.index()]), level + 1);
            }
        }
        TreeLayout {
            places,
            width: right.abs_diff(left),
            levels: whole.edges.len(),
        }
    }
}
