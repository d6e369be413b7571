//! The search against the enumeration of all short traces, and on the corners of the language.

mod enumerated;
mod held;
mod language;
mod lessons;
mod limits;

use super::{Comparison, Examples, Lint, SearchOptions, Witness, parse_step};
use crate::engine::direct;
use crate::formula::{Formula, Spec};
use crate::progress::Progress;
use crate::testing::bind_with;

/// Options whose time does not run out on a busy machine.
fn free() -> SearchOptions {
    SearchOptions {
        timeout: std::time::Duration::from_secs(600),
        ..SearchOptions::default()
    }
}

fn stepped(step: &str) -> SearchOptions {
    SearchOptions {
        step: Some(parse_step(step).unwrap()),
        ..free()
    }
}

fn up_to(rows: usize, options: SearchOptions) -> SearchOptions {
    SearchOptions {
        length: Some(rows),
        ..options
    }
}

/// The verdict of `check` on the file of `witness`.
fn holds_on(witness: &Witness, formula: &str) -> bool {
    let problem = bind_with(&witness.csv, formula, witness.read_options()).unwrap();
    let truths = direct::evaluate(&problem, [], &Progress::default()).unwrap();
    truths.root().value.get(0)
}

/// Also checks each real trace that it gives.
fn compare(a: &str, b: &str, options: &SearchOptions) -> Comparison {
    let first = Formula::parse(a).unwrap();
    let second = Formula::parse(b).unwrap();
    let comparison = super::compare(&first, &second, options, &Progress::default()).unwrap();
    for (difference, a_holds) in [(&comparison.only_a, true), (&comparison.only_b, false)] {
        if let Some(witness) = difference.witness() {
            assert_eq!(holds_on(witness, a), a_holds, "{a} on {}", witness.csv);
            assert_eq!(holds_on(witness, b), !a_holds, "{b} on {}", witness.csv);
        }
    }
    comparison
}

fn lint(spec: &str, options: &SearchOptions) -> Lint {
    let spec = Spec::parse(spec, None).unwrap();
    super::lint(&spec.requirements, options, &Progress::default()).unwrap()
}

fn examples(spec: &str, options: &SearchOptions) -> Examples {
    let spec = Spec::parse(spec, None).unwrap();
    super::examples(&spec.requirements, options, &Progress::default()).unwrap()
}
