//! What the terminal, the shell and the input can do to the program.

use std::io::Read;
use std::time::{Duration, Instant};

use portable_pty::{CommandBuilder, ExitStatus};

use crate::session::{HUNG, PATHFOLD, Session, Size, command};
use crate::{arbiter, explore};

const EXPLORE: &str = r#""$PATHFOLD" arbiter.csv -s arbiter.mtl"#;
const CTRL_Z: &str = "\x1a";
const ESCAPE: u8 = 0x1b;

/// Starts the explorer, closes its terminal once it has drawn, and gives how it ended.
fn close_terminal_under(command: CommandBuilder) -> ExitStatus {
    let pair = Size::SMALL.open_terminal();
    let mut child = pair.slave.spawn_command(command).unwrap();
    drop(pair.slave);
    let mut reader = pair.master.try_clone_reader().unwrap();
    let mut output = Vec::new();
    while !String::from_utf8_lossy(&output).contains("fails") {
        let mut buffer = [0; 4096];
        let count = reader.read(&mut buffer).unwrap();
        assert!(count > 0, "the explorer ended early");
        output.extend(&buffer[..count]);
    }
    drop(reader);
    drop(pair.master);

    let start = Instant::now();
    while start.elapsed() < HUNG {
        if let Some(status) = child.try_wait().unwrap() {
            return status;
        }
        std::thread::sleep(Duration::from_millis(20));
    }
    child.kill().unwrap();
    panic!("the explorer outlived its terminal");
}

#[test]
fn closing_the_terminal_ends_it_whether_or_not_a_signal_comes() {
    let folder = arbiter();
    let script = |script: &str| command(folder.path(), &["sh", "-c", script]);
    let delivered = script(&format!("exec {EXPLORE}"));
    let ignored = script(&format!("trap '' HUP; exec {EXPLORE}"));
    let mut never_sent = delivered.clone();
    never_sent.set_controlling_tty(false);
    for command in [delivered, ignored, never_sent] {
        let status = close_terminal_under(command);
        // It may also be drawing just then, which is an error like any other.
        let is_orderly = match status.signal() {
            Some(signal) => signal.starts_with("Hangup"),
            None => matches!(status.exit_code(), 0 | 2),
        };
        assert!(is_orderly, "{status}");
    }
}

#[test]
fn a_shell_can_suspend_and_resume_it() {
    let folder = arbiter();
    let script = format!("set -m; {EXPLORE}; echo in the shell; read line; fg");
    let mut session = Session::script(folder.path(), &script);
    session
        .sees("fails at 7")
        .press(CTRL_Z)
        .sees("in the shell");
    session.press("\r").sees("fails at 7");
    assert_eq!(session.press("q").ends(), 0);
}

#[test]
fn with_no_job_control_it_is_not_suspended() {
    let folder = arbiter();
    let as_session_leader = format!("exec {EXPLORE}");
    let in_an_orphaned_group = format!("{EXPLORE}; exit $?");
    for script in [as_session_leader, in_an_orphaned_group] {
        let mut session = Session::script(folder.path(), &script);
        session.sees("fails at 7").press(CTRL_Z);
        session.sees_the_screen_retaken();
        session.press("w").sees("too late");
        assert_eq!(session.press("q").ends(), 0);
    }
}

#[test]
fn a_signal_to_terminate_gives_the_terminal_back() {
    let folder = arbiter();
    let mut session = explore(&folder);
    assert_ne!(session.sees("fails at 7").signal("TERM").ends(), 0);
}

#[test]
fn a_dumb_terminal_gets_no_escapes() {
    let folder = arbiter();
    let script = format!(
        r#"export TERM=dumb CI=true CLICOLOR=1 CLICOLOR_FORCE=1
        "$PATHFOLD" --help
        "$PATHFOLD" --no-such-flag
        (sleep 1; cat arbiter.csv) | "$PATHFOLD" check - -s arbiter.mtl
        "$PATHFOLD" explain arbiter.csv -s arbiter.mtl
        "$PATHFOLD" steps arbiter.csv -s arbiter.mtl
        {EXPLORE}"#
    );
    let mut session = Session::script(folder.path(), &script);
    assert_eq!(session.ends(), 2);
    session.sees("TERM is dumb").sees("pathfold check");
    assert!(!session.received.contains(&ESCAPE));
}

#[test]
fn help_and_usage_errors_are_coloured_only_on_a_terminal_that_allows_it() {
    let folder = arbiter();
    let has_escapes = |script: String| {
        let mut session = Session::script(folder.path(), &script);
        session.ends();
        assert!(String::from_utf8_lossy(&session.received).contains("Usage:"));
        session.received.contains(&ESCAPE)
    };
    for flag in ["-h", "--no-such-flag"] {
        let program = format!(r#"CLICOLOR_FORCE=1 "$PATHFOLD" {flag}"#);
        assert!(has_escapes(program.clone()), "{flag}");
        assert!(!has_escapes(format!("NO_COLOR=1 {program}")), "{flag}");
        assert!(!has_escapes(format!("{program} 2>&1 | cat")), "{flag}");
    }
}

#[test]
fn a_usage_error_spells_out_the_escapes_in_an_argument() {
    let folder = arbiter();
    for argument in ["--format=a\x1b[2Jb", "--a\x1b[2Jb", "--max-input=a\x1b[2Jb"] {
        let mut session =
            Session::start(folder.path(), Size::SMALL, &[PATHFOLD, "check", argument]);
        assert_eq!(session.ends(), 2);
        session.sees(r"a\u{1b}[2Jb");
        assert!(!String::from_utf8_lossy(&session.received).contains("\x1b[2J"));
    }
}

#[test]
fn a_piped_trace_leaves_the_keys_to_the_terminal() {
    let folder = arbiter();
    let script = r#"cat arbiter.csv | "$PATHFOLD" - -f 'G !req_b'"#;
    let mut session = Session::script(folder.path(), script);
    session
        .sees("fails at 5")
        .press("w")
        .sees("req_b holds at 5");
    assert_eq!(session.press("q").ends(), 0);
}

#[test]
fn an_endless_input_under_a_memory_cap_ends_with_an_error() {
    let folder = arbiter();
    for input in ["-", "/dev/stdin"] {
        let script = format!(
            r#"ulimit -v 1000000; yes 1 2>/dev/null | "$PATHFOLD" {input} -f p --max-input 40M"#
        );
        let mut session = Session::script(folder.path(), &script);
        assert_eq!(session.ends(), 2);
        session.sees("past the limit of 40 MiB").sees("--max-input");
    }
}
