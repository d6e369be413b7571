//! Each corner of the formula language, and the files that its traces become.

use super::{compare, free, lint, stepped};
use crate::search::{Difference, SearchOptions, Strength};

/// Also requires real cells in every trace, which [`compare`] then checks.
fn strength(a: &str, b: &str, options: &SearchOptions) -> Strength {
    let comparison = compare(a, b, options);
    for difference in [&comparison.only_a, &comparison.only_b] {
        let is_sketch = matches!(difference, Difference::Sketch(_));
        assert!(!is_sketch, "{a} against {b}");
    }
    comparison.strength()
}

fn only_trace(formula: &str) -> String {
    let comparison = compare(formula, "false", &free());
    comparison.only_a.witness().unwrap().csv.clone()
}

#[test]
fn formulas_that_mean_the_same_are_the_same() {
    for (a, b) in [
        ("F[0,2min] p", "F[0,120000ms] p"),
        ("F[0,1] p | F(1,3] p", "F[0,3] p"),
        ("F rise(p)", "F (!p & X p)"),
        ("F (LAST & p)", "G F p"),
        ("G (FIRST -> p)", "p"),
        ("gear in {1, 2}", "gear == 1 | 2 == gear"),
        ("x > 1 / 3 & x < 0.3", "false"),
        ("G on", "G on > 0.5"),
        ("a < b", "!(a >= b)"),
        ("a < b | a == b", "b >= a"),
        ("abs(x) < 3 & abs(x) > 5", "false"),
        ("1 < 2", "true"),
    ] {
        assert_eq!(strength(a, b, &free()), Strength::Same, "{a} against {b}");
    }
}

#[test]
fn what_is_stronger_gets_a_file_that_check_reads() {
    for (a, b) in [
        ("F[0,1h] p", "F[0,3600001ms] p"),
        ("F[0,0.001) p", "F[0,0.001] p"),
        ("x > 9007199254740993", "x > 9007199254740992"),
        ("x > 0.30000000000001", "x > 0.3"),
        ("x < -1e30", "x < -1e29"),
        ("G delta(x) <= 0.1", "G delta(x) <= 0.2"),
        ("G x > past(x)", "G x >= past(x)"),
        ("a + b > 10 & a < 2", "a + b > 10"),
        (r#"a == b & a == "on""#, "a == b"),
        (r#"x == "1" & x > 0"#, "x > 0"),
        (r#"m == "a,\"b\";c""#, r#"m != """#),
        ("`a;b` & `c,d` & `#e` & `f|g`", "`a;b`"),
        ("G t < 5 & F[2,2] ts", "F[2,2] ts"),
        ("G time < 5 & F[2,2] p", "F[2,2] p"),
        ("G (p -> F[0,3s] Time > 10)", "G (p -> F[0,4s] Time > 10)"),
        ("G delta(time_ms) <= 50", "G delta(time_ms) <= 100"),
        ("F (`LAST` & LAST & p)", "F (LAST & (p | X p))"),
        (
            r#"matches(m, "^E[0-9]{3}$") & matches(m, "E")"#,
            r#"matches(m, "E")"#,
        ),
        (
            r#"matches(m, "disk") & matches(m, "full|fail")"#,
            r#"matches(m, "disk")"#,
        ),
        (r#"m == "a""#, r#"matches(m, "^a")"#),
        ("sqrt(x) > 1 | sqrt(x) <= 1", "true"),
    ] {
        assert_eq!(
            strength(a, b, &free()),
            Strength::Stronger,
            "{a} against {b}"
        );
    }
}

#[test]
fn gaps_are_as_fine_as_a_trace_needs() {
    let twelve_steps = "X(0,inf) ".repeat(12) + "LAST & G(1,inf) false";
    assert_eq!(strength(&twelve_steps, "false", &free()), Strength::Weaker);
}

#[test]
fn a_step_fixes_every_gap() {
    assert_eq!(
        strength("F[0,25ms] p", "p | X p | X X p", &stepped("10ms")),
        Strength::Same
    );
    assert_eq!(
        strength("F[0,300] p", "F[0,299] p", &stepped("1")),
        Strength::Weaker
    );
}

#[test]
fn bare_bounds_beside_units_count_seconds_and_say_so() {
    let guessed = compare("F[0,5] p", "F[0,5000ms] p", &free());
    assert_eq!(guessed.strength(), Strength::Same);
    assert!(guessed.extent.caveat().is_some());
    let told = SearchOptions {
        unit: "ms".parse().ok(),
        ..free()
    };
    assert_eq!(
        strength("F[0,5] p", "F[0,5000ms] p", &told),
        Strength::Stronger
    );
}

#[test]
fn traces_are_short_and_round() {
    assert_eq!(only_trace("F(200ms,500ms) p"), "time_ms,p\n0,0\n300,1\n");
    assert_eq!(
        only_trace("X(1,2) (x > 80.5 & x < 81)"),
        "time,x\n0,80\n1.5,80.6\n"
    );
}

#[test]
fn arithmetic_that_no_numbers_fit_gives_a_sketch_and_never_none() {
    let comparison = compare("x * x < 0", "false", &free());
    assert_eq!(comparison.strength(), Strength::Undecided);
    let witness = comparison.only_a.witness_or_sketch().unwrap();
    assert!(witness.is_sketch);
    assert_eq!(witness.csv, "time,x * x < 0\n0,1\n");
}

#[test]
fn the_default_length_grows_with_the_spec() {
    let visits = (0..30).map(|state| format!("visit{state}: F state == {state}\n"));
    let lint = lint(&visits.collect::<String>(), &free());
    assert_eq!(lint.findings, []);
    assert_eq!(lint.undecided, []);
}

#[test]
fn a_missing_cell_makes_every_comparison_false() {
    let options = SearchOptions {
        allows_missing: true,
        ..free()
    };
    for (a, b) in [
        ("G x > 5", "G !(x <= 5)"),
        ("a < b", "!(a >= b)"),
        ("a != b", "!(a == b)"),
        ("G delta(x) < 1", "G !(delta(x) >= 1)"),
        (r#"m != "a""#, r#"!(m == "a")"#),
        ("on < 1", "!on"),
    ] {
        assert_eq!(
            strength(a, b, &options),
            Strength::Stronger,
            "{a} against {b}"
        );
    }
    assert_eq!(lint("G (x > 5 | x <= 5)", &options).findings, []);
}
