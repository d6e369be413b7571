//! Going to a time and editing one, in traces of each notation.

use super::*;
use crate::time::Ticks;
use crate::trace::Edit;

fn trace_of(times: &[&str]) -> Trace {
    read_with(&file_of(times), ReadOptions::default()).unwrap()
}

fn number_at(trace: &Trace, time: &str) -> Option<usize> {
    trace.position_at(time).map(Position::number)
}

/// The second timestamp of `trace` after `text` is typed for it.
fn second_time_after(trace: &Trace, text: &str) -> Option<String> {
    let position = Position::from_index(1);
    let edit = Edit {
        column: None,
        position,
        text: text.to_owned(),
    };
    let is_allowed = trace.check_edit(&edit).is_ok();
    let edited = trace.edited(&[edit]).ok();
    assert_eq!(is_allowed, edited.is_some());
    edited.map(|edited| edited.times.format(position))
}

#[test]
fn a_typed_time_takes_its_date_and_zone_from_the_trace() {
    let trace = trace_of(&[
        "2025-07-04T23:00+02:00",
        "2025-07-04T23:30+02:00",
        "2025-07-05T01:00+02:00",
    ]);
    for text in [
        "23:45",
        "2025-07-04 23:45",
        "2025-07-04T21:45Z",
        "Jul 4 11:45 PM",
        "4/7/2025 23:45",
        "7/4/25 23:45",
    ] {
        assert_eq!(number_at(&trace, text), Some(2), "{text}");
        assert_eq!(
            second_time_after(&trace, text).unwrap(),
            "2025-07-04T23:45:00+02:00"
        );
    }
    assert_eq!(number_at(&trace, "1:00"), Some(3));
    assert_eq!(
        second_time_after(&trace, "00:30:00.5").unwrap(),
        "2025-07-05T00:30:00.5+02:00"
    );
    assert_eq!(second_time_after(&trace, "02:00"), None);
    assert_eq!(second_time_after(&trace, "5"), None);
}

#[test]
fn a_time_can_be_typed_in_the_stated_format() {
    let file = file_of(&["202507041000", "202507041100", "202507041200"]);
    let trace = read_with(&file, stating("%Y%m%d%H%M")).unwrap();
    assert_eq!(number_at(&trace, "202507041130"), Some(2));
    for text in ["202507041130", "2025-07-04 11:30", "11:30"] {
        assert_eq!(
            second_time_after(&trace, text).unwrap(),
            "2025-07-04T11:30:00"
        );
    }
}

#[test]
fn every_time_that_is_shown_can_be_typed() {
    for times in [
        ["-1.5", "0", "2e3"],
        ["23:00", "00:30", "01:00"],
        ["Dec 31 23:00", "Jan 1 00:30", "Feb 29 00:00"],
        [
            "2016-12-31T23:59:59Z",
            "2016-12-31T23:59:60Z",
            "2017-01-01T00:00:00Z",
        ],
    ] {
        let trace = trace_of(&times);
        let shown = Seen::of(&trace).times;
        for (index, typed) in times.into_iter().enumerate() {
            assert_eq!(number_at(&trace, typed), Some(index + 1), "{typed}");
            assert_eq!(number_at(&trace, &shown[index]), Some(index + 1), "{typed}");
        }
        assert_eq!(
            second_time_after(&trace, &shown[1]).as_ref(),
            Some(&shown[1])
        );
    }
}

#[test]
fn a_typed_number_may_have_a_unit() {
    let trace = read_with("time_ms\n0\n1500\n1500\n3000\n", ReadOptions::default()).unwrap();
    assert_eq!(number_at(&trace, "1.5s"), Some(2));
    assert_eq!(number_at(&trace, "2 s"), Some(3));
    assert_eq!(number_at(&trace, "later"), None);
    assert_eq!(second_time_after(&trace, "1e-40"), None);
}

#[test]
fn a_finer_time_keeps_the_horizon() {
    let times = trace_of(&["1", "2", "3"])
        .times
        .select(&[0, 2])
        .with_horizon(Ticks(9));
    let time = times.typed_for(Position::FIRST, "2.5").unwrap();
    let edited = times.with_time_at(Position::FIRST, time).unwrap();
    assert_eq!(edited.scale().duration(edited.span()), "0.5");
    assert_eq!(edited.scale().duration(edited.horizon()), "9");
}

#[test]
fn a_typed_time_loses_its_float_noise_as_one_in_a_file_does() {
    let trace = trace_of(&["0.1", "0.2", "0.3"]);
    let time = second_time_after(&trace, "0.30000000000000004");
    assert_eq!(time.as_deref(), Some("0.3"));
}
