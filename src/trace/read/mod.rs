//! Reading traces, with one reader a format. The content decides the format.

mod blocks;
mod cells;
mod csv;
mod dates;
mod json;
mod log;
mod number;
mod options;
mod plan;
mod source;
mod stamps;
mod table;
mod wave;

pub use cells::Cells;
pub use options::{DecimalMark, Missing, ReadOptions, TimeColumn};
pub use source::Source;
pub use stamps::TimestampCells;
pub use wave::panic_is_expected;

use super::{Names, Need, Trace};
use crate::error::{Error, Result};
use crate::progress::Progress;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// CSV or TSV.
    Table,
    Json,
    Events,
    /// VCD or FST.
    Waveform,
}

impl Format {
    /// Whether its times are a column among others, rather than part of the format.
    pub fn has_columns(self) -> bool {
        matches!(self, Self::Table | Self::Json)
    }
}

/// What to read from a file.
pub struct ReadRequest<'a> {
    pub needs: &'a [Need],
    pub options: &'a ReadOptions,
    /// Refuses names that do not suit the formulas. It is called as soon as all the names are known.
    pub check: &'a (dyn Fn(&Names) -> Result<()> + Sync),
    pub progress: &'a Progress,
}

pub fn read(source: &Source, request: &ReadRequest<'_>) -> Result<Trace> {
    let trace = || {
        let format = source.format()?;
        if request.options.clock.is_some() && format != Format::Waveform {
            let error =
                Error::trace("--clock samples a VCD or FST waveform, and this file is not one");
            return Err(error.help("drop --clock; rise(p) finds the edges of a column"));
        }
        match format {
            Format::Table => csv::read(source, request),
            Format::Json => json::read(source, request),
            Format::Events => log::read(source, request),
            Format::Waveform => wave::read(source, request),
        }
    };
    trace()
        .map(|trace| Trace {
            name: source.name.clone(),
            ..trace
        })
        .map_err(|error| error.in_file(&source.name))
}

#[cfg(test)]
mod tests;
