//! Cases against their definition: each is its rows, read as a file of their own.

use proptest::prelude::*;
use proptest::sample::select;

use super::{by, check, check_loaded, load};
use crate::engine::{At, Engine, Problem, direct};
use crate::error::Result;
use crate::explain::CaseVerdicts;
use crate::explain::Verdict;
use crate::progress::Progress;
use crate::testing::table::{requirement, table};
use crate::testing::{Operators, bind_with, formula_text, sample, seeded};
use crate::time::{Position, Ticks};
use crate::trace::{Keyless, ReadOptions, TimeColumn};

/// The empty one is no key.
const KEYS: &[&str] = &["a", "a", "a", "b", "b", "c", "d", "1", "1.0", ""];
/// As many as the longest random trace has rows.
const MOST_ROWS: usize = 131;

/// How the rows of a random trace are given to cases and read.
#[derive(Clone, Debug)]
struct Slicing {
    keys: Vec<&'static str>,
    is_sorted_by_key: bool,
    keyless: Keyless,
    counts_rows: bool,
    at: At,
}

fn slicing() -> impl Strategy<Value = Slicing> {
    let parts = (
        prop::collection::vec(select(KEYS), MOST_ROWS),
        prop::bool::weighted(0.3),
        select(&[Keyless::Skip, Keyless::Share][..]),
        prop::bool::weighted(0.15),
        select(&[At::Position(1), At::Last][..]),
    );
    parts.prop_map(|(mut keys, is_sorted_by_key, keyless, counts_rows, at)| {
        keys[0] = "b";
        Slicing {
            keys,
            is_sorted_by_key,
            // Shared rows would be out of order in a file that is sorted by key.
            keyless: if is_sorted_by_key {
                Keyless::Skip
            } else {
                keyless
            },
            counts_rows,
            at,
        }
    })
}

/// A row of a file with its key.
struct Row<'a> {
    key: &'a str,
    text: &'a str,
}

impl Row<'_> {
    fn time(&self) -> f64 {
        self.text.split(',').next().unwrap().parse().unwrap()
    }
}

fn file_of<'a>(header: &str, rows: impl Iterator<Item = &'a Row<'a>>) -> String {
    let lines: String = rows
        .map(|row| format!("{},{}\n", row.text, row.key))
        .collect();
    format!("{header},id\n{lines}")
}

/// The file of one case. `horizon` is in the unit of its times.
fn own_problem(
    file: &str,
    formula: &str,
    options: &ReadOptions,
    horizon: Option<f64>,
) -> Result<Problem> {
    let own = bind_with(file, formula, options.clone())?;
    let Some(horizon) = horizon else {
        return Ok(Problem::clone(&own));
    };

    let ticks = horizon * 10f64.powi(own.times().scale().decimals as i32);
    let trace = own.trace.clone().with_horizon(Ticks(ticks.round() as i128));
    Problem::new(own.formula.clone(), trace)
}

fn check_against_own_files(
    csv: &str,
    formula: &str,
    mut options: ReadOptions,
    slicing: &Slicing,
    engine: Engine,
) {
    let mut lines = csv.lines();
    let header = lines.next().unwrap();
    let texts: Vec<String> = lines.map(with_fine_time).collect();
    let rows = texts.iter().zip(&slicing.keys);
    let mut rows: Vec<Row<'_>> = rows.map(|(text, key)| Row { key, text }).collect();
    if slicing.is_sorted_by_key {
        rows.sort_by_key(|row| row.key);
    }
    if slicing.counts_rows {
        options.time = TimeColumn::None;
    }
    let has_one_clock = !slicing.counts_rows && rows.iter().map(Row::time).is_sorted();
    let horizon = has_one_clock.then(|| rows[rows.len() - 1].time());

    let mut keys: Vec<&str> = Vec::new();
    for row in &rows {
        if !row.key.is_empty() && !keys.contains(&row.key) {
            keys.push(row.key);
        }
    }
    let own = keys.iter().map(|&key| {
        let is_shared = |row: &Row<'_>| row.key.is_empty() && slicing.keyless == Keyless::Share;
        let own_rows = rows.iter().filter(|row| row.key == key || is_shared(row));
        own_problem(&file_of(header, own_rows), formula, &options, horizon)
    });
    let own: Result<Vec<Problem>> = own.collect();

    options.by = vec!["id".to_owned()];
    options.keyless = slicing.keyless;
    let loaded = load(&file_of(header, rows.iter()), formula, options, &[]);
    let own = match own {
        Ok(own) => own,
        Err(error) => return assert_eq!(loaded.unwrap_err().kind(), error.kind()),
    };
    let verdicts = check_loaded(loaded.unwrap(), engine, slicing.at);
    assert_eq!(verdicts.problems.len(), keys.len());
    for (case, own) in own.into_iter().enumerate() {
        assert_eq!(verdicts.problems.cases.key(case).to_string(), keys[case]);
        compare_case(&verdicts, case, own);
    }
}

/// `row` with its time as one tenth past its own, so that every part of the file has one scale.
fn with_fine_time(row: &str) -> String {
    let (time, rest) = row.split_once(',').unwrap();
    format!("{:.1},{rest}", time.parse::<f64>().unwrap() + 0.1)
}

fn compare_case(verdicts: &CaseVerdicts, case: usize, own: Problem) {
    let progress = &Progress::default();
    let expected = direct::evaluate_all(&own, progress).unwrap();
    let joined = direct::evaluate_all(&verdicts.problems.joined, progress).unwrap();
    let range = verdicts.problems.cases.range(case);
    for id in own.formula.ids() {
        assert_eq!(joined[id].value.slice(range.clone()), *expected[id].value);
        for (index, joined_index) in range.clone().enumerate() {
            assert_eq!(
                joined[id].is_open(joined_index),
                expected[id].is_open(index)
            );
        }
    }
    let position = verdicts.at.position_in(&own.trace).unwrap();
    let expected = Verdict::check(&own.into(), Engine::Direct, position, progress).unwrap();
    let shown = verdicts.check_case(case, progress).unwrap().verdict;
    assert_eq!(verdicts.outcome_of(case), expected.outcome());
    assert_eq!(shown.outcome(), expected.outcome());
    assert_eq!(shown.reason, expected.reason);
    let nearest = expected.violations.map(|violations| violations.nearest());
    assert_eq!(verdicts.first_violation(case), nearest);
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_case_of_flags_is_its_rows_as_a_file(text in formula_text(Operators::All), sample in sample(), slicing in slicing()) {
        let options = ReadOptions::default();
        check_against_own_files(&sample.csv(), &text, options, &slicing, Engine::Contraction);
    }

    #[test]
    fn so_it_is_for_the_unary_engine(text in formula_text(Operators::Unary), sample in sample(), slicing in slicing()) {
        let options = ReadOptions::default();
        check_against_own_files(&sample.csv(), &text, options, &slicing, Engine::Unary);
    }

    #[test]
    fn so_is_a_case_of_numbers_and_texts(text in requirement(), table in table(14), slicing in slicing()) {
        let options = ReadOptions {
            unit: table.clock.unit.parse().ok(),
            missing: table.missing,
            ..ReadOptions::default()
        };
        let text = format!("({text}) xor (past(x) < y & delta(delta(y)) >= 0)");
        check_against_own_files(&table.csv(), &text, options, &slicing, Engine::Contraction);
    }

    #[test]
    fn an_event_log_is_a_table_with_a_row_for_each_key_of_an_entry(
        entries in prop::collection::vec(prop::collection::vec((0usize..2, select(KEYS)), 0..4), 1..12),
        keyless in select(&[Keyless::Skip, Keyless::Share][..]),
        block in 16usize..200,
        fast in any::<bool>(),
    ) {
        check_log(&entries, ReadOptions { keyless, block, fast, ..by("1") });
    }
}

/// Each entry has events as the index of `p` or `q`, and a key.
fn check_log(entries: &[Vec<(usize, &str)>], options: ReadOptions) {
    let mut log = String::new();
    for (time, entry) in entries.iter().enumerate() {
        log += &format!("@{time}");
        for &(event, key) in entry {
            log += &format!(" {}({key})", ["p", "q"][event]);
        }
        log += "\n";
    }
    log += "@99 q(z)\n";
    let keyless = options.keyless;
    let verdicts = check(&log, "p", options);
    let cases = &verdicts.problems.cases;
    for case in 0..cases.len() - 1 {
        let own_key = cases.key(case).to_string();
        let is_seen = |key: &str| key == own_key || key.is_empty() && keyless == Keyless::Share;
        let mut expected = String::new();
        let mut times = Vec::new();
        for (time, entry) in (0..).zip(entries) {
            if entry.iter().any(|&(_, key)| is_seen(key)) || entry.is_empty() && is_seen("") {
                times.push(time);
                let has_p = entry.iter().any(|&(event, key)| event == 0 && is_seen(key));
                expected.push(if has_p { '1' } else { '0' });
            }
        }
        assert_eq!(verdicts.values(case).to_string(), expected, "{log}");
        let own = verdicts.problems.case(case).trace;
        for (index, time) in times.into_iter().enumerate() {
            assert_eq!(own.times.at(index), Ticks(time.into()));
            assert_eq!(own.line(Position::from_index(index)), Some(time + 1));
        }
    }
}
