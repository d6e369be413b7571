//! The tokens of formulas and spec files.

use crate::formula::atom::{Arithmetic, Relation};
use crate::formula::operator::Op;
use crate::formula::setting::SettingLine;
use crate::formula::source::Span;
use crate::formula::words::{constant, reserved_operator};
use crate::number::Number;
use crate::time::Unit;

/// A number with its unit of time, if it has one.
#[derive(Clone, Debug, PartialEq)]
pub struct Quantity {
    pub value: Number,
    pub unit: Option<Unit>,
}

/// A token and its place.
#[derive(Clone, Debug)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
    /// The white space and comments before it.
    pub gap: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TokenKind {
    Name {
        name: String,
        style: NameStyle,
    },
    Number(Quantity),
    Text(String),
    Constant(bool),
    Logic(Op),
    Compare(Relation),
    /// `in` or `not in`, before a set.
    Member {
        negated: bool,
    },
    /// `+ - * /`. A minus may turn out to be a sign.
    Arithmetic(Arithmetic),
    /// A function's name, before its arguments.
    Function(Arithmetic),
    /// `rise` or `fall`, before its argument.
    Edge {
        rises: bool,
    },
    /// `matches`, before its arguments.
    Matches,
    Open(Bracket),
    Close(Bracket),
    Comma,
    Colon,
    /// `let NAME =`
    Definition(String),
    /// `NAME:`
    Requirement(String),
    /// `set NAME = VALUE`
    Setting(Box<SettingLine>),
    End,
}

/// How a name is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameStyle {
    /// `LAST`, which need not be a column.
    Plain,
    /// `` `LAST` `` or `LAST()`, which must be one.
    Explicit,
    /// `x[t]`, Breach's way to write `x`.
    TimeIndexed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Curly,
}

impl Bracket {
    pub fn closing(self) -> char {
        match self {
            Self::Round => ')',
            Self::Curly => '}',
        }
    }
}

impl TokenKind {
    /// The meaning of a symbol or a reserved word.
    pub fn reserved(text: &str) -> Option<Self> {
        if let Some(op) = reserved_operator(text) {
            return Some(Self::Logic(op));
        }
        Some(match text {
            "<" => Self::Compare(Relation::Less),
            "<=" | "≤" => Self::Compare(Relation::AtMost),
            ">" => Self::Compare(Relation::Greater),
            ">=" | "≥" => Self::Compare(Relation::AtLeast),
            "==" | "=" => Self::Compare(Relation::Equal),
            "!=" | "≠" => Self::Compare(Relation::Unequal),
            "+" => Self::Arithmetic(Arithmetic::Add),
            "-" | "−" => Self::Arithmetic(Arithmetic::Subtract),
            "*" => Self::Arithmetic(Arithmetic::Multiply),
            "/" => Self::Arithmetic(Arithmetic::Divide),
            "(" => Self::Open(Bracket::Round),
            "{" => Self::Open(Bracket::Curly),
            ")" => Self::Close(Bracket::Round),
            "}" => Self::Close(Bracket::Curly),
            "," => Self::Comma,
            ":" => Self::Colon,
            _ => Self::Constant(constant(text)?),
        })
    }

    /// The meaning of `word` when arguments follow it.
    pub fn function(word: &str) -> Option<Self> {
        match word.to_ascii_lowercase().as_str() {
            "rise" => Some(Self::Edge { rises: true }),
            "fall" => Some(Self::Edge { rises: false }),
            "matches" => Some(Self::Matches),
            name => Arithmetic::function(name).map(Self::Function),
        }
    }

    /// Whether it can begin an operand, and cannot follow one.
    pub fn starts_operand(&self) -> bool {
        match self {
            Self::Logic(op) => op.is_unary(),
            Self::Name { .. }
            | Self::Number(_)
            | Self::Text(_)
            | Self::Constant(_)
            | Self::Function(_)
            | Self::Edge { .. }
            | Self::Matches
            | Self::Open(_) => true,
            _ => false,
        }
    }

    /// Whether it begins the next statement, or there is none.
    pub fn ends_statement(&self) -> bool {
        matches!(
            self,
            Self::Definition(_) | Self::Requirement(_) | Self::Setting(_) | Self::End
        )
    }
}
