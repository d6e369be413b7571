//! The values of the numbers and texts in a formula.

use super::token::Quantity;
use crate::error::Result;
use crate::formula::grammar::{Match, Rule, part_text};
use crate::formula::source::{SourceText, Span};
use crate::number::Number;
use crate::text::grouped;

/// The value of the grammar's `number`, which stands at `span`.
pub fn quantity(number: &Match<'_>, source: &SourceText, span: Span) -> Result<Quantity> {
    let Some(value) = value_of(part_text(number, Rule::digits)) else {
        let digits = grouped(Number::MAX_DIGITS);
        let exponent = Number::MAX_EXPONENT;
        let message =
            format!("a number is past the limit of {digits} digits or an exponent of {exponent}");
        return Err(source.syntax_error(span, message));
    };
    let unit = part_text(number, Rule::unit).parse().ok();
    Ok(Quantity { value, unit })
}

fn value_of(digits: &str) -> Option<Number> {
    let digits = digits.to_ascii_lowercase().replace('_', "");
    // The width in Verilog's 8'hff does not change its value.
    let digits = &digits[digits.find('\'').unwrap_or(0)..];
    let radix = match digits.get(..2) {
        Some("0x" | "'h") => 16,
        Some("'d") => 10,
        Some("'o") => 8,
        Some("0b" | "'b") => 2,
        _ => return Number::parse(digits),
    };
    Number::from_limited_digits(&digits[2..], radix)
}

/// The text between quotes. A backslash escapes a quote or a backslash, and otherwise stays.
pub fn unquote(quoted: &str) -> String {
    let mut inside = quoted.chars();
    inside.next();
    inside.next_back();
    let mut inside = inside.peekable();
    let mut text = String::new();
    while let Some(mut c) = inside.next() {
        if c == '\\'
            && let Some(escaped) = inside.next_if(|next| matches!(next, '\\' | '"' | '\''))
        {
            c = escaped;
        }
        text.push(c);
    }
    text
}
