//! The kinds of file that are read.

/// A kind of file, with a reader of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// CSV or TSV.
    Csv,
    Json,
    /// An event log as MonPoly writes it, which `log/` reads.
    Events,
    /// A log with a record a line, which a pattern cuts into cells.
    Text,
    Xes,
    /// VCD, FST or GHW.
    Waveform,
    /// No file, but columns that a program gives.
    Memory,
}

impl Format {
    /// Whether its times are a column among others, rather than part of the format.
    pub fn has_time_column(self) -> bool {
        matches!(self, Self::Csv | Self::Json | Self::Text | Self::Xes)
    }
}
