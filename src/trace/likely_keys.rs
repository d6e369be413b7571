//! Finding the key of a file that is read as one trace, so that nobody has to know of keys first.

use rustc_hash::FxHashSet;

use super::key_values::behaves_like_key;
use super::read::{Cells, ReadRequest, read};
use super::{Column, Format, Missing, Need, ReadOptions, Source, TimeColumn, Trace};
use crate::error::{Error, Result};
use crate::formula::Usage;
use crate::notice::{CaseNotice, CaseRemedy, Remedy, TimeRemedy};
use crate::progress::Progress;

/// What process logs call their key.
const PROCESS_KEY: &str = "caseconceptname";
/// Things that logs have many of. With one of [`KEY_ENDINGS`] they name a key.
const KEYED_THINGS: [&str; 16] = [
    "case",
    "request",
    "req",
    "trace",
    "correlation",
    "session",
    "job",
    "task",
    "run",
    "order",
    "transaction",
    "txn",
    "connection",
    "conn",
    "flow",
    "ticket",
];
const KEY_ENDINGS: [&str; 6] = ["id", "uuid", "key", "no", "nr", "number"];
/// Names that are a key's only if the values look like it.
const BARE_NAMES: [&str; 11] = [
    "id",
    "uuid",
    "case",
    "run",
    "job",
    "session",
    "order",
    "rid",
    "txn",
    "transaction",
    "ticket",
];
/// A file of up to this many bytes is its own sample.
const SMALL_FILE: u64 = 256 << 10;
/// The columns among which a key is looked for.
const MOST_SAMPLED: usize = 100;
/// A file with more columns is not searched for a key by their values.
const MOST_COMPARED: usize = 32;
/// Each try of a key reads the whole file.
const MOST_TRIED: usize = 6;

/// How much a column's name says that it is a key. The likeliest sorts first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    Process,
    /// Such as `request_id`.
    Qualified,
    /// Such as `id`.
    Bare,
    None,
}

impl Likeness {
    fn of(name: &str) -> Self {
        let letters = name.chars().filter(|letter| letter.is_alphanumeric());
        let folded = letters.collect::<String>().to_lowercase();
        let last_part = name.rsplit('.').next().unwrap_or(name).to_lowercase();
        let mut stems = KEY_ENDINGS
            .iter()
            .filter_map(|ending| folded.strip_suffix(ending));
        if folded == PROCESS_KEY {
            Self::Process
        } else if stems.any(|stem| KEYED_THINGS.iter().any(|thing| stem.ends_with(thing))) {
            Self::Qualified
        } else if BARE_NAMES.contains(&last_part.as_str()) {
            Self::Bare
        } else {
            Self::None
        }
    }
}

/// How the values of a column repeat.
struct Spread {
    cells: usize,
    distinct: usize,
    /// Whether every value stands for true or false.
    is_flag: bool,
}

impl Spread {
    fn of(column: &Column, rows: usize) -> Self {
        let texts: Vec<&str> = (0..rows).filter_map(|row| column.text(row)).collect();
        Self {
            cells: texts.len(),
            is_flag: texts.iter().all(|text| is_truth_value(text)),
            distinct: texts.into_iter().collect::<FxHashSet<_>>().len(),
        }
    }

    /// Whether the rows would make several cases, and not all of one row.
    fn makes_cases(&self) -> bool {
        1 < self.distinct && self.distinct < self.cells
    }

    /// Whether a value has two rows on average. Measurements, which repeat by chance, do not.
    fn repeats_often(&self) -> bool {
        0 < self.distinct && 2 * self.distinct <= self.cells
    }
}

/// A file with the way that the user reads it.
pub struct KeySearch<'a> {
    pub source: &'a Source,
    pub options: &'a ReadOptions,
    pub progress: &'a Progress,
}

impl KeySearch<'_> {
    /// Adds to the result of reading the file that it has a key, if that is plain.
    pub fn annotate(&self, reading: Result<Trace>) -> Result<Trace> {
        if !self.options.by.is_empty() {
            return reading;
        }
        let mut trace = reading.map_err(|error| self.with_key_as_remedy(error))?;
        if let Some(by) = self.plain_key(&trace) {
            trace.notices.push(CaseNotice::LikelyKey { by }.into());
        }
        Ok(trace)
    }

    fn plain_key(&self, trace: &Trace) -> Option<String> {
        if !trace.format.has_time_column() || trace.file_cases().is_some() {
            return None;
        }
        self.named_key(trace).or_else(|| self.unnamed_key(trace))
    }

    /// A column whose values at the start of the file behave like a key's. It is looked for only
    /// if flags or texts are asked about, so a check of measurements reads nothing more.
    fn unnamed_key(&self, trace: &Trace) -> Option<String> {
        let mut names = trace.names.list().to_vec();
        if names.len() > MOST_COMPARED {
            return None;
        }
        let is_read = |name: &str, usage| trace.column(name, usage).is_some();
        names.retain(|name| trace.names.resolve(name).is_ok() && !is_read(name, Usage::Number));
        names.retain(|name| trace.time_column.as_ref() != Some(name));
        let is_asked = |name: &String| is_read(name, Usage::Text) || is_read(name, Usage::Flag);
        if names.len() < 2 || !names.iter().any(is_asked) {
            return None;
        }
        let sample = self.sample_of(&self.source.head().ok()?, &names)?;
        let column = |name: &String| sample.column(name, Usage::Text);
        let steps: Vec<&Column> = names
            .iter()
            .filter(|name| is_asked(name))
            .filter_map(|name| Some(&**column(name)?))
            .collect();
        let is_key = |name: &&String| {
            column(name).is_some_and(|keys| behaves_like_key(keys, &steps, sample.len()))
        };
        names.iter().find(is_key).cloned()
    }

    fn named_key(&self, trace: &Trace) -> Option<String> {
        let mut names = by_likeness(trace);
        names.retain(|name| Likeness::of(name) != Likeness::None);
        if names.is_empty() {
            return None;
        }
        let sample = self.sample(&names);
        let is_key = |name: &String| {
            let is_certain = Likeness::of(name) <= Likeness::Qualified;
            let Some(sample) = &sample else {
                return is_certain;
            };
            // The rows of a case may lie further apart than the sample is long.
            let is_partial = sample.len() < trace.len();
            if is_certain && is_partial {
                return true;
            }
            // A column `run` of zeros and ones says whether something runs.
            spread(sample, name)
                .is_some_and(|found| found.makes_cases() && (is_certain || !found.is_flag))
        };
        names.into_iter().find(is_key)
    }

    /// Names a key in an error of time that runs backwards, if it does not within that key's cases.
    fn with_key_as_remedy(&self, error: Error) -> Error {
        if !matches!(
            error.remedy(),
            Some(Remedy::Time(TimeRemedy::SortRows { .. }))
        ) {
            return error;
        }
        let mut candidates = self.candidates().into_iter().take(MOST_TRIED);
        match candidates.find(|by| self.puts_time_in_order(by)) {
            Some(by) => error.with_remedy(CaseRemedy::SplitBy { by }),
            None => error,
        }
    }

    /// The columns that could be keys, the likeliest first.
    fn candidates(&self) -> Vec<String> {
        let Some(bare) = self.sample(&[]) else {
            return Vec::new();
        };
        if bare.format == Format::Events {
            return vec!["1".to_owned(), "2".to_owned()];
        }
        let mut names = by_likeness(&bare);
        names.truncate(MOST_SAMPLED);
        let sample = self.sample(&names).unwrap_or(bare);
        names.retain(|name| {
            let repeats = spread(&sample, name).is_some_and(|found| found.repeats_often());
            repeats || Likeness::of(name) != Likeness::None
        });
        names
    }

    fn puts_time_in_order(&self, by: &str) -> bool {
        let options = ReadOptions {
            by: vec![by.to_owned()],
            missing: Missing::False,
            ..self.options.clone()
        };
        let Ok(trace) = self.read(self.source, &options, &[]) else {
            return false;
        };
        // The timestamps themselves, or anything else that parts all rows, would always do.
        let is_time = trace.time_column.as_deref() == Some(by);
        let has_long_case = trace
            .joined_cases()
            .is_some_and(|cases| cases.len() < trace.len());
        has_long_case && !is_time
    }

    /// The start of the file without its times, and with the columns `names` as text.
    fn sample(&self, names: &[String]) -> Option<Trace> {
        if self.source.len() <= SMALL_FILE && !self.source.is_compressed() {
            return self.sample_of(self.source, names);
        }
        self.sample_of(&self.source.head().ok()?, names)
    }

    fn sample_of(&self, start: &Source, names: &[String]) -> Option<Trace> {
        let options = ReadOptions {
            time: TimeColumn::None,
            missing: Missing::False,
            ..self.options.clone()
        };
        let needs = names.iter().map(|name| Need::new(name, Usage::Text));
        let needs: Vec<Need> = needs.collect();
        self.read(start, &options, &needs).ok()
    }

    fn read(&self, source: &Source, options: &ReadOptions, needs: &[Need]) -> Result<Trace> {
        let request = ReadRequest {
            needs,
            options,
            check: &|_| Ok(()),
            progress: self.progress,
        };
        read(source, &request)
    }
}

/// The usable names of `trace`, those most like a key's first.
fn by_likeness(trace: &Trace) -> Vec<String> {
    let mut names = trace.names.list().to_vec();
    names.retain(|name| trace.names.resolve(name).is_ok());
    names.sort_by_cached_key(|name| Likeness::of(name));
    names
}

fn spread(sample: &Trace, name: &str) -> Option<Spread> {
    let column = sample.column(name, Usage::Text)?;
    Some(Spread::of(column, sample.len()))
}

fn is_truth_value(text: &str) -> bool {
    matches!(text, "0" | "1") || Cells::opposite_flag(text).is_some()
}
