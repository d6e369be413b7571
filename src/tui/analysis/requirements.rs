//! How each requirement of a spec fares, without the detail that the views need.

use std::sync::Arc;

use crate::engine::{Problem, direct};
use crate::error::{ErrorKind, Result};
use crate::explain::Outcome;
use crate::formula::{Formula, Spec};
use crate::progress::Progress;

use crate::tui::document::Document;

/// The outcome of each requirement, worked out when the iterator comes to it.
pub fn outcomes<'a>(
    document: &'a Document,
    spec: &'a Spec,
    progress: &'a Progress,
) -> impl Iterator<Item = Result<Outcome>> + 'a {
    let requirements = spec.requirements.iter();
    let formulas: Vec<&Formula> = requirements.clone().map(|each| &*each.formula).collect();
    // An error comes again with each requirement that it concerns.
    let _ = document.loader.preload(&formulas, progress);
    requirements.map(|requirement| outcome(document, &requirement.formula, progress))
}

fn outcome(document: &Document, formula: &Arc<Formula>, progress: &Progress) -> Result<Outcome> {
    let problem = Problem::load_edited(&document.loader, formula, &[], &document.edits, progress)?;
    let truths = direct::evaluate(&problem, [], progress)?;
    let position = document.at.position_in(&problem.trace)?;
    Ok(Outcome::at(truths.root(), position))
}

/// The index of the requirement to open on: the first that fails for good, or else fails at all,
/// or else can be checked.
pub(super) fn most_urgent(document: &Document, spec: &Spec, progress: &Progress) -> Result<usize> {
    if spec.requirements.len() < 2 {
        return Ok(0);
    }
    let mut first_failing = None;
    let mut first_holding = None;
    for (index, outcome) in outcomes(document, spec, progress).enumerate() {
        let outcome = match outcome {
            Ok(outcome) => outcome,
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
