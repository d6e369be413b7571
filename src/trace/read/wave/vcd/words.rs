//! The words of a block of VCD text. Any white space separates them.

use crate::error::Error;
use crate::notice::WaveformRemedy;
use crate::trace::read::blocks::count_lines;

/// A place in a block, from which the words are taken one by one.
pub struct Words<'a> {
    block: &'a [u8],
    /// What has not been taken yet.
    pub rest: &'a [u8],
}

impl<'a> Words<'a> {
    pub fn new(block: &'a [u8]) -> Self {
        Self { block, rest: block }
    }

    /// How many bytes have been taken.
    pub fn offset(&self) -> usize {
        self.block.len() - self.rest.len()
    }

    /// Places `error` on the block's line that holds the last word.
    pub fn locate(&self, error: Error) -> Error {
        let line = count_lines(&self.block[..self.offset()]) + 1;
        error.on_line(line).with_remedy(WaveformRemedy::CorrectLine)
    }
}

impl<'a> Iterator for Words<'a> {
    type Item = &'a [u8];

    fn next(&mut self) -> Option<&'a [u8]> {
        let text = self.rest.trim_ascii_start();
        let length = text.iter().position(u8::is_ascii_whitespace);
        let (word, rest) = text.split_at(length.unwrap_or(text.len()));
        self.rest = rest;
        (!word.is_empty()).then_some(word)
    }
}
