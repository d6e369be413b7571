//! Proofs are valid, smallest, and small to show.

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::checker::{Cell, fewest_cells, verify};
use super::{evaluate, prove, prove_node};
use crate::explain::{Budget, Claim, Proof};
use crate::formula::NodeId;
use crate::progress::Progress;
use crate::testing::{Operators, bind, formula_text, sample, sample_of, seeded};
use crate::time::{Position, Run};

/// The cells of the proof of `node` at one position, counted with repeats.
fn size(proof: &Proof, node: NodeId, index: usize) -> u64 {
    let position = Position::from_index(index);
    let claim = Claim {
        node,
        run: Run::at(position),
        value: proof.evaluated.value(node, position),
    };
    let mut cells = u64::from(proof.formula().atom_at(node).is_some());
    for premise in proof.unfold(claim) {
        for index in premise.run.indices() {
            cells += size(proof, premise.node, index);
        }
    }
    cells
}

fn cells_of_evidence(proof: &Proof) -> BTreeSet<Cell> {
    let mut cells = BTreeSet::new();
    for fact in proof.evidence(&Progress::default()).unwrap().facts {
        let atom = fact.atom;
        cells.extend(fact.run.indices().map(|index| Cell { atom, index }));
    }
    cells
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_checker_accepts_every_proof(
        text in formula_text(Operators::All),
        sample in sample(),
        node in any::<Index>(),
        at in any::<Index>(),
        budget in select(&[Budget(0), Budget::FULL][..]),
    ) {
        let evaluated = evaluate(bind(sample.csv(), &text));
        let formula = &evaluated.problem.formula;
        for node in [formula.root(), NodeId::new(node.index(formula.len()))] {
            let proof = prove_node(&evaluated, node, at.index(sample.times.len()), budget);
            prop_assert_eq!(verify(&proof, &sample), cells_of_evidence(&proof));
            prop_assert_eq!(proof.is_smallest(), budget.0 > 0);
        }
    }

    #[test]
    fn no_proof_has_fewer_cells(
        text in formula_text(Operators::All),
        sample in sample_of(1usize..5),
    ) {
        // Under `F[0,0]` no `G` is outermost, so every choice is by size.
        let evaluated = evaluate(bind(sample.csv(), &format!("F[0,0] {text}")));
        let formula = &evaluated.problem.formula;
        let root = formula.root();
        for (index, &fewest) in fewest_cells(formula, &sample)[root.index()].iter().enumerate() {
            let proof = prove_node(&evaluated, root, index, Budget::FULL);
            prop_assert_eq!(size(&proof, root, index), fewest);
        }
    }
}

#[test]
fn a_settled_violation_comes_before_a_nearer_or_smaller_open_one() {
    let file = "a,b,c\n1,0,0\n0,0,0\n0,1,1\n";
    let nearer = prove(bind(file, "G ((a -> F (a & b)) & !(b & c))"), 1);
    assert_eq!(nearer.focus().run.first.number(), 3);
    let smaller = prove(bind(file, "G X true & G !(b & c)"), 1);
    assert_eq!(smaller.sentence(), "b holds and c holds at 3 (t=2).");
}

#[test]
fn a_proof_over_many_positions_unfolds_in_small_steps() {
    let file = "p,q\n".to_owned() + &"1,0\n0,1\n".repeat(40_000);
    let proof = prove(bind(file, "G (p | q)"), 1);
    let mut claim = proof.root;
    while let children @ [.., last] = &proof.unfold(claim)[..] {
        assert!(children.len() <= 30);
        claim = *last;
    }
    assert_eq!(proof.statement(claim), "q holds at 80000 (t=79999)");
}
