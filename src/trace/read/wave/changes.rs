//! The values that one signal takes, packed into a few bytes each.

use super::time::{Time, TimeIter, TimeList, put_varint, take_varint};

/// What a dump gives to a signal. Its declaration says what the bits mean.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SignalValue<'a> {
    /// Bits that are all known, and zero above the lowest 64.
    Word(u64),
    /// Bits that are all known, eight a byte and the lowest byte first.
    Wide(&'a [u8]),
    /// Bits of which some are unknown, as letters, with the most significant first.
    Letters(&'a [u8]),
    Real(f64),
    Text(&'a [u8]),
}

impl SignalValue<'_> {
    pub const UNKNOWN: Self = Self::Letters(b"x");

    /// Whether this is what a signal has while it is not dumped.
    #[inline]
    pub fn is_unset(self) -> bool {
        matches!(self, Self::Letters(b"x" | b"X"))
    }

    /// How many bits are given.
    pub fn width(self) -> usize {
        match self {
            Self::Word(_) => u64::BITS as usize,
            Self::Wide(bytes) => 8 * bytes.len(),
            Self::Letters(letters) => letters.len().max(1),
            Self::Real(_) | Self::Text(_) => 0,
        }
    }

    /// The bit with the weight `2^index`, if it is known.
    ///
    /// A value may leave out its leading bits. They are unknown if its first is, and
    /// otherwise zero.
    pub fn bit(self, index: usize) -> Option<bool> {
        match self {
            Self::Word(word) => Some(index < 64 && (word >> index) & 1 == 1),
            Self::Wide(bytes) => {
                let byte = bytes.get(index / 8).unwrap_or(&0);
                Some((byte >> (index % 8)) & 1 == 1)
            }
            Self::Letters(letters) => match letters.iter().nth_back(index) {
                Some(&letter) => level(letter),
                None => level(*letters.first()?).and(Some(false)),
            },
            Self::Real(_) | Self::Text(_) => None,
        }
    }
}

/// Whether `letter` is one of Verilog's four values of a bit, or of VHDL's nine.
pub fn is_bit(letter: u8) -> bool {
    matches!(
        letter.to_ascii_lowercase(),
        b'0' | b'1' | b'x' | b'z' | b'u' | b'w' | b'l' | b'h' | b'-'
    )
}

pub fn are_bits(letters: &[u8]) -> bool {
    letters.iter().all(|&letter| is_bit(letter))
}

/// The truth of a bit's letter. VHDL's weak levels count as the strong ones.
#[inline]
fn level(letter: u8) -> Option<bool> {
    match letter {
        b'0' | b'l' | b'L' => Some(false),
        b'1' | b'h' | b'H' => Some(true),
        _ => None,
    }
}

/// The bits of at most 64 letters, if all are known.
#[inline]
fn word_of(letters: &[u8]) -> Option<u64> {
    let mut word = 0;
    for &letter in letters {
        word = (word << 1) | u64::from(level(letter)?);
    }
    Some(word)
}

/// The bytes of [`SignalValue::Wide`] for `letters`, if all are known.
fn bytes_of(letters: &[u8]) -> Option<Vec<u8>> {
    let bytes = letters.rchunks(8).map(|eight| Some(word_of(eight)? as u8));
    bytes.collect()
}

/// Why a dump gives a value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Cause {
    /// The simulation set it. For an event, that is a firing.
    #[default]
    Simulation,
    /// The dump lists all current values, as when it starts, pauses or resumes.
    Checkpoint,
}

/// An entry starts with a tag. A tag below `WORD` is itself the value of a small word.
const WORD: u8 = 0x70;
const WIDE: u8 = 0x71;
const LETTERS: u8 = 0x72;
const REAL: u8 = 0x73;
const TEXT: u8 = 0x74;
/// Added to a tag for [`Cause::Checkpoint`].
const CHECKPOINT: u8 = 0x80;

/// All that a dump gives to one signal, in order of time.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SignalChanges {
    times: TimeList,
    values: Vec<u8>,
}

impl SignalChanges {
    pub fn len(&self) -> usize {
        self.times.len()
    }

    /// Adds a value, at a time that is not before the last.
    #[inline]
    pub fn push(&mut self, time: Time, value: SignalValue<'_>, cause: Cause) {
        self.times.push(time);
        let flag = match cause {
            Cause::Simulation => 0,
            Cause::Checkpoint => CHECKPOINT,
        };
        match value {
            SignalValue::Word(word) if word < WORD.into() => self.values.push(word as u8 | flag),
            SignalValue::Word(word) => self.put_number(WORD | flag, word),
            SignalValue::Real(real) => self.put_number(REAL | flag, real.to_bits()),
            SignalValue::Wide(bytes) => self.put_bytes(WIDE | flag, bytes),
            SignalValue::Letters(letters) => self.put_bytes(LETTERS | flag, letters),
            SignalValue::Text(text) => self.put_bytes(TEXT | flag, text),
        }
    }

    /// Adds bits that are given as letters, with the most significant first.
    #[inline]
    pub fn push_letters(&mut self, time: Time, letters: &[u8], cause: Cause) {
        if letters.len() <= 64 {
            let value = word_of(letters).map_or(SignalValue::Letters(letters), SignalValue::Word);
            self.push(time, value, cause);
        } else {
            let bytes = bytes_of(letters);
            let value = bytes.as_deref().map(SignalValue::Wide);
            self.push(time, value.unwrap_or(SignalValue::Letters(letters)), cause);
        }
    }

    fn put_number(&mut self, tag: u8, number: u64) {
        self.values.push(tag);
        put_varint(&mut self.values, number);
    }

    fn put_bytes(&mut self, tag: u8, bytes: &[u8]) {
        self.put_number(tag, bytes.len() as u64);
        self.values.extend_from_slice(bytes);
    }

    pub fn append(&mut self, later: &Self) {
        self.times.append(&later.times);
        self.values.extend_from_slice(&later.values);
    }

    pub fn cursor(&self) -> ChangeCursor<'_> {
        let mut times = self.times.iter();
        ChangeCursor {
            next_time: times.next(),
            value: SignalValue::UNKNOWN,
            times,
            values: &self.values,
        }
    }
}

/// A place in a signal's [`SignalChanges`], which only moves on.
pub struct ChangeCursor<'a> {
    /// The value in force. It is unknown before the first change.
    pub value: SignalValue<'a>,
    /// The time of the next change.
    pub next_time: Option<Time>,
    times: TimeIter<'a>,
    values: &'a [u8],
}

impl<'a> ChangeCursor<'a> {
    /// Moves past the next change, which must exist.
    #[inline(always)]
    pub fn advance(&mut self) -> Cause {
        self.next_time = self.times.next();
        let tag = self.values[0];
        self.values = &self.values[1..];
        self.value = match tag & !CHECKPOINT {
            WORD => SignalValue::Word(take_varint(&mut self.values)),
            REAL => SignalValue::Real(f64::from_bits(take_varint(&mut self.values))),
            WIDE => SignalValue::Wide(self.take_bytes()),
            LETTERS => SignalValue::Letters(self.take_bytes()),
            TEXT => SignalValue::Text(self.take_bytes()),
            small => SignalValue::Word(small.into()),
        };
        if tag & CHECKPOINT == 0 {
            Cause::Simulation
        } else {
            Cause::Checkpoint
        }
    }

    fn take_bytes(&mut self) -> &'a [u8] {
        let length = take_varint(&mut self.values) as usize;
        let (bytes, rest) = self.values.split_at(length);
        self.values = rest;
        bytes
    }
}
