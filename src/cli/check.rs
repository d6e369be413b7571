//! `pathfold check`.

use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use rayon::prelude::*;
use rustc_hash::FxHashSet;
use serde::Serialize;
use serde_json::{Value, json};

use super::args::{Check, CheckFormat};
use super::json::{self, Text};
use super::output::{self, Output, Stop, Tone};
use super::{Status, input, junit};
use crate::bits::Bits;
use crate::engine::Problem;
use crate::error::{Error, ErrorKind, Result};
use crate::explain::Verdict;
use crate::formula::{Formula, Requirement};
use crate::notice::Notice;
use crate::progress::Progress;
use crate::text::{counted, printable};

/// Traces that are checked together before their results are printed.
const BATCH: usize = 512;

/// One requirement on one trace, without the trace's bulk.
pub struct Finding<'a> {
    pub requirement: &'a Requirement,
    pub holds: bool,
    pub settled: bool,
    pub word: &'static str,
    tone: Tone,
    positions: usize,
    values: Option<Arc<Bits>>,
    violations: Value,
    /// The violations' places, a line each.
    pub places: Vec<String>,
    pub reason: Option<String>,
    notices: Vec<Notice>,
    doubt: Option<Notice>,
}

pub struct Report<'a> {
    pub trace: String,
    pub findings: Vec<Finding<'a>>,
    /// With the requirement's name, if only that one could not be checked.
    pub errors: Vec<(Option<&'a str>, Error)>,
    pub time: Duration,
}

impl Report<'_> {
    fn status(&self, settled_only: bool) -> Status {
        match self
            .findings
            .iter()
            .any(|finding| !finding.holds && (finding.settled || !settled_only))
        {
            _ if !self.errors.is_empty() => Status::Error,
            true => Status::Fails,
            false => Status::Holds,
        }
    }
}

pub fn run(args: &Check, out: &mut Output) -> Result<Status, Stop> {
    let requirements = input::requirements(&args.spec)?;
    if args
        .traces
        .iter()
        .filter(|path| *path == Path::new(input::STDIN))
        .count()
        > 1
    {
        return Err(Error::new(
            ErrorKind::Io,
            "standard input can be read only once, but - is given twice",
        )
        .into());
    }
    let (mut reports, mut told) = (Vec::new(), FxHashSet::default());
    for batch in args.traces.chunks(BATCH) {
        let checked: Vec<Report<'_>> = output::with_progress(|progress| match &args.traces[..] {
            [only] => vec![check(only, &requirements, args, progress)],
            all => {
                progress.begin("checking", all.len() as u64);
                let _ = progress.advance(reports.len() as u64);
                let each = batch
                    .par_iter()
                    .map(|path| check(path, &requirements, args, &Progress::default()));
                each.inspect(|_| drop(progress.advance(1))).collect()
            }
        });
        for report in &checked {
            if args.format == CheckFormat::Text {
                report
                    .findings
                    .iter()
                    .try_for_each(|finding| print_text(&report.trace, finding, out))?;
            }
            tell(report, args.traces.len() > 1, &mut told, out)?;
        }
        reports.extend(checked);
    }
    match args.format {
        CheckFormat::Text => print_tally(&reports, out)?,
        CheckFormat::Json => print_json(&reports, out)?,
        CheckFormat::Junit => junit::print(&reports, args.settled_only, out)?,
    }
    Ok(reports
        .iter()
        .map(|report| report.status(args.settled_only))
        .max()
        .unwrap_or(Status::Holds))
}

fn check<'a>(
    path: &Path,
    requirements: &'a [Requirement],
    args: &Check,
    progress: &Progress,
) -> Report<'a> {
    let start = Instant::now();
    let mut report = Report {
        trace: path.display().to_string(),
        findings: vec![],
        errors: vec![],
        time: Duration::ZERO,
    };
    // One reading serves all requirements. If one of them does not fit the trace, each is read by itself.
    let loader = input::loader(path, &args.read).and_then(|loader| {
        let formulas: Vec<&Formula> = requirements
            .iter()
            .map(|requirement| &*requirement.formula)
            .collect();
        let together = formulas.len() > 1 && !loader.follows_signals()?;
        let failure = together
            .then(|| loader.trace(&formulas, &[], progress).err())
            .flatten();
        failure
            .filter(|error| error.kind() != ErrorKind::Formula)
            .map_or(Ok(loader), Err)
    });
    match loader {
        Err(error) => report.errors.push((None, error)),
        Ok(loader) => {
            for requirement in requirements {
                let trace = loader.trace(&[&requirement.formula], &[], progress);
                let problem =
                    trace.and_then(|trace| Problem::new(requirement.formula.clone(), trace));
                match problem
                    .and_then(|problem| find(requirement, &Arc::new(problem), args, progress))
                {
                    Ok(finding) => report.findings.push(finding),
                    Err(error) => report.errors.push((requirement.name.as_deref(), error)),
                }
            }
        }
    }
    Report {
        time: start.elapsed(),
        ..report
    }
}

fn find<'a>(
    requirement: &'a Requirement,
    problem: &Arc<Problem>,
    args: &Check,
    progress: &Progress,
) -> Result<Finding<'a>> {
    let verdict = Verdict::check(
        problem,
        args.engine.engine(),
        crate::time::Position::FIRST,
        progress,
    )?;
    let violations = verdict.violations.as_ref();
    Ok(Finding {
        requirement,
        holds: verdict.holds,
        settled: verdict.settled,
        word: verdict.word(),
        tone: Tone::of(&verdict),
        positions: problem.len(),
        values: args.values.then(|| verdict.values.clone()),
        violations: json::violations(violations.filter(|_| args.format == CheckFormat::Json)),
        places: violations
            .map(|violations| violations.places(problem.times(), 3))
            .unwrap_or_default(),
        notices: [
            &problem.trace.notices[..],
            &problem.notices,
            &verdict.warnings,
        ]
        .concat(),
        doubt: problem.trace.doubt.clone(),
        reason: verdict.reason.map(|reason| reason.sentence(problem)),
    })
}

/// Prints a report's errors and notices. A notice that would be the same for every trace comes once.
fn tell(
    report: &Report<'_>,
    several: bool,
    told: &mut FxHashSet<Notice>,
    out: &mut Output,
) -> io::Result<()> {
    for finding in &report.findings {
        for notice in &finding.notices {
            let of_formula = finding.requirement.formula.warnings.contains(notice)
                || finding.doubt.as_ref() == Some(notice);
            let is_note = !notice.is_warning();
            if !(is_note || of_formula) || told.insert(notice.clone()) {
                let trace = Some(&*report.trace).filter(|_| several && !of_formula);
                let subject: Vec<&str> = trace
                    .into_iter()
                    .chain(finding.requirement.name.as_deref().filter(|_| !is_note))
                    .collect();
                out.flush()?;
                output::notify(
                    notice,
                    Some(&*subject.join(": ")).filter(|subject| !subject.is_empty()),
                );
            }
        }
    }
    for (index, (_, error)) in report.errors.iter().enumerate() {
        if index == 0 || report.errors[index - 1].1 != *error {
            out.flush()?;
            output::report(error);
        }
    }
    Ok(())
}

fn print_text(trace: &str, finding: &Finding<'_>, out: &mut Output) -> io::Result<()> {
    let Requirement { name, formula, .. } = finding.requirement;
    let name = name
        .as_ref()
        .map(|name| format!("{} ", printable(name)))
        .unwrap_or_default();
    let open = if finding.settled {
        ""
    } else {
        "; open: a longer trace could change this"
    };
    let (word, positions) = (
        out.paint(finding.tone, finding.word),
        counted(finding.positions, "position"),
    );
    writeln!(
        out,
        "{}: {name}{word} ({positions}{open})",
        printable(trace)
    )?;
    out.line(2, &formula.brief(formula.root(), 200))?;
    finding
        .places
        .iter()
        .try_for_each(|places| out.line(2, places))?;
    finding
        .reason
        .iter()
        .try_for_each(|reason| out.line(2, &format!("why: {reason}")))?;
    finding
        .values
        .iter()
        .try_for_each(|values| writeln!(out, "  values: {values}"))
}

fn print_tally(reports: &[Report<'_>], out: &mut Output) -> io::Result<()> {
    let findings = || reports.iter().flat_map(|report| &report.findings);
    let (noun, total, holding, errors) = match reports {
        [only] => (
            "requirement",
            only.findings.len() + only.errors.len(),
            findings().filter(|f| f.holds).count(),
            only.errors.len(),
        ),
        all => {
            let count = |status| {
                all.iter()
                    .filter(|report| report.status(false) == status)
                    .count()
            };
            (
                "trace",
                all.len(),
                count(Status::Holds),
                count(Status::Error),
            )
        }
    };
    let unchecked = if errors > 0 {
        format!("; {errors} could not be checked")
    } else {
        String::new()
    };
    if total > 1 {
        writeln!(out, "{holding} of {} hold{unchecked}", counted(total, noun))
    } else {
        Ok(())
    }
}

fn print_json(reports: &[Report<'_>], out: &mut Output) -> io::Result<()> {
    #[derive(Serialize)]
    struct Item<'a> {
        trace: &'a str,
        name: Option<&'a str>,
        formula: Text<&'a Formula>,
        verdict: bool,
        settled: bool,
        positions: usize,
        violations: &'a Value,
        reason: Option<&'a str>,
        warnings: Vec<String>,
        #[serde(skip_serializing_if = "Option::is_none")]
        values: Option<Text<&'a Bits>>,
    }
    #[derive(Serialize)]
    struct All<'a> {
        results: Vec<Item<'a>>,
        errors: Vec<Value>,
        summary: Value,
    }
    let results = reports.iter().flat_map(|report| {
        report.findings.iter().map(|finding| Item {
            trace: &report.trace,
            name: finding.requirement.name.as_deref(),
            formula: Text(&finding.requirement.formula),
            verdict: finding.holds,
            settled: finding.settled,
            positions: finding.positions,
            violations: &finding.violations,
            reason: finding.reason.as_deref(),
            warnings: finding
                .notices
                .iter()
                .filter(|notice| notice.is_warning())
                .map(Notice::text)
                .collect(),
            values: finding.values.as_deref().map(Text),
        })
    });
    let errors = reports.iter().flat_map(|report| {
        report
            .errors
            .iter()
            .map(|(name, error)| json!({"trace": report.trace, "name": name, "message": error.to_string()}))
    });
    let holding = reports
        .iter()
        .filter(|report| report.status(false) == Status::Holds)
        .count();
    let summary = json!({"traces": reports.len(), "holding": holding});
    json::print(
        out,
        &All {
            results: results.collect(),
            errors: errors.collect(),
            summary,
        },
    )
}
