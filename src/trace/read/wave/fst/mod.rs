//! FST files, through `fst-reader`.

mod frame;
mod guard;
mod survey;

use std::io::{self, BufReader, Read, Seek, SeekFrom};

use flate2::read::GzDecoder;
use frame::InitialValues;
use fst_reader::{
    FstFilter, FstHierarchyEntry, FstReader, FstScopeType, FstSignalHandle, FstSignalValue,
    FstVarType, ReadSignalsError, ReaderError,
};
pub use guard::panic_is_expected;
use rustc_hash::FxHashSet;

use super::binary::ReadNumbers;
use super::changes::{Cause, SignalValue, are_bits};
use super::declarations::Declarations;
use super::hierarchy::{Hierarchy, MAX_WIDTH, Meaning, SignalId, unit_of};
use super::recording::{Body, Recording, Switch, Wanted, damaged};
use super::time::Time;
use crate::error::{Error, Result};
use crate::notice::WaveformRemedy;
use crate::progress::Progress;
use crate::time::Decimal;
use crate::trace::read::Source;
use crate::trace::read::source::Input;

/// The first byte of a file that is packed as a whole.
const WRAPPER: u8 = 254;
/// The wrapper's kind and its two lengths come before the gzip data.
const WRAPPER_LENGTH: u64 = 17;
/// How many changes are read between two looks at the progress.
const CHANGES_A_REPORT: u64 = 1 << 12;

/// Reads the hierarchy.
pub fn open(source: &Source) -> Result<(Hierarchy, Box<dyn Body>)> {
    let (input, size) = unwrapped(source)?;
    let mut input = BufReader::new(input);
    let survey = survey::survey(&mut input, size)?;
    input.rewind().map_err(|cause| source.failed(&cause))?;
    let mut reader = guarded(|| FstReader::open(input).map_err(failed))?;
    let header = reader.get_header();

    let mut entries = Entries::default();
    entries.declarations.written_by(&header.version);
    let add = |entry| entries.add(entry);
    guarded(|| reader.read_hierarchy(add).map_err(failed))?;
    if entries.is_implausible {
        return Err(damaged("a variable has an impossible width or signal"));
    }
    let hierarchy = Hierarchy {
        variables: entries.declarations.finish(),
        unit: unit_of(Decimal::new(1, header.timescale_exponent.into())),
        time_zero: survey.time_zero,
    };
    let body = FstBody {
        reader,
        kinds: entries.kinds,
        switches: survey.switches,
        frame: survey.frame,
    };
    Ok((hierarchy, Box::new(body)))
}

/// The file's blocks and their size. A file that is packed as a whole goes to a temporary one.
fn unwrapped(source: &Source) -> Result<(Box<dyn Input>, u64)> {
    let mut input = source.raw()?;
    if input.byte().map_err(|cause| source.failed(&cause))? != WRAPPER {
        return Ok((input, source.len()));
    }
    let mut unpack = || {
        let _packed_size = input.big_endian()?;
        let size = input.big_endian()?;
        input.seek(SeekFrom::Start(WRAPPER_LENGTH))?;
        let mut file = tempfile::tempfile()?;
        let size = io::copy(&mut GzDecoder::new(&mut input).take(size), &mut file)?;
        io::Result::Ok((file, size))
    };
    match unpack() {
        Ok((file, size)) => Ok((Box::new(file), size)),
        Err(cause) if cause.raw_os_error().is_none() => Err(damaged(&cause.to_string())),
        Err(cause) => {
            let folder = std::env::temp_dir();
            Err(Error::io(
                "unpack the waveform in",
                folder.display(),
                &cause,
            ))
        }
    }
}

fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    guard::catching(work).unwrap_or_else(|cause| Err(damaged(&cause)))
}

fn failed(error: ReaderError) -> Error {
    match error {
        ReaderError::MissingGeometry() | ReaderError::MissingHierarchy() => {
            Error::trace("the waveform is unfinished: the names of its signals are missing")
                .with_remedy(WaveformRemedy::CloseDump)
        }
        other => damaged(&other.to_string()),
    }
}

/// How a signal's values are to be taken.
#[derive(Clone, Copy, PartialEq)]
enum SignalKind {
    Bits,
    Event,
    /// A string or a real.
    Other,
}

/// The entries of the hierarchy so far.
#[derive(Default)]
struct Entries {
    declarations: Declarations,
    /// By signal.
    kinds: Vec<SignalKind>,
    is_implausible: bool,
}

impl Entries {
    fn add(&mut self, entry: FstHierarchyEntry) {
        let declarations = &mut self.declarations;
        match entry {
            FstHierarchyEntry::Scope {
                tpe: FstScopeType::SvArray,
                name,
                ..
            } => declarations.open_array(&name),
            FstHierarchyEntry::Scope { name, .. } => declarations.open_scope(&name),
            FstHierarchyEntry::UpScope => declarations.close_scope(),
            FstHierarchyEntry::Var {
                tpe,
                name,
                length,
                handle,
                ..
            } => self.declare(tpe, &name, length as usize, SignalId(handle.get_index())),
            FstHierarchyEntry::VhdlVarInfo {
                type_name,
                data_type,
                ..
            } => declarations.set_vhdl_type(&type_name, data_type as u64),
            FstHierarchyEntry::EnumTable {
                handle, mapping, ..
            } => {
                let entries = mapping.iter().map(|(bits, label)| (&**bits, &**label));
                declarations.define_enumeration(handle, entries);
            }
            FstHierarchyEntry::EnumTableRef { handle } => declarations.set_enumeration(handle),
            _ => {}
        }
    }

    fn declare(&mut self, var_type: FstVarType, name: &str, length: usize, signal: SignalId) {
        use FstVarType::{Byte, Event, GenericString, Int, Integer, LongInt, ShortInt};
        let kind = match var_type {
            Event => SignalKind::Event,
            GenericString => SignalKind::Other,
            _ if var_type.is_real() => SignalKind::Other,
            _ => SignalKind::Bits,
        };
        let meaning = match var_type {
            Integer | Int | ShortInt | LongInt | Byte => Meaning::Signed,
            Event => Meaning::Event,
            _ => Meaning::Unsigned,
        };
        let width = if kind == SignalKind::Other { 0 } else { length };
        // Signals are numbered in the order of their first declarations.
        if signal.0 == self.kinds.len() {
            self.kinds.push(kind);
        }
        self.is_implausible |= signal.0 >= self.kinds.len() || width > MAX_WIDTH;
        self.declarations.declare(name, signal, width, meaning);
    }
}

struct FstBody {
    reader: FstReader<BufReader<Box<dyn Input>>>,
    kinds: Vec<SignalKind>,
    switches: Vec<Switch>,
    frame: InitialValues,
}

/// Why the reading of changes ends early.
enum Stop {
    Enough,
    Failure(Error),
}

impl Body for FstBody {
    fn record(mut self: Box<Self>, wanted: &Wanted, progress: &Progress) -> Result<Recording> {
        let header = self.reader.get_header();
        let start = Time::whole(header.start_time);
        let mut recording = Recording::new(wanted);
        self.frame.record(start, wanted, &mut recording);
        recording.start = Some(start);
        recording.end = start;
        let mut recorder = Recorder {
            recording,
            wanted,
            kinds: &self.kinds,
            checkpoints: self.switches.iter().map(|switch| switch.time()).collect(),
            restated: FxHashSet::default(),
            count: 0,
        };
        recorder.checkpoints.push(start);
        recorder.checkpoints.sort();
        progress.begin("reading", 0);

        let handle = |signal: &SignalId| FstSignalHandle::from_index(signal.0);
        let filter = FstFilter::filter_signals(wanted.signals().iter().map(handle).collect());
        let add = |steps, handle: FstSignalHandle, value: FstSignalValue<'_>| {
            let signal = SignalId(handle.get_index());
            recorder.add(Time::whole(steps), signal, value, progress)
        };
        guarded(|| match self.reader.read_signals(&filter, add) {
            Ok(()) | Err(ReadSignalsError::CallbackError(Stop::Enough)) => Ok(()),
            Err(ReadSignalsError::CallbackError(Stop::Failure(error))) => Err(error),
            Err(ReadSignalsError::ReadError(error)) => Err(failed(error)),
        })?;
        let mut recording = recorder.recording;
        recording.end = recording.end.max(Time::whole(header.end_time));
        recording.switches = self.switches;
        Ok(recording)
    }
}

/// The reading of the changes.
struct Recorder<'a> {
    recording: Recording,
    wanted: &'a Wanted,
    kinds: &'a [SignalKind],
    /// When the dump starts, pauses and resumes, in order.
    checkpoints: Vec<Time>,
    /// The events that have had a value at the current time.
    restated: FxHashSet<SignalId>,
    count: u64,
}

impl Recorder<'_> {
    fn add(
        &mut self,
        time: Time,
        signal: SignalId,
        value: FstSignalValue<'_>,
        progress: &Progress,
    ) -> Result<(), Stop> {
        let Some(slot) = self.wanted.slot(signal) else {
            return Ok(());
        };
        if time < self.recording.end {
            return Err(Stop::Failure(damaged("its time runs backwards")));
        }
        if time > self.recording.end {
            self.restated.clear();
            self.recording.end = time;
        }
        let kind = self.kinds[signal.0];
        let cause = self.cause(time, signal);
        let changes = &mut self.recording.changes[slot];
        match value {
            FstSignalValue::Real(real) => changes.push(time, SignalValue::Real(real), cause),
            FstSignalValue::String(bytes) if kind != SignalKind::Other && are_bits(bytes) => {
                changes.push_letters(time, bytes, cause);
            }
            FstSignalValue::String(bytes) => changes.push(time, SignalValue::Text(bytes), cause),
        }
        self.count += 1;
        if self.count.is_multiple_of(CHANGES_A_REPORT) {
            progress.advance(0).map_err(Stop::Failure)?;
            if self.wanted.is_met_by(&self.recording) {
                return Err(Stop::Enough);
            }
        }
        Ok(())
    }

    /// FST does not mark checkpoints, so an event's first value at the time of one is taken
    /// as such.
    fn cause(&mut self, time: Time, signal: SignalId) -> Cause {
        let is_checkpoint = self.kinds[signal.0] == SignalKind::Event
            && self.checkpoints.binary_search(&time).is_ok()
            && self.restated.insert(signal);
        if is_checkpoint {
            Cause::Checkpoint
        } else {
            Cause::Simulation
        }
    }
}
