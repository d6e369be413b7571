//! Which columns hold the timestamps, and what their names say of the unit.

use crate::error::{Error, ErrorKind, Result};
use crate::notice::{TimeNotice, TimeRemedy};
use crate::text::{listed, quoted};
use crate::time::{Times, Unit};
use crate::trace::Names;
use crate::trace::read::TimeColumn;

/// What `rostopic echo -p` calls its time column. It counts nanoseconds.
const ROS_TIME: &str = "%time";
/// The names of a time column, the likeliest first.
const TIME_NAMES: [&str; 5] = ["time", "timestamp", "ts", "t", ROS_TIME];
/// The names of a column of dates that stands beside one of clock times, the likeliest first.
const DATE_NAMES: [&str; 3] = ["date", "datum", "day"];
/// A column with one of these words in its name may hold whole timestamps.
const DATE_TIME_WORDS: [&str; 3] = ["date", "datetime", "timestamp"];
/// How a name says that its clock times have no hours.
const MINUTES_AND_SECONDS: [&str; 4] = ["mm:ss", "m:ss", "m:s", "min:sec"];
/// A capital starts a unit, as in `timeMs`, only after this many letters.
const SHORTEST_STEM: usize = 4;
/// A smaller number before a unit, as in `time_2_s`, tells several columns apart.
const SMALLEST_MULTIPLE: u32 = 5;
/// An error lists no more candidates than this.
const MOST_LISTED: usize = 6;

/// The columns that hold a file's timestamps, as the file spells them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TimeFields {
    /// Without one, the rows are counted.
    pub time: Option<String>,
    /// It is used only if the times turn out to be times of day.
    pub date: Option<String>,
}

impl TimeFields {
    pub fn choose(names: &Names, choice: &TimeColumn) -> Result<Self> {
        let time = match choice {
            TimeColumn::None => None,
            TimeColumn::Find => likeliest_time(names)?,
            TimeColumn::Named(name) => match name.split_once(',') {
                Some((date, time)) if names.resolve(name).is_err() => {
                    return Self::named_pair(names, date.trim(), time.trim());
                }
                _ => Some(named(names, name)?),
            },
        };
        let date = time.as_ref().and_then(|time| likeliest_date(names, time));
        Ok(Self { time, date })
    }

    /// The columns that a user names as `DATE,TIME`. An empty `date` stands for none.
    fn named_pair(names: &Names, date: &str, time: &str) -> Result<Self> {
        Ok(Self {
            date: if date.is_empty() {
                None
            } else {
                Some(named(names, date)?)
            },
            time: Some(named(names, time)?),
        })
    }

    /// The unit that the time column's name gives.
    pub fn unit(&self, names: &Names) -> Option<Unit> {
        let name = self.time.as_deref()?;
        // MATLAB's headers start with % too, but only ROS calls its other columns `field`.
        if name == ROS_TIME && names.list().iter().any(|other| other.starts_with("field")) {
            return Some(Unit::NANOSECOND);
        }
        unit_in_name(name)
    }

    /// The `10ms` of a name such as `time_10_ms`, whose number may as well count the columns.
    pub fn multiple(&self) -> Option<Unit> {
        let parts = NameParts::suffixed(self.time.as_deref()?)?;
        let before_number = parts.stem.trim_end_matches(|c: char| c.is_ascii_digit());
        let factor: u32 = parts.stem[before_number.len()..].parse().ok()?;
        if factor < SMALLEST_MULTIPLE {
            return None;
        }
        format!("{factor}{}", parts.unit?).parse().ok()
    }

    /// The warning for such a name, if the user has not said what it counts.
    pub fn possible_multiple(&self) -> Option<TimeNotice> {
        let name = self.time.clone()?;
        Some(TimeNotice::UnitMayBeMultiple {
            taken: unit_in_name(&name)?,
            multiple: self.multiple()?,
            name,
        })
    }

    /// The warning for a column named as in `Time (mm:ss)`, whose `times` were read as hours and minutes.
    pub fn minutes_as_hours(&self, times: &Times) -> Option<TimeNotice> {
        let name = self.time.clone()?;
        let lower = name.to_lowercase();
        let mut parts = lower.split(|c: char| !c.is_alphabetic() && c != ':');
        if !parts.any(|part| MINUTES_AND_SECONDS.contains(&part)) {
            return None;
        }
        let minute = 60 * 10i128.checked_pow(times.scale().decimals)?;
        let has_no_seconds = (0..times.len()).all(|index| times.at(index).0 % minute == 0);
        has_no_seconds.then_some(TimeNotice::MinutesAsHours { name })
    }

    /// The warning for times from a column called `t`, which may as well hold temperatures, if
    /// another is named as if it had them.
    pub fn likelier_column(&self, names: &Names) -> Option<TimeNotice> {
        let taken = self.time.clone()?;
        let is_one_letter = NameParts::of(&taken).stem.eq_ignore_ascii_case("t");
        let is_named_like_times = |name: &&String| has_word(name, &DATE_TIME_WORDS);
        let other = names.list().iter().find(is_named_like_times)?.clone();
        is_one_letter.then_some(TimeNotice::OtherColumnLikelier { taken, other })
    }

    /// What to tell a user who left the choice to us, if it was not obvious.
    pub fn note(&self, names: &Names) -> Option<TimeNotice> {
        let Some(name) = &self.time else {
            return Some(TimeNotice::NoTimeColumn);
        };
        let candidates = names
            .list()
            .iter()
            .filter_map(|name| time_rank(name))
            .count();
        (candidates > 1).then(|| TimeNotice::OneOfSeveralColumns { name: name.clone() })
    }
}

/// Whether one of the words in `name` is among `known`, in any letter case.
pub fn has_word(name: &str, known: &[&str]) -> bool {
    let lower = name.to_lowercase();
    let mut words = lower.split(|c: char| !c.is_alphabetic());
    words.any(|word| known.contains(&word))
}

/// The unit at the end of the name of a time column, as in `elapsed_ms`.
pub fn unit_in_name(name: &str) -> Option<Unit> {
    NameParts::of(name).unit
}

/// How likely a column of this name is to hold the times, the smaller the likelier.
pub fn time_rank(name: &str) -> Option<usize> {
    rank(NameParts::of(name).stem, &TIME_NAMES)
}

fn rank(stem: &str, known: &[&str]) -> Option<usize> {
    let bare = stem.trim_start_matches('@').replace([' ', '_'], "");
    known
        .iter()
        .position(|known| known.eq_ignore_ascii_case(&bare))
}

fn named(names: &Names, name: &str) -> Result<String> {
    match names.resolve(name) {
        Ok(index) => Ok(names.list()[index].clone()),
        Err(why) => {
            let problem = names.problem(name, "the trace", &why);
            let message = format!("for the times: {}", problem.message);
            let error = Error::new(ErrorKind::TimeColumn, message);
            let hint = problem.help;
            Err(error.with_remedy(TimeRemedy::NameAnotherColumn { hint }))
        }
    }
}

fn likeliest_time(names: &Names) -> Result<Option<String>> {
    let Some(best) = names.list().iter().filter_map(|name| time_rank(name)).min() else {
        return Ok(None);
    };
    let is_best = |name: &&String| time_rank(name) == Some(best);
    let found: Vec<&String> = names.list().iter().filter(is_best).collect();
    if let [only] = found[..] {
        return Ok(Some(only.clone()));
    }
    let candidates = listed(found.iter().map(|name| quoted(name)), MOST_LISTED);
    let error = Error::new(
        ErrorKind::TimeColumn,
        format!("the times could be in {candidates}"),
    );
    Err(error.with_remedy(TimeRemedy::ChooseColumn))
}

/// The column with the dates of the column `time`: `Start Date` for `Start Time`, or else a
/// plain `Date`.
fn likeliest_date(names: &Names, time: &str) -> Option<String> {
    let counterpart = NameParts::of(time)
        .stem
        .to_lowercase()
        .replace("time", "date");
    let date_rank = |name: &str| {
        let stem = NameParts::of(name).stem;
        if stem.to_lowercase() == counterpart {
            return Some(0);
        }
        rank(stem, &DATE_NAMES).map(|rank| rank + 1)
    };
    let others = names.list().iter().filter(|name| *name != time);
    let ranked = others.filter_map(|name| Some((date_rank(name)?, name)));
    let (_, name) = ranked.min_by_key(|(rank, _)| *rank)?;
    names.resolve(name).is_ok().then(|| name.clone())
}

/// A column's name, apart from the unit at its end.
struct NameParts<'a> {
    stem: &'a str,
    unit: Option<Unit>,
}

impl<'a> NameParts<'a> {
    /// Takes apart `Time (s)`, `t [us]`, `time_ms`, `timeMs` or `time in ms`.
    fn of(name: &'a str) -> Self {
        let whole = Self {
            stem: name,
            unit: None,
        };
        Self::bracketed(name)
            .or_else(|| Self::suffixed(name))
            .unwrap_or(whole)
    }

    /// What stands in brackets is never part of the stem, even if it is no unit.
    fn bracketed(name: &'a str) -> Option<Self> {
        let (stem, unit) = name.strip_suffix([')', ']'])?.rsplit_once(['(', '['])?;
        Some(Self {
            stem: stem.trim_end_matches([' ', '_']),
            unit: unit.trim().parse().ok(),
        })
    }

    fn suffixed(name: &'a str) -> Option<Self> {
        if has_fraction_before_unit(name) {
            return None;
        }
        let (mut stem, word) = split_last_word(name)?;
        let mut unit = word.parse().ok()?;
        // In `timeMilliSec` and `time_nano_seconds`, the unit has two words.
        if unit == Unit::SECOND
            && let Some((shorter, prefix)) = split_last_word(stem)
            && let Ok(smaller) = format!("{prefix}second").parse()
            && prefix.starts_with(char::is_alphabetic)
        {
            stem = shorter;
            unit = smaller;
        }
        Some(Self {
            stem: stem
                .trim_end_matches(" in")
                .trim_end_matches([' ', '_', '/']),
            unit: Some(unit),
        })
    }
}

/// `name` without its last word, and that word. A mark or a capital starts it.
fn split_last_word(name: &str) -> Option<(&str, &str)> {
    name.rsplit_once([' ', '_', '/', '-', '.']).or_else(|| {
        let capital = name.rfind(char::is_uppercase)?;
        (capital >= SHORTEST_STEM).then(|| name.split_at(capital))
    })
}

/// Whether `name` ends as `time_0.01s` or `time_1e-3_s` do, which count neither `1s` nor `3s`.
fn has_fraction_before_unit(name: &str) -> bool {
    let before_unit = name.trim_end_matches(char::is_alphabetic);
    let number = before_unit.trim_end_matches([' ', '_']);
    let is_digit = |c: char| c.is_ascii_digit();
    let before_digits = number.trim_end_matches(is_digit);
    let marks = [".", "e-", "E-"];
    let mut wholes = marks
        .iter()
        .filter_map(|mark| before_digits.strip_suffix(mark));
    number.ends_with(is_digit) && wholes.any(|whole| whole.ends_with(is_digit))
}
