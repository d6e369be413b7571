//! A column of texts, stored as codes into a dictionary.

use std::sync::Arc;

use super::Dictionary;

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
        match (code as usize).checked_sub(self.dictionary.len()) {
            Some(rank) => &self.added[rank],
            None => self.dictionary.word(code),
        }
    }

    /// The number of [`Self::words`].
    pub fn word_count(&self) -> usize {
        self.dictionary.len() + self.added.len()
    }

    /// The distinct texts of the whole file and of its edits, in the order of their codes.
    pub fn words(&self) -> impl Iterator<Item = &str> {
        let added = self.added.iter().map(|word| &**word);
        self.dictionary.words().chain(added)
    }

    /// The code of `text`, if it is one of the words.
    pub fn code(&self, text: &str) -> Option<u32> {
        if let Some(code) = self.dictionary.code(text) {
            return Some(code);
        }
        let rank = self.added.iter().position(|word| **word == *text)?;
        Some((self.dictionary.len() + rank) as u32)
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
            (self.word_count() - 1) as u32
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
