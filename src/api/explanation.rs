//! What explaining gives.

use std::ops::{Range, RangeInclusive};

use super::Margin;
use super::verdict::{Verdict, numbers};
use crate::explain;
use crate::trace::Trace;

/// The result of [`explain`](crate::explain()), which has an example.
#[derive(Clone, Debug)]
pub struct Explanation {
    verdict: Verdict,
    sentence: String,
    evidence: Vec<Evidence>,
    repairs: Vec<Repair>,
    slack: Vec<Repair>,
    margin: Option<Margin>,
}

impl Explanation {
    pub(super) fn new(explanation: explain::Explanation) -> Self {
        let explain::Explanation {
            mut verdict,
            proof,
            evidence,
            closeness,
            repairs,
        } = explanation;
        if !verdict.holds {
            verdict.reason = Some(proof.reason());
        }
        let trace = &proof.evaluated.problem.trace;
        let repair = |repair| Repair::new(repair, trace);
        let evidence = evidence.facts.iter().map(|fact| Evidence {
            atom: fact.name(proof.formula()).to_owned(),
            positions: numbers(trace, fact.run),
            value: fact.value,
        });
        Self {
            verdict: Verdict::new(&proof.evaluated.problem, verdict),
            sentence: proof.sentence(),
            evidence: evidence.collect(),
            repairs: repairs.found.into_iter().map(repair).collect(),
            slack: repairs.slack.into_iter().map(repair).collect(),
            margin: closeness.map(Margin::new),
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
        self.repairs.iter().map(|repair| repair.sentence.as_str())
    }

    /// The same repairs as data, for a program to apply.
    ///
    /// ```
    /// let trace = pathfold::Trace::builder().times([0, 4]).flags("ack", [false, true]).build();
    /// let mut text = String::from("F[0,3] ack");
    /// let explanation = pathfold::explain(&trace, &text.parse()?, 1)?;
    /// if let pathfold::Change::Text { span, replacement, .. } = &explanation.changes()[0].change {
    ///     text.replace_range(span.clone(), replacement);
    /// }
    /// assert_eq!(text, "F[0,4] ack");
    /// # Ok::<(), pathfold::Error>(())
    /// ```
    pub fn changes(&self) -> &[Repair] {
        &self.repairs
    }

    /// For a formula that holds, the tightest thresholds and bounds with which it still does.
    /// Each is verified on its own, with the other numbers as they are.
    ///
    /// ```
    /// let trace = pathfold::Trace::builder().numbers("speed", [90.0, 117.7]).build();
    /// let explanation = pathfold::explain(&trace, &"G speed < 130".parse()?, 1)?;
    /// assert_eq!(explanation.slack()[0].sentence, "still holds with speed < 118 in place of 130");
    /// assert_eq!(explanation.margin().map(|margin| margin.value()), Some(12.3));
    /// # Ok::<(), pathfold::Error>(())
    /// ```
    pub fn slack(&self) -> &[Repair] {
        &self.slack
    }

    /// The margin, if it is finite. It is left out past 2³⁰ nodes times positions.
    pub fn margin(&self) -> Option<&Margin> {
        self.margin.as_ref()
    }
}

/// A run of cells in an [`Explanation`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Evidence {
    /// A column's name, or a comparison.
    pub atom: String,
    /// Counted from 1. With held values, these rows are in force while the atom has its value.
    pub positions: RangeInclusive<usize>,
    /// The atom's value at all of them.
    pub value: bool,
}

/// A change to the trace or the formula that removes a violation, or that shows a
/// formula's slack. It has been verified.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Repair {
    /// What to change.
    pub change: Change,
    /// Whether the whole formula holds afterwards, in every case if there are cases. Otherwise
    /// the change is verified only for the violation or the case explained, as the sentence says.
    pub holds: bool,
    /// The repair in a sentence whose wording may change.
    pub sentence: String,
    /// The names of the spec's other requirements that a new number or interval also changes, through a `let`.
    pub affects: Vec<String>,
}

impl Repair {
    fn new(repair: explain::Repair, trace: &Trace) -> Self {
        Self {
            sentence: repair.to_string(),
            holds: repair.cures,
            affects: repair.affected,
            change: Change::new(repair.change, trace),
        }
    }
}

/// What a [`Repair`] changes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Change {
    /// One cell of the trace.
    #[non_exhaustive]
    Cell {
        /// As the trace spells it, or `None` for the timestamp.
        column: Option<String>,
        /// Counted from 1.
        position: usize,
        /// As a file would hold it.
        value: String,
    },
    /// A part of the text that the formula, or its spec, was parsed from.
    #[non_exhaustive]
    Text {
        /// The bytes to replace.
        span: Range<usize>,
        /// What to put there.
        replacement: String,
    },
}

impl Change {
    fn new(change: explain::Change, trace: &Trace) -> Self {
        match change {
            explain::Change::Cell(edit) => Self::Cell {
                column: edit.column,
                position: trace.row_of(edit.position).number(),
                value: edit.text,
            },
            explain::Change::Interval { span, text } | explain::Change::Number { span, text } => {
                Self::Text {
                    span,
                    replacement: text,
                }
            }
        }
    }
}
