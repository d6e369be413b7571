//! What contracting gives.

use crate::engine::contraction::{AttachmentKind, History, Live};

/// Columns for the meaning of a node.
const MEANING_WIDTH: usize = 200;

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
        let rows = self.history.problem.trace.row_starts();
        rows.map(|index| self.history.values.get(index))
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
        let moment = self.history.after_round(self.index + 1);
        self.history
            .all_live(moment)
            .map(move |live| self.node(live))
    }

    fn node(self, live: Live<'_>) -> Node {
        let trace = &self.history.problem.trace;
        let constant = live.attachment.constant();
        Node {
            kind: live.attachment.kind(),
            meaning: live.meaning(self.history.formula(), MEANING_WIDTH),
            values: constant.map(|values| trace.by_row(values).iter().collect()),
        }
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
