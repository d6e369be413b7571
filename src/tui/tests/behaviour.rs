//! What the keys and the mouse do.

use std::time::{Duration, Instant};

use super::*;
use crate::tui::action::ViewId;
use crate::tui::keys::{self, Scope};
use crate::tui::session::TerminalCommand;

#[track_caller]
fn assert_no_key_twice(scopes: &[Scope]) {
    let mut seen = Vec::new();
    for key in keys::shortcuts(scopes).flat_map(|shortcut| shortcut.keys) {
        assert!(!seen.contains(key), "{key:?} is bound twice in {scopes:?}");
        seen.push(*key);
    }
}

#[test]
fn no_key_has_two_meanings_at_once() {
    for view in ViewId::TABS {
        let mut scopes = vec![Scope::View(view), Scope::Always];
        scopes.extend(Scope::IN_EVERY_VIEW);
        assert_no_key_twice(&scopes);
    }
    for scope in [
        Scope::Quiz,
        Scope::Choice,
        Scope::Menu,
        Scope::Help,
        Scope::Editor,
        Scope::Prompt,
    ] {
        assert_no_key_twice(&[scope, Scope::Always]);
    }
}

#[test]
fn going_back_restores_the_screen_and_play_runs_to_the_end() {
    let mut driver = lesson("deep chain", SMALL);
    let start = driver.screen();
    assert_eq!(driver.press("Space Space b b").screen(), start);
    assert_eq!(driver.press("s s b B").screen(), start);
    driver.press("p");
    for beat in 1..=7 {
        let later = Instant::now() + Duration::from_secs(10 * beat);
        assert!(driver.app.tick(later), "beat {beat} redraws");
    }
    driver.settle();
    assert_eq!(driver.app.poll_timeout(), None, "an idle explorer sleeps");
    driver.shows("after round 3 of 3").shows("page 4 of 4");
}

#[test]
fn keys_switch_the_engine_and_the_normal_form() {
    lesson("Monotone", SMALL)
        .shows("unary engine")
        .press("E")
        .shows("contraction engine")
        .press("E")
        .shows("unary engine");
    lesson("xor", SMALL)
        .press("m")
        .shows("NNF")
        .shows("!c R")
        .press("E")
        .shows("outside the unary engine's fragment");
}

#[test]
fn practice_hides_the_answer_then_judges_and_explains() {
    let mut driver = lesson("first contraction", (120, 36));
    driver
        .press("P a Space b Space a Space a Space")
        .shows("the constant for X run")
        .lacks("f′")
        .press("h h h h h h h h h t");
    driver
        .shows("Right: X run is true at 1, because run holds at 2")
        .shows("of 5 right");
}

#[test]
fn violations_changes_and_places_can_be_walked() {
    let mut driver = example("door", SMALL);
    driver
        .press("2 Home n")
        .shows("position 12 of")
        .press("n")
        .shows("only run");
    driver
        .press("/")
        .paste("motor")
        .press("Enter [")
        .shows("position 7 of")
        .press("] ]")
        .shows("position 14 of");
    driver
        .press(":")
        .paste("t=1.25s")
        .press("Enter")
        .shows("position 4 of")
        .press(":")
        .paste("99")
        .press("Enter")
        .shows("1 to 15");
    example("boiler", SMALL)
        .press("2 :")
        .paste("06:01:00")
        .press("Enter")
        .shows("position 4 of");
}

#[test]
fn zooming_out_never_hides_one_bad_position() {
    let ones = "1\n".repeat(20_000);
    let (mut driver, _folder) = on(&format!("p\n{ones}0\n{ones}"), "G p", SMALL);
    driver
        .press("2")
        .press(&"- ".repeat(20))
        .press("Home")
        .shows("×1024");
    let screen = driver.screen();
    let is_row_with_one_violation = |line: &str| line.contains(" p ") && line.contains("✗│");
    assert!(screen.lines().any(is_row_with_one_violation), "{screen}");
}

#[test]
fn clicks_select_and_press() {
    let mut driver = example("arbiter", SMALL);
    for text in ["2 Timeline", "F[0,3] grant_a  ", "13 14 15", "w why"] {
        driver.click(text);
    }
    driver.shows("Why F[0,3] grant_a is true at 13");
}

#[test]
fn edits_show_their_effect_and_can_be_undone() {
    let mut driver = example("arbiter", SMALL);
    driver
        .press("2 Down f")
        .shows("✓ holds")
        .shows("0*")
        .shows("from 1 violation to 0")
        .press("u")
        .shows("fails at 7");
    driver
        .press(": 1 0 Enter t")
        .paste("13")
        .press("Enter")
        .shows("from 10 to 12")
        .press("Backspace 0 Enter")
        .shows("✓ holds");
    driver
        .press("e C-u")
        .paste("G req_a")
        .press("Enter")
        .shows("fails at 1")
        .press("u")
        .shows("✓ holds")
        .press("u")
        .shows("fails at 7");
    driver
        .press("U")
        .shows("✓ holds")
        .press("1 >")
        .shows("output 1 is true");
    example("boiler", SMALL)
        .press("w Down Down f")
        .paste("79")
        .press("Enter")
        .shows("fails at 20");
}

#[test]
fn the_editor_completes_recalls_and_cancels() {
    let mut driver = example("door", SMALL);
    driver
        .press("e C-u a l w Tab Space d Tab")
        .shows("always door.open")
        .shows("fails at 2")
        .shows("from now on, door.open holds");
    driver
        .press("Space & Space m o t r")
        .shows("did you mean motor?")
        .press("Up")
        .shows("H[0,settle]")
        .press("Down")
        .shows("& motr");
    driver.press("Esc").shows("fails at 12").press("q");
    assert!(matches!(
        driver.app.session.terminal_command,
        Some(TerminalCommand::Quit(None))
    ));
}

#[test]
fn without_a_formula_the_editor_opens_beside_the_columns() {
    let (mut driver, _folder) = on("time,Motor Speed\n0,5\n1,900\n", "", SMALL);
    driver
        .shows("`Motor Speed`  5 900")
        .shows("always, eventually")
        .press("F Space m o Tab > 9 Enter")
        .shows("✓ holds")
        .shows("[2 Timeline]");
    driver.press("q").shows("not saved");
    assert!(driver.app.session.terminal_command.is_none());
}

#[test]
fn the_explorer_asks_what_the_commands_need_flags_for() {
    let (mut driver, _folder) = on("cycle,p\n0,0\n5,\n9,1\n", "F[0,9ms] p", SMALL);
    driver
        .shows("p has no value")
        .press("h")
        .shows("What do the timestamps count?")
        .press("Enter");
    driver
        .shows("Which column holds the times?")
        .press("Down Enter")
        .shows("✓ holds")
        .press("2 End")
        .shows("t=9ms");
    let vcd = "$timescale 1ns $end\n$var wire 1 ! p $end\n$var wire 1 # clk $end\n\
        $enddefinitions $end\n#0\n0#\n1!\n#1\n1#\n0!\n";
    let (mut driver, _folder) = on(vcd, "G p", SMALL);
    driver.shows("rising edges").press("Enter").shows("✓ holds");
}

#[test]
fn it_asks_for_the_time_column_only_where_another_column_would_help() {
    let question = "Which column holds the times?";
    let (mut driver, _folder) = on(
        "datetime,T,p\n2026-01-01T00:00:00,20,1\n",
        "F[0,9] p",
        SMALL,
    );
    driver.shows(question);
    let (mut driver, _folder) = on("ymd,time,p\n2026-01-01,10:00:00,1\n", "F[0,9] p", SMALL);
    driver.lacks(question).shows("the times have no dates");
}

#[test]
fn keys_typed_ahead_wait_for_the_work_they_need() {
    let mut driver = example("arbiter", SMALL);
    for key in ["w", "a", "u", "U"] {
        driver.key(key);
    }
    driver.settle();
    driver.shows("F[0,4]").shows("✓ holds");
}

#[test]
fn control_characters_never_reach_the_screen_or_a_picture() {
    let (mut driver, _folder) = on(
        "time,a\x1b[2J<b>&\n0,\x07\n",
        "`a\x1b[2J<b>&` == \"x\"",
        SMALL,
    );
    for key in ["1", "2", "3", "i", "Esc", "e"] {
        assert!(!driver.press(key).screen().contains(['\x1b', '\x07']));
    }
    let picture = crate::tui::picture::svg(driver.terminal.backend().buffer());
    assert!(picture.contains("&lt;b&gt;&amp;") && !picture.contains("<b>"));
}
