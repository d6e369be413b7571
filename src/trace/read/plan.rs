//! Which fields of a file become the times and the columns.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::keyed::KeyPlan;
use super::table::{Route, Table};
use super::time::TimeFields;
use super::{Format, ReadOptions, ReadRequest, TimeColumn};
use crate::error::{Error, ErrorKind, Result};
use crate::notice::{Notice, TimeNotice, TimeRemedy};
use crate::time::{Notation, Unit};
use crate::trace::{Names, Need, Trace};

/// What process logs call their column of times.
pub const PROCESS_TIME: &str = "time:timestamp";

/// What a file says, outside the names of its columns, that its times count.
#[derive(Clone, Copy, Debug, Default)]
pub struct StatedUnit {
    /// By the rules of its format. The user may not choose another.
    pub certain: Option<Unit>,
    /// In a row of units, which may be wrong.
    pub label: Option<Unit>,
}

impl StatedUnit {
    pub fn certain(unit: Option<Unit>) -> Self {
        Self {
            certain: unit,
            label: None,
        }
    }

    pub fn label(unit: Option<Unit>) -> Self {
        Self {
            certain: None,
            label: unit,
        }
    }
}

/// What a reader takes from a file, and where in a [`Table`] it puts it.
#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    pub format: Format,
    /// The field with the timestamps, in a format that has columns.
    pub time: Option<String>,
    /// The field with the dates that go with clock times.
    date: Option<String>,
    /// The needs in the file's own spelling, sorted.
    pub columns: Vec<Need>,
    keys: KeyPlan,
    routes: FxHashMap<String, Route>,
}

impl Plan {
    /// The plan for a file in which `names` have been seen.
    ///
    /// A name that is not among them may still come.
    pub fn draft(format: Format, names: &Names, request: &ReadRequest<'_>) -> Self {
        let mut columns = Vec::new();
        for Need { name, usage } in request.needs {
            if names.is_absent_boundary(name, *usage) {
                continue;
            }
            let spelled = names.meant_by(name).unwrap_or(name);
            columns.push(Need::new(spelled, *usage));
        }
        let keys = KeyPlan::draft(format, names, &request.options.by, &mut columns);
        columns.sort();
        columns.dedup();
        let mut fields = TimeFields::default();
        if format.has_time_column() {
            fields = time_fields(format, names, request.options).unwrap_or_default();
        }
        Self {
            format,
            routes: routes_to(&columns, &fields),
            time: fields.time,
            date: fields.date,
            columns,
            keys,
        }
    }

    /// The plan for a file whose names are all in `names`.
    pub fn new(format: Format, names: &Names, request: &ReadRequest<'_>) -> Result<Self> {
        (request.check)(names)?;
        for Need { name, usage } in request.needs {
            if let Err(why) = names.meant_by(name)
                && !names.is_absent_boundary(name, *usage)
            {
                let problem = names.problem(name, "the trace", &why);
                return Err(Error::trace(problem.message).help(problem.help));
            }
        }
        KeyPlan::check(format, names, &request.options.by)?;
        check_time_options(format, names, request.options)?;
        Ok(Self::draft(format, names, request))
    }

    /// The fields in use, each with its route.
    pub fn routes(&self) -> impl Iterator<Item = (&str, &Route)> {
        self.routes
            .iter()
            .map(|(name, route)| (name.as_str(), route))
    }

    pub fn route(&self, name: &str) -> Option<&Route> {
        self.routes.get(name)
    }

    /// Reads a file whose names show only on the way: by a plan for the names `seen` so far,
    /// and once more if the rest change that plan.
    pub fn discover(
        format: Format,
        seen: &Names,
        request: &ReadRequest<'_>,
        scan: impl Fn(&Self) -> Result<(Table, Names)>,
    ) -> Result<(Self, Table, Names)> {
        if !format.has_time_column() {
            // No later name can make these options right, and the scan must not follow them.
            check_time_options(format, seen, request.options)?;
        }
        let draft = Self::draft(format, seen, request);
        let (mut table, names) = scan(&draft)?;
        table.expect_rows()?;
        let plan = Self::new(format, &names, request)?;
        if plan != draft {
            (table, _) = scan(&plan)?;
        }
        Ok((plan, table, names))
    }

    /// The trace in `table`.
    pub fn finish(
        self,
        table: Table,
        names: Names,
        stated: StatedUnit,
        request: &ReadRequest<'_>,
    ) -> Result<Trace> {
        let options = request.options;
        let fields = TimeFields {
            time: self.time,
            date: self.date,
        };
        let mut notices = Vec::new();
        if options.time == TimeColumn::Find && self.format.has_time_column() {
            notices.extend(fields.note(&names).map(Notice::from));
        }
        // The user knows better than a label does.
        let unit = match options.unit {
            Some(_) => stated.certain,
            None => stated.certain.or(stated.label).or(fields.unit(&names)),
        };
        let lines = Arc::new(table.lines.clone());
        let mut trace = if self.keys.by.is_empty() {
            let (times, columns) = table.finish(unit, options, &mut notices)?;
            Trace::from_columns(self.format, names, times, columns)
        } else {
            let joined = self.keys.join(table, unit, options, &mut notices)?;
            Trace::of_cases(self.format, names, joined.cases, joined.columns)
        };
        trace.doubt = doubt(&trace, &fields, stated, options).map(Notice::from);
        trace.time_column = fields.time;
        trace.lines = lines;
        trace.notices = notices;
        Ok(trace)
    }
}

/// Why bounds may not mean on `trace` what its user thinks. Its times came from `fields`.
fn doubt(
    trace: &Trace,
    fields: &TimeFields,
    stated: StatedUnit,
    options: &ReadOptions,
) -> Option<TimeNotice> {
    let is_our_choice = options.time == TimeColumn::Find && trace.format.has_time_column();
    if is_our_choice && fields.time.is_none() {
        return Some(TimeNotice::BoundsCountRows);
    }
    match trace.times.scale().notation {
        Notation::Number => {
            if is_our_choice && let Some(warning) = fields.likelier_column(&trace.names) {
                return Some(warning);
            }
            doubt_of_unit(&trace.names, fields, stated, options.unit)
        }
        Notation::Clock if options.time_format.is_none() => match trace.joined_cases() {
            Some(cases) => fields.minutes_as_hours(&cases.times(0)),
            None => fields.minutes_as_hours(&trace.times),
        },
        _ => None,
    }
}

/// The warning for a `chosen` unit that is not the header's, or without one, for an unclear name.
fn doubt_of_unit(
    names: &Names,
    fields: &TimeFields,
    stated: StatedUnit,
    chosen: Option<Unit>,
) -> Option<TimeNotice> {
    let Some(chosen) = chosen else {
        // A row of units outranks the name.
        return match stated.label {
            Some(_) => None,
            None => fields.possible_multiple(),
        };
    };
    let labelled = stated.label.or(fields.unit(names))?;
    if labelled.seconds() == chosen.seconds() || fields.multiple() == Some(chosen) {
        return None;
    }
    Some(TimeNotice::UnitOverridden { labelled, chosen })
}

/// The columns with the timestamps.
///
/// A process log is sorted by case, so its column of times is taken only when it is read as cases.
fn time_fields(format: Format, names: &Names, options: &ReadOptions) -> Result<TimeFields> {
    let is_process_log = format == Format::Xes && options.time == TimeColumn::Find;
    if is_process_log && names.resolve(PROCESS_TIME).is_ok() {
        return TimeFields::choose(names, &TimeColumn::Named(PROCESS_TIME.to_owned()));
    }
    let mut fields = TimeFields::choose(names, &options.time)?;
    if options.skips_dates {
        fields.date = None;
    }
    let may_be_process_log = options.time == TimeColumn::Find && !options.by.is_empty();
    if fields.time.is_none() && may_be_process_log && names.resolve(PROCESS_TIME).is_ok() {
        return TimeFields::choose(names, &TimeColumn::Named(PROCESS_TIME.to_owned()));
    }
    Ok(fields)
}

/// The route of each field. The `columns` of one field must be neighbours.
fn routes_to(columns: &[Need], fields: &TimeFields) -> FxHashMap<String, Route> {
    let mut routes: FxHashMap<String, Route> = FxHashMap::default();
    for (index, Need { name, .. }) in columns.iter().enumerate() {
        let route = routes.entry(name.clone()).or_default();
        if route.columns.is_empty() {
            route.columns.start = index;
        }
        route.columns.end = index + 1;
    }
    if let Some(name) = &fields.time {
        routes.entry(name.clone()).or_default().time = true;
    }
    if let Some(name) = &fields.date {
        routes.entry(name.clone()).or_default().date = true;
    }
    routes
}

/// Refuses a time column or a format for it that this file cannot have.
fn check_time_options(format: Format, names: &Names, options: &ReadOptions) -> Result<()> {
    if options.time == TimeColumn::None {
        return Ok(());
    }
    let refuse = |message: &str, remedy: TimeRemedy| {
        Err(Error::new(ErrorKind::TimeColumn, message).with_remedy(remedy))
    };
    if format.has_time_column() {
        let fields = time_fields(format, names, options)?;
        if fields.time.is_none() && options.time_format.is_some() {
            return refuse(
                "the times have a format, but no time column was found",
                TimeRemedy::ChooseColumn,
            );
        }
    } else if options.time != TimeColumn::Find || options.time_format.is_some() {
        return refuse(
            "this format has timestamps of its own, and no time column",
            TimeRemedy::KeepOwnTimestamps,
        );
    }
    Ok(())
}
