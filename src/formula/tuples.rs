//! The tree's records as tuples, for the code that does not yet use their named forms.

use super::operator::Op;
use super::words::RESERVED_WORDS;

pub const OPERATOR_WORDS: [(&str, Op); RESERVED_WORDS.len()] = {
    let mut words = [("", Op::Not); RESERVED_WORDS.len()];
    let mut index = 0;
    while index < words.len() {
        words[index] = (RESERVED_WORDS[index].word, RESERVED_WORDS[index].op);
        index += 1;
    }
    words
};
