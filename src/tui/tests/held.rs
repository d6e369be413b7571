//! Values that last until the next row.

use super::{Driver, example, on};

const WIDE: (u16, u16) = (120, 36);

#[test]
fn a_key_switches_the_reading_and_keeps_the_time() {
    let mut driver = example("freezer", WIDE);
    driver.shows("holds so far").shows("H held");
    driver.press(": t = 1 7 0 0 Enter H");
    driver
        .shows("fails at t=1700s")
        .shows("values last until the next row");
    driver.press("w").shows("from t=2000s to 2300s");
    insta::assert_snapshot!(driver.screen());
    driver
        .press("H")
        .shows("holds so far")
        .shows("position 10 of 15");
}

#[test]
fn an_edit_in_the_middle_of_a_row_changes_that_row() {
    let (mut driver, folder) = on("time,ok\n0,1\n10,0\n100,1\n", "G[20,90] ok", WIDE);
    driver.press("H 2 n").shows("fails at t=20");
    driver
        .press("f")
        .shows("holds")
        .shows("from 1 violation to 0");
    let saved = folder.path().join("saved.csv");
    driver.press("S Enter C-u");
    driver.paste(&saved.display().to_string()).press("Enter");
    let text = std::fs::read_to_string(saved).unwrap();
    assert_eq!(text, "time,ok\n0,1\n10,1\n100,1\n");
}

#[test]
fn a_waveform_without_a_clock_is_offered_held_values() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("t.vcd");
    let dump = "$timescale 1ns $end $var wire 1 s stall $end $enddefinitions $end \
                #0 0s #40 1s #900\n";
    std::fs::write(&path, dump).unwrap();
    let mut driver = Driver::open(&path, "G F[0,300] !stall", WIDE);
    driver
        .click("No clock, held values")
        .shows("fails at t=40ns");
}

#[test]
fn a_standing_warning_names_its_key_and_covers_no_pane() {
    let mut driver = example("freezer", super::SMALL);
    driver.shows("use --held (here, H)").shows("# numbers");
}

#[test]
fn the_cursor_keeps_other_numbers_off_its_own() {
    let mut driver = example("freezer", super::SMALL);
    driver.press("H 2").shows(" 15 ").lacks("157");
}
