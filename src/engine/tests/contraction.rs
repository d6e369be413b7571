//! Contraction, with transducers and with monotone functions.

use std::collections::HashSet;
use std::sync::Arc;

use proptest::prelude::*;

use super::{history, values};
use crate::bits::Bits;
use crate::engine::Engine;
use crate::engine::contraction::{
    Attachment, AttachmentKind, Function, History, Method, Step, Vertex,
};
use crate::formula::Op;
use crate::testing::plain::plain;
use crate::testing::{Operators, Sample, bind, formula_text, sample, sample_of, seeded};

fn check_invariant(history: &History, sample: &Sample) {
    check_attachments(history, &plain(history.formula(), sample));
}

/// After every step, each live vertex's attachment turns its own true vector into that of its top.
pub(super) fn check_attachments(history: &History, truth: &[Bits]) {
    let formula = history.formula();
    for moment in 0..=history.steps.len() {
        for live in history.all_live(moment) {
            let own = truth[live.vertex.node().index()].clone();
            let computed = match live.attachment {
                Attachment::Empty => continue,
                Attachment::Constant(values) => Bits::clone(values),
                Attachment::Function(function) => function.apply(history.problem.times(), own),
            };
            assert_eq!(computed, truth[live.top.index()], "after {moment} steps");
        }
    }
    assert_eq!(history.all_live(history.steps.len()).count(), 1);
    assert_eq!(*history.values, truth[formula.root().index()]);
    check_schedule(history);
}

/// The rounds are few, and no two steps of a half-round share a vertex.
fn check_schedule(history: &History) {
    let most_rounds = history.formula().len().next_power_of_two().ilog2();
    assert!(history.rounds.len() <= most_rounds as usize);
    let in_one_half = |a: &Step, b: &Step| {
        a.triple.round == b.triple.round && a.triple.leaf_is_left == b.triple.leaf_is_left
    };
    for half in history.steps.chunk_by(in_one_half) {
        let mut touched = HashSet::new();
        for Step { triple, .. } in half {
            for vertex in [triple.leaf, Vertex::Node(triple.parent), triple.sibling] {
                assert!(touched.insert(vertex.slot()), "{vertex:?} is in two steps");
            }
        }
    }
}

fn check_unary(outer: &str, inner: &str, sample: &Sample) {
    // Nesting one formula in another makes deep trees, in which tables meet.
    let text = outer.replacen('p', &format!("(H F (q xor G {inner}))"), 1);
    let history = history(&bind(sample.csv(), &text), Method::Unary);
    check_invariant(&history, sample);
    for step in &history.steps {
        assert_ne!(step.result.kind(), AttachmentKind::Transducer);
    }
}

fn check_normal_form(text: &str, sample: &Sample) {
    let problem = bind(sample.csv(), text);
    let (normal, _) = problem.in_normal_form().unwrap();
    let history = history(&Arc::new(normal), Method::Transducers);
    check_invariant(&history, sample);
    let expected = plain(&problem.formula, sample).pop().unwrap();
    assert_eq!(*history.values, expected);

    let formula = history.formula();
    let has = |op: Op| formula.ids().any(|id| formula[id].op() == Some(op));
    assert!(!has(Op::Not) && !has(Op::Implies));
    if has(Op::Xor) || has(Op::Iff) {
        return;
    }
    for step in &history.steps {
        if let Function::Filter(filter) = &step.partial {
            let negates = &filter.reads & &filter.flips;
            assert!(!negates.any());
        }
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn transducers_keep_the_invariant(text in formula_text(Operators::All), sample in sample()) {
        let history = history(&bind(sample.csv(), &text), Method::Transducers);
        check_invariant(&history, &sample);
    }

    #[test]
    fn the_unary_engine_keeps_the_invariant_without_chains(
        outer in formula_text(Operators::Unary),
        inner in formula_text(Operators::Unary),
        sample in sample(),
    ) {
        check_unary(&outer, &inner, &sample);
    }

    #[test]
    fn the_normal_form_is_equivalent_and_monotone(
        text in formula_text(Operators::All),
        sample in sample_of(1usize..14),
    ) {
        check_normal_form(&text, &sample);
    }
}

#[test]
fn deep_chains_take_few_rounds_on_many_threads() {
    let file = "p\n".to_owned() + &"0\n1\n1\n".repeat(1000);
    let unary = "X Y G F ".repeat(2500) + "p";
    let binary = "p U !(".repeat(3000) + "p" + &")".repeat(3000);
    for (text, method) in [(unary, Method::Unary), (binary, Method::Transducers)] {
        let history = history(&bind(&file, &text), method);
        assert!(history.rounds.len() <= 14);
        assert_eq!(history.values.to_string(), values(&file, &text));
    }
}

#[test]
fn the_unary_engine_points_at_what_it_cannot_take() {
    let problem = bind("p\n1\n", "G F[0,3] p");
    let error = Engine::Unary.method(&problem).unwrap_err().to_string();
    assert!(
        error.contains("column 3: F[0,3] has an upper bound"),
        "{error}"
    );
    assert!(error.contains("--engine contraction"), "{error}");
}

#[test]
fn the_limit_on_a_record_counts_whole_rows_of_tables() {
    // 3,000 tables of 400,000 rows take 4.5 GiB at four bytes a row, but rows have eight.
    let file = "p\n".to_owned() + &"1\n".repeat(400_000);
    let problem = bind(file, &("F G ".repeat(3000) + "p"));
    assert!(History::check_memory(&problem, Method::Transducers).is_ok());
    let error = History::check_memory(&problem, Method::Unary).unwrap_err();
    assert!(error.message().ends_with("past the limit of 8 GiB"));
}
