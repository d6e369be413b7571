//! The entries of the parser's stack of operators.

use super::apply::{Infix, Prefix};
use super::token::Bracket;
use crate::formula::operator::Precedence;
use crate::formula::source::{SourceText, Span};
use crate::formula::words::RUN_LETTERS;

/// What a pair of brackets holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Contents {
    /// `(a)`
    One,
    /// `min(a, b)`
    Arguments,
    /// `{a}` or `{p: true, x > 1}`
    Fields,
    /// `x in {1, 4}`
    Members,
}

/// A bracket that has not been closed.
#[derive(Clone, Copy)]
pub struct Open {
    pub bracket: Bracket,
    pub contents: Contents,
    /// Where its items start on the stack of operands.
    pub first_item: usize,
}

/// What a [`HeldOperator`] entry is.
pub enum PendingOperator {
    Open(Open),
    Prefix(Prefix),
    Infix(Infix),
}

/// An operator or bracket that waits for what is to its right.
pub struct HeldOperator {
    pub pending: PendingOperator,
    /// With its interval, if it has one.
    pub span: Span,
}

impl HeldOperator {
    /// A bracket has none.
    pub fn level(&self) -> Option<Precedence> {
        match &self.pending {
            PendingOperator::Open(_) => None,
            PendingOperator::Prefix(prefix) => Some(prefix.level()),
            PendingOperator::Infix(infix) => Some(infix.level()),
        }
    }

    /// Its text, if it is a prefix operator that could be a column's name: `X`, `GF` or `G[1]`.
    pub fn as_name(&self, source: &SourceText) -> Option<Span> {
        let PendingOperator::Prefix(Prefix::Logic(logic)) = &self.pending else {
            return None;
        };
        if !source.slice(&self.span).starts_with(char::is_alphabetic) {
            return None;
        }
        if let Some(timing) = &logic.timing {
            let inside = source.slice(&timing.span).trim_matches(['[', ']']);
            if !inside.bytes().all(|byte| byte.is_ascii_digit()) {
                return None;
            }
        }
        let before_run = source.text[..self.span.start].trim_end_matches(RUN_LETTERS);
        Some(before_run.len()..self.span.end)
    }
}

impl PendingOperator {
    /// What must follow it, in the words of an error.
    pub fn wanted(&self) -> &'static str {
        match self {
            Self::Infix(Infix::Compare(_) | Infix::Arithmetic(_))
            | Self::Prefix(Prefix::Negate) => "a number or a column",
            Self::Infix(Infix::Field) => "true, false, a number or a text",
            Self::Open(open) => match open.contents {
                Contents::Arguments => "a number or a column",
                Contents::Members => "a number or a text",
                Contents::One | Contents::Fields => "a formula",
            },
            Self::Prefix(_) | Self::Infix(_) => "a formula",
        }
    }
}
