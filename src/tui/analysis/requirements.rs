//! How each requirement of a spec fares, without the detail that the views need.

use std::fmt;
use std::sync::Arc;

use crate::engine::{CaseCounts, Engine, Loaded, direct};
use crate::error::{ErrorKind, Result};
use crate::explain::{CaseVerdicts, Outcome};
use crate::formula::{Formula, Spec};
use crate::progress::Progress;
use crate::text::{counted, grouped};
use crate::tui::document::Document;

/// How a requirement fares in a whole file. It displays as `holds` or `fails in 2 of 8 cases`.
#[derive(Clone, Copy)]
pub struct Standing {
    pub outcome: Outcome,
    /// `None` if the file has no cases.
    pub cases: Option<CaseCounts>,
}

impl Standing {
    pub fn of_trace(outcome: Outcome) -> Self {
        Self {
            outcome,
            cases: None,
        }
    }

    pub fn of_cases(verdicts: &CaseVerdicts) -> Self {
        Self {
            outcome: verdicts.outcome(),
            cases: Some(verdicts.outcomes.counts()),
        }
    }
}

impl fmt::Display for Standing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.outcome.word())?;
        let Some(counts) = self.cases else {
            return Ok(());
        };
        let total = counted(counts.total, "case");
        match counts.failing() {
            0 if counts.total == 1 => write!(f, " in the only case"),
            0 => write!(f, " in all {total}"),
            failing => write!(f, " in {} of {total}", grouped(failing)),
        }
    }
}

/// The standing of each requirement, worked out when the iterator comes to it.
pub fn standings<'a>(
    document: &'a Document,
    spec: &'a Spec,
    progress: &'a Progress,
) -> impl Iterator<Item = Result<Standing>> + 'a {
    let requirements = spec.requirements.iter();
    let formulas: Vec<&Formula> = requirements.clone().map(|each| &*each.formula).collect();
    // An error comes again with each requirement that it concerns.
    let _ = document.loader.preload(&formulas, progress);
    requirements.map(|requirement| standing(document, &requirement.formula, progress))
}

fn standing(document: &Document, formula: &Arc<Formula>, progress: &Progress) -> Result<Standing> {
    match Loaded::edited(&document.loader, formula, &[], &document.edits, progress)? {
        Loaded::One(problem) => {
            let truths = direct::evaluate(&problem, [], progress)?;
            let position = document.at.position_in(&problem.trace)?;
            Ok(Standing::of_trace(Outcome::at(truths.root(), position)))
        }
        Loaded::Cases(problems) => {
            let verdicts = CaseVerdicts::new(problems, Engine::Direct, document.at, progress)?;
            Ok(Standing::of_cases(&verdicts))
        }
    }
}

/// The index of the requirement to open on: the first that fails for good, or else fails at all,
/// or else can be checked.
pub(super) fn most_urgent(document: &Document, spec: &Spec, progress: &Progress) -> Result<usize> {
    if spec.requirements.len() < 2 {
        return Ok(0);
    }
    let mut first_failing = None;
    let mut first_holding = None;
    for (index, standing) in standings(document, spec, progress).enumerate() {
        let outcome = match standing {
            Ok(standing) => standing.outcome,
            Err(error) if error.kind() == ErrorKind::Formula => continue,
            Err(error) => return Err(error),
        };
        if outcome.holds {
            first_holding.get_or_insert(index);
        } else if outcome.settled {
            return Ok(index);
        } else {
            first_failing.get_or_insert(index);
        }
    }
    Ok(first_failing.or(first_holding).unwrap_or(0))
}
