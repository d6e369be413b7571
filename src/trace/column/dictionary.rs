//! The distinct texts of a column, and their codes.

use std::hash::{BuildHasher, Hasher};
use std::sync::OnceLock;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHasher};

/// Distinct texts, each with a code: its rank by first appearance.
///
/// A column of ids has a word for every row, so the words share one allocation.
#[derive(Clone, Debug, Default)]
pub struct Dictionary {
    /// The words, one after another.
    joined: String,
    /// Where each word ends in `joined`, by code.
    ends: Vec<usize>,
    codes: HashTable<HashedCode>,
    /// All the words in the order of their loose hashes. It is made on first use.
    by_loose_hash: OnceLock<Vec<HashedCode>>,
}

/// A word's code with a hash of it, so that a table can grow or be sorted without reading words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct HashedCode {
    hash: u32,
    code: u32,
}

fn exact_hash(text: &str) -> u32 {
    FxBuildHasher.hash_one(text) as u32
}

/// A hash that ignores letter case and the blanks around the text.
fn loose_hash(text: &str) -> u32 {
    let mut hasher = FxHasher::default();
    for byte in text.trim().bytes() {
        hasher.write_u8(byte.to_ascii_lowercase());
    }
    hasher.finish() as u32
}

/// The table uses both the highest and the lowest bits of a hash.
fn widened(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Dictionary {
    /// The code of `text`, which is added if it is new.
    #[inline]
    pub fn intern(&mut self, text: &str) -> u32 {
        let hash = exact_hash(text);
        match self.find(text, hash) {
            Some(code) => code,
            None => self.add(text, hash),
        }
    }

    /// Takes in the words of `other`, and returns the code here for each of its codes.
    pub fn merge(&mut self, other: Self) -> Vec<u32> {
        other.words().map(|word| self.intern(word)).collect()
    }

    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub(super) fn word(&self, code: u32) -> &str {
        let start = match code.checked_sub(1) {
            Some(previous) => self.ends[previous as usize],
            None => 0,
        };
        &self.joined[start..self.ends[code as usize]]
    }

    /// In the order of their codes.
    pub(super) fn words(&self) -> impl Iterator<Item = &str> {
        (0..self.len() as u32).map(|code| self.word(code))
    }

    pub(super) fn code(&self, text: &str) -> Option<u32> {
        self.find(text, exact_hash(text))
    }

    /// The words that have the loose hash of `text`.
    pub(super) fn loosely_like(&self, text: &str) -> impl Iterator<Item = &str> {
        let sorted = self.by_loose_hash.get_or_init(|| self.sort_loosely());
        let hash = loose_hash(text);
        let start = sorted.partition_point(|entry| entry.hash < hash);
        sorted[start..]
            .iter()
            .take_while(move |entry| entry.hash == hash)
            .map(|entry| self.word(entry.code))
    }

    #[inline]
    fn find(&self, text: &str, hash: u32) -> Option<u32> {
        let is_text = |entry: &HashedCode| entry.hash == hash && self.word(entry.code) == text;
        let entry = self.codes.find(widened(hash), is_text)?;
        Some(entry.code)
    }

    fn add(&mut self, text: &str, hash: u32) -> u32 {
        let code = self.len() as u32;
        self.joined.push_str(text);
        self.ends.push(self.joined.len());
        let entry = HashedCode { hash, code };
        self.codes
            .insert_unique(widened(hash), entry, |entry| widened(entry.hash));
        self.by_loose_hash.take();
        code
    }

    fn sort_loosely(&self) -> Vec<HashedCode> {
        let mut entries = Vec::with_capacity(self.len());
        for (code, word) in (0..).zip(self.words()) {
            let hash = loose_hash(word);
            entries.push(HashedCode { hash, code });
        }
        entries.sort_unstable();
        entries
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_word_keeps_its_own_code() {
        let mut words: Vec<String> = (0..300_000).map(|job| format!("jöb-{job}")).collect();
        words.insert(7, String::new());
        let mut dictionary = Dictionary::default();
        for _ in 0..2 {
            for (code, word) in (0..).zip(&words) {
                assert_eq!(dictionary.intern(word), code);
            }
        }
        assert!(dictionary.words().eq(&words));
        assert_eq!(dictionary.code("jöb-"), None);
        assert!(
            dictionary
                .loosely_like(" JöB-5")
                .any(|word| word == "jöb-5")
        );
    }
}
