//! Timestamps that mean one thing by themselves.

use super::*;
use crate::time::written::TimeFormat;
use crate::trace::times_from_texts;

#[track_caller]
fn assert_all_mean(meaning: &str, texts: &[&str]) {
    for text in texts {
        assert_eq!(see(&[text]).times, [meaning], "{text}");
    }
}

#[test]
fn local_dates() {
    assert_all_mean(
        "2025-07-14T15:04:05",
        &[
            "2025-07-14T15:04:05",
            "2025-07-14 15:04:05.000",
            "2025/7/14 15:04:05",
            "2025.07.14_15:04:05",
            "2025-Jul-14 15:04:05",
            "20250714T150405",
            "20250714-15:04:05",
            "20250714_150405",
            "14.07.2025, 15:04:05",
            "14/07/2025 15:04:05",
            "7/14/2025 3:04:05 PM",
            "7/14/25 3:04:05 p.m.",
            "14-Jul-25 15:04:05",
            "14JUL2025:15:04:05",
            "14 July 2025 15:04:05",
            "Mon Jul 14 15:04:05 2025",
            "Monday, July 14th, 2025 at 3:04:05\u{202f}PM",
            "Jul 14, 2025 @ 15:04:05.000",
        ],
    );
    assert_all_mean(
        "2025-07-14T00:00:00",
        &[
            "2025-07-14",
            "14 Jul 2025",
            "2025-07-13T24:00:00",
            "2025-07-14 12:00 am",
        ],
    );
    assert_all_mean(
        "2025-07-14T12:00:00",
        &["2025-07-14 12:00 PM", "2025-07-14T12"],
    );
    assert_all_mean("2025-07-14T15:04:05.25", &["2025-07-14 15:04:05,250"]);
}

#[test]
fn dates_with_zones() {
    assert_all_mean(
        "2025-07-14T15:04:05+02:00",
        &[
            "2025-07-14T15:04:05+02",
            "2025-07-14 15:04:05 +0200 CEST",
            "2025-07-14T15:04:05[Europe/Oslo]",
            "2025-07-14T15:04:05+02:00[Europe/Oslo]",
            "2025-07-14 15:04:05 Europe/Oslo",
            "Mon, 14 Jul 2025 15:04:05 +0200",
            "[14/Jul/2025:15:04:05 +0200]",
            "Mon Jul 14 15:04:05 CEST 2025",
            "Mon Jul 14 15:04:05 2025 +0200",
            "Mon Jul 14 2025 15:04:05 GMT+0200 (Central European Summer Time)",
        ],
    );
    assert_all_mean(
        "2025-07-14T15:04:05Z",
        &[
            "2025-07-14t15:04:05z",
            "Mon, 14 Jul 2025 15:04:05 GMT",
            "Monday, 14-Jul-25 15:04:05 GMT",
            "2025/07/14 15:04:05 UTC",
        ],
    );
    assert_all_mean("2025-07-14T15:04:05-03:30", &["2025-07-14T15:04:05-0330"]);
}

#[test]
fn clock_times_and_durations() {
    assert_all_mean("13:05:00", &["13:05", "1:05 PM", "13:05:00,0", "13:05:00Z"]);
    assert_all_mean(
        "50:03:04.5",
        &[
            "50:03:04.5",
            "2 days 02:03:04.500000",
            "2 days, 2:03:04.5",
            "P2DT2H3M4.5S",
        ],
    );
    assert_all_mean("24:00:00", &["1 day, 0:00:00", "1 days"]);
}

#[test]
fn what_is_no_time_is_refused_with_its_line() {
    for text in [
        "2025-02-29",
        "2025-13-01",
        "31/31/2025",
        "07.14.2025",
        "2025-07-14 25:00:00",
        "2025-07-14 10:61:00",
        "2025-07-14 13:00 PM",
        "2025-07-14 10:00:00 Mars/Olympus",
        "2025-07-14T10:00:00.1234567891",
        "2025-07-14T10:00:00+01:75",
        "10:00:00:123",
        "May 5",
        "3/4",
        "P1M",
        "soon",
    ] {
        assert_refused(
            &["2025-01-01", text],
            &format!("line 3: the time is `{text}`"),
        );
    }
}

#[test]
fn stated_formats() {
    for (format, text, meaning) in [
        ("%d/%m/%Y", "01/02/2025", "2025-02-01T00:00:00"),
        (
            "%m/%d/%y %I:%M %p",
            "1/2/25 12:30 am",
            "2025-01-02T00:30:00",
        ),
        (
            "%Y%m%d%H%M%S%f",
            "20250714150405250",
            "2025-07-14T15:04:05.25",
        ),
        (
            "%F %H.%M.%S%.f %Z",
            "2025-07-14 15.04.05 EDT",
            "2025-07-14T15:04:05-04:00",
        ),
        (
            "%Y-%j %T.%f",
            "2024-366 01:02:03.5",
            "2024-12-31T01:02:03.5",
        ),
        ("I%m%d %T", "I0714 15:04:05", "Jul 14 15:04:05"),
        ("%M:%S%.f", "59:01.5", "00:59:01.5"),
        ("%H%M%S", "010203", "01:02:03"),
        ("%s%.f", "86400.5", "1970-01-02T00:00:00.5Z"),
        ("%Y-%m", "2025-07", "2025-07-01T00:00:00"),
        ("%d/%m/%Y", "2025-07-14T15:04:05", "2025-07-14T15:04:05"),
    ] {
        let seen = see_with(&file_of(&[text]), &stating(format));
        assert_eq!(seen.unwrap().times, [meaning], "{format}");
    }
}

#[test]
fn a_text_that_does_not_fit_the_stated_format_is_refused() {
    for (format, text) in [
        ("%d/%m/%Y", "01/13/2025"),
        ("%d/%m/%Y", "01/02/25"),
        ("%d/%m/%Y", "01/02/2025 10:00"),
        ("%Y-%d-%m", "2025-01-13"),
        // A lost zero would otherwise make this 10:20:03.
        ("%H%M%S", "10203"),
        ("%H:%M", "17"),
    ] {
        assert_refused_with(
            &file_of(&[text]),
            &stating(format),
            "does not fit the format",
        );
    }
    assert_refused_with(
        &file_of(&["10:00"]),
        &stating("%F %R"),
        "the time has no date",
    );
    assert_refused_with("p\n1\n", &stating("%F"), "no time column was found");
    assert_refused_with("@1 p\n", &stating("%F"), "timestamps of its own");
}

#[test]
fn mistakes_in_a_format_are_named() {
    for (format, words) in [
        ("yyyy-MM-dd", "names its fields with %"),
        ("%Y-%M-%d", "%M is the minute"),
        ("%F %H:%m", "occurs twice"),
        ("%I:%M", "%I and %p"),
        ("%H %q", "%q is not known"),
        ("%H%", "lone %"),
    ] {
        let message = format.parse::<TimeFormat>().unwrap_err();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn texts_give_times_without_a_file() {
    let times =
        |texts: [&str; 2]| times_from_texts(texts, &ReadOptions::default(), &mut Vec::new());
    let good = times(["1.250", "2"]).unwrap();
    assert_eq!(good.scale().duration(good.span()), "0.75");
    assert!(
        times(["2", "1"])
            .unwrap_err()
            .to_string()
            .starts_with("position 2: time runs backwards")
    );
    assert!(
        times(["2", "x"])
            .unwrap_err()
            .to_string()
            .starts_with("position 2: the time is `x`")
    );
}
