//! Held values, whose tick a search has to guess.

use super::{compare, examples, free, lint, stepped};
use crate::search::{FindingKind, SearchOptions, Shortfall, Strength};

fn held(options: SearchOptions) -> SearchOptions {
    SearchOptions {
        held: true,
        ..options
    }
}

#[test]
fn a_difference_between_two_ticks_is_found() {
    let closed = "G (hot -> F[0,5min] cool)";
    let open = "G (hot -> F[0,6min) cool)";
    assert_eq!(
        compare(closed, open, &held(free())).strength(),
        Strength::Stronger
    );
    assert_eq!(
        compare(closed, open, &held(stepped("1min"))).strength(),
        Strength::Same
    );
}

#[test]
fn none_names_the_steps_unless_one_was_chosen() {
    let text = |options| compare("F[0,2] p", "!G[0,2] !p", &held(options)).text("A", "B");
    assert!(text(free()).contains("at steps of 1 or 0.1 (other ticks may differ: try --step)"));
    assert!(text(stepped("1")).contains("at steps of 1 tells"));
}

#[test]
fn lint_and_examples_look_between_two_ticks() {
    for spec in ["G (rise(p) -> G[0,1s) p)", "F (rise(p) & F(0,1s) !p)"] {
        assert_eq!(lint(spec, &held(stepped("1s"))).findings.len(), 1);
        let linted = lint(spec, &held(free()));
        assert_eq!(linted.findings, []);
        assert_eq!(linted.undecided, []);
        let found = examples(spec, &held(free()));
        assert_eq!(found.shortfalls, []);
        assert!(found.list.iter().any(|example| example.holds()));
        assert!(found.list.iter().any(|example| !example.holds()));
    }
    assert_eq!(
        examples("G[0,1] p & !p", &held(free())).shortfalls,
        [Shortfall::NoneHolds]
    );
}

#[test]
fn a_conflict_has_the_causes_that_the_finer_step_needs() {
    let spec = "a: F[0,1) p\nb: !p\nc: G(0,1] !p";
    let findings = lint(spec, &held(free())).findings;
    assert_eq!(findings.len(), 1);
    assert_eq!(findings[0].kind, FindingKind::Conflict);
    assert_eq!(findings[0].requirements, [0, 1, 2]);
}
