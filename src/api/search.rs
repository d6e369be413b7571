//! Questions about formulas that need no trace.

use std::fmt;
use std::time::Duration;

use super::{Formula, ReadOptions, Spec, Trace};
use crate::error::{Error, ErrorKind, Result};
use crate::progress::Progress;
use crate::search::{self, FindingKind, Shortfall, Strength};

/// Which traces to search, and for how long. The choices match the command line's flags.
///
/// ```
/// use pathfold::{SearchOptions, Strength};
///
/// let clocked = SearchOptions::default().step("1")?;
/// let comparison = pathfold::compare(&"F[0,1] p".parse()?, &"p | X p".parse()?, &clocked)?;
/// assert_eq!(comparison.strength, Strength::Same);
/// # Ok::<(), pathfold::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct SearchOptions {
    options: search::SearchOptions,
}

impl SearchOptions {
    /// Searches traces of up to `rows` rows, and at least one. Otherwise it is 24, or more for large formulas.
    pub fn length(mut self, rows: usize) -> Self {
        self.options.length = Some(rows.max(1));
        self
    }

    /// Puts `duration`, such as `1` or `10ms`, between any two rows. Otherwise the gaps are free.
    ///
    /// # Errors
    ///
    /// Unless it is a positive number, with or without a unit.
    pub fn step(mut self, duration: &str) -> Result<Self> {
        let invalid = |help| {
            let message = format!("`{duration}` is not a step of time");
            Error::new(ErrorKind::Formula, message).help(help)
        };
        self.options.step = Some(search::parse_step(duration).map_err(invalid)?);
        Ok(self)
    }

    /// Says what bounds without a unit count. Beside bounds with a unit, they otherwise count seconds.
    ///
    /// # Errors
    ///
    /// As for [`ReadOptions::time_unit`].
    pub fn time_unit(mut self, unit: &str) -> Result<Self> {
        self.options.unit = ReadOptions::default().time_unit(unit)?.options.unit;
        Ok(self)
    }

    /// Leaves undecided what takes longer than this. It is 10 seconds otherwise.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.options.timeout = timeout;
        self
    }
}

/// A small trace that a search found.
#[derive(Clone, Debug)]
pub struct Witness {
    csv: String,
    is_sketch: bool,
    options: ReadOptions,
}

impl Witness {
    fn new(witness: &search::Witness) -> Self {
        Self {
            csv: witness.csv.clone(),
            is_sketch: witness.is_sketch,
            options: ReadOptions {
                options: witness.read_options(),
            },
        }
    }

    /// The content of a CSV file. It needs no options, but for a spec's `set missing = false`.
    pub fn csv(&self) -> &str {
        &self.csv
    }

    /// The trace, unless no cells were found that fit the formulas' arithmetic.
    ///
    /// [`Self::csv`] then has the truth values of the comparisons, which perhaps no real trace has.
    pub fn trace(&self) -> Option<Trace> {
        if self.is_sketch {
            return None;
        }
        Some(Trace::from_bytes("the example", self.csv(), &self.options))
    }
}

/// The result of [`compare`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// What A is to B. It is undecided if one of the two witnesses has no [`Witness::trace`].
    pub strength: Strength,
    /// A trace on which A holds and B fails.
    pub only_a: Option<Witness>,
    /// A trace on which B holds and A fails.
    pub only_b: Option<Witness>,
    /// The most rows of the traces searched.
    pub length: usize,
}

/// Searches for traces that tell `a` from `b`.
///
/// ```
/// use pathfold::{Engine, SearchOptions, Strength};
///
/// let until = "p U q".parse()?;
/// let comparison = pathfold::compare(&until, &"p W q".parse()?, &SearchOptions::default())?;
/// assert_eq!(comparison.strength, Strength::Stronger);
/// let trace = comparison.only_b.unwrap().trace().unwrap();
/// assert!(!pathfold::check(&trace, &until, Engine::Auto)?.holds());
/// # Ok::<(), pathfold::Error>(())
/// ```
///
/// # Errors
///
/// If an interval is empty, or the bounds span more than 20 digits.
pub fn compare(a: &Formula, b: &Formula, options: &SearchOptions) -> Result<Comparison> {
    let found = search::compare(&a.tree, &b.tree, &options.options, &Progress::default())?;
    Ok(Comparison {
        strength: found.strength(),
        only_a: found.only_a.witness_or_sketch().map(Witness::new),
        only_b: found.only_b.witness_or_sketch().map(Witness::new),
        length: found.extent.length,
    })
}

/// A trace that teaches something about a requirement.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Example {
    /// The requirement's index in the spec.
    pub requirement: usize,
    /// Whether the requirement holds. If it does, the whole spec does.
    pub holds: bool,
    /// What it shows, in words that may change.
    pub caption: String,
    /// The trace.
    pub witness: Witness,
}

/// The result of [`examples`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Examples {
    /// By requirement, and for each those that hold first.
    pub examples: Vec<Example>,
    /// Whether the search ended within its time and memory.
    pub is_complete: bool,
}

/// Finds small traces on which the requirements of `spec` hold, and others on which they fail.
///
/// ```
/// let found = pathfold::examples(&"G (req -> F[0,3] ack)".parse()?, &Default::default())?;
/// let late = found.examples.iter().find(|example| example.caption.contains("just past"));
/// assert_eq!(late.unwrap().witness.csv(), "time,req,ack\n0,1,0\n4,0,1\n");
/// # Ok::<(), pathfold::Error>(())
/// ```
///
/// # Errors
///
/// As for [`compare`].
pub fn examples(spec: &Spec, options: &SearchOptions) -> Result<Examples> {
    let requirements = &spec.spec.requirements;
    let options = options.options.clone().for_spec(&spec.spec)?;
    let found = search::examples(requirements, &options, &Progress::default())?;
    let example = |example: &search::Example| Example {
        requirement: example.requirement,
        holds: example.holds(),
        caption: example.caption(),
        witness: Witness::new(&example.witness),
    };
    let is_undecided = |shortfall: &Shortfall| matches!(shortfall, Shortfall::Undecided(_));
    Ok(Examples {
        examples: found.list.iter().map(example).collect(),
        is_complete: !found.shortfalls.iter().any(is_undecided),
    })
}

/// A mistake in a spec. It displays as a sentence whose wording may change.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// What is wrong.
    pub kind: FindingKind,
    /// Indices in the spec: the requirement that it is about, and then those that cause it.
    pub requirements: Vec<usize>,
    /// The most rows of the traces searched.
    pub length: usize,
    text: String,
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// The result of [`lint`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Lint {
    /// The mistakes found.
    pub findings: Vec<Finding>,
    /// Whether every question was decided. If not, there may be more.
    pub is_complete: bool,
}

/// Finds requirements that are impossible, trivial, in conflict, vacuous or redundant.
///
/// ```
/// let lint = pathfold::lint(&"a: F p\nb: G q\nc: G !p".parse()?, &Default::default())?;
/// assert_eq!(lint.findings[0].kind, pathfold::FindingKind::Conflict);
/// assert_eq!(lint.findings[0].requirements, [0, 2]);
/// # Ok::<(), pathfold::Error>(())
/// ```
///
/// # Errors
///
/// As for [`compare`].
pub fn lint(spec: &Spec, options: &SearchOptions) -> Result<Lint> {
    let requirements = &spec.spec.requirements;
    let options = options.options.clone().for_spec(&spec.spec)?;
    let found = search::lint(requirements, &options, &Progress::default())?;
    let finding = |finding: &search::Finding| Finding {
        kind: finding.kind,
        requirements: finding.requirements.clone(),
        length: finding.extent.length,
        text: finding.text(requirements),
    };
    Ok(Lint {
        findings: found.findings.iter().map(finding).collect(),
        is_complete: found.undecided.is_empty(),
    })
}
