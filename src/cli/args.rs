//! The arguments.

use std::path::PathBuf;

use clap::{ArgGroup, Args, Parser, Subcommand, ValueEnum, ValueHint};

use super::read_args::ReadArgs;
use crate::engine::{At, Engine};

pub const EXAMPLES: &str = "Examples:
  pathfold                                    explore the lessons and examples
  pathfold bus.csv                            open a trace, and write a formula for it
  pathfold bus.csv -f 'G (req -> F[0,3] ack)' open it with a formula; press w for why
  pathfold -f 'G (req -> F[0,3] ack)'         see traces on which a formula holds and fails
  pathfold check runs/*.csv -s bus.mtl        check many traces against a spec file
  pathfold explain cpu.vcd --clock clk -f 'G (valid -> X ready)'
  pathfold steps bus.csv -f 'p U X q' --format svg > rounds.svg

Formulas:
  ! & | xor -> <->     not, and, or, xor, implies, iff
  X F G U R W M        next, eventually, always, until, release, weak until, strong release
  Y O H S T            previous, once, historically, since, trigger
  F[0,300ms] speed > 5 an interval bounds the time; a comparison is an atom

Exit status: 0 if everything holds, 1 if not, 2 on an error.";

const CHECK_EXAMPLES: &str = "Examples:
  pathfold check bus.csv -f 'G (req -> F[0,3] ack)'
  pathfold check runs/*.csv -s bus.mtl --settled-only --format junit > report.xml";

const EXPLAIN_EXAMPLES: &str = "Examples:
  pathfold explain bus.csv -s bus.mtl --name answered
  pathfold explain bus.csv -f 'req -> F[0,3] ack' --at 7";

const STEPS_EXAMPLES: &str = "Examples:
  pathfold steps bus.csv -f 'req U X ack'
  pathfold steps bus.csv -f 'req U X ack' --round 1 --format tikz > round.tex";

const REDUCE_EXAMPLES: &str = "Example:
  pathfold reduce circuit.json --out out && pathfold out/trace.csv -s out/formula.mtl";

/// Explore temporal logic on a trace: see why it fails, and step through tree contraction.
///
/// Without a command, pathfold opens its explorer in the terminal; press ? there for the keys. A trace is CSV,
/// TSV, JSON, a log, XES, VCD, FST or GHW. A formula is LTL or MTL with past, and is judged at position 1,
/// so a rule for all positions needs a G around it.
#[derive(Parser)]
#[command(name = "pathfold", version, after_help = EXAMPLES)]
#[command(args_conflicts_with_subcommands = true, max_term_width = 100)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub explore: Explore,
    /// Use this many threads [default: one a core]
    #[arg(long, global = true, value_name = "N", help_heading = "Resources")]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Say whether each requirement holds on each trace
    #[command(after_help = CHECK_EXAMPLES)]
    Check(Check),
    /// Say why a formula holds or fails, and what would repair it
    #[command(after_help = EXPLAIN_EXAMPLES)]
    Explain(Explain),
    #[command(flatten)]
    Search(super::search::SearchCommand),
    /// List the rounds of tree contraction, or draw them
    #[command(after_help = STEPS_EXAMPLES)]
    Steps(Steps),
    /// Turn a layered circuit into a trace and a formula
    #[command(after_help = REDUCE_EXAMPLES)]
    Reduce(Reduce),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the manual page, in roff
    Man,
}

#[derive(Args)]
pub struct Explore {
    /// A trace, - for standard input, or a circuit file
    #[arg(value_hint = ValueHint::FilePath)]
    pub trace: Option<PathBuf>,
    #[command(flatten)]
    pub spec: SpecArgs,
    #[command(flatten)]
    pub contraction: ContractionArgs,
    /// Judge at this position, from 1; last suits formulas that look back
    #[arg(long, value_name = "POSITION|last", default_value = "1", value_parser = parse_at)]
    pub at: At,
    /// Draw with ASCII only, for plain fonts
    #[arg(long)]
    pub ascii: bool,
    #[command(flatten, next_help_heading = "Generating examples")]
    pub limits: super::search::Limits,
    #[command(flatten)]
    pub read: ReadArgs,
}

fn needs_spec() -> ArgGroup {
    ArgGroup::new("requirement")
        .args(["formula", "spec"])
        .required(true)
}

#[derive(Args)]
#[command(group = needs_spec())]
pub struct Check {
    /// The traces; - is standard input
    #[arg(required = true, value_name = "TRACE", value_hint = ValueHint::FilePath)]
    pub traces: Vec<PathBuf>,
    #[command(flatten)]
    pub spec: SpecArgs,
    /// The algorithm; auto is direct
    #[arg(long, default_value = "auto")]
    pub engine: EngineName,
    /// Judge at this position, from 1; last suits formulas that look back
    #[arg(long, value_name = "POSITION|last", default_value = "1", value_parser = parse_at)]
    pub at: At,
    /// Also print the truth value at every position
    #[arg(long)]
    pub values: bool,
    /// Also say by how much each requirement holds or fails, and where it comes closest
    #[arg(long)]
    pub margin: bool,
    /// Exit with 1 only for settled failures, which more rows could not undo
    #[arg(long)]
    pub settled_only: bool,
    /// The form of the output
    #[arg(long, default_value = "text")]
    pub format: CheckFormat,
    #[command(flatten)]
    pub read: ReadArgs,
}

#[derive(Args)]
#[command(group = needs_spec())]
pub struct Explain {
    /// The trace; - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub trace: PathBuf,
    #[command(flatten)]
    pub spec: SpecArgs,
    /// The position to explain, from 1. For G, this picks the nearest violation from there on
    #[arg(long, value_name = "POSITION|last", default_value = "1", value_parser = parse_at)]
    pub at: At,
    /// Exit with 1 only for a settled failure, which more rows could not undo
    #[arg(long)]
    pub settled_only: bool,
    /// The form of the output
    #[arg(long, default_value = "text")]
    pub format: PlainFormat,
    #[command(flatten)]
    pub read: ReadArgs,
}

#[derive(Args)]
#[command(group = needs_spec())]
pub struct Steps {
    /// The trace; - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub trace: PathBuf,
    #[command(flatten)]
    pub spec: SpecArgs,
    #[command(flatten)]
    pub contraction: ContractionArgs,
    /// Show only this round; 0 is the tree at the start
    #[arg(long, value_name = "N")]
    pub round: Option<usize>,
    /// In JSON, also list every window of a transducer and the table of a monotone function
    #[arg(long)]
    pub tables: bool,
    /// The form of the output
    #[arg(long, default_value = "text")]
    pub format: StepsFormat,
    #[command(flatten)]
    pub read: ReadArgs,
}

#[derive(Args)]
pub struct Reduce {
    /// A JSON file of layers of gates
    #[arg(value_hint = ValueHint::FilePath)]
    pub circuit: PathBuf,
    /// Write trace.csv and formula.mtl into this folder
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub out: Option<PathBuf>,
    /// The form of the output
    #[arg(long, default_value = "text")]
    pub format: PlainFormat,
}

#[derive(Args)]
pub struct SpecArgs {
    /// The formula
    #[arg(
        short,
        long,
        value_name = "TEXT",
        conflicts_with = "spec",
        allow_hyphen_values = true
    )]
    pub formula: Option<String>,
    /// A file with one formula, or with named requirements
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub spec: Option<PathBuf>,
    /// Take only this requirement of the spec
    #[arg(long)]
    pub name: Option<String>,
}

#[derive(Args)]
pub struct ContractionArgs {
    /// The kind of contraction; auto is unary where that applies
    #[arg(long, default_value = "auto")]
    pub engine: ContractionName,
    /// Contract the negation normal form
    #[arg(long)]
    pub nnf: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum EngineName {
    Auto,
    Direct,
    Contraction,
    Unary,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum ContractionName {
    Auto,
    Contraction,
    Unary,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum PlainFormat {
    Text,
    Json,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum CheckFormat {
    Text,
    Json,
    Junit,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum StepsFormat {
    Text,
    Json,
    Dot,
    Tikz,
    Svg,
}

impl From<EngineName> for Engine {
    fn from(name: EngineName) -> Self {
        match name {
            EngineName::Auto => Self::Auto,
            EngineName::Direct => Self::Direct,
            EngineName::Contraction => Self::Contraction,
            EngineName::Unary => Self::Unary,
        }
    }
}

impl From<ContractionName> for Engine {
    fn from(name: ContractionName) -> Self {
        match name {
            ContractionName::Auto => Self::Auto,
            ContractionName::Contraction => Self::Contraction,
            ContractionName::Unary => Self::Unary,
        }
    }
}

fn parse_at(text: &str) -> Result<At, &'static str> {
    if text.eq_ignore_ascii_case("last") {
        return Ok(At::Last);
    }
    let number = text
        .parse()
        .map_err(|_| "expected a position, counted from 1, or `last`")?;
    Ok(At::Position(number))
}
