//! Searches that cannot finish are undecided, and never "none".

use std::time::Duration;

use super::{compare, examples, free, lint, up_to};
use crate::error::ErrorKind;
use crate::formula::Formula;
use crate::progress::Progress;
use crate::search::{self, SearchOptions, Shortfall, Undecided};

#[test]
fn without_time_nothing_is_decided() {
    let hurried = SearchOptions {
        timeout: Duration::ZERO,
        ..free()
    };
    assert_eq!(
        compare("p", "q", &hurried).undecided(),
        Some(Undecided::OutOfTime)
    );
    let lint = lint("a: p\nb: !p", &hurried);
    assert!(lint.findings.is_empty() && !lint.undecided.is_empty());
    let shortfalls = examples("p", &hurried).shortfalls;
    assert_eq!(shortfalls, [Shortfall::Undecided(Undecided::OutOfTime)]);
}

#[test]
fn a_length_past_all_memory_still_finds_short_traces() {
    let comparison = compare("F[0,3] p", "G q", &up_to(usize::MAX, free()));
    assert_eq!(comparison.strength(), search::Strength::Neither);
}

#[test]
fn a_cancelled_search_is_an_error() {
    let progress = Progress::default();
    progress.cancel();
    let formula = Formula::parse("F p").unwrap();
    let error = search::compare(&formula, &formula, &free(), &progress).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Cancelled);
}
