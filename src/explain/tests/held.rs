//! Proofs, violations, sentences, repairs and warnings with held values.

use std::sync::Arc;

use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::checker::verify_on;
use super::{evaluate, prove, prove_node};
use crate::engine::{At, Engine, Problem};
use crate::explain::{Budget, Change, Explanation, Outcome, Remark, Verdict};
use crate::notice::{HeldNotice, Notice};
use crate::progress::Progress;
use crate::testing::held::{HeldTable, bind_held, held_table, held_with};
use crate::testing::table::requirement;
use crate::testing::{Operators, Sample, bind, formula_text, sample_of, seeded};
use crate::time::{Position, Run};
use crate::trace::ReadOptions;

const GAP: &str = "time,ok\n0,1\n10,0\n100,1\n";

/// `sample` with a row at every whole time, which all of its own must be.
fn written_out(sample: &Sample) -> Sample {
    let last = sample.times[sample.times.len() - 1];
    let times: Vec<i64> = (sample.times[0]..=last).step_by(2).collect();
    let row = |time: &i64| sample.times.iter().rposition(|own| own <= time).unwrap();
    let spread = |column: &Vec<bool>| times.iter().map(|time| column[row(time)]).collect();
    Sample {
        columns: sample.columns.each_ref().map(spread),
        times,
    }
}

fn verdict(problem: Arc<Problem>, at: At) -> Verdict {
    let problem = problem.judged_at(at).unwrap();
    let position = at.position_in(&problem.trace).unwrap();
    Verdict::check(&problem, Engine::Direct, position, &Progress::default()).unwrap()
}

fn explain(problem: Arc<Problem>) -> Explanation {
    Explanation::new(problem, 1, &Progress::default()).unwrap()
}

fn holds_by_ticks(table: &HeldTable, text: &str) -> bool {
    verdict(table.written_out(text), At::default()).holds
}

fn check_repairs(table: &HeldTable, text: &str) {
    let problem = table.bind(text);
    let repairs = explain(problem.clone()).repairs;
    let with_cell = |column: &str, row: usize, value: &str| HeldTable {
        table: table.table.with_cell(column, row, value),
        lasts: table.lasts,
    };
    for repair in &repairs.found {
        let holds = if let Change::Cell(edit) = &repair.change {
            let row = problem.trace.row_of(edit.position).index();
            holds_by_ticks(
                &with_cell(edit.column.as_ref().unwrap(), row, &edit.text),
                text,
            )
        } else if let Change::Interval { span, text: new } = &repair.change {
            let mut changed = text.to_owned();
            changed.replace_range(span.clone(), new);
            holds_by_ticks(table, &changed)
        } else {
            continue;
        };
        assert_eq!(holds, repair.cures, "{repair}");
    }
    let finds_none = |remark: &Remark| matches!(remark, Remark::NoCell | Remark::NoCellTimesAside);
    if repairs.remarks.iter().any(finds_none) {
        for row in 0..table.table.len() {
            for value in ["0", "1"] {
                assert!(!verdict(with_cell("p", row, value).bind(text), At::default()).holds);
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_proof_on_pieces_is_a_proof_for_each_tick(
        text in formula_text(Operators::All),
        mut sample in sample_of(1usize..6),
        at in any::<Index>(),
        budget in select(&[Budget(0), Budget::FULL][..]),
    ) {
        // Whole times and bounds make the tick 1.
        for time in &mut sample.times {
            *time *= 2;
        }
        let problem = held_with(&sample.csv(), &text.replace(".5", ""), ReadOptions::default());
        prop_assume!(problem.is_ok());
        let evaluated = evaluate(problem.unwrap());
        let times = evaluated.problem.times();
        let ticks = |run: Run| {
            let period = times.period(run);
            (period.first - times.at(0)).0 as usize..(period.last - times.at(0)).0 as usize + 1
        };
        let root = evaluated.problem.formula.root();
        let proof = prove_node(&evaluated, root, at.index(times.len()), budget);
        verify_on(&proof, &written_out(&sample), ticks);
        prop_assert!(proof.sentence().ends_with('.'));
    }

    #[test]
    fn violations_are_the_spans_of_those_by_tick(
        table in held_table(6),
        text in requirement(),
        outer in select(&["G", "G[1s,3s]", "H[0.5s,2s]", "H"][..]),
        row in any::<Index>(),
    ) {
        let text = format!("{outer} ({text})");
        let pieces = table.bind(&text);
        let ticks = table.written_out(&text);
        let row = row.index(table.table.len());
        let rows = &pieces.trace.rows().times;
        let tick = ticks.times().in_force_at(rows.scale().decimal(rows.at(row)));
        for (at, at_tick) in [(At::Position(row + 1), At::Position(tick + 1)), (At::Last, At::Last)] {
            let spans = |problem: &Arc<Problem>, at: At| {
                let problem = problem.clone().judged_at(at).unwrap();
                let verdict = verdict(problem.clone(), at);
                let all = verdict.violations.iter().flat_map(|found| [&found.settled, &found.open]);
                let when = |range| problem.times().when(Run::of(range).unwrap());
                let spans: Vec<Vec<String>> = all.map(|bits| bits.runs().map(when).collect()).collect();
                (verdict.outcome(), spans)
            };
            prop_assert_eq!(spans(&pieces, at), spans(&ticks, at_tick));
        }
    }
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn repairs_do_what_they_say_tick_by_tick(table in held_table(4), text in requirement()) {
        check_repairs(&table, &text);
    }
}

#[test]
fn sentences_speak_of_spans_of_time() {
    let sentence = |file: &str, formula: &str| prove(bind_held(file, formula), 1).sentence();
    assert_eq!(sentence(GAP, "G[20,90] ok"), "ok is false from t=20 to 90.");
    assert_eq!(
        sentence("time,ack\n0,0\n8,1\n20,0\n", "F[0,5] ack"),
        "ack is false from t=0 to 5; the next ack is at t=8, 3 too late."
    );
    assert_eq!(
        sentence("time,ack\n0,1\n3,0\n20,0\n", "F[5,9] ack"),
        "ack is false from t=5 to 9; ack holds at t=2, 3 too early."
    );
    let late = "time,req,ack\n0,0,0\n10,1,0\n12,0,0\n40,0,1\n90,0,0\n";
    assert_eq!(
        sentence(late, "G (req -> F[0,5] ack)"),
        "req holds at t=10, but ack is false from t=10 to 15; the next ack is at t=40, 25 too late."
    );
    assert_eq!(
        sentence(late, "G (fall(req) -> G[1,9] ack)"),
        "req falls at t=12, but ack is false from t=13 to 21."
    );
}

#[test]
fn violations_are_counted_as_spans() {
    let file = "time,ok\n0,1\n10,0\n15,0\n40,1\n70,0\n100,1\n";
    let verdict = verdict(bind_held(file, "G ok"), At::default());
    assert_eq!(verdict.violation_count(), 2);
}

#[test]
fn a_repair_names_a_row_or_a_bound_in_ticks() {
    let repairs = |file: &str, formula: &str| -> Vec<String> {
        let found = explain(bind_held(file, formula)).repairs.found;
        found.iter().map(ToString::to_string).collect()
    };
    assert_eq!(repairs(GAP, "G ok"), ["holds if ok is true at 2 (t=10)"]);
    let late = repairs("time,ack\n0,0\n8,1\n20,0\n", "F[0,5.5] ack");
    assert_eq!(late[0], "holds with F[0,8] in place of F[0,5.5]");
}

fn warns_of_window(file: &str, formula: &str) -> bool {
    let warnings = verdict(bind(file, formula), At::default()).warnings;
    let is_it =
        |notice: &Notice| matches!(notice, Notice::Held(HeldNotice::WindowBetweenRows { .. }));
    warnings.iter().any(is_it)
}

#[test]
fn only_a_result_that_rests_on_a_window_between_rows_gets_the_warning() {
    for (formula, expected) in [
        ("G[20,90] ok", true),
        ("F[20,90] !ok", true),
        ("G (!ok -> G[20,30] ok)", true),
        ("F H[20,30] false & G (ok -> wY !ok)", false),
        ("G (FIRST | H[20,30] ok)", true),
        // The verdict stands either way, but one of the violations does not.
        ("G (ok & F[1,2] ok)", true),
        ("ok | G[20,90] ok", false),
        ("G[5,90] ok", false),
        ("G[200,300] ok", false),
        ("!ok U[20,90] ok", false),
    ] {
        assert_eq!(warns_of_window(GAP, formula), expected, "{formula}");
    }
    assert!(!warns_of_window("@0 ok\n@10\n@100 ok\n", "G[20,90] ok"));
}

#[test]
fn an_explanation_tells_of_the_other_verdict() {
    let other = Notice::from(HeldNotice::OtherVerdict {
        holds: false,
        is_of_case: false,
    });
    assert!(
        explain(bind(GAP, "G[20,90] ok"))
            .verdict
            .warnings
            .contains(&other)
    );
    assert!(!explain(bind(GAP, "G ok")).verdict.warnings.contains(&other));
    let held = evaluate(bind_held(GAP, "G[20,90] ok"));
    let failed = Outcome {
        holds: false,
        settled: true,
    };
    assert_eq!(held.verdict(Position::FIRST).outcome(), failed);
}

#[test]
fn replaced_rows_and_a_bare_next_get_a_notice() {
    let notices = |file: &str, formula: &str| {
        let notices = bind_held(file, formula).notices.clone();
        notices.iter().map(Notice::text).collect::<String>()
    };
    let replaced = notices("time,p\n0,1\n4,1\n4,0\n", "p");
    assert!(
        replaced.contains("leaves out 1 row, first at 2 (t=4)"),
        "{replaced}"
    );
    assert!(notices(GAP, "G (ok -> X ok)").contains("`X ok` looks one tick away, which is 1,"));
    assert_eq!(
        notices(GAP, "G (rise(ok) | fall(ok) | LAST | X[1,1] ok)"),
        ""
    );
}
