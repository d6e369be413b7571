//! The fast paths: the commonest spellings of a timestamp, read straight from the bytes.

use crate::number::Spelling;

/// More decimals may be float noise, or finer than a clock time can be.
const MAX_DECIMALS: usize = 9;

/// `digits × 10^-decimals`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fixed {
    pub digits: u64,
    pub decimals: u32,
}

impl Fixed {
    /// This number as a count of `10^-decimals`, if it is a whole one.
    #[inline(always)]
    pub fn scaled(self, decimals: u32) -> Option<i128> {
        if decimals == self.decimals {
            return Some(self.digits.into());
        }
        if decimals > self.decimals {
            let factor = 10u32.checked_pow(decimals - self.decimals)?;
            return Some(i128::from(self.digits) * i128::from(factor));
        }
        let divisor = 10u64.pow(self.decimals - decimals);
        self.digits
            .is_multiple_of(divisor)
            .then_some((self.digits / divisor).into())
    }
}

/// Appends the digits that `text` starts with to `value`, and gives the rest of the text.
#[inline(always)]
fn take_digits<'a>(value: &mut u64, mut text: &'a [u8]) -> &'a [u8] {
    while let [digit @ b'0'..=b'9', rest @ ..] = text {
        *value = value.wrapping_mul(10).wrapping_add(u64::from(digit - b'0'));
        text = rest;
    }
    text
}

/// A number as a count of `10^-decimals`, if it is a whole one and cannot be float noise.
#[inline(always)]
pub fn number_ticks(number: Spelling, decimals: u32) -> Option<i128> {
    let own_decimals = u32::try_from(-number.exponent).ok()?;
    if own_decimals as usize > MAX_DECIMALS {
        return None;
    }
    let magnitude = Fixed {
        digits: number.digits,
        decimals: own_decimals,
    };
    let ticks = magnitude.scaled(decimals)?;
    Some(if number.negative { -ticks } else { ticks })
}

/// The length of `2026-03-01T`.
const ISO_DATE_BYTES: usize = 11;

/// An ISO timestamp, of which only the time of day has been read.
pub struct IsoCell<'a> {
    date: &'a [u8; ISO_DATE_BYTES],
    pub seconds_since_midnight: Fixed,
    zone: &'a [u8],
}

#[inline(always)]
pub fn iso_cell(cell: &[u8]) -> Option<IsoCell<'_>> {
    let (date, rest) = cell.split_first_chunk()?;
    let (&[h1, h2, b':', m1, m2, b':', s1, s2], rest) = rest.split_first_chunk()? else {
        return None;
    };
    let hour = two_digits_below(24, h1, h2)?;
    let minute = two_digits_below(60, m1, m2)?;
    let second = two_digits_below(60, s1, s2)?;
    let mut digits = hour * 3600 + minute * 60 + second;
    let mut decimals = 0;
    let mut zone = rest;
    if let [b'.' | b',', fraction @ ..] = rest {
        zone = take_digits(&mut digits, fraction);
        decimals = fraction.len() - zone.len();
        if !(1..=MAX_DECIMALS).contains(&decimals) {
            return None;
        }
    }
    Some(IsoCell {
        date,
        seconds_since_midnight: Fixed {
            digits,
            decimals: decimals as u32,
        },
        zone,
    })
}

#[inline(always)]
fn two_digits_below(limit: u64, tens: u8, ones: u8) -> Option<u64> {
    if !tens.is_ascii_digit() || !ones.is_ascii_digit() {
        return None;
    }
    let value = u64::from(tens - b'0') * 10 + u64::from(ones - b'0');
    (value < limit).then_some(value)
}

/// The date and the zone of an ISO timestamp that was read with care.
///
/// Another with the same bytes around its time of day has the same date and zone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IsoDay {
    date: [u8; ISO_DATE_BYTES],
    zone: Vec<u8>,
}

impl IsoDay {
    pub fn of(cell: &[u8]) -> Option<Self> {
        let cell = iso_cell(cell)?;
        let is_iso_date = matches!(
            cell.date,
            [_, _, _, _, b'-', _, _, b'-', _, b'0'..=b'9', b'T' | b' ']
        );
        // Other endings, such as PM, change what the hour means.
        let is_iso_zone = matches!(cell.zone, [] | [b'Z' | b'+' | b'-', ..] | b" UTC");
        (is_iso_date && is_iso_zone).then(|| Self {
            date: *cell.date,
            zone: cell.zone.to_vec(),
        })
    }

    #[inline(always)]
    pub fn has(&self, cell: &IsoCell<'_>) -> bool {
        self.date == *cell.date && self.zone.iter().eq(cell.zone)
    }
}
