//! `pathfold check`.

mod cases;
mod json;
mod junit;
mod margin;
mod notices;
mod report;
mod text;

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Instant;

use rayon::prelude::*;

use self::margin::MarginReport;
use self::notices::NoticePrinter;
use self::report::{Failure, Finding, Report};
use super::args::{Check, CheckFormat};
use super::input;
use super::output::{self, Output};
use super::status::{Status, Stop};
use crate::engine::Loaded;
use crate::error::{Error, ErrorKind, Result};
use crate::explain::{CaseVerdicts, Verdict};
use crate::formula::{Formula, Requirement, Spec};
use crate::progress::Progress;
use crate::trace::{Loader, ReadOptions};

/// Traces that are checked together before their results are printed.
const BATCH: usize = 512;

pub fn run(args: &Check, out: &mut Output) -> Result<Status, Stop> {
    let spec = input::spec(&args.spec)?;
    let options = &args.read.options_for(&spec)?;
    let requirements = &spec.requirements;
    let pipes = args.traces.iter().filter(|path| input::is_stdin(path));
    if pipes.count() > 1 {
        let message = "standard input can be read only once, but - is given twice";
        return Err(Error::new(ErrorKind::Io, message).into());
    }
    let checker = Checker {
        args,
        spec: &spec,
        options,
        requirements,
    };
    let mut notices = NoticePrinter::new(args.traces.len());
    let mut reports = Vec::new();
    for batch in args.traces.chunks(BATCH) {
        let done = reports.len();
        for report in output::with_progress(|progress| checker.batch(batch, done, progress)) {
            if args.format == CheckFormat::Text {
                text::print_findings(&report, out)?;
            }
            notices.print(&report, out)?;
            reports.push(report);
        }
    }
    match args.format {
        CheckFormat::Text => {
            text::print_closest(&reports, out)?;
            text::print_tally(&reports, out)?;
        }
        CheckFormat::Json => json::print(&reports, out)?,
        CheckFormat::Junit => junit::print(&reports, args.settled_only, out)?,
    }
    let statuses = reports
        .iter()
        .map(|report| report.status(args.settled_only));
    Ok(statuses.max().unwrap_or(Status::Holds))
}

/// Checks the same requirements on one trace after another.
struct Checker<'a> {
    args: &'a Check,
    spec: &'a Spec,
    options: &'a ReadOptions,
    requirements: &'a [Requirement],
}

impl<'a> Checker<'a> {
    /// The reports for `paths`, which follow `done` other traces.
    fn batch(&self, paths: &[PathBuf], done: usize, progress: &Progress) -> Vec<Report<'a>> {
        if let [only] = &self.args.traces[..] {
            return vec![self.trace(only, progress)];
        }
        progress.begin("checking", self.args.traces.len() as u64);
        // A command's progress is only shown and never cancelled, so advancing cannot fail.
        let _ = progress.advance(done as u64);
        let reports = paths.par_iter().map(|path| {
            let report = self.trace(path, &Progress::default());
            let _ = progress.advance(1);
            report
        });
        reports.collect()
    }

    fn trace(&self, path: &Path, progress: &Progress) -> Report<'a> {
        let start = Instant::now();
        let mut report = Report::new(path.display().to_string());
        match self.open(path, progress) {
            Ok(loader) => {
                for requirement in self.requirements {
                    match self.requirement(requirement, &loader, progress) {
                        Ok(finding) => report.findings.push(finding),
                        Err(error) => report.failures.push(Failure {
                            name: requirement.name.as_deref(),
                            error,
                        }),
                    }
                }
            }
            Err(error) => report.failures.push(Failure { name: None, error }),
        }
        for failure in &mut report.failures {
            let error = failure.error.clone();
            failure.error = error.naming_set_lines(self.spec, &self.args.read.chosen);
        }
        report.time = start.elapsed();
        report
    }

    fn open(&self, path: &Path, progress: &Progress) -> Result<Loader> {
        let loader = input::loader(path, self.options)?;
        let formulas: Vec<&Formula> = self
            .requirements
            .iter()
            .map(|each| &*each.formula)
            .collect();
        loader.preload(&formulas, progress)?;
        Ok(loader)
    }

    fn requirement(
        &self,
        requirement: &'a Requirement,
        loader: &Loader,
        progress: &Progress,
    ) -> Result<Finding<'a>> {
        let problem = match Loaded::new(loader, &requirement.formula, progress)? {
            Loaded::One(problem) => Arc::new(problem).judged_at(self.args.at)?,
            Loaded::Cases(problems) => {
                let engine = self.args.engine.into();
                let verdicts = CaseVerdicts::new(problems, engine, self.args.at, progress)?;
                return Finding::of_cases(requirement, &verdicts, self.args, progress);
            }
        };
        let position = self.args.at.position_in(&problem.trace)?;
        let mut verdict = Verdict::check(&problem, self.args.engine.into(), position, progress)?;
        verdict.doubt_reading(&problem, position);
        let mut finding = Finding::new(requirement, &problem, position, &verdict, self.args);
        if self.args.margin {
            let mut margin = MarginReport::new(&problem, position, verdict.holds, progress)?;
            if self.args.values {
                margin.add_rows(&problem, progress)?;
            }
            finding.margin = Some(margin);
        }
        Ok(finding)
    }
}

/// The JUnit report of a check that could not begin.
pub fn print_junit_error(error: &Error, out: &mut Output) -> io::Result<()> {
    let mut report = Report::new("pathfold".to_owned());
    report.failures.push(Failure {
        name: None,
        error: error.clone(),
    });
    junit::print(&[report], false, out)
}
