//! Finding the time column, and a date column beside it.

use super::*;
use crate::time::Unit;
use crate::trace::TimeColumn;

#[track_caller]
fn gaps(file: &str) -> String {
    see_with(file, &ReadOptions::default()).unwrap().gaps
}

fn naming(columns: &str) -> ReadOptions {
    ReadOptions {
        time: TimeColumn::Named(columns.to_owned()),
        ..ReadOptions::default()
    }
}

#[test]
fn a_date_column_joins_clock_times_in_every_format() {
    for file in [
        "Date,Time\n2025-07-14,10:00:00\n2025-07-15,10:00:01\n",
        "time;DATE\n10:00:00;14.07.2025\n10:00:01;15.07.2025\n",
        "Date (UTC),Time (UTC)\n7/12/2025,10:00:00 AM\n7/13/2025,10:00:01 AM\n",
        "date,time\n20250714,10:00:00+02:00\n20250715,09:00:01+01:00\n",
        "date,time\n2025-07-14 00:00:00,1900-01-01 10:00:00\n2025-07-15 00:00:00,1900-01-01 10:00:01\n",
        "date,time\nJul 14,10:00:00\nJul 15,10:00:01\n",
        "{\"time\":\"10:00:00\",\"date\":\"2025-07-14\"}\n{\"date\":\"2025-07-15\",\"time\":\"10:00:01\"}\n",
        r#"[{"date":"2025-07-14","time":"10:00:00"},{"date":"2025-07-15","time":"10:00:01"}]"#,
        r#"{"time":["10:00:00","10:00:01"],"date":["2025-07-14","2025-07-15"]}"#,
    ] {
        assert_eq!(gaps(file), "86401", "{file}");
    }
}

#[test]
fn a_date_column_that_changes_must_be_certain() {
    let options = ReadOptions::default();
    let ambiguous = "date,time\n01/02/2025,10:00\n02/02/2025,10:00\n";
    assert_refused_with(ambiguous, &options, "--time-format '%d/%m/%Y'");
    for format in ["%d/%m/%Y", "%d/%m/%Y %H:%M", "%H:%M, %d/%m/%Y"] {
        assert_eq!(see_with(ambiguous, &stating(format)).unwrap().gaps, "86400");
    }
    let gap = "date,time\n2025-07-14,10:00\n,11:00\n";
    assert_eq!(gaps(gap), "3600");
    let absent = "{\"time\":\"10:00\"}\n{\"time\":\"11:00\",\"date\":\"2025-07-14\"}\n";
    assert_refused_with(
        absent,
        &options,
        "line 1: the date beside the time is missing",
    );
}

#[test]
fn a_date_column_that_cannot_matter_is_left_alone() {
    assert_eq!(
        gaps("date,time\n01/02/2025,10:00\n01/02/2025,10:01\n"),
        "60"
    );
    assert_eq!(gaps("date,time\ntoday,10:00\ntoday,10:01\n"), "60");
    assert_eq!(
        gaps("date,time\nx,2025-07-14 10:00\ny,2025-07-14 10:01\n"),
        "60"
    );
    assert_eq!(gaps("date,time\nx,1\ny,2\n"), "1");
}

#[test]
fn numbers_beside_changing_dates_get_a_warning() {
    let file = "date,time\n20250714,100000\n20250715,100001\n";
    let as_numbers = see_with(file, &ReadOptions::default()).unwrap();
    assert_eq!(as_numbers.notices, [TimeNotice::DatesUnused]);
    assert_eq!(see_with(file, &stating("%H%M%S")).unwrap().gaps, "86401");
    assert_eq!(
        see_with(file, &stating("%Y%m%d%H%M%S")).unwrap().gaps,
        "86401"
    );
}

#[test]
fn both_columns_can_be_named() {
    let file = "date,when,End Date,End Time\n2025-07-14,10:00,2025-07-14,10:00\n2025-07-15,10:01,2025-07-16,10:01\n";
    let gaps = |columns| see_with(file, &naming(columns)).unwrap().gaps;
    assert_eq!(gaps("when"), "86460");
    assert_eq!(gaps("End Time"), "172860");
    assert_eq!(gaps("End Date,when"), "172860");
    assert_eq!(gaps(",when"), "60");
    assert_refused_with(file, &naming("dat,when"), "did you mean date?");
}

#[test]
fn only_the_time_column_of_ros_counts_nanoseconds() {
    let unit = |file| {
        read_with(file, ReadOptions::default())
            .unwrap()
            .times
            .scale()
            .unit
    };
    assert_eq!(unit("%time,field.x\n5,1\n"), Some(Unit::NANOSECOND));
    assert_eq!(unit("%time,x\n5,1\n"), None);
    assert_eq!(gaps("%time,x\n5,1\n8,1\n"), "3");
}

#[test]
fn the_flags_of_choices_are_quoted_for_a_shell() {
    let options = ReadOptions {
        time: naming("it's").time,
        ..stating("%d/%m %R")
    };
    assert_eq!(
        options.flags(),
        r"--time 'it'\''s' --time-format '%d/%m %R'"
    );
}
