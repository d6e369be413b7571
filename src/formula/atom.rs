//! What a leaf of a formula asks of the trace.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use super::lexer::spell_name;
use super::operator::Level;
use crate::time::Decimal;

/// How a formula reads a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Usage {
    Flag,
    Number,
    Text,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Atom {
    Flag(Arc<str>),
    Text {
        column: Arc<str>,
        equal: bool,
        text: Arc<str>,
    },
    Compare {
        left: Term,
        relation: Relation,
        right: Term,
    },
}

impl Atom {
    /// The columns that it reads, each once.
    pub fn columns(&self) -> Vec<(&str, Usage)> {
        match self {
            Self::Flag(column) => vec![(column, Usage::Flag)],
            Self::Text { column, .. } => vec![(column, Usage::Text)],
            Self::Compare { left, right, .. } => {
                let mut seen = rustc_hash::FxHashSet::default();
                let names = left.columns().chain(right.columns());
                names
                    .filter(|name| seen.insert(*name))
                    .map(|name| (name, Usage::Number))
                    .collect()
            }
        }
    }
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
                let text = text.replace('\\', r"\\").replace('"', "\\\"");
                write!(
                    f,
                    "{} {} \"{text}\"",
                    spell_name(column),
                    if *equal { "==" } else { "!=" }
                )
            }
            Self::Compare {
                left,
                relation,
                right,
            } => write!(f, "{left} {} {right}", relation.symbol()),
        }
    }
}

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
        self.spellings().0
    }

    /// The words that follow "is".
    pub fn words(self) -> &'static str {
        self.spellings().1
    }

    fn spellings(self) -> (&'static str, &'static str) {
        match self {
            Self::Less => ("<", "below"),
            Self::AtMost => ("<=", "at most"),
            Self::Greater => (">", "above"),
            Self::AtLeast => (">=", "at least"),
            Self::Equal => ("==", "equal to"),
            Self::Unequal => ("!=", "other than"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Arithmetic {
    Negate,
    Abs,
    Delta,
    Add,
    Subtract,
    Multiply,
    Divide,
}

impl Arithmetic {
    pub fn is_unary(self) -> bool {
        self.level() == Level::Sign
    }

    pub(super) fn level(self) -> Level {
        match self {
            Self::Add | Self::Subtract => Level::Sum,
            Self::Multiply | Self::Divide => Level::Product,
            Self::Negate | Self::Abs | Self::Delta => Level::Sign,
        }
    }

    fn symbol(self) -> &'static str {
        match self {
            Self::Negate => "-",
            Self::Abs => "abs",
            Self::Delta => "delta",
            Self::Add => " + ",
            Self::Subtract => " - ",
            Self::Multiply => " * ",
            Self::Divide => " / ",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum TermStep {
    Column(Arc<str>),
    Number(Decimal),
    Apply(Arithmetic),
}

/// An arithmetic expression in postfix order.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term(pub Vec<TermStep>);

impl Term {
    pub fn columns(&self) -> impl Iterator<Item = &str> {
        self.0.iter().filter_map(|step| {
            if let TermStep::Column(name) = step {
                Some(&**name)
            } else {
                None
            }
        })
    }

    pub fn as_column(&self) -> Option<&str> {
        if let [TermStep::Column(name)] = &self.0[..] {
            Some(name)
        } else {
            None
        }
    }

    pub fn as_number(&self) -> Option<Decimal> {
        if let [TermStep::Number(number)] = self.0[..] {
            Some(number)
        } else {
            None
        }
    }

    /// For each step, the first step of the expression that it ends.
    fn starts(&self) -> Vec<usize> {
        let mut starts: Vec<usize> = Vec::with_capacity(self.0.len());
        for (index, step) in self.0.iter().enumerate() {
            starts.push(match step {
                TermStep::Apply(op) if op.is_unary() => starts[index - 1],
                TermStep::Apply(_) => starts[starts[index - 1] - 1],
                _ => index,
            });
        }
        starts
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        enum Piece {
            Text(&'static str),
            Step { index: usize, grouped: bool },
        }
        let level = |index: usize| {
            if let TermStep::Apply(op) = self.0[index] {
                op.level()
            } else {
                Level::Sign
            }
        };
        let starts = self.starts();
        let mut pieces = vec![Piece::Step {
            index: self.0.len() - 1,
            grouped: false,
        }];
        while let Some(piece) = pieces.pop() {
            match piece {
                Piece::Text(text) => f.write_str(text)?,
                Piece::Step {
                    index,
                    grouped: true,
                } => {
                    pieces.extend([
                        Piece::Text(")"),
                        Piece::Step {
                            index,
                            grouped: false,
                        },
                        Piece::Text("("),
                    ]);
                }
                Piece::Step { index, .. } => match &self.0[index] {
                    TermStep::Column(name) => f.write_str(&spell_name(name))?,
                    TermStep::Number(number) => write!(f, "{number}")?,
                    TermStep::Apply(op) if op.is_unary() => {
                        let grouped = *op != Arithmetic::Negate || level(index - 1) < Level::Sign;
                        pieces.extend([
                            Piece::Step {
                                index: index - 1,
                                grouped,
                            },
                            Piece::Text(op.symbol()),
                        ]);
                    }
                    TermStep::Apply(op) => {
                        let (left, right) = (starts[index - 1] - 1, index - 1);
                        pieces.push(Piece::Step {
                            index: right,
                            grouped: level(right) <= op.level(),
                        });
                        pieces.push(Piece::Text(op.symbol()));
                        pieces.push(Piece::Step {
                            index: left,
                            grouped: level(left) < op.level(),
                        });
                    }
                },
            }
        }
        Ok(())
    }
}
