//! GHW files, which GHDL writes.
//!
//! The reader is our own. `wellen` has one, but it prints to standard output, and it allocates and
//! recurses as far as the file says, so that a damaged file would abort the process.
//!
//! A file is a row of sections, each named by four bytes. Strings, types and the design come
//! first. Then a snapshot gives every signal's value, and cycles give the changes.

mod design;
mod input;
mod types;

use std::io::{self, BufRead};

use design::Design;
use input::GhwInput;
use types::{LOGIC_LETTERS, Types, ValueEncoding};

use super::binary::{ReadNumbers, invalid, require};
use super::changes::{Cause, SignalValue};
use super::hierarchy::{Hierarchy, SignalId};
use super::recording::{Body, Recording, Wanted, damaged};
use super::time::Time;
use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::time::Unit;
use crate::trace::read::Source;

const FEMTOSECOND_EXPONENT: i32 = -15;

/// Reads the sections before the values.
pub fn open(source: &Source) -> Result<(Hierarchy, Box<dyn Body>)> {
    let mut input = GhwInput::new(source.raw()?).map_err(failed)?;
    let design = read_design(&mut input, source.len()).map_err(failed)?;
    let mut signals = Vec::new();
    for (index, encoding) in design.encodings.into_iter().enumerate() {
        let id = SignalId(index);
        signals.extend(encoding.map(|encoding| GhwSignal { id, encoding }));
    }
    let hierarchy = Hierarchy {
        variables: design.declarations.finish(),
        unit: Unit::multiple(1, FEMTOSECOND_EXPONENT),
        time_zero: 0,
    };
    Ok((hierarchy, Box::new(GhwBody { input, signals })))
}

fn failed(cause: io::Error) -> Error {
    match cause.kind() {
        io::ErrorKind::UnexpectedEof => damaged("it stops in the middle of a section"),
        io::ErrorKind::InvalidData => damaged(&cause.to_string()),
        _ => Error::io("read", "the waveform", &cause),
    }
}

fn read_design(input: &mut GhwInput, size: u64) -> io::Result<Design> {
    let mut types = Types::default();
    let mut design = None;
    loop {
        match &input.bytes.array()? {
            b"STR\0" => input.read_strings()?,
            b"TYP\0" => types.read(input)?,
            // The well-known types. Their literals have already shown which they are.
            b"WKT\0" => {
                input.expect(&[0; 4])?;
                while input.bytes.byte()? != 0 {
                    types.find(input)?;
                }
            }
            b"HIE\0" => design = Some(Design::read(input, &types, size)?),
            b"EOH\0" => return design.ok_or_else(|| invalid("it has no hierarchy")),
            _ => return Err(invalid("a section is of an unknown kind")),
        }
    }
}

/// A scalar signal that is in the dump.
#[derive(Clone, Copy)]
struct GhwSignal {
    id: SignalId,
    encoding: ValueEncoding,
}

struct GhwBody {
    input: GhwInput,
    signals: Vec<GhwSignal>,
}

impl Body for GhwBody {
    fn record(self: Box<Self>, wanted: &Wanted, progress: &Progress) -> Result<Recording> {
        let mut recorder = Recorder {
            input: self.input,
            signals: &self.signals,
            wanted,
            recording: Recording::new(wanted),
            next_cycle: None,
        };
        progress.begin("reading", 0);
        while recorder.step().map_err(failed)? && !wanted.is_met_by(&recorder.recording) {
            progress.advance(0)?;
        }
        Ok(recorder.recording)
    }
}

/// The reading of the values.
struct Recorder<'a> {
    input: GhwInput,
    signals: &'a [GhwSignal],
    wanted: &'a Wanted,
    recording: Recording,
    /// Within a section of cycles, the time of the next one.
    next_cycle: Option<u64>,
}

impl Recorder<'_> {
    /// Reads a cycle or a section's start, and tells whether more may follow.
    fn step(&mut self) -> io::Result<bool> {
        if let Some(time) = self.next_cycle {
            self.cycle(time)?;
            return Ok(true);
        }
        if self.input.bytes.fill_buf()?.is_empty() {
            return Ok(false);
        }
        match &self.input.bytes.array()? {
            b"SNP\0" => self.snapshot()?,
            b"CYC\0" => self.next_cycle = Some(self.input.femtoseconds()?),
            b"DIR\0" => self.skip_directory()?,
            b"TAI\0" => return Ok(false),
            _ => return Err(invalid("a section is of an unknown kind")),
        }
        Ok(true)
    }

    fn skip_directory(&mut self) -> io::Result<()> {
        const ENTRY_LENGTH: u64 = 8;
        let _byte_order_and_sizes = self.input.count()?;
        let entries = u64::from(self.input.count()?);
        self.input.skip(entries * ENTRY_LENGTH)?;
        self.input.expect(b"EOD\0")
    }

    fn move_to(&mut self, femtoseconds: u64) -> io::Result<()> {
        let time = Time::whole(femtoseconds);
        require(time >= self.recording.end, "its time runs backwards")?;
        self.recording.end = time;
        Ok(())
    }

    fn snapshot(&mut self) -> io::Result<()> {
        self.input.expect(&[0; 4])?;
        let time = self.input.femtoseconds()?;
        self.move_to(time)?;
        for &signal in self.signals {
            self.value(signal, Cause::Checkpoint)?;
        }
        self.input.expect(b"ESN\0")
    }

    /// Reads the changes of a cycle, each with its signal's distance from the one before.
    /// A distance of 0 ends them. The time to the next cycle follows, or a negative number.
    fn cycle(&mut self, time: u64) -> io::Result<()> {
        self.move_to(time)?;
        let mut later_signals = self.signals.iter();
        while let distance @ 1.. = self.input.bytes.unsigned()? {
            let Some(&signal) = later_signals.nth(distance as usize - 1) else {
                return Err(invalid("a value changes for an undeclared signal"));
            };
            self.value(signal, Cause::Simulation)?;
        }
        let delay = u64::try_from(self.input.bytes.signed()?).ok();
        self.next_cycle = delay.map(|delay| time.wrapping_add(delay));
        if self.next_cycle.is_none() {
            self.input.expect(b"ECY\0")?;
        }
        Ok(())
    }

    fn value(&mut self, signal: GhwSignal, cause: Cause) -> io::Result<()> {
        let value = match signal.encoding {
            ValueEncoding::Logic => {
                let position = usize::from(self.input.bytes.byte()?);
                let letter = LOGIC_LETTERS.get(position..=position);
                SignalValue::Letters(
                    letter.ok_or_else(|| invalid("a bit has an impossible value"))?,
                )
            }
            ValueEncoding::Literal => SignalValue::Word(self.input.bytes.byte()?.into()),
            ValueEncoding::Integer => SignalValue::Word(self.input.bytes.signed()? as u64),
            ValueEncoding::Real => SignalValue::Real(self.input.real()?),
        };
        if let Some(slot) = self.wanted.slot(signal.id) {
            let time = self.recording.end;
            let changes = &mut self.recording.changes[slot];
            match value {
                SignalValue::Letters(letters) => changes.push_letters(time, letters, cause),
                _ => changes.push(time, value, cause),
            }
        }
        Ok(())
    }
}
