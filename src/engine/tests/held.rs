//! Held values against the trace written out tick by tick.

use std::sync::Arc;

use proptest::prelude::*;

use super::contraction::check_attachments;
use super::lattice::{check_planar, check_values};
use super::{history, truths};
use crate::bits::Bits;
use crate::engine::Problem;
use crate::engine::contraction::Method;
use crate::testing::held::{HeldTable, bind_held, held_table, held_with};
use crate::testing::table::requirement;
use crate::testing::{Operators, formula_text, sample_of, seeded};
use crate::time::{Changes, Ticks};
use crate::trace::ReadOptions;

/// Every subformula has the value and the openness of each tick of each piece.
fn check_ticks(pieces: &Problem, ticks: &Problem) {
    let of_pieces = truths(pieces);
    let of_ticks = truths(ticks);
    let times = ticks.times();
    assert_eq!(pieces.times().span().0 + 1, ticks.len() as i128);
    for tick in 0..ticks.len() {
        let time = times.scale().decimal(times.at(tick));
        let piece = pieces.times().in_force_at(time);
        for id in pieces.formula.ids() {
            let ours = &of_pieces[id];
            let expected = &of_ticks[id];
            let label = || pieces.formula.label(id);
            assert_eq!(
                ours.value.get(piece),
                expected.value.get(tick),
                "{} at {time}",
                label()
            );
            assert_eq!(
                ours.is_open(piece),
                expected.is_open(tick),
                "{} at {time}",
                label()
            );
        }
    }
}

fn check_contraction(problem: &Arc<Problem>, method: Method) {
    let direct = truths(problem);
    let ids = problem.formula.ids();
    let truth: Vec<Bits> = ids.map(|id| Bits::clone(&direct[id].value)).collect();
    check_attachments(&history(problem, method), &truth);
}

fn check_table(table: &HeldTable, text: &str) {
    check_ticks(&table.bind(text), &table.written_out(text));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn pieces_of_numbers_texts_and_gaps_agree_with_ticks(table in held_table(6), text in requirement()) {
        check_table(&table, &text);
    }

    #[test]
    fn deep_formulas_agree_with_ticks(table in held_table(8), text in formula_text(Operators::All)) {
        let text = text.replace('q', "(x > 0)").replace("(r ", "((y < 1) ").replace(" r)", " (y < 1))");
        prop_assume!(text != "r");
        check_table(&table, &text);
    }

    #[test]
    fn contraction_keeps_its_invariant_on_pieces(
        text in formula_text(Operators::All),
        unary in formula_text(Operators::Unary),
        sample in sample_of(1usize..12),
    ) {
        let problem = bind_held(&sample.csv(), &text);
        check_contraction(&problem, Method::Transducers);
        let (normal, _) = problem.in_normal_form().unwrap();
        assert_eq!(truths(&normal).root().value, truths(&problem).root().value);
        check_contraction(&Arc::new(normal), Method::Transducers);
        let nested = format!("H[1,inf) F(2,inf) (q xor G[0.5,inf) {unary})");
        check_contraction(&bind_held(&sample.csv(), &nested), Method::Unary);
    }

    #[test]
    fn a_stage_on_pieces_is_a_planar_lattice(
        text in formula_text(Operators::All),
        sample in sample_of(1usize..5),
        inputs in any::<u64>(),
    ) {
        let problem = bind_held(&sample.csv(), &text);
        prop_assume!(problem.len() <= 20);
        let history = history(&problem, Method::Transducers);
        let input = Bits::from_words(vec![inputs], problem.len());
        for stage in history.steps.iter().flat_map(|step| step.partial.stages()) {
            check_values(stage, problem.times(), &input);
            check_planar(stage, problem.times());
        }
    }
}

/// The formula's changes, as in `0:1 7:0`.
fn changes(problem: &Problem) -> String {
    let changes = Changes::of(&truths(problem).root().value, problem.times());
    let turns = changes.turns().map(|turn| {
        let time = changes.scale.plain(turn.time);
        format!("{time}:{}", u8::from(turn.value))
    });
    turns.collect::<Vec<_>>().join(" ")
}

#[test]
fn the_pieces_follow_the_changes_and_not_the_ticks() {
    let file = "time_ns,open\n0,0\n7,1\n31536000000000000,0\n";
    let problem = bind_held(file, "O[2min,3min] H[0,1h] open");
    assert!(problem.len() < 10);
    assert_eq!(changes(&problem), "0:0 3720000000007:1");
}

#[test]
fn the_tick_is_the_largest_that_divides_timestamps_and_bounds() {
    let tick = |file: &str, formula: &str| {
        let scale = bind_held(file, formula).times().scale();
        scale.plain(Ticks(1))
    };
    assert_eq!(tick("time,p\n100,1\n300,0\n", "p"), "1");
    assert_eq!(tick("time,p\n1.500,1\n2.000,0\n", "p"), "0.1");
    assert_eq!(tick("time,p\n1.5,1\n2,0\n", "F[0,0.025] p"), "0.001");
    assert_eq!(tick("time_s,p\n1,1\n2,0\n", "F[0,20ms] p"), "0.01");
    assert_eq!(tick("time,p\n1,1\n2,0\n", "F[0,1e-12] p"), "0.000000000001");
    let dates = "time,p\n2024-05-01T10:00:00.250Z,1\n2024-05-01T10:00:03Z,0\n";
    assert_eq!(tick(dates, "F[0,1min] p"), "0.01");
}

#[test]
fn a_bound_that_no_tick_divides_is_refused() {
    let refusal = |file: &str, formula: &str| {
        let bound = held_with(file, formula, ReadOptions::default());
        bound.unwrap_err().to_string()
    };
    assert!(refusal("time_min,p\n0,1\n", "F[0,10s] p").contains("10s has too many decimals"));
    assert!(refusal("time,p\n1e20,1\n", "F[0,1e-20] p").contains("too fine"));
}

#[test]
fn an_event_of_a_waveform_lasts_one_tick() {
    let file = "$timescale 1ns $end $var event 1 e fired $end $var wire 1 b busy $end \
                $enddefinitions $end #0 0b #10 1e #20 1b 1e #50\n";
    assert_eq!(
        changes(&bind_held(file, "fired & (busy | !busy)")),
        "0:0 10:1 11:0 20:1 21:0"
    );
    assert_eq!(changes(&bind_held(file, "H[0,5] busy")), "0:0 25:1");
}
