//! The command line: a file or a folder for each command, and what they share.

mod args;
mod check;
mod explain;
mod explore;
mod input;
mod json;
mod manual;
mod output;
mod read_args;
mod reduce;
mod search;
mod status;
mod steps;

use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;

use args::{Cli, Command};
use clap::{CommandFactory, Parser};
use output::Output;
use status::{Status, Stop};

use crate::error::{Error, ErrorKind};
use crate::text::printable;

/// Runs the program on the process's arguments.
pub fn run() -> ExitCode {
    output::install_panic_report();
    let mut out = Output::new();
    let status = match Cli::try_parse() {
        Ok(cli) => run_to_end(cli, &mut out).unwrap_or_else(|stop| report_stop(&stop, &mut out)),
        Err(usage) => report_usage(&with_printable_arguments(usage), &mut out),
    };
    ExitCode::from(status as u8)
}

fn run_to_end(cli: Cli, out: &mut Output) -> Result<Status, Stop> {
    if let Some(threads) = cli.threads {
        // If threads cannot start, the default pool is all that we have.
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into());
        let _ = pool.build_global();
    }
    let status = match cli.command {
        None => explore::run(cli.explore)?,
        Some(Command::Check(args)) => check::run(&args, out)?,
        Some(Command::Explain(args)) => explain::run(&args, out)?,
        Some(Command::Steps(args)) => steps::run(&args, out)?,
        Some(Command::Reduce(args)) => reduce::run(&args, out)?,
        Some(Command::Search(command)) => search::run(&command, out)?,
        Some(Command::Completions { shell }) => {
            clap_complete::generate(shell, &mut Cli::command(), "pathfold", out);
            Status::Holds
        }
        Some(Command::Man) => {
            manual::print(out)?;
            Status::Holds
        }
    };
    out.flush()?;
    Ok(status)
}

fn report_stop(stop: &Stop, out: &mut Output) -> Status {
    output::report(stop);
    if let Stop::Input(error) = stop {
        // The error is on standard error already, and there is nowhere else to report a second one.
        let _ = print_for_programs(error, out);
    }
    Status::Error
}

/// `usage` with control characters spelled out in the arguments that it quotes, which clap leaves raw.
fn with_printable_arguments(usage: clap::Error) -> clap::Error {
    let arguments = std::env::args_os().map(|raw| printable(&raw.to_string_lossy()).into_owned());
    match Cli::try_parse_from(arguments) {
        Err(same) if same.kind() == usage.kind() => same,
        _ => usage,
    }
}

/// Prints the help or the version that was asked for, or what is wrong with the arguments.
fn report_usage(usage: &clap::Error, out: &mut Output) -> Status {
    if !usage.use_stderr() {
        let _ = out.styled(&usage.render()).and_then(|()| out.flush());
        return Status::Holds;
    }
    output::report_styled(&usage.render());
    let text = usage.to_string();
    let cause = text.split("\n\n").next().unwrap_or_default();
    let words: Vec<&str> = cause
        .trim_start_matches("error: ")
        .split_whitespace()
        .collect();
    let _ = print_for_programs(&Error::new(ErrorKind::Io, words.join(" ")), out);
    Status::Error
}

/// Prints `error` as a report, if a program waits for one on standard output.
fn print_for_programs(error: &Error, out: &mut Output) -> io::Result<()> {
    if format_is("json") {
        json::print_error(error, out)?;
    } else if format_is("junit") {
        check::print_junit_error(error, out)?;
    }
    out.flush()
}

/// Whether the arguments ask for the format `name`. They need not parse.
fn format_is(name: &str) -> bool {
    let args: Vec<OsString> = std::env::args_os().collect();
    let joined = OsString::from(format!("--format={name}"));
    args.contains(&joined) || args.windows(2).any(|pair| pair == ["--format", name])
}
