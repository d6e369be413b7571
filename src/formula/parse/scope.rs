//! The names that a spec has defined or used so far.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::expr::Operand;
use crate::error::Result;
use crate::formula::source::{Definition, SourceText, Span};
use crate::text::quoted;

/// A `let` comes before its first use, so one pass tells definitions from columns.
#[derive(Default)]
pub struct Scope {
    definitions: FxHashMap<String, Operand>,
    /// Where each name that no `let` had defined was first used.
    columns: FxHashMap<String, Span>,
}

impl Scope {
    /// What `name` stands for, if a `let` has defined it.
    pub fn get(&self, name: &str) -> Option<&Operand> {
        self.definitions.get(name)
    }

    pub fn use_column(&mut self, name: &str, span: Span) {
        self.columns.entry(name.to_owned()).or_insert(span);
    }

    /// Checks that the `let` at `span` may define `name`.
    pub fn check_free(&self, name: &str, source: &SourceText, span: Span) -> Result<()> {
        if self.definitions.contains_key(name) {
            let message = format!("{} is defined twice", quoted(name));
            return Err(source.syntax_error(span, message));
        }
        if let Some(used) = self.columns.get(name) {
            let message = format!("{} is used before its `let`", quoted(name));
            let error = source.syntax_error(used.clone(), message);
            return Err(error.help("move the definition above its first use"));
        }
        Ok(())
    }

    pub fn define(&mut self, name: &str, body: Operand) {
        let definition = Definition {
            name: name.to_owned(),
            body: body.span.clone(),
        };
        let named = Operand {
            definition: Some(Arc::new(definition)),
            ..Operand::sealed(body.expr, body.span, body.levels)
        };
        self.definitions.insert(name.to_owned(), named);
    }
}
