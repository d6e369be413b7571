//! Margins, slack and new thresholds on screen.

use super::{SMALL, on};

const DRIVE: &str = "time,speed,brake\n0,90,0\n1,104,0\n2,117.7,1\n3,111,1\n4,80,0\n5,60,0\n";

#[test]
fn a_key_plots_the_margin_of_whatever_is_selected() {
    let (mut driver, _folder) = on(DRIVE, "G (brake -> speed < 115)", SMALL);
    driver.press("2 Home Up Up Up").lacks("margin -2.7");
    driver.press("M").shows("margin -2.7");
    insta::assert_snapshot!(driver.screen());
    driver.press("Down").shows("margin inf");
    driver.press("Down").lacks("margin inf");
    driver.press("Down").shows("margin 25");
    driver.press("M").lacks("margin 25");
}

#[test]
fn a_key_goes_to_the_critical_point() {
    let (mut driver, _folder) = on(DRIVE, "G speed < 130", SMALL);
    driver.press("!").shows("position 3 of 6");
    driver.shows("holds by 12.3: closest at t=2, where speed is 117.7");
}

#[test]
fn the_keys_are_offered_only_where_there_is_a_threshold() {
    let wide = (160, 48);
    let (mut driver, _folder) = on(DRIVE, "G speed < 130", wide);
    driver.press("2").shows("M margin").shows("! critical");
    let (mut driver, _folder) = on(DRIVE, "F (brake & speed == 111)", wide);
    driver.press("2").lacks("M margin").lacks("! critical");
    driver.press("M").shows("this formula has none");
}

#[test]
fn the_why_view_gives_the_slack_and_applies_a_new_threshold() {
    let (mut driver, _folder) = on(DRIVE, "G speed < 130", SMALL);
    driver.press("w").shows("holds by 12.3");
    driver.shows("still holds with speed < 118 in place of 130");

    let (mut driver, _folder) = on(DRIVE, "G speed < 110", SMALL);
    driver
        .press("w")
        .shows("holds with speed < 118 in place of 110");
    driver.press("a").shows("G (speed < 118)").lacks("fails");
}
