//! What lint finds.

use super::budget::Undecided;
use super::options::Extent;

/// What is wrong with some requirements, on the traces searched.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FindingKind {
    /// No trace satisfies the requirement.
    Impossible,
    /// No trace violates it.
    Trivial,
    /// No trace satisfies these requirements together.
    Conflict,
    /// The left side of one of its implications never holds in a trace that satisfies the spec.
    Vacuous,
    /// Other requirements imply it.
    Redundant,
}

/// One mistake.
#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    pub kind: FindingKind,
    /// Indices of requirements: the one that it is about, and then in the spec's order those that
    /// cause it. None of those can be left out, as far as there was time to tell.
    pub requirements: Vec<usize>,
    /// The left side that never holds, if it is vacuous.
    pub trigger: Option<String>,
    pub extent: Extent,
}

/// A finding that could be neither made nor ruled out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OpenQuestion {
    pub kind: FindingKind,
    /// A question about the whole spec has none.
    pub requirement: Option<usize>,
    pub why: Undecided,
}

/// All that lint has to say about a spec.
#[derive(Clone, Debug)]
pub struct Lint {
    pub findings: Vec<Finding>,
    pub undecided: Vec<OpenQuestion>,
    /// That of a question about the whole spec.
    pub extent: Extent,
}
