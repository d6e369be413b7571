//! Snapshots. After a deliberate change, look over the new ones with `cargo insta review`.

use insta::assert_snapshot;
use ratatui::style::Color;

use super::*;
use crate::tui::Theme;
use crate::tui::lessons::LESSONS;

#[test]
fn contract() {
    let mut driver = lesson("first contraction", SMALL);
    assert_snapshot!("start", driver.screen());
    assert_snapshot!("after_a_round", driver.press("Space").screen());
    assert_snapshot!(
        "boxes",
        lesson("first contraction", (140, 40)).press("s").screen()
    );
    assert_snapshot!(
        "transducers",
        lesson("deep chain", (120, 36))
            .press("Space Space")
            .screen()
    );
    assert_snapshot!(
        "monotone",
        lesson("Monotone", (120, 36)).press("Space").screen()
    );
}

#[test]
fn a_large_tree_becomes_an_outline() {
    let formula = "(a U[0,2] !(b & X (c | Y d))) xor ".repeat(7) + "a";
    assert_snapshot!(
        Driver::open(&asset("lessons/letters.csv"), &formula, SMALL)
            .press("Space")
            .screen()
    );
}

#[test]
fn timeline_and_why() {
    assert_snapshot!("timeline", example("boiler", (100, 30)).press("2").screen());
    assert_snapshot!("why", example("arbiter", SMALL).press("w").screen());
    assert_snapshot!(
        "why_open",
        example("door", (100, 32))
            .press("r Down Down Enter w")
            .screen()
    );
}

#[test]
fn circuits() {
    assert_snapshot!("lattice", lesson("s U x", SMALL).press("4 Right").screen());
    assert_snapshot!("blocks", lesson("A circuit", SMALL).press("4 Up").screen());
}

#[test]
fn overlays() {
    assert_snapshot!("picker", Driver::launch(Launch::default(), SMALL).screen());
    assert_snapshot!(
        "help",
        lesson("first contraction", (120, 40)).press("?").screen()
    );
    assert_snapshot!(
        "editor",
        example("arbiter", SMALL)
            .press("2 e Left Backspace")
            .screen()
    );
}

#[test]
fn ascii_and_no_colour_leave_nothing_else() {
    let tour = "1 s Space Space P Esc 2 - - - - - 3 4 Up ? W Esc i Esc r Esc e F(1) Esc";
    for open in &LESSONS {
        let mut driver = lesson(open.title(), (130, 40));
        driver.app.session.theme = Theme {
            colour: false,
            ascii: true,
        };
        for key in tour.split(' ') {
            let screen = driver.press(key).screen();
            assert!(screen.is_ascii(), "{screen}");
            let cells = &driver.terminal.backend().buffer().content;
            assert!(cells.iter().all(|cell| cell.fg == Color::Reset));
        }
    }
}
