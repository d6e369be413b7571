//! Stating how the timestamps are written, and typing times afterwards.

use super::{SMALL, on};

#[test]
fn an_unsettled_order_of_day_and_month_is_asked_for() {
    let trace = "time,p\n01/02/2025 10:00,0\n02/02/2025 10:00,1\n";
    for (key, verdict) in [("d", "✓ holds"), ("m", "✗ fails")] {
        let (mut driver, _folder) = on(trace, "F[0,1d] p", SMALL);
        driver.shows("%d/%m/%Y %H:%M").press(key).shows(verdict);
    }
}

#[test]
fn times_that_cannot_be_read_are_asked_about_until_a_format_fits() {
    let (mut driver, _folder) = on("time,p\n23h59,0\n00h01,1\n", "F[0,2min] p", SMALL);
    driver.shows("How are the timestamps written?").press("t");
    driver.paste("%q").press("Enter").shows("%q is not known");
    driver.press("Backspace").paste("Hh").press("Enter");
    driver.shows("Any common form").press("t");
    driver.paste("%M").press("Enter").shows("✓ holds");
}

#[test]
fn numbers_can_be_read_anew_as_dates_and_gone_to_in_that_format() {
    let trace = "time,p\n20250731,0\n20250801,1\n20250802,1\n";
    let (mut driver, _folder) = on(trace, "F[0,86400] p & F[86400,86400] p", SMALL);
    driver
        .shows("✗ fails")
        .press("c")
        .click("Format of the times");
    driver
        .press("t")
        .paste("%Y%m%d")
        .press("Enter")
        .shows("✓ holds");
    driver.press("2 :").paste("t=20250801").press("Enter");
    driver.shows("position 2 of 3");
}
