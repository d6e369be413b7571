//! What the Contract and Circuit views show, and the keys that enlarge their panes.

use std::time::{Duration, Instant};

use insta::assert_snapshot;

use super::*;
use crate::tui::action::{Action, ViewId};

const MEDIUM: (u16, u16) = (120, 34);
const CHAIN: &str = "a U (b S (c U[0,3] (d R (a S (b T (c U d))))))";
/// It has 22 nodes.
const REQUIREMENT: &str = r#"G (mode == "heat" & temperature > 80 & !alarm ->
    F[0,30s] (alarm & !(mode == "heat"))
    | (temperature <= 90 U[0,60s] H[0,20s] !alarm) & Y alarm)"#;

fn letters(formula: &str, size: (u16, u16)) -> Driver {
    let mut driver = Driver::open(&asset("lessons/letters.csv"), formula, size);
    driver.press("1 Home");
    driver
}

fn requirement(size: (u16, u16)) -> Driver {
    let mut driver = Driver::open(&asset("examples/boiler.csv"), REQUIREMENT, size);
    driver.press("1");
    driver
}

#[test]
fn a_real_requirement_is_drawn_as_a_tree() {
    let mut driver = requirement(MEDIUM);
    assert_snapshot!("sideways", driver.screen());
    assert_snapshot!("territories", driver.press("Space Space").screen());
    requirement(SMALL)
        .lacks("H[0,20s]")
        .press("z")
        .shows("H[0,20s]")
        .shows("(7) (11) (15)");
}

#[test]
fn the_halves_tick_off_their_leaves() {
    requirement(MEDIUM)
        .shows("[1] [3] [5] [9] [13]")
        .shows("Leaf 1 is odd and a left child")
        .press("s s")
        .shows("✓1 ✓3 [5] [9] [13]")
        .press("s s s")
        .shows("Leaf 7 is odd and a right child");
}

#[test]
fn a_chain_is_shown_link_by_link_with_its_cone() {
    let mut driver = letters(CHAIN, MEDIUM);
    driver.press("Space Space Right Right Right");
    assert_snapshot!("at_work", driver.screen());
    driver
        .shows("output 4 is true, decided by inputs 4–5")
        .lacks("U by OR")
        .press("#")
        .shows("U by OR");
}

#[test]
fn a_chain_that_is_too_long_says_how_much_is_left_out() {
    let formula = "a U (".repeat(200) + "b" + &")".repeat(200);
    letters(&formula, SMALL)
        .press(">")
        .shows("links more")
        .press("z z")
        .shows("links more");
}

#[test]
fn selecting_a_round_goes_there() {
    let mut driver = letters(CHAIN, SMALL);
    driver.press("O Down").shows("after round 1 of 3");
    assert_snapshot!("rounds", driver.screen());
    driver
        .click("round 3")
        .shows("after round 3 of 3")
        .press("Up O")
        .shows("after round 2 of 3")
        .shows("Tree");
}

#[test]
fn a_collapse_moves_until_it_ends_or_a_key_comes() {
    let still = still_screen_after(|driver| {
        driver.press("Space");
    });
    let ended = still_screen_after(|driver| {
        driver.key("Space");
        let mut frames = Vec::new();
        while driver.app.views.on_screen().next_tick().is_some() {
            frames.push(driver.screen());
            driver.app.tick(Instant::now() + Duration::from_secs(1));
            driver.send(Event::FocusGained);
        }
        frames.dedup();
        assert!((4..=16).contains(&frames.len()), "{} frames", frames.len());
    });
    let interrupted = still_screen_after(|driver| {
        driver.key("Space");
        assert_ne!(driver.screen(), still);
        driver.key("~");
    });
    assert_eq!(ended, still);
    assert_eq!(interrupted, still);
}

/// The screen of a chain after `act`, which must leave nothing moving.
fn still_screen_after(act: impl FnOnce(&mut Driver)) -> String {
    let mut driver = letters(CHAIN, MEDIUM);
    act(&mut driver);
    assert_eq!(driver.app.views.on_screen().next_tick(), None);
    driver.screen()
}

#[test]
fn every_view_enlarges_each_pane_in_turn_and_comes_back() {
    for view in ViewId::TABS {
        let mut driver = example("boiler", MEDIUM);
        driver.app.act(Action::ShowView(view));
        driver.press("Right Left");
        let usual = driver.screen();
        driver.press("z");
        assert!(driver.app.session.enlarged.is_some(), "{view:?}");
        while let Some(pane) = driver.app.session.enlarged {
            let area = driver.app.session.drawn.panes.area(pane).unwrap();
            assert_eq!((area.width, area.height), (120, 30), "{pane:?}");
            driver.press("z");
        }
        assert_eq!(driver.screen(), usual);
        assert_eq!(driver.press("z Esc").screen(), usual);
    }
}

#[test]
fn the_circuit_opens_on_a_cone_and_gives_the_position_back() {
    let trace = asset("lessons/figure-left.csv");
    let mut driver = Driver::open(&trace, "s U[1,5] (x | y)", (160, 48));
    driver.press("4").shows("output 2 is the OR of inputs 3–6");
    assert_snapshot!("large_lattice", driver.screen());
    driver
        .press("2")
        .shows("position 1 of 7")
        .press("4 Right 2")
        .shows("position 3 of 7");
}

#[test]
fn gates_under_others_in_their_column_are_wired_too() {
    let trace = "time,p\n0,0\n1,1\n2,0\n10,0\n11,1\n12,0\n";
    let (mut driver, _folder) = on(trace, "F[8,10] p", (100, 30));
    assert_snapshot!("lanes", driver.press("4 Home Right").screen());
}
