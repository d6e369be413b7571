//! How large the tree is drawn. The plan is for the whole tree, so nodes keep their places.

use super::scene::label;
use crate::formula::{Formula, NodeId, Op, TreeLayout};
use crate::tui::pen::width;

/// A larger tree fits no screen, so it is not even laid out.
const MOST_NODES: usize = 500;
pub const MAX_LABEL_WIDTH: usize = 22;
/// The columns for a mark or a border on either side of something.
pub const BOTH_SIDES: usize = 2;
/// The columns for the mark of an empty leaf that is raked next.
const EMPTY_LEAF_WIDTH: usize = 2;

/// How much room a node gets, from the least to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum NodeSize {
    /// The label lies on its own edges.
    Inline,
    /// The label, over a row of edges.
    Line,
    /// The label, the kind, and the edges.
    Captioned,
    Boxed,
    /// A box that also holds the context or the values.
    Roomy,
}

impl NodeSize {
    const LARGEST_FIRST: [Self; 5] = [
        Self::Roomy,
        Self::Boxed,
        Self::Captioned,
        Self::Line,
        Self::Inline,
    ];

    pub fn has_caption(self) -> bool {
        self >= Self::Captioned
    }

    pub fn has_box(self) -> bool {
        self >= Self::Boxed
    }

    /// The rows of a node.
    pub fn height(self) -> usize {
        match self {
            Self::Inline | Self::Line => 1,
            Self::Captioned => 2,
            Self::Boxed => 3,
            Self::Roomy => 4,
        }
    }

    /// The rows of a node with the edges to its children.
    pub fn level_height(self) -> usize {
        match self {
            Self::Inline => 1,
            _ => self.height() + 1,
        }
    }

    /// The blank columns between neighbours that are worth trying, the widest first.
    fn gaps(self) -> &'static [usize] {
        if self.has_caption() {
            &[3, 1]
        } else {
            &[3, 1, 0]
        }
    }

    /// The columns that leave room for any caption that a leaf can get.
    fn min_leaf_width(self) -> usize {
        match self {
            Self::Inline | Self::Line => 0,
            Self::Captioned => 8,
            Self::Boxed => 12,
            Self::Roomy => 14,
        }
    }

    /// The columns that leave room for any caption that an operator can get, and for a context.
    fn min_operator_width(self) -> usize {
        match self {
            Self::Inline | Self::Line => 0,
            Self::Captioned => 10,
            Self::Boxed => 14,
            Self::Roomy => 26,
        }
    }

    /// The columns of the node at `id`, with room for all the marks that it can get.
    pub fn width(self, formula: &Formula, id: NodeId) -> usize {
        let op = formula[id].op();
        let mut needed = width(&label(formula, id)).min(MAX_LABEL_WIDTH) + BOTH_SIDES;
        if op.is_some_and(Op::is_unary) {
            needed += EMPTY_LEAF_WIDTH;
        }
        let is_padded = op.is_some() && !self.has_caption();
        if is_padded || self.has_box() {
            needed += BOTH_SIDES;
        }
        match op {
            Some(_) => needed.max(self.min_operator_width()),
            None => needed.max(self.min_leaf_width()),
        }
    }
}

/// A size for the nodes, and the places that they then have.
pub struct TreePlan {
    pub size: NodeSize,
    pub layout: TreeLayout,
}

impl TreePlan {
    /// The roomiest plan for `formula` that fits in `width` by `height`.
    pub fn fitting(formula: &Formula, width: usize, height: usize) -> Option<Self> {
        if formula.len() > MOST_NODES {
            return None;
        }
        for size in NodeSize::LARGEST_FIRST {
            for &gap in size.gaps() {
                let layout = formula.layout(|id| size.width(formula, id), gap);
                let plan = Self { size, layout };
                if plan.width() <= width && plan.height() <= height {
                    return Some(plan);
                }
            }
        }
        None
    }

    pub fn width(&self) -> usize {
        self.layout.width
    }

    pub fn height(&self) -> usize {
        (self.layout.levels - 1) * self.size.level_height() + self.size.height()
    }
}
