//! The commands that need no trace: `examples`, `compare` and `lint`.

mod args;
mod compare;
mod examples;
mod lint;
mod traces;

pub use args::Limits;
use clap::Subcommand;

use super::output::{self, Output};
use super::status::{Status, Stop};
use crate::search::{Extent, Undecided};

const EXAMPLES_HELP: &str = "Examples:
  pathfold examples -f 'G (req -> F[2,3] ack)'
  pathfold examples -s bus.mtl --name answered --step 1 --out examples";

const COMPARE_HELP: &str = "Examples:
  pathfold compare 'G (p -> F q)' 'G p -> F q'
  pathfold compare -s bus.mtl fast slow --out difference

Exit status: 0 if they are the same, 1 if not, 2 if that is undecided or on an error.";

const LINT_HELP: &str = "Example:
  pathfold lint -s bus.mtl

Exit status: 1 if there are findings, else 2 if something is undecided or on an error, else 0.";

#[derive(Subcommand)]
pub enum SearchCommand {
    /// Show small traces on which a spec holds, and on which it fails
    #[command(after_help = EXAMPLES_HELP)]
    Examples(args::ExamplesArgs),
    /// Say whether two formulas mean the same, or show traces that tell them apart
    #[command(after_help = COMPARE_HELP)]
    Compare(args::Compare),
    /// Find requirements that are impossible, trivial, in conflict, vacuous or redundant
    #[command(after_help = LINT_HELP)]
    Lint(args::LintArgs),
}

pub fn run(command: &SearchCommand, out: &mut Output) -> Result<Status, Stop> {
    match command {
        SearchCommand::Examples(args) => examples::run(args, out),
        SearchCommand::Compare(args) => compare::run(args, out),
        SearchCommand::Lint(args) => lint::run(args, out),
    }
}

/// Says what the search had to guess, and what may help if it did not finish.
fn print_notes(extent: Extent, undecided: Option<Undecided>) {
    if let Some(caveat) = extent.caveat() {
        output::note(&caveat);
    }
    if let Some(why) = undecided {
        output::note(why.advice());
    }
}
