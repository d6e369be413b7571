//! Questions about formulas with no trace: examples, comparison and lint.
//!
//! Each asks whether some trace of at most N rows makes certain formulas hold and others fail.
//! `translate` puts the formulas into one `graph`, the `alphabet` lists the cells worth trying, and
//! an `encoding` gives both to a SAT solver. The `searcher` tries longer and longer traces,
//! `polish` makes what it finds easy to read, and the direct engine confirms each `witness`.

mod alphabet;
mod budget;
mod clock;
mod compare;
mod distances;
mod edits;
mod encoding;
mod examples;
mod findings;
mod gates;
mod graph;
mod grid;
mod implications;
mod lessons;
mod lint;
mod options;
mod polish;
mod questions;
mod schedule;
mod searcher;
mod space;
mod suffixes;
mod table;
mod translate;
mod witness;

pub use budget::Undecided;
pub use compare::{Comparison, Difference, Strength, compare};
pub use examples::{Example, Examples, Shortfall, examples};
pub use findings::{Finding, FindingKind, Lint, OpenQuestion};
pub use lessons::{End, ExampleLesson};
pub use lint::lint;
pub use options::{Extent, SearchOptions, parse_step};
pub use table::TableColumn;
pub use witness::{Judgement, Witness};

#[cfg(test)]
mod tests;
