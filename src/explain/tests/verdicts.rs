//! Verdicts, their violations and their warnings.

use super::{BUS, evaluate};
use crate::bits::Bits;
use crate::engine::Engine;
use crate::error::ErrorKind;
use crate::explain::verdict::require_agreement;
use crate::explain::{Evaluated, Verdict};
use crate::notice::Notice;
use crate::progress::Progress;
use crate::testing::bind;
use crate::time::Position;

fn check(file: &str, formula: &str, number: usize) -> Verdict {
    let position = Position::from_index(number - 1);
    let problem = bind(file, formula);
    Verdict::check(
        &problem,
        Engine::Contraction,
        position,
        &Progress::default(),
    )
    .unwrap()
}

fn warnings(file: &str, formula: &str) -> Vec<String> {
    let verdict = evaluate(bind(file, formula)).verdict(Position::FIRST);
    verdict.warnings.iter().map(Notice::text).collect()
}

#[test]
fn settled_and_open_violations_are_told_apart() {
    let verdict = check(BUS, "G (req -> (busy U[0,3] (ack & !err)))", 1);
    assert_eq!(verdict.word(), "fails");
    let violations = verdict.violations.unwrap();
    assert_eq!(violations.tally(), "1 settled violation and 1 open");
}

#[test]
fn ranges_that_are_left_out_are_counted() {
    let file = "p\n0\n0\n1\n0\n1\n0\n1\n0\n";
    let problem = bind(file, "G p");
    let violations = check(file, "G p", 1).violations.unwrap();
    let places = |most| violations.places(&problem.trace, most);
    assert_eq!(
        places(1),
        ["5 settled violations at 1–2 (t=0 to 1, lines 2–3) and 3 more ranges"]
    );
    assert!(places(3)[0].ends_with("4 (t=3, line 5), 6 (t=5, line 7) and 1 more range"));
}

#[test]
fn a_check_judges_at_the_position_that_it_is_given() {
    let file = "p\n1\n0\n1\n";
    assert!(check(file, "H p", 1).holds);
    let at_the_end = check(file, "H p", 3);
    assert!(!at_the_end.holds);
    assert_eq!(at_the_end.violations.unwrap().nearest().number(), 2);
    let sentence = at_the_end.reason.unwrap().sentence(&bind(file, "H p"));
    assert_eq!(sentence, "p is false at 2 (t=1).");
}

#[test]
fn engines_that_disagree_give_an_internal_error() {
    let one: Bits = [true, true, false].into_iter().collect();
    let other: Bits = [true, false, false].into_iter().collect();
    assert!(require_agreement(&one, &one).is_ok());
    let error = require_agreement(&one, &other).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Internal);
    assert!(error.message().contains("disagree at position 2"));
}

#[test]
fn an_explanation_past_the_limit_is_refused() {
    let file = "p\n".to_owned() + &"0\n".repeat(2_000_000);
    let formula = "X ".repeat(9_000) + "p";
    let error = Evaluated::new(bind(file, &formula), &Progress::default()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}

#[test]
fn misleading_verdicts_get_warnings() {
    for (formula, part) in [
        ("G (err -> ack)", "`err` never holds"),
        ("G G[0.2,0.8] ack", "`G[0.2,0.8]` never contains a position"),
        ("req -> ack", "false at 3 other positions, first at 2 (t=1)"),
        (
            "req -> ack",
            "to require it everywhere, write G (req -> ack)",
        ),
        ("req & busy", "true at 3 other positions, first at 2 (t=1)"),
        (
            "req & busy",
            "to forbid it everywhere, write G !(req & busy)",
        ),
        ("H !req", "write G"),
    ] {
        let found = warnings(BUS, formula).concat();
        assert!(found.contains(part), "{formula}: {found}");
    }
    assert!(warnings(BUS, "G (req -> busy)").is_empty());
    assert!(warnings(BUS, "F ack").is_empty());
}

#[test]
fn a_trace_of_one_position_has_no_steps() {
    assert_eq!(
        warnings("p\n0\n", "G[1,2] p"),
        ["the window of `G[1,2]` never contains a position: the trace has only one"]
    );
}
