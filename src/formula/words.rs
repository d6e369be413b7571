//! The words and symbols of the language, and how a column's name keeps clear of them.
//!
//! A *reserved* word is never a name. That list is closed, since a new entry would take a name
//! from someone's column. A *contextual* word is an operator only where a name could not stand.

use std::borrow::Cow;

use super::grammar::{Rule, match_start};
use super::operator::Op;

/// A word for an operator, which may be written in any letter case.
pub struct OperatorWord {
    pub word: &'static str,
    pub op: Op,
}

const fn word(word: &'static str, op: Op) -> OperatorWord {
    OperatorWord { word, op }
}

pub const RESERVED_WORDS: &[OperatorWord] = &[
    word("not", Op::Not),
    word("and", Op::And),
    word("or", Op::Or),
    word("xor", Op::Xor),
    word("implies", Op::Implies),
    word("iff", Op::Iff),
    word("next", Op::Next),
    word("wX", Op::WeakNext),
    word("prev", Op::Previous),
    word("previous", Op::Previous),
    word("pre", Op::Previous),
    word("wY", Op::WeakPrevious),
    word("eventually", Op::Eventually),
    word("finally", Op::Eventually),
    word("always", Op::Always),
    word("globally", Op::Always),
    word("once", Op::Once),
    word("historically", Op::Historically),
    word("past_always", Op::Historically),
    word("until", Op::Until),
    word("release", Op::Release),
    word("since", Op::Since),
    word("trigger", Op::Trigger),
];

/// A unary one is an operator before an operand, and a binary one after an operand.
pub const CONTEXTUAL_WORDS: &[OperatorWord] = &[
    // MonPoly and Hydra
    word("sometimes", Op::Eventually),
    word("globally_past", Op::Historically),
    word("finally_past", Op::Once),
    word("equiv", Op::Iff),
    word("weak_until", Op::WeakUntil),
    // Breach, which puts an underscore before an interval
    word("alw", Op::Always),
    word("alw_", Op::Always),
    word("always_", Op::Always),
    word("ev", Op::Eventually),
    word("ev_", Op::Eventually),
    word("eventually_", Op::Eventually),
    word("hist", Op::Historically),
    word("hist_", Op::Historically),
    word("once_", Op::Once),
    word("until_", Op::Until),
    // RTAMT
    word("s_next", Op::Next),
    word("s_prev", Op::Previous),
    word("unless", Op::WeakUntil),
];

fn look_up(words: &[OperatorWord], text: &str) -> Option<Op> {
    let mut entries = words.iter();
    let found = entries.find(|entry| entry.word.eq_ignore_ascii_case(text))?;
    Some(found.op)
}

/// The operator that a symbol, a capital letter or a reserved word stands for.
pub fn reserved_operator(text: &str) -> Option<Op> {
    Some(match text {
        "!" | "~" | "¬" => Op::Not,
        "&" | "&&" | "∧" => Op::And,
        "|" | "||" | "∨" => Op::Or,
        "^" | "⊕" => Op::Xor,
        "->" | "=>" | "→" => Op::Implies,
        "<->" | "<=>" | "↔" => Op::Iff,
        "X" | "○" => Op::Next,
        "Y" | "●" => Op::Previous,
        "Z" => Op::WeakPrevious,
        "F" | "<>" | "◇" | "◊" => Op::Eventually,
        "G" | "[]" | "□" => Op::Always,
        "O" | "⧫" => Op::Once,
        "H" | "■" => Op::Historically,
        "U" => Op::Until,
        "R" | "V" => Op::Release,
        "S" => Op::Since,
        "T" => Op::Trigger,
        "W" => Op::WeakUntil,
        "M" => Op::StrongRelease,
        _ => return look_up(RESERVED_WORDS, text),
    })
}

/// The operator that `word` stands for where it cannot be a name.
pub fn contextual_operator(word: &str) -> Option<Op> {
    look_up(CONTEXTUAL_WORDS, word)
}

/// The truth value that `text` spells.
pub fn constant(text: &str) -> Option<bool> {
    if text == "⊤" || text.eq_ignore_ascii_case("true") {
        Some(true)
    } else if text == "⊥" || text.eq_ignore_ascii_case("false") {
        Some(false)
    } else {
        None
    }
}

/// The letters that may be run together, as in `GF`.
pub const RUN_LETTERS: [char; 3] = ['X', 'F', 'G'];

/// Whether a word such as `GF` stands for one operator a letter.
pub fn is_operator_run(word: &str) -> bool {
    word.chars().all(|letter| RUN_LETTERS.contains(&letter))
}

pub fn is_reserved(word: &str) -> bool {
    is_operator_run(word) || reserved_operator(word).is_some() || constant(word).is_some()
}

/// An end of a trace, which `FIRST` or `LAST` names unless a column has that name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Boundary {
    First,
    Last,
}

impl Boundary {
    /// The boundary that `word` names, in any letter case.
    pub fn named(word: &str) -> Option<Self> {
        let mut all = [Self::First, Self::Last].into_iter();
        all.find(|boundary| boundary.word().eq_ignore_ascii_case(word))
    }

    pub fn word(self) -> &'static str {
        match self {
            Self::First => "FIRST",
            Self::Last => "LAST",
        }
    }

    /// The operator that, applied to `false`, holds at this end and nowhere else.
    pub fn weak_shift(self) -> Op {
        match self {
            Self::First => Op::WeakPrevious,
            Self::Last => Op::WeakNext,
        }
    }
}

/// A column's name as a formula must write it: in backticks unless it is a plain word.
pub fn spell_name(name: &str) -> Cow<'_, str> {
    let matched = |rule, text| match_start(rule, text).map_or("", |found| found.as_str());
    let word = matched(Rule::word, name);
    let tail = &name[word.len()..];
    if !is_reserved(word) && matched(Rule::indices, tail) == tail {
        name.into()
    } else {
        in_backticks(name).into()
    }
}

/// A column's name in the form that can mean nothing else.
pub fn in_backticks(name: &str) -> String {
    format!("`{}`", name.replace('`', "``"))
}
