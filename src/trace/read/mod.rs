//! Reading traces, with one reader a format. The content decides the format.
//!
//! A reader finds the names in a [`Source`], makes a `Plan` of the fields that are needed, and puts their
//! cells into a `Table`, which the plan turns into a [`Trace`].

mod blocks;
mod cells;
mod checkpoint;
mod csv;
mod detect;
mod format;
mod json;
mod keyed;
mod lines;
mod log;
mod memory;
mod mirror;
mod number;
mod options;
mod parallel;
mod pattern;
mod plan;
mod settings;
mod skipped;
mod source;
mod spool;
mod table;
mod text;
mod time;
mod wave;
mod xes;

pub use cells::Cells;
pub use csv::table_rows;
pub use format::Format;
pub use lines::Lines;
pub use memory::{MemoryColumn, MemoryColumns, MemoryValues};
pub use mirror::{Mirror, MirrorState};
pub use options::{DecimalMark, Missing, ReadOptions, TimeColumn};
pub use pattern::LinePattern;
pub use source::Source;
pub use spool::InputLimit;
pub use time::{has_word, times_from_texts, unit_in_name};
pub use wave::{Dump, panic_is_expected};

use super::{Names, Need, Trace};
use crate::error::{Error, Result};
use crate::notice::{CaseRemedy, CellRemedy, Remedy, TableRemedy, TimeRemedy};
use crate::progress::Progress;

/// What to read from a file.
pub struct ReadRequest<'a> {
    pub needs: &'a [Need],
    pub options: &'a ReadOptions,
    /// Refuses names that do not suit the formulas. It is called as soon as all the names are known.
    pub check: &'a (dyn Fn(&Names) -> Result<()> + Sync),
    pub progress: &'a Progress,
}

pub fn read(source: &Source, request: &ReadRequest<'_>) -> Result<Trace> {
    let read = read_settling_marks(source, request).map_err(|error| error.in_file(&source.name));
    let mut trace = read.or_else(|error| read_without_dates(source, request, error))?;
    trace.name.clone_from(&source.name);
    Ok(trace)
}

/// Reads the changes that `request` needs of a waveform, so that several traces can be sampled from them.
pub fn record_waveform(source: &Source, request: &ReadRequest<'_>) -> Result<Dump> {
    refuse_keys_and_patterns(Format::Waveform, request.options)
        .map_err(|error| error.in_file(&source.name))?;
    let content = source.unpacked(request.options.max_input, request.progress);
    let dump = content.and_then(|content| wave::record(&content, request));
    dump.map_err(|error| error.in_file(&source.name))
}

/// After an `error` in a column of dates, the clock times alone still serve a formula without bounds.
fn read_without_dates(source: &Source, request: &ReadRequest<'_>, error: Error) -> Result<Trace> {
    let is_about_dates = matches!(
        error.remedy(),
        Some(Remedy::Time(
            TimeRemedy::MendDateColumn | TimeRemedy::StateOrder { .. }
        ))
    );
    if !is_about_dates || request.options.time != TimeColumn::Find {
        return Err(error);
    }
    let options = &ReadOptions {
        skips_dates: true,
        ..request.options.clone()
    };
    let Ok(mut trace) = read_settling_marks(
        source,
        &ReadRequest {
            options,
            ..*request
        },
    ) else {
        return Err(error);
    };
    trace.interval_error = Some(error);
    Ok(trace)
}

/// Reads the file a second time if a number such as `1,234` proves to have been misread.
fn read_settling_marks(source: &Source, request: &ReadRequest<'_>) -> Result<Trace> {
    let first = read_by_format(source, request);
    let remedy = first.as_ref().err().and_then(Error::remedy);
    let mark = match remedy {
        Some(Remedy::Cell(CellRemedy::ChooseDecimalMark { has_point })) => match has_point {
            Some(true) => DecimalMark::Point,
            Some(false) => DecimalMark::Comma,
            None => return first,
        },
        _ => return first,
    };
    let options = &ReadOptions {
        decimal: Some(mark),
        ..request.options.clone()
    };
    let settled = ReadRequest {
        options,
        ..*request
    };
    read_by_format(source, &settled)
}

fn read_by_format(source: &Source, request: &ReadRequest<'_>) -> Result<Trace> {
    let format = source.format_for(request.options)?;
    if request.options.clock.is_some() && format != Format::Waveform {
        let error = Error::trace("a clock samples a waveform, and this file is not one");
        return Err(error.with_remedy(TableRemedy::DropClock));
    }
    refuse_keys_and_patterns(format, request.options)?;
    let source = source.unpacked(request.options.max_input, request.progress)?;
    match format {
        Format::Csv => csv::read(&source, request),
        Format::Json => json::read(&source, request),
        Format::Events => log::read(&source, request),
        Format::Text => text::read(&source, request),
        Format::Xes => xes::read(&source, request),
        Format::Waveform => wave::read(&source, request),
        Format::Memory => memory::read(&source.columns.unwrap_or_default(), request),
    }
}

/// Refuses the options that are for files with rows.
fn refuse_keys_and_patterns(format: Format, options: &ReadOptions) -> Result<()> {
    if format == Format::Waveform && options.pattern.is_some() {
        return Err(Error::trace(
            "a pattern reads lines of text, and this waveform has none",
        ));
    }
    if format == Format::Waveform && !options.by.is_empty() {
        let error = Error::trace("a waveform has no rows to sort into cases");
        return Err(error.with_remedy(CaseRemedy::DropKey));
    }
    Ok(())
}

#[cfg(test)]
mod tests;
