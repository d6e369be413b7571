//! Margins in words, and new thresholds and slack that are true of the rewritten spec.

use std::sync::Arc;

use proptest::prelude::*;

use super::evaluate;
use crate::engine::Problem;
use crate::explain::{Change, Explanation, Repair};
use crate::formula::Spec;
use crate::progress::Progress;
use crate::testing::table::{requirement, table};
use crate::testing::{bind, seeded};
use crate::time::Position;
use crate::trace::{Loader, ReadOptions, Source};

const DRIVE: &str =
    "time_ms,speed,rpm,brake\n0,90,3000,0\n100,117.7,3788,1\n312,104,3500,0\n400,60,900,0\n";

fn explain(problem: Arc<Problem>) -> Explanation {
    Explanation::new(problem, 1, &Progress::default()).unwrap()
}

/// The new numbers for the first requirement of `spec`, whether it holds or fails.
fn new_numbers(file: &str, spec: &str) -> Vec<String> {
    let spec = Spec::parse(spec, None).unwrap();
    let loader = Loader::new(Source::memory("t", file.as_bytes()), ReadOptions::default());
    let problem = Problem::load(&loader, &spec.requirements[0].formula, &Progress::default());
    let repairs = explain(Arc::new(problem.unwrap())).repairs;
    let all = repairs.found.iter().chain(&repairs.slack);
    let numbers = all.filter(|repair| repair.number_change().is_some());
    numbers.map(Repair::to_string).collect()
}

fn holds(problem: Arc<Problem>) -> bool {
    evaluate(problem).verdict(Position::FIRST).holds
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn new_numbers_are_true_of_the_rewritten_spec(text in requirement(), table in table(6)) {
        // One `let` stands for thresholds that pull both ways, and for a term of a sum.
        let named = text.replace("x < 1", "x < n1").replace(">= 1", ">= n1").replace("+ 1", "+ n1");
        let spec = format!("let n1 = 1\nown: {named}");
        let repairs = explain(table.bind(&spec).unwrap()).repairs;
        for repair in repairs.found.iter().chain(&repairs.slack) {
            if let Change::Number { span, text } = &repair.change {
                let mut changed = spec.clone();
                changed.replace_range(span.clone(), text);
                assert_ne!(changed, spec);
                assert_eq!(holds(table.bind(&changed).unwrap()), repair.cures, "{repair}");
            }
        }
        assert!(repairs.slack.iter().all(|slack| slack.cures));
    }

    #[test]
    fn a_limit_on_a_column_always_gets_a_new_value_near_the_greatest(
        tenths in prop::collection::vec(-3000..3000, 1..6),
        limit in -300..300,
    ) {
        let cells = tenths.iter().map(|tenths| format!("{:.1}\n", f64::from(*tenths) / 10.0));
        let file = "x\n".to_owned() + &String::from_iter(cells);
        let greatest = f64::from(*tenths.iter().max().unwrap()) / 10.0;
        let lines = new_numbers(&file, &format!("G x <= {limit}"));
        let distance = (greatest - f64::from(limit)).abs();
        prop_assume!(distance > 0.0);
        let offered: f64 = lines[0].split("<= ").nth(1).unwrap().split(' ').next().unwrap().parse().unwrap();
        assert!(greatest <= offered && offered - greatest <= distance / 2.0, "{lines:?}");
    }
}

#[test]
fn a_threshold_moves_to_a_round_number() {
    for (file, formula, expected) in [
        (
            "v\n123.4\n",
            "G v < 120",
            "holds with v < 124 in place of 120",
        ),
        (
            "v\n120.03\n",
            "G v < 120",
            "holds with v < 120.04 in place of 120",
        ),
        ("v\n6\n", "G 5 > v", "holds with 7 > v in place of 5"),
        ("v\n-4.5\n", "G !(v<0)", "holds with v < -5 in place of 0"),
        (
            "v\n360\n",
            "G v / 3 < 120",
            "holds with v / 3 < 121 in place of 120",
        ),
    ] {
        assert_eq!(new_numbers(file, formula), [expected]);
    }
}

#[test]
fn a_condition_that_is_never_met_repairs_nothing() {
    assert_eq!(
        new_numbers(DRIVE, "G (speed > 100 -> rpm < 3600)"),
        ["holds with rpm < 3790 in place of 3600"]
    );
}

#[test]
fn thresholds_and_bounds_have_slack() {
    assert_eq!(
        new_numbers(DRIVE, "G (brake -> F[0,500ms] speed < 110) & G rpm < 4000"),
        [
            "still holds with F[0,212ms] in place of F[0,500ms]",
            "still holds with speed < 70 in place of 110",
            "still holds with rpm < 3800 in place of 4000",
        ]
    );
    assert_eq!(
        new_numbers(DRIVE, "G[0,0.05s] !brake"),
        ["still holds with G[0,0.099s] in place of G[0,0.05s]"]
    );
    assert_eq!(new_numbers(DRIVE, "G speed <= 117.7"), [""; 0]);
}

#[test]
fn a_let_changes_with_all_its_uses() {
    let spec =
        "let top = 110\nlet also = top\nown: G speed < top\nother: F speed > also\nfree: F brake";
    assert_eq!(
        new_numbers(DRIVE, spec),
        ["holds with let top = 118 in place of 110, which also affects other"]
    );
    let both_ways = "let top = 110\nown: G speed < top & F speed > top";
    assert_eq!(
        new_numbers(DRIVE, both_ways),
        ["this violation goes with let top = 118 in place of 110"]
    );
    let deadline = "let soon = 0.1s\nown: G (brake -> F[0,soon] !brake)";
    assert_eq!(
        new_numbers(DRIVE, deadline),
        ["holds with let soon = 0.212s in place of 0.1s"]
    );
}

#[test]
fn a_margin_names_its_critical_point() {
    for (formula, expected) in [
        (
            "G speed < 130",
            "holds by 12.3: closest at t=100ms, where speed is 117.7",
        ),
        (
            "G speed < 80",
            "fails by 37.7: worst at t=100ms, where speed is 117.7",
        ),
        (
            "F speed > 100",
            "holds by 17.7: best at t=100ms, where speed is 117.7",
        ),
        (
            "!F speed > 130",
            "holds by 12.3: closest at t=100ms, where speed is 117.7",
        ),
        (
            "F speed / 3 > 40",
            "fails by 0.766667: closest at t=100ms, where speed / 3 is 39.2333333333",
        ),
        (
            "G (brake -> X rpm < speed)",
            "fails by 3396: worst at t=100ms, decided at t=312ms, where rpm is 3500 and speed is 104",
        ),
    ] {
        let closeness = explain(bind(DRIVE, formula)).closeness.unwrap();
        assert_eq!(closeness.to_string(), expected);
    }
    assert_eq!(
        explain(bind(DRIVE, "G (brake & rpm < 9000)")).closeness,
        None
    );
}
