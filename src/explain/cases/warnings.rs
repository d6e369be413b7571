//! Verdicts over many cases that say less than they seem to.
//!
//! It is ordinary that one case never triggers a rule or fills a window, so those warnings are
//! given only if no case does.

use super::CaseVerdicts;
use crate::engine::{At, Doubts, direct};
use crate::error::Result;
use crate::explain::other_reading;
use crate::explain::warnings::{
    differs_elsewhere, is_meant_for_the_start, never_filled, untested_implications,
};
use crate::notice::{CaseNotice, Notice};
use crate::progress::Progress;

pub fn find(verdicts: &CaseVerdicts, progress: &Progress) -> Result<Vec<Notice>> {
    let joined = &verdicts.problems.joined;
    let holds = verdicts.outcome().holds;
    let held = &verdicts.problems.held;
    let mut warnings = Vec::new();
    if holds {
        let holds_somewhere = |id| match held {
            Some(held) => held.holds_somewhere(id),
            None => verdicts.truths.holds_somewhere(id),
        };
        let untested = untested_implications(&joined.formula, holds_somewhere);
        warnings.extend(untested.into_iter().map(Notice::from));
    }
    if held.is_none() {
        for id in never_filled(joined) {
            let operator = joined.formula.label(id);
            warnings.push(CaseNotice::WindowNeverFilled { operator }.into());
        }
    }
    warnings.extend(window_between_rows(verdicts));
    if verdicts.at == At::default() && !is_meant_for_the_start(&joined.formula, holds) {
        warnings.extend(only_first_position(verdicts, holds, progress)?);
    }
    Ok(warnings)
}

/// The warning of the first case whose verdict rests on a window between two of its rows.
fn window_between_rows(verdicts: &CaseVerdicts) -> Option<Notice> {
    let problems = &verdicts.problems;
    let doubts = Doubts::find(&problems.joined, &verdicts.truths)?;
    (0..problems.len()).find_map(|case| {
        let judged = problems.judged_index(case, verdicts.at);
        let window = doubts.cause(problems.joined.formula.root(), judged)?;
        Some(Notice::from(CaseNotice::InCase {
            key: problems.cases.key(case).to_string(),
            notice: Box::new(other_reading::warning(&problems.joined, window)),
        }))
    })
}

/// The warning of the first case that has the value `holds` at its start, and the other one later.
fn only_first_position(
    verdicts: &CaseVerdicts,
    holds: bool,
    progress: &Progress,
) -> Result<Option<Notice>> {
    let cases = &verdicts.problems.cases;
    let values = &verdicts.problems.by_row(verdicts.truths.root()).value;
    let mut alike = verdicts.outcomes.holds.runs_of(holds).flatten();
    let Some(case) = alike.find(|&case| values.find(!holds, cases.range(case)).is_some()) else {
        return Ok(None);
    };
    let problem = verdicts.problems.case(case);
    let truths = direct::evaluate(&problem, [], progress)?;
    let warning = differs_elsewhere(&problem, &truths, holds).map(|notice| CaseNotice::InCase {
        key: cases.key(case).to_string(),
        notice: Box::new(notice),
    });
    Ok(warning.map(Notice::from))
}
