//! A proof checker for the tests. It knows the definitions and the trace, and nothing of the prover's rules.

use super::{Claim, Proof};
use crate::formula::{Kind, NodeId};
use crate::testing::Sample;
use crate::testing::plain::{Kleene, operator};

/// Checks that `claim` follows from its children alone, and they from theirs, down to cells of `sample`.
///
/// Gives the cells that it reached.
pub fn verify(proof: &Proof, claim: Claim, sample: &Sample, cells: &mut Vec<(usize, usize)>) {
    let (formula, children) = (proof.formula(), proof.unfold(claim));
    children
        .iter()
        .for_each(|&child| verify(proof, child, sample, cells));
    // What the children say of a subformula. Everywhere else it is unknown.
    let stated = |id: NodeId| -> Vec<Kleene> {
        let at = |i: usize| {
            children
                .iter()
                .find(|child| child.node == id && child.run.indices().contains(&i))
        };
        (0..sample.times.len())
            .map(|i| at(i).map_or((false, true), |child| (child.value, child.value)))
            .collect()
    };
    let forced = match formula[claim.node].kind {
        _ if children.iter().any(|child| child.node == claim.node) => stated(claim.node),
        Kind::Constant(value) => vec![(value, value); sample.times.len()],
        Kind::Atom { atom, .. } => {
            cells.extend(claim.run.indices().map(|i| (atom, i)));
            sample
                .column(&formula.atoms[atom].1)
                .iter()
                .map(|&cell| (cell, cell))
                .collect()
        }
        Kind::Unary { op, operand: right } | Kind::Binary { op, right, .. } => {
            let left = formula[claim.node].left();
            let (a, b) = (stated(left.unwrap_or(right)), stated(right));
            operator(
                op,
                formula[claim.node].interval(),
                &sample.times,
                &a,
                &b,
                false,
            )
        }
    };
    for i in claim.run.indices() {
        assert_eq!(
            forced[i],
            (claim.value, claim.value),
            "{claim:?} does not follow from {children:?} at index {i}"
        );
    }
}

/// For each node and position, the fewest cells of any proof, by trying every set of premises.
pub fn fewest_cells(formula: &crate::formula::Formula, sample: &Sample) -> Vec<Vec<u64>> {
    let (truth, n) = (
        crate::testing::plain::plain(formula, sample),
        sample.times.len(),
    );
    let mut table: Vec<Vec<u64>> = Vec::new();
    for id in formula.ids() {
        let left = formula[id].left();
        let Some((op, right)) = formula[id].op().zip(formula[id].right()) else {
            table.push(vec![u64::from(formula.atom(id).is_some()); n]);
            continue;
        };
        let mut fewest = vec![u64::MAX; n];
        for chosen in 0..1usize << (n * formula[id].children().count()) {
            let known = |side: usize, i: usize| chosen >> (side * n + i) & 1 == 1;
            let operands = [right, left.unwrap_or(right)].map(NodeId::index);
            let [b, a] = [0, 1].map(|side| -> Vec<Kleene> {
                let values = truth[operands[side]].iter().enumerate();
                values
                    .map(|(i, value)| {
                        if known(side, i) {
                            (value, value)
                        } else {
                            (false, true)
                        }
                    })
                    .collect()
            });
            let cost = (0..2 * n)
                .filter(|k| known(k / n, k % n))
                .map(|k| table[operands[k / n]][k % n])
                .sum();
            for (i, (surely, possibly)) in
                operator(op, formula[id].interval(), &sample.times, &a, &b, false)
                    .into_iter()
                    .enumerate()
            {
                fewest[i] = if surely == possibly {
                    fewest[i].min(cost)
                } else {
                    fewest[i]
                };
            }
        }
        table.push(fewest);
    }
    table
}
