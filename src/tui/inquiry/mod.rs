//! What the explorer asks about the spec alone: its examples, its mistakes, and what an edit does.
//!
//! Each answer is kept with its question, so an answer to an earlier question is never shown.

mod cards;
mod findings;
mod relation;

use std::sync::Arc;

pub use cards::{Card, CardRow, Deck, MAX_READING_WIDTH, Side};
pub use findings::{Findings, Remarks};
pub use relation::Relation;

use super::document::{Document, SpecFile};
use crate::error::Result;
use crate::formula::Requirement;
use crate::search::SearchOptions;

/// One requirement of a spec's text, and the traces to search for it.
#[derive(Clone, PartialEq)]
pub struct Subject {
    text: Arc<str>,
    requirement: usize,
    options: SearchOptions,
}

impl Subject {
    /// The requirement that `document` has open, unless it has no formula yet.
    pub fn of(document: &Document, limits: &SearchOptions) -> Option<Self> {
        if document.spec.text.trim().is_empty() {
            return None;
        }
        let home = document.home.as_deref().unwrap_or(document);
        Some(Self {
            text: document.spec.text.clone(),
            requirement: document.requirement.unwrap_or(0),
            options: limits.clone().for_reading(home.options()),
        })
    }

    /// The same for every requirement of one spec.
    pub fn whole_spec(self) -> Self {
        Self {
            requirement: 0,
            ..self
        }
    }

    fn requirements(&self) -> Result<Vec<Requirement>> {
        Ok(SpecFile::given(&self.text).parse()?.requirements)
    }

    fn requirement(&self) -> Result<Requirement> {
        let mut all = self.requirements()?;
        let index = self.requirement.min(all.len() - 1);
        Ok(all.swap_remove(index))
    }
}

/// A requirement as it is being typed, and as it was last accepted.
#[derive(Clone, PartialEq)]
pub struct Rewrite {
    pub draft: Subject,
    pub accepted: Subject,
}

/// A question for a search, and its answer once the search has ended.
pub struct Inquiry<Q, A> {
    pub question: Option<Q>,
    pub answer: Option<Result<A>>,
}

impl<Q, A> Default for Inquiry<Q, A> {
    fn default() -> Self {
        Self {
            question: None,
            answer: None,
        }
    }
}

impl<Q: Clone + PartialEq, A> Inquiry<Q, A> {
    /// Makes `question` the one that is asked, and tells whether it is a new one.
    pub fn pose(&mut self, question: &Q) -> bool {
        if self.question.as_ref() == Some(question) {
            return false;
        }
        self.question = Some(question.clone());
        self.answer = None;
        true
    }

    /// Drops the question unless it has been answered, so that posing it again starts a search.
    pub fn drop_unanswered(&mut self) {
        if self.answer.is_none() {
            self.question = None;
        }
    }

    /// The answer, if the search has ended without an error.
    pub fn found(&self) -> Option<&A> {
        self.answer.as_ref()?.as_ref().ok()
    }
}

/// The searches of the explorer, each with its last question.
#[derive(Default)]
pub struct Inquiries {
    /// The length, the step and the timeout that the user has asked for, and the trace's unit.
    pub limits: SearchOptions,
    pub examples: Inquiry<Subject, Arc<Deck>>,
    pub relation: Inquiry<Rewrite, Relation>,
    pub findings: Inquiry<Subject, Findings>,
}
