//! Saving a trace, or a part of it, as CSV.

use std::io;

use super::{Edit, Format, Loader, Missing, Need, ReadOptions, Trace};
use crate::error::{Error, Result};
use crate::formula::Usage;
use crate::progress::Progress;
use crate::text::quoted;
use crate::time::{Notation, Position, Run};

/// Spreadsheets run a cell that starts like a formula. A leading blank stops that, and our reader drops it.
fn inert(cell: String) -> String {
    let runs = cell.starts_with(['=', '+', '-', '@']) && cell.parse::<f64>().is_err();
    if runs { format!(" {cell}") } else { cell }
}

/// Writes the positions `rows` of `trace`, which is `loader`'s file after `edits`.
///
/// Every column of the file is kept, except in a waveform, of which the signals in `needs` are.
pub fn write_csv(
    (loader, needs, edits): (&Loader, &[Need], &[Edit]),
    trace: &Trace,
    rows: Run,
    out: impl io::Write,
    progress: &Progress,
) -> Result<()> {
    let mut names: Vec<&str> = needs
        .iter()
        .filter_map(|(name, _)| trace.names.meant_by(name).ok())
        .collect();
    if trace.format != Format::Waveform {
        names.splice(0..0, trace.names.list().iter().map(String::as_str));
    }
    let mut seen = rustc_hash::FxHashSet::default();
    names.retain(|name| seen.insert(*name) && Some(*name) != trace.time_column.as_deref());
    // A nameless column, such as a data frame's index, cannot be used and may well repeat.
    names.retain(|name| !name.is_empty() || trace.names.resolve(name).is_ok());
    if let Some(name) = names
        .iter()
        .find(|name| trace.names.meant_by(name).is_err())
    {
        return Err(Error::trace(format!(
            "cannot save: several columns are named {}",
            quoted(name)
        )));
    }
    let usage = if trace.format == Format::Events {
        Usage::Flag
    } else {
        Usage::Text
    };
    let all: Vec<Need> = names.iter().map(|name| (name.to_string(), usage)).collect();
    let options = ReadOptions {
        missing: Missing::False,
        ..loader.options.clone()
    };
    let whole = Loader::new(loader.source.clone(), options)
        .trace(&[], &all, progress)?
        .edited(edits)?;
    // A column in use is written as it was understood: held values filled in, decimal commas as points.
    let columns = names.iter().map(|name| {
        let understood = [Usage::Number, Usage::Flag]
            .into_iter()
            .find_map(|usage| trace.column(name, usage));
        trace
            .column(name, Usage::Text)
            .or(understood)
            .map_or_else(|| whole.required(name, usage), Ok)
    });
    let columns = columns.collect::<Result<Vec<_>>>()?;

    let scale = trace.times.scale();
    let time = match (
        &trace.time_column,
        scale.unit.filter(|_| scale.notation == Notation::Number),
    ) {
        (Some(name), _)
            if needs
                .iter()
                .any(|need| trace.names.meant_by(&need.0) == Ok(name)) =>
        {
            name.clone()
        }
        (_, Some(unit)) => format!("time ({unit})"),
        (_, None) if names.iter().any(|name| name.eq_ignore_ascii_case("time")) => {
            "position time".to_owned()
        }
        (_, None) => "time".to_owned(),
    };
    // A signal goes by the name that the formula gave it, since a CSV file has no paths to shorten.
    let header = names.iter().map(|&name| {
        let given = needs.iter().find(|need| {
            trace.format == Format::Waveform && trace.names.meant_by(&need.0) == Ok(name)
        });
        given.map_or(name, |need| &need.0).to_owned()
    });
    let failed = |error: csv::Error| Error::io("write", "the trace", &error.into());
    let mut writer = csv::Writer::from_writer(out);
    writer
        .write_record(std::iter::once(time).chain(header).map(inert))
        .map_err(failed)?;
    progress.begin("saving", rows.indices().len() as u64);
    for index in rows.indices() {
        let cells = columns
            .iter()
            .map(|column| inert(column.cell(index).unwrap_or_default()));
        writer
            .write_record(
                std::iter::once(trace.times.format(Position::from_index(index))).chain(cells),
            )
            .map_err(failed)?;
        progress.advance(1)?;
    }
    writer.flush().map_err(|error| failed(error.into()))
}
