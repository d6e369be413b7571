//! What `check` keeps of each trace until all are done. It holds nothing of a trace's bulk.

use std::sync::Arc;
use std::time::Duration;

use super::cases::{self, CasesReport};
use super::margin::MarginReport;
use crate::bits::Bits;
use crate::cli::args::{Check, CheckFormat};
use crate::cli::json::{self, ChangesJson, ViolationsJson};
use crate::cli::output::PLACES_SHOWN;
use crate::cli::status::Status;
use crate::engine::Problem;
use crate::error::{Error, Result};
use crate::explain::{CaseVerdicts, Outcome, Verdict};
use crate::formula::Requirement;
use crate::notice::Notice;
use crate::progress::Progress;
use crate::time::{Changes, Period, Position};

/// All the requirements on one trace.
pub struct Report<'a> {
    pub trace: String,
    pub findings: Vec<Finding<'a>>,
    pub failures: Vec<Failure<'a>>,
    pub time: Duration,
}

/// Something that could not be checked.
pub struct Failure<'a> {
    /// The requirement, if it has a name and the rest of the trace could be checked.
    pub name: Option<&'a str>,
    pub error: Error,
}

/// One requirement on one trace.
pub struct Finding<'a> {
    pub requirement: &'a Requirement,
    pub outcome: Outcome,
    /// The row at which it was judged.
    pub position: Position,
    /// The rows.
    pub positions: usize,
    /// Only with held values: the tick at which it was judged, unless that is the first.
    pub judged: Option<Period>,
    /// Only with held values: the length of a tick, in the unit of the timestamps.
    pub tick: Option<String>,
    /// Only with held values, and if values were asked for.
    pub changes: Option<ChangesJson>,
    /// The key of the case that the position, the violations and the reason are of.
    pub case: Option<Vec<String>>,
    /// Only if all the cases of a file were checked.
    pub cases: Option<CasesReport>,
    /// The line of the violation that the reason is about.
    pub line: Option<u64>,
    /// Only if they were asked for.
    pub values: Option<Arc<Bits>>,
    /// Only if it was asked for.
    pub margin: Option<MarginReport>,
    /// Only for a JSON report.
    pub violations: Option<ViolationsJson>,
    /// The violations' places, a line each.
    pub places: Vec<String>,
    pub reason: Option<String>,
    pub notices: Vec<Notice>,
    /// The one among `notices` that casts doubt on intervals.
    pub doubt: Option<Notice>,
}

impl Report<'_> {
    pub fn new(trace: String) -> Self {
        Self {
            trace,
            findings: Vec::new(),
            failures: Vec::new(),
            time: Duration::ZERO,
        }
    }

    pub fn status(&self, settled_only: bool) -> Status {
        if !self.failures.is_empty() {
            return Status::Error;
        }
        let statuses = self
            .findings
            .iter()
            .map(|finding| Status::of(finding.outcome, settled_only));
        statuses.max().unwrap_or(Status::Holds)
    }

    /// Whether every requirement was checked, and holds.
    pub fn holds(&self) -> bool {
        self.status(false) == Status::Holds
    }
}

impl<'a> Finding<'a> {
    /// The finding for all cases. Its details are those of the first that fails.
    pub fn of_cases(
        requirement: &'a Requirement,
        verdicts: &CaseVerdicts,
        args: &Check,
        progress: &Progress,
    ) -> Result<Self> {
        let first_failing = verdicts.outcomes.failing().next();
        let shown = verdicts.check_case(first_failing.unwrap_or(0), progress)?;
        let groups = verdicts.groups(progress)?;
        let joined = &verdicts.problems.joined;
        let mut finding = Self::new(
            requirement,
            &shown.problem,
            shown.position,
            &shown.verdict,
            args,
        );
        finding.outcome = verdicts.outcome();
        finding.positions = joined.len();
        finding.values = None;
        finding.changes = None;
        finding.places = cases::failure_lines(verdicts, &groups);
        finding.notices = joined.all_notices().cloned().collect();
        finding.notices.extend(verdicts.warnings(progress)?);
        let mut cases = CasesReport::new(verdicts, &groups, args);
        if args.margin {
            let margins = verdicts.margins(progress)?;
            finding.margin = Some(MarginReport::of_cases(verdicts, &margins, progress)?);
            cases.add_margins(verdicts, &margins, progress)?;
        }
        finding.cases = Some(cases);
        if first_failing.is_none() {
            finding.case = None;
        }
        Ok(finding)
    }

    pub fn new(
        requirement: &'a Requirement,
        problem: &Problem,
        position: Position,
        verdict: &Verdict,
        args: &Check,
    ) -> Self {
        let mut finding = Self {
            requirement,
            outcome: verdict.outcome(),
            position: problem.trace.row_of(position),
            positions: problem.trace.rows().len(),
            judged: None,
            tick: json::tick(&problem.trace),
            changes: None,
            case: json::case_key(&problem.trace),
            cases: None,
            line: verdict.violation_line(&problem.trace),
            values: args.values.then(|| problem.trace.by_row(&verdict.values)),
            margin: None,
            violations: None,
            places: Vec::new(),
            reason: verdict
                .reason
                .as_ref()
                .map(|reason| reason.sentence(problem)),
            notices: problem
                .all_notices()
                .chain(&verdict.warnings)
                .cloned()
                .collect(),
            doubt: problem.trace.doubt.clone(),
        };
        let times = problem.times();
        if times.is_held() && position != Position::FIRST {
            finding.judged = Some(times.only(times.at(position.index())));
        }
        if times.is_held() && args.values {
            finding.changes = Some(ChangesJson(Changes::of(&verdict.values, times)));
        }
        if let Some(violations) = &verdict.violations {
            finding.places = violations.places(&problem.trace, PLACES_SHOWN);
            if args.format == CheckFormat::Json {
                finding.violations = Some(ViolationsJson::new(violations, &problem.trace));
            }
        }
        finding
    }
}
