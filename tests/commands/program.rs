//! Runs the program, and holds what it printed.

use std::process::Output;

use assert_cmd::Command;
use serde_json::Value;

pub const PATHFOLD: &str = env!("CARGO_BIN_EXE_pathfold");

/// A finished run.
pub struct Ran {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Ran {
    pub fn of(output: Output) -> Self {
        Self {
            code: output.status.code().unwrap(),
            out: String::from_utf8(output.stdout).unwrap(),
            err: String::from_utf8(output.stderr).unwrap(),
        }
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("no JSON; {}", self.err))
    }
}

/// Runs the program from the package's root, with `stdin` as its standard input.
pub fn run(stdin: &str, args: &[&str]) -> Ran {
    let mut command = Command::new(PATHFOLD);
    Ran::of(command.args(args).write_stdin(stdin).output().unwrap())
}

/// Runs `command`, which may have flags after it, on `trace` and `formula`.
pub fn run_on(trace: &str, formula: &str, command: &str) -> Ran {
    let mut args: Vec<&str> = command.split_whitespace().collect();
    args.extend(["-", "-f", formula]);
    run(trace, &args)
}

/// Runs a command line whose arguments have no blanks.
pub fn run_line(line: &str) -> Ran {
    let args: Vec<&str> = line.split_whitespace().collect();
    run("", &args)
}
