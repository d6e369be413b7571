//! The operators, and the few families that the engines need to tell apart.

use crate::time::Direction::{self, Future, Past};

/// A Boolean or temporal operator.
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

/// Operators that one piece of code evaluates, with what tells them apart.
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
    /// The result is `wins` where an operand has its `decisive` value, and elsewhere the opposite.
    Gate {
        /// Indexed by operand, the left one first.
        decisive: [bool; 2],
        wins: bool,
    },
    /// `xor`, or its negation `<->`.
    Parity { negated: bool },
}

impl Connective {
    /// The operator on 64 positions at once.
    #[inline]
    pub fn apply(self, left: u64, right: u64) -> u64 {
        // The positions at which `word` has `value`.
        let where_is = |word: u64, value: bool| if value { word } else { !word };
        match self {
            Self::Gate { decisive, wins } => {
                let decided = where_is(left, decisive[0]) | where_is(right, decisive[1]);
                where_is(decided, wins)
            }
            Self::Parity { negated } => where_is(left ^ right, !negated),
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

impl Until {
    /// `U` or `S`, from which the others derive.
    fn plain(direction: Direction) -> Self {
        Self {
            direction,
            dual: false,
            weak: false,
        }
    }

    fn dual(self) -> Self {
        Self { dual: true, ..self }
    }

    fn weak(self) -> Self {
        Self { weak: true, ..self }
    }
}

impl Op {
    pub fn family(self) -> Family {
        let strong_shift = |direction| Family::Shift {
            direction,
            weak: false,
        };
        let weak_shift = |direction| Family::Shift {
            direction,
            weak: true,
        };
        match self {
            Self::Not => Family::Not,
            Self::And => Family::Boolean(Connective::Gate {
                decisive: [false, false],
                wins: false,
            }),
            Self::Or => Family::Boolean(Connective::Gate {
                decisive: [true, true],
                wins: true,
            }),
            Self::Implies => Family::Boolean(Connective::Gate {
                decisive: [false, true],
                wins: true,
            }),
            Self::Xor => Family::Boolean(Connective::Parity { negated: false }),
            Self::Iff => Family::Boolean(Connective::Parity { negated: true }),
            Self::Next => strong_shift(Future),
            Self::WeakNext => weak_shift(Future),
            Self::Previous => strong_shift(Past),
            Self::WeakPrevious => weak_shift(Past),
            Self::Eventually | Self::Until => Family::Until(Until::plain(Future)),
            Self::Always | Self::Release => Family::Until(Until::plain(Future).dual()),
            Self::Once | Self::Since => Family::Until(Until::plain(Past)),
            Self::Historically | Self::Trigger => Family::Until(Until::plain(Past).dual()),
            Self::WeakUntil => Family::Until(Until::plain(Future).weak()),
            Self::StrongRelease => Family::Until(Until::plain(Future).weak().dual()),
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
        self.level() == Precedence::Unary
    }

    pub fn takes_interval(self) -> bool {
        self.direction().is_some() && !matches!(self, Self::WeakUntil | Self::StrongRelease)
    }

    /// How it is printed. Its other spellings are in `words.rs`.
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

    pub(super) fn level(self) -> Precedence {
        match self {
            Self::Implies | Self::Iff => Precedence::Implication,
            Self::Or => Precedence::Or,
            Self::Xor => Precedence::Xor,
            Self::And => Precedence::And,
            Self::Until
            | Self::Release
            | Self::Since
            | Self::Trigger
            | Self::WeakUntil
            | Self::StrongRelease => Precedence::Temporal,
            Self::Not
            | Self::Next
            | Self::WeakNext
            | Self::Previous
            | Self::WeakPrevious
            | Self::Eventually
            | Self::Always
            | Self::Once
            | Self::Historically => Precedence::Unary,
        }
    }
}

/// Precedence, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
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

impl Precedence {
    /// Whether `a op b op c` is `a op (b op c)`.
    pub fn groups_right(self) -> bool {
        matches!(self, Self::Implication | Self::Temporal)
    }
}
