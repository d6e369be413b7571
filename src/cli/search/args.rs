//! The arguments of the commands that search.

use std::path::PathBuf;
use std::time::Duration;

use clap::{ArgGroup, Args, ValueHint};

use crate::cli::args::{PlainFormat, SpecArgs};
use crate::search::{SearchOptions, parse_step};
use crate::time::{Bound, Unit};

fn needs_spec() -> ArgGroup {
    ArgGroup::new("requirement")
        .args(["formula", "spec", "file"])
        .required(true)
}

#[derive(Args)]
#[command(group = needs_spec())]
pub struct ExamplesArgs {
    #[command(flatten)]
    pub subject: Subject,
    /// Write holds-1.csv, fails-1.csv and so on into this folder, in place of all earlier ones
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub out: Option<PathBuf>,
    #[command(flatten)]
    pub search: SearchArgs,
}

#[derive(Args)]
pub struct Compare {
    /// A formula, or with --spec the name of a requirement
    pub a: String,
    /// The formula or requirement to compare it with
    pub b: String,
    /// The file that has the two requirements
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub spec: Option<PathBuf>,
    /// Write only-a.csv (A holds, B fails) and only-b.csv into this folder, in place of earlier ones
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub out: Option<PathBuf>,
    #[command(flatten)]
    pub search: SearchArgs,
}

#[derive(Args)]
#[command(group = needs_spec())]
pub struct LintArgs {
    #[command(flatten)]
    pub subject: Subject,
    #[command(flatten)]
    pub search: SearchArgs,
}

/// The requirements to work on. With no trace to name, the spec file needs no flag.
#[derive(Args)]
pub struct Subject {
    /// The spec file, as with --spec
    #[arg(value_name = "SPEC", value_hint = ValueHint::FilePath)]
    file: Option<PathBuf>,
    #[command(flatten)]
    spec: SpecArgs,
}

impl Subject {
    pub fn spec_args(&self) -> SpecArgs {
        SpecArgs {
            formula: self.spec.formula.clone(),
            spec: self.spec.spec.clone().or(self.file.clone()),
            name: self.spec.name.clone(),
        }
    }
}

#[derive(Args)]
pub struct SearchArgs {
    #[command(flatten)]
    limits: Limits,
    /// What the bounds without a unit count, as in ms
    #[arg(long, value_name = "UNIT")]
    time_unit: Option<Unit>,
    /// The form of the output
    #[arg(long, default_value = "text")]
    pub format: PlainFormat,
}

impl SearchArgs {
    pub fn options(&self) -> SearchOptions {
        SearchOptions {
            unit: self.time_unit,
            ..self.limits.options()
        }
    }
}

// The flags that the explorer's searches share with the commands.
#[derive(Args)]
pub struct Limits {
    /// Search traces of up to this many rows [default: 24, or more for a large formula]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    length: Option<u32>,
    /// Put this much time between any two rows, as in a clocked system [default: any gaps]
    #[arg(long, value_name = "DURATION", value_parser = parse_step)]
    step: Option<Bound>,
    /// Give up after this many seconds, or a time such as 500ms
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = parse_timeout)]
    timeout: Duration,
}

impl Limits {
    pub fn options(&self) -> SearchOptions {
        SearchOptions {
            length: self.length.map(|length| length as usize),
            step: self.step,
            timeout: self.timeout,
            ..SearchOptions::default()
        }
    }
}

fn parse_timeout(text: &str) -> Result<Duration, String> {
    if text == "0" {
        return Ok(Duration::ZERO);
    }
    let duration = parse_step(text)?;
    let unit = duration.unit.unwrap_or(Unit::SECOND);
    let seconds = duration.value.checked_mul(unit.seconds());
    let seconds = seconds.and_then(|seconds| seconds.to_string().parse().ok());
    let timeout = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    Ok(timeout.unwrap_or(Duration::MAX))
}
