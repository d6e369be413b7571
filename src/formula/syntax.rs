//! Expressions as parsed: formulas, numbers and texts in one arena, with `let` names shared and not yet copied.

use std::ops::Range;
use std::sync::Arc;

use super::lexer::Quantity;
use super::tree::Timing;
use super::{Arithmetic, Op, Relation, SourceText};
use crate::error::{Error, ErrorKind, Result};
use crate::text::{grouped, quoted};
use crate::time::Decimal;

/// How deep a formula may nest. Parentheses count; a flat chain such as `a & b & c` is one level.
pub const MAX_LEVELS: usize = 20_000;
/// How many nodes a formula may have once `let` is expanded.
pub const MAX_NODES: usize = 200_000;
/// How many nodes all the statements of a spec may have together.
pub const MAX_SPEC_NODES: usize = 1_000_000;

pub type ExprId = usize;

#[derive(Clone, Debug)]
pub enum Form {
    Constant(bool),
    /// A column: a proposition, a number or a text, depending on where it stands.
    Name(Arc<str>),
    Number(Quantity),
    Text(Arc<str>),
    Logic {
        op: Op,
        timing: Option<Arc<Timing>>,
        left: Option<ExprId>,
        right: ExprId,
    },
    Compare {
        relation: Relation,
        left: ExprId,
        right: ExprId,
    },
    Arithmetic {
        op: Arithmetic,
        left: Option<ExprId>,
        right: ExprId,
    },
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub form: Form,
    pub span: Range<usize>,
    /// Its nodes once every shared part is copied.
    pub size: usize,
    /// Its exact value, if it is made of numbers alone, so that it can serve as a bound.
    pub quantity: Option<Quantity>,
    /// Whether it rises, if it was written as `rise` or `fall`.
    pub edge: Option<bool>,
}

/// An expression where it is used, with the text that it covers there.
#[derive(Clone, Debug)]
pub struct Operand {
    pub expr: ExprId,
    pub span: Range<usize>,
    pub levels: usize,
    /// Whether parentheses or a name shield it from the operators around it.
    pub shielded: bool,
}

pub struct Arena {
    pub source: Arc<SourceText>,
    pub exprs: Vec<Expr>,
}

impl Arena {
    pub fn limit(&self, span: Range<usize>, what: &str, limit: usize, unit: &str) -> Error {
        let message = format!("the {what} is past the limit of {} {unit}", grouped(limit));
        self.source.error(ErrorKind::Limit, span, message)
    }

    pub fn add(&mut self, form: Form, span: Range<usize>) -> Result<ExprId> {
        let size = 1 + match form {
            Form::Logic { left, right, .. } | Form::Arithmetic { left, right, .. } => {
                left.map_or(0, |left| self.exprs[left].size) + self.exprs[right].size
            }
            Form::Compare { left, right, .. } => self.exprs[left].size + self.exprs[right].size,
            _ => 0,
        };
        if size > MAX_NODES {
            return Err(self.limit(span, "formula", MAX_NODES, "nodes"));
        }
        if self.exprs.len() >= MAX_SPEC_NODES {
            return Err(self.limit(span, "spec", MAX_SPEC_NODES, "nodes"));
        }
        let quantity = self.quantity(&form);
        self.exprs.push(Expr {
            form,
            span,
            size,
            quantity,
            edge: None,
        });
        Ok(self.exprs.len() - 1)
    }

    fn quantity(&self, form: &Form) -> Option<Quantity> {
        let (op, left, right) = match *form {
            Form::Number(quantity) => return Some(quantity),
            Form::Arithmetic { op, left, right } => (op, left?, right),
            _ => return None,
        };
        let ((a, unit), (b, other)) = (self.exprs[left].quantity?, self.exprs[right].quantity?);
        let value = match op {
            Arithmetic::Add if unit == other => a.checked_add(b),
            Arithmetic::Subtract if unit == other => a.checked_add(b.negated()),
            Arithmetic::Multiply if unit.is_none() || other.is_none() => a.checked_mul(b),
            _ => None,
        };
        Some((
            value.filter(|value| value.significant_digits() <= Decimal::MAX_DIGITS)?,
            unit.or(other),
        ))
    }

    fn wrong_sort(&self, operand: &Operand, wanted: &str, found: &str) -> Error {
        let text = quoted(&self.source.text[operand.span.clone()]);
        self.source.syntax_error(
            operand.span.clone(),
            format!("expected {wanted}, but {text} is {found}"),
        )
    }

    /// Checks that `operand` can be true or false. As in Spot, 1 and 0 are.
    pub fn expect_formula(&self, operand: &Operand) -> Result<()> {
        let found = match self.exprs[operand.expr].form {
            Form::Number((value, None)) if matches!(value.scaled(0), Some(0 | 1)) => return Ok(()),
            Form::Number(_) | Form::Arithmetic { .. } => "a number",
            Form::Text(_) => "a text",
            _ => return Ok(()),
        };
        Err(self
            .wrong_sort(operand, "a formula", found)
            .help("compare it, as in x > 1 or mode == \"idle\"; a number's change since the last position is delta(x)"))
    }

    /// Checks that `operand` can take part in arithmetic.
    pub fn expect_number(&self, operand: &Operand) -> Result<()> {
        let (found, help) = match self.exprs[operand.expr].form {
            Form::Text(_) => (
                "a text",
                "a text can only be compared with a column, by == or !=",
            ),
            Form::Logic { .. } => ("a formula", "to say that two formulas agree, use <->"),
            Form::Compare { .. } => (
                "a comparison",
                "join comparisons with &, as in 1 < x & x < 3",
            ),
            _ => return Ok(()),
        };
        Err(self.wrong_sort(operand, "a number", found).help(help))
    }

    pub fn expect_comparable(
        &self,
        left: &Operand,
        relation: Relation,
        right: &Operand,
    ) -> Result<()> {
        match (
            &self.exprs[left.expr].form,
            relation,
            &self.exprs[right.expr].form,
        ) {
            (Form::Name(_), Relation::Equal | Relation::Unequal, Form::Text(_))
            | (Form::Text(_), Relation::Equal | Relation::Unequal, Form::Name(_)) => Ok(()),
            _ => self
                .expect_number(left)
                .and_then(|()| self.expect_number(right)),
        }
    }
}
