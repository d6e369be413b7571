//! Repairs do what they say when the changed file is checked afresh, and remarks deny none that exists.

use std::sync::Arc;

use proptest::prelude::*;

use super::{BUS, bind_missing, evaluate};
use crate::engine::Problem;
use crate::explain::{Change, Claim, Explanation, Remark, Repair, Summary};
use crate::progress::Progress;
use crate::testing::table::{COLUMNS, Table, requirement, table};
use crate::testing::{bind, seeded};
use crate::time::Position;
use crate::trace::Missing;

fn explain(problem: Arc<Problem>) -> Explanation {
    Explanation::new(problem, 1, &Progress::default()).unwrap()
}

/// The repairs and then the remarks.
fn lines(problem: Arc<Problem>) -> Vec<String> {
    let repairs = explain(problem).repairs;
    let found = repairs.found.iter().map(ToString::to_string);
    found
        .chain(repairs.remarks.iter().map(ToString::to_string))
        .collect()
}

fn advice(file: &str, formula: &str) -> Vec<String> {
    lines(bind(file, formula))
}

/// What checking a changed file or spec from scratch finds.
struct Afresh {
    holds: bool,
    is_violation_gone: bool,
}

fn afresh(table: &Table, formula: &str, violation: Claim) -> Afresh {
    let evaluated = evaluate(table.bind(formula).unwrap());
    Afresh {
        holds: evaluated.value(evaluated.problem.formula.root(), Position::FIRST),
        is_violation_gone: evaluated.value(violation.node, violation.run.first) != violation.value,
    }
}

fn assert_repair(repair: &Repair, table: &Table, formula: &str, violation: Claim) {
    let assert_effect = |table: &Table, formula: &str| {
        let found = afresh(table, formula, violation);
        assert_eq!(found.holds, repair.cures, "{repair}");
        assert!(found.holds || found.is_violation_gone, "{repair}");
    };
    match (&repair.change, &repair.summary) {
        (Change::Cell(edit), Summary::Cell(told)) => {
            assert_eq!(edit.position, told.place.run.first);
            assert_eq!(edit.text, told.value);
            for index in told.place.run.indices() {
                assert_effect(&table.with_cell(&told.column, index, &told.value), formula);
            }
        }
        (Change::Interval { span, text }, Summary::Bound(told)) => {
            assert!(told.new.ends_with(text));
            let mut changed = formula.to_owned();
            changed.replace_range(span.clone(), text);
            assert_effect(table, &changed);
        }
        (Change::Number { span, text }, Summary::Number(_)) => {
            let mut changed = formula.to_owned();
            changed.replace_range(span.clone(), text);
            assert_effect(table, &changed);
        }
        _ => panic!("{repair} is told as another kind of change"),
    }
}

fn assert_no_cell_helps(table: &Table, formula: &str, violation: Claim) {
    let problem = table.bind(formula).unwrap();
    let is_used = |name: &str| {
        problem
            .formula
            .mentions
            .iter()
            .any(|used| *used.name == *name)
    };
    for column in COLUMNS.iter().filter(|column| is_used(column.name)) {
        for index in 0..table.len() {
            for text in column.all_classes {
                let found = afresh(
                    &table.with_cell(column.name, index, text),
                    formula,
                    violation,
                );
                assert!(
                    !found.is_violation_gone,
                    "{} = {text} at index {index}",
                    column.name
                );
            }
        }
    }
}

/// Tries every half second within the trace for each bound of each interval.
fn assert_no_bound_helps(table: &Table, formula: &str) {
    let problem = table.bind(formula).unwrap();
    let span = table.times[table.len() - 1] - table.times[0];
    for id in problem.formula.ids() {
        let Some(timing) = &problem.formula[id].timing else {
            continue;
        };
        let written = &formula[timing.span.clone()];
        let (lower, upper) = written.split_once(',').unwrap();
        let distances = (0..=span).filter(|&halves| is_a_distance(table, halves));
        for seconds in distances.map(|halves| halves as f64 / 2.0) {
            let mut intervals = vec![format!("[{seconds}s,{upper}")];
            if timing.interval.upper.is_some() {
                intervals.push(format!("{lower},{seconds}s]"));
            }
            for interval in intervals {
                let mut changed = formula.to_owned();
                changed.replace_range(timing.span.clone(), &interval);
                // An interval whose bounds have crossed is an error, and no repair.
                if let Ok(problem) = table.bind(&changed) {
                    assert!(
                        !evaluate(problem).verdict(Position::FIRST).holds,
                        "{changed}"
                    );
                }
            }
        }
    }
}

fn is_a_distance(table: &Table, halves: i64) -> bool {
    table
        .times
        .iter()
        .any(|time| table.times.contains(&(time + halves)))
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn repairs_and_remarks_are_true_of_the_changed_file(text in requirement(), table in table(5)) {
        let mut text = text;
        if evaluate(table.bind(&text).unwrap()).verdict(Position::FIRST).holds {
            text = format!("!({text})");
        }
        let explanation = explain(table.bind(&text).unwrap());
        let violation = explanation.proof.focus();
        for repair in &explanation.repairs.found {
            assert_repair(repair, &table, &text, violation);
        }
        for remark in &explanation.repairs.remarks {
            match remark {
                Remark::NoCell | Remark::NoCellTimesAside => {
                    assert_no_cell_helps(&table, &text, violation);
                }
                Remark::NoBound => assert_no_bound_helps(&table, &text),
                _ => {}
            }
        }
    }
}

#[test]
fn a_bound_moves_as_little_as_it_can() {
    let answered = BUS.to_owned() + "16,0,0,1,0\n";
    assert_eq!(
        advice(&answered, "G (req -> F[0,3] ack)"),
        [
            "holds with F[0,4] in place of F[0,3]",
            "holds if ack is true at any one of 7–9 (t=7 to 10)",
            "holds if req is false at 7 (t=7)"
        ]
    );
    assert_eq!(
        advice(BUS, "G (req -> F[0,3] ack)")[0],
        "this violation goes with F[0,4] in place of F[0,3]"
    );
    assert_eq!(
        advice("time_ms,p,x\n0,0,7\n1250,1,2\n", "F[0,1s] p")[0],
        "holds with F[0,1.25s] in place of F[0,1s]"
    );
    assert_eq!(
        advice("p,q\n1,0\n0,1\n", "F[0,0] p & F[0,0] q")[0],
        "holds with F[0,1] in place of F[0,0], number 2 of the 2 as written"
    );
    assert_eq!(
        advice("p\n0\n1\n0\n", "F[0,0] p xor G[0,9] p")[0],
        "holds with F[0,1] in place of F[0,0]"
    );
}

#[test]
fn emptying_a_window_is_no_repair() {
    assert_eq!(
        advice("time,p\n0,1\n4,0\n9,1\n", "G[2,5] p"),
        [
            "holds if p is true at 2 (t=4)",
            "it would hold with G[2,3] in place of G[2,5], but that leaves a window with no position"
        ]
    );
}

#[test]
fn a_new_value_passes_every_comparison_of_its_column() {
    assert_eq!(
        advice("x\n7.5\n", "x < 2.5")[0],
        "holds if x is 2.4 at 1 (t=0)"
    );
    assert_eq!(
        advice("x\n1.5\n", "G (x > 0 & x < 1)")[0],
        "holds if x is 0.9 at 1 (t=0)"
    );
    assert_eq!(
        advice("x\n7\n", "x < 1 / 3")[0],
        "holds if x is 0 at 1 (t=0)"
    );
    assert_eq!(
        advice("x,y\n7,2\n", "x < y & x > 5")[0],
        "holds if y is 8 at 1 (t=0)"
    );
}

#[test]
fn a_new_text_is_one_that_the_column_can_have() {
    assert_eq!(
        advice("m\nheat\nidle\n", "G m != \"idle\"")[0],
        "holds if m is heat at 2 (t=1)"
    );
    assert_eq!(
        advice("m\nidle\n", "G m != \"idle\"")[0],
        "holds if m is other at 1 (t=0)"
    );
}

#[test]
fn held_cells_follow_a_changed_one() {
    let file = "time,x\n0,9\n1,\n2,\n";
    let held = |formula| lines(bind_missing(file, formula, Missing::Hold));
    assert_eq!(held("G x < 5")[0], "holds if x is 4 at 1 (t=0)");
    assert_eq!(
        held("X X x < 5")[0],
        "holds if x is 4 at any one of 1–3 (t=0 to 2)"
    );
    assert_eq!(
        held("x < 5 & X x > 5")[2],
        "no change to a single cell removes it"
    );
}

#[test]
fn remarks_say_no_more_than_was_tried() {
    assert_eq!(
        advice("p,q\n0,0\n0,0\n", "F[0,1] (p & q)"),
        [
            "moving one bound within the trace does not make it hold",
            "no change to a single cell removes it"
        ]
    );
    assert_eq!(
        advice("time,p,q\n0,0,0\n5,1,1\n", "F[0,1] (p & q)")[1],
        "no change to a single cell removes it, timestamps aside"
    );
    assert_eq!(
        advice("x\n9\n", "x < 5 & x * x < 2")[1],
        "none of the values that were tried for a single cell removes it"
    );
}

#[test]
fn cells_that_are_left_out_are_counted_one_by_one() {
    let file = "a,b,c,d,e,f\n".to_owned() + &"0,0,0,0,0,0\n".repeat(3);
    let lines = advice(&file, "F (a | b | c | d | e | f)");
    assert_eq!(lines.last().unwrap(), "3 other cells would do as well");
}

#[test]
fn intervals_of_every_spelling_can_be_repaired() {
    let file = "p\n0\n0\n1\n";
    for formula in [
        "F[1] p",
        "F[=1] p",
        "F[0,1] (p & LAST)",
        "F[0,1] p | !FIRST",
    ] {
        let repairs = explain(bind(file, formula)).repairs;
        let first = &repairs.found[0];
        assert!(
            matches!(first.summary, Summary::Bound(_)),
            "{formula}: {first}"
        );
        assert!(first.cures, "{formula}: {first}");
    }
}
