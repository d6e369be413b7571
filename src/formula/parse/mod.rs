//! Text to formulas.
//!
//! The `lexer` makes tokens, and the `parser` groups them into the expressions of `expr`, which
//! `apply` builds and `sorts` checks. `statements` has `lower` turn each requirement's expression
//! into a tree. `dialects` warns of texts that other tools read differently, and `mistakes` and
//! `foreign` word the errors.

mod apply;
mod dialects;
mod expr;
mod foreign;
mod interval;
mod lexer;
mod literal;
mod lower;
mod mistakes;
mod parser;
mod pending;
mod scope;
mod set_line;
mod sorts;
mod statements;
#[cfg(test)]
mod tests;
mod token;

use std::sync::Arc;

use super::atom::Arithmetic;
use super::source::SourceText;
use super::spec::Spec;
use super::tree::Formula;
use super::words::{Boundary, RESERVED_WORDS};
use crate::error::{ErrorKind, Result};

impl Spec {
    /// Parses `text`; errors name `file` if there is one.
    pub fn parse(text: &str, file: Option<&str>) -> Result<Self> {
        let source = Arc::new(SourceText {
            file: file.map(str::to_owned),
            text: text.to_owned(),
        });
        statements::read_spec(&source).map_err(|error| match error.kind() {
            ErrorKind::Formula => foreign::foreign_spec_error(&source).unwrap_or(error),
            _ => error,
        })
    }
}

impl Formula {
    /// Parses one formula.
    pub fn parse(text: &str) -> Result<Arc<Self>> {
        let spec = Spec::parse(text, None)?;
        if let Some(second) = spec.requirements.get(1) {
            let message = "expected one formula, but here is a second";
            return Err(spec.source.syntax_error(second.body.clone(), message));
        }
        if let Some(line) = spec.settings.first() {
            let message = "expected a formula, but a setting belongs in a spec";
            return Err(spec.source.syntax_error(line.span.clone(), message));
        }
        Ok(spec.requirements[0].formula.clone())
    }
}

/// The words that an editor should complete, a function with its bracket.
///
/// Other tools' synonyms are left out, or `alw` would no longer complete to `always`.
pub fn vocabulary() -> impl Iterator<Item = String> {
    let operators = RESERVED_WORDS.iter();
    let boundaries = [Boundary::First, Boundary::Last].map(Boundary::word);
    let words = operators
        .map(|entry| entry.word)
        .chain(boundaries)
        .chain(["true", "false", "in {", "rise(", "fall(", "matches("]);
    let functions = Arithmetic::FUNCTIONS.map(|function| format!("{}(", function.name()));
    words.map(str::to_owned).chain(functions)
}
