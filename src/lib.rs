//! Checks LTL and MTL formulas on finite traces, says why they fail, and shows tree contraction at work.
//!
//! The algorithms are from Bundala and Ouaknine, *On the Complexity of Temporal-Logic Path Checking*
//! (ICALP 2014). The `pathfold` program is a terminal explorer over the same engines.
//!
//! Make a [`Trace`] and a [`Formula`], then [`check`], [`explain`](explain()) or [`contract`]:
//!
//! ```
//! use pathfold::{Engine, Formula, Trace};
//!
//! let trace = Trace::builder()
//!     .times([0, 2, 7])
//!     .flags("req", [true, false, false])
//!     .flags("ack", [false, false, true])
//!     .build();
//! let formula: Formula = "G (req -> F[0,5] ack)".parse()?;
//!
//! let verdict = pathfold::check(&trace, &formula, Engine::Auto)?;
//! assert!(!verdict.holds());
//! assert!(verdict.reason().unwrap().ends_with("the next ack is at t=7, 2 too late."));
//! # Ok::<(), pathfold::Error>(())
//! ```
//!
//! Positions count from 1, time is exact, and a verdict is the formula's value at position 1.
//!
//! With `default-features = false` the crate is the library alone, without the terminal's dependencies.

#![forbid(unsafe_code)]
#![warn(missing_docs)]
// Parts of the core serve only the program. The build with it reports what nothing uses.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod api;
mod bits;
mod circuit;
#[cfg(feature = "cli")]
mod cli;
mod encoding;
mod engine;
mod error;
mod explain;
#[cfg(feature = "cli")]
mod export;
mod files;
mod formula;
mod ints;
mod notice;
mod number;
mod progress;
mod search;
#[cfg(test)]
mod testing;
mod text;
mod time;
mod trace;
#[cfg(feature = "cli")]
mod tui;
mod wording;

pub use api::{
    Case, CaseGroup, Cases, Change, Contraction, CriticalPoint, Evaluation, Evidence, Explanation,
    Formula, Margin, Node, ReadOptions, Repair, Round, Spec, Subformula, Trace, TraceBuilder, Turn,
    Verdict, check, check_at, check_cases, contract, evaluate, explain, margin,
};
pub use api::{
    Comparison, Example, Examples, Finding, Lint, SearchOptions, Witness, compare, examples, lint,
};
pub use engine::contraction::AttachmentKind;
pub use engine::{At, Engine};
pub use error::{Error, ErrorKind, Result};
pub use search::{FindingKind, Strength};
pub use trace::{DecimalMark, Keyless, Missing};

/// For this package's own program and benchmarks. It is no part of the API, and may change in any release.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod internal {
    pub use crate::cli::run;
    pub use crate::tui::Driver;
}
