//! Negation normal form.

use super::operator::Op;
use super::tree::{Formula, Kind, Node, NodeId};

/// A formula without `!` and `->`, whose leaves may be negated atoms.
pub struct NormalForm {
    pub formula: Formula,
    /// For each node of the original formula, the node that has its values or their negation.
    pub nnf_ids: Vec<NodeId>,
}

/// The operator that `!(a op b)` has once the negation is pushed inside.
fn dual(op: Op) -> Op {
    match op {
        Op::Not => Op::Not,
        Op::And => Op::Or,
        Op::Or | Op::Implies => Op::And,
        Op::Xor => Op::Iff,
        Op::Iff => Op::Xor,
        Op::Next => Op::WeakNext,
        Op::WeakNext => Op::Next,
        Op::Previous => Op::WeakPrevious,
        Op::WeakPrevious => Op::Previous,
        Op::Eventually => Op::Always,
        Op::Always => Op::Eventually,
        Op::Once => Op::Historically,
        Op::Historically => Op::Once,
        Op::Until => Op::Release,
        Op::Release => Op::Until,
        Op::Since => Op::Trigger,
        Op::Trigger => Op::Since,
        Op::WeakUntil => Op::StrongRelease,
        Op::StrongRelease => Op::WeakUntil,
    }
}

impl Formula {
    /// An equivalent formula with every negation pushed down to the leaves.
    pub fn normal_form(&self) -> NormalForm {
        let negations = self.negations();
        let mut formula = Self::empty(self.source.clone());
        formula.labelled = self.labelled.clone();
        formula.mentions = self.mentions.clone();

        let mut nnf_ids: Vec<NodeId> = Vec::with_capacity(self.len());
        for id in self.ids() {
            let negate = negations[id.index()];
            let normal_op = |op: Op| match op {
                _ if negate => dual(op),
                Op::Implies => Op::Or,
                _ => op,
            };
            let kind = match self[id].kind {
                Kind::Constant(value) => Kind::Constant(value != negate),
                Kind::Atom { atom, negated } => Kind::Atom {
                    atom,
                    negated: negated != negate,
                },
                Kind::Unary {
                    op: Op::Not,
                    operand,
                } => {
                    nnf_ids.push(nnf_ids[operand.index()]);
                    continue;
                }
                Kind::Unary { op, operand } => Kind::Unary {
                    op: normal_op(op),
                    operand: nnf_ids[operand.index()],
                },
                Kind::Binary { op, left, right } => Kind::Binary {
                    op: normal_op(op),
                    left: nnf_ids[left.index()],
                    right: nnf_ids[right.index()],
                },
            };
            let mut node = Node::new(kind, self[id].span.clone());
            node.timing = self[id].timing.clone();
            node.numbers = self[id].numbers.clone();
            nnf_ids.push(formula.push(node));
        }
        NormalForm { formula, nnf_ids }
    }

    /// By node: whether a negation reaches it from above.
    fn negations(&self) -> Vec<bool> {
        let mut negations = vec![false; self.len()];
        for id in self.ids().rev() {
            let own = negations[id.index()];
            match self[id].kind {
                Kind::Constant(_) | Kind::Atom { .. } => {}
                Kind::Unary { op, operand } => {
                    negations[operand.index()] = if op == Op::Not { !own } else { own };
                }
                // These absorb a negation, by turning into each other.
                Kind::Binary {
                    op: Op::Xor | Op::Iff,
                    ..
                } => {}
                Kind::Binary { op, left, right } => {
                    negations[left.index()] = if op == Op::Implies { !own } else { own };
                    negations[right.index()] = own;
                }
            }
        }
        negations
    }
}
