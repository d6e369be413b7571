//! What a save writes, and what the screen says afterwards.

use super::files::Files;

#[test]
fn a_typed_number_is_never_guessed_at_and_takes_the_mark_of_its_file() {
    let trace = "time,x\n0,\"2,345.5\"\n1,\"9,000\"\n";
    let mut files = Files::with("t.csv", trace.as_bytes(), "G x > 500");
    files
        .driver
        .press("2 Right f")
        .paste("9,000")
        .press("Enter");
    files.driver.shows("could be 9.000 or 9000");
    files.driver.press("C-u").paste("1.5").press("Enter");
    files.save_trace_as("o.csv");
    assert_eq!(files.read("o.csv"), trace.replace("9,000", "1.5"));
}

#[test]
fn a_trace_is_saved_while_two_columns_of_texts_are_compared() {
    for (name, trace) in [
        ("t.csv", "a,b\nidle,run\n"),
        ("t.jsonl", "{\"a\":\"idle\",\"b\":\"run\"}\n"),
    ] {
        let mut files = Files::with(name, trace.as_bytes(), "G a == b");
        files.driver.press("2 f Enter").paste("run").press("Enter");
        files.save_trace_as("saved");
        assert_eq!(files.read("saved"), trace.replace("idle", "run"));
    }
}

#[test]
fn edits_that_were_saved_elsewhere_still_mark_the_file() {
    let mut files = Files::with("t.csv", b"p\n0\n", "G p");
    files.driver.press("2 f");
    files.save_trace_as("o.csv").shows("t.csv*");
    files.driver.press("q").lacks("not saved");
}

#[test]
fn a_change_on_disk_that_waited_for_edits_comes_in_once_they_are_saved() {
    let mut files = Files::with("t.csv", b"p\n0\n", "G p");
    files.driver.press("2 f");
    files.replace("t.csv", "p\n1\n0\n").shows("unsaved edits");
    files.driver.press("Esc");
    files.save_trace_as("o.csv");
    files.driver.look_at_files().shows("fails at 2");
    assert_eq!(files.read("o.csv"), "p\n1\n");
}

#[test]
fn a_range_that_starts_without_its_date_is_offered_plain_csv() {
    let trace = "Date,Time,x\n13/03/2026,23:59:58,1\n,23:59:59,2\n14/03/2026,00:00:05,3\n";
    let mut files = Files::with("t.csv", trace.as_bytes(), "G F[0,9] x < 5");
    files.driver.press("2 Right v End");
    files
        .save_trace_as("o.csv")
        .lacks("saved positions")
        .shows("CSV");
}
