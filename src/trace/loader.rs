//! A trace file whose columns are read when a formula first needs them.

use std::sync::{Arc, Mutex, PoisonError};

use super::read::{ReadRequest, read};
use super::{Format, Missing, Need, ReadOptions, Source, Trace, needs};
use crate::error::{Error, Result};
use crate::formula::{Formula, Usage};
use crate::progress::Progress;

#[derive(Debug)]
pub struct Loader {
    pub source: Source,
    pub options: ReadOptions,
    /// The columns read so far, and the needs of the last reading.
    cache: Mutex<Option<(Trace, Vec<Need>)>>,
}

impl Loader {
    pub fn new(source: Source, options: ReadOptions) -> Self {
        Self {
            source,
            options,
            cache: Mutex::new(None),
        }
    }

    /// Whether the positions depend on the signals in use, as in a waveform without a clock.
    pub fn follows_signals(&self) -> Result<bool> {
        Ok(self.options.clock.is_none() && self.source.format()? == Format::Waveform)
    }

    /// The trace with the columns of `formulas` and those in `more`.
    pub fn trace(
        &self,
        formulas: &[&Formula],
        more: &[Need],
        progress: &Progress,
    ) -> Result<Trace> {
        let mut wanted: Vec<Need> = formulas
            .iter()
            .flat_map(|formula| needs(formula))
            .chain(more.to_vec())
            .collect();
        wanted.sort();
        wanted.dedup();
        let check = |names: &super::Names| {
            formulas
                .iter()
                .try_for_each(|f| names.check(f, &self.source.name))
        };
        let mut cache = self.cache.lock().unwrap_or_else(PoisonError::into_inner);
        let mut known = None;
        if let Some((trace, last)) = &*cache {
            check(&trace.names)?;
            if *last == wanted {
                return Ok(trace.clone());
            }
            if !self.follows_signals()? {
                wanted.retain(|(name, usage)| trace.column(name, *usage).is_none());
                if wanted.is_empty() {
                    return Ok(trace.clone());
                }
                known = Some(trace);
            }
        }
        let mut trace = read(
            &self.source,
            &ReadRequest {
                needs: &wanted,
                options: &self.options,
                check: &check,
                progress,
            },
        )?;
        if let Some(known) = known {
            if known.len() != trace.len() {
                return Err(
                    Error::trace("the file changed between two readings").in_file(&trace.name)
                );
            }
            trace.columns.extend(known.columns.clone());
            trace.times = Arc::clone(&known.times);
        }
        *cache = Some((trace.clone(), wanted));
        Ok(trace)
    }

    /// The start of the trace with its first `most` columns as text, to show what a file holds.
    ///
    /// It takes no notice of the choice of time column, so it serves to offer that.
    pub fn sample(&self, most: usize, progress: &Progress) -> Result<Trace> {
        let options = ReadOptions {
            time: super::TimeColumn::None,
            missing: Missing::False,
            enough: 1000,
            clock: self.options.clock.clone(),
            ..ReadOptions::default()
        };
        let sample = |source: Source| {
            let loader = Self::new(source, options.clone());
            let bare = loader.trace(&[], &[], progress)?;
            let usage = if bare.format == Format::Events {
                Usage::Flag
            } else {
                Usage::Text
            };
            let names = bare
                .names
                .list()
                .iter()
                .filter(|name| bare.names.resolve(name).is_ok())
                .take(most);
            let needs: Vec<Need> = names.map(|name| (name.clone(), usage)).collect();
            Ok(loader.trace(&[], &needs, progress).unwrap_or(bare))
        };
        sample(self.source.head()?).or_else(|_: Error| sample(self.source.clone()))
    }
}
