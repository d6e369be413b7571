//! The parse tree.

use std::ops::{Index, Range};
use std::sync::Arc;

use super::{Atom, Op, Usage};
use crate::error::{Error, ErrorKind};
use crate::notice::Notice;
use crate::time::Interval;

/// The text that formulas came from, kept so that later errors can point into it.
#[derive(Debug)]
pub struct SourceText {
    pub file: Option<String>,
    pub text: String,
}

impl SourceText {
    pub fn error(&self, kind: ErrorKind, span: Range<usize>, message: impl Into<String>) -> Error {
        Error::new(kind, message)
            .at(&self.text, span)
            .in_file(self.file.as_deref().unwrap_or("formula"))
    }

    /// The error for text that is not a formula.
    pub fn syntax_error(&self, span: Range<usize>, message: impl Into<String>) -> Error {
        self.error(ErrorKind::Formula, span, message)
    }

    pub fn empty_interval(&self, span: Range<usize>) -> Error {
        self.syntax_error(span, "this interval is empty")
            .help("write the smaller bound first; [3,3] is exactly 3")
    }
}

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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Constant(bool),
    /// Only the negation normal form has negated atoms.
    Atom {
        atom: usize,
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

/// An interval and where it was written.
#[derive(Debug)]
pub struct Timing {
    pub interval: Interval,
    pub span: Range<usize>,
}

#[derive(Clone, Debug)]
pub struct Node {
    pub kind: Kind,
    pub timing: Option<Arc<Timing>>,
    /// The operator or atom in the source text.
    pub span: Range<usize>,
    /// If it is the `&` that `rise` or `fall` stands for: whether it rises.
    pub edge: Option<bool>,
    pub parent: Option<NodeId>,
    /// The nodes of its subtree, which are itself and the ones just before it.
    pub size: u32,
}

impl Node {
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
        self.timing
            .as_ref()
            .map_or(Interval::ALL, |timing| timing.interval)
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

/// The first place where a formula reads a column in one way.
#[derive(Clone, Debug)]
pub struct Mention {
    pub name: Arc<str>,
    pub usage: Usage,
    pub span: Range<usize>,
}

/// A formula of MTL with past.
#[derive(Clone, Debug)]
pub struct Formula {
    nodes: Vec<Node>,
    /// The distinct atoms, each with its text.
    pub atoms: Vec<(Atom, String)>,
    pub(super) labelled: Vec<LabelledAtom>,
    pub mentions: Vec<Mention>,
    /// Operator words before a minus sign: `X - 1 > 0` is a misreading if the trace has a column `X`.
    pub doubtful_words: Vec<Range<usize>>,
    pub warnings: Vec<Notice>,
    pub source: Arc<SourceText>,
    /// Which of the requirements in `source` it is.
    pub requirement: usize,
}

impl Formula {
    pub(super) fn empty(source: Arc<SourceText>) -> Self {
        Self {
            nodes: vec![],
            atoms: vec![],
            labelled: vec![],
            mentions: vec![],
            doubtful_words: vec![],
            warnings: vec![],
            source,
            requirement: 0,
        }
    }

    /// Adds a node whose subtrees are the last ones added.
    pub(super) fn push(
        &mut self,
        kind: Kind,
        timing: Option<Arc<Timing>>,
        span: Range<usize>,
    ) -> NodeId {
        let id = NodeId::new(self.nodes.len());
        let mut node = Node {
            kind,
            timing,
            span,
            edge: None,
            parent: None,
            size: 1,
        };
        for child in node.children() {
            self.nodes[child.index()].parent = Some(id);
            node.size += self[child].size;
        }
        self.nodes.push(node);
        id
    }

    pub(super) fn mark_edge(&mut self, id: NodeId, rises: bool) {
        self.nodes[id.index()].edge = Some(rises);
    }

    /// The operand of the `rise` or `fall` at `id`, and whether it rises.
    pub fn edge(&self, id: NodeId) -> Option<(NodeId, bool)> {
        let (now, rises) = self[id].children().next().zip(self[id].edge)?;
        Some((
            if rises {
                now
            } else {
                self[now].children().next()?
            },
            rises,
        ))
    }

    /// The `rise` or `fall` that the node at `id` stands for.
    pub fn edge_at(&self, id: NodeId) -> Option<Edge> {
        self.edge(id)
            .map(|(operand, rises)| Edge { operand, rises })
    }

    /// The distinct atoms. A [`Kind::Atom`] has an index into them.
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

    /// Every node, each before its children.
    pub fn outline_rows(&self) -> Vec<OutlineRow> {
        let rows = self.outline().into_iter();
        rows.map(|(node, depth)| OutlineRow { node, depth })
            .collect()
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
        (top.0 + 1 - self[top].size..=top.0).map(NodeId)
    }

    pub fn contains(&self, top: NodeId, node: NodeId) -> bool {
        node <= top && top.0 - node.0 < self[top].size
    }

    /// `node`, its parent, and so on up to the root.
    pub fn ancestry(&self, node: NodeId) -> impl Iterator<Item = NodeId> + '_ {
        std::iter::successors(Some(node), |&node| self[node].parent)
    }

    /// Every node with its depth, in the order of an outline.
    pub fn outline(&self) -> Vec<(NodeId, usize)> {
        let (mut rows, mut pending) = (Vec::with_capacity(self.len()), vec![(self.root(), 0)]);
        while let Some((id, depth)) = pending.pop() {
            rows.push((id, depth));
            pending.extend(self[id].children().rev().map(|child| (child, depth + 1)));
        }
        rows
    }

    /// The levels that a bottom-up evaluation must work through, one after another.
    pub fn height(&self) -> usize {
        self.outline().iter().map(|row| row.1).max().unwrap_or(0)
    }

    /// Whether an interval is written anywhere.
    pub fn is_timed(&self) -> bool {
        self.nodes.iter().any(|node| node.timing.is_some())
    }

    /// The operators of until's family, the innermost first.
    pub fn untils(&self) -> impl Iterator<Item = NodeId> + '_ {
        self.ids()
            .filter(|&id| matches!(self[id].op().map(Op::family), Some(super::Family::Until(_))))
    }

    /// Whether the two trees branch alike, so that a node of one is a node of the other.
    pub fn has_shape_of(&self, other: &Self) -> bool {
        self.nodes
            .iter()
            .map(|node| node.size)
            .eq(other.nodes.iter().map(|node| node.size))
    }

    /// The atom at a leaf, with its text.
    pub fn atom(&self, node: NodeId) -> Option<&(Atom, String)> {
        if let Kind::Atom { atom, .. } = self[node].kind {
            Some(&self.atoms[atom])
        } else {
            None
        }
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
        let alike = |(a, b): (&Node, &Node)| a.kind == b.kind && a.interval() == b.interval();
        self.atoms == other.atoms
            && self.len() == other.len()
            && self.nodes.iter().zip(&other.nodes).all(alike)
    }
}
