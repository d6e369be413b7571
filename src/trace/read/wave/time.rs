//! A dump's times, and compact lists of them.

use crate::time::Decimal;

/// How many decimals of a time step are kept.
pub const DECIMALS: u32 = 9;
const PARTS_IN_A_STEP: i128 = 10i128.pow(DECIMALS);

/// A time as the dump counts it: in steps of its timescale. Only a few writers use the fraction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Time {
    pub steps: u64,
    /// Billionths of a step.
    fraction: u32,
}

impl Time {
    pub fn whole(steps: u64) -> Self {
        Self { steps, fraction: 0 }
    }

    /// Reads `30`, `3.2` or `1e3`. Further decimals are the noise of a float, and are rounded off.
    pub fn parse(text: &str) -> Option<Self> {
        let (number, _) = Decimal::parse_leading_digits(text)?;
        if number.is_negative() {
            return None;
        }
        let excess = number.decimals().saturating_sub(DECIMALS);
        let parts = number.rounded_by(excess).scaled(DECIMALS)?;
        Some(Self {
            steps: (parts / PARTS_IN_A_STEP).try_into().ok()?,
            fraction: (parts % PARTS_IN_A_STEP) as u32,
        })
    }

    /// How many decimals it takes to write this time.
    pub fn decimals(self) -> u32 {
        Decimal::new(self.fraction.into(), -(DECIMALS as i32)).decimals()
    }

    /// This time counted in `10^-decimals` steps, rounded down.
    #[inline]
    pub fn ticks(self, decimals: u32) -> i128 {
        if decimals == 0 {
            return self.steps.into();
        }
        let fraction = self.fraction / 10u32.pow(DECIMALS - decimals);
        i128::from(self.steps) * 10i128.pow(decimals) + i128::from(fraction)
    }

    pub fn decimal(self) -> Decimal {
        Decimal::new(self.ticks(DECIMALS), -(DECIMALS as i32))
    }
}

/// Times that never decrease, stored as their differences: mostly a byte or two each.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct TimeList {
    bytes: Vec<u8>,
    len: usize,
    last: Time,
    /// The most decimals that any of the times has.
    decimals: u32,
}

/// The first byte of an entry holds the low bits of the difference, and these two flags.
const LOW_BITS: u32 = 6;
const HAS_FRACTION: u8 = 1 << 6;
const HAS_HIGH_BITS: u8 = 1 << 7;

impl TimeList {
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn decimals(&self) -> u32 {
        self.decimals
    }

    /// Adds a time that is not before the last.
    #[inline]
    pub fn push(&mut self, time: Time) {
        let difference = time.steps - self.last.steps;
        let high_bits = difference >> LOW_BITS;
        let mut head = (difference % (1 << LOW_BITS)) as u8;
        if high_bits > 0 {
            head |= HAS_HIGH_BITS;
        }
        if time.fraction > 0 {
            head |= HAS_FRACTION;
        }
        self.bytes.push(head);
        if high_bits > 0 {
            put_varint(&mut self.bytes, high_bits);
        }
        if time.fraction > 0 {
            put_varint(&mut self.bytes, time.fraction.into());
            self.decimals = self.decimals.max(time.decimals());
        }
        self.last = time;
        self.len += 1;
    }

    /// Adds times of which none is before the last. Only the first difference is written anew.
    pub fn append(&mut self, later: &Self) {
        let mut times = later.iter();
        let Some(first) = times.next() else { return };
        self.push(first);
        self.bytes.extend_from_slice(times.bytes);
        self.len += later.len - 1;
        self.last = later.last;
        self.decimals = self.decimals.max(later.decimals);
    }

    pub fn iter(&self) -> TimeIter<'_> {
        TimeIter {
            bytes: &self.bytes,
            steps: 0,
        }
    }

    /// The times that are in either list. Neither may hold a time twice.
    pub fn union(&self, other: &Self) -> Self {
        let mut union = Self::default();
        let mut others = other.iter().peekable();
        for time in self.iter() {
            while let Some(earlier) = others.next_if(|&other| other < time) {
                union.push(earlier);
            }
            others.next_if_eq(&time);
            union.push(time);
        }
        for later in others {
            union.push(later);
        }
        union
    }
}

/// The times of a [`TimeList`], in order.
pub struct TimeIter<'a> {
    bytes: &'a [u8],
    steps: u64,
}

impl Iterator for TimeIter<'_> {
    type Item = Time;

    #[inline(always)]
    fn next(&mut self) -> Option<Time> {
        let head = *self.bytes.split_off_first()?;
        self.steps += u64::from(head) % (1 << LOW_BITS);
        if head & HAS_HIGH_BITS != 0 {
            self.steps += take_varint(&mut self.bytes) << LOW_BITS;
        }
        let mut time = Time::whole(self.steps);
        if head & HAS_FRACTION != 0 {
            time.fraction = take_varint(&mut self.bytes) as u32;
        }
        Some(time)
    }
}

/// Writes seven bits a byte, the lowest first. The top bit of a byte says that more follow.
#[inline]
pub fn put_varint(bytes: &mut Vec<u8>, mut number: u64) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}

/// Takes a number that [`put_varint`] wrote off the start of `bytes`.
#[inline]
pub fn take_varint(bytes: &mut &[u8]) -> u64 {
    let mut number = 0;
    let mut shift = 0;
    while let Some(&byte) = bytes.split_off_first() {
        number |= u64::from(byte & 0x7f) << shift;
        shift += 7;
        if byte < 0x80 {
            break;
        }
    }
    number
}
