//! How to read a file.

use crate::error::{Error, ErrorKind, Result};
use crate::trace::{self, DecimalMark, InputLimit, Keyless, Missing, TimeColumn};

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
    pub(super) options: trace::ReadOptions,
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

    /// Lets each row's values last until the next row, as in a file that is logged on change.
    ///
    /// A formula then means what it would on a trace with a row at every tick. Positions that are
    /// given or returned are still rows, and [`Verdict::turns`](crate::Verdict::turns) tells what
    /// happens between them.
    ///
    /// ```
    /// use pathfold::{Engine, ReadOptions, Trace};
    ///
    /// let log = "time,shut\n0,1\n4,0\n60,1\n";
    /// let formula = "G[10,30] shut".parse()?;
    /// let by_row = Trace::from_bytes("valve.csv", log, &ReadOptions::default());
    /// assert!(pathfold::check(&by_row, &formula, Engine::Auto)?.holds());
    /// let held = Trace::from_bytes("valve.csv", log, &ReadOptions::default().held());
    /// let verdict = pathfold::check(&held, &formula, Engine::Auto)?;
    /// assert_eq!(verdict.reason(), Some("shut is false from t=10 to 30."));
    /// # Ok::<(), pathfold::Error>(())
    /// ```
    pub fn held(mut self) -> Self {
        self.options.held = true;
        self
    }

    /// Samples a waveform just before each rising edge of this signal, or with a leading `!` each falling one.
    pub fn clock(mut self, signal: &str) -> Self {
        self.options.clock = Some(signal.to_owned());
        self
    }

    /// Makes the rows that agree in `columns` a case, which is checked as a trace of its own.
    ///
    /// In an event log, `"1"` is an event's first argument. See [`check_cases`](crate::check_cases).
    /// Whatever else takes one trace takes the first case that fails, or the first of all.
    pub fn by(mut self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.options.by = columns.into_iter().map(Into::into).collect();
        self
    }

    /// Reads only the case that has `key`, with commas between the parts of a key of several.
    pub fn case(mut self, key: &str) -> Self {
        self.options.case = Some(key.to_owned());
        self
    }

    /// Says what becomes of the rows that have no key.
    pub fn keyless(mut self, policy: Keyless) -> Self {
        self.options.keyless = policy;
        self
    }

    /// Reads any text with a record a line. Each named group of `regex` is a column.
    ///
    /// ```
    /// use pathfold::{Engine, ReadOptions, Trace};
    ///
    /// let options = ReadOptions::default().pattern(r"^\[(?<time>\d+)\] (?<message>.*)")?;
    /// let trace = Trace::from_bytes("boot.log", "[0] starting\n[4] ready on port 80\n", &options);
    /// let formula = r#"F[0,5] matches(message, "^ready")"#.parse()?;
    /// assert!(pathfold::check(&trace, &formula, Engine::Auto)?.holds());
    /// # Ok::<(), pathfold::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `regex` is no regular expression, or has no named group.
    pub fn pattern(mut self, regex: &str) -> Result<Self> {
        self.options.pattern = Some(regex.parse().map_err(Error::trace)?);
        Ok(self)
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
