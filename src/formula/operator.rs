//! The operators, and the few families that the engines need to tell apart.

use crate::time::Direction::{self, Future, Past};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Not,
    And,
    Or,
    Xor,
    Implies,
    Iff,
    Next,
    WeakNext,
    Previous,
    WeakPrevious,
    Eventually,
    Always,
    Once,
    Historically,
    Until,
    Release,
    Since,
    Trigger,
    WeakUntil,
    StrongRelease,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Not,
    Boolean(Connective),
    /// Reads the neighbouring position. The weak form is true where there is none in the interval.
    Shift {
        direction: Direction,
        weak: bool,
    },
    /// `U R S T W M`, and `F G O H` as the same with no left operand.
    Until(Until),
}

/// A binary Boolean operator, as negations around `&` or `xor`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Connective {
    /// The result is `wins` wherever an operand has its `decisive` value, and the opposite elsewhere.
    Gate {
        decisive: [bool; 2],
        wins: bool,
    },
    Parity {
        negated: bool,
    },
}

impl Connective {
    /// The operator on 64 positions at once.
    #[inline]
    pub fn apply(self, left: u64, right: u64) -> u64 {
        let is = |word: u64, value: bool| if value { word } else { !word };
        match self {
            Self::Gate { decisive, wins } => {
                is(is(left, decisive[0]) | is(right, decisive[1]), wins)
            }
            Self::Parity { negated } => is(left ^ right, !negated),
        }
    }
}

/// How an operator derives from until.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Until {
    pub direction: Direction,
    /// The operands and the result are negated.
    pub dual: bool,
    /// A left operand that holds to the end of the trace is enough.
    pub weak: bool,
}

impl Op {
    pub fn family(self) -> Family {
        let gate = |decisive, wins| Family::Boolean(Connective::Gate { decisive, wins });
        let until = |direction, dual, weak| {
            Family::Until(Until {
                direction,
                dual,
                weak,
            })
        };
        match self {
            Self::Not => Family::Not,
            Self::And => gate([false, false], false),
            Self::Or => gate([true, true], true),
            Self::Implies => gate([false, true], true),
            Self::Xor => Family::Boolean(Connective::Parity { negated: false }),
            Self::Iff => Family::Boolean(Connective::Parity { negated: true }),
            Self::Next => Family::Shift {
                direction: Future,
                weak: false,
            },
            Self::WeakNext => Family::Shift {
                direction: Future,
                weak: true,
            },
            Self::Previous => Family::Shift {
                direction: Past,
                weak: false,
            },
            Self::WeakPrevious => Family::Shift {
                direction: Past,
                weak: true,
            },
            Self::Eventually | Self::Until => until(Future, false, false),
            Self::Always | Self::Release => until(Future, true, false),
            Self::Once | Self::Since => until(Past, false, false),
            Self::Historically | Self::Trigger => until(Past, true, false),
            Self::WeakUntil => until(Future, false, true),
            Self::StrongRelease => until(Future, true, true),
        }
    }

    /// Where the operator looks, unless it is Boolean.
    pub fn direction(self) -> Option<Direction> {
        match self.family() {
            Family::Not | Family::Boolean(_) => None,
            Family::Shift { direction, .. } | Family::Until(Until { direction, .. }) => {
                Some(direction)
            }
        }
    }

    pub fn is_unary(self) -> bool {
        self.level() == Level::Unary
    }

    pub fn takes_interval(self) -> bool {
        self.direction().is_some() && !matches!(self, Self::WeakUntil | Self::StrongRelease)
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Not => "!",
            Self::And => "&",
            Self::Or => "|",
            Self::Xor => "xor",
            Self::Implies => "->",
            Self::Iff => "<->",
            Self::Next => "X",
            Self::WeakNext => "wX",
            Self::Previous => "Y",
            Self::WeakPrevious => "wY",
            Self::Eventually => "F",
            Self::Always => "G",
            Self::Once => "O",
            Self::Historically => "H",
            Self::Until => "U",
            Self::Release => "R",
            Self::Since => "S",
            Self::Trigger => "T",
            Self::WeakUntil => "W",
            Self::StrongRelease => "M",
        }
    }

    pub(super) fn level(self) -> Level {
        match self {
            Self::Implies | Self::Iff => Level::Implication,
            Self::Or => Level::Or,
            Self::Xor => Level::Xor,
            Self::And => Level::And,
            Self::Until
            | Self::Release
            | Self::Since
            | Self::Trigger
            | Self::WeakUntil
            | Self::StrongRelease => Level::Temporal,
            _ => Level::Unary,
        }
    }
}

/// Precedence, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Implication,
    Or,
    Xor,
    And,
    Temporal,
    Unary,
    Comparison,
    Sum,
    Product,
    Sign,
}

impl Level {
    pub fn groups_right(self) -> bool {
        matches!(self, Self::Implication | Self::Temporal)
    }
}
