//! Data frames as `to_json` writes them, and as other tools rearrange them.

use super::*;
use crate::trace::read::TimeColumn;

/// A frame with the column `p`, 1 and then 0, in each orient that keeps its row keys. These are JSON values.
fn orients(first: &str, second: &str) -> [String; 5] {
    let a = first.trim_matches('"');
    let b = second.trim_matches('"');
    let schema = r#"{"fields":[{"name":"when"},{"name":"p"}],"primaryKey":["when"]}"#;
    [
        format!(r#"{{"p":{{"{a}":1,"{b}":0}},"x":{{"{a}":null,"{b}":2.5}}}}"#),
        format!(r#"{{"{a}":{{"p":1,"x":null}},"{b}":{{"p":0,"x":2.5}}}}"#),
        format!(r#"{{"columns":["x","p"],"index":[{first},{second}],"data":[[null,1],[2.5,0]]}}"#),
        format!(r#"{{"name":"p","index":[{first},{second}],"data":[1,0]}}"#),
        format!(
            r#"{{"schema":{schema},"data":[{{"when":{first},"p":1}},{{"when":{second},"p":0}}]}}"#
        ),
    ]
}

#[test]
fn row_numbers_are_not_times() {
    for file in orients("4", "9") {
        assert_eq!(values(&file, "p"), "10", "{file}");
        assert_eq!(times(&file, "p"), ["0", "1"], "{file}");
    }
}

#[test]
fn keys_that_are_dates_or_durations_are_the_times() {
    let keys = [
        ["\"2025-07-14T09:00:00.000\"", "\"2025-07-14T09:00:07.000\""],
        [
            "\"2025-07-14T09:00:00.000Z\"",
            "\"2025-07-14T09:00:07.000Z\"",
        ],
        ["\"P0DT0H0M55S\"", "\"P0DT0H1M2S\""],
        ["1752483600", "1752483607"],
        ["1752483600000", "1752483607000"],
        ["1752483600000000000", "1752483607000000000"],
    ];
    for [first, second] in keys {
        for file in orients(first, second) {
            assert_eq!(values(&file, "X[7s,7s] !p"), "10", "{file}");
            assert_told(&file, "p", "the times are the row keys");
        }
    }
    for file in orients("0.5", "2.0") {
        assert_eq!(values(&file, "X[1.5,1.5] !p"), "10", "{file}");
    }
}

#[test]
fn a_time_column_or_the_user_overrules_the_keys() {
    let file = r#"{"t":{"1752483600":3,"1752483607":5},"p":{"1752483600":1,"1752483607":0}}"#;
    assert_eq!(times(file, "p"), ["3", "5"]);
    let options = ReadOptions {
        time: TimeColumn::Named("index".into()),
        ..ReadOptions::default()
    };
    assert_eq!(
        values_with(&orients("4", "9")[0], "X[5,5] !p", options).unwrap(),
        "10"
    );
}

#[test]
fn keys_that_were_sorted_as_texts_are_put_back() {
    let columns = r#"{"x":{"1":1,"10":10,"9":9}}"#;
    let records = r#"{"1":{"x":1},"10":{"x":10},"9":{"x":9}}"#;
    for file in [columns, records] {
        assert_eq!(values(file, "x == 10 & x == index"), "001");
        assert_told(file, "x > 0", "in the order of their keys");
    }
    assert_eq!(
        values(r#"{"p":{"P0DT0H0M10S":0,"P0DT0H0M9.5S":1}}"#, "p"),
        "10"
    );
}

#[test]
fn a_frame_that_was_sorted_by_a_column_keeps_its_order() {
    let timed = r#"{"t":{"2":0,"0":5,"1":6},"p":{"2":1,"0":0,"1":0}}"#;
    assert_eq!(values(timed, "p"), "100");
    assert_eq!(told(timed, "p"), "");
    let untimed = r#"{"p":{"2":1,"0":0,"1":0}}"#;
    assert_eq!(values(untimed, "p"), "100");
    assert_told(untimed, "p", "warning: the row keys are out of order");
}

#[test]
fn columns_are_joined_by_key() {
    let shuffled = r#"{"p":{"1":0,"0":1,"2":0},"q":{"2":0,"1":0,"0":1}}"#;
    assert_eq!(values(shuffled, "p & q"), "100");
    let ragged = r#"{"p":{"0":1,"5":1},"q":{"3":1,"5":1}}"#;
    assert_eq!(
        values_with(ragged, "p", missing(Missing::False)).unwrap(),
        "101"
    );
    assert!(values(ragged, "p").contains("`p` has no value"));
    let repeated = r#"{"p":{"0":1,"1":1},"q":{"0":1,"0":0}}"#;
    assert!(values(repeated, "q").contains("the key `0` occurs twice"));
}

#[test]
fn keys_may_repeat_in_step_or_have_levels() {
    let repeated = r#"{"p":{"1752483600000":1,"1752483600000":0}}"#;
    assert_eq!(values(repeated, "p"), "10");
    assert_eq!(values(r#"{"p":{"('b', 1)":1,"('a', 2)":0}}"#, "p"), "10");
    assert_eq!(
        values(r#"{"0":{"0":1,"1":0},"1":{"0":0,"1":0}}"#, "`0`"),
        "10"
    );
}

#[test]
fn a_split_frame_needs_full_rows() {
    let short = "{\"columns\":[\"req\",\"ack\"],\"data\":[[1,0],\n[1]]}";
    assert_refused(short, "line 2: the row has 1 value, but `columns` has 2");
    let keys = r#"{"columns":["req","ack"],"index":[0,1],"data":[[1,0]]}"#;
    assert_refused(keys, "`data` has 1 value, but `index` has 2");
}
