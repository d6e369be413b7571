//! What checking, contracting and explaining give.

use std::ops::RangeInclusive;

use crate::engine::Problem;
use crate::engine::contraction::{AttachmentKind, History};
use crate::explain::{self};
use crate::time::Run;

fn numbers(run: Run) -> RangeInclusive<usize> {
    run.first.number()..=run.last.number()
}

/// The result of [`check`](crate::check). Positions count from 1.
///
/// ```
/// let trace = pathfold::Trace::builder().flags("ok", [true, false, false, true]).build();
/// let verdict = pathfold::check(&trace, &"G ok".parse()?, pathfold::Engine::Auto)?;
/// assert_eq!(verdict.settled_violations().collect::<Vec<_>>(), [2..=3]);
/// assert_eq!(verdict.reason(), Some("ok is false at 2 (t=1)."));
/// # Ok::<(), pathfold::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Verdict {
    verdict: explain::Verdict,
    reason: Option<String>,
    notices: Vec<String>,
}

impl Verdict {
    pub(super) fn new(problem: &Problem, verdict: explain::Verdict) -> Self {
        let notices = problem
            .trace
            .notices
            .iter()
            .chain(&problem.notices)
            .chain(&verdict.warnings);
        Self {
            notices: notices.map(ToString::to_string).collect(),
            reason: verdict
                .reason
                .as_ref()
                .map(|reason| reason.sentence(problem)),
            verdict,
        }
    }

    /// Whether the formula is true at position 1, or at the position explained.
    pub fn holds(&self) -> bool {
        self.verdict.holds
    }

    /// Whether no continuation of the trace can change [`Self::holds`]. If this is false, one may.
    pub fn is_settled(&self) -> bool {
        self.verdict.settled
    }

    /// The formula's truth value at every position, in order.
    pub fn values(&self) -> impl Iterator<Item = bool> + '_ {
        self.verdict.values.iter()
    }

    /// Where an outermost `G` or `H` is violated, whatever follows the trace.
    pub fn settled_violations(&self) -> impl Iterator<Item = RangeInclusive<usize>> + '_ {
        self.verdict
            .violations
            .iter()
            .flat_map(|found| found.settled.runs())
            .filter_map(Run::of)
            .map(numbers)
    }

    /// Where it is violated as the trace stands, but more of the trace may yet undo that.
    pub fn open_violations(&self) -> impl Iterator<Item = RangeInclusive<usize>> + '_ {
        self.verdict
            .violations
            .iter()
            .flat_map(|found| found.open.runs())
            .filter_map(Run::of)
            .map(numbers)
    }

    /// Why the formula fails, in a sentence whose wording may change.
    pub fn reason(&self) -> Option<&str> {
        self.reason.as_deref()
    }

    /// Notes on how the trace was read, and warnings that the result may mislead.
    pub fn notices(&self) -> impl Iterator<Item = &str> {
        self.notices.iter().map(String::as_str)
    }
}

/// The result of [`contract`](crate::contract), which has an example.
#[derive(Debug)]
pub struct Contraction {
    pub(super) history: History,
}

impl Contraction {
    /// The rounds in order. A formula of N nodes has at most ⌈log₂ N⌉.
    pub fn rounds(&self) -> impl ExactSizeIterator<Item = Round<'_>> {
        (0..self.history.rounds.len()).map(|index| Round {
            history: &self.history,
            index,
        })
    }

    /// The constant that is left at the end: the formula's truth value at every position.
    pub fn values(&self) -> impl Iterator<Item = bool> + '_ {
        self.history.values.iter()
    }
}

/// One round of a [`Contraction`].
#[derive(Clone, Copy, Debug)]
pub struct Round<'a> {
    history: &'a History,
    index: usize,
}

impl<'a> Round<'a> {
    /// A sentence for each of its steps, whose wording may change.
    pub fn steps(self) -> impl ExactSizeIterator<Item = String> + 'a {
        self.history.rounds[self.index]
            .clone()
            .map(|step| self.history.narrate(step))
    }

    /// The nodes that are live after it, children first.
    pub fn nodes(self) -> impl Iterator<Item = Node> + 'a {
        self.history
            .all_live(self.history.after_round(self.index + 1))
            .map(|live| Node {
                kind: live.attachment.kind(),
                meaning: live.meaning(self.history.formula(), 200),
                values: live
                    .attachment
                    .constant()
                    .map(|values| values.iter().collect()),
            })
    }
}

/// A live node of a [`Round`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Node {
    /// What is attached to it.
    pub kind: AttachmentKind,
    /// The subformula of a constant, or the context of a function with `•` for its input. Long ones are cut short.
    pub meaning: String,
    /// A constant's truth value at every position.
    pub values: Option<Vec<bool>>,
}

/// The result of [`explain`](crate::explain()), which has an example.
#[derive(Clone, Debug)]
pub struct Explanation {
    verdict: Verdict,
    sentence: String,
    evidence: Vec<Evidence>,
    repairs: Vec<String>,
}

impl Explanation {
    pub(super) fn new(
        explain::Explanation {
            mut verdict,
            proof,
            evidence,
            repairs,
        }: explain::Explanation,
    ) -> Self {
        let (sentence, formula) = (proof.sentence(), proof.formula());
        let cells = |fact: &explain::Fact| Evidence {
            atom: fact.name(formula).to_owned(),
            positions: numbers(fact.run),
            value: fact.value,
        };
        verdict.reason = (!verdict.holds).then(|| proof.reason());
        Self {
            verdict: Verdict::new(&proof.evaluated.problem, verdict),
            sentence,
            evidence: evidence.facts.iter().map(cells).collect(),
            repairs: repairs
                .found
                .into_iter()
                .map(|repair| repair.to_string())
                .collect(),
        }
    }

    /// The verdict at the position explained.
    pub fn verdict(&self) -> &Verdict {
        &self.verdict
    }

    /// Why the formula holds or fails there, in a sentence whose wording may change.
    pub fn sentence(&self) -> &str {
        &self.sentence
    }

    /// The cells that the proof rests on. Any trace with these and the same timestamps gets the same value.
    pub fn evidence(&self) -> &[Evidence] {
        &self.evidence
    }

    /// Small changes that remove the failure, each verified, in words.
    pub fn repairs(&self) -> impl Iterator<Item = &str> {
        self.repairs.iter().map(String::as_str)
    }
}

/// A run of cells in an [`Explanation`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Evidence {
    /// A column's name, or a comparison.
    pub atom: String,
    /// Counted from 1.
    pub positions: RangeInclusive<usize>,
    /// The atom's value at all of them.
    pub value: bool,
}
