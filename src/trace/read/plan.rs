//! Which fields of a file become the times and the columns.

use rustc_hash::FxHashMap;

pub use super::table::Route;
use super::table::Table;
use super::{Format, ReadRequest, TimeColumn};
use crate::error::{Error, ErrorKind, Result};
use crate::notice::Notice;
use crate::text::{listed, quoted};
use crate::time::Unit;
use crate::trace::{Names, Need, Trace};

const COUNTS_ROWS: &str = "no time column was found, so the bounds count rows; name one with --time COLUMN, or confirm with --time none";

/// The names of a time column, the likeliest first.
const TIME_NAMES: [&str; 4] = ["time", "timestamp", "ts", "t"];

/// A name without its unit, and the unit: `time_ms`, `Time (s)`, `t [us]`, `timeMs`, `time in ms`.
fn split_unit(name: &str) -> (&str, Option<Unit>) {
    if let Some((stem, unit)) = name
        .strip_suffix([')', ']'])
        .and_then(|name| name.rsplit_once(['(', '[']))
    {
        return (stem.trim_end_matches([' ', '_']), unit.trim().parse().ok());
    }
    let hump = || {
        name.rfind(char::is_uppercase)
            .filter(|&at| at > 3)
            .map(|at| name.split_at(at))
    };
    match name
        .rsplit_once([' ', '_', '/', '-', '.'])
        .or_else(hump)
        .map(|(stem, unit)| (stem, unit.parse()))
    {
        Some((stem, Ok(unit))) => (
            stem.trim_end_matches(" in")
                .trim_end_matches([' ', '_', '/']),
            Some(unit),
        ),
        _ => (name, None),
    }
}

/// How likely a column of this name is to hold the times, the smaller the likelier.
pub fn time_rank(name: &str) -> Option<usize> {
    let stem = split_unit(name)
        .0
        .trim_start_matches('@')
        .replace([' ', '_'], "");
    TIME_NAMES
        .iter()
        .position(|known| known.eq_ignore_ascii_case(&stem))
}

#[derive(Debug, PartialEq)]
pub struct Plan {
    pub format: Format,
    pub time: Option<String>,
    /// The needs in the file's own spelling, sorted.
    pub columns: Vec<Need>,
    routes: FxHashMap<String, Route>,
}

impl AsRef<[Need]> for Plan {
    fn as_ref(&self) -> &[Need] {
        &self.columns
    }
}

impl Plan {
    /// The plan for a file in which `names` have been seen. A name that is not among them may still come.
    pub fn draft(format: Format, names: &Names, request: &ReadRequest<'_>) -> Self {
        let spelled = |name: &str| names.meant_by(name).unwrap_or(name).to_owned();
        let mut columns: Vec<Need> = request
            .needs
            .iter()
            .map(|(name, usage)| (spelled(name), *usage))
            .collect();
        columns.sort();
        columns.dedup();
        let has_fields = format.has_columns();
        let time = time_column(names, &request.options.time)
            .ok()
            .flatten()
            .filter(|_| has_fields);
        let mut routes: FxHashMap<String, Route> = FxHashMap::default();
        for (index, (name, _)) in columns.iter().enumerate() {
            routes
                .entry(name.clone())
                .or_insert(Route {
                    time: false,
                    date: false,
                    columns: index..index,
                })
                .columns
                .end = index + 1;
        }
        if let Some(name) = &time {
            routes.entry(name.clone()).or_default().time = true;
        }
        Self {
            format,
            time,
            columns,
            routes,
        }
    }

    /// The plan for a file whose names are all in `names`.
    pub fn new(format: Format, names: &Names, request: &ReadRequest<'_>) -> Result<Self> {
        (request.check)(names)?;
        if let Some((name, Err(why))) = request
            .needs
            .iter()
            .map(|need| (&need.0, names.meant_by(&need.0)))
            .find(|n| n.1.is_err())
        {
            let (message, help) = names.complaint(name, "the trace", &why);
            return Err(Error::trace(message).help(help));
        }
        match (format, &request.options.time) {
            (Format::Table | Format::Json, choice) => drop(time_column(names, choice)?),
            (_, TimeColumn::Named(_)) => {
                let error = Error::new(
                    ErrorKind::TimeColumn,
                    "this format has timestamps of its own, and no time column",
                );
                return Err(error.help("drop --time, or count positions with --time none"));
            }
            _ => {}
        }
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

    /// Reads a file whose names show only on the way: by a plan for the names `seen` so far, and once more
    /// if the rest change that plan.
    pub fn discover(
        format: Format,
        seen: &Names,
        request: &ReadRequest<'_>,
        scan: impl Fn(&Self) -> Result<(Table, Names)>,
    ) -> Result<(Self, Table, Names)> {
        let draft = Self::draft(format, seen, request);
        let (table, names) = scan(&draft)?;
        table.expect_rows()?;
        let plan = Self::new(format, &names, request)?;
        let table = if plan == draft { table } else { scan(&plan)?.0 };
        Ok((plan, table, names))
    }

    /// The trace in `table`, whose file says that its times count `unit`, if it says so outside the names.
    pub fn finish(
        self,
        table: Table,
        names: Names,
        unit: Option<Unit>,
        request: &ReadRequest<'_>,
    ) -> Result<Trace> {
        let (options, mut notices) = (request.options, Vec::new());
        let is_guessed = options.time == TimeColumn::Find && self.format.has_columns();
        if is_guessed {
            let rivals = names
                .list()
                .iter()
                .filter(|name| time_rank(name).is_some())
                .count()
                > 1;
            notices.extend(
                match &self.time {
                    None => Some(
                        "there is no time column, so the times are 0, 1, 2, …; --time COLUMN names one"
                            .to_owned(),
                    ),
                    Some(name) => rivals.then(|| {
                        format!("the times are those of {}; --time COLUMN picks another", quoted(name))
                    }),
                }
                .map(Notice::Note),
            );
        }
        // The user knows better than a name does.
        let named = self
            .time
            .as_deref()
            .and_then(|name| split_unit(name).1)
            .filter(|_| options.unit.is_none());
        let (times, columns) = table.finish(unit.or(named), options, &mut notices)?;
        let counts_rows = is_guessed && self.time.is_none();
        Ok(Trace {
            name: String::new(),
            format: self.format,
            times: times.into(),
            doubt: counts_rows.then(|| Notice::Warning(COUNTS_ROWS.to_owned())),
            time_column: self.time,
            names: names.into(),
            columns: self
                .columns
                .into_iter()
                .zip(columns.into_iter().map(Into::into))
                .collect(),
            notices,
        })
    }
}

fn time_column(names: &Names, choice: &TimeColumn) -> Result<Option<String>> {
    let list = names.list();
    match choice {
        TimeColumn::None => Ok(None),
        TimeColumn::Named(name) => names
            .resolve(name)
            .map(|index| Some(list[index].clone()))
            .map_err(|why| {
                let (message, help) = names.complaint(name, "the trace", &why);
                Error::new(ErrorKind::TimeColumn, format!("--time: {message}")).help(help)
            }),
        TimeColumn::Find => {
            let ranks: Vec<_> = list.iter().map(|name| time_rank(name)).collect();
            let best = ranks.iter().flatten().min();
            let found: Vec<&String> = list
                .iter()
                .zip(&ranks)
                .filter(|(_, rank)| best.is_some() && rank.as_ref() == best)
                .map(|f| f.0)
                .collect();
            if found.len() > 1 {
                let message = format!(
                    "the times could be in {}",
                    listed(found.iter().map(|name| quoted(name)), 6)
                );
                return Err(Error::new(ErrorKind::TimeColumn, message)
                    .help("choose with --time COLUMN, or --time none"));
            }
            Ok(found.first().map(|name| name.to_string()))
        }
    }
}
