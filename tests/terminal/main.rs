//! The explorer as a user meets it.
#![cfg(unix)]

mod pictures;
mod session;

use std::fs;

use session::{PATHFOLD, Session};
use tempfile::TempDir;

const SMALL: (u16, u16) = (80, 24);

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
        SMALL,
        &[PATHFOLD, "arbiter.csv", "-s", "arbiter.mtl"],
    )
}

#[test]
fn it_steps_resizes_quits_and_restores_the_terminal() {
    let folder = tempfile::tempdir().unwrap();
    let mut session = Session::start(folder.path(), SMALL, &[PATHFOLD]);
    session
        .sees("Lessons and examples")
        .press("\r")
        .sees("start, 2 rounds to go");
    session
        .press(" ")
        .sees("after round 1 of 2")
        .press(" ")
        .sees("after round 2 of 2")
        .press("b")
        .sees("after round 1 of 2");
    session.resize((150, 45)).until("a full redraw", |screen| {
        screen
            .contents()
            .lines()
            .nth(44)
            .is_some_and(|line| line.contains("q quit"))
    });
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
    session.press("a").until("a header that holds", |screen| {
        screen
            .contents()
            .lines()
            .next()
            .is_some_and(|line| line.contains("✓ holds"))
    });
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
fn suspending_and_terminating_give_the_terminal_back() {
    let folder = arbiter();
    let mut session = explore(&folder);
    session
        .sees("fails at 7")
        .press("\x1a")
        .until("the shell's screen", |screen| !screen.alternate_screen());
    // The process stops just after it has restored the screen, so one signal to go on could come too early.
    for _ in 0..5 {
        std::thread::sleep(std::time::Duration::from_millis(100));
        session.signal("CONT");
    }
    assert_ne!(session.sees("fails at 7").signal("TERM").ends(), 0);
}

#[test]
fn a_piped_trace_leaves_the_keys_to_the_terminal() {
    let folder = arbiter();
    let mut session = Session::start(
        folder.path(),
        SMALL,
        &[
            "sh",
            "-c",
            "cat arbiter.csv | \"$0\" - -f 'G !req_b'",
            PATHFOLD,
        ],
    );
    assert_eq!(
        session
            .sees("fails at 5")
            .press("w")
            .sees("req_b holds at 5")
            .press("q")
            .ends(),
        0
    );
}

#[test]
fn a_bad_trace_ends_with_its_error_on_the_restored_screen() {
    let folder = arbiter();
    let mut session = Session::start(
        folder.path(),
        SMALL,
        &[PATHFOLD, "arbiter.csv", "-f", "G reqa"],
    );
    assert_eq!(session.ends(), 2);
    session.sees("did you mean req_a?");
}
