//! The command line: one file a command.

mod args;
mod check;
mod explain;
mod explore;
mod input;
mod json;
mod junit;
mod output;
mod reduce;
mod steps;

use std::io::{self, Write};
use std::process::ExitCode;

use args::{Cli, Command};
use clap::{CommandFactory, Parser};
use output::Stop;

/// How a command that met no error ends, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Holds = 0,
    Fails = 1,
    Error = 2,
}

/// Runs the program on the process's arguments.
pub fn run() -> ExitCode {
    let cli = Cli::parse();
    output::install_panic_report();
    if let Some(threads) = cli.threads {
        // This fails only if a pool exists already, or if threads cannot start, and then the default is all we have.
        let _ = rayon::ThreadPoolBuilder::new()
            .num_threads(threads.into())
            .build_global();
    }
    let mut out = output::Output::new();
    let outcome = match cli.command {
        None => explore::run(cli.explore),
        Some(Command::Check(args)) => check::run(&args, &mut out),
        Some(Command::Explain(args)) => explain::run(&args, &mut out),
        Some(Command::Steps(args)) => steps::run(&args, &mut out),
        Some(Command::Reduce(args)) => reduce::run(&args, &mut out),
        Some(Command::Completions { shell }) => {
            clap_complete::generate(shell, &mut Cli::command(), "pathfold", &mut out);
            Ok(Status::Holds)
        }
        Some(Command::Man) => manual(&mut out).map(|()| Status::Holds).map_err(Stop::from),
    };
    let status = outcome
        .and_then(|status| Ok(out.flush().map(|()| status)?))
        .unwrap_or_else(|stop| {
            output::report(&stop);
            Status::Error
        });
    ExitCode::from(status as u8)
}

/// One page, with a section for each command's options.
fn manual(out: &mut dyn Write) -> io::Result<()> {
    let mut top = Cli::command().disable_help_subcommand(true);
    top.build();
    let page = clap_mangen::Man::new(top.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    page.render_description_section(out)?;
    page.render_options_section(out)?;
    for command in top.get_subcommands() {
        let (page, mut section) = (clap_mangen::Man::new(command.clone()), Vec::new());
        page.render_synopsis_section(&mut section)?;
        page.render_description_section(&mut section)?;
        page.render_options_section(&mut section)?;
        let section = String::from_utf8_lossy(&section).replace(".SH", ".SS");
        write!(
            out,
            ".SH \"PATHFOLD {}\"\n{section}",
            command.get_name().to_uppercase()
        )?;
    }
    writeln!(
        out,
        ".SH EXAMPLES\n.nf\n{}\n.fi",
        args::EXAMPLES
            .trim_start_matches("Examples:\n")
            .replace('-', r"\-")
    )
}
