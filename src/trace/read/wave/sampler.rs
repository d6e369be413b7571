//! From the changes of signals to positions.

use std::fmt::Write;

use rustc_hash::FxHashMap;
use wellen::{BitVecRef, SignalRef, SignalValueRef, Var, VarType};

use crate::error::Result;
use crate::trace::Column;
use crate::trace::read::plan::{Plan, Route};
use crate::trace::read::table::Table;
use crate::trace::read::{Request, TimeColumn};

/// A signal's values as cells: empty for x and z.
#[derive(Default)]
struct Track {
    routes: Vec<Route>,
    signed: bool,
    /// An event holds only at the time when it fires.
    momentary: bool,
    /// At the end of the previous time, and as of now.
    before: String,
    now: String,
}

pub struct Sampler<'a> {
    request: &'a Request<'a>,
    table: Table,
    tracks: Vec<Track>,
    index: FxHashMap<SignalRef, usize>,
    clock: Option<usize>,
    /// The time whose changes are arriving.
    time: Option<u64>,
}

impl<'a> Sampler<'a> {
    pub fn new(plan: &Plan, request: &'a Request<'a>) -> Self {
        let table = Table::new(plan, request.options);
        Self { request, table, tracks: Vec::new(), index: FxHashMap::default(), clock: None, time: None }
    }

    fn track(&mut self, var: &Var) -> usize {
        use VarType::{Byte, Event, Int, Integer, LongInt, ShortInt};
        *self.index.entry(var.signal_ref()).or_insert_with(|| {
            let (signed, momentary) = (
                matches!(var.var_type(), Integer | Int | ShortInt | LongInt | Byte),
                var.var_type() == Event,
            );
            let idle = if momentary { "0" } else { "" };
            self.tracks.push(Track {
                signed,
                momentary,
                before: idle.into(),
                now: idle.into(),
                ..Track::default()
            });
            self.tracks.len() - 1
        })
    }

    pub fn follow(&mut self, var: &Var, route: Option<&Route>) {
        let track = self.track(var);
        let routes = &mut self.tracks[track].routes;
        routes.extend(route.filter(|route| !routes.contains(route)).cloned());
    }

    pub fn clock_by(&mut self, var: &Var) {
        self.clock = Some(self.track(var));
    }

    pub fn signals(&self) -> Vec<SignalRef> {
        self.index.keys().copied().collect()
    }

    pub fn has_enough(&self) -> bool {
        self.table.rows >= self.request.options.enough
    }

    pub fn change(&mut self, time: u64, signal: SignalRef, value: SignalValueRef<'_>) -> Result<()> {
        if let Some(earlier) = self.time.replace(time).filter(|&earlier| earlier != time) {
            self.close(earlier)?;
        }
        if let Some(track) = self.index.get(&signal).map(|&index| &mut self.tracks[index]) {
            track.now.clear();
            match value {
                SignalValueRef::Event => track.now.push('1'),
                SignalValueRef::BitVec(bits) => spell_bus(bits, track.signed, &mut track.now),
                SignalValueRef::String(text) => track.now.push_str(text.trim()),
                SignalValueRef::Real(number) => track.now.push_str(&Column::spell(number)),
            }
        }
        Ok(())
    }

    /// Adds the position at `time`, if there is one, now that all its changes are in.
    fn close(&mut self, time: u64) -> Result<()> {
        let sampled = match self.clock.map(|clock| &self.tracks[clock]) {
            Some(clock) => clock.before == "0" && clock.now == "1",
            None => self.table.rows == 0 || self.tracks.iter().any(|track| track.before != track.now),
        };
        if sampled {
            if self.request.options.time != TimeColumn::None {
                self.table.stamps.push_integer(time.into(), time)?;
            }
            for track in &self.tracks {
                let cell = if self.clock.is_some() && !track.momentary { &track.before } else { &track.now };
                track.routes.iter().try_for_each(|route| self.table.put(route, cell.as_bytes(), time))?;
            }
            self.table.rows += 1;
            self.request.progress.advance(0)?;
        }
        for track in &mut self.tracks {
            if track.momentary {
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
fn spell_bus(bits: BitVecRef<'_>, signed: bool, cell: &mut String) {
    let (mut exact, mut rough) = (Some(0i128), 0.0);
    for (index, bit) in bits.iter_msb_to_lsb().enumerate() {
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
