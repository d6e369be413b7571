//! Whatever a reason or a line of a proof says is true of the file.

use std::cmp::Ordering;

use proptest::prelude::*;
use proptest::sample::Index;

use super::prove;
use crate::explain::{
    Arrival, Claim, Clause, Extent, Fault, Miss, NearMiss, Observation, ObservedComparison, Proof,
    Reading, ReasonLink, TextTest,
};
use crate::formula::{Atom, Term};
use crate::testing::table::{Table, requirement, table};
use crate::testing::{bind, seeded};
use crate::time::{Direction, Position, Run};

/// The value of one of the generator's terms, worked out from the table alone.
fn term_value(term: &Term, table: &Table, index: usize) -> Option<f64> {
    let cell = |name: &str, index: usize| table.value(name, index)?.parse::<f64>().ok();
    let value = match term.to_string().as_str() {
        name @ ("x" | "y") => cell(name, index)?,
        "delta(x)" => cell("x", index)? - cell("x", index.saturating_sub(1))?,
        "x / y" => cell("x", index)? / cell("y", index)?,
        "x + 1" => cell("x", index)? + 1.0,
        constant => constant.parse().unwrap(),
    };
    (!value.is_nan()).then_some(value)
}

fn assert_extent(extent: &Extent, term: &Term, table: &Table, run: Run) {
    let values = || {
        run.indices()
            .filter_map(|index| term_value(term, table, index))
    };
    let least = values().fold(f64::INFINITY, f64::min);
    let greatest = values().fold(f64::NEG_INFINITY, f64::max);
    for (numeral, value) in [(&extent.least, least), (&extent.greatest, greatest)] {
        let told: f64 = numeral.parse().unwrap();
        assert!(
            told == value || (told - value).abs() < 1e-9,
            "{numeral} is not {value}"
        );
    }
}

fn assert_readings(readings: &[Reading<'_>], table: &Table, run: Run) {
    for reading in readings {
        for index in run.indices() {
            assert_eq!(table.value(reading.column, index), Some(&*reading.now));
            if let Some(before) = &reading.before {
                assert_eq!(table.value(reading.column, index - 1), Some(&**before));
            }
        }
    }
}

fn assert_comparison(comparison: &ObservedComparison<'_>, table: &Table, run: Run) {
    let mut has_gaps = false;
    for index in run.indices() {
        let Some(left) = term_value(comparison.left, table, index) else {
            has_gaps = true;
            continue;
        };
        let right = term_value(comparison.right, table, index).unwrap();
        let order: Ordering = left.partial_cmp(&right).unwrap();
        assert_eq!(comparison.relation.accepts(order), comparison.holds);
    }
    assert_eq!(comparison.has_gaps, has_gaps);
    if let Some(extent) = &comparison.left_values {
        assert_extent(extent, comparison.left, table, run);
    }
    if let Some(extent) = &comparison.right_values {
        assert_extent(extent, comparison.right, table, run);
    }
    assert_readings(&comparison.readings, table, run);
}

fn assert_text(test: &TextTest<'_>, table: &Table, run: Run) {
    let cells = || run.indices().map(|index| table.value(test.column, index));
    assert_eq!(test.has_gaps, cells().any(|cell| cell.is_none()));
    for cell in cells().flatten() {
        assert_eq!(cell == test.text, test.is_equal);
        assert!(test.found.as_ref().is_none_or(|found| found == cell));
    }
}

fn assert_observation(proof: &Proof, claim: Claim, table: &Table) {
    let run = claim.run;
    for index in run.indices() {
        assert_eq!(
            proof
                .evaluated
                .value(claim.node, Position::from_index(index)),
            claim.value
        );
    }
    match Observation::of(&proof.evaluated.problem, claim) {
        Observation::Truth { node, value } => {
            assert_eq!(node, claim.node);
            assert_eq!(value, claim.value);
        }
        Observation::Cells { readings, .. } => assert_readings(&readings, table, run),
        Observation::Edge { happens, .. } => {
            let is_set = |index: usize| table.value("p", index) == Some("1");
            for index in run.indices().filter(|&index| index > 0) {
                assert_eq!(is_set(index) && !is_set(index - 1), happens);
            }
        }
        Observation::Missing { column } => {
            assert!(
                run.indices()
                    .all(|index| table.value(column, index).is_none())
            );
        }
        Observation::Undefined { node } => {
            let Atom::Compare { left, right, .. } = &proof.formula().atom_at(node).unwrap().atom
            else {
                panic!("only a comparison can be undefined");
            };
            for index in run.indices() {
                let sides = term_value(left, table, index).zip(term_value(right, table, index));
                assert_eq!(sides, None);
            }
        }
        Observation::Comparison(comparison) => assert_comparison(&comparison, table, run),
        Observation::Text(test) => assert_text(&test, table, run),
    }
}

fn assert_order(clauses: &[Clause]) {
    for pair in clauses.windows(2) {
        if matches!(pair[1].link, ReasonLink::Then | ReasonLink::SinceThen) {
            assert!(pair[0].claim.run.last <= pair[1].claim.run.first);
        }
    }
}

/// `claim` is the one that waited, at a single position.
fn assert_near_miss(proof: &Proof, claim: Claim, near_miss: NearMiss, table: &Table) {
    let from = claim.run.first.index();
    let at = near_miss.position.index();
    let holds = |index| {
        proof
            .evaluated
            .value(near_miss.awaited, Position::from_index(index))
    };
    assert!(holds(at));

    let seconds = (table.times[at] - table.times[from]).abs() as f64 / 2.0;
    let interval = proof.formula()[claim.node].interval();
    match near_miss.fault {
        Fault::TooClose(miss) => {
            assert_eq!(in_seconds(miss), interval.lower.value.to_f64() - seconds);
            return;
        }
        Fault::TooFar(miss) => {
            assert_eq!(
                in_seconds(miss),
                seconds - interval.upper.unwrap().value.to_f64()
            );
        }
        Fault::Interrupted => {}
    }
    let mut between = match near_miss.direction {
        Direction::Future => from..at,
        Direction::Past => at + 1..from + 1,
    };
    assert_eq!(near_miss.follows_another, between.any(holds));
}

fn in_seconds(miss: Miss) -> f64 {
    match miss {
        Miss::Just => 0.0,
        Miss::By { amount, unit } => amount
            .checked_mul(unit.unwrap().seconds())
            .unwrap()
            .to_f64(),
        Miss::Unmeasured => panic!("every distance in a table can be measured"),
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn what_is_told_is_true_of_the_file(
        text in requirement(),
        table in table(7),
        at in any::<Index>(),
    ) {
        let proof = prove(table.bind(&text).unwrap(), at.index(table.len()) + 1);
        let reason = proof.reason();
        assert_order(&reason.clauses);
        for clause in &reason.clauses {
            assert_observation(&proof, clause.claim, &table);
        }
        for line in proof.outline(200) {
            assert_observation(&proof, line.claim, &table);
            if let Some(near_miss) = proof.near_miss(line.claim) {
                assert_near_miss(&proof, line.claim, near_miss, &table);
            }
        }
        let sentence = proof.sentence();
        prop_assert!(sentence.contains(&reason.clauses[0].claim.run.to_string()));
        prop_assert_eq!(sentence.contains("This is open"), proof.is_open(proof.root));
    }
}

#[test]
fn failures_of_one_kind_share_a_shape() {
    let shape = |rows: &str| {
        let file = format!("time,req,ack\n{rows}");
        let proof = prove(bind(file, "G (req -> F[0,3] ack)"), 1);
        proof.reason().shape(&proof.evaluated)
    };
    let late = shape("0,1,0\n5,0,1\n");
    let never = shape("0,1,0\n5,0,0\n");
    let undecided = shape("0,1,0\n2,0,0\n");
    assert_eq!(late, shape("0,0,0\n10,1,0\n11,0,0\n99,0,1\n"));
    assert_eq!(never, shape("0,0,1\n10,1,0\n11,0,0\n99,0,0\n"));
    assert!(matches!(late.arrival, Some(Arrival::Late(_))));
    assert_eq!(never.arrival, None);
    assert_ne!(never, undecided);
}
