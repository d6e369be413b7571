//! Expressions as parsed: formulas, numbers and texts in one arena.
//!
//! What a `let` names is shared here, and only copied when a formula's tree is built.

use std::ops::Index;
use std::sync::Arc;

use super::token::{NameStyle, Quantity};
use crate::error::{Error, ErrorKind, Result};
use crate::formula::atom::{Arithmetic, Relation};
use crate::formula::limits::{MAX_NODES, MAX_SPEC_NODES};
use crate::formula::operator::{Op, Precedence};
use crate::formula::pattern::TextPattern;
use crate::formula::source::{Definition, SourceText, Span, Timing};
use crate::text::grouped;
use crate::time::{Decimal, Unit};

/// An expression of an [`Arena`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ExprId(usize);

/// What an expression is made of.
#[derive(Clone, Debug)]
pub enum Form {
    Constant(bool),
    /// A column: a proposition, a number or a text, depending on where it stands.
    Name {
        name: Arc<str>,
        style: NameStyle,
    },
    Number(Quantity),
    Text(Arc<str>),
    Unary {
        op: Op,
        timing: Option<Arc<Timing>>,
        operand: ExprId,
    },
    Binary {
        op: Op,
        timing: Option<Arc<Timing>>,
        left: ExprId,
        right: ExprId,
    },
    Compare {
        relation: Relation,
        left: ExprId,
        right: ExprId,
    },
    /// `subject in {…}`. The members are all numbers or all texts.
    Member {
        subject: ExprId,
        members: Vec<ExprId>,
    },
    Matches {
        column: ExprId,
        pattern: TextPattern,
    },
    UnaryArithmetic {
        op: Arithmetic,
        operand: ExprId,
    },
    BinaryArithmetic {
        op: Arithmetic,
        left: ExprId,
        right: ExprId,
    },
    /// The members of a set or the arguments of a function, until its operator takes them.
    List(Vec<Operand>),
}

impl Form {
    /// From left to right.
    pub fn children(&self) -> Vec<ExprId> {
        match self {
            Self::Constant(_) | Self::Name { .. } | Self::Number(_) | Self::Text(_) => Vec::new(),
            Self::Unary { operand, .. } | Self::UnaryArithmetic { operand, .. } => vec![*operand],
            Self::Binary { left, right, .. }
            | Self::Compare { left, right, .. }
            | Self::BinaryArithmetic { left, right, .. } => vec![*left, *right],
            Self::Member { subject, members } => [&[*subject], &members[..]].concat(),
            Self::Matches { column, .. } => vec![*column],
            Self::List(items) => items.iter().map(|item| item.expr).collect(),
        }
    }

    /// Whether it is a Boolean or temporal operator, and so an inner node of a formula's tree.
    pub fn is_logic(&self) -> bool {
        matches!(self, Self::Unary { .. } | Self::Binary { .. })
    }
}

/// A number that can serve as the bound of an interval.
#[derive(Clone, Copy, Debug)]
pub struct Length {
    pub value: Decimal,
    pub unit: Option<Unit>,
}

impl Length {
    /// `quantity`, unless it has too many digits for a bound.
    pub fn of(quantity: &Quantity) -> Option<Self> {
        Self::new(quantity.value.to_decimal()?, quantity.unit)
    }

    fn new(value: Decimal, unit: Option<Unit>) -> Option<Self> {
        let fits = value.significant_digits() <= Decimal::MAX_DIGITS;
        fits.then_some(Self { value, unit })
    }

    /// `self op other`, if that is exact and its unit is clear.
    fn combined(self, op: Arithmetic, other: Self) -> Option<Self> {
        let same_unit = self.unit == other.unit;
        let one_is_bare = self.unit.is_none() || other.unit.is_none();
        let value = match op {
            Arithmetic::Add if same_unit => self.value.checked_add(other.value)?,
            Arithmetic::Subtract if same_unit => self.value.checked_add(other.value.negated())?,
            Arithmetic::Multiply if one_is_bare => self.value.checked_mul(other.value)?,
            _ => return None,
        };
        Self::new(value, self.unit.or(other.unit))
    }
}

/// A form, its place, and what is known of it without walking its parts.
#[derive(Clone, Debug)]
pub struct Expr {
    pub form: Form,
    /// Of a Boolean or temporal operator, its symbol and interval; of anything else, all of it.
    pub span: Span,
    /// Its nodes once every shared part is copied.
    pub size: usize,
    /// How many of those nodes are columns.
    pub columns: usize,
    /// Its value, if it is made of numbers alone.
    pub length: Option<Length>,
    /// Whether it rises, if it was written as `rise` or `fall`.
    pub edge: Option<bool>,
    /// The `let` whose name stands at `span`, if it is a number that was written so.
    pub definition: Option<Arc<Definition>>,
}

/// What keeps the operators around an operand from reaching into it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Enclosure {
    /// Only precedence does.
    None,
    Brackets,
    /// It is one token, or a sign or function with its operand.
    Sealed,
}

/// An expression where it is used.
#[derive(Clone, Debug)]
pub struct Operand {
    pub expr: ExprId,
    /// All the text that it covers there.
    pub span: Span,
    /// How deeply it nests.
    pub levels: usize,
    pub enclosure: Enclosure,
    /// The `let` whose name it is.
    pub definition: Option<Arc<Definition>>,
    /// Where an operator such as `ONCE` starts, if its operand runs to the end of this one, and
    /// would run on in MonPoly.
    pub wide_prefix: Option<usize>,
}

impl Operand {
    pub fn sealed(expr: ExprId, span: Span, levels: usize) -> Self {
        Self {
            expr,
            span,
            levels,
            enclosure: Enclosure::Sealed,
            definition: None,
            wide_prefix: None,
        }
    }
}

/// All the expressions of one spec, each after its parts.
pub struct Arena {
    pub source: Arc<SourceText>,
    exprs: Vec<Expr>,
}

impl Arena {
    pub fn new(source: Arc<SourceText>) -> Self {
        Self {
            source,
            exprs: Vec::new(),
        }
    }

    /// The error for a `what` of more than `limit` `units`.
    pub fn limit_error(&self, span: Span, what: &str, limit: usize, units: &str) -> Error {
        let message = format!("the {what} is past the limit of {} {units}", grouped(limit));
        self.source.error(ErrorKind::Limit, span, message)
    }

    pub fn add(&mut self, form: Form, span: Span) -> Result<ExprId> {
        let mut size = 1;
        let mut columns = usize::from(matches!(form, Form::Name { .. }));
        for child in form.children() {
            size += self[child].size;
            columns += self[child].columns;
        }
        if size > MAX_NODES {
            return Err(self.limit_error(span, "formula", MAX_NODES, "nodes"));
        }
        if self.exprs.len() >= MAX_SPEC_NODES {
            return Err(self.limit_error(span, "spec", MAX_SPEC_NODES, "nodes"));
        }
        self.exprs.push(Expr {
            length: self.length_of(&form),
            form,
            span,
            size,
            columns,
            edge: None,
            definition: None,
        });
        Ok(ExprId(self.exprs.len() - 1))
    }

    /// Adds an operator without an interval.
    pub fn add_unary(&mut self, op: Op, operand: ExprId, span: Span) -> Result<ExprId> {
        let timing = None;
        self.add(
            Form::Unary {
                op,
                timing,
                operand,
            },
            span,
        )
    }

    pub fn add_and(&mut self, left: ExprId, right: ExprId, span: Span) -> Result<ExprId> {
        let and = Form::Binary {
            op: Op::And,
            timing: None,
            left,
            right,
        };
        self.add(and, span)
    }

    pub fn mark_edge(&mut self, id: ExprId, rises: bool) {
        self.exprs[id.0].edge = Some(rises);
    }

    /// The operand for a use at `span` of the `let` that names `defined`.
    ///
    /// A number is copied, so that each use knows its own place.
    pub fn use_definition(&mut self, defined: &Operand, span: Span) -> Result<Operand> {
        let mut used = defined.clone();
        if let Form::Number(quantity) = &self[defined.expr].form {
            used.expr = self.add(Form::Number(quantity.clone()), span.clone())?;
            self.exprs[used.expr.0].definition = defined.definition.clone();
        }
        used.span = span;
        Ok(used)
    }

    /// The level of the operator at the top of `operand`, unless something encloses it.
    pub fn exposed_level(&self, operand: &Operand) -> Option<Precedence> {
        if operand.enclosure != Enclosure::None {
            return None;
        }
        match self[operand.expr].form {
            Form::Unary { op, .. } | Form::Binary { op, .. } => Some(op.level()),
            Form::BinaryArithmetic { op, .. } => Some(op.level()),
            _ => None,
        }
    }

    fn length_of(&self, form: &Form) -> Option<Length> {
        match *form {
            Form::Number(ref quantity) => Length::of(quantity),
            Form::BinaryArithmetic { op, left, right } => {
                self[left].length?.combined(op, self[right].length?)
            }
            _ => None,
        }
    }
}

impl Index<ExprId> for Arena {
    type Output = Expr;

    fn index(&self, id: ExprId) -> &Expr {
        &self.exprs[id.0]
    }
}
