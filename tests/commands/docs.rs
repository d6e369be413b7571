//! The manual page, the completions and the examples in the docs.

use crate::program::run_line;

#[test]
fn the_manual_and_the_completions_have_the_flags_of_the_commands() {
    assert!(run_line("man").out.contains(r"settled\-only"));
    assert!(run_line("completions fish").out.contains("settled-only"));
}

/// Each command of a `console` block runs from the package's root, and must print what follows it.
#[cfg(unix)]
#[test]
fn the_documented_commands_print_what_the_docs_say() {
    use std::fs;
    use std::process::Command;

    use crate::program::{PATHFOLD, Ran};

    let mut text = fs::read_to_string("README.md").unwrap();
    for page in fs::read_dir("docs").unwrap() {
        text += &fs::read_to_string(page.unwrap().path()).unwrap();
    }
    let mut count = 0;
    for rest in text.split("```console").skip(1) {
        let (block, _) = rest.split_once("\n```").unwrap();
        for example in block.split("\n$ ").skip(1) {
            let (command, expected) = example.split_once('\n').unwrap_or((example, ""));
            let script = format!("pathfold() {{ \"$0\" \"$@\"; }}; {command} 2>&1");
            let output = Command::new("sh").args(["-c", &script, PATHFOLD]).output();
            let printed = Ran::of(output.unwrap()).out;
            assert_eq!(printed.trim_end_matches('\n'), expected, "{command}");
            count += 1;
        }
    }
    assert!(count >= 5);
}
