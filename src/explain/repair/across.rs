//! Holding the changes that were found in one case against all the cases of its file.

use std::ops::Range;
use std::sync::Arc;

use super::changed_spec::ChangedSpec;
use super::{Change, Remark, Repair, Repairs, bounds, numbers};
use crate::engine::{Among, Loaded, Problem, direct};
use crate::error::Result;
use crate::explain::{Budget, Evaluated, Proof};
use crate::progress::Progress;
use crate::time::Position;
use crate::trace::Edit;

/// The truth values that all the passes over the file may work out.
const WORK: usize = 400_000_000;
/// A pass over held values, which goes case by case, costs as much as this many others.
const HELD_COST: usize = 50;
/// The most cases that get to move one change further.
const MOST_ROUNDS: usize = 16;

/// What a change does to the whole file.
enum Standing {
    Holds,
    FailsIn { case: usize },
    Unknown,
}

/// Makes each change that cures the case of `proof` cure all cases, or marks it as that case's.
pub fn verify(repairs: &mut Repairs, proof: &Proof, progress: &Progress) -> Result<()> {
    let problem = &*proof.evaluated.problem;
    let Some(among) = problem.among.as_ref().filter(|all| all.problems.len() > 1) else {
        return Ok(());
    };
    let mut file = File {
        problem,
        among,
        passes: affordable_passes(proof, among),
        has_slack: !repairs.slack.is_empty(),
        progress,
    };
    for repair in repairs.found.iter_mut().chain(&mut repairs.slack) {
        if !repair.cures {
            continue;
        }
        if let Some(general) = file.generalise(repair.clone())? {
            *repair = general;
        } else {
            repair.cures = false;
            repair.cures_only_its_case = true;
        }
    }
    repairs.found.sort_by_key(|repair| !repair.cures);
    // That remark promises a cure, which only this case has seen.
    let is_promise = |remark: &Remark| matches!(remark, Remark::EmptiesWindow(_));
    repairs.remarks.retain(|remark| !is_promise(remark));
    Ok(())
}

/// There are none if `proof` is of another position than the one at which cases are judged.
fn affordable_passes(proof: &Proof, among: &Among) -> usize {
    let judged = among.at.position_in(&proof.evaluated.problem.trace);
    if judged.ok() != Some(super::trials::judged_position(proof)) {
        return 0;
    }
    let joined = &among.problems.joined;
    let mut cost = joined.len().saturating_mul(joined.formula.len());
    if among.problems.held.is_some() {
        cost = cost.saturating_mul(HELD_COST);
    }
    WORK / cost.max(1)
}

/// The file around the case being explained.
struct File<'a> {
    problem: &'a Problem,
    among: &'a Among,
    /// How many more times all cases may be evaluated.
    passes: usize,
    /// Whether the changes are slack, and not repairs.
    has_slack: bool,
    progress: &'a Progress,
}

impl File<'_> {
    /// A change like `repair` with which every case holds. A case that fails with one value is
    /// asked for its own, and that is tried next.
    fn generalise(&mut self, mut repair: Repair) -> Result<Option<Repair>> {
        for _ in 0..MOST_ROUNDS {
            let case = match self.standing(&repair.change) {
                Standing::Holds => return Ok(Some(repair)),
                Standing::FailsIn { case } => case,
                Standing::Unknown => break,
            };
            let Some(span) = span_of(&repair.change) else {
                break;
            };
            let is_alike = |other: &Repair| other.cures && span_of(&other.change) == Some(span);
            let Some(next) = self.changes_for(case)?.into_iter().find(is_alike) else {
                break;
            };
            repair = next;
        }
        Ok(None)
    }

    fn standing(&mut self, change: &Change) -> Standing {
        if self.passes == 0 {
            return Standing::Unknown;
        }
        self.passes -= 1;
        let Some(Loaded::Cases(changed)) = self.changed(change) else {
            return Standing::Unknown;
        };
        let truths = direct::evaluate(&changed.joined, [], &Progress::default());
        let outcomes = truths.and_then(|truths| changed.outcomes(truths.root(), self.among.at));
        match outcomes.map(|outcomes| outcomes.holds.first(false)) {
            Ok(None) => Standing::Holds,
            Ok(Some(case)) => Standing::FailsIn { case },
            Err(_) => Standing::Unknown,
        }
    }

    /// All cases with `change` made, unless it does not suit the file.
    fn changed(&self, change: &Change) -> Option<Loaded> {
        let joined = &self.among.problems.joined;
        let mut formula = joined.formula.clone();
        let mut trace = joined.trace.clone();
        match change {
            Change::Cell(edit) => {
                let own = &self.problem.trace;
                let row = own.rows().file_row(own.row_of(edit.position));
                let in_file = Edit {
                    position: Position::from_index(row),
                    ..edit.clone()
                };
                trace = trace.with_file_edits(&[in_file]).ok()?;
            }
            Change::Interval { span, text } | Change::Number { span, text } => {
                formula = ChangedSpec::new(&formula, span, text)?.formula;
            }
        }
        Loaded::bind(formula, trace).ok()
    }

    /// The changes to the spec that `case` would get on its own.
    fn changes_for(&self, case: usize) -> Result<Vec<Repair>> {
        let progress = self.progress;
        let at = self.among.at;
        let problem = Arc::new(self.among.problems.case(case)).judged_at(at)?;
        let position = at.position_in(&problem.trace)?;
        let root = problem.formula.root();
        let evaluated = Evaluated::new(problem, progress)?;
        let proof = Proof::new(evaluated, root, position, Budget::QUICK, progress)?;
        if proof.root.value != self.has_slack {
            return Ok(Vec::new());
        }
        if self.has_slack {
            return Ok(numbers::slack(&proof, progress)?.changes);
        }
        let evidence = proof.evidence(progress)?;
        let mut changes = bounds::search(&proof, &evidence, progress)?.found;
        changes.extend(numbers::repairs(&proof, progress)?.changes);
        Ok(changes)
    }
}

/// The part of the spec's text that `change` replaces.
fn span_of(change: &Change) -> Option<&Range<usize>> {
    match change {
        Change::Cell(_) => None,
        Change::Interval { span, .. } | Change::Number { span, .. } => Some(span),
    }
}
