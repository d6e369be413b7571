//! The notices and errors of `check`, on standard error.

use std::io::{self, Write};

use rustc_hash::FxHashSet;

use super::report::{Finding, Report};
use crate::cli::output::{self, Output};
use crate::notice::Notice;

/// Prints a notice only once if it would be the same for every trace or requirement.
pub struct NoticePrinter {
    has_several_traces: bool,
    printed: FxHashSet<Notice>,
}

impl NoticePrinter {
    pub fn new(traces: usize) -> Self {
        Self {
            has_several_traces: traces > 1,
            printed: FxHashSet::default(),
        }
    }

    /// `out` is flushed before each line, so that the two streams stay in order.
    pub fn print(&mut self, report: &Report<'_>, out: &mut Output) -> io::Result<()> {
        for finding in &report.findings {
            for notice in &finding.notices {
                let may_repeat = !notice.is_warning() || is_about_formula(notice, finding);
                if may_repeat && !self.printed.insert(notice.clone()) {
                    continue;
                }
                out.flush()?;
                output::notify_about(&self.subjects(notice, &report.trace, finding), notice);
            }
        }
        for alike in report.failures.chunk_by(|a, b| a.error == b.error) {
            out.flush()?;
            output::report(&alike[0].error);
        }
        Ok(())
    }

    /// The trace and the requirement, as far as `notice` is particular to them.
    fn subjects<'a>(&self, notice: &Notice, trace: &'a str, finding: &Finding<'a>) -> Vec<&'a str> {
        let mut subjects = Vec::new();
        if self.has_several_traces && !is_about_formula(notice, finding) {
            subjects.push(trace);
        }
        if notice.is_warning() {
            subjects.extend(finding.requirement.name.as_deref());
        }
        subjects
    }
}

fn is_about_formula(notice: &Notice, finding: &Finding<'_>) -> bool {
    finding.requirement.formula.warnings.contains(notice) || finding.doubt.as_ref() == Some(notice)
}
