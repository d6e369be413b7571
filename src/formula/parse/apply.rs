//! The expression that each operator makes of its operands. Shorthands are spelled out here.

use std::sync::Arc;

use super::expr::{Arena, ExprId, Form, Operand};
use super::token::{NameStyle, Quantity};
use crate::error::Result;
use crate::formula::atom::{Arithmetic, Relation};
use crate::formula::operator::{Op, Precedence};
use crate::formula::pattern::TextPattern;
use crate::formula::source::{Span, Timing};

/// A Boolean or temporal operator as it is written.
pub struct Logic {
    pub op: Op,
    pub timing: Option<Arc<Timing>>,
    /// Its word or symbol, without the interval.
    pub word: Span,
}

/// An operator that stands before its operand.
pub enum Prefix {
    Logic(Logic),
    Negate,
    Function(Arithmetic),
    Edge { rises: bool },
    Matches,
}

/// An operator that stands between its operands.
pub enum Infix {
    Logic(Logic),
    Compare(Relation),
    Member {
        negated: bool,
    },
    /// The colon in Reelay's `{key: value}`.
    Field,
    Arithmetic(Arithmetic),
}

impl Prefix {
    pub fn level(&self) -> Precedence {
        match self {
            Self::Logic(_) => Precedence::Unary,
            Self::Negate | Self::Function(_) | Self::Edge { .. } | Self::Matches => {
                Precedence::Sign
            }
        }
    }
}

impl Infix {
    pub fn level(&self) -> Precedence {
        match self {
            Self::Logic(logic) => logic.op.level(),
            Self::Compare(_) | Self::Member { .. } | Self::Field => Precedence::Comparison,
            Self::Arithmetic(op) => op.level(),
        }
    }
}

impl Arena {
    /// Applies `prefix`, which stands at `at`.
    pub fn apply_prefix(&mut self, prefix: &Prefix, at: Span, operand: &Operand) -> Result<ExprId> {
        let whole = at.start..operand.span.end;
        match prefix {
            Prefix::Logic(logic) => {
                self.expect_formula(operand)?;
                let form = Form::Unary {
                    op: logic.op,
                    timing: logic.timing.clone(),
                    operand: operand.expr,
                };
                self.add(form, at)
            }
            Prefix::Negate => self.negate(operand, whole),
            Prefix::Function(function) => self.call(*function, operand, whole),
            Prefix::Edge { rises } => self.edge(*rises, operand, at),
            Prefix::Matches => self.matches(operand, whole),
        }
    }

    /// Applies `infix`, which stands at `at`.
    pub fn apply_infix(
        &mut self,
        infix: &Infix,
        at: Span,
        left: &Operand,
        right: &Operand,
    ) -> Result<ExprId> {
        let whole = left.span.start..right.span.end;
        match infix {
            Infix::Logic(logic) => {
                self.expect_formula(left)?;
                self.expect_formula(right)?;
                let form = Form::Binary {
                    op: logic.op,
                    timing: logic.timing.clone(),
                    left: left.expr,
                    right: right.expr,
                };
                self.add(form, at)
            }
            Infix::Compare(relation) => self.compare(left, *relation, right),
            Infix::Member { negated: false } => self.member(left, right),
            Infix::Member { negated: true } => self.non_member(left, right, at),
            Infix::Field => self.field(left.clone(), right.clone()),
            Infix::Arithmetic(op) => {
                self.expect_number(left)?;
                self.expect_number(right)?;
                self.add_arithmetic(*op, left.expr, right.expr, whole)
            }
        }
    }

    fn add_arithmetic(
        &mut self,
        op: Arithmetic,
        left: ExprId,
        right: ExprId,
        span: Span,
    ) -> Result<ExprId> {
        self.add(Form::BinaryArithmetic { op, left, right }, span)
    }

    /// A minus before a number is part of that number.
    fn negate(&mut self, operand: &Operand, whole: Span) -> Result<ExprId> {
        self.expect_number(operand)?;
        let form = match &self[operand.expr].form {
            Form::Number(quantity) => Form::Number(Quantity {
                value: quantity.value.negated(),
                unit: quantity.unit,
            }),
            _ => Form::UnaryArithmetic {
                op: Arithmetic::Negate,
                operand: operand.expr,
            },
        };
        self.add(form, whole)
    }

    /// `min` and `max` take any number of arguments from two, and nest them to the left.
    fn call(&mut self, op: Arithmetic, arguments: &Operand, whole: Span) -> Result<ExprId> {
        let arguments = match &self[arguments.expr].form {
            Form::List(items) => items.clone(),
            _ => vec![arguments.clone()],
        };
        let takes_more = matches!(op, Arithmetic::Min | Arithmetic::Max);
        let count = arguments.len();
        if count < op.arity() || count > op.arity() && !takes_more {
            let wanted = match op.arity() {
                1 => "one number",
                _ if takes_more => "two numbers or more",
                _ => "two numbers",
            };
            let message = format!("{} takes {wanted}, but here it has {count}", op.name());
            return Err(self.source.syntax_error(whole, message));
        }
        for argument in &arguments {
            self.expect_number(argument)?;
        }
        let operand = arguments[0].expr;
        if count == 1 {
            return self.add(Form::UnaryArithmetic { op, operand }, whole);
        }
        let mut result = operand;
        for argument in &arguments[1..] {
            result = self.add_arithmetic(op, result, argument.expr, whole.clone())?;
        }
        Ok(result)
    }

    fn matches(&mut self, arguments: &Operand, whole: Span) -> Result<ExprId> {
        const HELP: &str = r#"write it as in matches(message, "^error \d+")"#;
        let (column, text) = match &self[arguments.expr].form {
            Form::List(items) if items.len() == 2 => (&items[0], &items[1]),
            _ => {
                let message = "matches takes a column and a pattern";
                return Err(self.source.syntax_error(whole, message).help(HELP));
            }
        };
        if !matches!(self[column.expr].form, Form::Name { .. }) {
            return Err(self.wrong_sort(column, "a column").help(HELP));
        }
        let Form::Text(written) = &self[text.expr].form else {
            return Err(self.wrong_sort(text, "a pattern in quotes").help(HELP));
        };
        let pattern = TextPattern::new(written).map_err(|fault| {
            self.source
                .syntax_error(text.span.clone(), fault.to_string())
        })?;
        let column = column.expr;
        self.add(Form::Matches { column, pattern }, whole)
    }

    /// `rise(p)` is `p & Y !p`, and `fall(p)` is `!p & Y p`.
    fn edge(&mut self, rises: bool, operand: &Operand, at: Span) -> Result<ExprId> {
        self.expect_formula(operand)?;
        let negated = self.add_unary(Op::Not, operand.expr, at.clone())?;
        let now = if rises { operand.expr } else { negated };
        let before = if rises { negated } else { operand.expr };
        let previously = self.add_unary(Op::Previous, before, at.clone())?;
        let edge = self.add_and(now, previously, at)?;
        self.mark_edge(edge, rises);
        Ok(edge)
    }

    fn compare(&mut self, left: &Operand, relation: Relation, right: &Operand) -> Result<ExprId> {
        self.expect_comparable(left, relation, right)?;
        let form = Form::Compare {
            relation,
            left: left.expr,
            right: right.expr,
        };
        self.add(form, left.span.start..right.span.end)
    }

    /// The members of `set`, if `subject` can be compared with them. There is at least one.
    fn members(&self, subject: &Operand, set: &Operand) -> Result<Vec<Operand>> {
        let Form::List(members) = &self[set.expr].form else {
            return Err(self.wrong_sort(set, "a set"));
        };
        self.expect_members(subject, members)?;
        Ok(members.to_vec())
    }

    fn member(&mut self, subject: &Operand, set: &Operand) -> Result<ExprId> {
        let members = self.members(subject, set)?;
        let form = Form::Member {
            subject: subject.expr,
            members: members.iter().map(|member| member.expr).collect(),
        };
        self.add(form, subject.span.start..set.span.end)
    }

    /// `x not in {1, 4}` is `x != 1 & x != 4`. Unlike `!(x in {1, 4})`, it needs `x` to have a value.
    fn non_member(&mut self, subject: &Operand, set: &Operand, at: Span) -> Result<ExprId> {
        let members = self.members(subject, set)?;
        let mut all = self.compare(subject, Relation::Unequal, &members[0])?;
        for member in &members[1..] {
            let differs = self.compare(subject, Relation::Unequal, member)?;
            all = self.add_and(all, differs, at.clone())?;
        }
        Ok(all)
    }

    /// `{p: true}` is `p`, `{p: false}` is `!p`, and any other value is tested for equality.
    ///
    /// As in Reelay, the key may be in quotes, and a text may go without them.
    fn field(&mut self, mut key: Operand, mut value: Operand) -> Result<ExprId> {
        if let Form::Text(name) = self[key.expr].form.clone() {
            let style = NameStyle::Explicit;
            key.expr = self.add(Form::Name { name, style }, key.span.clone())?;
        }
        match self[value.expr].form.clone() {
            Form::Constant(true) => {
                self.expect_formula(&key)?;
                Ok(key.expr)
            }
            Form::Constant(false) => {
                self.expect_formula(&key)?;
                self.add_unary(Op::Not, key.expr, value.span)
            }
            Form::Name { name, .. } if value.definition.is_none() => {
                value.expr = self.add(Form::Text(name), value.span.clone())?;
                self.compare(&key, Relation::Equal, &value)
            }
            _ => self.compare(&key, Relation::Equal, &value),
        }
    }

    /// `{a, b}` is `a & b`.
    pub fn record(&mut self, fields: &[Operand]) -> Result<ExprId> {
        for field in fields {
            // Even 1 and 0 are refused, as they would hide the decimal comma in `{x > 0,1}`.
            if let Form::Number(_) = self[field.expr].form {
                let error = self.wrong_sort(field, "a formula");
                return Err(error.help("decimals take a point, and a set follows `in`"));
            }
            self.expect_formula(field)?;
        }
        let mut all = fields[0].expr;
        for pair in fields.windows(2) {
            let comma = pair[0].span.end..pair[1].span.start;
            all = self.add_and(all, pair[1].expr, comma)?;
        }
        Ok(all)
    }
}
