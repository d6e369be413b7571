//! What a leaf of a formula asks of the trace.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::pattern::{TextPattern, in_quotes};
use super::words::spell_name;
use crate::number::Number;

mod term;

pub use term::{Arithmetic, Term, TermStep};

/// How a formula reads a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Usage {
    Flag,
    Number,
    Text,
}

/// A condition on the cells of one position.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Atom {
    /// A column of truth values.
    Flag(Arc<str>),
    /// `mode == "idle"`, or `mode != "idle"`.
    Text {
        column: Arc<str>,
        equal: bool,
        text: Arc<str>,
    },
    /// `delta(x) <= 0.1`. If it is `a == b` or `a != b`, the two columns may also hold texts.
    Compare {
        left: Term,
        relation: Relation,
        right: Term,
    },
    /// `gear in {1, 2}`.
    InNumbers { term: Term, numbers: Vec<Number> },
    /// `mode in {"idle", "off"}`.
    InTexts {
        column: Arc<str>,
        texts: Vec<Arc<str>>,
    },
    /// `matches(message, "^error")`. The pattern may match any part of the text.
    Matches {
        column: Arc<str>,
        pattern: TextPattern,
    },
}

/// A column as an atom names it, and how the atom reads it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ColumnUse<'a> {
    pub name: &'a str,
    pub usage: Usage,
}

impl Atom {
    /// The columns that it reads, each once.
    pub fn columns(&self) -> Vec<ColumnUse<'_>> {
        let only = |name, usage| vec![ColumnUse { name, usage }];
        match self {
            Self::Flag(column) => only(&**column, Usage::Flag),
            Self::Text { column, .. }
            | Self::InTexts { column, .. }
            | Self::Matches { column, .. } => only(column, Usage::Text),
            Self::Compare { left, right, .. } => as_numbers(left.columns().chain(right.columns())),
            Self::InNumbers { term, .. } => as_numbers(term.columns()),
        }
    }

    /// How many positions before its own it reads.
    pub fn lookback(&self) -> usize {
        match self {
            Self::Compare { left, right, .. } => left.lookback().max(right.lookback()),
            Self::InNumbers { term, .. } => term.lookback(),
            _ => 0,
        }
    }

    /// The sides of `<`, `<=`, `>` or `>=`. Only such an atom can have a finite margin.
    pub fn inequality(&self) -> Option<Inequality<'_>> {
        let Self::Compare {
            left,
            relation,
            right,
        } = self
        else {
            return None;
        };
        let is_equality = matches!(relation, Relation::Equal | Relation::Unequal);
        (!is_equality).then_some(Inequality {
            left,
            relation: *relation,
            right,
        })
    }

    /// The two columns of `a == b` or `a != b`, which may hold numbers or texts.
    pub fn column_pair(&self) -> Option<ColumnPair<'_>> {
        match self {
            Self::Compare {
                left,
                relation: relation @ (Relation::Equal | Relation::Unequal),
                right,
            } => Some(ColumnPair {
                left: left.as_column()?,
                equal: *relation == Relation::Equal,
                right: right.as_column()?,
            }),
            _ => None,
        }
    }
}

/// A comparison that asks which side is greater.
#[derive(Clone, Copy, Debug)]
pub struct Inequality<'a> {
    pub left: &'a Term,
    pub relation: Relation,
    pub right: &'a Term,
}

/// A test of whether two columns agree.
#[derive(Clone, Copy, Debug)]
pub struct ColumnPair<'a> {
    pub left: &'a str,
    pub equal: bool,
    pub right: &'a str,
}

/// Each of `names` once, as a column of numbers.
fn as_numbers<'a>(names: impl Iterator<Item = &'a str>) -> Vec<ColumnUse<'a>> {
    let mut seen = FxHashSet::default();
    names
        .filter(|name| seen.insert(*name))
        .map(|name| ColumnUse {
            name,
            usage: Usage::Number,
        })
        .collect()
}

/// `text` as a formula writes it.
fn text_literal(text: &str) -> String {
    let escaped = text.replace('\\', r"\\").replace('"', "\\\"");
    format!("\"{escaped}\"")
}

impl fmt::Display for Atom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Flag(column) => f.write_str(&spell_name(column)),
            Self::Text {
                column,
                equal,
                text,
            } => {
                let symbol = if *equal { "==" } else { "!=" };
                write!(f, "{} {symbol} {}", spell_name(column), text_literal(text))
            }
            Self::Compare {
                left,
                relation,
                right,
            } => write!(f, "{left} {} {right}", relation.symbol()),
            Self::InNumbers { term, numbers } => {
                let members: Vec<String> = numbers.iter().map(Number::to_string).collect();
                write!(f, "{term} in {{{}}}", members.join(", "))
            }
            Self::Matches { column, pattern } => {
                let pattern = in_quotes(pattern.as_str());
                write!(f, "matches({}, {pattern})", spell_name(column))
            }
            Self::InTexts { column, texts } => {
                let members: Vec<String> = texts.iter().map(|text| text_literal(text)).collect();
                write!(f, "{} in {{{}}}", spell_name(column), members.join(", "))
            }
        }
    }
}

/// How the left side of a comparison must stand to the right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
}

impl Relation {
    /// Whether it holds of a left side that has this order to the right.
    #[inline]
    pub fn accepts(self, order: Ordering) -> bool {
        match self {
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::AtLeast => order.is_ge(),
            Self::Equal => order.is_eq(),
            Self::Unequal => order.is_ne(),
        }
    }

    /// The relation with its sides exchanged.
    pub fn flipped(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::AtMost => Self::AtLeast,
            Self::Greater => Self::Less,
            Self::AtLeast => Self::AtMost,
            same => same,
        }
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Less => "<",
            Self::AtMost => "<=",
            Self::Greater => ">",
            Self::AtLeast => ">=",
            Self::Equal => "==",
            Self::Unequal => "!=",
        }
    }

    /// The words that follow "is".
    pub fn words(self) -> &'static str {
        match self {
            Self::Less => "below",
            Self::AtMost => "at most",
            Self::Greater => "above",
            Self::AtLeast => "at least",
            Self::Equal => "equal to",
            Self::Unequal => "other than",
        }
    }
}
