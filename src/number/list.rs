//! A column of exact numbers, stored so that the usual ones take a word each.

use std::ops::Range;
use std::sync::Arc;

use super::exact::MAX_FLOAT_INTEGER;
use super::fixed::FixedBatch;
use super::spelling::{POWERS_OF_TEN, SHORT_DIGITS};
use super::{Bounds, Number, Spelling, Value, format_float};
use crate::ints::Ints;

/// Stands for a count of decimals that is large or not known.
const MANY_DECIMALS: u32 = u32::MAX;

/// One number on its way into or out of [`Numbers`].
#[derive(Clone, Debug)]
pub enum Entry {
    Integer(i128),
    Real(Real),
}

/// A number as its nearest float, and whatever that float leaves out.
#[derive(Clone, Debug)]
pub struct Real {
    float: f64,
    detail: Detail,
    /// At least as many as the number has.
    decimals: u32,
}

/// What it takes to get from a float back to the exact number.
#[derive(Clone, Debug, Default)]
enum Detail {
    /// The number is the float's shortest decimal, or infinite.
    #[default]
    None,
    /// The digits of the file, which are interpreted only if floats cannot decide a comparison.
    Spelled(Spelling),
    Exact(Arc<Number>),
}

impl Entry {
    /// The number that `spelling` was scanned from `text` as.
    fn spelled(spelling: Spelling, text: &[u8]) -> Self {
        match spelling.as_integer() {
            Some(integer) => Self::Integer(integer),
            None => Self::Real(Real::spelled(spelling, text)),
        }
    }

    /// Any number that Rust reads as a float, except NaN, unless it is past the limits of [`Number`].
    pub fn parse(text: &str) -> Option<Self> {
        if let Some(spelling) = Spelling::scan(text.as_bytes()) {
            return Some(Self::spelled(spelling, text.as_bytes()));
        }
        if text.contains(|c: char| c.is_ascii_digit()) {
            return Number::parse(text).map(|number| Self::exact(&number));
        }
        let float: f64 = text.parse().ok()?;
        float.is_infinite().then(|| Self::float(float))
    }

    /// The shortest decimal of `float`, which must not be NaN.
    pub fn float(float: f64) -> Self {
        Self::Real(Real {
            float,
            detail: Detail::None,
            decimals: MANY_DECIMALS,
        })
    }

    pub fn exact(number: &Number) -> Self {
        match number.to_i128() {
            Some(integer) => Self::Integer(integer),
            None => Self::Real(Real::exact(number.clone())),
        }
    }

    /// The truth value that it stands for, if it is 0 or 1.
    pub fn as_flag(&self) -> Option<bool> {
        let float = match self {
            Self::Integer(integer) => *integer as f64,
            Self::Real(real) if matches!(real.detail, Detail::None) => real.float,
            Self::Real(real) => real.value().finite()?.to_i128()? as f64,
        };
        (float == 0.0 || float == 1.0).then_some(float == 1.0)
    }

    /// A text that reads back as this number.
    pub fn text(&self) -> String {
        match self {
            Self::Integer(integer) => integer.to_string(),
            Self::Real(real) if matches!(real.detail, Detail::None) => format_float(real.float),
            Self::Real(real) => real.value().to_string(),
        }
    }

    #[inline(always)]
    fn into_real(self) -> Real {
        match self {
            Self::Real(real) => real,
            Self::Integer(integer) if integer.unsigned_abs() <= MAX_FLOAT_INTEGER => Real {
                float: integer as i64 as f64,
                detail: Detail::None,
                decimals: 0,
            },
            Self::Integer(integer) => Real::exact(integer.into()),
        }
    }
}

impl Real {
    fn spelled(spelling: Spelling, text: &[u8]) -> Self {
        let float = fast_float2::parse(text).expect("every spelling is a float's");
        let spelling = spelling.trimmed();
        if spelling.digits >= SHORT_DIGITS {
            return Self {
                float,
                detail: Detail::Spelled(spelling),
                decimals: MANY_DECIMALS,
            };
        }
        Self {
            float,
            detail: Detail::None,
            decimals: spelling.decimals(),
        }
    }

    fn exact(number: Number) -> Self {
        Self {
            float: number.to_f64(),
            detail: Detail::Exact(Arc::new(number)),
            decimals: MANY_DECIMALS,
        }
    }

    fn value(&self) -> Value {
        match &self.detail {
            Detail::None => self.shortest_decimal(),
            Detail::Spelled(spelling) => Value::Finite(spelling.meaning(self.float)),
            Detail::Exact(number) => Value::Finite(Number::clone(number)),
        }
    }

    fn shortest_decimal(&self) -> Value {
        // With few digits, scaling and rounding finds them far sooner than printing does.
        if let Some(power) = POWERS_OF_TEN.get(self.decimals as usize) {
            let scaled = (self.float * power).round();
            if scaled.abs() < SHORT_DIGITS as f64 {
                let digits = i128::from(scaled as i64);
                return Value::Finite(Number::scientific(digits, -(self.decimals as i32)));
            }
        }
        Value::from_f64(self.float)
    }
}

/// The numbers of a column.
#[derive(Clone, Debug)]
pub enum Numbers {
    Integers(Ints),
    Reals(Reals),
}

/// A list of [`Real`]s, one vector a field.
#[derive(Clone, Debug, Default)]
pub struct Reals {
    floats: Vec<f64>,
    /// It may stop short of `floats`, and is empty in most columns. The rest have no detail.
    details: Vec<Detail>,
    /// At least as many as any of the numbers has.
    decimals: u32,
}

impl Reals {
    fn get(&self, index: usize) -> Real {
        Real {
            float: self.floats[index],
            detail: self.details.get(index).cloned().unwrap_or_default(),
            decimals: self.decimals,
        }
    }

    #[inline(always)]
    fn push(&mut self, real: Real) {
        self.floats.push(real.float);
        self.decimals = self.decimals.max(real.decimals);
        if !matches!(real.detail, Detail::None) {
            self.set_detail(self.floats.len() - 1, real.detail);
        }
    }

    fn set(&mut self, index: usize, real: Real) {
        self.floats[index] = real.float;
        self.decimals = self.decimals.max(real.decimals);
        if index < self.details.len() || !matches!(real.detail, Detail::None) {
            self.set_detail(index, real.detail);
        }
    }

    fn set_detail(&mut self, index: usize, detail: Detail) {
        if index >= self.details.len() {
            self.details.resize(index + 1, Detail::None);
        }
        self.details[index] = detail;
    }

    fn select(&self, rows: &[u32]) -> Self {
        let mut selected = Self {
            floats: rows.iter().map(|&row| self.floats[row as usize]).collect(),
            details: Vec::new(),
            decimals: self.decimals,
        };
        if self.details.is_empty() {
            return selected;
        }
        for (index, &row) in rows.iter().enumerate() {
            selected.set(index, self.get(row as usize));
        }
        selected
    }

    fn append(&mut self, later: &mut Self) {
        if !later.details.is_empty() {
            self.details.resize(self.floats.len(), Detail::None);
            self.details.append(&mut later.details);
        }
        self.floats.append(&mut later.floats);
        self.decimals = self.decimals.max(later.decimals);
    }
}

impl Default for Numbers {
    fn default() -> Self {
        Self::Integers(Ints::default())
    }
}

impl Numbers {
    pub fn get(&self, index: usize) -> Entry {
        match self {
            Self::Integers(integers) => Entry::Integer(integers.get(index)),
            Self::Reals(reals) => Entry::Real(reals.get(index)),
        }
    }

    pub fn value(&self, index: usize) -> Value {
        match self {
            Self::Integers(integers) => Value::Finite(integers.get(index).into()),
            Self::Reals(reals) => reals.get(index).value(),
        }
    }

    /// The float nearest to a number.
    #[inline]
    pub fn float(&self, index: usize) -> f64 {
        match self {
            Self::Integers(integers) => integers.float(index),
            Self::Reals(reals) => reals.floats[index],
        }
    }

    /// Appends the bounds of the numbers in `range` to `out`.
    pub fn extend_bounds(&self, range: Range<usize>, out: &mut Vec<Bounds>) {
        match self {
            Self::Integers(integers) => {
                out.extend(range.map(|index| Bounds::of_integer(integers.get(index))));
            }
            Self::Reals(reals) => {
                out.extend(reals.floats[range].iter().copied().map(Bounds::around));
            }
        }
    }

    /// The floats, if each number is its float's shortest decimal. They then compare as it does.
    pub fn faithful_floats(&self) -> Option<&[f64]> {
        match self {
            Self::Reals(reals) if reals.details.is_empty() => Some(&reals.floats),
            _ => None,
        }
    }

    /// A count of decimals that no number here exceeds, if one is known.
    pub fn decimals(&self) -> Option<u32> {
        match self {
            Self::Integers(_) => Some(0),
            Self::Reals(reals) if reals.decimals == MANY_DECIMALS => None,
            Self::Reals(reals) => Some(reals.decimals),
        }
    }

    #[inline(always)]
    pub fn push(&mut self, entry: Entry) {
        match (&mut *self, entry) {
            (Self::Integers(integers), Entry::Integer(integer)) => integers.push(integer),
            (Self::Reals(reals), entry) => reals.push(entry.into_real()),
            (_, entry) => self.make_reals().push(entry.into_real()),
        }
    }

    /// Adds the number that `spelling` was scanned from `text` as.
    ///
    /// The usual numbers go straight into their vector. Building an [`Entry`] for each is slower.
    #[inline(always)]
    pub fn push_spelled(&mut self, spelling: Spelling, text: &[u8]) {
        match self {
            Self::Integers(integers) if let Some(integer) = spelling.as_integer() => {
                integers.push(integer);
            }
            Self::Reals(reals) if let Some(float) = spelling.as_short_float() => {
                reals.floats.push(float);
                reals.decimals = reals.decimals.max(spelling.decimals());
            }
            _ => self.push_unusual(spelling, text),
        }
    }

    /// Adds all of `spellings` if they are of the kind that this list holds, and tells whether it did.
    #[inline]
    pub fn push_if_usual(&mut self, spellings: &[Spelling]) -> bool {
        match self {
            Self::Integers(integers) => {
                let are_integers = spellings.iter().all(|each| each.as_integer().is_some());
                if are_integers {
                    integers.extend(spellings.iter().filter_map(|each| each.as_integer()));
                }
                are_integers
            }
            Self::Reals(reals) => {
                let before = reals.floats.len();
                let mut decimals = reals.decimals;
                reals.floats.resize(before + spellings.len(), 0.0);
                for (slot, spelling) in reals.floats[before..].iter_mut().zip(spellings) {
                    let Some(float) = spelling.as_short_float() else {
                        reals.floats.truncate(before);
                        return false;
                    };
                    *slot = float;
                    decimals = decimals.max(spelling.decimals());
                }
                reals.decimals = decimals;
                true
            }
        }
    }

    /// Adds `batch` if this list holds fractions already, and tells whether it did.
    #[inline]
    pub fn push_if_reals(&mut self, batch: &FixedBatch) -> bool {
        let Self::Reals(reals) = self else {
            return false;
        };
        reals.floats.extend(batch.floats());
        reals.decimals = reals.decimals.max(batch.decimals);
        true
    }

    /// Makes room for `more` numbers, if there is that much memory.
    pub fn reserve(&mut self, more: usize) {
        match self {
            Self::Integers(integers) => integers.reserve(more),
            Self::Reals(reals) => drop(reals.floats.try_reserve(more)),
        }
    }

    #[inline(never)]
    fn push_unusual(&mut self, spelling: Spelling, text: &[u8]) {
        self.push(Entry::spelled(spelling, text));
    }

    pub fn set(&mut self, index: usize, entry: Entry) {
        match (&mut *self, entry) {
            (Self::Integers(integers), Entry::Integer(integer)) => integers.set(index, integer),
            (_, entry) => self.make_reals().set(index, entry.into_real()),
        }
    }

    pub fn append(&mut self, mut later: Self) {
        match (&mut *self, &later) {
            (Self::Integers(integers), Self::Integers(more)) => integers.append(more),
            _ => self.make_reals().append(later.make_reals()),
        }
    }

    /// The numbers at `rows`, in that order.
    pub fn select(&self, rows: &[u32]) -> Self {
        match self {
            Self::Integers(integers) => Self::Integers(integers.select(rows)),
            Self::Reals(reals) => Self::Reals(reals.select(rows)),
        }
    }

    /// Turns integers into reals, which they stay from now on.
    fn make_reals(&mut self) -> &mut Reals {
        if let Self::Integers(integers) = self {
            let mut reals = Reals::default();
            for integer in integers.iter() {
                reals.push(Entry::Integer(integer).into_real());
            }
            *self = Self::Reals(reals);
        }
        match self {
            Self::Reals(reals) => reals,
            Self::Integers(_) => unreachable!("the integers were just converted"),
        }
    }
}
