//! `check --format json`.

use std::io;

use serde::Serialize;

use super::cases::CasesReport;
use super::margin::{MarginReport, MarginReportJson};
use super::report::{Finding, Report};
use crate::bits::Bits;
use crate::cli::json::{self, ChangesJson, ErrorJson, Text, ViolationsJson};
use crate::cli::output::Output;
use crate::formula::Formula;
use crate::notice::Notice;

#[derive(Serialize)]
struct CheckJson<'a> {
    results: Vec<ResultJson<'a>>,
    errors: Vec<ErrorJson<'a>>,
    summary: SummaryJson,
}

#[derive(Serialize)]
struct ResultJson<'a> {
    trace: &'a str,
    name: Option<&'a str>,
    formula: Text<&'a Formula>,
    verdict: bool,
    settled: bool,
    position: usize,
    positions: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    case: Option<&'a [String]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cases: Option<&'a CasesReport>,
    line: Option<u64>,
    violations: Option<&'a ViolationsJson>,
    reason: Option<&'a str>,
    warnings: Vec<String>,
    #[serde(flatten)]
    margin: Option<MarginReportJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    values: Option<Text<&'a Bits>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    tick: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    changes: Option<&'a ChangesJson>,
}

#[derive(Serialize)]
struct SummaryJson {
    traces: usize,
    holding: usize,
}

pub fn print(reports: &[Report<'_>], out: &mut Output) -> io::Result<()> {
    let mut results = Vec::new();
    let mut errors = Vec::new();
    for report in reports {
        for finding in &report.findings {
            results.push(result(&report.trace, finding));
        }
        for failure in &report.failures {
            errors.push(ErrorJson {
                trace: Some(&report.trace),
                name: failure.name,
                message: failure.error.to_string(),
            });
        }
    }
    let summary = SummaryJson {
        traces: reports.len(),
        holding: reports.iter().filter(|report| report.holds()).count(),
    };
    json::print(
        out,
        &CheckJson {
            results,
            errors,
            summary,
        },
    )
}

fn result<'a>(trace: &'a str, finding: &'a Finding<'_>) -> ResultJson<'a> {
    let warnings = finding.notices.iter().filter(|notice| notice.is_warning());
    ResultJson {
        trace,
        name: finding.requirement.name.as_deref(),
        formula: Text(&finding.requirement.formula),
        verdict: finding.outcome.holds,
        settled: finding.outcome.settled,
        position: finding.position.number(),
        positions: finding.positions,
        case: finding.case.as_deref(),
        cases: finding.cases.as_ref(),
        line: finding.line,
        violations: finding.violations.as_ref(),
        reason: finding.reason.as_deref(),
        margin: finding.margin.as_ref().map(MarginReport::json),
        warnings: warnings.map(Notice::text).collect(),
        values: finding.values.as_deref().map(Text),
        tick: finding.tick.as_deref(),
        changes: finding.changes.as_ref(),
    }
}
