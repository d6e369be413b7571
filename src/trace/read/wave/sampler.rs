//! From the changes of signals to positions, and to the cells at those.

use super::hierarchy::Labels;
use super::probe::{Probe, Sample, Track};
use super::recording::{Pause, Recording, Wanted};
use super::time::{Time, TimeList};
use crate::error::Result;
use crate::formula::Usage;
use crate::trace::read::Cells;
use crate::trace::read::number::DecimalMarks;

/// The direction of a change of one bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClockEdge {
    Rising,
    Falling,
}

/// A signal whose edges are the positions. An event's firings serve as edges too.
pub struct Clock<'a> {
    pub probe: Probe<'a>,
    pub edge: ClockEdge,
}

/// Which values a position has.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Moment {
    /// Those from just before its time, as a flip-flop sees them.
    Before,
    /// Those that all changes at its time leave.
    After,
}

/// Where a waveform is sampled.
pub struct Positions {
    pub times: TimeList,
    moment: Moment,
    /// The clock's changes from or to an unknown value that a simulator counts as edges.
    pub unknown_edges: TimeList,
}

/// A recording, ready to be sampled.
#[derive(Clone, Copy)]
pub struct Sampler<'a> {
    pub recording: &'a Recording,
    pub wanted: &'a Wanted,
}

impl<'a> Sampler<'a> {
    fn track(self, probe: &'a Probe<'a>) -> Track<'a> {
        probe.track(self.recording, self.wanted)
    }

    /// A position at each edge of `clock`.
    pub fn edges(self, clock: &'a Clock<'a>) -> Positions {
        let mut positions = Positions {
            times: TimeList::default(),
            moment: Moment::Before,
            unknown_edges: TimeList::default(),
        };
        let pauses = self.recording.pauses();
        let level_after_edge = i128::from(clock.edge == ClockEdge::Rising);
        let mut track = self.track(&clock.probe);
        // The clock's first value is no edge.
        let mut before = None;
        while let Some(time) = track.next_time {
            let fired = track.advance();
            let now = match track.sample() {
                Sample::Integer(level) => Level::Known(level == level_after_edge),
                _ => Level::Unknown,
            };
            match (before.replace(now), now) {
                // Nothing has a value before time 0, so a firing there is no edge.
                _ if fired && time > Time::default() => positions.times.push(time),
                (Some(Level::Known(false)), Level::Known(true)) => positions.times.push(time),
                (Some(Level::Known(false)), Level::Unknown)
                | (Some(Level::Unknown), Level::Known(true))
                    if !is_paused(&pauses, time) =>
                {
                    positions.unknown_edges.push(time);
                }
                _ => {}
            }
        }
        positions
    }

    /// The time at which the first of `probes` gets a value, if one does.
    pub fn first_value(self, probes: &'a [Probe<'a>]) -> Option<Time> {
        let tracks = probes.iter().map(|probe| self.track(probe));
        tracks.filter_map(|track| track.next_time).min()
    }

    /// The first firing of the event `probe` from `time` on.
    pub fn firing_from(self, time: Time, probe: &'a Probe<'a>) -> Option<Time> {
        let mut track = self.track(probe);
        while let Some(next) = track.next_time {
            if track.advance() && next >= time {
                return Some(next);
            }
        }
        None
    }

    /// A position at `start`, and wherever one of `probes` changes before the dump is off for good.
    pub fn changes(self, start: Time, probes: &'a [Probe<'a>]) -> Positions {
        let mut times = TimeList::default();
        times.push(start);
        for probe in probes {
            times = times.union(&self.changes_of(probe));
        }
        Positions {
            times,
            moment: Moment::After,
            unknown_edges: TimeList::default(),
        }
    }

    fn changes_of(self, probe: &'a Probe<'a>) -> TimeList {
        let mut times = TimeList::default();
        let mut track = self.track(probe);
        let mut before = track.sample();
        let off = self.recording.off_for_good();
        while let Some(time) = track.next_time
            && off.is_none_or(|off| time < off)
        {
            let fired = track.advance();
            let now = track.sample();
            if fired || now != before {
                times.push(time);
            }
            before = now;
        }
        times
    }

    /// Gives `cells` the value of `probe` at each position. An error has the time for its line.
    ///
    /// An event is true at the first position that comes after its firing.
    pub fn fill(
        self,
        cells: &mut Cells,
        usage: Usage,
        probe: &'a Probe<'a>,
        positions: &Positions,
    ) -> Result<()> {
        let is_seen = |change: Time, position: Time| match positions.moment {
            Moment::Before => change < position,
            Moment::After => change <= position,
        };
        let mut track = self.track(probe);
        let mut sample = track.sample();
        for time in positions.times.iter() {
            let mut has_moved = false;
            let mut fired = false;
            while track.next_time.is_some_and(|next| is_seen(next, time)) {
                fired |= track.advance();
                has_moved = true;
            }
            if has_moved {
                sample = track.sample();
            }
            if fired {
                cells.push_integer(1, time.steps)?;
            } else if usage == Usage::Text {
                push_as_text(cells, &sample, probe.labels, time.steps)?;
            } else {
                push(cells, &sample, time.steps)?;
            }
        }
        Ok(())
    }
}

/// The state of a clock. A known one tells whether it is the level that an edge leads to.
#[derive(Clone, Copy)]
enum Level {
    Known(bool),
    Unknown,
}

/// Whether `time` is in one of the pauses, or at one of its ends.
fn is_paused(pauses: &[Pause], time: Time) -> bool {
    let started = &pauses[..pauses.partition_point(|pause| pause.start <= time)];
    started.last().is_some_and(|pause| pause.holds(time))
}

#[inline(always)]
fn push(cells: &mut Cells, sample: &Sample<'_>, line: u64) -> Result<()> {
    match sample {
        Sample::Integer(number) => cells.push_integer(*number, line),
        Sample::Exact(number) => cells.push_number(number, line),
        Sample::Real(real) => cells.push_real(*real, line),
        Sample::Text(text) => cells.push_literal(text, line),
        Sample::Unknown => {
            cells.push_missing(line);
            Ok(())
        }
    }
}

/// Adds a sample to a column of texts, where an enumeration's value goes by its label.
fn push_as_text(
    cells: &mut Cells,
    sample: &Sample<'_>,
    labels: Option<&Labels>,
    line: u64,
) -> Result<()> {
    let text = match (sample, labels) {
        (Sample::Integer(number), Some(labels)) => labels.get(number).map(String::as_bytes),
        (Sample::Text(text), _) => Some(&**text),
        _ => None,
    };
    match text {
        Some(text) => cells.push_string(text, &mut DecimalMarks::default(), line),
        None => push(cells, sample, line),
    }
}
