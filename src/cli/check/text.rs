//! `check` as text.

use std::io::{self, Write};

use super::report::{Finding, Report};
use crate::cli::output::{self, Output, Tone};
use crate::text::{counted, printable};
use crate::time::Position;

pub fn print_findings(report: &Report<'_>, out: &mut Output) -> io::Result<()> {
    for finding in &report.findings {
        print_finding(&report.trace, finding, out)?;
    }
    Ok(())
}

fn print_finding(trace: &str, finding: &Finding<'_>, out: &mut Output) -> io::Result<()> {
    let subject = output::subject(trace, finding.requirement.name.as_deref());
    let word = out.paint(Tone::of(finding.outcome), finding.outcome.word());
    let mut details = counted(finding.positions, "position");
    if finding.position != Position::FIRST {
        details += &format!(", judged at {}", finding.position);
    }
    if !finding.outcome.settled {
        details += "; open: a longer trace could change this";
    }
    writeln!(out, "{} {word} ({details})", printable(&subject))?;

    out.line(2, &output::formula_line(&finding.requirement.formula))?;
    for places in &finding.places {
        out.line(2, places)?;
    }
    if let Some(reason) = &finding.reason {
        out.line(2, &format!("why: {reason}"))?;
    }
    if let Some(values) = &finding.values {
        writeln!(out, "  values: {values}")?;
    }
    Ok(())
}

/// How many of some things hold.
struct Tally {
    noun: &'static str,
    total: usize,
    holding: usize,
    unchecked: usize,
}

impl Tally {
    fn of_requirements(report: &Report<'_>) -> Self {
        let holding = report
            .findings
            .iter()
            .filter(|finding| finding.outcome.holds);
        Self {
            noun: "requirement",
            total: report.findings.len() + report.failures.len(),
            holding: holding.count(),
            unchecked: report.failures.len(),
        }
    }

    fn of_traces(reports: &[Report<'_>]) -> Self {
        let unchecked = reports.iter().filter(|report| !report.failures.is_empty());
        Self {
            noun: "trace",
            total: reports.len(),
            holding: reports.iter().filter(|report| report.holds()).count(),
            unchecked: unchecked.count(),
        }
    }
}

/// The last line, if there is more than one thing to count.
pub fn print_tally(reports: &[Report<'_>], out: &mut Output) -> io::Result<()> {
    let tally = match reports {
        [only] => Tally::of_requirements(only),
        all => Tally::of_traces(all),
    };
    if tally.total < 2 {
        return Ok(());
    }
    write!(
        out,
        "{} of {} hold",
        tally.holding,
        counted(tally.total, tally.noun)
    )?;
    if tally.unchecked > 0 {
        write!(out, "; {} could not be checked", tally.unchecked)?;
    }
    writeln!(out)
}
