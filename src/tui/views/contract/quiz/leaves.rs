//! Which leaves does each half of the round take?

use std::ops::Range;

use super::{Choices, Subject};
use crate::tui::views::contract::halves::Halves;

/// In a larger tree the question is about this many leaves, from the left.
const MOST_LEAVES: usize = 8;

pub fn choices(subject: Subject<'_>) -> Choices {
    let history = subject.history();
    let live = history.all_live(subject.index);
    let leaves = live.filter(|live| live.attachment.function().is_none());
    let count = leaves.take(MOST_LEAVES + 1).count();
    let halves = Halves::at(subject.index, history).expect("a step is in a round");
    let first = numbers(subject, halves.first);
    let second = numbers(subject, halves.second);

    let round = subject.step().triple.round + 1;
    let which = if count > MOST_LEAVES {
        format!("of leaves 1 to {MOST_LEAVES}")
    } else {
        "leaves".to_owned()
    };
    let right = option(&first, &second);
    let wrong = mistakes(&first, &second, count.min(MOST_LEAVES));
    Choices {
        question: format!("Which {which} go in the first half of round {round}, and which then?"),
        options: subject.mixed(&right, wrong),
        answer: format!("first {right}"),
        reasons: format!(
            "a round takes the odd leaves: first the left children ({}), then the right ones ({})",
            list(&first),
            list(&second)
        ),
        right,
    }
}

/// The numbers of the leaves of `steps`, as far as the question goes.
fn numbers(subject: Subject<'_>, steps: Range<usize>) -> Vec<usize> {
    let census = &subject.contracted.census;
    let steps = subject.history().steps[steps].iter();
    let numbers = steps.map(|step| census.leaf_number(step.triple.leaf, step.triple.round));
    numbers.take_while(|&leaf| leaf <= MOST_LEAVES).collect()
}

/// What one would answer with a wrong rule for `count` leaves, the likeliest first.
fn mistakes(first: &[usize], second: &[usize], count: usize) -> Vec<String> {
    let odd: Vec<usize> = (1..=count).step_by(2).collect();
    let even: Vec<usize> = (2..=count).step_by(2).collect();
    let (earlier, later) = odd.split_at(odd.len().div_ceil(2));
    vec![
        option(&odd, &[]),
        option(earlier, later),
        option(&odd, &even),
        option(second, first),
        option(&even, &[]),
    ]
}

fn option(first: &[usize], second: &[usize]) -> String {
    format!("{}, then {}", list(first), list(second))
}

fn list(numbers: &[usize]) -> String {
    if numbers.is_empty() {
        return "none".to_owned();
    }
    let numbers: Vec<String> = numbers.iter().map(usize::to_string).collect();
    numbers.join(" ")
}
