//! One walk over a formula, from the leaves up, for any kind of value that its subformulas can have.

use std::ops::Index;

use rustc_hash::FxHashMap;

use crate::error::Result;
use crate::formula::{Formula, Kind, NodeId, Op};
use crate::progress::Progress;
use crate::time::TickInterval;

/// A kind of value for subformulas, such as truth vectors, and what each operator does to it.
pub trait Domain {
    type Value;

    /// The interval of the operator at `id`. Subformulas share a value only if their intervals agree.
    fn interval(&self, id: NodeId) -> TickInterval;

    /// The value of a constant or an atom.
    fn leaf(&mut self, id: NodeId) -> Self::Value;

    fn apply(&mut self, id: NodeId, op: Op, operands: Operands<&Self::Value>) -> Self::Value;
}

/// What an operator is applied to.
#[derive(Clone, Copy, Debug)]
pub enum Operands<T> {
    Unary(T),
    Binary { left: T, right: T },
}

impl<T: Copy> Operands<T> {
    pub fn left(self) -> Option<T> {
        match self {
            Self::Unary(_) => None,
            Self::Binary { left, .. } => Some(left),
        }
    }

    /// The operand to the right of the operator, which is a unary operator's only one.
    pub fn right(self) -> T {
        match self {
            Self::Unary(right) | Self::Binary { right, .. } => right,
        }
    }

    pub fn map<U>(self, change: impl Fn(T) -> U) -> Operands<U> {
        match self {
            Self::Unary(operand) => Operands::Unary(change(operand)),
            Self::Binary { left, right } => Operands::Binary {
                left: change(left),
                right: change(right),
            },
        }
    }
}

/// The values of the subformulas that were asked for. Indexing it with any other is a bug.
#[derive(Debug)]
pub struct NodeValues<V> {
    /// For each node, the first one with an equal subformula, which is evaluated in its place.
    representatives: Vec<NodeId>,
    /// By representative.
    kept: Vec<Option<V>>,
}

impl<V> NodeValues<V> {
    pub fn root(&self) -> &V {
        &self[NodeId::new(self.representatives.len() - 1)]
    }

    /// The node that the domain was asked about in place of `id`.
    pub fn representative(&self, id: NodeId) -> NodeId {
        self.representatives[id.index()]
    }

    /// The value of `id`, if it has been kept.
    pub fn get(&self, id: NodeId) -> Option<&V> {
        self.kept[self.representative(id).index()].as_ref()
    }
}

impl<V> Index<NodeId> for NodeValues<V> {
    type Output = V;

    fn index(&self, id: NodeId) -> &V {
        self.get(id).expect("only kept subformulas are asked for")
    }
}

/// The values in `domain` of `formula` and of the subformulas in `keep`.
///
/// Equal subformulas are evaluated once, and a value that is not kept is freed after its last use.
/// The larger operand goes first, so only logarithmically many finished values wait at any time.
pub fn traverse<D: Domain>(
    formula: &Formula,
    domain: &mut D,
    keep: impl IntoIterator<Item = NodeId>,
    progress: &Progress,
) -> Result<NodeValues<D::Value>> {
    let mut values = NodeValues {
        representatives: representatives(formula, domain),
        kept: formula.ids().map(|_| None).collect(),
    };
    let mut uses = count_uses(formula, &values, keep);
    let distinct = uses.iter().filter(|&&count| count > 0).count();
    progress.begin("evaluating", distinct as u64);

    let mut pending = vec![formula.root()];
    while let Some(&id) = pending.last() {
        let unknown = formula[id]
            .children()
            .filter(|&child| values.get(child).is_none());
        if let Some(child) = unknown.max_by_key(|&child| formula[child].size) {
            pending.push(values.representative(child));
            continue;
        }
        let value = match formula[id].kind {
            Kind::Constant(_) | Kind::Atom { .. } => domain.leaf(id),
            Kind::Unary { op, operand } => domain.apply(id, op, Operands::Unary(&values[operand])),
            Kind::Binary { op, left, right } => {
                let left = &values[left];
                let right = &values[right];
                domain.apply(id, op, Operands::Binary { left, right })
            }
        };
        for child in formula[id].children() {
            let slot = values.representative(child).index();
            uses[slot] -= 1;
            if uses[slot] == 0 {
                values.kept[slot] = None;
            }
        }
        values.kept[id.index()] = Some(value);
        pending.pop();
        progress.advance(1)?;
    }
    Ok(values)
}

/// For each node, the first one with an equal subformula.
///
/// Two subformulas are equal if their operators, intervals and operands' representatives are.
fn representatives(formula: &Formula, domain: &impl Domain) -> Vec<NodeId> {
    let mut seen = FxHashMap::default();
    let mut first: Vec<NodeId> = Vec::with_capacity(formula.len());
    for id in formula.ids() {
        let kind = match formula[id].kind {
            Kind::Unary { op, operand } => Kind::Unary {
                op,
                operand: first[operand.index()],
            },
            Kind::Binary { op, left, right } => Kind::Binary {
                op,
                left: first[left.index()],
                right: first[right.index()],
            },
            leaf => leaf,
        };
        let representative = seen.entry((kind, domain.interval(id))).or_insert(id);
        first.push(*representative);
    }
    first
}

/// For each representative, how many operators read it. Being kept counts as a use that never ends.
fn count_uses<V>(
    formula: &Formula,
    values: &NodeValues<V>,
    keep: impl IntoIterator<Item = NodeId>,
) -> Vec<u32> {
    let evaluated = formula.ids().filter(|&id| values.representative(id) == id);
    let operands = evaluated.flat_map(|id| formula[id].children());
    let mut uses = vec![0; formula.len()];
    for id in operands.chain(keep).chain([formula.root()]) {
        uses[values.representative(id).index()] += 1;
    }
    uses
}
