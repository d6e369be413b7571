//! What `check --margin` tells.

use serde::Serialize;

use super::report::{Finding, Report};
use crate::cli::json::{self, ClosenessJson, MarginJson};
use crate::cli::output;
use crate::engine::Problem;
use crate::engine::margin::{self, Margin};
use crate::error::Result;
use crate::explain::{CaseMargins, CaseVerdicts, Closeness};
use crate::progress::Progress;
use crate::text::quoted;
use crate::time::Position;

/// The cases or traces that a list of the closest names.
const CLOSEST_SHOWN: usize = 5;

/// The margin of one requirement on one trace. Among cases it is the least.
pub struct MarginReport {
    closeness: Closeness,
    /// The key of the case that has it, if all cases were checked.
    case: Option<Vec<String>>,
    /// One for each row, if values were asked for.
    by_row: Option<Vec<MarginJson>>,
    /// The cases with the least finite margins, the least first.
    closest: Vec<CloseCase>,
}

#[derive(Serialize)]
struct CloseCase {
    key: Vec<String>,
    #[serde(flatten)]
    json: ClosenessJson,
    #[serde(skip)]
    closeness: Closeness,
}

/// The keys that a margin adds to a result.
#[derive(Serialize)]
pub struct MarginReportJson<'a> {
    #[serde(flatten)]
    closeness: ClosenessJson,
    #[serde(skip_serializing_if = "Option::is_none")]
    closest_cases: Option<&'a [CloseCase]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    margins: Option<&'a [MarginJson]>,
}

impl MarginReport {
    /// For a requirement that `holds` at `position`, or does not.
    pub fn new(
        problem: &Problem,
        position: Position,
        holds: bool,
        progress: &Progress,
    ) -> Result<Self> {
        let root = problem.formula.root();
        Ok(Self {
            closeness: Closeness::find(problem, root, position, holds, progress)?,
            case: None,
            by_row: None,
            closest: Vec::new(),
        })
    }

    /// Adds the margin at each row.
    pub fn add_rows(&mut self, problem: &Problem, progress: &Progress) -> Result<()> {
        let margins = margin::by_row(problem, problem.formula.root(), progress)?;
        let number = |margin: Margin| MarginJson(self.closeness.refine(margin));
        self.by_row = Some(margins.into_iter().map(number).collect());
        Ok(())
    }

    pub fn of_cases(
        verdicts: &CaseVerdicts,
        margins: &CaseMargins,
        progress: &Progress,
    ) -> Result<Self> {
        let key = |case: usize| json::key(verdicts.problems.cases.key(case));
        let mut closest = Vec::new();
        for case in margins.least_finite(CLOSEST_SHOWN) {
            let closeness = verdicts.closeness(case, progress)?;
            closest.push(CloseCase {
                key: key(case),
                json: ClosenessJson::new(&closeness),
                closeness,
            });
        }
        let least = margins.least();
        let closeness = match closest.first() {
            Some(first) if margins.of(least).is_finite() => first.closeness.clone(),
            _ => verdicts.closeness(least, progress)?,
        };
        Ok(Self {
            closeness,
            case: Some(key(least)),
            by_row: None,
            closest,
        })
    }

    pub fn to_f64(&self) -> f64 {
        self.closeness.to_f64()
    }

    /// The margin in a sentence, which names its case unless all hold by infinity.
    pub fn sentence(&self) -> String {
        match &self.case {
            Some(key) if self.closeness.margin != Margin::TRUE => in_case(key, &self.closeness),
            _ => self.closeness.to_string(),
        }
    }

    /// The sentence, and then a line for each of the next closest cases.
    pub fn lines(&self) -> Vec<String> {
        let mut lines = vec![self.sentence()];
        for case in &self.closest {
            if Some(&case.key) != self.case.as_ref() {
                lines.push(format!("  then {}", in_case(&case.key, &case.closeness)));
            }
        }
        lines
    }

    pub fn by_row(&self) -> Option<&[MarginJson]> {
        self.by_row.as_deref()
    }

    pub fn json(&self) -> MarginReportJson<'_> {
        MarginReportJson {
            closeness: ClosenessJson::new(&self.closeness),
            closest_cases: self.case.as_ref().map(|_| &self.closest[..]),
            margins: self.by_row(),
        }
    }
}

/// `margins` with spaces between them.
pub fn numerals(margins: &[MarginJson]) -> String {
    let numerals: Vec<String> = margins.iter().map(ToString::to_string).collect();
    numerals.join(" ")
}

fn in_case(key: &[String], closeness: &Closeness) -> String {
    format!("case {} {closeness}", quoted(&key.join(",")))
}

/// A requirement's margin on one of several traces.
struct TraceMargin<'a> {
    trace: &'a str,
    finding: &'a Finding<'a>,
    margin: &'a MarginReport,
}

/// For each requirement, the traces on which it has the least finite margins.
///
/// Requirements are kept apart, since their margins need not have the same unit.
pub fn closest_traces(reports: &[Report<'_>]) -> Vec<String> {
    let mut all = Vec::new();
    for report in reports {
        for finding in &report.findings {
            if let Some(margin) = &finding.margin
                && margin.closeness.margin.is_finite()
            {
                let trace = &report.trace;
                all.push(TraceMargin {
                    trace,
                    finding,
                    margin,
                });
            }
        }
    }
    let requirement = |each: &TraceMargin<'_>| each.finding.requirement.formula.requirement;
    all.sort_by_key(|each| (requirement(each), each.margin.closeness.margin));

    let mut lines = Vec::new();
    for group in all.chunk_by(|one, other| requirement(one) == requirement(other)) {
        for each in group.iter().take(CLOSEST_SHOWN) {
            let subject = output::subject(each.trace, each.finding.requirement.name.as_deref());
            lines.push(format!("{subject} {}", each.margin.sentence()));
        }
    }
    lines
}
