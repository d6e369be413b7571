//! The choices that a file cannot make for itself.

use super::spool::InputLimit;
use crate::time::Unit;

/// Where the timestamps come from.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum TimeColumn {
    /// A column with one of the usual names, if there is one.
    #[default]
    Find,
    /// The times are 0, 1, 2, …
    None,
    Named(String),
}

/// What to do where a column in use has no value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Missing {
    /// Stop with an error.
    #[default]
    Refuse,
    /// Repeat the last value.
    Hold,
    /// Make every atom on the column false there.
    False,
}

/// The character between a number's whole part and its fraction. The other one groups thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecimalMark {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ReadOptions {
    pub time: TimeColumn,
    pub unit: Option<Unit>,
    pub missing: Missing,
    pub clock: Option<String>,
    pub decimal: Option<DecimalMark>,
    pub max_input: InputLimit,
    /// A waveform is read no further than this many positions. Only a sample of it needs that.
    pub enough: usize,
    /// Bytes that one thread parses at a time: few enough to stay in its cache. Tests vary it.
    pub block: usize,
    /// Tests turn the fast paths off, to compare them with the careful ones.
    pub fast: bool,
}

impl ReadOptions {
    /// The command line's flags for these choices.
    pub fn flags(&self) -> String {
        let word = |name: &String| {
            if name.contains(|c: char| !c.is_alphanumeric() && !"._".contains(c)) {
                format!("'{name}'")
            } else {
                name.clone()
            }
        };
        let time = match &self.time {
            TimeColumn::Find => None,
            TimeColumn::None => Some("none".to_owned()),
            TimeColumn::Named(name) => Some(word(name)),
        };
        let flags = [
            ("time", time),
            ("time-unit", self.unit.map(|unit| unit.to_string())),
            (
                "missing",
                (self.missing != Missing::Refuse)
                    .then(|| format!("{:?}", self.missing).to_lowercase()),
            ),
            ("clock", self.clock.as_ref().map(word)),
            (
                "decimal",
                self.decimal.map(|mark| format!("{mark:?}").to_lowercase()),
            ),
        ];
        flags
            .into_iter()
            .filter_map(|(flag, value)| Some(format!("--{flag} {}", value?)))
            .collect::<Vec<_>>()
            .join(" ")
    }
}

impl Default for ReadOptions {
    fn default() -> Self {
        let (time, missing) = (TimeColumn::Find, Missing::Refuse);
        Self {
            time,
            unit: None,
            missing,
            clock: None,
            decimal: None,
            max_input: InputLimit::default(),
            enough: usize::MAX,
            block: 192 << 10,
            fast: true,
        }
    }
}
