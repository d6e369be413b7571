//! From a name in a formula to the bits of a dump, and from those to values.

use std::borrow::Cow;

use num_bigint::{BigInt, Sign};

use super::changes::{Cause, ChangeCursor, SignalValue};
use super::hierarchy::{BitRange, Labels, Meaning, Slice, Variable};
use super::recording::{Recording, Wanted};
use super::time::Time;
use crate::error::{Error, Result};
use crate::number::Number;
use crate::text::quoted;
use crate::trace::Names;
use crate::trace::names::BitSelection;
use crate::trace::{Bus, BusPart};

/// What a name means: a variable, or some of its bits.
#[derive(Clone, Debug)]
pub struct Probe<'a> {
    /// With the most significant first.
    pub slices: Vec<Slice>,
    pub meaning: Meaning,
    pub labels: Option<&'a Labels>,
    /// The lowest bit weighs two to this power.
    exponent: i16,
}

impl<'a> Probe<'a> {
    /// The probe for `name`. `names` are those of `variables`.
    pub fn find(name: &str, names: &Names, variables: &'a [Variable]) -> Result<Self> {
        let why = match names.resolve(name) {
            Ok(index) => return Ok(Self::whole(&variables[index])),
            Err(why) => why,
        };
        let Some(BitSelection { bus, left, right }) = names.bit_selection(name) else {
            let problem = names.problem(name, "the waveform", &why);
            return Err(Error::trace(problem.message).help(problem.help));
        };
        let variable = &variables[bus];
        Self::part(variable, BitRange { left, right }).ok_or_else(|| {
            let error = Error::trace(format!("{} is outside its signal", quoted(name)));
            match bit_numbers(variable) {
                Some(range) => error.help(format!("the bits are {range}, in that order")),
                None => error.help("it has no bits"),
            }
        })
    }

    fn whole(variable: &'a Variable) -> Self {
        let exponent = match variable.range {
            Some(range) if variable.meaning.is_fixed() => range.right.try_into().unwrap_or(0),
            _ => 0,
        };
        Self {
            slices: variable.slices.clone(),
            meaning: variable.meaning,
            labels: variable.labels.as_deref(),
            exponent,
        }
    }

    /// The bits `selected` of a variable, if it has them in that order. They have no sign.
    fn part(variable: &'a Variable, selected: BitRange) -> Option<Self> {
        let is_text = variable.width() == 0 || variable.meaning == Meaning::Characters;
        if is_text && variable.range == Some(selected) {
            return Some(Self::whole(variable));
        }
        let range = bit_numbers(variable)?;
        let low = range.shift_of(selected.right)?;
        let high = range.shift_of(selected.left)?;
        if high < low {
            return None;
        }
        let mut slices = Vec::new();
        let mut below = 0;
        for slice in variable.slices.iter().rev() {
            let start = low.max(below);
            let end = (high + 1).min(below + slice.width);
            if start < end {
                slices.push(Slice {
                    signal: slice.signal,
                    shift: slice.shift + start - below,
                    width: end - start,
                });
            }
            below += slice.width;
        }
        slices.reverse();
        let is_event = variable.meaning == Meaning::Event;
        Some(Self {
            slices,
            meaning: if is_event {
                Meaning::Event
            } else {
                Meaning::Unsigned
            },
            labels: None,
            exponent: 0,
        })
    }

    /// Its wires, if it is a bit or an integer.
    pub fn bus(&self) -> Option<Bus> {
        let is_integer = matches!(self.meaning, Meaning::Unsigned | Meaning::Signed);
        if !is_integer || self.width() == 0 {
            return None;
        }
        let part = |slice: &Slice| BusPart {
            signal: slice.signal.0,
            bits: slice.shift..slice.shift + slice.width,
        };
        Some(Bus {
            parts: self.slices.iter().map(part).collect(),
            is_signed: self.meaning == Meaning::Signed,
        })
    }

    pub fn width(&self) -> usize {
        self.slices.iter().map(|slice| slice.width).sum()
    }

    /// Its course through `recording`, which must hold all its signals.
    pub fn track<'r>(&'r self, recording: &'r Recording, wanted: &Wanted) -> Track<'r> {
        let cursor = |slice: &Slice| {
            let slot = wanted.slot(slice.signal);
            recording.changes[slot.expect("the signal was recorded")].cursor()
        };
        let cursors: Vec<ChangeCursor<'r>> = self.slices.iter().map(cursor).collect();
        Track {
            probe: self,
            width: self.width(),
            next_time: cursors.iter().filter_map(|cursor| cursor.next_time).min(),
            cursors,
        }
    }
}

/// How a variable's bits are numbered: as declared, or else down to 0.
fn bit_numbers(variable: &Variable) -> Option<BitRange> {
    if variable.meaning == Meaning::Characters {
        return None;
    }
    let left = variable.width().checked_sub(1)? as i64;
    Some(variable.range.unwrap_or(BitRange { left, right: 0 }))
}

/// The value of a probe at one time.
#[derive(Clone, Debug, PartialEq)]
pub enum Sample<'a> {
    /// A bit is `x` or `z`, or there has been no value yet.
    Unknown,
    Integer(i128),
    /// A number too long for the others.
    Exact(Number),
    Real(f64),
    Text(Cow<'a, [u8]>),
}

/// A probe at a place in a recording, which only moves on.
pub struct Track<'a> {
    probe: &'a Probe<'a>,
    width: usize,
    /// One for each slice.
    cursors: Vec<ChangeCursor<'a>>,
    /// When one of its signals is next given a value.
    pub next_time: Option<Time>,
}

impl<'a> Track<'a> {
    /// Moves past all values at the next time. Tells whether that is the firing of an event.
    #[inline(always)]
    pub fn advance(&mut self) -> bool {
        let now = self.next_time.take();
        let mut is_simulated = false;
        for cursor in &mut self.cursors {
            while cursor.next_time == now && now.is_some() {
                is_simulated |= cursor.advance() == Cause::Simulation && !cursor.value.is_unset();
            }
            if self.next_time.is_none() {
                self.next_time = cursor.next_time;
            } else if cursor.next_time.is_some() {
                self.next_time = self.next_time.min(cursor.next_time);
            }
        }
        is_simulated && self.probe.meaning == Meaning::Event
    }

    /// The value in force. An event has none, and gives 0.
    #[inline(always)]
    pub fn sample(&self) -> Sample<'a> {
        if let ([slice], [cursor]) = (&self.probe.slices[..], &self.cursors[..])
            && let SignalValue::Word(word) = cursor.value
            && self.probe.meaning == Meaning::Unsigned
            && slice.shift == 0
            && (1..=64).contains(&slice.width)
        {
            return Sample::Integer((word & (u64::MAX >> (64 - slice.width))).into());
        }
        self.any_sample()
    }

    fn any_sample(&self) -> Sample<'a> {
        let sample = match (self.probe.meaning, self.cursors[0].value) {
            (Meaning::Event, _) => Some(Sample::Integer(0)),
            (Meaning::Characters, _) => self.characters(),
            (_, SignalValue::Real(real)) => (!real.is_nan()).then_some(Sample::Real(real)),
            (_, SignalValue::Text(text)) => Some(Sample::Text(unquoted(text.trim_ascii()).into())),
            _ => self.number(),
        };
        sample.unwrap_or(Sample::Unknown)
    }

    fn characters(&self) -> Option<Sample<'a>> {
        let mut text = String::new();
        for cursor in &self.cursors {
            let SignalValue::Word(code) = cursor.value else {
                return None;
            };
            text.push(char::from(code as u8));
        }
        let text = text.trim_matches([' ', '\0']);
        Some(Sample::Text(text.as_bytes().to_vec().into()))
    }

    /// The bits from the least significant, each if it is known.
    fn bits(&self) -> impl Iterator<Item = Option<bool>> {
        let slices = self.probe.slices.iter().zip(&self.cursors).rev();
        slices.flat_map(|(slice, cursor)| {
            let width = match slice.width {
                0 => cursor.value.width(),
                declared => declared,
            };
            (slice.shift..slice.shift + width).map(|index| cursor.value.bit(index))
        })
    }

    fn number(&self) -> Option<Sample<'a>> {
        // A single bit is 0 or 1 whatever its type, so that it can serve as a truth value.
        let is_signed = self.probe.meaning.is_signed() && self.width > 1;
        let is_short = (1..i128::BITS as usize).contains(&self.width);
        if is_short && self.probe.exponent == 0 {
            let mut number = 0;
            for (index, bit) in self.bits().enumerate() {
                number |= i128::from(bit?) << index;
            }
            let unused = i128::BITS as usize - self.width;
            if is_signed {
                number = (number << unused) >> unused;
            }
            return Some(Sample::Integer(number));
        }
        let mut bytes: Vec<u8> = Vec::new();
        for (index, bit) in self.bits().enumerate() {
            bytes.resize(index / 8 + 1, 0);
            bytes[index / 8] |= u8::from(bit?) << (index % 8);
        }
        let mut number = BigInt::from_bytes_le(Sign::Plus, &bytes);
        if is_signed && number.bit(self.width as u64 - 1) {
            number -= BigInt::from(1) << self.width;
        }
        Some(Sample::Exact(times_power_of_two(
            number,
            self.probe.exponent,
        )))
    }
}

fn times_power_of_two(number: BigInt, exponent: i16) -> Number {
    if exponent >= 0 {
        return (number << exponent).into();
    }
    // Halving is multiplying by five and moving the decimal point.
    let digits = number * BigInt::from(5).pow(exponent.unsigned_abs().into());
    Number::from(digits).times(&Number::power_of_ten(exponent.into()))
}

/// A text without the quotes that VHDL puts around a character.
fn unquoted(text: &[u8]) -> &[u8] {
    match text {
        [b'\'', character, b'\''] => std::slice::from_ref(character),
        _ => text,
    }
}
