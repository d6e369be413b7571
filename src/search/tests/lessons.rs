//! What the examples of everyday requirements show.

use super::{examples, free, holds_on, stepped};
use crate::formula::Spec;
use crate::search::SearchOptions;

/// Each example as its verdict, its caption and its rows.
fn gallery(spec: &str, options: &SearchOptions) -> Vec<String> {
    let found = examples(spec, options);
    assert_eq!(found.shortfalls, []);
    let mut lines = Vec::new();
    for example in &found.list {
        let rows: Vec<&str> = example.witness.csv.lines().skip(1).collect();
        let word = example.judgement().outcome.word();
        lines.push(format!("{word}: {}: {}", example.caption(), rows.join(" ")));
    }
    lines
}

#[test]
fn a_response_shows_both_edges_and_each_way_to_fail() {
    let expected = [
        "holds so far: every trigger fires and is answered: 0,1,0 2.5,0,1",
        "holds so far: a distance of 3 is still inside `F[2,3]`: 0,1,0 3,0,1",
        "holds so far: a distance of 2 is already inside `F[2,3]`: 0,1,0 2,0,1",
        "holds so far: a vacuous pass: `req` never holds: 0,0,0",
        "fails: because `ack` is false: 0,1,0 2,0,0 4,0,0",
        "fails: a distance of 4 is just past `F[2,3]`: 0,1,0 4,0,1",
        "fails: a distance of 1 is just short of `F[2,3]`: 0,1,0 1,0,1 4,0,0",
        "fails so far: the trace ends too soon: 0,1,0",
    ];
    assert_eq!(gallery("G (req -> F[2,3] ack)", &free()), expected);
}

#[test]
fn an_open_bound_under_a_step_has_its_edge_one_step_earlier() {
    let lines = gallery("F[0,30ms) p", &stepped("10ms"));
    let inside = "holds: a distance of 20ms is still inside `F[0,30ms)`: 0,0 10,0 20,1";
    assert!(lines.iter().any(|line| line == inside), "{lines:#?}");
}

#[test]
fn a_pass_names_its_trigger() {
    let found = examples("G (req -> F[2,3] ack)", &free());
    let sentence = found.list[1].judgement().sentence();
    assert_eq!(sentence, "req holds at 1 (t=0), and ack holds at 2 (t=3).");
}

#[test]
fn a_pass_of_one_requirement_is_a_pass_of_all() {
    let found = examples("a: G (p -> F[1,2] q)\nb: F r & G (q -> Y r)", &free());
    for example in found.list.iter().filter(|example| example.holds()) {
        assert!(holds_on(
            &example.witness,
            "G (p -> F[1,2] q) & F r & G (q -> Y r)"
        ));
    }
    assert!(
        found
            .list
            .iter()
            .any(|each| each.requirement == 1 && each.holds())
    );
}

#[test]
fn the_files_have_the_columns_that_set_lines_name() {
    let text = "set time = tick\nset by = id\nset time-unit = ms\nlate: F[2,2] tick > 0";
    let options = free().for_spec(&Spec::parse(text, None).unwrap()).unwrap();
    let found = examples(text, &options);
    assert_eq!(
        found.list[0].witness.csv,
        "time_ms,tick,id\nms,ms,\n0,0,1\n2,2,1\n"
    );
}
