//! A column of texts, stored as codes into a dictionary.

use std::hash::Hasher;
use std::sync::{Arc, OnceLock};

use rustc_hash::{FxHashMap, FxHasher};

/// Distinct texts, each with a code: its rank by first appearance.
#[derive(Clone, Debug, Default)]
pub struct Dictionary {
    words: Vec<Arc<str>>,
    codes: FxHashMap<Arc<str>, u32>,
    /// All the words in the order of their loose hashes. It is made on first use.
    by_loose_hash: OnceLock<Vec<LooseHash>>,
}

/// A word's code, and a hash of it that ignores letter case and the blanks around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct LooseHash {
    hash: u64,
    code: u32,
}

fn loose_hash(text: &str) -> u64 {
    let mut hasher = FxHasher::default();
    for byte in text.trim().bytes() {
        hasher.write_u8(byte.to_ascii_lowercase());
    }
    hasher.finish()
}

impl Dictionary {
    /// The code of `text`, which is added if it is new.
    #[inline]
    pub fn intern(&mut self, text: &str) -> u32 {
        match self.codes.get(text) {
            Some(&code) => code,
            None => self.add(text.into()),
        }
    }

    /// Takes in the words of `other`, and returns the code here for each of its codes.
    pub fn merge(&mut self, other: Self) -> Vec<u32> {
        let recode = |word: Arc<str>| match self.codes.get(&word) {
            Some(&code) => code,
            None => self.add(word),
        };
        other.words.into_iter().map(recode).collect()
    }

    fn add(&mut self, word: Arc<str>) -> u32 {
        let code = self.words.len() as u32;
        self.words.push(word.clone());
        self.codes.insert(word, code);
        self.by_loose_hash.take();
        code
    }

    /// The words that have the loose hash of `text`.
    fn loosely_like(&self, text: &str) -> impl Iterator<Item = &str> {
        let sorted = self.by_loose_hash.get_or_init(|| self.sort_loosely());
        let hash = loose_hash(text);
        let start = sorted.partition_point(|entry| entry.hash < hash);
        sorted[start..]
            .iter()
            .take_while(move |entry| entry.hash == hash)
            .map(|entry| &*self.words[entry.code as usize])
    }

    fn sort_loosely(&self) -> Vec<LooseHash> {
        let mut entries = Vec::with_capacity(self.words.len());
        for (code, word) in (0..).zip(&self.words) {
            let hash = loose_hash(word);
            entries.push(LooseHash { hash, code });
        }
        entries.sort_unstable();
        entries
    }
}

/// The texts of a column. Equal texts have equal codes.
///
/// Copies, selections and edited versions all share the file's dictionary, so none of them costs
/// work on strings.
#[derive(Clone, Debug)]
pub struct Texts {
    dictionary: Arc<Dictionary>,
    /// The words that edits have brought in. Their codes follow the dictionary's.
    added: Vec<Arc<str>>,
    codes: Vec<u32>,
}

impl Texts {
    pub fn new(dictionary: Dictionary, codes: Vec<u32>) -> Self {
        Self {
            dictionary: Arc::new(dictionary),
            added: Vec::new(),
            codes,
        }
    }

    /// By position.
    pub fn codes(&self) -> &[u32] {
        &self.codes
    }

    /// The text at a position.
    pub fn get(&self, index: usize) -> &str {
        self.word(self.codes[index])
    }

    /// The text that has `code`.
    pub fn word(&self, code: u32) -> &str {
        let shared = &self.dictionary.words;
        match shared.get(code as usize) {
            Some(word) => word,
            None => &self.added[code as usize - shared.len()],
        }
    }

    /// The distinct texts of the whole file and of its edits, in the order of their codes.
    pub fn words(&self) -> impl Iterator<Item = &str> {
        let words = self.dictionary.words.iter().chain(&self.added);
        words.map(|word| &**word)
    }

    /// The code of `text`, if it is one of the words.
    pub fn code(&self, text: &str) -> Option<u32> {
        if let Some(&code) = self.dictionary.codes.get(text) {
            return Some(code);
        }
        let rank = self.added.iter().position(|word| **word == *text)?;
        Some((self.dictionary.words.len() + rank) as u32)
    }

    /// The words that differ from `text`, but only in letter case or in the blanks around them.
    pub fn variants<'a>(&'a self, text: &'a str) -> impl Iterator<Item = &'a str> {
        let added = self.added.iter().map(|word| &**word);
        let candidates = self.dictionary.loosely_like(text).chain(added);
        candidates
            .filter(move |word| *word != text && word.trim().eq_ignore_ascii_case(text.trim()))
    }

    pub(super) fn set(&mut self, index: usize, text: &str) {
        self.codes[index] = self.code(text).unwrap_or_else(|| {
            self.added.push(text.into());
            (self.dictionary.words.len() + self.added.len() - 1) as u32
        });
    }

    pub(super) fn codes_mut(&mut self) -> &mut [u32] {
        &mut self.codes
    }

    pub(super) fn select(&self, rows: &[u32]) -> Self {
        Self {
            dictionary: self.dictionary.clone(),
            added: self.added.clone(),
            codes: rows.iter().map(|&row| self.codes[row as usize]).collect(),
        }
    }
}
