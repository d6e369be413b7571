//! Truth vectors: one bit a position, worked on 64 positions at a time.

mod builder;
#[cfg(test)]
mod tests;

use std::fmt;
use std::ops::{BitAnd, BitOr, BitXor, Not, Range};
use std::sync::OnceLock;

use bitvec::prelude::{BitVec, Lsb0};
pub use builder::BitsBuilder;

/// The positions in one word.
pub const WORD: usize = u64::BITS as usize;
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
        Self::within(0..cut.min(len), len)
    }

    /// True on `range` and false elsewhere.
    pub fn within(range: Range<usize>, len: usize) -> Self {
        let mut bits = Self::repeat(false, len);
        bits.fill(range);
        bits
    }

    pub fn from_fn(len: usize, mut value: impl FnMut(usize) -> bool) -> Self {
        let words = (0..len).step_by(WORD).map(|base| {
            let mut word = 0;
            for bit in 0..WORD.min(len - base) {
                word |= u64::from(value(base + bit)) << bit;
            }
            word
        });
        Self::from_words(words.collect(), len)
    }

    /// Whether `test` accepts each item of `first` with the same item of `second`, padded to `len`.
    ///
    /// The answers go into bytes first, so that the compiler can test several pairs at once.
    pub fn from_pairs<T: Copy>(
        first: &[T],
        second: &[T],
        len: usize,
        test: impl Fn(T, T) -> bool,
    ) -> Self {
        let chunks = first.chunks(WORD).zip(second.chunks(WORD));
        let words = chunks.map(|(first, second)| {
            let mut answers = [0; WORD];
            for ((answer, &a), &b) in answers.iter_mut().zip(first).zip(second) {
                *answer = u8::from(test(a, b));
            }
            packed(&answers)
        });
        Self::from_words(words.collect(), len)
    }

    /// Whether `test` accepts each of `items`.
    pub fn from_items<T: Copy>(items: &[T], test: impl Fn(T) -> bool) -> Self {
        Self::from_pairs(items, items, items.len(), |item, _| test(item))
    }

    /// The first `len` bits of `words`, the lowest first, padded with false.
    pub fn from_words(mut words: Vec<u64>, len: usize) -> Self {
        words.resize(len.div_ceil(WORD), 0);
        if let Some(last) = words.last_mut() {
            *last &= mask_before(len);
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
        let first = range.start / WORD;
        let last = (range.end - 1) / WORD;
        let head = mask_from(range.start);
        let tail = mask_before(range.end);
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

    /// The values at `indices`, in that order.
    pub fn select(&self, indices: &[u32]) -> Self {
        let words = self.words();
        let gather = |indices: &[u32]| {
            let mut word = 0;
            for (bit, &index) in indices.iter().enumerate() {
                let index = index as usize;
                word |= (words[index / WORD] >> (index % WORD) & 1) << bit;
            }
            word
        };
        Self::from_words(indices.chunks(WORD).map(gather).collect(), indices.len())
    }

    /// Applies `change` to each word.
    pub fn map(&self, change: impl Fn(u64) -> u64) -> Self {
        let words = self.words().iter().map(|&word| change(word));
        Self::from_words(words.collect(), self.len())
    }

    /// Applies `combine` to each word and the same word of `other`.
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

    /// True where this vector is and `other` is not.
    pub fn without(&self, other: &Self) -> Self {
        self.zip(other, |ours, theirs| ours & !theirs)
    }

    pub fn negated_if(&self, negate: bool) -> Self {
        let mask = spread(negate);
        self.map(|word| word ^ mask)
    }

    /// The vector whose position `i` is this one's `i + offset`, and false where that does not exist.
    pub fn shifted(&self, offset: isize) -> Self {
        let words = self.words();
        let first = offset.div_euclid(WORD as isize);
        let bit = offset.rem_euclid(WORD as isize) as u32;
        // A negative index wraps round to a huge one, which is as absent as one past the end.
        let word = |index: isize| words.get(index as usize).copied().unwrap_or(0);
        let shifted = (first..first + words.len() as isize).map(|index| {
            let low = word(index) >> bit;
            let high = word(index + 1).unbounded_shl(u64::BITS - bit);
            low | high
        });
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

    /// The positions of `range`, as a vector of their own.
    pub fn slice(&self, range: Range<usize>) -> Self {
        let words = &self.words()[range.start / WORD..range.end.div_ceil(WORD)];
        let covering = Self::from_words(words.to_vec(), words.len() * WORD);
        let aligned = covering.shifted((range.start % WORD) as isize);
        Self::from_words(aligned.bits.into_vec(), range.len())
    }

    /// The first position of `range` that has `value`.
    #[inline]
    pub fn find(&self, value: bool, range: Range<usize>) -> Option<usize> {
        let end = range.end.min(self.len());
        if range.start >= end {
            return None;
        }
        let words = self.words();
        let invert = spread(!value);
        let mut index = range.start / WORD;
        let mut word = (words[index] ^ invert) & mask_from(range.start);
        while word == 0 {
            index += 1;
            if index * WORD >= end {
                return None;
            }
            word = words[index] ^ invert;
        }
        let found = index * WORD + word.trailing_zeros() as usize;
        (found < end).then_some(found)
    }

    /// The last position of `range` that has `value`.
    #[inline]
    pub fn rfind(&self, value: bool, range: Range<usize>) -> Option<usize> {
        let end = range.end.min(self.len());
        if range.start >= end {
            return None;
        }
        let words = self.words();
        let invert = spread(!value);
        let mut index = (end - 1) / WORD;
        let mut word = (words[index] ^ invert) & mask_before(end);
        while word == 0 {
            if index * WORD <= range.start {
                return None;
            }
            index -= 1;
            word = words[index] ^ invert;
        }
        let found = index * WORD + word.ilog2() as usize;
        (found >= range.start).then_some(found)
    }

    pub fn first(&self, value: bool) -> Option<usize> {
        self.find(value, 0..self.len())
    }

    pub fn any(&self) -> bool {
        self.first(true).is_some()
    }

    /// The maximal runs of true positions, from the left.
    pub fn runs(&self) -> impl Iterator<Item = Range<usize>> + '_ {
        self.runs_of(true)
    }

    /// The maximal runs of positions that have `value`, from the left.
    pub fn runs_of(&self, value: bool) -> impl Iterator<Item = Range<usize>> + '_ {
        let len = self.len();
        let mut from = 0;
        std::iter::from_fn(move || {
            let start = self.find(value, from..len)?;
            from = self.find(!value, start..len).unwrap_or(len);
            Some(start..from)
        })
    }

    /// The true positions, from the left.
    pub fn ones(&self) -> impl Iterator<Item = usize> + '_ {
        let mut index = 0;
        let mut rest = self.words().first().copied().unwrap_or(0);
        let words = self.words();
        std::iter::from_fn(move || {
            while rest == 0 {
                index += 1;
                rest = *words.get(index)?;
            }
            let bit = rest.trailing_zeros() as usize;
            rest &= rest - 1;
            Some(index * WORD + bit)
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
        let words = self.words();
        let end = end.min(self.len());
        let word = end / WORD;
        let block = word / BLOCK;
        let before_block = self.counts.get_or_init(|| running_counts(words))[block] as usize;
        let before_word = ones(&words[block * BLOCK..word]);
        let in_word = words.get(word).map_or(0, |word| word & !mask_from(end));
        before_block + before_word + in_word.count_ones() as usize
    }
}

/// The ones before each block of `words`, and then all of them.
fn running_counts(words: &[u64]) -> Box<[u32]> {
    let mut counts = vec![0];
    let mut total = 0;
    for block in words.chunks(BLOCK) {
        total += ones(block) as u32;
        counts.push(total);
    }
    counts.into()
}

/// A word with a bit for each of `bytes`, which are 0 or 1.
fn packed(bytes: &[u8; WORD]) -> u64 {
    let mut word = 0;
    let (eights, _) = bytes.as_chunks();
    for (index, eight) in eights.iter().enumerate() {
        // The product gathers the low bit of each byte in its top byte.
        let gathered = u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
        word |= gathered << (8 * index);
    }
    word
}

/// A word that has `value` in every bit.
fn spread(value: bool) -> u64 {
    u64::from(value).wrapping_neg()
}

/// In the word of position `start`, the bits from that position on.
fn mask_from(start: usize) -> u64 {
    !0 << (start % WORD)
}

/// In the word of position `end - 1`, the bits up to and including that position.
fn mask_before(end: usize) -> u64 {
    !0 >> (end.wrapping_neg() % WORD)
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
                text.extend(binary_digits(byte));
            }
            text.truncate(left);
            left -= text.len();
            f.write_str(std::str::from_utf8(&text).map_err(|_| fmt::Error)?)?;
        }
        Ok(())
    }
}

/// The bits of `byte` as the characters `0` and `1`, the lowest first.
fn binary_digits(byte: u8) -> [u8; 8] {
    const EACH_BYTE: u64 = 0x0101_0101_0101_0101;
    let copies = u64::from(byte) * EACH_BYTE;
    let one_bit_of_each = copies & 0x8040_2010_0804_0201;
    // Adding 0x7f carries into a byte's top bit unless the byte is zero.
    let digits = ((one_bit_of_each + 0x7f * EACH_BYTE) >> 7) & EACH_BYTE;
    (digits | (u64::from(b'0') * EACH_BYTE)).to_le_bytes()
}

impl fmt::Debug for Bits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
