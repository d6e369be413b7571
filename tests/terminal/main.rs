//! The explorer as a user meets it.
#![cfg(unix)]

mod gallery;
mod pictures;
mod session;
mod surroundings;

use std::fs;

use session::{PATHFOLD, Session, Size};
use tempfile::TempDir;

/// A folder with a copy of the arbiter example.
fn arbiter() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for name in ["arbiter.csv", "arbiter.mtl"] {
        fs::copy(format!("assets/examples/{name}"), folder.path().join(name)).unwrap();
    }
    folder
}

fn explore(folder: &TempDir) -> Session {
    Session::start(
        folder.path(),
        Size::SMALL,
        &[PATHFOLD, "arbiter.csv", "-s", "arbiter.mtl"],
    )
}

#[test]
fn it_steps_resizes_quits_and_restores_the_terminal() {
    let folder = tempfile::tempdir().unwrap();
    let mut session = Session::start(folder.path(), Size::SMALL, &[PATHFOLD]);
    session
        .sees("Lessons and examples")
        .press("\x1b[B\r")
        .sees("start, 2 rounds to go");
    session
        .press(" ")
        .sees("after round 1 of 2")
        .press(" ")
        .sees("after round 2 of 2")
        .press("b")
        .sees("after round 1 of 2");
    let large = Size {
        columns: 150,
        rows: 45,
    };
    session.resize(large).sees_on_line(44, "q quit");
    assert_eq!(session.press("q").ends(), 0);
}

#[test]
fn the_whole_loop_from_a_failure_to_a_saved_spec() {
    let folder = arbiter();
    let check = || {
        std::process::Command::new(PATHFOLD)
            .args(["check", "arbiter.csv", "-s", "arbiter.mtl"])
            .current_dir(&folder)
            .output()
            .unwrap()
    };
    assert_eq!(check().status.code(), Some(1));
    let mut session = explore(&folder);
    session
        .sees("fails at 7 (t=7)")
        .sees("Press w to see why")
        .press("w")
        .sees("1 too late")
        .sees("holds with F[0,4]");
    session.press("a").sees_on_line(0, "✓ holds");
    session
        .press("q")
        .sees("not saved")
        .press("s")
        .sees("back into arbiter.mtl")
        .press("\r")
        .sees("saved arbiter.mtl");
    assert_eq!(session.press("q").ends(), 0);
    assert_eq!(check().status.code(), Some(0));
}

#[test]
fn it_follows_a_file_without_a_key() {
    let folder = arbiter();
    let mut session = explore(&folder);
    session.sees("fails at 7");
    fs::write(folder.path().join("arbiter.mtl"), "F grant_b").unwrap();
    assert_eq!(session.sees("✓ holds").press("\x03").ends(), 0);
}

#[test]
fn a_bad_trace_ends_with_its_error_on_the_restored_screen() {
    let folder = arbiter();
    let mut session = Session::start(
        folder.path(),
        Size::SMALL,
        &[PATHFOLD, "arbiter.csv", "-f", "G reqa"],
    );
    assert_eq!(session.ends(), 2);
    session.sees("did you mean req_a?");
}

#[test]
fn it_asks_for_a_key_and_leads_to_the_lost_request() {
    let command = [PATHFOLD, "service.csv", "-s", "service.mtl"];
    let mut session = Session::start("assets/examples".as_ref(), Size::SMALL, &command);
    session
        .sees("Key of the cases")
        .press("\r")
        .sees("8 cases: 7 hold, 1 fails for good")
        .sees("never comes");
    session
        .press("/r105\r")
        .sees("1 of 1")
        .press("\r")
        .sees_on_line(0, "case r105 holds");
    session.press("}w").sees("(case r103, line 5)");
    assert_eq!(session.press("q").ends(), 0);
}

#[test]
fn it_judges_at_the_end_and_shows_what_the_formula_leaves_out() {
    let folder = tempfile::tempdir().unwrap();
    let trace = "time,ok,note\n0,1,calm\n1,0,storm\n9,1,calm\n";
    std::fs::write(folder.path().join("t.csv"), trace).unwrap();
    let words = [PATHFOLD, "t.csv", "-f", "H ok", "--at", "last"];
    let mut session = Session::start(folder.path(), Size::SMALL, &words);
    session.sees("fails at 2").press("2T").sees("to scale");
    session.press("R").sees("Line 3 of t.csv");
    session.press("Inote\r").sees("+ note storm");
    assert_eq!(session.press("q").ends(), 0);
}
