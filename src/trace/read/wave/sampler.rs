//! From the changes of signals to positions.

use std::fmt::Write;
use std::ops::Range;

use rustc_hash::FxHashMap;
use wellen::{BitVecRef, SignalRef, SignalValueRef, Var, VarType};

use crate::error::Result;
use crate::trace::Column;
use crate::trace::read::plan::{Plan, Route};
use crate::trace::read::table::Table;
use crate::trace::read::{ReadRequest, TimeColumn};

/// A signal, or some of its bits, counted from the most significant.
pub struct Probe<'a> {
    pub var: &'a Var,
    pub bits: Option<Range<usize>>,
}

/// A signal's values as cells: empty for x and z.
struct Track {
    routes: Vec<Route>,
    bits: Option<Range<usize>>,
    signed: bool,
    /// An event holds only at the first position since it fired.
    momentary: bool,
    /// Whether it fired at the current time, which is too late for a clock edge at that time.
    fired: bool,
    /// At the end of the previous time, and as of now.
    before: String,
    now: String,
}

pub struct Sampler<'a> {
    request: &'a ReadRequest<'a>,
    table: Table,
    tracks: Vec<Track>,
    index: FxHashMap<SignalRef, Vec<usize>>,
    /// The clock's track, and its values before and after the edge.
    clock: Option<(usize, [&'static str; 2])>,
    /// The time whose changes are arriving.
    time: Option<u64>,
}

impl<'a> Sampler<'a> {
    pub fn new(plan: &Plan, request: &'a ReadRequest<'a>) -> Self {
        let table = Table::new(plan, request.options);
        Self {
            request,
            table,
            tracks: Vec::new(),
            index: FxHashMap::default(),
            clock: None,
            time: None,
        }
    }

    fn track(&mut self, Probe { var, bits }: Probe<'_>) -> usize {
        use VarType::{Byte, Event, Int, Integer, LongInt, ShortInt};
        let own = self.index.entry(var.signal_ref()).or_default();
        own.iter()
            .copied()
            .find(|&track| self.tracks[track].bits == bits)
            .unwrap_or_else(|| {
                let signed = bits.is_none()
                    && matches!(var.var_type(), Integer | Int | ShortInt | LongInt | Byte);
                let momentary = var.var_type() == Event;
                let idle = if momentary { "0" } else { "" };
                self.tracks.push(Track {
                    routes: Vec::new(),
                    bits,
                    signed,
                    momentary,
                    fired: false,
                    before: idle.into(),
                    now: idle.into(),
                });
                *own.push_mut(self.tracks.len() - 1)
            })
    }

    pub fn follow(&mut self, probe: Probe<'_>, route: Option<&Route>) {
        let track = self.track(probe);
        let routes = &mut self.tracks[track].routes;
        routes.extend(route.filter(|route| !routes.contains(route)).cloned());
    }

    pub fn clock_by(&mut self, probe: Probe<'_>, rising: bool) {
        self.clock = Some((
            self.track(probe),
            if rising { ["0", "1"] } else { ["1", "0"] },
        ));
    }

    pub fn signals(&self) -> Vec<SignalRef> {
        self.index.keys().copied().collect()
    }

    pub fn has_enough(&self) -> bool {
        self.table.rows >= self.request.options.enough
    }

    pub fn change(
        &mut self,
        time: u64,
        signal: SignalRef,
        value: SignalValueRef<'_>,
    ) -> Result<()> {
        if let Some(earlier) = self.time.replace(time).filter(|&earlier| earlier != time) {
            self.close(earlier)?;
        }
        for &index in self.index.get(&signal).into_iter().flatten() {
            let track = &mut self.tracks[index];
            track.now.clear();
            track.fired = true;
            match value {
                SignalValueRef::Event => track.now.push('1'),
                SignalValueRef::BitVec(bits) => spell_bus(bits, track),
                SignalValueRef::String(text) => track.now.push_str(text.trim()),
                SignalValueRef::Real(number) => track.now.push_str(&Column::format(number)),
            }
        }
        Ok(())
    }

    /// Adds the position at `time`, if there is one, now that all its changes are in.
    fn close(&mut self, time: u64) -> Result<()> {
        let sampled = match self.clock {
            Some((clock, edge)) => [&self.tracks[clock].before, &self.tracks[clock].now] == edge,
            None => {
                self.table.rows == 0 || self.tracks.iter().any(|track| track.before != track.now)
            }
        };
        if sampled {
            if self.request.options.time != TimeColumn::None {
                self.table.stamps.push_integer(time.into(), time)?;
            }
            for track in &self.tracks {
                let cell = if self.clock.is_some() {
                    &track.before
                } else {
                    &track.now
                };
                track
                    .routes
                    .iter()
                    .try_for_each(|route| self.table.put(route, cell.as_bytes(), time))?;
            }
            self.table.rows += 1;
            self.request.progress.advance(0)?;
        }
        for track in &mut self.tracks {
            let waits = std::mem::take(&mut track.fired) && self.clock.is_some();
            if track.momentary && sampled && !waits {
                "0".clone_into(&mut track.now);
            }
            track.before.clone_from(&track.now);
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<Table> {
        self.close(self.time.unwrap_or(0))?;
        Ok(self.table)
    }
}

/// Writes a bus as a decimal number, or nothing if a bit of it is unknown.
fn spell_bus(bits: BitVecRef<'_>, track: &mut Track) {
    let (signed, cell, wanted) = (
        track.signed,
        &mut track.now,
        track.bits.clone().unwrap_or(0..usize::MAX),
    );
    let (mut exact, mut rough) = (Some(0i128), 0.0);
    for (index, bit) in bits
        .iter_msb_to_lsb()
        .enumerate()
        .take(wanted.end)
        .skip(wanted.start)
    {
        let bit: i8 = match bit.as_ascii() {
            '0' | 'l' => 0,
            '1' | 'h' if signed && index == 0 && bits.width() > 1 => -1,
            '1' | 'h' => 1,
            _ => return,
        };
        exact = exact.and_then(|value| value.checked_mul(2)?.checked_add(bit.into()));
        rough = 2.0 * rough + f64::from(bit);
    }
    // Writing to a string cannot fail.
    let _ = match exact {
        Some(value) => write!(cell, "{value}"),
        None => write!(cell, "{rough:e}"),
    };
}
