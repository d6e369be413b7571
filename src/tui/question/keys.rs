//! The keys that the explorer offers for a file with cases.

use super::{Choice, MOST_COLUMNS, QuestionAnswer, VALUES_SHOWN};
use crate::error::Error;
use crate::notice::{CaseNotice, CaseRemedy, Notice, Remedy, TableNotice};
use crate::progress::Progress;
use crate::trace::{Format, Loader, TimeColumn, Trace};

/// What the start of a trace says about its keys.
#[derive(Default)]
pub struct KeyHints {
    /// See [`likely_key`].
    pub likely: Option<String>,
    /// For an event log, the first values of each argument.
    arguments: Vec<Vec<String>>,
}

impl KeyHints {
    /// `sample` is the start of the file that `loader` reads.
    pub fn of(sample: &Trace, loader: &Loader, progress: &Progress) -> Self {
        let mut arguments = Vec::new();
        if sample.format == Format::Events {
            arguments = loader.sample_arguments(VALUES_SHOWN, progress);
        }
        Self {
            likely: likely_key(sample),
            arguments,
        }
    }
}

/// The column, or the place of the argument, that is plainly a key of `trace`.
pub fn likely_key(trace: &Trace) -> Option<String> {
    trace.notices.iter().find_map(|notice| match notice {
        Notice::Case(CaseNotice::LikelyKey { by }) => Some(by.clone()),
        Notice::Table(TableNotice::ArgumentsIgnored) => Some("1".to_owned()),
        _ => None,
    })
}

/// The likely key, then doing without one, then the other keys.
pub(super) fn key_answers(
    sample: Option<&Trace>,
    cause: Option<&Error>,
    hints: &KeyHints,
) -> Vec<QuestionAnswer> {
    let mut first = hints.likely.as_deref();
    let mut unkeyed =
        QuestionAnswer::new("No key", "the file is one trace", Choice::Key(Vec::new()));
    if let Some(Remedy::Case(CaseRemedy::SplitBy { by })) = cause.and_then(Error::remedy) {
        first = Some(by);
        // As one trace, the file can only be read without its times.
        unkeyed.aside = "one trace, whose times count the rows".to_owned();
        unkeyed.choice = Choice::Time(TimeColumn::None);
    }
    let answer = |by: &str| key_answer(by, sample, hints);
    let mut answers = Vec::from_iter(first.map(|by| answer(by).key('y')));
    answers.push(unkeyed.key('n'));

    let places = (1..=hints.arguments.len()).map(|place| place.to_string());
    let others: Vec<String> = match sample {
        Some(sample) if sample.format == Format::Events => places.collect(),
        Some(sample) => sample.names.list().to_vec(),
        None => Vec::new(),
    };
    let others = others.iter().map(String::as_str);
    let others = others.filter(|&by| Some(by) != first);
    answers.extend(others.take(MOST_COLUMNS).map(answer));
    answers
}

fn key_answer(by: &str, sample: Option<&Trace>, hints: &KeyHints) -> QuestionAnswer {
    let choice = Choice::Key(vec![by.to_owned()]);
    match sample {
        Some(sample) if sample.format == Format::Events => {
            let index = by
                .parse::<usize>()
                .ok()
                .and_then(|place| place.checked_sub(1));
            let values = index.and_then(|index| hints.arguments.get(index));
            let values = values.map(|values| values.join(", ")).unwrap_or_default();
            QuestionAnswer::new(&format!("Argument {by}"), &values, choice)
        }
        Some(sample) => {
            let values = sample.first_values(by, VALUES_SHOWN).join(", ");
            QuestionAnswer::new(by, &values, choice)
        }
        None => QuestionAnswer::new(by, "", choice),
    }
}
