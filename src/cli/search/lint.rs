//! `pathfold lint`.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::args;
use crate::cli::args::PlainFormat;
use crate::cli::output::{self, Output, Tone};
use crate::cli::status::{Status, Stop};
use crate::cli::{input, json};
use crate::formula::Requirement;
use crate::search::{self, Lint};
use crate::text::{counted, printable};

/// A finding shows the formulas of no more requirements than this.
const FORMULAS_SHOWN: usize = 6;
/// The undecided questions that a text report names. Its last line counts them all.
const UNDECIDED_SHOWN: usize = 10;

pub fn run(args: &args::LintArgs, out: &mut Output) -> Result<Status, Stop> {
    let spec = input::spec(&args.subject.spec_args())?;
    let options = args.search.options().for_spec(&spec)?;
    let requirements = spec.requirements;
    let lint = output::with_progress(|progress| search::lint(&requirements, &options, progress))?;
    super::print_notes(lint.extent, lint.undecided.first().map(|open| open.why));
    match args.search.format {
        PlainFormat::Text => print_text(&lint, &requirements, out)?,
        PlainFormat::Json => print_json(&lint, &requirements, out)?,
    }
    Ok(if !lint.findings.is_empty() {
        Status::Fails
    } else if !lint.undecided.is_empty() {
        Status::Error
    } else {
        Status::Holds
    })
}

fn print_text(lint: &Lint, requirements: &[Requirement], out: &mut Output) -> io::Result<()> {
    for finding in &lint.findings {
        let word = out.paint(Tone::Bad, finding.kind.word());
        writeln!(out, "{word}: {}", printable(&finding.text(requirements)))?;
        for &index in finding.requirements.iter().take(FORMULAS_SHOWN) {
            let Requirement { name, formula, .. } = &requirements[index];
            let formula = output::formula_line(formula);
            match name {
                Some(name) => out.line(2, &format!("{name}: {formula}"))?,
                None => out.line(2, &formula)?,
            }
        }
    }
    for open in lint.undecided.iter().take(UNDECIDED_SHOWN) {
        let word = out.paint(Tone::Doubtful, "undecided");
        writeln!(out, "{word}: {}", printable(&open.text(requirements)))?;
    }
    let findings = counted(lint.findings.len(), "finding");
    write!(
        out,
        "{findings} in {}",
        counted(requirements.len(), "requirement")
    )?;
    if !lint.undecided.is_empty() {
        write!(
            out,
            "; {} undecided",
            counted(lint.undecided.len(), "question")
        )?;
    }
    writeln!(out)
}

fn print_json(lint: &Lint, requirements: &[Requirement], out: &mut Output) -> io::Result<()> {
    let names = |indices: &[usize]| -> Value {
        let names = indices
            .iter()
            .map(|&index| requirements[index].name.as_deref());
        names.collect()
    };
    let mut findings = Vec::new();
    for finding in &lint.findings {
        findings.push(json!({
            "kind": finding.kind.word(),
            "names": names(&finding.requirements),
            "text": finding.text(requirements),
            "length": finding.extent.length,
        }));
    }
    let mut undecided = Vec::new();
    for open in &lint.undecided {
        undecided.push(json!({
            "kind": open.kind.word(),
            "names": names(open.requirement.as_slice()),
            "text": open.text(requirements),
        }));
    }
    json::print(out, &json!({"findings": findings, "undecided": undecided}))
}
