//! Checks that each operand is of the sort that its operator takes: formula, number or text.

use super::expr::{Arena, Form, Operand};
use crate::error::{Error, Result};
use crate::formula::atom::{Arithmetic, Relation};
use crate::formula::operator::Family;
use crate::text::quoted;

const COMPARE_IT: &str = "compare it, as in x > 1 or mode == \"idle\"; \
    a number's change since the last position is delta(x)";

impl Arena {
    /// The error for an operand that is not what was `wanted`.
    pub fn wrong_sort(&self, operand: &Operand, wanted: &str) -> Error {
        let text = quoted(self.source.slice(&operand.span));
        let found = match self[operand.expr].form {
            Form::Name { .. } => "a column",
            Form::Text(_) => "a text",
            Form::Number(_) => "a number",
            Form::UnaryArithmetic { .. } | Form::BinaryArithmetic { .. } => "a number",
            Form::Constant(_) | Form::Unary { .. } | Form::Binary { .. } => "a formula",
            Form::Compare { .. } | Form::Member { .. } | Form::Matches { .. } => "a comparison",
            Form::List(_) => "a set",
        };
        let message = format!("expected {wanted}, but {text} is {found}");
        self.source.syntax_error(operand.span.clone(), message)
    }

    /// Checks that `operand` can be true or false. As in Spot, 1 and 0 can.
    pub fn expect_formula(&self, operand: &Operand) -> Result<()> {
        let help = match self[operand.expr].form {
            Form::Number(_) if self.truth_of_number(operand).is_some() => return Ok(()),
            Form::UnaryArithmetic {
                op: Arithmetic::Past,
                ..
            } => "compare it, as in past(x) < x; that p held at the previous position is Y p",
            Form::Number(_)
            | Form::UnaryArithmetic { .. }
            | Form::BinaryArithmetic { .. }
            | Form::Text(_)
            | Form::List(_) => COMPARE_IT,
            _ => return Ok(()),
        };
        Err(self.wrong_sort(operand, "a formula").help(help))
    }

    /// True for the number 1, and false for 0.
    pub fn truth_of_number(&self, operand: &Operand) -> Option<bool> {
        let length = self[operand.expr].length?;
        match (length.value.scaled(0), length.unit) {
            (Some(0), None) => Some(false),
            (Some(1), None) => Some(true),
            _ => None,
        }
    }

    /// Checks that `operand` can take part in arithmetic.
    pub fn expect_number(&self, operand: &Operand) -> Result<()> {
        let help = match self[operand.expr].form {
            Form::Text(_) => "a text can only be compared with a column, by == or !=",
            Form::Unary { op, .. } if matches!(op.family(), Family::Shift { .. }) => {
                "the previous value of a number is past(x); to say that two formulas agree, use <->"
            }
            Form::Unary { .. } | Form::Binary { .. } => "to say that two formulas agree, use <->",
            Form::Compare { .. } | Form::Member { .. } => {
                "join comparisons with &, as in 1 < x & x < 3"
            }
            Form::Matches { .. } => "it is true or false already; ! negates it",
            Form::List(_) => "a set stands alone after `in`, as in x in {1, 4}",
            _ => return Ok(()),
        };
        Err(self.wrong_sort(operand, "a number").help(help))
    }

    /// Checks that both sides are numbers, or that a column is tested for being a text.
    pub fn expect_comparable(
        &self,
        left: &Operand,
        relation: Relation,
        right: &Operand,
    ) -> Result<()> {
        let is_column_and_text = matches!(
            (&self[left.expr].form, &self[right.expr].form),
            (Form::Name { .. }, Form::Text(_)) | (Form::Text(_), Form::Name { .. })
        );
        if is_column_and_text && matches!(relation, Relation::Equal | Relation::Unequal) {
            return Ok(());
        }
        self.expect_number(left)?;
        self.expect_number(right)
    }

    /// Checks that `members` are all numbers or all texts, and that `subject` can be one of them.
    pub fn expect_members(&self, subject: &Operand, members: &[Operand]) -> Result<()> {
        let is_text = |member: &Operand| matches!(self[member.expr].form, Form::Text(_));
        for member in members {
            if !matches!(self[member.expr].form, Form::Number(_) | Form::Text(_)) {
                let error = self.wrong_sort(member, "a plain number or a text in quotes");
                return Err(error.help("write a set as {1, 4} or {\"idle\", \"run\"}"));
            }
            if is_text(member) != is_text(&members[0]) {
                let error = self.wrong_sort(member, "a member like the first");
                return Err(error.help("a set holds only numbers or only texts"));
            }
            self.expect_comparable(subject, Relation::Equal, member)?;
        }
        Ok(())
    }
}
