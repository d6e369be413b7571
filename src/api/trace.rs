//! Traces from files and from memory.

use std::fmt::Display;
use std::path::Path;

use super::ReadOptions;
use crate::error::Result;
use crate::trace::{Loader, MemoryColumn, MemoryColumns, MemoryValues, Source};

/// A sequence of positions with timestamps and values.
///
/// A column is read when a formula first uses it, so that is also when a malformed cell is reported.
///
/// ```
/// use pathfold::{Engine, ReadOptions, Trace};
///
/// let trace = Trace::from_bytes("run.csv", "time,speed\n0,3\n2,7.5\n", &ReadOptions::default());
/// assert!(pathfold::check(&trace, &"F[0,2] speed > 7".parse()?, Engine::Auto)?.holds());
/// # Ok::<(), pathfold::Error>(())
/// ```
#[derive(Debug)]
pub struct Trace {
    pub(super) loader: Loader,
}

impl Trace {
    /// Opens a CSV, TSV, JSON, event log, XES, VCD, FST or GHW file. Its content decides the format.
    ///
    /// # Errors
    ///
    /// If the file cannot be opened.
    pub fn open(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self> {
        let source = Source::open(path.as_ref(), options.options.max_input)?;
        Ok(Self::of(source, options))
    }

    /// Takes the content of such a file. Errors call it `name`.
    pub fn from_bytes(name: &str, bytes: impl Into<Vec<u8>>, options: &ReadOptions) -> Self {
        Self::of(Source::memory(name, bytes), options)
    }

    fn of(source: Source, options: &ReadOptions) -> Self {
        Self {
            loader: Loader::new(source, options.options.clone()),
        }
    }

    /// Starts a trace that is given column by column.
    pub fn builder() -> TraceBuilder {
        TraceBuilder::default()
    }
}

/// A trace given column by column. All columns must be equally long.
///
/// ```
/// let trace = pathfold::Trace::builder()
///     .times([0.0, 0.1, 0.3])
///     .flags("armed", [true, true, false])
///     .numbers("volts", [4.9, 5.2, 0.0])
///     .texts("mode", ["idle", "run", "run"])
///     .build();
/// let formula = r#"armed U[0.3,0.3] (mode == "run" & volts < 1)"#.parse()?;
/// assert!(pathfold::check(&trace, &formula, pathfold::Engine::Auto)?.holds());
/// # Ok::<(), pathfold::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct TraceBuilder {
    given: MemoryColumns,
    options: ReadOptions,
}

impl TraceBuilder {
    fn column(mut self, name: &str, values: MemoryValues) -> Self {
        let name = name.to_owned();
        self.given.columns.push(MemoryColumn { name, values });
        self
    }

    /// Gives the timestamps, as the column `time`. Without them the times are 0, 1, 2, ….
    ///
    /// They are read exactly as they display, so they can be integers, floats or ISO dates.
    pub fn times(mut self, times: impl IntoIterator<Item = impl Display>) -> Self {
        self.given.time = Some(self.given.columns.len());
        self.numbers("time", times)
    }

    /// Says that no further position can come before `time`, which settles earlier deadlines.
    ///
    /// It is written like the timestamps, and has no effect without them.
    ///
    /// ```
    /// use pathfold::{Engine, Trace};
    ///
    /// let trace = Trace::builder().times([0]).flags("ack", [false]);
    /// let formula = "F[0,5] ack".parse()?;
    /// assert!(!pathfold::check(&trace.clone().build(), &formula, Engine::Auto)?.is_settled());
    /// assert!(pathfold::check(&trace.horizon(9).build(), &formula, Engine::Auto)?.is_settled());
    /// # Ok::<(), pathfold::Error>(())
    /// ```
    pub fn horizon(mut self, time: impl Display) -> Self {
        self.given.horizon = Some(time.to_string());
        self
    }

    /// Lets each row's values last until the next row. See [`ReadOptions::held`].
    pub fn held(mut self) -> Self {
        self.options = self.options.held();
        self
    }

    /// Adds a column of truth values.
    pub fn flags(self, name: &str, values: impl IntoIterator<Item = bool>) -> Self {
        self.column(name, MemoryValues::Flags(values.into_iter().collect()))
    }

    /// Adds a column of integers or floats.
    pub fn numbers(self, name: &str, values: impl IntoIterator<Item = impl Display>) -> Self {
        let cells = values.into_iter().map(|value| value.to_string());
        self.column(name, MemoryValues::Written(cells.collect()))
    }

    /// Adds a column of texts.
    pub fn texts(self, name: &str, values: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let cells = values.into_iter().map(|value| value.as_ref().to_owned());
        self.column(name, MemoryValues::Written(cells.collect()))
    }

    /// Finishes the trace. Its columns are checked when a formula uses them.
    #[must_use]
    pub fn build(self) -> Trace {
        let source = Source::of_columns("the trace", self.given);
        Trace::of(source, &self.options)
    }
}
