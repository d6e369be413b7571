//! The tree of a formula, as a vector of nodes with children first.

use std::ops::Index;
use std::sync::Arc;

use super::atom::{Atom, Usage};
use super::operator::{Family, Op};
use super::source::{NumberSource, SourceText, Span, Timing};
use super::words::Boundary;
use crate::notice::Notice;
use crate::time::Interval;

/// A node of a [`Formula`]. Children have smaller ids than their parent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(u32);

impl NodeId {
    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What a node is, and its children.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Constant(bool),
    Atom {
        /// An index into [`Formula::atoms`].
        atom: usize,
        /// Only the negation normal form has negated atoms.
        negated: bool,
    },
    Unary {
        op: Op,
        operand: NodeId,
    },
    Binary {
        op: Op,
        left: NodeId,
        right: NodeId,
    },
}

/// A subformula, and how it was written.
#[derive(Clone, Debug)]
pub struct Node {
    pub kind: Kind,
    pub timing: Option<Arc<Timing>>,
    /// The operator or atom in the source text.
    pub span: Span,
    /// If it is an atom: where each of its numbers is written, from left to right.
    pub numbers: Vec<NumberSource>,
    /// If it is the `&` that `rise` or `fall` stands for: whether it rises.
    pub edge: Option<bool>,
    /// If it is the `wY false` or `wX false` that `FIRST` or `LAST` stands for: which.
    pub boundary: Option<Boundary>,
    pub parent: Option<NodeId>,
    /// The nodes of its subtree, which are itself and the ones just before it.
    pub size: u32,
}

impl Node {
    pub(super) fn new(kind: Kind, span: Span) -> Self {
        Self {
            kind,
            timing: None,
            span,
            numbers: Vec::new(),
            edge: None,
            boundary: None,
            parent: None,
            size: 1,
        }
    }

    pub fn op(&self) -> Option<Op> {
        match self.kind {
            Kind::Unary { op, .. } | Kind::Binary { op, .. } => Some(op),
            Kind::Constant(_) | Kind::Atom { .. } => None,
        }
    }

    /// The left operand of a binary operator.
    pub fn left(&self) -> Option<NodeId> {
        match self.kind {
            Kind::Binary { left, .. } => Some(left),
            _ => None,
        }
    }

    /// The operand to the right of an operator, which is a unary operator's only one.
    pub fn right(&self) -> Option<NodeId> {
        match self.kind {
            Kind::Unary { operand, .. } => Some(operand),
            Kind::Binary { right, .. } => Some(right),
            _ => None,
        }
    }

    pub fn children(&self) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        self.left().into_iter().chain(self.right())
    }

    pub fn interval(&self) -> Interval {
        match &self.timing {
            Some(timing) => timing.interval,
            None => Interval::ALL,
        }
    }
}

/// An atom with its text, which is printed once and shown often.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LabelledAtom {
    pub atom: Atom,
    pub text: String,
}

/// A line of a formula's outline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutlineRow {
    pub node: NodeId,
    /// How far below the root it is.
    pub depth: usize,
}

/// A `rise` or `fall`, as it was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    pub operand: NodeId,
    pub rises: bool,
}

/// One way in which a formula reads a column.
#[derive(Clone, Debug)]
pub struct Mention {
    pub name: Arc<str>,
    pub usage: Usage,
    /// The first place where it does.
    pub span: Span,
    /// The places where the name stands without backticks, and so may be part of a longer one.
    pub bare_spans: Vec<Span>,
    /// What the name means on a trace that has no such column.
    pub boundary: Option<Boundary>,
    /// Whether it stands after `==` or `!=`, where it may be a text that lacks its quotes.
    pub could_be_text: bool,
}

/// A text that was misread if the trace has a column of exactly that name.
#[derive(Clone, Debug)]
pub enum DoubtfulWord {
    /// An operator before a minus sign, as in `X - 1 > 0`.
    Operator(Span),
    /// `x[t]`, which was read as `x`.
    TimeIndexed(Span),
}

/// A formula of MTL with past.
#[derive(Clone, Debug)]
pub struct Formula {
    nodes: Vec<Node>,
    pub(super) labelled: Vec<LabelledAtom>,

    pub mentions: Vec<Mention>,
    pub doubtful_words: Vec<DoubtfulWord>,
    /// What to tell the user about how its text was read.
    pub warnings: Vec<Notice>,
    pub source: Arc<SourceText>,
    /// Which of the requirements in `source` it is.
    pub requirement: usize,
}

impl Formula {
    pub(super) fn empty(source: Arc<SourceText>) -> Self {
        Self {
            nodes: Vec::new(),
            labelled: Vec::new(),

            mentions: Vec::new(),
            doubtful_words: Vec::new(),
            warnings: Vec::new(),
            source,
            requirement: 0,
        }
    }

    /// Adds a node whose subtrees are the last ones added, and links it to them.
    pub(super) fn push(&mut self, mut node: Node) -> NodeId {
        let id = NodeId::new(self.nodes.len());
        node.parent = None;
        node.size = 1;
        for child in node.children() {
            self.nodes[child.index()].parent = Some(id);
            node.size += self[child].size;
        }
        self.nodes.push(node);
        id
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn root(&self) -> NodeId {
        NodeId::new(self.nodes.len() - 1)
    }

    /// Every node, children first.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        (0..self.nodes.len()).map(NodeId::new)
    }

    /// The nodes under `top` and `top` itself, children first.
    pub fn subtree(&self, top: NodeId) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        let first = top.0 + 1 - self[top].size;
        (first..=top.0).map(NodeId)
    }

    /// Whether `node` is `top` or lies under it.
    pub fn contains(&self, top: NodeId, node: NodeId) -> bool {
        node <= top && top.0 - node.0 < self[top].size
    }

    /// `node`, its parent, and so on up to the root.
    pub fn ancestry(&self, node: NodeId) -> impl Iterator<Item = NodeId> + '_ {
        std::iter::successors(Some(node), |&node| self[node].parent)
    }

    /// The distinct atoms.
    pub fn atoms(&self) -> &[LabelledAtom] {
        &self.labelled
    }

    /// The atom at `node`, if it is such a leaf.
    pub fn atom_at(&self, node: NodeId) -> Option<&LabelledAtom> {
        match self[node].kind {
            Kind::Atom { atom, .. } => Some(&self.labelled[atom]),
            _ => None,
        }
    }

    /// The `rise` or `fall` that the node at `id` stands for.
    pub fn edge_at(&self, id: NodeId) -> Option<Edge> {
        let rises = self[id].edge?;
        // The tree is `p & Y !p` or `!p & Y p`.
        let now = self[id].left()?;
        let operand = if rises { now } else { self[now].right()? };
        Some(Edge { operand, rises })
    }

    /// Every node, each before its children.
    pub fn outline_rows(&self) -> Vec<OutlineRow> {
        let root = OutlineRow {
            node: self.root(),
            depth: 0,
        };
        let mut rows = Vec::with_capacity(self.len());
        let mut pending = vec![root];
        while let Some(row) = pending.pop() {
            rows.push(row);
            let depth = row.depth + 1;
            for node in self[row.node].children().rev() {
                pending.push(OutlineRow { node, depth });
            }
        }
        rows
    }

    /// The levels that a bottom-up evaluation must work through, one after another.
    pub fn height(&self) -> usize {
        let rows = self.outline_rows();
        rows.iter().map(|row| row.depth).max().unwrap_or(0)
    }

    /// Whether an interval is written anywhere.
    pub fn is_timed(&self) -> bool {
        self.nodes.iter().any(|node| node.timing.is_some())
    }

    /// The operators of until's family, the innermost first.
    pub fn untils(&self) -> impl Iterator<Item = NodeId> + '_ {
        let family = |id: NodeId| self[id].op().map(Op::family);
        self.ids()
            .filter(move |&id| matches!(family(id), Some(Family::Until(_))))
    }

    /// Whether the two trees branch alike, so that a node of one is a node of the other.
    pub fn has_shape_of(&self, other: &Self) -> bool {
        self.len() == other.len() && self.ids().all(|id| self[id].size == other[id].size)
    }
}

impl Index<NodeId> for Formula {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }
}

/// Formulas are equal when their trees are, however they were written.
impl PartialEq for Formula {
    fn eq(&self, other: &Self) -> bool {
        let is_alike = |id: NodeId| {
            self[id].kind == other[id].kind && self[id].interval() == other[id].interval()
        };
        self.labelled == other.labelled && self.len() == other.len() && self.ids().all(is_alike)
    }
}
