//! Notices about an atom on one trace.

use super::Level;
use crate::time::Place;

/// A reason why an atom may not mean what its user thinks.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum AtomNotice {
    /// No cell of `column` is `text`.
    AbsentText {
        column: String,
        text: String,
        suggestion: Option<String>,
    },
    /// A cell of `column` differs from `text` only in letter case or in the blanks around it.
    SimilarText {
        column: String,
        text: String,
        found: String,
    },
    /// Two columns are compared as texts, and in some row spell one number in two ways.
    NumbersAsTexts {
        atom: String,
        left: String,
        right: String,
    },
    /// No cell of `column` matches `pattern`.
    NeverMatches { column: String, pattern: String },
    /// A side of the comparison is no number, so the comparison is false.
    Undefined { atom: String, at: Occurrences },
    /// The rounding of an irrational value may have decided the comparison.
    Rounded { atom: String, at: Occurrences },
}

/// The positions at which something happens.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Occurrences {
    pub count: usize,
    /// The first of them, with its time.
    pub first_place: Place,
}

impl AtomNotice {
    pub fn level(&self) -> Level {
        Level::Warning
    }
}
