//! `check` as text.

use std::io::{self, Write};

use super::margin::{self, MarginReport};
use super::report::{Finding, Report};
use crate::cli::json::{ChangesJson, Text};
use crate::cli::output::{self, Output, Tone};
use crate::text::{counted, printable, quoted};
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
    let mut details = extent(finding);
    if !finding.outcome.settled {
        details += "; open: a longer trace could change this";
    }
    writeln!(out, "{} {word} ({details})", printable(&subject))?;

    out.line(2, &output::formula_line(&finding.requirement.formula))?;
    for places in &finding.places {
        out.line(2, places)?;
    }
    if let Some(reason) = &finding.reason {
        match case_name(finding) {
            Some(case) if finding.cases.is_some() => {
                out.line(2, &format!("why, in {case}: {reason}"))?
            }
            _ => out.line(2, &format!("why: {reason}"))?,
        }
    }
    for line in finding.margin.iter().flat_map(MarginReport::lines) {
        out.line(2, &line)?;
    }
    if let Some(values) = &finding.values {
        writeln!(out, "  values: {values}")?;
    }
    if let Some(ChangesJson(changes)) = &finding.changes {
        for turn in changes.turns() {
            writeln!(
                out,
                "  {} from t={}",
                turn.value,
                changes.scale.label(turn.time)
            )?;
        }
    }
    if let Some(margins) = finding.margin.as_ref().and_then(MarginReport::by_row) {
        writeln!(out, "  margins: {}", margin::numerals(margins))?;
    }
    for item in finding.cases.iter().flat_map(|cases| &cases.items) {
        if let Some(Text(values)) = &item.values {
            let key = quoted(&item.key.join(","));
            writeln!(out, "  values in case {key}: {values}")?;
            if let Some(margins) = &item.margins {
                let margins = margin::numerals(margins);
                writeln!(out, "  margins in case {key}: {margins}")?;
            }
        }
    }
    Ok(())
}

/// What was checked: the cases, or the positions and where they were judged.
fn extent(finding: &Finding<'_>) -> String {
    if let Some(cases) = &finding.cases {
        return cases.counts.to_string();
    }
    let mut extent = match &finding.tick {
        Some(_) => counted(finding.positions, "row") + ", held",
        None => counted(finding.positions, "position"),
    };
    if let Some(case) = case_name(finding) {
        extent = format!("{case}, {extent}");
    }
    if let Some(time) = finding.judged {
        extent += &format!(", judged at {time}");
    } else if finding.tick.is_none() && finding.position != Position::FIRST {
        extent += &format!(", judged at {}", finding.position);
    }
    extent
}

fn case_name(finding: &Finding<'_>) -> Option<String> {
    let key = finding.case.as_ref()?.join(",");
    Some(format!("case {}", quoted(&key)))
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

/// Of several traces, those with the least margins, if margins were asked for.
pub fn print_closest(reports: &[Report<'_>], out: &mut Output) -> io::Result<()> {
    let lines = margin::closest_traces(reports);
    if reports.len() < 2 || lines.is_empty() {
        return Ok(());
    }
    writeln!(out, "closest, from the least margin up:")?;
    for line in lines {
        out.line(2, &line)?;
    }
    Ok(())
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
