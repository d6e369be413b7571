//! A trace file whose columns are read when a formula first needs them.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use super::likely_keys::KeySearch;
use super::read::{Dump, ReadRequest, read, record_waveform};
use super::{Format, Missing, Names, Need, ReadOptions, Source, TimeColumn, Trace, needs, paired};
use crate::error::{Error, ErrorKind, Result};
use crate::formula::{Formula, Usage};
use crate::progress::Progress;

/// The positions of a waveform that a sample reads at most.
const SAMPLE_POSITIONS: usize = 1000;
/// The columns in which a hint for the user is looked for.
const SAMPLE_COLUMNS: usize = 100;
/// The arguments of an event that a sample reads at most.
const SAMPLE_ARGUMENTS: usize = 9;
/// Each reading settles the times anew, so after more than these a grown file is read in one.
const MOST_REPEATED_READINGS: usize = 4;

/// A file, the choices for reading it, and what has been read of it so far.
#[derive(Debug)]
pub struct Loader {
    pub source: Source,
    pub options: ReadOptions,
    format: OnceLock<Result<Format>>,
    cache: Mutex<Option<Cached>>,
    /// The needs of each reading so far.
    readings: Mutex<Vec<Vec<Need>>>,
    /// The readings of a shorter version of the file that have not been made of this one yet.
    earlier_readings: Mutex<Vec<Vec<Need>>>,
    /// The changes read from a waveform without a clock. Each formula is sampled from them.
    dump: Mutex<Option<Dump>>,
}

#[derive(Debug)]
struct Cached {
    /// With all the columns read so far.
    trace: Trace,
    /// The needs of the last reading.
    needs: Vec<Need>,
}

impl Loader {
    pub fn new(source: Source, options: ReadOptions) -> Self {
        Self {
            source,
            options,
            format: OnceLock::new(),
            cache: Mutex::new(None),
            readings: Mutex::default(),
            earlier_readings: Mutex::default(),
            dump: Mutex::new(None),
        }
    }

    /// The loader for `source`, which is this one's file after it has grown.
    ///
    /// It reads the columns in the same groups, since only the same scan can go on from a checkpoint.
    pub fn continued(&self, source: Source) -> Self {
        let mut readings = lock(&self.earlier_readings).clone();
        readings.extend(lock(&self.readings).iter().cloned());
        let is_read_in_blocks = !matches!(self.format(), Ok(Format::Waveform | Format::Xes));
        if readings.len() > MOST_REPEATED_READINGS || !source.is_resumable() || !is_read_in_blocks {
            readings.clear();
        }
        Self {
            earlier_readings: Mutex::new(readings),
            ..Self::new(source, self.options.clone())
        }
    }

    /// Makes those of the earlier readings that have some of `wanted`, or any one for the times alone.
    fn repeat_readings(&self, wanted: &[Need], progress: &Progress) {
        let mut earlier = lock(&self.earlier_readings);
        let has_wanted = |needs: &mut Vec<Need>| needs.iter().any(|need| wanted.contains(need));
        let mut due: Vec<Vec<Need>> = earlier.extract_if(.., has_wanted).collect();
        if wanted.is_empty() && lock(&self.readings).is_empty() {
            due.extend(earlier.pop());
        }
        for needs in due {
            // A fault comes again when `wanted` is read, unless it is in another column.
            let _ = self.load(&[], needs, progress);
        }
    }

    /// The format of the file, which is looked at only once.
    pub fn format(&self) -> Result<Format> {
        let detect = || self.source.format_for(&self.options);
        self.format.get_or_init(detect).clone()
    }

    /// Whether the positions depend on the signals in use, as in a waveform without a clock.
    pub fn follows_signals(&self) -> Result<bool> {
        let in_file = |error: Error| error.in_file(&self.source.name);
        let format = self.format().map_err(in_file)?;
        Ok(self.options.clock.is_none() && format == Format::Waveform)
    }

    /// Reads in one pass what all of `formulas` need, so that none of them reads the file again.
    ///
    /// A formula that does not fit the trace is no error here, since the others can be checked.
    pub fn preload(&self, formulas: &[&Formula], progress: &Progress) -> Result<()> {
        if formulas.len() < 2 {
            return Ok(());
        }
        if self.follows_signals()? {
            return self.preload_changes(formulas, progress);
        }
        match self.trace(formulas, &[], progress) {
            Err(error) if error.kind() != ErrorKind::Formula => Err(error),
            _ => Ok(()),
        }
    }

    fn preload_changes(&self, formulas: &[&Formula], progress: &Progress) -> Result<()> {
        let wanted: Vec<Need> = formulas.iter().flat_map(|formula| needs(formula)).collect();
        let request = ReadRequest {
            needs: &wanted,
            options: &self.options,
            check: &|_| Ok(()),
            progress,
        };
        let dump = record_waveform(&self.source, &request)?;
        *lock(&self.dump) = Some(dump);
        Ok(())
    }

    /// The trace that `request` asks for. Changes that have been read already are not read again.
    fn read(&self, request: &ReadRequest<'_>) -> Result<Trace> {
        if !self.follows_signals()? {
            let search = KeySearch {
                source: &self.source,
                options: &self.options,
                progress: request.progress,
            };
            return search.annotate(read(&self.source, request));
        }
        let mut kept = lock(&self.dump);
        let dump = match &mut *kept {
            Some(dump) if dump.serves(request) => dump,
            other => other.insert(record_waveform(&self.source, request)?),
        };
        let name = &self.source.name;
        let mut trace = dump.sample(request).map_err(|error| error.in_file(name))?;
        trace.name.clone_from(name);
        Ok(trace)
    }

    /// The trace with the columns of `formulas` and those in `more`.
    pub fn trace(
        &self,
        formulas: &[&Formula],
        more: &[Need],
        progress: &Progress,
    ) -> Result<Trace> {
        let mut wanted: Vec<Need> = formulas.iter().flat_map(|formula| needs(formula)).collect();
        wanted.extend_from_slice(more);
        let loaded = paired::load(formulas, wanted, |needs| {
            self.repeat_readings(&needs, progress);
            self.load(formulas, needs, progress)
        });
        loaded.map_err(|error| self.with_value_as_help(error, formulas, progress))
    }

    /// The trace with the columns `wanted`, whose names must suit `formulas`.
    fn load(
        &self,
        formulas: &[&Formula],
        mut wanted: Vec<Need>,
        progress: &Progress,
    ) -> Result<Trace> {
        wanted.sort();
        wanted.dedup();
        let check = |names: &Names| {
            formulas
                .iter()
                .try_for_each(|formula| names.check(formula, &self.source.name))
        };
        let mut cache = lock(&self.cache);
        let mut earlier = None;
        if let Some(cached) = &*cache {
            check(&cached.trace.names)?;
            if cached.needs == wanted {
                return Ok(cached.trace.clone());
            }
            if !self.follows_signals()? {
                wanted.retain(|Need { name, usage }| cached.trace.column(name, *usage).is_none());
                if wanted.is_empty() {
                    return Ok(cached.trace.clone());
                }
                earlier = Some(&cached.trace);
            }
        }
        let request = ReadRequest {
            needs: &wanted,
            options: &self.options,
            check: &check,
            progress,
        };
        let mut trace = self.read(&request)?;
        trace.held = self.options.held;
        if let Some(warning) = self.unused_dates(&trace, progress) {
            trace.doubt = Some(warning.into());
        }
        if let Some(earlier) = earlier {
            add_earlier_columns(&mut trace, earlier)?;
        }
        lock(&self.readings).push(wanted.clone());
        *cache = Some(Cached {
            trace: trace.clone(),
            needs: wanted,
        });
        Ok(trace)
    }

    /// The start of the trace with its first `most` columns as text, to show what a file holds.
    ///
    /// It takes no notice of the choice of time column, so it serves to offer that.
    pub fn sample(&self, most: usize, progress: &Progress) -> Result<Trace> {
        // The first lines alone can be malformed, as those of a JSON array are.
        self.sample_of(self.source.head()?, most, progress)
            .or_else(|_| self.sample_of(self.source.clone(), most, progress))
    }

    /// A sample that costs little: there is none if the file's first lines cannot be read alone.
    pub(super) fn sample_of_head(&self, progress: &Progress) -> Option<Trace> {
        let head = self.source.head().ok()?;
        self.sample_of(head, SAMPLE_COLUMNS, progress).ok()
    }

    /// For an event log, the first `most` values that each argument has in the file's first lines.
    pub fn sample_arguments(&self, most: usize, progress: &Progress) -> Vec<Vec<String>> {
        let Ok(head) = self.source.head() else {
            return Vec::new();
        };
        let values_at = |place: usize| {
            let options = ReadOptions {
                time: TimeColumn::None,
                by: vec![place.to_string()],
                ..ReadOptions::default()
            };
            let loader = Self::new(head.clone(), options);
            let trace = loader.trace(&[], &[], progress).ok()?;
            let cases = trace.joined_cases()?;
            let keys = (0..cases.len().min(most)).map(|case| cases.key(case).to_string());
            Some(keys.collect())
        };
        (1..=SAMPLE_ARGUMENTS).map_while(values_at).collect()
    }

    fn sample_of(&self, source: Source, most: usize, progress: &Progress) -> Result<Trace> {
        let options = ReadOptions {
            time: TimeColumn::None,
            missing: Missing::False,
            enough: SAMPLE_POSITIONS,
            clock: self.options.clock.clone(),
            pattern: self.options.pattern.clone(),
            ..ReadOptions::default()
        };
        let loader = Self::new(source, options);
        let bare = loader.trace(&[], &[], progress)?;
        let usage = if bare.format == Format::Events {
            Usage::Flag
        } else {
            Usage::Text
        };
        let names = bare.names.list().iter();
        let usable = names.filter(|name| bare.names.resolve(name).is_ok());
        let needs: Vec<Need> = usable
            .take(most)
            .map(|name| Need::new(name, usage))
            .collect();
        Ok(loader.trace(&[], &needs, progress).unwrap_or(bare))
    }
}

/// Gives `trace` the columns of an earlier reading of its file.
fn add_earlier_columns(trace: &mut Trace, earlier: &Trace) -> Result<()> {
    if earlier.len() != trace.len() {
        return Err(Error::trace("the file changed between two readings").in_file(&trace.name));
    }
    trace
        .columns_mut()
        .extend(Arc::unwrap_or_clone(earlier.columns.clone()));
    trace.times = Arc::clone(&earlier.times);
    trace.file_rows.clone_from(&earlier.file_rows);
    trace.part.clone_from(&earlier.part);
    Ok(())
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
