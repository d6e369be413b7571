//! The exact words of some reasons.

use super::{BUS, bind_missing, prove, with_horizon};
use crate::testing::{bind, bind_with};
use crate::trace::{Missing, ReadOptions};

fn sentence(file: &str, formula: &str, number: usize) -> String {
    prove(bind(file, formula), number).sentence()
}

#[test]
fn a_late_answer_is_told_with_its_near_miss() {
    let formula = "G (req -> (busy U[0,3] (ack & !err)))";
    assert_eq!(
        sentence(BUS, formula, 1),
        "req holds at 7 (t=7), but ack is false throughout 7–9 (t=7 to 10); \
         the next `ack & !err` is at t=11, 1 too late."
    );
    assert_eq!(
        sentence(BUS, formula, 8),
        "req holds at 11 (t=14), but ack is false throughout 11–12 (t=14 to 15). \
         This is open: the trace ends at t=15, and more of it could change the answer."
    );
}

#[test]
fn sentences_quote_values_and_cover_both_directions() {
    let file = "time_ms,x,m,p\n0,884.37,a,1\n10,600,b,0\n25,1,b,0\n";
    let says =
        |formula, number, expected: &str| assert_eq!(sentence(file, formula, number), expected);
    says("x < 536", 1, "x is 884.37, not below 536, at 1 (t=0ms).");
    says(
        "F[0,10] 536 > x",
        1,
        "x is 600 to 884.37, not below 536, throughout 1–2 (t=0ms to 10ms); \
         the next `536 > x` is at t=25ms, 15ms too late.",
    );
    says(
        "m == \"a\" | p",
        2,
        "m is \"b\", not \"a\", and p is false at 2 (t=10ms).",
    );
    says(
        "O[0,0.0245s] p",
        3,
        "p is false throughout 2–3 (t=10ms to 25ms); the last p is at t=0ms, 0.5ms too early.",
    );
    says(
        "F(0,20] p",
        1,
        "p is false at 2 (t=10ms); p holds at t=0ms, just too early.",
    );
    says(
        "fall(p) -> delta(x) >= 0",
        2,
        "p falls at 2 (t=10ms), but delta(x) is -284.37 (x goes from 884.37 to 600), \
         below 0, there.",
    );
    says(
        "X[0,5] p",
        1,
        "the position after 1 (t=0ms) is 10ms away, outside [0,5].",
    );
}

#[test]
fn a_gap_is_given_no_value() {
    let file = "y,m,z\n5,a,1\n,,1\n,,1\n9,b,1\n";
    let says = |formula, expected: &str| {
        let proof = prove(bind_missing(file, formula, Missing::False), 1);
        assert_eq!(
            proof
                .reason()
                .account(&proof.evaluated.problem)
                .split(';')
                .next(),
            Some(expected)
        );
    };
    says(
        "F[0,2] y > 7",
        "y is 5, not above 7, or has no value, throughout 1–3 (t=0 to 2)",
    );
    says(
        "F[0,2] y != 5",
        "y is 5, or has no value, throughout 1–3 (t=0 to 2)",
    );
    says(
        "F[0,2] m != \"a\"",
        "m is \"a\", or has no value, throughout 1–3 (t=0 to 2)",
    );
    says(
        "F[0,2] z >= y",
        "`z >= y` is false throughout 1–3 (t=0 to 2)",
    );
    says("F[1,2] y > 7", "y has no value throughout 2–3 (t=1 to 2)");
}

#[test]
fn an_undefined_term_is_on_neither_side_of_its_bound() {
    assert_eq!(
        sentence("x,y\n9,1\n0,0\n9,1\n", "F[0,1] x / y <= 3", 1),
        "`x / y <= 3` is false throughout 1–2 (t=0 to 1)."
    );
}

#[test]
fn the_digits_that_decide_are_printed() {
    assert_eq!(
        sentence("x\n1.0000000000001\n", "x * 1 <= 1", 1),
        "x * 1 is 1.0000000000001 (x is 1.0000000000001), above 1, at 1 (t=0)."
    );
    assert_eq!(
        sentence(
            "x\n9007199254740993\n9007199254740992\n0\n",
            "G[0,1] x > 1",
            1
        ),
        "x is 9007199254740992 to 9007199254740993, above 1, throughout 1–2 (t=0 to 1)."
    );
}

#[test]
fn what_came_before_the_window_keeps_another_from_being_the_next() {
    let file = "time,ack\n0,1\n5,0\n7,1\n12,0\n13,1\n20,0\n";
    assert_eq!(
        sentence(file, "F[4,6] ack", 1),
        "ack is false at 2 (t=5); the first ack after the window is at t=7, 1 too late."
    );
    assert_eq!(
        sentence(file, "O[4,5] ack", 5),
        "the window [4,5] before 5 (t=13) holds no position; \
         the last ack before the window is at t=7, 1 too early."
    );
}

#[test]
fn the_order_of_events_is_told_only_where_it_holds() {
    let file = "p,q\n1,0\n1,0\n0,0\n1,0\n1,0\n1,0\n";
    assert_eq!(
        sentence(file, "p U[3,4] q", 1),
        "p is false at 3 (t=2), before the window of U[3,4]."
    );
    assert_eq!(
        sentence(file, "(X X p) U[1,4] q", 1),
        "p is false at 3 (t=2)."
    );
    assert_eq!(
        sentence(file, "(wY wY p) U q", 4),
        "q is false throughout 4–5 (t=3 to 4), and p is false at 3 (t=2)."
    );
}

#[test]
fn a_miss_is_exact_in_any_unit() {
    let miss = |unit: &str, formula: &str| {
        let options = ReadOptions {
            unit: unit.parse().ok(),
            ..ReadOptions::default()
        };
        let problem = bind_with("time,p\n0,0\n2,1\n", formula, options).unwrap();
        let sentence = prove(problem, 1).sentence();
        sentence.rsplit(", ").next().unwrap().to_owned()
    };
    assert_eq!(miss("977ps", "F[0,1ns] p"), "954ps too late.");
    assert_eq!(miss("min", "F[0,100s] p"), "20s too late.");
    assert_eq!(miss("min", "F[0,90s] p"), "0.5min too late.");
}

#[test]
fn a_horizon_is_where_the_trace_ends() {
    let problem = bind("time,req,ack\n100,1,0\n", "G (req -> F[0,500] ack)");
    assert_eq!(
        prove(with_horizon(&problem, 3000), 1).sentence(),
        "req holds at 1 (t=100), but ack is false there; \
         no position comes between t=100 and t=3000."
    );
    assert_eq!(
        prove(with_horizon(&problem, 600), 1).sentence(),
        "req holds at 1 (t=100), but ack is false there. \
         This is open: the trace ends at t=600, and more of it could change the answer."
    );
}

#[test]
fn first_and_last_are_leaves() {
    let proof = prove(bind("p\n1\n1\n1\n", "p -> FIRST"), 3);
    let lines = proof.outline(10);
    let leaf = proof.statement(lines[lines.len() - 1].claim);
    assert_eq!(leaf, "`FIRST` is false at 3 (t=2)");
}
