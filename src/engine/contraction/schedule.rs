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
    /// An index below twice the formula's size, for side tables.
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
pub fn halves(formula: &Formula) -> Vec<Vec<Triple>> {
    let mut children = vec![[Vertex::Node(formula.root()); 2]; formula.len()];
    let mut parents: Vec<Option<NodeId>> = vec![None; 2 * formula.len()];
    let mut tops: Vec<NodeId> = formula.ids().collect();
    // Children come first, so an operator's turn is just when its fresh leaf is next from the left.
    let mut leaves = Vec::new();
    for id in formula.ids() {
        children[id.index()] = match formula[id].kind {
            Kind::Binary { left, right, .. } => [Vertex::Node(left), Vertex::Node(right)],
            Kind::Unary { operand, .. } => {
                leaves.push(Vertex::Fresh(id));
                [Vertex::Node(operand), Vertex::Fresh(id)]
            }
            Kind::Constant(_) | Kind::Atom { .. } => {
                leaves.push(Vertex::Node(id));
                continue;
            }
        };
        children[id.index()]
            .iter()
            .for_each(|child| parents[child.slot()] = Some(id));
    }
    let mut halves = Vec::new();
    while leaves.len() > 1 {
        let round = halves.len() / 2;
        for side in [0, 1] {
            let mut half = Vec::new();
            for &leaf in leaves.iter().step_by(2) {
                let Some(parent) =
                    parents[leaf.slot()].take_if(|parent| children[parent.index()][side] == leaf)
                else {
                    continue;
                };
                let (sibling, above) = (
                    children[parent.index()][1 - side],
                    parents[Vertex::Node(parent).slot()],
                );
                parents[sibling.slot()] = above;
                if let Some(pair) = above.map(|above| &mut children[above.index()]) {
                    pair[usize::from(pair[1] == Vertex::Node(parent))] = sibling;
                }
                let top = tops[parent.index()];
                if let Vertex::Node(sibling) = sibling {
                    tops[sibling.index()] = top;
                }
                half.push(Triple {
                    round,
                    leaf,
                    parent,
                    sibling,
                    leaf_is_left: side == 0,
                    top,
                });
            }
            halves.push(half);
        }
        leaves = leaves.into_iter().skip(1).step_by(2).collect();
    }
    halves
}
