//! A proof checker. It knows the definitions and the trace, and nothing of the prover's rules.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::explain::Proof;
use crate::formula::{Formula, Kind, NodeId};
use crate::testing::Sample;
use crate::testing::plain::{Ending, Kleene, Setting, plain};
use crate::time::Run;

/// One atom at one position.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cell {
    pub atom: usize,
    pub index: usize,
}

/// What follows for the operator `id` from what is `known` of its operands.
fn consequence(
    formula: &Formula,
    id: NodeId,
    sample: &Sample,
    known: impl Fn(NodeId) -> Vec<Kleene>,
) -> Vec<Kleene> {
    let setting = Setting {
        times: &sample.times,
        interval: formula[id].interval(),
        ending: Ending::Final,
    };
    match formula[id].kind {
        Kind::Unary { op, operand } => setting.apply(op, &[], &known(operand)),
        Kind::Binary { op, left, right } => setting.apply(op, &known(left), &known(right)),
        Kind::Constant(value) => vec![Kleene::known(value); sample.times.len()],
        Kind::Atom { atom, .. } => {
            let cells = sample.column(&formula.atoms()[atom].text);
            cells.iter().copied().map(Kleene::known).collect()
        }
    }
}

/// Checks that each claim follows from its children alone, down to cells of `sample`, and returns those cells.
pub fn verify(proof: &Proof, sample: &Sample) -> BTreeSet<Cell> {
    verify_on(proof, sample, Run::indices)
}

/// Like [`verify`], where `indices` gives the positions of `sample` that a claim's run stands for.
pub fn verify_on(
    proof: &Proof,
    sample: &Sample,
    indices: impl Fn(Run) -> Range<usize>,
) -> BTreeSet<Cell> {
    let mut cells = BTreeSet::new();
    let mut pending = vec![proof.root];
    while let Some(claim) = pending.pop() {
        let children = proof.unfold(claim);
        // What the children say of a subformula. Everywhere else it is unknown.
        let stated = |id: NodeId| {
            let mut values = vec![Kleene::UNKNOWN; sample.times.len()];
            for child in children.iter().filter(|child| child.node == id) {
                values[indices(child.run)].fill(Kleene::known(child.value));
            }
            values
        };
        let is_split = children.iter().any(|child| child.node == claim.node);
        let forced = if is_split {
            stated(claim.node)
        } else {
            consequence(proof.formula(), claim.node, sample, stated)
        };
        for index in indices(claim.run) {
            assert_eq!(
                forced[index],
                Kleene::known(claim.value),
                "{claim:?} does not follow from {children:?} at index {index}"
            );
            if let Kind::Atom { atom, .. } = proof.formula()[claim.node].kind {
                cells.insert(Cell { atom, index });
            }
        }
        pending.extend(children);
    }
    cells
}

/// The value of one operand at one position, which a proof may or may not use.
struct Premise {
    operand: NodeId,
    index: usize,
}

/// For each node and position, the fewest cells of any proof, by trying every set of premises.
pub fn fewest_cells(formula: &Formula, sample: &Sample) -> Vec<Vec<u64>> {
    let truth = plain(formula, sample);
    let len = sample.times.len();
    let mut table: Vec<Vec<u64>> = Vec::new();
    for id in formula.ids() {
        if formula.atom_at(id).is_some() {
            table.push(vec![1; len]);
            continue;
        }
        let mut premises = Vec::new();
        for operand in formula[id].children() {
            premises.extend((0..len).map(|index| Premise { operand, index }));
        }
        let mut fewest = vec![u64::MAX; len];
        for set in 0..1usize << premises.len() {
            let ranks = (0..premises.len()).filter(|rank| set >> rank & 1 == 1);
            let chosen: Vec<&Premise> = ranks.map(|rank| &premises[rank]).collect();
            let known = |id: NodeId| {
                let mut values = vec![Kleene::UNKNOWN; len];
                for premise in chosen.iter().filter(|premise| premise.operand == id) {
                    values[premise.index] = Kleene::known(truth[id.index()].get(premise.index));
                }
                values
            };
            let cost_of = |premise: &&Premise| table[premise.operand.index()][premise.index];
            let cost = chosen.iter().map(cost_of).sum();
            for (index, value) in consequence(formula, id, sample, known).iter().enumerate() {
                if value.is_known() {
                    fewest[index] = fewest[index].min(cost);
                }
            }
        }
        table.push(fewest);
    }
    table
}
