//! Timestamps whose meaning depends on other rows.

use super::*;
use crate::notice::{CompactDate, FileRow, Remedy, TimeRemedy};
use crate::time::written::FieldOrder;

const LINE_3: FileRow = FileRow::Line(3);

#[test]
fn any_row_settles_the_order_of_day_and_month() {
    assert_eq!(
        see(&["01/02/2025", "02/02/2025", "13/02/2025"]).gaps,
        "86400 950400"
    );
    assert_eq!(
        see(&["01/02/2025", "01/03/2025", "01/13/2025"]).gaps,
        "86400 864000"
    );
    assert_eq!(see(&["03-03-2025 10:00", "03-03-2025 10:01"]).gaps, "60");
    assert_eq!(see(&["01.02.2025", "02.02.2025"]).gaps, "86400");
    assert_eq!(see(&["03-17 23:59:59.5", "03-18 00:00:00"]).gaps, "0.5");
}

#[test]
fn rows_that_disagree_on_the_order_are_both_named() {
    let words = "line 4: the date has its day, month and year in another order than that at line 3";
    assert_refused(&["01/01/2025", "13/01/2025", "01/14/2025"], words);
}

#[test]
fn an_unsettled_order_is_refused_with_formats_that_work() {
    for times in [
        ["01/02/2025", "02/02/2025"],
        ["1/2/25 1:00:00.5 PM", "2/2/25 1:00:00.5 PM"],
        ["01-02 10:00 +01:00", "02-02 10:00 +01:00"],
    ] {
        let file = file_of(&times);
        let error = see_with(&file, &ReadOptions::default()).unwrap_err();
        let Some(Remedy::Time(TimeRemedy::StateOrder {
            day_first,
            month_first,
        })) = error.remedy().cloned()
        else {
            panic!("{error}");
        };
        let gaps_in = |time_format| {
            let options = ReadOptions {
                time_format,
                ..ReadOptions::default()
            };
            see_with(&file, &options).unwrap().gaps
        };
        assert_eq!(gaps_in(day_first), "86400");
        assert_eq!(gaps_in(month_first), (31 * 86_400).to_string());
    }
}

#[test]
fn a_two_digit_year_is_at_the_end_that_changes_least() {
    for (times, order) in [
        (["14/07/25", "15/07/25"], FieldOrder::DayMonthYear),
        (["25/07/14", "25/07/15"], FieldOrder::YearMonthDay),
    ] {
        let seen = see(&times);
        assert_eq!(seen.times, ["2025-07-14T00:00:00", "2025-07-15T00:00:00"]);
        let example = times[0].to_owned();
        assert_eq!(seen.notices, [TimeNotice::TwoDigitYears { example, order }]);
    }
    let seen = see(&["12/31/99 23:59", "01/01/00 00:00"]);
    assert_eq!(seen.gaps, "60");
    assert_eq!(seen.notices, []);
}

#[test]
fn dates_without_a_year_pass_new_year() {
    let seen = see(&["Dec 31 23:59:59", "Jan  1 00:00:01"]);
    assert_eq!(seen.gaps, "2");
    assert_eq!(seen.times, ["Dec 31 23:59:59", "Jan 1 00:00:01"]);
    assert_eq!(seen.notices, [TimeNotice::PassesNewYear { row: LINE_3 }]);
    assert_refused(
        &["Dec 31 23:59:58", "Jan  1 00:00:00", "Dec 31 23:59:59"],
        "line 4: time runs backwards",
    );
    assert_refused(
        &["Apr  1 00:00:00", "Mar 31 23:59:59"],
        "line 3: time runs backwards",
    );
}

#[test]
fn february_has_29_days_only_where_a_row_says_so() {
    let leap = see(&[
        "Dec 31 00:00",
        "Feb 28 00:00",
        "Feb 29 00:00",
        "Mar  1 00:00",
    ]);
    assert_eq!(leap.gaps, format!("{} 86400 86400", 59 * 86_400));
    assert_eq!(leap.notices, [TimeNotice::PassesNewYear { row: LINE_3 }]);
    let unknown = see(&["Feb 28 00:00", "Mar  1 00:00"]);
    assert_eq!(unknown.gaps, "86400");
    assert_eq!(
        unknown.notices,
        [TimeNotice::LengthOfFebruary { row: LINE_3 }]
    );
}

#[test]
fn clock_times_pass_midnight() {
    let seen = see(&["11:59:59 PM", "12:00:01 AM", "11:00 PM", "01:00"]);
    assert_eq!(seen.gaps, "2 82799 7200");
    assert_eq!(seen.notices, [TimeNotice::PassesMidnight { row: LINE_3 }]);
    assert_refused(&["12:59:59", "01:00:00"], "line 3: time runs backwards");
    assert_refused(
        &["23:59:58", "00:00:00", "23:59:59"],
        "line 4: time runs backwards",
    );
    assert_refused(
        &["0 days 23:00:00", "0 days 01:00:00"],
        "line 3: time runs backwards",
    );
    assert_refused(&["30:00:00", "01:00:00"], "line 3: time runs backwards");
    assert_refused(
        &["10:00+01:00", "10:30+02:00"],
        "line 3: the clock time has another zone",
    );
}

#[test]
fn abbreviations_count_where_their_offset_is_certain_or_does_not_matter() {
    assert_eq!(
        see(&["2025-10-26 02:59 CEST", "2025-10-26 02:00 CET"]).gaps,
        "60"
    );
    assert_eq!(
        see(&["2025-03-09 01:59 CST", "2025-03-09 03:00 CDT"]).gaps,
        "60"
    );
    assert_eq!(
        see(&["2025-03-30 00:59 GMT", "2025-03-30 02:00 BST"]).gaps,
        "60"
    );
    assert_eq!(
        see(&["2025-03-30 10:00 IST", "2025-03-31 10:00 IST"]).gaps,
        "86400"
    );
    assert_refused(
        &["2025-03-30 01:00 UTC", "2025-03-30 10:00 IST"],
        "line 3: the offset of the zone `IST`",
    );
    assert_refused(
        &["2025-03-30 01:00Z", "2025-03-30 10:00"],
        "line 3: the time is a date without an offset",
    );
}

#[test]
fn named_zones_follow_daylight_saving() {
    let in_new_york = |day: &str, clocks: &[&str]| {
        let times: Vec<_> = clocks
            .iter()
            .map(|clock| format!("{day}T{clock}[America/New_York]"))
            .collect();
        see_with(&file_of(&times), &ReadOptions::default())
    };
    assert_eq!(
        in_new_york("2025-03-09", &["01:59", "03:00"]).unwrap().gaps,
        "60"
    );
    let skipped = in_new_york("2025-03-09", &["01:59", "02:30"]).unwrap_err();
    assert_eq!(
        skipped.message(),
        "the clocks of America/New_York skip this time"
    );

    let repeated =
        in_new_york("2025-11-02", &["00:50", "01:50", "01:10", "01:55", "02:00"]).unwrap();
    assert_eq!(repeated.gaps, "3600 1200 2700 300");
    assert_eq!(repeated.notices, []);
    let unsettled = in_new_york("2025-11-02", &["00:50", "01:50", "02:00"]).unwrap();
    assert_eq!(
        unsettled.notices,
        [TimeNotice::RepeatedHour { row: LINE_3 }]
    );
}

#[test]
fn a_leap_second_lasts_a_second() {
    for times in [
        [
            "2015-06-30T23:59:59.75Z",
            "2015-06-30T23:59:60.25Z",
            "2015-07-01T00:00:00.125Z",
        ],
        [
            "2015-07-01T08:59:59.75+09:00",
            "2015-07-01T08:59:60.25+09:00",
            "2015-07-01T09:00:00.125+09:00",
        ],
        [
            "2015-06-30T19:59:59.75",
            "2015-06-30T19:59:60.25",
            "2015-06-30T20:00:00.125",
        ],
        [
            "Jun 30 23:59:59.75",
            "Jun 30 23:59:60.25",
            "Jul 1 00:00:00.125",
        ],
        ["23:59:59.75", "23:59:60.25", "24:00:00.125"],
    ] {
        let seen = see(&times);
        assert_eq!(seen.gaps, "0.5 0.875");
        assert_eq!(seen.times, times);
        assert_eq!(seen.notices, [TimeNotice::LeapSecond { row: LINE_3 }]);
    }
    assert_eq!(see(&["23:59:60.5", "00:00:00"]).gaps, "0.5");
    assert_refused(
        &["2015-06-30T23:59:60Z", "2016-12-31T23:59:60Z"],
        "line 3: this is another leap second",
    );
}

#[test]
fn second_60_elsewhere_is_the_next_minute() {
    let seen = see(&[
        "2025-07-14T10:15:59.5Z",
        "2025-07-14T10:15:60.0Z",
        "2025-07-14T10:16:00.5Z",
    ]);
    assert_eq!(seen.gaps, "0.5 0.5");
    assert_eq!(seen.notices, []);
}

#[test]
fn numbers_that_all_spell_dates_get_a_warning() {
    let warning = TimeNotice::LikeCompactDates {
        first: 20_250_731,
        layout: CompactDate::Day,
        has_fraction: false,
    };
    assert_eq!(see(&["20250731", "20250801"]).notices, [warning]);
    assert_eq!(see(&["20250731235959123"]).notices.len(), 1);
    assert_eq!(see(&["20250731", "20250732"]).notices, []);
    assert_eq!(see(&["1701011000", "1701011001"]).notices, []);
}

#[test]
fn time_that_runs_backwards_is_told_as_data() {
    let error = see_with(
        "time,p\n1,1\n\n5,1\n\n\n4,1\n3,1\n",
        &ReadOptions::default(),
    )
    .unwrap_err();
    assert_eq!(error.line(), Some(7));
    assert_eq!(error.message(), "time runs backwards: 4 comes after 5");
    assert!(matches!(
        error.remedy(),
        Some(Remedy::Time(TimeRemedy::SortRows { .. }))
    ));
}
