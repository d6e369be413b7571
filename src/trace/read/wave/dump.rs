//! A waveform file that has been read, and the traces that can be sampled from it.

use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::hierarchy::{Hierarchy, Meaning, SignalId, Variable};
use super::probe::Probe;
use super::recording::{Body, Recording, Wanted};
use super::sampler::{Clock, ClockEdge, Positions, Sampler};
use super::time::{Time, TimeList};
use crate::error::{Error, ErrorKind, Result};
use crate::notice::{DumpTime, Notice, WaveformNotice, WaveformRemedy};
use crate::text::quoted;
use crate::time::{Decimal, Ticks};
use crate::trace::names::Matching;
use crate::trace::read::plan::{Plan, StatedUnit};
use crate::trace::read::table::Table;
use crate::trace::read::time::TimestampCells;
use crate::trace::read::{Format, Missing, ReadRequest, TimeColumn};
use crate::trace::{Names, Need, Trace};

/// A file's declarations, and the changes of some of its signals.
#[derive(Debug)]
pub struct Dump {
    hierarchy: Hierarchy,
    /// Those of the variables, in the same order.
    names: Arc<Names>,
    wanted: Wanted,
    recording: Recording,
}

impl Dump {
    /// Reads the changes of the signals that `request` needs. Names that mean none are passed over.
    pub(super) fn record(
        hierarchy: Hierarchy,
        body: Box<dyn Body + '_>,
        request: &ReadRequest<'_>,
    ) -> Result<Self> {
        let names = names_of(&hierarchy.variables);
        (request.check)(&names)?;
        let wanted = wanted_by(request, &names, &hierarchy.variables)?;
        let recording = body.record(&wanted, request.progress)?;
        Ok(Self {
            hierarchy,
            names: Arc::new(names),
            wanted,
            recording,
        })
    }

    /// Whether all that `request` needs has been read.
    pub fn serves(&self, request: &ReadRequest<'_>) -> bool {
        let is_recorded = |signal: &SignalId| self.wanted.slot(*signal).is_some();
        let is_whole = !self.wanted.is_met_by(&self.recording);
        let wanted = wanted_by(request, &self.names, &self.hierarchy.variables);
        is_whole && wanted.is_ok_and(|wanted| wanted.signals().iter().all(is_recorded))
    }

    /// The trace for a request that this dump serves.
    pub fn sample(&self, request: &ReadRequest<'_>) -> Result<Trace> {
        let variables = &self.hierarchy.variables;
        let plan = Plan::new(Format::Waveform, &self.names, request)?;
        let mut probes = Vec::new();
        for Need { name, .. } in &plan.columns {
            probes.push(Probe::find(name, &self.names, variables)?);
        }
        request.progress.begin("sampling", probes.len() as u64);
        let positions = self.positions(&probes, request)?;
        let table = self.table(&plan, &probes, &positions, request);
        let events = events_among(&plan.columns, &probes);
        let needs = plan.columns.clone();
        // Only a table's names say anything about its times, so the plan needs none.
        let unit = StatedUnit::certain(self.hierarchy.unit);
        let finish = |table| plan.finish(table, Names::default(), unit, request);
        let mut trace = table.and_then(finish).map_err(|e| self.in_time(e))?;
        trace.names = Arc::clone(&self.names);
        mark_buses(&mut trace, &needs, &probes);
        if request.options.time != TimeColumn::None {
            let horizon = self.ticks(self.horizon(), trace.times.scale().decimals);
            trace = trace.with_horizon(horizon);
        }
        mark_momentary(&mut trace, &events);
        self.add_notices(&mut trace, &positions, request);
        if request.options.clock.is_some() {
            self.warn_of_unseen_firings(&mut trace, &needs, &probes, &positions);
        }
        Ok(trace)
    }

    fn sampler(&self) -> Sampler<'_> {
        Sampler {
            recording: &self.recording,
            wanted: &self.wanted,
        }
    }

    /// Where a trace without a clock starts: with the dump, unless `probes` would then have
    /// missing values that are refused. An event has none, since it is false until it fires.
    fn start(&self, probes: &[Probe<'_>], missing: Missing) -> Time {
        let of_dump = self.recording.start;
        let of_probes = self.sampler().first_value(probes);
        let are_events = probes.iter().all(|probe| probe.meaning == Meaning::Event);
        let start = if are_events || missing == Missing::False {
            of_dump.or(of_probes)
        } else {
            of_probes.or(of_dump)
        };
        start.unwrap_or_default()
    }

    fn positions(&self, probes: &[Probe<'_>], request: &ReadRequest<'_>) -> Result<Positions> {
        let Some(given) = &request.options.clock else {
            let start = self.start(probes, request.options.missing);
            return Ok(self.sampler().changes(start, probes));
        };
        let clock = find_clock(given, &self.names, &self.hierarchy.variables)?;
        let positions = self.sampler().edges(&clock);
        if positions.times.len() == 0 {
            let clock = quoted(given);
            let message = format!("the clock {clock} has no such edge, so the trace is empty");
            return Err(Error::trace(message).with_remedy(WaveformRemedy::OtherClockOrNone));
        }
        Ok(positions)
    }

    fn table(
        &self,
        plan: &Plan,
        probes: &[Probe<'_>],
        positions: &Positions,
        request: &ReadRequest<'_>,
    ) -> Result<Table> {
        let mut table = Table::new(&plan.columns, request.options);
        table.rows = positions.times.len();
        if request.options.time != TimeColumn::None {
            self.put_times(&mut table.stamps, &positions.times)?;
        }
        let columns = table.columns.par_iter_mut().zip(&plan.columns).zip(probes);
        let outcomes: Vec<Result<()>> = columns
            .map(|((cells, Need { usage, .. }), probe)| {
                self.sampler().fill(cells, *usage, probe, positions)?;
                request.progress.advance(1)
            })
            .collect();
        let errors = outcomes.into_iter().filter_map(Result::err);
        match errors.min_by_key(Error::line) {
            Some(first) => Err(first),
            None => Ok(table),
        }
    }

    fn put_times(&self, stamps: &mut TimestampCells, times: &TimeList) -> Result<()> {
        for time in times.iter() {
            if times.decimals() == 0 {
                stamps.push_integer(self.ticks(time, 0).0)?;
            } else {
                stamps.push_number(self.dump_time(time).steps)?;
            }
        }
        Ok(())
    }

    /// The dump's last time, or the one at which it was switched off for good.
    fn horizon(&self) -> Time {
        let off = self.recording.off_for_good();
        off.unwrap_or(self.recording.end)
    }

    /// `time` from the dump's zero, counted in `10^-decimals` steps.
    #[inline]
    fn ticks(&self, time: Time, decimals: u32) -> Ticks {
        let zero = i128::from(self.hierarchy.time_zero) * 10i128.pow(decimals);
        Ticks(zero + time.ticks(decimals))
    }

    fn dump_time(&self, time: Time) -> DumpTime {
        let decimals = time.decimals();
        DumpTime {
            steps: Decimal::new(self.ticks(time, decimals).0, -(decimals as i32)),
            unit: self.hierarchy.unit,
        }
    }

    /// An error in a cell, whose line is really a time.
    fn in_time(&self, error: Error) -> Error {
        let Some(steps) = error.line() else {
            return error;
        };
        if error.kind() != ErrorKind::MissingValue {
            return error.counted_in(Some("time"));
        }
        let cause = if self
            .recording
            .pauses()
            .iter()
            .any(|p| p.holds(Time::whole(steps)))
        {
            "$dumpoff has paused the dump"
        } else {
            "it is x or z, or not yet set"
        };
        let message = format!("{}: {cause}", error.message());
        let mut explained = Error::new(ErrorKind::MissingValue, message);
        if let Some(remedy) = error.remedy() {
            explained = explained.with_remedy(remedy.clone());
        }
        explained.on_line(steps).counted_in(Some("time"))
    }

    /// An event is seen at the edge after its firing, and after the last edge there is none.
    fn warn_of_unseen_firings(
        &self,
        trace: &mut Trace,
        needs: &[Need],
        probes: &[Probe<'_>],
        edges: &Positions,
    ) {
        for (need, probe) in needs.iter().zip(probes) {
            if probe.meaning == Meaning::Event
                && let Some(last_edge) = edges.times.iter().last()
                && let Some(time) = self.sampler().firing_from(last_edge, probe)
                && let Some(column) = trace.columns_mut().get_mut(need)
            {
                let notice = WaveformNotice::UnseenFiring {
                    event: need.name.clone(),
                    time: self.dump_time(time),
                };
                Arc::make_mut(column).notice = Some(notice.into());
            }
        }
    }

    /// The warning, if the dump starts before the first of `positions`.
    fn late_start(&self, positions: &Positions) -> Option<Notice> {
        let first = positions.times.iter().next()?;
        let start = self.recording.start.filter(|&start| start < first)?;
        let notice = WaveformNotice::StartsLate {
            dump: self.dump_time(start),
            trace: self.dump_time(first),
        };
        Some(notice.into())
    }

    fn add_notices(&self, trace: &mut Trace, positions: &Positions, request: &ReadRequest<'_>) {
        let pauses = self.recording.pauses();
        if let Some(first) = pauses.first() {
            let notice = WaveformNotice::Paused {
                count: pauses.len(),
                start: self.dump_time(first.start),
                end: first.end.map(|end| self.dump_time(end)),
            };
            trace.notices.push(notice.into());
        }
        let Some(clock) = &request.options.clock else {
            trace.notices.push(WaveformNotice::SampledOnChanges.into());
            trace.notices.extend(self.late_start(positions));
            if !request.options.held {
                trace.doubt = Some(WaveformNotice::WindowsSeeOnlyChanges.into());
            }
            return;
        };
        if let Some(first) = positions.unknown_edges.iter().next() {
            let notice = WaveformNotice::UnknownEdges {
                clock: clock.clone(),
                count: positions.unknown_edges.len(),
                first: self.dump_time(first),
            };
            trace.notices.push(notice.into());
        }
        if request.options.time != TimeColumn::None {
            let notice = self.hierarchy.unit.map(WaveformNotice::BoundsCountTime);
            trace.doubt = notice.map(Into::into);
        }
    }
}

/// The names of `variables`. Those with the same bits and the same meaning are one signal.
fn names_of(variables: &[Variable]) -> Names {
    let mut identities = FxHashMap::default();
    let mut list = Vec::new();
    let mut signals = Vec::new();
    for variable in variables {
        let is_plain_bit = variable.width() <= 1 && variable.meaning == Meaning::Signed;
        let meaning = if is_plain_bit {
            Meaning::Unsigned
        } else {
            variable.meaning
        };
        let next = identities.len();
        signals.push(
            *identities
                .entry((&variable.slices, meaning))
                .or_insert(next),
        );
        list.push(variable.name.clone());
    }
    Names::new(list, Matching::Signals(signals))
}

/// The signals behind the names and the clock of `request`.
fn wanted_by(request: &ReadRequest<'_>, names: &Names, variables: &[Variable]) -> Result<Wanted> {
    let mut wanted = Wanted::default();
    // A position takes two changes of a clock, which starts with a value that is no edge.
    wanted.enough_changes = request.options.enough.saturating_add(1).saturating_mul(2);
    if let Some(given) = &request.options.clock {
        let signal = find_clock(given, names, variables)?.probe.slices[0].signal;
        wanted.clock = Some(signal);
        wanted.add(signal);
    }
    for Need { name, .. } in request.needs {
        let spelled = names.meant_by(name).unwrap_or(name);
        if let Ok(probe) = Probe::find(spelled, names, variables) {
            for slice in probe.slices {
                wanted.add(slice.signal);
            }
        }
    }
    Ok(wanted)
}

/// The clock `clk`, or with `!clk` its falling edge.
fn find_clock<'a>(given: &str, names: &Names, variables: &'a [Variable]) -> Result<Clock<'a>> {
    let name = given.trim_start_matches(['!', '~']);
    let probe = Probe::find(name, names, variables)?;
    let is_one_signal = probe.slices.len() == 1;
    if !is_one_signal || (probe.width() != 1 && probe.meaning != Meaning::Event) {
        let error = Error::trace(format!("the clock {} is not a single bit", quoted(name)));
        return Err(error.with_remedy(WaveformRemedy::OtherClock));
    }
    let edge = if name == given {
        ClockEdge::Rising
    } else {
        ClockEdge::Falling
    };
    Ok(Clock { probe, edge })
}

/// Those of `columns` whose probes read an event.
fn events_among(columns: &[Need], probes: &[Probe<'_>]) -> Vec<Need> {
    let pairs = columns.iter().zip(probes);
    let events = pairs.filter(|(_, probe)| probe.meaning == Meaning::Event);
    events.map(|(need, _)| need.clone()).collect()
}

/// A dump records no end for `events`, so holding their values must not make them last.
fn mark_momentary(trace: &mut Trace, events: &[Need]) {
    for need in events {
        if let Some(column) = trace.columns_mut().get_mut(need) {
            Arc::make_mut(column).is_momentary = true;
        }
    }
}

/// Tells the column of each of `needs` which wires its probe reads.
fn mark_buses(trace: &mut Trace, needs: &[Need], probes: &[Probe<'_>]) {
    for (need, probe) in needs.iter().zip(probes) {
        if let Some(column) = trace.columns_mut().get_mut(need) {
            Arc::make_mut(column).bus = probe.bus().map(Arc::new);
        }
    }
}
