//! VCD and FST waveforms, through `wellen`.

mod fst;
mod guard;
mod sampler;
mod vcd;

use std::io::BufReader;

pub use guard::panic_is_expected;
use sampler::Sampler;
use wellen::stream::{Filter, StreamError};
use wellen::{Hierarchy, LoadOptions, VarRef, WellenError};

use super::plan::Plan;
use super::{Format, Request, Source};
use crate::error::{Error, ErrorKind, Notice, Result};
use crate::text::quoted;
use crate::time::Unit;
use crate::trace::names::Matching;
use crate::trace::{Names, Trace};

pub fn read(source: &Source, request: &Request<'_>) -> Result<Trace> {
    if source.is_fst()? {
        fst::vet(source)?
    } else {
        vcd::vet(source, request)?
    }
    guard::catching(|| sample(source, request)).unwrap_or_else(|cause| Err(damaged(&cause)))
}

fn damaged(cause: &str) -> Error {
    Error::trace(format!("the waveform is damaged: {}", cause.replace('\n', " ")))
        .help("have the simulator write it again")
}

fn failed(error: &WellenError) -> Error {
    match error {
        WellenError::FailedToLoad(_, cause) => damaged(cause),
        other => damaged(&other.to_string()),
    }
}

fn signal_names(hierarchy: &Hierarchy, vars: &[VarRef]) -> Names {
    let list = vars.iter().map(|&var| hierarchy[var].full_name(hierarchy)).collect();
    Names::new(list, Matching::Signals(vars.iter().map(|&var| hierarchy[var].signal_ref().index()).collect()))
}

fn sample(source: &Source, request: &Request<'_>) -> Result<Trace> {
    let options = LoadOptions { multi_thread: false, remove_scopes_with_empty_name: true };
    let mut wave =
        wellen::stream::read(BufReader::new(source.raw()?), &options).map_err(|error| failed(&error))?;
    let hierarchy = wave.hierarchy();
    let vars: Vec<VarRef> = hierarchy.all_vars().collect();
    let names = signal_names(hierarchy, &vars);
    let plan = Plan::new(Format::Waveform, &names, request)?;
    let var = |name: &str| {
        names.resolve(name).map(|index| &hierarchy[vars[index]]).map_err(|why| {
            let (message, help) = names.complaint(name, "the waveform", &why);
            Error::trace(format!("--clock: {message}")).help(help)
        })
    };
    let mut sampler = Sampler::new(&plan, request);
    for (name, _) in &plan.columns {
        sampler.follow(var(name)?, plan.route(name));
    }
    if let Some(name) = &request.options.clock {
        let clock = var(name)?;
        if !clock.is_1bit(hierarchy) {
            return Err(Error::trace(format!("the clock {} is not a single bit", quoted(name)))
                .help("give --clock another signal"));
        }
        sampler.clock_by(clock);
    }
    let scale = hierarchy.timescale();
    let unit = scale.and_then(|scale| Unit::multiple(scale.factor, scale.unit.to_exponent()?.into()));
    let signals = sampler.signals();
    let in_time = |error: Error| error.counted_in(Some("time"));
    request.progress.begin("sampling", 0);
    // The only way to stop the stream early is an error, so `None` stands for "enough".
    let change = |time, signal, value: wellen::SignalValueRef<'_>| match sampler.has_enough() {
        true => Err(None),
        false => sampler.change(time, signal, value).map_err(Some),
    };
    match (!signals.is_empty()).then(|| wave.stream_changes(Filter::include_signals(&signals), change)) {
        Some(Err(StreamError::Wellen(error))) => return Err(failed(&error)),
        Some(Err(StreamError::Callback(Some(error)))) => return Err(in_time(error)),
        _ => {}
    }
    let table = sampler.finish().map_err(in_time)?;
    if let Some(clock) = request.options.clock.as_ref().filter(|_| table.rows == 0) {
        let error = Error::trace(format!(
            "the clock {} never changes from 0 to 1, so the trace is empty",
            quoted(clock)
        ));
        return Err(error.help("give --clock another signal, or drop it"));
    }
    let mut trace = plan.finish(table, names, unit, request).map_err(|error| match error.kind() {
        ErrorKind::MissingValue => {
            let help = format!("it is x or z there, or not yet set; {}", error.advice().unwrap_or_default());
            in_time(error.help(help))
        }
        _ => error,
    })?;
    if request.options.clock.is_none() {
        let note = "there is a position wherever a signal in use changes; --clock SIGNAL samples on rising edges instead";
        trace.notices.push(Notice::Note(note.to_owned()));
    }
    Ok(trace)
}
