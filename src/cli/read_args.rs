//! The flags that say how to read a trace. Every command that takes one has them.

use clap::{Args, ValueEnum};

use crate::time::Unit;
use crate::time::written::TimeFormat;
use crate::trace::{DecimalMark, InputLimit, Keyless, Missing, ReadOptions, TimeColumn};

#[derive(Args)]
#[command(next_help_heading = "Reading a trace")]
pub struct ReadArgs {
    /// The column of timestamps, two as DATE,TIME, or none to count rows [default: time, timestamp, ts or t]
    #[arg(long, value_name = "COLUMN|none")]
    time: Option<String>,
    /// How the timestamps are written, as for strptime: '%d/%m/%Y %H:%M:%S'
    #[arg(long, value_name = "FORMAT")]
    time_format: Option<TimeFormat>,
    /// The unit of the timestamps: fs, ps, ns, us, ms, s, min, h or d
    #[arg(long, value_name = "UNIT")]
    time_unit: Option<Unit>,
    /// Where a value is missing, repeat the last one, or make the atom false
    #[arg(long)]
    missing: Option<MissingName>,
    /// Let each row's values last until the next row, as in a file that is logged on change
    #[arg(long)]
    held: bool,
    /// Sample a waveform just before each rising edge of this signal, or with !SIGNAL each falling one
    #[arg(long, value_name = "SIGNAL")]
    clock: Option<String>,
    /// Check the rows of each key as a case of their own; in an event log, 1 is the first argument
    #[arg(long, value_name = "COLUMN[,COLUMN]", value_delimiter = ',')]
    by: Vec<String>,
    /// Work on the one case that has this key
    #[arg(long, value_name = "KEY", allow_hyphen_values = true)]
    case: Option<String>,
    /// Leave the rows without a key out, or put them into every case [default: skip]
    #[arg(long)]
    keyless: Option<KeylessName>,
    /// The decimal mark, if the numbers leave it in doubt
    #[arg(long)]
    decimal: Option<DecimalName>,
    /// The most to take from a pipe or unpack from gzip, such as 500M or 20G [default: 2G]
    #[arg(long, value_name = "SIZE")]
    max_input: Option<InputLimit>,
}

#[derive(Clone, Copy, ValueEnum)]
enum MissingName {
    Hold,
    False,
}

#[derive(Clone, Copy, ValueEnum)]
enum KeylessName {
    Skip,
    Share,
}

#[derive(Clone, Copy, ValueEnum)]
enum DecimalName {
    Point,
    Comma,
}

impl ReadArgs {
    pub fn options(&self) -> ReadOptions {
        let time = match self.time.clone() {
            None => TimeColumn::Find,
            Some(name) if name.eq_ignore_ascii_case("none") => TimeColumn::None,
            Some(name) => TimeColumn::Named(name),
        };
        let missing = match self.missing {
            None => Missing::Refuse,
            Some(MissingName::Hold) => Missing::Hold,
            Some(MissingName::False) => Missing::False,
        };
        let keyless = match self.keyless {
            None | Some(KeylessName::Skip) => Keyless::Skip,
            Some(KeylessName::Share) => Keyless::Share,
        };
        let decimal = self.decimal.map(|name| match name {
            DecimalName::Point => DecimalMark::Point,
            DecimalName::Comma => DecimalMark::Comma,
        });
        ReadOptions {
            time,
            time_format: self.time_format.clone(),
            unit: self.time_unit,
            missing,
            held: self.held,
            clock: self.clock.clone(),
            by: self.by.clone(),
            case: self.case.clone(),
            keyless,
            decimal,
            max_input: self.max_input.unwrap_or_default(),
            ..ReadOptions::default()
        }
    }
}
