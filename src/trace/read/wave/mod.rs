//! VCD and FST waveforms, through `wellen`.

mod fst;
mod guard;
mod sampler;
mod vcd;

use std::io::BufReader;

pub use guard::panic_is_expected;
use rustc_hash::FxHashMap;
use sampler::{Probe, Sampler};
use wellen::stream::{Filter, StreamError};
use wellen::{Hierarchy, LoadOptions, VarRef, WellenError};

use super::plan::Plan;
use super::{Format, ReadRequest, Source, TimeColumn};
use crate::error::{Error, ErrorKind, Result};
use crate::notice::Notice;
use crate::text::quoted;
use crate::time::Unit;
use crate::trace::names::Matching;
use crate::trace::{Names, Trace};

pub fn read(source: &Source, request: &ReadRequest<'_>) -> Result<Trace> {
    if source.is_fst()? {
        fst::vet(source)?
    } else {
        vcd::vet(source, request)?
    }
    guard::catching(|| sample(source, request)).unwrap_or_else(|cause| Err(damaged(&cause)))
}

fn damaged(cause: &str) -> Error {
    Error::trace(format!(
        "the waveform is damaged: {}",
        cause.replace('\n', " ")
    ))
    .help("have the simulator write it again")
}

fn failed(error: &WellenError) -> Error {
    match error {
        WellenError::FailedToLoad(_, cause) => damaged(cause),
        other => damaged(&other.to_string()),
    }
}

fn signal_names(hierarchy: &Hierarchy, vars: &[VarRef]) -> Names {
    // `wellen` makes a scope of an array, and so writes `mem.[0]`.
    let mut list: Vec<String> = vars
        .iter()
        .map(|&var| hierarchy[var].full_name(hierarchy).replace(".[", "["))
        .collect();
    // Bits of one bus that it could not join keep their indices.
    let mut counts: FxHashMap<String, usize> = FxHashMap::default();
    list.iter()
        .for_each(|name| *counts.entry(name.clone()).or_default() += 1);
    for (name, &var) in list.iter_mut().zip(vars) {
        match hierarchy[var].index().filter(|_| counts[name] > 1) {
            Some(index) if index.width() == 1 => *name += &format!("[{}]", index.msb()),
            Some(index) => *name += &format!("[{}:{}]", index.msb(), index.lsb()),
            None => {}
        }
    }
    Names::new(
        list,
        Matching::Signals(
            vars.iter()
                .map(|&var| hierarchy[var].signal_ref().index())
                .collect(),
        ),
    )
}

/// The signal that `name` means, and the bits that it selects of it.
fn probe<'a>(
    hierarchy: &'a Hierarchy,
    vars: &[VarRef],
    names: &Names,
    name: &str,
) -> Result<Probe<'a>> {
    let (index, bits) = match (names.resolve(name), names.selection(name)) {
        (Ok(index), _) => {
            return Ok(Probe {
                var: &hierarchy[vars[index]],
                bits: None,
            });
        }
        (_, Some(selection)) => selection,
        (Err(why), None) => {
            let (message, help) = names.complaint(name, "the waveform", &why);
            return Err(Error::trace(message).help(help));
        }
    };
    let var = &hierarchy[vars[index]];
    let width = i64::from(var.length(hierarchy).unwrap_or(0));
    let (msb, lsb) = var
        .index()
        .map_or((width - 1, 0), |index| (index.msb(), index.lsb()));
    let [first, last] = bits.map(|bit| {
        if msb >= lsb {
            msb.saturating_sub(bit)
        } else {
            bit.saturating_sub(msb)
        }
    });
    if first < 0 || last < first || last >= width {
        let error = Error::trace(format!("{} is outside its signal", quoted(name)));
        return Err(error.help(if width > 0 {
            format!("the bits are [{msb}:{lsb}], in that order")
        } else {
            "it has no bits".into()
        }));
    }
    Ok(Probe {
        var,
        bits: Some(first as usize..last as usize + 1),
    })
}

fn sample(source: &Source, request: &ReadRequest<'_>) -> Result<Trace> {
    let options = LoadOptions {
        multi_thread: false,
        remove_scopes_with_empty_name: true,
    };
    let mut wave = wellen::stream::read(BufReader::new(source.raw()?), &options)
        .map_err(|error| failed(&error))?;
    let hierarchy = wave.hierarchy();
    let vars: Vec<VarRef> = hierarchy.all_vars().collect();
    let names = signal_names(hierarchy, &vars);
    let plan = Plan::new(Format::Waveform, &names, request)?;
    let mut sampler = Sampler::new(&plan, request);
    for (name, _) in &plan.columns {
        sampler.follow(probe(hierarchy, &vars, &names, name)?, plan.route(name));
    }
    if let Some(given) = &request.options.clock {
        let name = given.trim_start_matches(['!', '~']);
        let clock = probe(hierarchy, &vars, &names, name)?;
        if !clock
            .bits
            .as_ref()
            .map_or(clock.var.is_1bit(hierarchy), |bits| bits.len() == 1)
        {
            let error = Error::trace(format!("the clock {} is not a single bit", quoted(name)));
            return Err(error.help("give --clock another signal"));
        }
        sampler.clock_by(clock, name.len() == given.len());
    }
    let scale = hierarchy.timescale();
    let unit =
        scale.and_then(|scale| Unit::multiple(scale.factor, scale.unit.to_exponent()?.into()));
    let signals = sampler.signals();
    let in_time = |error: Error| error.counted_in(Some("time"));
    request.progress.begin("sampling", 0);
    // The only way to stop the stream early is an error, so `None` stands for "enough".
    let change = |time, signal, value: wellen::SignalValueRef<'_>| match sampler.has_enough() {
        true => Err(None),
        false => sampler.change(time, signal, value).map_err(Some),
    };
    match (!signals.is_empty())
        .then(|| wave.stream_changes(Filter::include_signals(&signals), change))
    {
        Some(Err(StreamError::Wellen(error))) => return Err(failed(&error)),
        Some(Err(StreamError::Callback(Some(error)))) => return Err(in_time(error)),
        _ => {}
    }
    let table = sampler.finish().map_err(in_time)?;
    if let Some(clock) = request.options.clock.as_ref().filter(|_| table.rows == 0) {
        let error = Error::trace(format!(
            "the clock {} has no such edge, so the trace is empty",
            quoted(clock)
        ));
        return Err(error.help("give --clock another signal, or drop it"));
    }
    let mut trace =
        plan.finish(table, names, unit, request)
            .map_err(|error| match error.kind() {
                ErrorKind::MissingValue => {
                    let help = format!(
                        "it is x or z there, or not yet set; {}",
                        error.advice().unwrap_or_default()
                    );
                    in_time(error.help(help))
                }
                _ => error,
            })?;
    if request.options.clock.is_none() {
        let note = "there is a position wherever a signal in use changes; --clock SIGNAL samples on rising edges instead";
        let doubt = "without --clock, a window sees only the changes inside it, not a value held through it, and the trace ends at the last change";
        trace.notices.push(Notice::Note(note.to_owned()));
        trace.doubt = Some(Notice::Warning(doubt.to_owned()));
    } else if request.options.time != TimeColumn::None {
        let note =
            |unit| format!("a bare bound counts {unit}; with --time none it counts clock cycles");
        trace.doubt = unit.map(note).map(Notice::Note);
    }
    Ok(trace)
}
