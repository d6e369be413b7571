//! Truth vectors: one bit a position, worked on 64 positions at a time.

use std::fmt;
use std::ops::{BitAnd, BitOr, BitXor, Not, Range};
use std::sync::OnceLock;

use bitvec::prelude::{BitVec, Lsb0};

const WORD: usize = u64::BITS as usize;
/// Words that share one entry of the running count.
const BLOCK: usize = 16;

/// A vector of truth values, indexed from 0.
///
/// The unused bits of the last word are always zero, so whole words can be compared and counted.
#[derive(Clone, Default)]
pub struct Bits {
    bits: BitVec<u64, Lsb0>,
    /// Ones before each block. Built on first use, so only the explorer pays for it.
    counts: OnceLock<Box<[u32]>>,
}

impl Bits {
    pub fn repeat(value: bool, len: usize) -> Self {
        Self::from_words(vec![spread(value); len.div_ceil(WORD)], len)
    }

    /// True on the first `cut` positions and false on the rest.
    pub fn prefix(cut: usize, len: usize) -> Self {
        let mut bits = Self::repeat(false, len);
        bits.fill(0..cut.min(len));
        bits
    }

    pub fn from_fn(len: usize, mut value: impl FnMut(usize) -> bool) -> Self {
        let words = (0..len).step_by(WORD).map(|base| {
            (0..WORD.min(len - base))
                .fold(0, |word, bit| word | u64::from(value(base + bit)) << bit)
        });
        Self::from_words(words.collect(), len)
    }

    pub fn from_words(mut words: Vec<u64>, len: usize) -> Self {
        words.resize(len.div_ceil(WORD), 0);
        if let Some(last) = words.last_mut() {
            *last &= !0 >> (len.wrapping_neg() % WORD);
        }
        let mut bits = BitVec::from_vec(words);
        bits.truncate(len);
        Self {
            bits,
            counts: OnceLock::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.bits.len()
    }

    pub fn words(&self) -> &[u64] {
        self.bits.as_raw_slice()
    }

    fn words_mut(&mut self) -> &mut [u64] {
        self.counts.take();
        self.bits.as_raw_mut_slice()
    }

    #[inline]
    pub fn get(&self, index: usize) -> bool {
        debug_assert!(index < self.len());
        self.words()[index / WORD] >> (index % WORD) & 1 == 1
    }

    pub fn set(&mut self, index: usize, value: bool) {
        self.counts.take();
        self.bits.set(index, value);
    }

    /// Makes every position of `range` true.
    #[inline]
    pub fn fill(&mut self, range: Range<usize>) {
        if range.is_empty() {
            return;
        }
        debug_assert!(range.end <= self.len());
        let (first, last) = (range.start / WORD, (range.end - 1) / WORD);
        let (head, tail) = (
            !0 << (range.start % WORD),
            !0 >> (range.end.wrapping_neg() % WORD),
        );
        let words = self.words_mut();
        if first == last {
            words[first] |= head & tail;
        } else {
            words[first] |= head;
            words[first + 1..last].fill(!0);
            words[last] |= tail;
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = bool> + '_ {
        self.bits.iter().by_vals()
    }

    pub fn zip(&self, other: &Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        assert_eq!(
            self.len(),
            other.len(),
            "vectors of one trace have one length"
        );
        let words = self
            .words()
            .iter()
            .zip(other.words())
            .map(|(&a, &b)| combine(a, b));
        Self::from_words(words.collect(), self.len())
    }

    pub fn negated_if(&self, negate: bool) -> Self {
        let mask = spread(negate);
        Self::from_words(
            self.words().iter().map(|word| word ^ mask).collect(),
            self.len(),
        )
    }

    /// The vector whose position `i` is this one's `i + offset`, and false where that does not exist.
    pub fn shifted(&self, offset: isize) -> Self {
        let (words, count) = (self.words(), self.words().len());
        let (skip, bit) = (
            offset.div_euclid(WORD as isize),
            offset.rem_euclid(WORD as isize) as u32,
        );
        let word = |index: isize| words.get(index as usize).copied().unwrap_or(0);
        let shifted =
            (skip..skip + count as isize).map(|k| word(k) >> bit | word(k + 1) << 1 << (63 - bit));
        Self::from_words(shifted.collect(), self.len())
    }

    pub fn reversed(&self) -> Self {
        let padded = self.words().len() * WORD;
        let words = self
            .words()
            .iter()
            .rev()
            .map(|word| word.reverse_bits())
            .collect();
        let aligned = Self::from_words(words, padded).shifted((padded - self.len()) as isize);
        Self::from_words(aligned.bits.into_vec(), self.len())
    }

    /// The first position of `range` that has `value`.
    #[inline]
    pub fn find(&self, value: bool, range: Range<usize>) -> Option<usize> {
        let end = range.end.min(self.len());
        if range.start >= end {
            return None;
        }
        let (words, invert) = (self.words(), spread(!value));
        let mut index = range.start / WORD;
        let mut word = (words[index] ^ invert) & !0 << (range.start % WORD);
        while word == 0 {
            index += 1;
            if index * WORD >= end {
                return None;
            }
            word = words[index] ^ invert;
        }
        Some(index * WORD + word.trailing_zeros() as usize).filter(|&found| found < end)
    }

    /// The last position of `range` that has `value`.
    #[inline]
    pub fn rfind(&self, value: bool, range: Range<usize>) -> Option<usize> {
        let end = range.end.min(self.len());
        if range.start >= end {
            return None;
        }
        let (words, invert) = (self.words(), spread(!value));
        let mut index = (end - 1) / WORD;
        let mut word = (words[index] ^ invert) & !0 >> (end.wrapping_neg() % WORD);
        while word == 0 {
            if index * WORD <= range.start {
                return None;
            }
            index -= 1;
            word = words[index] ^ invert;
        }
        Some(index * WORD + word.ilog2() as usize).filter(|&found| found >= range.start)
    }

    pub fn first(&self, value: bool) -> Option<usize> {
        self.find(value, 0..self.len())
    }

    pub fn any(&self) -> bool {
        self.first(true).is_some()
    }

    /// The maximal runs of true positions, from the left.
    pub fn runs(&self) -> impl Iterator<Item = Range<usize>> + '_ {
        let (mut from, len) = (0, self.len());
        std::iter::from_fn(move || {
            let start = self.find(true, from..len)?;
            from = self.find(false, start..len).unwrap_or(len);
            Some(start..from)
        })
    }

    pub fn count_ones(&self) -> usize {
        ones(self.words())
    }

    /// The true positions in `range`, in constant time after the first call.
    pub fn count_in(&self, range: Range<usize>) -> usize {
        self.ones_before(range.end) - self.ones_before(range.start.min(range.end))
    }

    fn ones_before(&self, end: usize) -> usize {
        let (words, end) = (self.words(), end.min(self.len()));
        let counts = self.counts.get_or_init(|| {
            let running = words.chunks(BLOCK).scan(0, |total, block| {
                *total += ones(block) as u32;
                Some(*total)
            });
            std::iter::once(0).chain(running).collect()
        });
        let (word, block) = (end / WORD, end / WORD / BLOCK);
        let partial = words
            .get(word)
            .map_or(0, |word| (word & !(!0 << (end % WORD))).count_ones());
        counts[block] as usize + ones(&words[block * BLOCK..word]) + partial as usize
    }
}

fn spread(value: bool) -> u64 {
    u64::from(value).wrapping_neg()
}

fn ones(words: &[u64]) -> usize {
    words.iter().map(|word| word.count_ones() as usize).sum()
}

impl PartialEq for Bits {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.words() == other.words()
    }
}

macro_rules! bitwise {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for &Bits {
            type Output = Bits;
            fn $method(self, other: Self) -> Bits {
                self.zip(other, u64::$method)
            }
        }
    )*};
}
bitwise!(BitAnd bitand, BitOr bitor, BitXor bitxor);

impl Not for &Bits {
    type Output = Bits;
    fn not(self) -> Bits {
        self.negated_if(true)
    }
}

impl FromIterator<bool> for Bits {
    fn from_iter<I: IntoIterator<Item = bool>>(values: I) -> Self {
        let values: Vec<bool> = values.into_iter().collect();
        Self::from_fn(values.len(), |index| values[index])
    }
}

/// A string of `0` and `1`, position 1 first.
impl fmt::Display for Bits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut left = self.len();
        let mut text = Vec::with_capacity(WORD * WORD);
        for words in self.words().chunks(WORD) {
            text.clear();
            for byte in words.iter().flat_map(|word| word.to_le_bytes()) {
                // Copies the byte eight times, keeps another bit of each copy, and moves that bit down.
                let kept = (u64::from(byte) * 0x0101_0101_0101_0101) & 0x8040_2010_0804_0201;
                let digits = (kept + 0x7f7f_7f7f_7f7f_7f7f) >> 7 & 0x0101_0101_0101_0101;
                text.extend((digits | 0x3030_3030_3030_3030).to_le_bytes());
            }
            text.truncate(left);
            left -= text.len();
            f.write_str(std::str::from_utf8(&text).map_err(|_| fmt::Error)?)?;
        }
        Ok(())
    }
}

impl fmt::Debug for Bits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// A truth vector under construction, for readers that learn its length last.
#[derive(Clone, Default)]
pub struct BitsBuilder {
    words: Vec<u64>,
}

impl BitsBuilder {
    /// Records the value of a position that is still false.
    #[inline]
    pub fn put(&mut self, index: usize, value: bool) {
        if index / WORD >= self.words.len() {
            self.words.resize(index / WORD + 1, 0);
        }
        self.words[index / WORD] |= u64::from(value) << (index % WORD);
    }

    /// Records all of `other`, whose first position becomes `at`.
    pub fn put_all(&mut self, at: usize, other: &Self) {
        if other.words.is_empty() {
            return;
        }
        let (first, bit) = (at / WORD, at % WORD);
        self.words
            .resize(self.words.len().max(first + other.words.len() + 1), 0);
        for (k, word) in other.words.iter().enumerate() {
            self.words[first + k] |= word << bit;
            self.words[first + k + 1] |= word >> 1 >> (63 - bit);
        }
    }

    pub fn finish(self, len: usize) -> Bits {
        Bits::from_words(self.words, len)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn word_operations_match_a_list_of_booleans(
            values in prop::collection::vec(prop::bool::weighted(0.9), 1..2200),
            offset in -140isize..140,
            (a, b) in (0usize..2200, 0usize..2200),
        ) {
            let (bits, n): (Bits, usize) = (values.iter().copied().collect(), values.len());
            let range = a % n..b % (n + 1);
            let text: String = values.iter().map(|&v| if v { '1' } else { '0' }).collect();
            prop_assert_eq!(bits.to_string(), text);
            prop_assert_eq!(bits.reversed(), values.iter().rev().copied().collect());
            prop_assert_eq!((!&bits).count_ones(), values.iter().filter(|v| !**v).count());
            let moved = |i: usize| i.checked_add_signed(offset).and_then(|j| values.get(j)) == Some(&true);
            prop_assert_eq!(bits.shifted(offset), Bits::from_fn(n, moved));
            for value in [false, true] {
                prop_assert_eq!(bits.find(value, range.clone()), range.clone().find(|&i| values[i] == value));
                prop_assert_eq!(bits.rfind(value, range.clone()), range.clone().rfind(|&i| values[i] == value));
            }
            prop_assert_eq!(bits.count_in(range.clone()), range.clone().filter(|&i| values[i]).count());
            let mut filled = bits.clone();
            filled.fill(range.clone());
            prop_assert_eq!(filled, Bits::from_fn(n, |i| values[i] || range.contains(&i)));
        }
    }
}
