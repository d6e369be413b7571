//! Traces from files and from memory.

use std::fmt::Display;
use std::path::Path;

use serde_json::Value;

use crate::error::{Error, ErrorKind, Result};
use crate::trace::{self, DecimalMark, InputLimit, Loader, Missing, Source, TimeColumn};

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
    /// Opens a CSV, TSV, JSON, event log, VCD or FST file. Its content decides the format.
    ///
    /// # Errors
    ///
    /// If the file cannot be opened.
    pub fn open(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self> {
        Ok(Self {
            loader: Loader::new(
                Source::open(path.as_ref(), options.options.max_input)?,
                options.options.clone(),
            ),
        })
    }

    /// Takes the content of such a file. Errors call it `name`.
    pub fn from_bytes(name: &str, bytes: impl Into<Vec<u8>>, options: &ReadOptions) -> Self {
        Self {
            loader: Loader::new(Source::memory(name, bytes), options.options.clone()),
        }
    }

    /// Starts a trace that is given column by column.
    pub fn builder() -> TraceBuilder {
        TraceBuilder::default()
    }
}

/// The choices that a file cannot make for itself. They match the command line's flags.
///
/// ```
/// use pathfold::{Engine, Missing, ReadOptions, Trace};
///
/// let options = ReadOptions::default().time_column("tick").time_unit("ms")?.missing(Missing::Hold);
/// let trace = Trace::from_bytes("run.csv", "tick,on\n0,1\n500,\n", &options);
/// assert!(pathfold::check(&trace, &"G[0,1s] on".parse()?, Engine::Auto)?.holds());
/// # Ok::<(), pathfold::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ReadOptions {
    options: trace::ReadOptions,
}

impl ReadOptions {
    /// Takes the timestamps from this column rather than from one named `time`, `timestamp`, `ts` or `t`.
    ///
    /// `"DATE,TIME"` names a column of dates and one of clock times.
    pub fn time_column(mut self, name: &str) -> Self {
        self.options.time = TimeColumn::Named(name.to_owned());
        self
    }

    /// Makes the times 0, 1, 2, …, whatever the file says.
    pub fn count_rows(mut self) -> Self {
        self.options.time = TimeColumn::None;
        self
    }

    /// Says how the timestamps are written, in the notation of `strptime`.
    ///
    /// ```
    /// use pathfold::{Engine, ReadOptions, Trace};
    ///
    /// let options = ReadOptions::default().time_format("%d/%m/%Y")?;
    /// let trace = Trace::from_bytes("run.csv", "time,paid\n01/03/2026,0\n02/03/2026,1\n", &options);
    /// assert!(pathfold::check(&trace, &"F[0,1d] paid".parse()?, Engine::Auto)?.holds());
    /// # Ok::<(), pathfold::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `format` has an unknown field, or fields that do not make up a time.
    pub fn time_format(mut self, format: &str) -> Result<Self> {
        let invalid = |help| {
            let message = format!("`{format}` is not a format of times");
            Error::new(ErrorKind::TimeColumn, message).help(help)
        };
        self.options.time_format = Some(format.parse().map_err(invalid)?);
        Ok(self)
    }

    /// Says what the timestamps count, so that bounds can have units.
    ///
    /// # Errors
    ///
    /// Unless `unit` is `fs`, `ps`, `ns`, `us`, `ms`, `s`, `min`, `h` or `d`, or a whole multiple such as `10ms`.
    pub fn time_unit(mut self, unit: &str) -> Result<Self> {
        let unknown = |help| {
            Error::new(
                ErrorKind::UnknownUnit,
                format!("`{unit}` is not a unit of time"),
            )
            .help(help)
        };
        self.options.unit = Some(unit.parse().map_err(unknown)?);
        Ok(self)
    }

    /// Says what to do where a column in use has no value.
    pub fn missing(mut self, policy: Missing) -> Self {
        self.options.missing = policy;
        self
    }

    /// Samples a waveform just before each rising edge of this signal, or with a leading `!` each falling one.
    pub fn clock(mut self, signal: &str) -> Self {
        self.options.clock = Some(signal.to_owned());
        self
    }

    /// Says which mark starts a fraction, for files whose numbers leave that in doubt.
    pub fn decimal_mark(mut self, mark: DecimalMark) -> Self {
        self.options.decimal = Some(mark);
        self
    }

    /// Sets the most bytes that are taken from a named pipe or unpacked from gzip. It is 2 GiB otherwise.
    ///
    /// They are kept in the temporary folder. More than that is an error of the kind [`ErrorKind::Limit`].
    pub fn max_input(mut self, bytes: u64) -> Self {
        self.options.max_input = InputLimit(bytes);
        self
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
    /// The columns as members of a JSON object, so that they get the same checks as a file's.
    members: Vec<String>,
    timed: bool,
}

impl TraceBuilder {
    fn column(mut self, name: &str, cells: impl Iterator<Item = Value>) -> Self {
        self.members.push(format!(
            "{}:{}",
            Value::from(name),
            cells.collect::<Value>()
        ));
        self
    }

    /// Gives the timestamps, as the column `time`. They are read exactly as they display, so they can be
    /// integers, floats or ISO dates. Without them the times are 0, 1, 2, ….
    pub fn times(self, times: impl IntoIterator<Item = impl Display>) -> Self {
        Self {
            timed: true,
            ..self
        }
        .numbers("time", times)
    }

    /// Adds a column of truth values.
    pub fn flags(self, name: &str, values: impl IntoIterator<Item = bool>) -> Self {
        self.column(name, values.into_iter().map(Value::from))
    }

    /// Adds a column of integers or floats.
    pub fn numbers(self, name: &str, values: impl IntoIterator<Item = impl Display>) -> Self {
        self.column(
            name,
            values.into_iter().map(|value| value.to_string().into()),
        )
    }

    /// Adds a column of texts.
    pub fn texts(self, name: &str, values: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.column(name, values.into_iter().map(|value| value.as_ref().into()))
    }

    /// Finishes the trace. Its columns are checked when a formula uses them.
    #[must_use]
    pub fn build(self) -> Trace {
        let options = if self.timed {
            ReadOptions::default().time_column("time")
        } else {
            ReadOptions::default().count_rows()
        };
        Trace::from_bytes(
            "the trace",
            format!("{{{}}}", self.members.join(",")),
            &options.decimal_mark(DecimalMark::Point),
        )
    }
}
