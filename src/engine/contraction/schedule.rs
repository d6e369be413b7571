//! Which steps run in which round. This depends on the tree's shape alone.

use crate::formula::{Formula, Kind, NodeId};

/// A node of the tree that is contracted: the parse tree, with a fresh right leaf under each unary operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Vertex {
    Node(NodeId),
    /// The empty leaf under this unary operator.
    Fresh(NodeId),
}

impl Vertex {
    /// The length of a side table that has a slot for each vertex of `formula`.
    pub fn slots(formula: &Formula) -> usize {
        2 * formula.len()
    }

    /// Its index in such a table.
    pub fn slot(self) -> usize {
        2 * self.node().index() + usize::from(matches!(self, Self::Fresh(_)))
    }

    /// The node itself, or the operator over a fresh leaf.
    pub fn node(self) -> NodeId {
        let (Self::Node(id) | Self::Fresh(id)) = self;
        id
    }
}

/// The three vertices of a step, of which only the sibling stays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Triple {
    /// Counted from 0.
    pub round: usize,
    pub leaf: Vertex,
    pub parent: NodeId,
    pub sibling: Vertex,
    pub leaf_is_left: bool,
    /// The highest node of the parse tree that the sibling stands for afterwards.
    pub top: NodeId,
}

/// The half-rounds in order. No two steps of one share a vertex, so they can run at once.
///
/// A round numbers the leaves from the left and takes the odd ones: first those that are left
/// children, and then the rest. So it halves the leaves.
pub fn halves(formula: &Formula) -> Vec<Vec<Triple>> {
    let mut tree = ShrinkingTree::new(formula);
    let mut leaves = leaves(formula);
    let mut halves = Vec::new();
    let mut round = 0;
    while leaves.len() > 1 {
        for side in [Side::Left, Side::Right] {
            let odd = leaves.iter().step_by(2);
            let half = odd.filter_map(|&leaf| tree.remove(leaf, side, round));
            halves.push(half.collect());
        }
        leaves = leaves.into_iter().skip(1).step_by(2).collect();
        round += 1;
    }
    halves
}

/// The leaves from the left. Children come first, so a fresh leaf is next just when its operator is.
fn leaves(formula: &Formula) -> Vec<Vertex> {
    let leaf = |id: NodeId| match formula[id].kind {
        Kind::Constant(_) | Kind::Atom { .. } => Some(Vertex::Node(id)),
        Kind::Unary { .. } => Some(Vertex::Fresh(id)),
        Kind::Binary { .. } => None,
    };
    formula.ids().filter_map(leaf).collect()
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Left,
    Right,
}

#[derive(Clone, Copy)]
struct Children {
    left: Vertex,
    right: Vertex,
}

/// The shape of the tree while steps remove its vertices.
struct ShrinkingTree {
    /// By node. A leaf has none.
    children: Vec<Option<Children>>,
    /// By slot. The root has none, and nor has a leaf that is gone.
    parents: Vec<Option<NodeId>>,
    /// For each node, the highest one that it stands for.
    tops: Vec<NodeId>,
}

impl ShrinkingTree {
    fn new(formula: &Formula) -> Self {
        let mut tree = Self {
            children: vec![None; formula.len()],
            parents: vec![None; Vertex::slots(formula)],
            tops: formula.ids().collect(),
        };
        for id in formula.ids() {
            let children = match formula[id].kind {
                Kind::Constant(_) | Kind::Atom { .. } => continue,
                Kind::Unary { operand, .. } => Children {
                    left: Vertex::Node(operand),
                    right: Vertex::Fresh(id),
                },
                Kind::Binary { left, right, .. } => Children {
                    left: Vertex::Node(left),
                    right: Vertex::Node(right),
                },
            };
            tree.parents[children.left.slot()] = Some(id);
            tree.parents[children.right.slot()] = Some(id);
            tree.children[id.index()] = Some(children);
        }
        tree
    }

    /// Removes `leaf` and its parent, if the leaf is still there and is the child on `side`.
    fn remove(&mut self, leaf: Vertex, side: Side, round: usize) -> Option<Triple> {
        let parent = self.parents[leaf.slot()]?;
        let children = self.children[parent.index()]?;
        let sibling = match side {
            Side::Left if children.left == leaf => children.right,
            Side::Right if children.right == leaf => children.left,
            _ => return None,
        };
        self.parents[leaf.slot()] = None;
        self.replace(parent, sibling);
        let top = self.tops[parent.index()];
        if let Vertex::Node(sibling) = sibling {
            self.tops[sibling.index()] = top;
        }
        Some(Triple {
            round,
            leaf,
            parent,
            sibling,
            leaf_is_left: side == Side::Left,
            top,
        })
    }

    /// Hangs `child` where `parent` hung.
    fn replace(&mut self, parent: NodeId, child: Vertex) {
        let grandparent = self.parents[Vertex::Node(parent).slot()];
        self.parents[child.slot()] = grandparent;
        let Some(children) = grandparent.and_then(|id| self.children[id.index()].as_mut()) else {
            return;
        };
        if children.left == Vertex::Node(parent) {
            children.left = child;
        } else {
            children.right = child;
        }
    }
}
