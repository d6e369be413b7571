use std::sync::Arc;

use proptest::prelude::*;
use proptest::sample::Index;

use super::checker::{fewest_cells, verify};
use super::*;
use crate::engine::Engine;
use crate::formula::NodeId;
use crate::progress::Progress;
use crate::testing::{Operators, bind, formula_text, sample, sample_of, seeded};
use crate::time::{Position, Run};

const BUS: &str = "time,req,busy,ack,err\n0,0,0,0,0\n1,1,1,0,0\n2,0,1,0,0\n3,0,0,1,0\n5,0,0,0,0\n6,0,0,0,0\n\
    7,1,1,0,0\n9,0,1,0,0\n10,0,1,0,0\n11,0,0,1,0\n14,1,1,0,0\n15,0,1,0,0\n";

fn evaluated(file: &str, formula: &str) -> Arc<Evaluated> {
    Evaluated::new(bind(file, formula), &Progress::default()).unwrap()
}

fn prove(evaluated: &Arc<Evaluated>, node: NodeId, index: usize, budget: Budget) -> Proof {
    Proof::new(
        evaluated.clone(),
        node,
        Position::from_index(index),
        budget,
        &Progress::default(),
    )
    .unwrap()
}

fn proof(file: &str, formula: &str, number: usize) -> Proof {
    let evaluated = evaluated(file, formula);
    prove(
        &evaluated,
        evaluated.problem.formula.root(),
        number - 1,
        Budget::FULL,
    )
}

fn repairs(file: &str, formula: &str) -> Vec<String> {
    let (proof, progress) = (proof(file, formula, 1), Progress::default());
    let repairs = Repairs::find(&proof, &proof.evidence(&progress).unwrap(), &progress).unwrap();
    repairs
        .found
        .into_iter()
        .map(|repair| repair.text)
        .chain(repairs.remarks)
        .collect()
}

/// The cells of the proof of `node` at one position, counted with repeats.
fn size(proof: &Proof, node: NodeId, index: usize) -> u64 {
    let run = Run::at(Position::from_index(index));
    let premises = proof.unfold(Claim {
        node,
        run,
        value: proof.evaluated.value(node, run.first),
    });
    let below = premises
        .iter()
        .flat_map(|premise| premise.run.indices().map(|i| size(proof, premise.node, i)));
    below.sum::<u64>() + u64::from(proof.formula().atom(node).is_some())
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_checker_accepts_every_proof(text in formula_text(Operators::All), sample in sample(), (node, at) in any::<(Index, Index)>(), budget in prop_oneof![Just(Budget(0)), Just(Budget::FULL)]) {
        let evaluated = evaluated(&sample.csv(), &text);
        let formula = &evaluated.problem.formula;
        for node in [formula.root(), NodeId::new(node.index(formula.len()))] {
            let (proof, mut reached) = (prove(&evaluated, node, at.index(sample.times.len()), budget), Vec::new());
            verify(&proof, proof.root, &sample, &mut reached);
            reached.sort();
            reached.dedup();
            let facts = proof.evidence(&Progress::default()).unwrap().facts;
            prop_assert_eq!(reached, facts.iter().flat_map(|fact| fact.run.indices().map(|i| (fact.atom, i))).collect::<Vec<_>>());
            prop_assert_eq!(proof.is_smallest(), budget.0 > 0);
            prop_assert!(proof.sentence().len() > 10);
        }
    }

    #[test]
    fn no_proof_has_fewer_cells(text in formula_text(Operators::All), sample in sample_of(1usize..5)) {
        // Under `F[0,0]` no `G` is outermost, so every choice is by size.
        let evaluated = evaluated(&sample.csv(), &format!("F[0,0] {text}"));
        let (formula, root) = (&evaluated.problem.formula, evaluated.problem.formula.root());
        for (index, fewest) in fewest_cells(formula, &sample)[root.index()].iter().enumerate() {
            prop_assert_eq!(size(&prove(&evaluated, root, index, Budget::FULL), root, index), *fewest);
        }
    }
}

#[test]
fn a_late_answer_is_told_with_its_near_miss() {
    let formula = "G (req -> (busy U[0,3] (ack & !err)))";
    assert_eq!(
        proof(BUS, formula, 1).sentence(),
        "req holds at 7 (t=7), but ack is false throughout 7–9 (t=7 to 10); the next `ack & !err` is at t=11, 1 too late."
    );
    assert!(
        proof(BUS, formula, 8)
            .sentence()
            .contains("at 11 (t=14), but ack is false throughout 11–12 (t=14 to 15). This is open")
    );
    let verdict = Verdict::check(
        &bind(BUS, formula),
        Engine::Auto,
        Position::FIRST,
        &Progress::default(),
    )
    .unwrap();
    assert_eq!(
        (verdict.word(), verdict.violations.unwrap().tally().as_str()),
        ("fails", "1 settled violation and 1 open")
    );
}

#[test]
fn sentences_quote_values_and_cover_both_directions() {
    let file = "time_ms,x,m,p\n0,884.37,a,1\n10,600,b,0\n25,1,b,0\n";
    for (formula, number, sentence) in [
        ("x < 536", 1, "x is 884.37, not below 536, at 1 (t=0ms)."),
        (
            "F[0,10] 536 > x",
            1,
            "x is 600 to 884.37, not below 536, throughout 1–2 (t=0ms to 10ms); the next `536 > x` is at t=25ms, 15ms too late.",
        ),
        (
            "m == \"a\" | p",
            2,
            "m is \"b\", not \"a\", and p is false at 2 (t=10ms).",
        ),
        (
            "O[0,0.0245s] p",
            3,
            "p is false throughout 2–3 (t=10ms to 25ms); the last p is at t=0ms, 0.5ms too early.",
        ),
        (
            "F(0,20] p",
            1,
            "p is false at 2 (t=10ms); p holds at t=0ms, just too early.",
        ),
        (
            "fall(p) -> delta(x) >= 0",
            2,
            "p falls at 2 (t=10ms), but delta(x) is -284.37 (x goes from 884.37 to 600), below 0, there.",
        ),
        (
            "X[0,5] p",
            1,
            "the position after 1 (t=0ms) is 10ms away, outside [0,5].",
        ),
    ] {
        assert_eq!(proof(file, formula, number).sentence(), sentence);
    }
}

#[test]
fn a_settled_violation_comes_before_a_nearer_or_smaller_open_one() {
    let file = "a,b,c\n1,0,0\n0,0,0\n0,1,1\n";
    assert_eq!(
        proof(file, "G ((a -> F (a & b)) & !(b & c))", 1)
            .focus()
            .run
            .first
            .number(),
        3
    );
    assert!(
        proof(file, "G X true & G !(b & c)", 1)
            .sentence()
            .starts_with("b holds and c holds at 3")
    );
}

#[test]
fn a_proof_over_many_positions_unfolds_in_small_steps() {
    let proof = proof(
        &("p,q\n".to_owned() + &"1,0\n0,1\n".repeat(40_000)),
        "G (p | q)",
        1,
    );
    let mut claim = proof.root;
    while let children @ [.., last] = &proof.unfold(claim)[..] {
        assert!(children.len() <= 30);
        claim = *last;
    }
    assert_eq!(proof.statement(claim), "q holds at 80000 (t=79999)");
}

#[test]
fn misleading_passes_get_warnings() {
    let warnings = |formula| {
        evaluated(BUS, formula)
            .verdict(Position::FIRST)
            .warnings
            .iter()
            .map(ToString::to_string)
            .collect::<String>()
    };
    assert!(warnings("G (err -> ack)").contains("`err` never holds"));
    assert!(warnings("G G[0.2,0.8] ack").contains("`G[0.2,0.8]` never contains a position"));
    assert!(warnings("req -> ack").contains(
        "false at 3 other positions, first at 2 (t=1); to require it everywhere, write G (req -> ack)"
    ));
    assert!(warnings("req & busy").contains(
        "true at 3 other positions, first at 2 (t=1); to forbid it everywhere, write G !(req & busy)"
    ));
    assert!(warnings("H !req").contains("write G"));
    assert_eq!(warnings("G (req -> busy)") + &warnings("F ack"), "");
}

#[test]
fn repairs_are_the_smallest_and_say_when_there_is_none() {
    let answered = BUS.to_owned() + "16,0,0,1,0\n";
    assert_eq!(
        repairs(&answered, "G (req -> F[0,3] ack)"),
        [
            "holds with F[0,4] in place of F[0,3]",
            "holds if ack is true at any one of 7–9 (t=7 to 10)",
            "holds if req is false at 7 (t=7)"
        ]
    );
    assert_eq!(
        repairs(BUS, "G (req -> F[0,3] ack)")[0],
        "this violation goes with F[0,4] in place of F[0,3]"
    );
    assert_eq!(
        repairs("time_ms,p,x\n0,0,7\n1250,1,2\n", "F[0,1s] p")[0],
        "holds with F[0,1.25s] in place of F[0,1s]"
    );
    assert_eq!(
        repairs("p,q\n1,0\n0,1\n", "F[0,0] p & F[0,0] q")[0],
        "holds with F[0,1] in place of F[0,0], number 2 of the 2 as written"
    );
    assert_eq!(
        repairs("x\n7.5\n", "x < 2.5")[0],
        "holds if x is 2.4 at 1 (t=0)"
    );
    assert_eq!(
        repairs("p\n0\n1\n0\n", "F[0,0] p xor G[0,9] p")[0],
        "holds with F[0,1] in place of F[0,0]"
    );
    assert_eq!(
        repairs("p,q\n0,0\n0,0\n", "F[0,1] (p & q)"),
        [
            "moving one bound within the trace does not make it hold",
            "no change to a single cell removes it"
        ]
    );
}
