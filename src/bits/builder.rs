//! Truth vectors whose length is not yet known.

use super::{Bits, WORD};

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

    /// Gives the `count` positions after `index`, which are still false, the value at `index`.
    #[inline]
    pub fn repeat(&mut self, index: usize, count: usize) {
        let word = self.words.get(index / WORD).copied().unwrap_or(0);
        if word >> (index % WORD) & 1 == 1 {
            for later in index + 1..=index + count {
                self.put(later, true);
            }
        }
    }

    /// Records all of `other`, whose first position becomes `at`.
    pub fn put_all(&mut self, at: usize, other: &Self) {
        if other.words.is_empty() {
            return;
        }
        let first = at / WORD;
        let bit = (at % WORD) as u32;
        self.words
            .resize(self.words.len().max(first + other.words.len() + 1), 0);
        for (k, word) in other.words.iter().enumerate() {
            self.words[first + k] |= word << bit;
            self.words[first + k + 1] |= word.unbounded_shr(u64::BITS - bit);
        }
    }

    pub fn finish(self, len: usize) -> Bits {
        Bits::from_words(self.words, len)
    }
}
