//! The row keys of a data frame: which rows there are, in what order, and whether the keys are times.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use crate::notice::TableNotice;

/// The seconds from 1970 to about 1980 and to about 2100.
const LIKELY_EPOCH_SECONDS: std::ops::Range<i128> = 300_000_000..4_200_000_000;

/// The units in which pandas can write a date as a number, each with how many make a second.
const EPOCH_UNITS: [(&str, i128); 4] = [
    ("s", 1),
    ("ms", 1_000),
    ("us", 1_000_000),
    ("ns", 1_000_000_000),
];

/// What a row key looks like.
#[derive(Clone, Copy, PartialEq)]
pub enum KeyKind {
    RowNumber,
    /// A date as a number of this unit since 1970.
    Epoch(&'static str),
    Fraction,
    /// As in `2026-03-01T10:00:00.000`.
    Date,
    /// As in `P0DT0H0M1S`.
    Duration,
    /// The levels of an index, as in `('a', 1)`.
    Tuple,
}

impl KeyKind {
    /// None for a key that is more likely a field's name.
    pub fn of(key: &str) -> Option<Self> {
        if let Ok(number) = key.parse::<i128>() {
            let is_likely =
                |per_second: i128| LIKELY_EPOCH_SECONDS.contains(&(number / per_second));
            let unit = EPOCH_UNITS
                .iter()
                .find(|(_, per_second)| is_likely(*per_second));
            return Some(unit.map_or(Self::RowNumber, |(unit, _)| Self::Epoch(unit)));
        }
        match key.as_bytes() {
            [b'0'..=b'9' | b'-', ..] if key.parse::<f64>().is_ok() => Some(Self::Fraction),
            [b'1' | b'2', _, _, _, b'-', _, _, b'-', b'0'..=b'3', ..] => Some(Self::Date),
            [b'P', b'0'..=b'9', ..] if key.contains("DT") => Some(Self::Duration),
            [b'(', .., b')'] if key.contains(", ") => Some(Self::Tuple),
            _ => None,
        }
    }

    pub fn is_time(self) -> bool {
        !matches!(self, Self::RowNumber | Self::Tuple)
    }
}

/// Where a frame's times come from, which bears on the order of its rows.
#[derive(Clone, Copy, PartialEq)]
pub enum FrameTimes {
    Keys,
    Column,
    Counted,
}

/// The keys of all the columns. A row's number is its key's rank by first appearance.
#[derive(Default)]
pub struct FrameIndex {
    pub keys: Vec<String>,
    /// The row of each key. It is empty as long as all the columns have the same keys in the same order.
    rows: FxHashMap<String, usize>,
    /// Whether the first column has ended.
    has_column: bool,
}

/// The rows in the order of the trace, and what the user should know of that order.
pub struct RowOrder {
    pub rows: Vec<usize>,
    pub notice: Option<TableNotice>,
}

impl FrameIndex {
    /// Records the key at `index` of a column. The first column may repeat a key, as dates cut to milliseconds do.
    pub fn add(&mut self, key: String, index: usize) {
        if !self.has_column {
            self.keys.push(key);
            return;
        }
        if self.keys.get(index) == Some(&key) {
            return;
        }
        if self.rows.is_empty() {
            self.rows.extend(self.keys.iter().cloned().zip(0..));
        }
        if !self.rows.contains_key(&key) {
            self.rows.insert(key.clone(), self.keys.len());
            self.keys.push(key);
        }
    }

    pub fn end_column(&mut self) {
        self.has_column = true;
    }

    /// The row of the key at `index` of a column.
    pub fn row_of(&self, key: &str, index: usize) -> Option<usize> {
        if self.keys.get(index).is_some_and(|known| known == key) {
            return Some(index);
        }
        self.rows.get(key).copied()
    }

    /// A row's key as a JSON value: a number if it spells one, and otherwise a string.
    pub fn as_json(&self, row: usize) -> String {
        let key = self.keys[row].as_str();
        if key.parse::<serde_json::Number>().is_ok() {
            return key.to_owned();
        }
        serde_json::Value::from(key).to_string()
    }

    /// Sorts the rows by key where the file's order cannot be the frame's own.
    ///
    /// That is so if the columns disagree, or a tool has sorted the keys as texts, `10` before `2`. Any other
    /// order is kept unless the keys are the times: a frame that was sorted by a column keeps its old keys.
    pub fn order(&self, times: FrameTimes) -> RowOrder {
        let mut rows: Vec<usize> = (0..self.keys.len()).collect();
        let ranks: Option<Vec<Rank<'_>>> = self.keys.iter().map(|key| Rank::of(key)).collect();
        let Some(ranks) = ranks else {
            return RowOrder { rows, notice: None };
        };
        let mut notice = None;
        if !ranks.is_sorted() {
            if times == FrameTimes::Keys || !self.rows.is_empty() || self.keys.is_sorted() {
                rows.sort_by(|&a, &b| ranks[a].partial_cmp(&ranks[b]).unwrap_or(Ordering::Equal));
                notice = Some(TableNotice::RowsSortedByKey);
            } else if times == FrameTimes::Counted {
                notice = Some(TableNotice::RowKeysOutOfOrder);
            }
        }
        RowOrder { rows, notice }
    }
}

/// A key in a form that sorts as its meaning does.
#[derive(PartialEq, PartialOrd)]
enum Rank<'a> {
    /// The whole number tells apart keys that are one float.
    Number { float: f64, whole: Option<i128> },
    /// ISO dates of one zone sort as texts.
    Date(&'a str),
    /// The days, hours, minutes and seconds. pandas writes all four, each below the next larger unit.
    Duration(Vec<f64>),
}

impl<'a> Rank<'a> {
    fn of(key: &'a str) -> Option<Self> {
        match KeyKind::of(key)? {
            KeyKind::Date => Some(Self::Date(key)),
            KeyKind::Duration => {
                let parts = key
                    .split(char::is_alphabetic)
                    .filter(|part| !part.is_empty());
                let numbers: Option<Vec<f64>> = parts.map(|part| part.parse().ok()).collect();
                numbers.map(Self::Duration)
            }
            KeyKind::Tuple => None,
            KeyKind::RowNumber | KeyKind::Epoch(_) | KeyKind::Fraction => Some(Self::Number {
                float: key.parse().ok().filter(|float: &f64| float.is_finite())?,
                whole: key.parse().ok(),
            }),
        }
    }
}
