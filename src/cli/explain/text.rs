//! `explain` as text, in under forty lines.

use std::io::{self, Write};

use super::evidence;
use crate::cli::output::{self, Output, PLACES_SHOWN, Tone};
use crate::explain::{Explanation, Proof, Repairs};
use crate::text::{printable, quoted};

const PROOF_LINES: usize = 10;

pub fn print(name: Option<&str>, explanation: &Explanation, out: &mut Output) -> io::Result<()> {
    print_verdict(name, explanation, out)?;
    if let Some(closeness) = &explanation.closeness {
        out.line(2, &closeness.to_string())?;
    }
    out.heading("Why")?;
    out.line(2, &explanation.proof.sentence())?;
    print_proof(&explanation.proof, out)?;
    if !explanation.evidence.facts.is_empty() {
        out.heading("Evidence, in [brackets]")?;
        for line in evidence::table(explanation) {
            out.line(2, line.trim_end())?;
        }
    }
    let repairs = &explanation.repairs;
    if !explanation.verdict.holds {
        out.heading("Repairs")?;
        print_repairs(repairs, out)?;
    } else if !repairs.slack.is_empty() {
        out.heading("Slack, one number at a time")?;
        print_repairs(repairs, out)?;
    }
    Ok(())
}

fn print_verdict(
    name: Option<&str>,
    explanation: &Explanation,
    out: &mut Output,
) -> io::Result<()> {
    let problem = &explanation.proof.evaluated.problem;
    let outcome = explanation.verdict.outcome();
    let subject = output::subject(&problem.trace.name, name);
    let mut word = out.paint(Tone::of(outcome), outcome.word());
    if let Some(case) = problem.trace.as_case() {
        word += &format!(" in case {}", quoted(&case.key().to_string()));
    }
    let noun = if problem.times().is_held() {
        ""
    } else {
        "position "
    };
    let place = problem.trace.place(explanation.proof.root.run);
    writeln!(
        out,
        "{} {word}, judged at {noun}{place}",
        printable(&subject)
    )?;
    out.line(2, &output::formula_line(&problem.formula))?;
    if let Some(violations) = &explanation.verdict.violations {
        for line in violations.places(&problem.trace, PLACES_SHOWN) {
            out.line(2, &line)?;
        }
    }
    Ok(())
}

fn print_proof(proof: &Proof, out: &mut Output) -> io::Result<()> {
    if proof.is_smallest() {
        out.heading("Proof")?;
    } else {
        out.heading("Proof (by the nearest reasons; it may not be the smallest)")?;
    }
    for line in proof.outline(PROOF_LINES) {
        let mut statement = proof.statement(line.claim);
        if line.folded {
            statement += " …";
        }
        out.line(2 + 2 * line.depth, &statement)?;
    }
    Ok(())
}

fn print_repairs(repairs: &Repairs, out: &mut Output) -> io::Result<()> {
    for repair in repairs.found.iter().chain(&repairs.slack) {
        out.line(2, &repair.to_string())?;
    }
    for remark in &repairs.remarks {
        out.line(2, &remark.to_string())?;
    }
    Ok(())
}
