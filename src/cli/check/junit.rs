//! `check --format junit`: a suite for each trace, and a test for each requirement.

use std::io::{self, Write};

use super::margin::MarginReport;
use super::report::{Failure, Finding, Report};
use crate::cli::json::MarginJson;
use crate::cli::output;
use crate::text::{quoted, xml};

struct TestCase<'a> {
    name: String,
    /// `None` if it passed.
    fault: Option<Fault>,
    /// The notes and warnings, a line each.
    notices: Vec<String>,
    margin: Option<&'a MarginReport>,
}

/// Why a test did not pass.
struct Fault {
    kind: FaultKind,
    message: String,
    lines: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
enum FaultKind {
    Failure,
    Skipped,
    Error,
}

impl FaultKind {
    fn tag(self) -> &'static str {
        match self {
            Self::Failure => "failure",
            Self::Skipped => "skipped",
            Self::Error => "error",
        }
    }
}

/// With `settled_only`, an open failure is a skipped test.
pub fn print(reports: &[Report<'_>], settled_only: bool, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<testsuites name="pathfold">"#)?;
    for report in reports {
        print_suite(report, settled_only, out)?;
    }
    writeln!(out, "</testsuites>")
}

fn print_suite(report: &Report<'_>, settled_only: bool, out: &mut impl Write) -> io::Result<()> {
    let checked = report
        .findings
        .iter()
        .map(|finding| checked_test(finding, settled_only));
    let tests: Vec<TestCase<'_>> = checked
        .chain(report.failures.iter().map(unchecked_test))
        .collect();
    let count = |kind: FaultKind| {
        let faults = tests.iter().filter_map(|test| test.fault.as_ref());
        faults.filter(|fault| fault.kind == kind).count()
    };
    let trace = xml(&report.trace);
    write!(
        out,
        r#"  <testsuite name="{trace}" tests="{}""#,
        tests.len()
    )?;
    write!(out, r#" failures="{}""#, count(FaultKind::Failure))?;
    write!(out, r#" errors="{}""#, count(FaultKind::Error))?;
    write!(out, r#" skipped="{}""#, count(FaultKind::Skipped))?;
    writeln!(out, r#" time="{:.3}">"#, report.time.as_secs_f64())?;
    for test in &tests {
        let name = xml(&test.name);
        write!(out, r#"    <testcase classname="{trace}" name="{name}">"#)?;
        if let Some(margin) = test.margin {
            let value = MarginJson(margin.to_f64());
            write!(
                out,
                r#"<properties><property name="margin" value="{value}"/></properties>"#
            )?;
        }
        if let Some(fault) = &test.fault {
            let tag = fault.kind.tag();
            let message = xml(&fault.message);
            let body = xml_lines(&fault.lines);
            write!(out, r#"<{tag} message="{message}">{body}</{tag}>"#)?;
        }
        if let Some(margin) = test.margin {
            write!(
                out,
                "<system-out>{}</system-out>",
                xml_lines(&margin.lines())
            )?;
        }
        if !test.notices.is_empty() {
            write!(out, "<system-err>{}</system-err>", xml_lines(&test.notices))?;
        }
        writeln!(out, "</testcase>")?;
    }
    writeln!(out, "  </testsuite>")
}

fn checked_test<'a>(finding: &'a Finding<'_>, settled_only: bool) -> TestCase<'a> {
    let formula = output::formula_line(&finding.requirement.formula);
    let word = finding.outcome.word();
    let kind = if settled_only && !finding.outcome.settled {
        FaultKind::Skipped
    } else {
        FaultKind::Failure
    };
    let mut lines = vec![format!("{formula} {word}")];
    lines.extend(finding.cases.as_ref().map(|cases| cases.counts.to_string()));
    lines.extend_from_slice(&finding.places);
    let mut message = finding.reason.as_deref().unwrap_or(word).to_owned();
    if let Some(key) = &finding.case {
        message = format!("in case {}: {message}", quoted(&key.join(",")));
    }
    TestCase {
        name: finding.requirement.name.clone().unwrap_or(formula),
        fault: (!finding.outcome.holds).then_some(Fault {
            kind,
            message,
            lines,
        }),
        margin: finding.margin.as_ref(),
        notices: finding.notices.iter().map(ToString::to_string).collect(),
    }
}

fn unchecked_test<'a>(failure: &Failure<'_>) -> TestCase<'a> {
    let fault = Fault {
        kind: FaultKind::Error,
        message: failure.error.message().to_owned(),
        lines: failure
            .error
            .to_string()
            .lines()
            .map(String::from)
            .collect(),
    };
    TestCase {
        name: failure.name.unwrap_or("reading").to_owned(),
        fault: Some(fault),
        notices: Vec::new(),
        margin: None,
    }
}

fn xml_lines(lines: &[String]) -> String {
    let escaped: Vec<String> = lines.iter().map(|line| xml(line)).collect();
    escaped.join("\n")
}
