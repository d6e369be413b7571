//! Settling each row's offset from UTC.

use std::collections::BTreeSet;
use std::ops::Range;

use jiff::tz::TimeZone;

use super::form::TimeForm;
use super::stretches::{Stretch, Stretches};
use crate::error::{Error, Result};
use crate::notice::{Notice, TimeNotice};
use crate::text::quoted;
use crate::time::written::Zone;
use crate::trace::read::lines::Lines;

/// Seconds east of UTC for each row. `wall` takes the index of a stretch and one of its rows.
///
/// If all rows share a zone of unknown offset, or have none, there is no answer, and none is
/// needed.
pub fn offsets(
    forms: &[Stretch<TimeForm>],
    wall: impl Fn(usize, usize) -> WallTime,
    lines: &Lines,
    notices: &mut Vec<Notice>,
) -> Result<Option<Stretches<i32>>> {
    let abbreviations = abbreviations(forms);
    let is_shared = forms
        .iter()
        .all(|stretch| stretch.value.zone() == forms[0].value.zone());
    let mut offsets = Stretches::default();
    let mut named = NamedZones::default();
    for (index, stretch) in forms.iter().enumerate() {
        let fixed = match stretch.value.zone() {
            Zone::Unstated => None,
            Zone::Offset(offset) => Some(*offset),
            Zone::Abbreviation(name) => offset_among(name, &abbreviations),
            Zone::Named(zone) => {
                let rows = stretch.rows.clone();
                named.add(zone, rows, |row| wall(index, row), lines, &mut offsets)?;
                continue;
            }
        };
        match fixed {
            Some(offset) => offsets.push(offset, stretch.rows.len()),
            None if is_shared => return Ok(None),
            None => return Err(unknown_offset(stretch, lines)),
        }
    }
    if let Some(row) = named.first_unsettled_row() {
        notices.push(
            TimeNotice::RepeatedHour {
                row: lines.place(row),
            }
            .into(),
        );
    }
    Ok(Some(offsets))
}

fn abbreviations(forms: &[Stretch<TimeForm>]) -> BTreeSet<&str> {
    let mut names = BTreeSet::new();
    for stretch in forms {
        if let Zone::Abbreviation(name) = stretch.value.zone() {
            names.insert(name.as_str());
        }
    }
    names
}

fn offset_among(name: &str, others: &BTreeSet<&str>) -> Option<i32> {
    Zone::known_offset(name).or_else(|| {
        others
            .iter()
            .find_map(|other| Zone::offset_beside(name, other))
    })
}

fn unknown_offset(stretch: &Stretch<TimeForm>, lines: &Lines) -> Error {
    let message = match stretch.value.zone() {
        Zone::Abbreviation(name) => format!(
            "the offset of the zone {} is not certain, and other rows have another zone",
            quoted(name)
        ),
        _ => "the time has no zone, but other rows have one".to_owned(),
    };
    let help = "write offsets such as +05:30, or names such as Asia/Kolkata";
    lines.error(stretch.rows.start, message).help(help)
}

/// A time on a wall clock since 1970: whole seconds, and the ticks beyond them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct WallTime {
    pub seconds: i64,
    pub ticks: i128,
}

/// Follows the rows of named zones through the hour that occurs twice when the clocks go back.
///
/// Its rows lie in the first pass until one shows an earlier time than the row before it.
#[derive(Default)]
struct NamedZones {
    visit: Option<Visit>,
    /// The first row of an earlier visit in which the clock was never seen to go back.
    unsettled_row: Option<usize>,
}

/// Consecutive rows within one repeated hour.
struct Visit {
    first_row: usize,
    last_time: WallTime,
    has_gone_back: bool,
}

/// Two repeated hours are much further apart than this many seconds.
const LONGEST_VISIT: i64 = 86_400;

impl NamedZones {
    fn add(
        &mut self,
        zone: &TimeZone,
        rows: Range<usize>,
        wall: impl Fn(usize) -> WallTime,
        lines: &Lines,
        offsets: &mut Stretches<i32>,
    ) -> Result<()> {
        for row in rows {
            let time = wall(row);
            let Some(possible) = Zone::offsets_at(zone, time.seconds) else {
                let name = zone.iana_name().unwrap_or("its zone");
                let error = lines.error(row, format!("the clocks of {name} skip this time"));
                return Err(error.help("correct the time, or write its offset"));
            };
            if possible.first == possible.second {
                self.leave();
                offsets.push(possible.first, 1);
            } else if self.is_second_pass(row, time) {
                offsets.push(possible.second, 1);
            } else {
                offsets.push(possible.first, 1);
            }
        }
        Ok(())
    }

    fn is_second_pass(&mut self, row: usize, time: WallTime) -> bool {
        if let Some(visit) = &self.visit
            && (time.seconds - visit.last_time.seconds).abs() > LONGEST_VISIT
        {
            self.leave();
        }
        let visit = self.visit.get_or_insert(Visit {
            first_row: row,
            last_time: time,
            has_gone_back: false,
        });
        visit.has_gone_back |= time < visit.last_time;
        visit.last_time = time;
        visit.has_gone_back
    }

    fn leave(&mut self) {
        if let Some(visit) = self.visit.take()
            && !visit.has_gone_back
        {
            self.unsettled_row.get_or_insert(visit.first_row);
        }
    }

    fn first_unsettled_row(mut self) -> Option<usize> {
        self.leave();
        self.unsettled_row
    }
}
