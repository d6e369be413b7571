//! Arithmetic on columns and numbers: the sides of a comparison.

use std::fmt;
use std::sync::Arc;

use crate::formula::operator::Precedence;
use crate::formula::words::spell_name;
use crate::number::Number;

/// An operator or function on numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Arithmetic {
    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,
    Abs,
    /// The change since the previous position, which is 0 at the first.
    Delta,
    /// The value at the previous position, or at the first its own.
    Past,
    Min,
    Max,
    Floor,
    Ceil,
    /// To the nearest integer, with halves away from zero.
    Round,
    Sign,
    /// The remainder that has the sign of the divisor.
    Mod,
    Sqrt,
    Pow,
    Hypot,
    Exp,
    Ln,
    Log10,
    Log2,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Atan2,
}

impl Arithmetic {
    /// The operations that are written as a name with arguments.
    pub const FUNCTIONS: [Self; 24] = [
        Self::Abs,
        Self::Delta,
        Self::Past,
        Self::Min,
        Self::Max,
        Self::Floor,
        Self::Ceil,
        Self::Round,
        Self::Sign,
        Self::Mod,
        Self::Sqrt,
        Self::Pow,
        Self::Hypot,
        Self::Exp,
        Self::Ln,
        Self::Log10,
        Self::Log2,
        Self::Sin,
        Self::Cos,
        Self::Tan,
        Self::Asin,
        Self::Acos,
        Self::Atan,
        Self::Atan2,
    ];

    /// The function that has this name in lower case.
    pub fn function(name: &str) -> Option<Self> {
        Self::FUNCTIONS.into_iter().find(|op| op.name() == name)
    }

    /// A function's name, or an operator's symbol.
    pub fn name(self) -> &'static str {
        match self {
            Self::Negate | Self::Subtract => "-",
            Self::Add => "+",
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Abs => "abs",
            Self::Delta => "delta",
            Self::Past => "past",
            Self::Min => "min",
            Self::Max => "max",
            Self::Floor => "floor",
            Self::Ceil => "ceil",
            Self::Round => "round",
            Self::Sign => "sign",
            Self::Mod => "mod",
            Self::Sqrt => "sqrt",
            Self::Pow => "pow",
            Self::Hypot => "hypot",
            Self::Exp => "exp",
            Self::Ln => "ln",
            Self::Log10 => "log10",
            Self::Log2 => "log2",
            Self::Sin => "sin",
            Self::Cos => "cos",
            Self::Tan => "tan",
            Self::Asin => "asin",
            Self::Acos => "acos",
            Self::Atan => "atan",
            Self::Atan2 => "atan2",
        }
    }

    /// How many operands it takes: one or two.
    pub fn arity(self) -> usize {
        match self {
            Self::Add | Self::Subtract | Self::Multiply | Self::Divide => 2,
            Self::Min | Self::Max | Self::Mod | Self::Pow | Self::Hypot | Self::Atan2 => 2,
            _ => 1,
        }
    }

    pub fn is_unary(self) -> bool {
        self.arity() == 1
    }

    /// Whether it reads its operand at the previous position.
    pub fn looks_back(self) -> bool {
        matches!(self, Self::Delta | Self::Past)
    }

    /// How tightly it binds. Every function binds as a sign does.
    pub(in crate::formula) fn level(self) -> Precedence {
        match self {
            Self::Add | Self::Subtract => Precedence::Sum,
            Self::Multiply | Self::Divide => Precedence::Product,
            _ => Precedence::Sign,
        }
    }
}

/// One instruction of a [`Term`]: it pushes a value, or replaces the top values by a result.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum TermStep {
    Column(Arc<str>),
    Number(Number),
    Apply(Arithmetic),
}

/// An arithmetic expression in postfix order.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term(pub Vec<TermStep>);

impl Term {
    /// The columns that it reads, as often as it names them.
    pub fn columns(&self) -> impl Iterator<Item = &str> {
        self.0.iter().filter_map(|step| match step {
            TermStep::Column(name) => Some(&**name),
            _ => None,
        })
    }

    pub fn as_column(&self) -> Option<&str> {
        match &self.0[..] {
            [TermStep::Column(name)] => Some(name),
            _ => None,
        }
    }

    pub fn as_number(&self) -> Option<&Number> {
        match &self.0[..] {
            [TermStep::Number(number)] => Some(number),
            _ => None,
        }
    }

    /// How many earlier positions its value depends on: the depth of `delta` and `past` in it.
    pub fn lookback(&self) -> usize {
        let mut depths = Vec::new();
        for step in &self.0 {
            let mut depth = 0;
            if let TermStep::Apply(op) = step {
                let operands = depths.drain(depths.len() - op.arity()..);
                depth = operands.max().unwrap_or(0) + usize::from(op.looks_back());
            }
            depths.push(depth);
        }
        depths.pop().unwrap_or(0)
    }

    /// For each step, the first step of the expression that it ends.
    fn starts(&self) -> Vec<usize> {
        let mut starts: Vec<usize> = Vec::with_capacity(self.0.len());
        for (index, step) in self.0.iter().enumerate() {
            let start = match step {
                TermStep::Apply(op) if op.is_unary() => starts[index - 1],
                TermStep::Apply(_) => starts[starts[index - 1] - 1],
                _ => index,
            };
            starts.push(start);
        }
        starts
    }

    /// The pieces, from left to right, of the expression that applies `op` at step `index`.
    fn pieces(&self, op: Arithmetic, index: usize, starts: &[usize]) -> Vec<TermPart> {
        let level = |step: usize| match self.0[step] {
            TermStep::Apply(op) => op.level(),
            _ => Precedence::Sign,
        };
        let name = TermPart::Text(op.name());
        let right = index - 1;
        if op.is_unary() {
            if op == Arithmetic::Negate && level(right) == Precedence::Sign {
                return vec![name, TermPart::Step(right)];
            }
            return vec![name, TermPart::Parenthesised(right)];
        }
        let left = starts[right] - 1;
        if op.level() == Precedence::Sign {
            return vec![
                name,
                TermPart::Text("("),
                TermPart::Step(left),
                TermPart::Text(", "),
                TermPart::Step(right),
                TermPart::Text(")"),
            ];
        }
        let mut first = TermPart::Step(left);
        if level(left) < op.level() {
            first = TermPart::Parenthesised(left);
        }
        let mut second = TermPart::Step(right);
        if level(right) <= op.level() {
            second = TermPart::Parenthesised(right);
        }
        vec![
            first,
            TermPart::Text(" "),
            name,
            TermPart::Text(" "),
            second,
        ]
    }
}

/// A part of a term that is still to be printed.
enum TermPart {
    Text(&'static str),
    /// The expression that ends at this step.
    Step(usize),
    Parenthesised(usize),
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let starts = self.starts();
        let mut pending = vec![TermPart::Step(self.0.len() - 1)];
        while let Some(piece) = pending.pop() {
            match piece {
                TermPart::Text(text) => f.write_str(text)?,
                TermPart::Parenthesised(index) => {
                    f.write_str("(")?;
                    pending.push(TermPart::Text(")"));
                    pending.push(TermPart::Step(index));
                }
                TermPart::Step(index) => match &self.0[index] {
                    TermStep::Column(name) => f.write_str(&spell_name(name))?,
                    TermStep::Number(number) => number.fmt(f)?,
                    TermStep::Apply(op) => {
                        pending.extend(self.pieces(*op, index, &starts).into_iter().rev());
                    }
                },
            }
        }
        Ok(())
    }
}
