//! Columns that a program gives in memory. Their values get the same checks as a file's.

use super::cells::Cells;
use super::number::DecimalMarks;
use super::plan::Plan;
use super::{DecimalMark, Format, ReadRequest};
use crate::bits::Bits;
use crate::error::{Error, Result};
use crate::formula::Usage;
use crate::notice::Notice;
use crate::text::{counted, quoted};
use crate::time::Times;
use crate::trace::names::Matching;
use crate::trace::{Column, Names, Need, Trace, times_from_texts};

/// Named columns, which are converted when a formula says how it uses them.
#[derive(Clone, Debug, Default)]
pub struct MemoryColumns {
    pub columns: Vec<MemoryColumn>,
    /// The index of the column with the timestamps. Without one the times are 0, 1, 2, …
    pub time: Option<usize>,
    /// Written like a timestamp. See [`Times::horizon`].
    pub horizon: Option<String>,
}

#[derive(Clone, Debug)]
pub struct MemoryColumn {
    pub name: String,
    pub values: MemoryValues,
}

#[derive(Clone, Debug)]
pub enum MemoryValues {
    Flags(Bits),
    /// Texts, or numbers and timestamps as they display, which keeps them exact.
    Written(Vec<String>),
}

impl MemoryColumn {
    fn len(&self) -> usize {
        match &self.values {
            MemoryValues::Flags(flags) => flags.len(),
            MemoryValues::Written(cells) => cells.len(),
        }
    }

    fn cell(&self, index: usize) -> &str {
        match &self.values {
            MemoryValues::Flags(flags) if flags.get(index) => "true",
            MemoryValues::Flags(_) => "false",
            MemoryValues::Written(cells) => &cells[index],
        }
    }

    fn convert(&self, usage: Usage, request: &ReadRequest<'_>) -> Result<Column> {
        let mut cells = Cells::new(&self.name, usage);
        let mut marks = DecimalMarks::new(Some(DecimalMark::Point));
        for index in 0..self.len() {
            cells.push_string(self.cell(index).as_bytes(), &mut marks, index as u64 + 1)?;
        }
        cells.finish(self.len(), request.options.missing)
    }
}

pub fn read(given: &MemoryColumns, request: &ReadRequest<'_>) -> Result<Trace> {
    let list = given.columns.iter().map(|column| column.name.clone());
    let names = Names::new(list.collect(), Matching::Columns);
    let plan = Plan::new(Format::Memory, &names, request)?;
    let time = given.time.map(|index| &given.columns[index]);

    let mut used = Vec::from_iter(time);
    let mut columns = Vec::new();
    for Need { name, usage } in &plan.columns {
        let index = names.resolve(name).expect("the plan has only known names");
        let column = given.columns[index].convert(*usage, request);
        columns.push(column.map_err(|error| error.counted_in(Some("position")))?);
        used.push(&given.columns[index]);
    }
    if used.is_empty() {
        used.extend(given.columns.first());
    }
    let len = common_len(&used)?;

    let mut notices = Vec::new();
    let times = times(given, len, request, &mut notices)?;
    let mut trace = Trace::from_columns(Format::Memory, names, times, columns);
    trace.time_column = time.map(|column| column.name.clone());
    trace.notices = notices;
    Ok(trace)
}

/// The length of `columns`, which must all have the same one, and not 0.
fn common_len(columns: &[&MemoryColumn]) -> Result<usize> {
    let Some(first) = columns.first().filter(|first| first.len() > 0) else {
        let error = Error::trace("the trace is empty");
        return Err(error.help("a trace needs at least one position"));
    };
    let Some(other) = columns.iter().find(|other| other.len() != first.len()) else {
        return Ok(first.len());
    };
    let message = format!(
        "{} has {}, but {} has {}",
        quoted(&first.name),
        counted(first.len(), "value"),
        quoted(&other.name),
        other.len(),
    );
    Err(Error::trace(message).help("all columns must be equally long"))
}

fn times(
    given: &MemoryColumns,
    len: usize,
    request: &ReadRequest<'_>,
    notices: &mut Vec<Notice>,
) -> Result<Times> {
    let Some(index) = given.time else {
        return Ok(Times::counting(len, request.options.unit));
    };
    let texts = (0..len).map(|row| given.columns[index].cell(row));
    let Some(horizon) = given.horizon.as_deref() else {
        return times_from_texts(texts, request.options, notices);
    };
    // Read as one more timestamp, the horizon gets the same scale and the same check of order.
    let times = times_from_texts(texts.chain([horizon]), request.options, notices)?;
    let rows: Vec<u32> = (0..len as u32).collect();
    Ok(times.select(&rows).with_horizon(times.at(len)))
}
