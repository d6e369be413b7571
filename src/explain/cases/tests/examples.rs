//! Reasons, edits, warnings and repairs on small files with cases.

use super::{by, check, check_loaded, load, values};
use crate::engine::{At, Engine, Problem};
use crate::error::{ErrorKind, Result};
use crate::explain::Verdict;
use crate::progress::Progress;
use crate::time::Position;
use crate::trace::{Edit, Keyless, ReadOptions};

/// Requests `count` at a time, of which every `period`-th is lost and the others answered late.
fn failing_requests(count: usize, period: usize) -> String {
    let mut log = String::new();
    for key in 0..count {
        log += &format!("@{} req({key})\n", 10 * key);
        if key % period != 0 {
            log += &format!("@{} ack({key})\n", 10 * key + 7);
        }
    }
    log + "@999999\n"
}

fn groups(log: &str, formula: &str) -> Vec<String> {
    let verdicts = check(log, formula, by("1"));
    let found = verdicts.groups(&Progress::default()).unwrap();
    let formula = &verdicts.problems.joined.formula;
    let lines = found
        .groups
        .iter()
        .map(|group| format!("{}: {}", found.size_of(group), group.shape.phrase(formula)));
    lines.collect()
}

#[test]
fn failures_are_grouped_by_what_went_wrong() {
    let expected = [
        "9: req holds and ack comes too late",
        "3: req holds and ack never comes",
    ];
    for formula in ["G (req -> F[0,5] ack)", "G (req -> F[1,5] ack)"] {
        assert_eq!(groups(&failing_requests(12, 4), formula), expected);
    }
    let unasked = groups("@0 ack(1)\n@1 req(1)\n", "G (ack -> O req)");
    assert_eq!(unasked, ["1: ack holds and req never came before"]);
}

#[test]
fn a_sample_says_that_it_is_one_and_meets_kinds_that_take_turns() {
    let verdicts = check(&failing_requests(6000, 2), "G (req -> F[0,5] ack)", by("1"));
    let found = verdicts.groups(&Progress::default()).unwrap();
    assert!(
        found
            .size_of(&found.groups[0])
            .ends_with("of a sample of 3,000")
    );
    assert!((1350..=1500).contains(&found.groups[1].cases.len()));
}

fn edit(column: &str, row: usize, text: &str) -> Edit {
    Edit {
        column: Some(column.to_owned()),
        position: Position::from_index(row),
        text: text.to_owned(),
    }
}

#[test]
fn an_edit_of_a_row_reaches_every_case_that_has_it_and_no_other() {
    let file = "time,id,p\n0,a,0\n1,b,0\n2,,0\n9,a,1\n";
    let edited = |formula: &str, edit: Edit| {
        let options = ReadOptions {
            keyless: Keyless::Share,
            ..by("id")
        };
        let loaded = load(file, formula, options, &[edit])?;
        Result::Ok(values(&check_loaded(loaded, Engine::Direct, At::default())))
    };
    assert_eq!(edited("p", edit("p", 1, "1")).unwrap(), "a 001 b 10");
    assert_eq!(edited("p", edit("p", 2, "1")).unwrap(), "a 011 b 01");
    assert_eq!(
        edited("F[0,3] p", edit("time", 3, "2.5")).unwrap(),
        "a 111 b 00"
    );
    let backwards: crate::Error = edited("p", edit("time", 2, "0.5")).unwrap_err();
    assert!(backwards.message().contains("in case `b`"));
    assert!(edited("p", edit("id", 0, "b")).is_err());
}

#[test]
fn a_value_is_never_held_over_from_another_case() {
    let options = ReadOptions {
        missing: crate::Missing::Hold,
        ..by("id")
    };
    let error = load("id,p\na,1\na,\nb,\n", "p", options, &[]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::MissingValue);
    assert_eq!(error.line(), Some(4));
}

#[test]
fn the_parts_of_a_key_do_not_run_together() {
    let mut options = by("a");
    options.by.push("b".to_owned());
    let verdicts = check("a,b,p\nx,yz,1\nxy,z,0\nx,,1\nx,yz,0\n", "p", options);
    assert_eq!(values(&verdicts), "x,yz 10 xy,z 0");
}

#[test]
fn a_warning_is_given_only_if_it_is_true_of_all_cases() {
    let warnings = |formula: &str| {
        let verdicts = check("time,id,p\n0,a,1\n1,b,0\n2,c,1\n5,a,0\n", formula, by("id"));
        let found = verdicts.warnings(&Progress::default()).unwrap();
        found
            .iter()
            .map(|warning| warning.text())
            .collect::<String>()
    };
    assert_eq!(warnings("G (p -> G[5,5] !p)"), "");
    assert!(warnings("G[1,2] p").contains("never contains a position"));
    assert!(warnings("G[6,7] p").contains("never contains a position"));
    assert!(warnings("p | id == \"b\"").starts_with("in case `a`, the verdict is for position 1"));
}

#[test]
fn clock_times_that_pass_midnight_need_an_order_to_be_read_by() {
    let read = |rows: &str| load(&format!("time,id,p\n{rows}"), "F[0,3h] p", by("id"), &[]);
    let verdict = |rows: &str| values(&check_loaded(read(rows).unwrap(), Engine::Auto, At::Last));
    let in_turn = "23:00:00,a,0\n23:30:00,b,0\n01:00:00,a,1\n";
    assert_eq!(verdict(in_turn), "a 11 b 0");
    let by_case = "23:00:00,a,0\n01:00:00,a,1\n00:30:00,b,0\n";
    assert_eq!(verdict(by_case), "a 11 b 0");
    let mixed = "15:00:00,a,0\n02:00:00,b,0\n16:00:00,a,1\n03:00:00,b,0\n02:30:00,c,0\n";
    assert!(read(mixed).is_err());
}

const TWO_OVENS: &str = "time,id,temp\n0,a,70\n1,b,70\n5,a,85\n6,b,95\n20,a,60\n21,b,60\n";

/// The sentences of the repairs and the slack, each after whether all cases then hold.
fn advice(file: &str, formula: &str, options: ReadOptions) -> Vec<String> {
    let progress = Progress::default();
    let loaded = load(file, formula, options, &[]).unwrap();
    let problem = loaded.into_explained(At::default(), &progress).unwrap();
    let explanation = crate::explain::Explanation::new(problem.into(), 1, &progress).unwrap();
    let repairs = explanation.repairs;
    let all = repairs.found.iter().chain(&repairs.slack);
    all.map(|repair| format!("{}: {repair}", repair.cures))
        .collect()
}

#[test]
fn a_change_to_the_spec_is_good_for_every_case() {
    let slack = advice(TWO_OVENS, "G temp < 100", by("id"));
    assert_eq!(slack, ["true: still holds with temp < 96 in place of 100"]);
    let repairs = advice(TWO_OVENS, "G temp < 80", by("id"));
    assert_eq!(repairs[0], "true: holds with temp < 96 in place of 80");

    let file = "time,id,ack\n0,a,0\n1,b,0\n7,a,1\n50,b,1\n";
    let repairs = advice(file, "F[0,3] ack", by("id"));
    assert_eq!(repairs[0], "true: holds with F[0,49] in place of F[0,3]");
    let slack = advice(file, "F[0,99] ack", by("id"));
    assert!(slack[0].starts_with("true: still holds with F[0,49]"));
}

#[test]
fn a_cell_cures_only_its_case_while_another_fails() {
    let repairs = advice(TWO_OVENS, "G temp < 80", by("id"));
    assert!(repairs[1].starts_with("false: this case holds if temp"));
    let repairs = advice(TWO_OVENS, "G temp < 90", by("id"));
    assert!(repairs[0].starts_with("true: holds if temp"));
}

#[test]
fn a_named_case_is_repaired_as_an_ordinary_trace() {
    let options = ReadOptions {
        case: Some("a".to_owned()),
        ..by("id")
    };
    let slack = advice(TWO_OVENS, "G temp < 100", options);
    assert_eq!(slack, ["true: still holds with temp < 86 in place of 100"]);
}

#[test]
fn a_keyless_row_gets_a_warning_if_it_fails_a_required_test() {
    let warns = |row: &str, formula: &str| {
        let file = format!("time,id,event,temp\n0,a,ask,70\n{row}\n2,a,reply,70\n");
        let verdicts = check(&file, formula, by("id"));
        let notices = &verdicts.problems.joined.notices;
        let mut texts = notices.iter().map(|notice| notice.text().to_string());
        texts.any(|text| text.contains("--keyless share"))
    };
    assert!(warns("1,,beat,95", "G temp < 80"));
    assert!(warns(
        "1,,beat,95",
        "G (event == \"ask\" -> G[0,5] temp < 80)"
    ));
    assert!(warns("1,,beat,95", "temp < 80 U event == \"reply\""));
    assert!(!warns("1,,beat,", "G temp < 80"));
    assert!(!warns("1,,beat,95", "G (event == \"ask\" -> temp < 80)"));
    assert!(!warns(
        "1,,beat,95",
        "G (event == \"ask\" -> F event == \"reply\")"
    ));
}

#[test]
fn a_key_is_told_by_its_values() {
    let suggests = |step_of: fn(usize) -> &'static str| {
        let mut file = String::from("time,ref,step\n");
        for row in 0..40 {
            let key = row / 4 * 2 + row % 2;
            file += &format!("{row},{key},{}\n", step_of(row));
        }
        let loaded = load(&file, "F step == \"ask\"", ReadOptions::default(), &[]).unwrap();
        let problem = loaded
            .into_shown(At::default(), &Progress::default())
            .unwrap();
        let mut notices = problem.trace.notices.iter();
        notices.any(|notice| notice.text().to_string().contains("--by ref"))
    };
    assert!(suggests(|row| ["ask", "reply"][row / 2 % 2]));
    assert!(!suggests(|row| ["ask", "reply"][row % 2]));
    assert!(!suggests(|_| "ask"));
}

const MESSAGES: &str = "time,msg,concept:name\n0,request,a\n1,response,b\n2,request,a\n";

#[test]
fn a_name_that_is_no_column_gets_the_spelling_that_was_meant() {
    let error = |formula| {
        let loaded = load(MESSAGES, formula, ReadOptions::default(), &[]);
        format!("{:?}", loaded.unwrap_err())
    };
    assert!(error("G (request -> F response)").contains("write msg == "));
    assert!(!error("G (other -> F response)").contains("write msg == "));
    assert!(error("concept:name == \"a\"").contains("backticks: `concept:name`"));
    assert!(error("G (concept:name == \"a\")").contains("colon in its name"));
}

/// The problem of a file without cases, and its verdict as a check gives it.
fn plain_check(file: &str, formula: &str) -> (std::sync::Arc<Problem>, Verdict) {
    let progress = Progress::default();
    let loaded = load(file, formula, ReadOptions::default(), &[]).unwrap();
    let problem = loaded.into_shown(At::default(), &progress).unwrap().into();
    let mut verdict = Verdict::check(&problem, Engine::Direct, Position::FIRST, &progress).unwrap();
    verdict.doubt_reading(&problem, Position::FIRST);
    (problem, verdict)
}

#[test]
fn a_request_on_the_last_row_is_told_to_lack_its_response() {
    let formula = "G (msg == \"request\" -> F msg == \"response\")";
    let (problem, verdict) = plain_check(MESSAGES, formula);
    let sentence = verdict.reason.unwrap().sentence(&problem);
    assert!(sentence.contains("but no row with `msg == \"response\"` follows"));
}

#[test]
fn a_check_of_levels_tells_of_the_held_verdict() {
    let tells = |file, formula| {
        let warnings = plain_check(file, formula).1.warnings;
        let mut texts = warnings.iter().map(|notice| notice.text().to_string());
        texts.any(|text| text.contains("--held"))
    };
    assert!(tells(
        "time,temp\n0,70\n10,95\n100,70\n",
        "G[20,100] temp < 80"
    ));
    assert!(!tells(
        "time,temp\n0,70\n50,75\n51,70\n100,70\n",
        "G[20,100] temp < 80"
    ));
    assert!(!tells(
        "time,req,ack\n0,1,0\n2,0,1\n9,0,0\n",
        "G (req -> F[2,3] ack)"
    ));
}
