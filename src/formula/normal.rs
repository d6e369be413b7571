//! Negation normal form.

use super::{Formula, Kind, NodeId, Op};

/// The operator that `!(a op b)` has once the negation is pushed inside.
fn dual(op: Op) -> Op {
    const DUALS: [(Op, Op); 9] = [
        (Op::And, Op::Or),
        (Op::Xor, Op::Iff),
        (Op::Next, Op::WeakNext),
        (Op::Previous, Op::WeakPrevious),
        (Op::Eventually, Op::Always),
        (Op::Once, Op::Historically),
        (Op::Until, Op::Release),
        (Op::Since, Op::Trigger),
        (Op::WeakUntil, Op::StrongRelease),
    ];
    DUALS
        .iter()
        .flat_map(|&(a, b)| [(a, b), (b, a)])
        .find(|pair| pair.0 == op)
        .map_or(op, |pair| pair.1)
}

impl Formula {
    /// An equivalent formula without `!` and `->`, whose leaves may be negated atoms.
    ///
    /// Also gives, for each node of this formula, the node that has its values or their negation.
    pub fn negation_normal_form(&self) -> (Formula, Vec<NodeId>) {
        let mut negated = vec![false; self.len()];
        for id in self.ids().rev() {
            let Some((op, right)) = self[id].op().zip(self[id].right()) else {
                continue;
            };
            let passed = negated[id.index()] && !matches!(op, Op::Xor | Op::Iff);
            negated[right.index()] = passed != (op == Op::Not);
            if let Some(left) = self[id].left() {
                negated[left.index()] = passed != (op == Op::Implies);
            }
        }
        let mut normal = Formula::empty(self.source.clone());
        (normal.atoms, normal.mentions) = (self.atoms.clone(), self.mentions.clone());
        normal.labelled = self.labelled.clone();
        let mut nnf_ids: Vec<NodeId> = Vec::with_capacity(self.len());
        for id in self.ids() {
            let negate = negated[id.index()];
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
                    op: if negate { dual(op) } else { op },
                    operand: nnf_ids[operand.index()],
                },
                Kind::Binary { op, left, right } => {
                    let op = if op == Op::Implies { Op::Or } else { op };
                    Kind::Binary {
                        op: if negate { dual(op) } else { op },
                        left: nnf_ids[left.index()],
                        right: nnf_ids[right.index()],
                    }
                }
            };
            nnf_ids.push(normal.push(kind, self[id].timing.clone(), self[id].span.clone()));
        }
        (normal, nnf_ids)
    }
}
