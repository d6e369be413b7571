//! What a reader keeps of a dump's body: the changes of the wanted signals, and when it was on.

use super::changes::SignalChanges;
use super::hierarchy::SignalId;
use super::time::Time;
use crate::error::{Error, Result};
use crate::notice::WaveformRemedy;
use crate::progress::Progress;

/// A dump whose declarations have been read, and whose changes come next.
pub trait Body {
    fn record(self: Box<Self>, wanted: &Wanted, progress: &Progress) -> Result<Recording>;
}

/// The error for a file that breaks the rules of its format.
pub fn damaged(cause: &str) -> Error {
    let cause = cause.replace('\n', " ");
    Error::trace(format!("the waveform is damaged: {cause}")).with_remedy(WaveformRemedy::DumpAgain)
}

/// The signals whose changes are kept. Each has a slot: its index in [`Recording::changes`].
#[derive(Clone, Debug)]
pub struct Wanted {
    /// The slot of each signal, up to the last that is wanted.
    slots: Vec<Option<u32>>,
    signals: Vec<SignalId>,
    /// The reading may stop once the clock, or without one any signal, has changed this often.
    pub enough_changes: usize,
    pub clock: Option<SignalId>,
}

impl Default for Wanted {
    fn default() -> Self {
        Self {
            slots: Vec::new(),
            signals: Vec::new(),
            enough_changes: usize::MAX,
            clock: None,
        }
    }
}

impl Wanted {
    pub fn add(&mut self, signal: SignalId) {
        if self.slot(signal).is_some() {
            return;
        }
        if self.slots.len() <= signal.0 {
            self.slots.resize(signal.0 + 1, None);
        }
        self.slots[signal.0] = Some(self.signals.len() as u32);
        self.signals.push(signal);
    }

    #[inline]
    pub fn slot(&self, signal: SignalId) -> Option<usize> {
        let slot = (*self.slots.get(signal.0)?)?;
        Some(slot as usize)
    }

    /// The signals in the order of their slots.
    pub fn signals(&self) -> &[SignalId] {
        &self.signals
    }

    /// Whether `recording` is as long as it needs to be.
    pub fn is_met_by(&self, recording: &Recording) -> bool {
        if self.enough_changes == usize::MAX {
            return false;
        }
        let is_long = |changes: &SignalChanges| changes.len() >= self.enough_changes;
        match self.clock.and_then(|clock| self.slot(clock)) {
            Some(slot) => is_long(&recording.changes[slot]),
            None => self.signals.is_empty() || recording.changes.iter().any(is_long),
        }
    }
}

/// A `$dumpoff` or a `$dumpon`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Switch {
    Off(Time),
    On(Time),
}

impl Switch {
    pub fn time(self) -> Time {
        match self {
            Self::Off(time) | Self::On(time) => time,
        }
    }
}

/// A stretch of time in which the simulator dumped nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pause {
    pub start: Time,
    /// `None` if the dump never resumes.
    pub end: Option<Time>,
}

impl Pause {
    /// Whether `time` is in it, or at one of its ends.
    pub fn holds(self, time: Time) -> bool {
        self.start <= time && self.end.is_none_or(|end| time <= end)
    }
}

/// The changes in a dump, or in a block of one.
#[derive(Clone, Debug, PartialEq)]
pub struct Recording {
    /// By slot.
    pub changes: Vec<SignalChanges>,
    pub switches: Vec<Switch>,
    /// The time at which any signal, wanted or not, first has a value. It is `None` if there is no
    /// such time, or if the format gives all signals a value there.
    pub start: Option<Time>,
    /// The last time in the dump, whether or not anything changes there.
    pub end: Time,
}

impl Recording {
    pub fn new(wanted: &Wanted) -> Self {
        Self {
            changes: vec![SignalChanges::default(); wanted.signals.len()],
            switches: Vec::new(),
            start: None,
            end: Time::default(),
        }
    }

    pub fn append(&mut self, later: &Self) {
        for (changes, more) in self.changes.iter_mut().zip(&later.changes) {
            changes.append(more);
        }
        self.switches.extend(&later.switches);
        self.start = self.start.or(later.start);
        self.end = later.end;
    }

    /// The start of a pause that never ends.
    pub fn off_for_good(&self) -> Option<Time> {
        let last = self.pauses().pop()?;
        last.end.is_none().then_some(last.start)
    }

    /// The pauses, in order.
    pub fn pauses(&self) -> Vec<Pause> {
        let mut pauses = Vec::new();
        let mut off_since = None;
        for &switch in &self.switches {
            match (switch, off_since) {
                (Switch::Off(time), None) => off_since = Some(time),
                (Switch::On(time), Some(start)) => {
                    let end = Some(time);
                    pauses.push(Pause { start, end });
                    off_since = None;
                }
                _ => {}
            }
        }
        pauses.extend(off_since.map(|start| Pause { start, end: None }));
        pauses
    }
}
