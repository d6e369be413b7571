//! The Why view: its summary, and what it shows as evidence.

use super::{SMALL, example, on};

const DRIVE: &str = "time,speed,gear,brake\n0,90,3,0\n1.2,118,4,0\n5,124,4,0\n5.1,119,4,1\n";

#[test]
fn the_window_is_that_of_an_operator_which_the_proof_uses() {
    for body in [
        "F[0,2] brake & H[0,1] gear > 1",
        "H[0,1] gear > 1 & F[0,2] brake",
    ] {
        let formula = format!("G (rise(speed > 100) -> gear > 1 & {body})");
        let (mut driver, _folder) = on(DRIVE, &formula, (100, 40));
        driver.press("2").shows("F[0,2] looks at 2");
        driver.press("w").shows("F[0,2] looks at 2");
        driver.shows("the only position in the window");
    }
}

#[test]
fn on_a_small_screen_the_summary_enlarges_to_the_margin_and_all_repairs() {
    let mut driver = example("boiler", SMALL);
    driver.press("w").shows("Repair: ").shows("z shows more");
    driver.lacks("Margin: ").lacks("or: ");
    driver.press("z").shows("Margin: fails by 1").shows("or: ");
    driver.lacks("z shows more");
}

#[test]
fn a_long_repair_wraps_when_its_pane_is_enlarged() {
    let spec = "let limit = 120\nalways_slow: G speed < limit\n\
                slow_in_top_gear: G (gear == 4 -> speed < limit)\nslow_at_first: speed < limit";
    let (mut driver, _folder) = on(DRIVE, spec, SMALL);
    driver.press("w").lacks("slow_at_first");
    driver.press("z").shows("slow_at_first");
}

#[test]
fn asking_a_part_of_a_violation_for_repairs_explains_the_whole() {
    let mut driver = example("boiler", SMALL);
    driver
        .press("! w")
        .shows("Why temperature <= 80 is false at 44");
    driver
        .press("a")
        .shows("-> temperature <= 80 is false at 44");
    driver.shows("Repair: ");
}

#[test]
fn an_edge_is_one_row_of_the_evidence() {
    let mut driver = example("freezer", SMALL);
    driver.press("H w").shows("is false at t=1700s");
    driver.shows("  fall(door_open)  ").shows("  temp <= -15  ");
}
