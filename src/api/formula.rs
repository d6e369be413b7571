//! Formulas and specs.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use super::ReadOptions;
use crate::error::{Error, Result};
use crate::{formula, trace};

/// A formula of MTL with past. It is cheap to clone, and displays as a text that parses back to it.
///
/// ```
/// let formula: pathfold::Formula = "always (req implies eventually[0:3] ack)".parse()?;
/// assert_eq!(formula.to_string(), "G (req -> F[0,3] ack)");
/// # Ok::<(), pathfold::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Formula {
    pub(super) tree: Arc<formula::Formula>,
}

impl FromStr for Formula {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        formula::Formula::parse(text).map(|tree| Self { tree })
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.tree.fmt(f)
    }
}

impl fmt::Debug for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Formula").field(&self.to_string()).finish()
    }
}

/// The text of a spec file: one bare formula, or `let` definitions and named requirements.
///
/// ```
/// let spec: pathfold::Spec = "let limit = 3\nanswered: G (req -> F[0,limit] ack)".parse()?;
/// let (name, formula) = spec.requirements().next().unwrap();
/// assert_eq!((name, formula.to_string().as_str()), (Some("answered"), "G (req -> F[0,3] ack)"));
/// # Ok::<(), pathfold::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Spec {
    pub(super) spec: formula::Spec,
}

impl Spec {
    /// The options that its `set` lines state. What is chosen on them afterwards wins.
    ///
    /// ```
    /// use pathfold::{Engine, Spec, Trace};
    ///
    /// let spec: Spec = "set time = tick\nset time-unit = ms\nsoon: F[0,1s] on".parse()?;
    /// let trace = Trace::from_bytes("run.csv", "tick,on\n0,0\n500,1\n", &spec.read_options()?);
    /// let (_, formula) = spec.requirements().next().unwrap();
    /// assert!(pathfold::check(&trace, &formula, Engine::Auto)?.holds());
    /// # Ok::<(), pathfold::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a setting has a value that it cannot have. The error points at that.
    pub fn read_options(&self) -> Result<ReadOptions> {
        let options = trace::ReadOptions::of_spec(&self.spec)?;
        Ok(ReadOptions { options })
    }

    /// The requirements in order, each with its name. A bare formula has none.
    pub fn requirements(&self) -> impl ExactSizeIterator<Item = (Option<&str>, Formula)> {
        self.spec.requirements.iter().map(|each| {
            (
                each.name.as_deref(),
                Formula {
                    tree: each.formula.clone(),
                },
            )
        })
    }
}

impl FromStr for Spec {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        formula::Spec::parse(text, None).map(|spec| Self { spec })
    }
}
