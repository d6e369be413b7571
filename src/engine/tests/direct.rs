//! The direct engine.

use proptest::prelude::*;

use super::{truths, values};
use crate::bits::Bits;
use crate::engine::{Problem, direct};
use crate::progress::Progress;
use crate::testing::plain::{Ending, kleene, plain};
use crate::testing::{Operators, Sample, bind, formula_text, sample, sample_of, seeded};
use crate::time::Ticks;

fn check_definitions(text: &str, sample: &Sample) {
    let problem = bind(sample.csv(), text);
    let truths = truths(&problem);
    let values = plain(&problem.formula, sample);
    let bounds = kleene(&problem.formula, sample, Ending::MayGoOn);
    for id in problem.formula.ids() {
        assert_eq!(*truths[id].value, values[id.index()]);
        let open = Bits::from_fn(problem.len(), |index| truths[id].is_open(index));
        let expected = bounds[id.index()].iter().map(|value| !value.is_known());
        assert_eq!(open, expected.collect());
    }
    let root_only = direct::evaluate(&problem, [], &Progress::default()).unwrap();
    assert_eq!(root_only.root().value, truths.root().value);
}

/// What is settled on the first `cut` positions, with the next timestamp as the horizon, stays so.
fn check_continuation(text: &str, sample: &Sample, cut: usize) {
    let whole = bind(sample.csv(), text);
    let rows: Vec<u32> = (0..cut as u32).collect();
    let start = whole
        .trace
        .select_with_times(&rows, whole.times().select(&rows));
    let start = start.with_horizon(whole.times().at(cut));
    let start = Problem::new(whole.formula.clone(), start).unwrap();
    let early = truths(&start).root().clone();
    let late = truths(&whole).root().clone();
    for index in (0..cut).filter(|&index| !early.is_open(index)) {
        assert_eq!(early.value.get(index), late.value.get(index), "at {index}");
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn values_follow_the_definitions(text in formula_text(Operators::All), sample in sample()) {
        check_definitions(&text, &sample);
    }

    #[test]
    fn so_do_single_operators_on_times_past_32_bits(
        op in proptest::sample::select(&["U", "S", "R", "T"][..]),
        lower in 0..12,
        width in 0..24,
        mut sample in sample(),
    ) {
        for time in &mut sample.times {
            *time += 1 << 40;
        }
        check_definitions(&format!("p {op}[{lower},{}] q", lower + width), &sample);
    }

    #[test]
    fn a_settled_value_survives_any_continuation(
        text in formula_text(Operators::All),
        sample in sample_of(2usize..16),
        cut in 1usize..15,
    ) {
        check_continuation(&text, &sample, cut.min(sample.times.len() - 1));
    }
}

#[test]
fn a_horizon_past_a_deadline_settles_it_but_leaves_next_open() {
    let is_open = |formula: &str, horizon: i128| {
        let problem = bind("time,p\n100,0\n", formula);
        let trace = problem.trace.clone().with_horizon(Ticks(horizon));
        let problem = Problem::new(problem.formula.clone(), trace).unwrap();
        truths(&problem).root().is_open(0)
    };
    assert!(is_open("F[0,5] p", 105));
    assert!(!is_open("F[0,5) p", 105));
    assert!(!is_open("F[0,5] p", 106));
    assert!(is_open("X p", 3000));
}

#[test]
fn comparisons() {
    let file = "time,x,big,mode\n0,1.5,9007199254740993,a\n1,0,18446744073709551615,b\n2,-4,0,a\n";
    for (formula, expected) in [
        ("big == 9007199254740992", "000"),
        ("big == 0xffffffffffffffff", "010"),
        ("delta(x) < 0 & abs(delta(delta(x))) == 2.5", "001"),
        ("x / x != 7", "101"),
        ("1 / x > 1e300", "010"),
        ("mode != \"a\" | time >= 2", "011"),
    ] {
        assert_eq!(values(file, formula), expected, "{formula}");
    }
    let warning = bind(file, "x / x * 0.1 + 0.2 != 7").notices[0].text();
    let expected = "undefined (as in 0/0), and so false, at 1 position, first at 2 (t=1, line 3)";
    assert!(warning.contains(expected), "{warning}");
}

#[test]
fn times_and_bounds_are_exact_at_any_scale() {
    let tiny_and_huge = "time,p\n1e-25,0\n0.1,1\n1000000,1\n";
    assert_eq!(values(tiny_and_huge, "F(0,0.1) p"), "100");
    assert_eq!(values("time_min,p\n0,0\n1,0\n3,1\n", "F[61s,2] p"), "010");
    let never = "F(0.1,0.9) p | F[1e90,inf) p | !F[0,1e90] p";
    assert_eq!(values("time,p\n0,0\n1,1\n", never), "00");
}
