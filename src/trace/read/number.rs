//! Numbers as files spell them: decimal points or commas, and thousands set apart.

use std::borrow::Cow;

use super::DecimalMark;
use crate::encoding::decode;
use crate::error::{Error, ErrorKind, Result};
use crate::text::quoted;

/// A run of at most 18 digits, which is by far the commonest number.
#[inline]
pub fn plain_digits(cell: &[u8]) -> Option<i64> {
    if !(1..=18).contains(&cell.len()) {
        return None;
    }
    let mut value = 0;
    for byte in cell {
        let digit = byte.wrapping_sub(b'0');
        if digit > 9 {
            return None;
        }
        value = value * 10 + i64::from(digit);
    }
    Some(value)
}

/// The number in the first `length` bytes of `text`, from 1 to 16, if they are all digits.
#[inline(always)]
pub fn fixed_digits(text: &[u8; 16], length: usize) -> Option<u64> {
    // Up to eight digits at once: checks them, then adds up pairs, fours and eights.
    let eight = |bytes: &[u8], count: usize| {
        let digits =
            (u64::from_le_bytes(*bytes.first_chunk()?) ^ 0x3030_3030_3030_3030) << (64 - 8 * count);
        let pairs = (digits.wrapping_mul(2561) >> 8) & 0x00ff_00ff_00ff_00ff;
        let fours = (pairs.wrapping_mul(6_553_601) >> 16) & 0x0000_ffff_0000_ffff;
        let others = (digits.wrapping_add(0x7676_7676_7676_7676) | digits) & 0x8080_8080_8080_8080;
        (others == 0).then_some(fours.wrapping_mul(42_949_672_960_001) >> 32)
    };
    match length {
        ..=8 => eight(text, length),
        _ => Some(eight(text, length - 8)? * 100_000_000 + eight(&text[length - 8..], 8)?),
    }
}

/// Whether `digits` is set apart in threes by `mark`, as in `1,234,567`.
fn is_grouped(digits: &str, mark: char) -> bool {
    let mut groups = digits.trim_start_matches(['-', '+']).split(mark);
    let numeric = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let leads =
        |first: &str| (1..=3).contains(&first.len()) && numeric(first) && !first.starts_with('0');
    groups.next().is_some_and(leads) && groups.all(|group| group.len() == 3 && numeric(group))
}

/// What the numbers of a file have shown of its decimal mark. Each list has the point first, then the comma.
///
/// `1,234` alone can be read two ways. It is taken as a fraction while reading, and [`Self::check`] refuses
/// the file if nothing supports that.
#[derive(Clone, Debug, Default)]
pub struct DecimalMarks {
    chosen: Option<DecimalMark>,
    /// Whether some number could only have this as its decimal mark.
    certain: [bool; 2],
    /// The line and text of the first number in which this could be either.
    doubtful: [Option<(u64, String)>; 2],
}

impl DecimalMarks {
    const MARKS: [char; 2] = ['.', ','];

    pub fn new(chosen: Option<DecimalMark>) -> Self {
        Self {
            chosen,
            ..Self::default()
        }
    }

    /// Whether a number with one point may be read as it stands, with no more to learn from it.
    #[inline]
    pub fn point_is_settled(&self) -> bool {
        self.chosen == Some(DecimalMark::Point) || self.certain[0] && self.doubtful[0].is_some()
    }

    /// `cell` spelled as Rust reads numbers, if it is a number at all.
    pub fn normalise<'a>(&mut self, cell: &'a [u8], line: u64) -> Cow<'a, str> {
        let mut text = decode(cell);
        if !cell.is_ascii() || cell.contains(&b' ') || cell.contains(&b'\'') {
            let spaced = text
                .trim()
                .replace('−', "-")
                .replace(['\u{a0}', '\u{202f}', '\'', '’'], " ");
            let whole = spaced.split(Self::MARKS).next().unwrap_or_default();
            text = if is_grouped(whole, ' ') {
                spaced.replace(' ', "")
            } else {
                spaced
            }
            .into();
        }
        let Some(last) = text.rfind(Self::MARKS) else {
            return text;
        };
        let seen = usize::from(text.as_bytes()[last] == b',');
        let first = text.find(Self::MARKS[seen]) == Some(last);
        let decimal = self
            .chosen
            .map_or(if first { seen } else { 1 - seen }, |mark| {
                usize::from(mark == DecimalMark::Comma)
            });
        let (mark, thousands) = (Self::MARKS[decimal], Self::MARKS[1 - decimal]);
        let (whole, fraction) = text.split_once(mark).unwrap_or((&text, ""));
        if whole.contains(thousands) && !is_grouped(whole, thousands)
            || fraction.contains(Self::MARKS)
        {
            return "".into();
        }
        if self.chosen.is_none() {
            if first && is_grouped(&text, mark) {
                self.doubtful[decimal].get_or_insert_with(|| (line, text.to_string()));
            } else {
                self.certain[decimal] = true;
            }
        }
        if text.contains(',') || decimal == 1 {
            text.replace(thousands, "").replace(mark, ".").into()
        } else {
            text
        }
    }

    /// Takes in what a later block has shown, whose first line follows line `after`.
    pub fn append(&mut self, later: Self, after: u64) {
        for (mark, doubtful) in later.doubtful.into_iter().enumerate() {
            self.certain[mark] |= later.certain[mark];
            if self.doubtful[mark].is_none() {
                self.doubtful[mark] = doubtful.map(|(line, text)| (line + after, text));
            }
        }
    }

    /// Refuses a doubtful number. Semicolons between cells speak for decimal commas.
    pub fn check(&self, semicolons: bool) -> Result<()> {
        let points = self.certain[0] || self.doubtful[0].is_some();
        let refused = [self.certain[1], points || !(self.certain[1] || semicolons)];
        match (0..2).find_map(|mark| self.doubtful[mark].as_ref().filter(|_| refused[mark])) {
            None => Ok(()),
            Some((line, text)) => {
                let (fraction, whole) = (text.replace(',', "."), text.replace(Self::MARKS, ""));
                Err(Error::new(
                    ErrorKind::DecimalMark,
                    format!("{} could be {fraction} or {whole}", quoted(text)),
                )
                .on_line(*line)
                .help("say which mark starts the fraction: --decimal point or --decimal comma"))
            }
        }
    }
}
